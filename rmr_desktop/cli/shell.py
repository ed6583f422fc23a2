"""What every command shares: its argument types, and how it fails."""

import io
import re
import sys
from collections.abc import Callable, Iterable, Sequence
from datetime import date
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar

import click

from rmr_desktop.contract.clock import FIRST_YEAR, LAST_YEAR, Month
from rmr_desktop.contract.problems import Problem, RmrError
from rmr_desktop.memory import collect_seldom

from .progress import shown_in_terminal

if TYPE_CHECKING:
    from rmr_desktop.reports.tables import Table

Command = TypeVar("Command", bound=Callable[..., Any])

PATH = click.Path(path_type=Path)
YEAR = click.IntRange(FIRST_YEAR, LAST_YEAR)
book_argument = click.argument("book", type=PATH)
out_folder = click.option("--out", required=True, type=PATH, metavar="DIR", help="The folder to write to.")
year_option = click.option(
    "--year", type=YEAR, metavar="YYYY", help="January to the year's last month with meter data."
)


def out_file(*suffixes: str, required: bool = True) -> Callable[[Command], Command]:
    def check(_context: click.Context, _option: click.Parameter, path: Path | None) -> Path | None:
        if path and path.suffix.lower() not in suffixes:
            raise click.BadParameter(f"The name must end in {' or '.join(suffixes)}.")
        return path

    return click.option(
        "--out", required=required, type=PATH, callback=check, metavar="FILE", help=f"A {' or '.join(suffixes)} file."
    )


def month_option(required: bool = True) -> Callable[[Command], Command]:
    return click.option("--month", required=required, type=Month.parse, metavar="YYYY-MM", help="The Billing Month.")


class Shell(click.Group):
    """Refused data exits with 1 and a message; click gives a wrong call 2."""

    def main(self, *args: Any, **kwargs: Any) -> Any:
        for stream in (sys.stdout, sys.stderr):
            if isinstance(stream, io.TextIOWrapper):
                stream.reconfigure(encoding="utf-8", errors="replace")  # a Windows pipe cannot otherwise take Σ
        collect_seldom()
        return super().main(*args, **kwargs)

    def invoke(self, ctx: click.Context) -> Any:
        try:
            with shown_in_terminal():
                return super().invoke(ctx)
        except RmrError as error:
            raise click.ClickException(_worded(error)) from error
        except BrokenPipeError:
            raise
        except OSError as error:
            raise click.ClickException(f"{error.filename or 'A file'} could not be used: {error.strerror}.") from error


def _worded(error: RmrError) -> str:
    from rmr_desktop.actions import sound_backup_of
    from rmr_desktop.book.connection import BookDamaged

    return f"{error.finding} {sound_backup_of(error.path)}" if isinstance(error, BookDamaged) else str(error)


def show_warnings(warnings: Iterable[Problem], err: bool = True) -> None:
    for warning in warnings:
        click.echo(f"Warning: {warning}", err=err)


def show_cautions(book: Path) -> None:
    from rmr_desktop.book.sharing import cautions

    show_warnings(cautions(book))


def show_untrusted(lines: Iterable[str]) -> None:
    """A name in someone else's file may hold characters that a terminal would act on."""
    click.echo(re.sub("[\x7f-\x9f]", "?", "\n".join(lines)))


def show_written(paths: Iterable[Path]) -> None:
    for path in paths:
        click.echo(f"Wrote {path}")


def a_day(text: str | date) -> date:
    day = text if isinstance(text, date) else date.fromisoformat(text)
    if not FIRST_YEAR <= day.year <= LAST_YEAR:
        raise ValueError(f"{day} is not in a year from {FIRST_YEAR} to {LAST_YEAR}.")
    return day


def show_table(title: str, headings: Sequence[str], align: str, rows: Iterable[Sequence[str]]) -> None:
    if body := list(rows):
        widths = [max(map(len, column)) for column in zip(headings, *body, strict=True)]
        lines = (
            "  ".join(f"{cell:{side}{wide}}" for cell, side, wide in zip(row, align, widths, strict=True))
            for row in (headings, *body)
        )
        click.echo("\n".join([title, *map(str.rstrip, lines), ""]))


def show_report_table(table: "Table", title: str = "") -> None:
    align = "".join(">" if each == "r" else "<" for each in table.align)
    show_table(title or table.title, table.headings, align, ([cell.text for cell in row.cells] for row in table.rows))


def show_disclosure(book: Path, utilities: Sequence[str] = ()) -> None:
    """After writing files that are not redacted."""
    from rmr_desktop import actions

    for line in actions.disclosure_for(book, utilities):
        click.echo(f"Confidential: {line}", err=True)
