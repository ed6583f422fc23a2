"""The commands of the yearly work."""

from datetime import date
from pathlib import Path

import click

from rmr_desktop.contract.kinds import Basis, Subject
from rmr_desktop.contract.problems import RmrError, count

from .commands import main
from .shell import YEAR, a_day, book_argument, out_folder, show_disclosure, show_table, show_warnings, show_written

contract_year = click.option(
    "--year", required=True, type=YEAR, metavar="YYYY", help="The Contract Year that the terms are for."
)


@main.command()
@book_argument
@contract_year
@out_folder
@click.option("--day", type=a_day, metavar="YYYY-MM-DD", help="The operating day, in that year, of Schedule M's bids.")
@click.option(
    "--submitted", type=a_day, metavar="YYYY-MM-DD", help="When the bids are submitted, if before the operating day."
)
@click.option(
    "--only", multiple=True, type=click.Choice([each.value for each in Subject]), help="Just this. May be repeated."
)
def annual(book: Path, year: int, out: Path, day: date | None, submitted: date | None, only: tuple[str, ...]) -> None:
    """Write a Contract Year's schedules and rate tables, as far as the book has the data, and say what is left out.

    Schedule F for 2026 rests on the Cost Year that ends on June 30, 2025.
    """
    from rmr_desktop import actions

    found = actions.annual_papers(book, year, day, submitted)
    subjects = list(map(Subject, dict.fromkeys(only))) or list(Subject)
    papers = [each for subject in subjects for each in found.written[subject]]
    show_written(actions.save_papers(papers, found.owner, out))
    for subject in (each for each in subjects if found.left_out[each]):
        click.echo(f"Left out{', in part' if found.written[subject] else ''}: {subject.words}")
        click.echo("\n".join(f"- {each}" for each in found.left_out[subject]))
    if not papers:
        raise RmrError("Nothing was written.")
    show_warnings(warning for each in papers for warning in each.gaps.warnings)
    show_disclosure(book)


@main.command()
@book_argument
@contract_year
@click.option(
    "--skip",
    multiple=True,
    type=click.Choice([each.value for each in Basis]),
    help="Leave these terms as they are. May be repeated.",
)
@click.option("--dry-run", is_flag=True, help="Show what would change, and change nothing.")
def adopt(book: Path, year: int, skip: tuple[str, ...], dry_run: bool) -> None:
    """Prepare a Contract Year's terms: copy the year before's, and put in all that `rmr annual` derives."""
    from rmr_desktop import actions

    found, moved = actions.adopt(book, year, list(map(Basis, skip)), dry_run)
    show_table("Derived terms", ("Of", "Term", "Before", "Now"), "<<>>", (each.texts for each in found.terms))
    click.echo(f"{count(len(found.copied), 'row')} of terms copied from {year - 1}.")
    for each in (*found.remarks, *moved):
        click.echo(f"Warning: {each}", err=True)
    outcome = f"Saved in {book}" if found.edit.added else "Nothing changed."
    click.echo("This was a dry run: nothing was saved." if dry_run else outcome)
