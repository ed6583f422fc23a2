"""The yearly work: the documents, and adopting their results as terms."""

from collections.abc import Collection, Sequence
from datetime import date
from pathlib import Path

from rmr_desktop.billing.disclosure import disclosure
from rmr_desktop.book import Book, open_book
from rmr_desktop.contract.clock import Month
from rmr_desktop.contract.inputs.records import Records
from rmr_desktop.contract.inputs.sheets.invoicing import Confidential
from rmr_desktop.contract.inputs.sheets.parties import Signatory
from rmr_desktop.contract.kinds import Basis
from rmr_desktop.contract.problems import RmrError
from rmr_desktop.contract.schedules.schedule_b.yearly_outage_hours import OUTAGE_YEARS
from rmr_desktop.contract.scopes.month_totals import MonthTotals, totals_of
from rmr_desktop.contract.settling.adoption import Adoption, adoption
from rmr_desktop.contract.settling.filing import Filing
from rmr_desktop.files import safe_names, write_all
from rmr_desktop.progress import reached
from rmr_desktop.reports.annual import Paper, Papers, papers

from .moved_months import after_change


def _filing(book: Book, year: int, day: date | None = None) -> Filing:
    """The hours of earlier years are read a month at a time, and only their totals are kept."""
    if day and day.year != year:
        raise RmrError(f"The bids are for {day}, which is not in {year}. Give a day of that Contract Year.")
    records = book.records(year) if day else book.terms(year)
    months = [each for each in book.metered_months() if Month(year - 1 - OUTAGE_YEARS, 7) <= each < Month(year, 1)]
    totals: dict[tuple[str, Month], MonthTotals] = {}
    for done, month in enumerate(months):
        reached(f"Adding up {month.title}", done, len(months))
        totals |= dict(totals_of(records.with_hours(book.hours([month])), month))
    reached(f"Working out the terms for {year}")
    return Filing(records, totals, year)


def read_filing(book: Path, year: int, day: date | None = None) -> Filing:
    with open_book(book) as opened:
        return _filing(opened, year, day)


def annual_papers(book: Path, year: int, day: date | None = None, submitted: date | None = None) -> Papers:
    if submitted and (day is None or day < submitted):
        raise RmrError(f"Bids that are submitted on {submitted} need an operating day, which cannot be before that.")
    return papers(read_filing(book, year, day), day, submitted)


def save_papers(found: Sequence[Paper], owner: str, folder: Path) -> list[Path]:
    """A PDF of each and, where there is arithmetic, a live workbook."""
    from rmr_desktop.reports.pdf.yearly_pdf import paper_pdf
    from rmr_desktop.reports.workbook.yearly_workbook import paper_workbook

    files = {}
    for paper, name in zip(found, safe_names((each.name for each in found), longest=90), strict=True):
        files[folder / f"{name}.pdf"] = paper_pdf(paper, owner)
        if paper.has_arithmetic:
            files[folder / f"{name}.xlsx"] = paper_workbook(paper, owner)
    return write_all(files)


def adopt(book: Path, year: int, skipped: Collection[Basis] = (), dry_run: bool = False) -> tuple[Adoption, list[str]]:
    """Also returns the issued months that then differ from what was billed."""
    with open_book(book, write=not dry_run, backup="adoption", rehearse=dry_run) as opened:
        found = adoption(_filing(opened, year), skipped)
        if not found.edit.added:
            return found, []
        opened.edit(found.edit)
        return found, after_change(opened)


def disclosure_for(book: Path, utilities: Sequence[str] = ()) -> list[str]:
    with open_book(book) as opened:
        return disclosure(Records([*opened.rows(Confidential), *opened.rows(Signatory)]), utilities, date.today())
