"""The commands. Each imports the use cases only when it runs, which keeps `rmr --help` quick."""

from datetime import datetime
from pathlib import Path
from typing import Any

import click

from rmr_desktop import __version__
from rmr_desktop.contract.clock import Hour, Month
from rmr_desktop.contract.lines import LINES
from rmr_desktop.contract.problems import count

from .import_options import mapping_options
from .shell import (
    PATH,
    Shell,
    book_argument,
    month_option,
    out_file,
    out_folder,
    show_cautions,
    show_disclosure,
    show_warnings,
    show_written,
    year_option,
)


@click.group(cls=Shell, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, prog_name="RMR Desktop")
def main() -> None:
    """Invoices under the California ISO's Reliability Must-Run contract.

    A BOOK is one file, NAME.rmr, that holds an Owner's terms and data.
    """


@main.command()
@out_folder
def demo(out: Path) -> None:
    """Build the fictional sample book and its invoices."""
    from rmr_desktop import actions

    book, *others = actions.demo(out)
    click.echo(f"The sample book is {book}")
    show_written(others)


@main.command("import")
@book_argument
@click.argument("files", nargs=-1, required=True, type=PATH, metavar="FILE...")
@click.option("--dry-run", is_flag=True, help="Show what would change, and change nothing.")
@click.option("--estimated", is_flag=True, help="Mark the values as estimates, until a later import replaces them.")
@click.option("--save-mapping", default="", metavar="NAME", help="Keep the options below for files like these.")
@mapping_options
def import_(
    book: Path, files: tuple[Path, ...], dry_run: bool, estimated: bool, save_mapping: str, **options: Any
) -> None:
    """Import workbooks, text files or zips of them, all or nothing. Creates the book if need be.

    Try it with no options first: where a file can be read two ways, the error names the option that settles it.
    """
    from rmr_desktop import actions
    from rmr_desktop.importing import Mapping

    mapping = Mapping(**{name: value for name, value in options.items() if value})
    report = actions.import_files(book, files, dry_run, mapping, estimated, save_mapping)
    click.echo("\n".join(report.lines()))
    show_warnings(report.warnings)
    show_cautions(book)
    numbered = f", as import {report.number}" if report.number else ""
    click.echo("This was a dry run: nothing was saved." if dry_run else f"Imported into {book}{numbered}")


@main.command()
@book_argument
@out_file(".xlsx")
def inputs(book: Path, out: Path) -> None:
    """Write all of a book's inputs as the standard workbook. Importing it into a new book gives the same invoices."""
    from rmr_desktop import actions

    show_written([actions.export_inputs(book, out)])
    show_disclosure(book)


@main.command()
@book_argument
def imports(book: Path) -> None:
    """List the book's imports, by number."""
    from rmr_desktop import actions

    click.echo("\n".join(map(str, actions.past_imports(book))) or "The book has no imports.")


@main.command()
@book_argument
@click.argument("number", type=click.IntRange(1, 10**9), required=False)
def undo(book: Path, number: int | None) -> None:
    """Undo an import: the last, or the one with this number. What later ones brought is kept."""
    from rmr_desktop import actions

    undone = actions.undo_import(book, number)
    click.echo("\n".join([f"Undid import {undone.which}", *undone.moved]))


@main.command()
@book_argument
@month_option()
@out_file(".xlsx")
def starts(book: Path, month: Month, out: Path) -> None:
    """Propose Start-ups for the runs in the meter readings that have none. Import the file to confirm them."""
    from rmr_desktop import actions

    runs = actions.propose_starts(book, month, out)
    click.echo(f"Wrote {count(len(runs), 'proposed Start-up')} to {out}" if runs else "Every run has its Start-up.")


@main.command()
@book_argument
@month_option()
def check(book: Path, month: Month) -> None:
    """List all that stops a month's invoice, and the warnings."""
    from rmr_desktop import actions

    view = actions.view_month(book, month)
    show_warnings(doubts := [*view.settlement.warnings, *view.doubts], err=False)
    show_cautions(book)
    view.invoices()
    if doubts:
        click.echo(f"{count(len(doubts), 'doubt')} should be checked first.")
    click.echo(f"{month.title} can be invoiced.")


@main.command()
@book_argument
@month_option()
@out_folder
@click.option("--redacted", is_flag=True, help="Write copies without the data that is marked confidential.")
def invoice(book: Path, month: Month, out: Path, redacted: bool) -> None:
    """Write a month's draft invoice: a PDF and a workbook for each Responsible Utility."""
    from rmr_desktop import actions

    view = actions.view_month(book, month)
    show_written(actions.save_invoices(invoices := actions.with_logo(book, view.invoices()), out, redacted))
    show_warnings([*view.settlement.warnings, *view.doubts])
    if not redacted:
        show_disclosure(book, [each.utility for each in invoices])


def _period(book: Path, year: int | None, month: Month | None) -> list[Month]:
    from rmr_desktop import actions

    if month and not year:
        return [month]
    if year and not month:
        return actions.months_of(book, year)
    raise click.UsageError("Give either --year or --month.")


@main.command()
@book_argument
@year_option
@month_option(required=False)
@out_file(".csv", ".xlsx")
def export(book: Path, year: int | None, month: Month | None, out: Path) -> None:
    """Write the invoice lines of a year or a month, on current data.

    A workbook also has months by line, the year to date, and every hour.
    """
    from rmr_desktop import actions

    show_warnings(actions.export_lines(book, _period(book, year, month), out))
    show_written([out])
    if out.suffix.lower() == ".xlsx":  # the lines alone are never confidential
        show_disclosure(book)


@main.command()
@book_argument
@year_option
@month_option(required=False)
@out_file(".csv")
@click.option("--accounts", type=PATH, metavar="FILE", help="Your own copy of the template accounts.csv.")
def journal(book: Path, year: int | None, month: Month | None, out: Path, accounts: Path | None) -> None:
    """Write the accrual estimate: a balanced entry for each month, on current data, whether issued or not.

    It is not what was billed, and posting it again doubles the revenue. For what was billed, use rmr ledger.
    """
    from rmr_desktop import actions

    show_warnings(actions.export_journal(book, _period(book, year, month), out, accounts))
    show_written([out])


@main.command()
@book_argument
@month_option()
@click.option("--unit", required=True, metavar="NAME", help="The unit, or the Facility for one of its own lines.")
@click.option(
    "--line",
    required=True,
    type=click.Choice(LINES, case_sensitive=False),
    metavar="LINE",
    help=f"One of: {', '.join(LINES)}.",
)
@click.option(
    "--hour",
    type=(click.DateTime(["%Y-%m-%d"]), int),
    metavar="DATE HOUR",
    help="The date and hour ending to work through. Without it, the hour that weighs most.",
)
def explain(book: Path, month: Month, unit: str, line: str, hour: tuple[datetime, int] | None) -> None:
    """Show how a line was worked out, down to the rows of the files."""
    from rmr_desktop import actions

    chosen = Hour(hour[0].date(), hour[1]) if hour else None
    if chosen and chosen not in month.hours:
        raise click.BadParameter(f"{chosen} is not in {month.title}.", param_hint="--hour")
    click.echo(actions.explain_line(actions.view_month(book, month), unit, LINES[line], chosen))
