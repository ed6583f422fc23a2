"""The commands. Each imports the use cases only when it runs, which keeps `rmr --help` quick."""

from datetime import datetime
from pathlib import Path

import click

from .. import __version__
from ..contract.clock import Hour, Month
from ..contract.lines import Line
from .shell import PATH, YEAR, Shell, book_argument, month_option, out_folder, show_warnings, show_written

LINES = {line.code: line for line in Line}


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
    from .. import actions

    book, *others = actions.demo(out)
    click.echo(f"The sample book is {book}")
    show_written(others)


@main.command("import")
@book_argument
@click.argument("files", nargs=-1, required=True, type=PATH, metavar="FILE...")
@click.option("--dry-run", is_flag=True, help="Show what would change, and change nothing.")
def import_(book: Path, files: tuple[Path, ...], dry_run: bool) -> None:
    """Import workbooks or CSV files, all or nothing. Creates the book if need be."""
    from .. import actions

    report = actions.import_files(book, files, dry_run)
    click.echo(f"{'Sheet':<28}{'New':>9}{'Changed':>9}{'Same':>9}")
    for sheet, rows in report.sheets.items():
        click.echo(f"{sheet:<28}{rows.new:>9,}{rows.changed:>9,}{rows.same:>9,}")
    show_warnings(report.warnings)
    click.echo("This was a dry run: nothing was saved." if dry_run else f"Imported into {book}")


@main.command()
@book_argument
@month_option()
def check(book: Path, month: Month) -> None:
    """List all that stops a month's invoice, and the warnings."""
    from .. import actions

    view = actions.view_month(book, month)
    show_warnings(view.settlement.warnings, err=False)
    view.invoices()
    click.echo(f"{month.title} can be invoiced.")


@main.command()
@book_argument
@month_option()
@out_folder
def invoice(book: Path, month: Month, out: Path) -> None:
    """Write a month's draft invoice for each Responsible Utility."""
    from .. import actions

    view = actions.view_month(book, month)
    show_written(actions.save_invoices(view.invoices(), out))
    show_warnings(view.settlement.warnings)


@main.command()
@book_argument
@click.option("--year", type=YEAR, metavar="YYYY", help="January to the year's last month with meter data.")
@month_option(required=False)
@click.option("--out", required=True, type=PATH, metavar="FILE", help="A .csv or .xlsx file.")
def export(book: Path, year: int | None, month: Month | None, out: Path) -> None:
    """Write the invoice lines of a year or a month, on current data."""
    from .. import actions

    if (year is None) == (month is None):
        raise click.UsageError("Give either --year or --month.")
    if out.suffix.lower() not in (".csv", ".xlsx"):
        raise click.BadParameter("The name must end in .csv or .xlsx.", param_hint="--out")
    show_warnings(actions.export_lines(book, [month] if month else actions.months_of(book, year or 0), out))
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
    from .. import actions

    chosen = Hour(hour[0].date(), hour[1]) if hour else None
    if chosen and chosen not in month.hours:
        raise click.BadParameter(f"{chosen} is not in {month.title}.", param_hint="--hour")
    click.echo(actions.explain_line(actions.view_month(book, month), unit, LINES[line], chosen))
