"""The commands that fit a book to the Owner's own agreement."""

from pathlib import Path

import click

from .commands import main
from .options import one_line
from .shell import PATH, book_argument, out_file, show_report_table, show_untrusted, show_written, year_option

_KINDS = {
    "unit": "Unit",
    "facility": "Facility",
    "utility": "Responsible Utility",
    "meter": "Fuel Meter",
    "index": "Index",
}


@main.command()
@click.argument("file", type=PATH, metavar="BOOK")
@year_option
@out_file(".csv", ".pdf", required=False)
def readings(file: Path, year: int | None, out: Path | None) -> None:
    """Rank the assumptions by the dollars that each other reading would move over a year.

    A reviewer gives an invoice PDF or workbook instead, with no year.
    """
    from rmr_desktop import actions
    from rmr_desktop.reports.readings import effects, readings_report

    if (file.suffix.lower() in (".pdf", ".xlsx")) == bool(year):
        raise click.UsageError("Give either a book and --year, or an invoice file alone.")
    if out and out.resolve() == file.resolve():
        raise click.BadParameter("That is the file to be read.", param_hint="--out")
    if year:
        ranking = actions.rank_readings(file, year)
    else:
        from rmr_desktop import reviewing

        if (verdict := reviewing.verify(file)).invoice is None or not verdict.passed:
            raise click.ClickException(f"{file.name} does not pass. `rmr verify` says why.")
        ranking = actions.rank_for_invoice(verdict.invoice)
    show_untrusted([ranking.lead, ""])
    show_report_table(readings_report(ranking).parts[0].table)
    show_untrusted(f"{each.reading.code}: {effects(each)[-1]}" for each in ranking.found if each.errors or each.remark)
    show_written(actions.save_ranking(ranking, out) if out else ())


@main.command()
@book_argument
@click.argument("kind", type=click.Choice(list(_KINDS), case_sensitive=False))
@click.argument("old", type=one_line)
@click.argument("new", type=one_line)
@click.option("--reuse", is_flag=True, help="Allow a NEW name that something else used to have, as in a swap.")
def rename(book: Path, kind: str, old: str, new: str, reuse: bool) -> None:
    """Give something another name, and change nothing else. Files that have the OLD name still import."""
    from rmr_desktop import actions
    from rmr_desktop.contract.inputs.sheets.changes import NameOf

    actions.rename(book, NameOf(_KINDS[kind]), old, new, reuse)
    click.echo(f"{old} is now {new}.")
