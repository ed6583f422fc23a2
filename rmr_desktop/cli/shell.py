"""What every command shares: its argument types, and how it fails."""

import io
import sys
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any, TypeVar

import click

from ..contract.clock import FIRST_YEAR, LAST_YEAR, Month
from ..contract.problems import Problem, RmrError

Command = TypeVar("Command", bound=Callable[..., Any])

PATH = click.Path(path_type=Path)
YEAR = click.IntRange(FIRST_YEAR, LAST_YEAR)
book_argument = click.argument("book", type=PATH)
out_folder = click.option("--out", required=True, type=PATH, metavar="DIR", help="The folder to write to.")
year_option = click.option(
    "--year", type=YEAR, metavar="YYYY", help="January to the year's last month with meter data."
)


def out_file(*suffixes: str) -> Callable[[Command], Command]:
    def check(_context: click.Context, _option: click.Parameter, path: Path) -> Path:
        if path.suffix.lower() not in suffixes:
            raise click.BadParameter(f"The name must end in {' or '.join(suffixes)}.")
        return path

    return click.option(
        "--out", required=True, type=PATH, callback=check, metavar="FILE", help=f"A {' or '.join(suffixes)} file."
    )


def month_option(required: bool = True) -> Callable[[Command], Command]:
    return click.option("--month", required=required, type=Month.parse, metavar="YYYY-MM", help="The Billing Month.")


class Shell(click.Group):
    """Refused data exits with 1 and a message; click gives a wrong call 2."""

    def main(self, *args: Any, **kwargs: Any) -> Any:
        for stream in (sys.stdout, sys.stderr):
            if isinstance(stream, io.TextIOWrapper):
                stream.reconfigure(encoding="utf-8", errors="replace")  # a Windows pipe cannot otherwise take Σ
        return super().main(*args, **kwargs)

    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except RmrError as error:
            raise click.ClickException(str(error)) from error
        except BrokenPipeError:
            raise
        except OSError as error:
            raise click.ClickException(f"{error.filename or 'A file'} could not be used: {error.strerror}.") from error


def show_warnings(warnings: Iterable[Problem], err: bool = True) -> None:
    for warning in warnings:
        click.echo(f"Warning: {warning}", err=err)


def show_written(paths: Iterable[Path]) -> None:
    for path in paths:
        click.echo(f"Wrote {path}")
