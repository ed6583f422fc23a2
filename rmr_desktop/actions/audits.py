"""Auditing: bringing in one's own data, and saving the report, the review and the answer."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import date
from decimal import Decimal
from pathlib import Path

from rmr_desktop.billing import invoices_for
from rmr_desktop.billing.extract import rows_behind
from rmr_desktop.book.connection import scratch_book
from rmr_desktop.contract.checks.listed import doubts
from rmr_desktop.contract.clock import Month
from rmr_desktop.contract.editions import CURRENT
from rmr_desktop.contract.inputs.columns import Record
from rmr_desktop.contract.inputs.records import Key, Records
from rmr_desktop.contract.inputs.sheets import SHEETS
from rmr_desktop.contract.inputs.sheets.changes import FormerName
from rmr_desktop.contract.inputs.sheets.monthly import Hourly
from rmr_desktop.contract.inputs.sheets.plant import Facility, Owner, Unit
from rmr_desktop.contract.inputs.sheets.terms import GasIndex, UnitTerms
from rmr_desktop.contract.problems import RmrError
from rmr_desktop.contract.settling.statements import settle_through
from rmr_desktop.files import safe_names, write_all
from rmr_desktop.formula import ZERO
from rmr_desktop.importing import FileToRead, ImportReport, import_into
from rmr_desktop.memory import uncollected
from rmr_desktop.reviewing.audit.answering import claim_of
from rmr_desktop.reviewing.audit.auditing import Audit
from rmr_desktop.reviewing.audit.other_rows import SEED
from rmr_desktop.reviewing.audit.reporting import audit_report
from rmr_desktop.reviewing.audit.review import Review, Subject
from rmr_desktop.reviewing.audit.reworking import BilledMonth

from .months import metered_months, read_records

_KNOWN_TO_THE_IMPORTER: tuple[type[Record], ...] = Owner, Facility, Unit, UnitTerms, GasIndex, FormerName


def review_of_book(book: Path, year: int | None = None) -> Review:
    """Its metered months, on current data."""
    months = [each for each in metered_months(book) if year in (None, each.year)]
    if not months:
        raise RmrError(
            f"{book.name} has no meter data{f' for {year}' if year else ''}, so there is nothing to compare."
        )
    years = dict.fromkeys(each.year for each in months)
    return Review(Subject({}, [each for year in years for each in _months(read_records(book, year), year, months)]))


def _months(records: Records, year: int, metered: Sequence[Month]) -> Iterator[BilledMonth]:
    for settlement in settle_through(records, max(each for each in metered if each.year == year)):
        if (month := settlement.month) in metered and settlement.errors:
            yield BilledMonth(
                month.title, month, records, CURRENT, {}, {}, {r.name: ZERO for r in records.under(Facility)}
            )
        elif month in metered and settlement.facilities:
            own = Records(row for each in invoices_for(records, settlement) for row in rows_behind(each))
            yield BilledMonth.of(month.title, month, own, settlement.facilities, CURRENT)


def read_own(review: Review, files: Sequence[FileToRead], adds: bool = False) -> tuple[ImportReport, list[Record]]:
    """With `adds`, the files are co-owners' meters, to be added up."""
    if not adds:
        return _read(review, files)
    if not files[1:]:
        raise RmrError("To add up meters, give all their files together.")
    reports, parts = zip(*(_read(review, [each]) for each in files), strict=True)
    shown, warnings = (
        [one for each in reports for one in each.shown],
        [one for each in reports for one in each.warnings],
    )
    return replace(reports[-1], shown=shown, warnings=warnings, brought=[], controls=[]), _summed(parts)


def _read(review: Review, files: Sequence[FileToRead]) -> tuple[ImportReport, list[Record]]:
    """Through the importer, into a book in memory that knows only the plant."""
    known = [row for sheet in _KNOWN_TO_THE_IMPORTER for each in review.subject.records for row in each.under(sheet)]
    seeds = {(type(row), () if isinstance(row, Owner) else row.key): row for row in known}
    with scratch_book() as book, uncollected():
        book.save([type(row)(row.values, SEED) for row in seeds.values()])
        report = import_into(book, [each._replace(save_as="") for each in files])
        of_a_book = (
            set(doubts(book.terms(report.months[0].year).with_hours(book.hours(report.months)), report.months, []))
            if report.months
            else set()
        )
        report = replace(report, warnings=[each for each in report.warnings if each not in of_a_book])
        rows = (row for sheet in SHEETS for row in book.rows(sheet))
        return replace(report, number=None, mapped=set()), [row for row in rows if row.source != SEED]


def _summed(parts: Sequence[Sequence[Record]]) -> list[Record]:
    """An hour counts only if every part that has its unit has that hour."""
    readings: dict[Key, list[tuple[Decimal, Hourly]]] = defaultdict(list)
    meters: dict[str, int] = defaultdict(int)
    for rows in parts:
        own = [(row.metered, row) for row in rows if isinstance(row, Hourly) and row.metered is not None]
        if not own:
            raise RmrError("Only meter readings can be added up, and one of those files has none.")
        for unit in {row.key[0] for _, row in own}:
            meters[unit] += 1
        for reading in own:
            readings[reading[1].key].append(reading)
    blanks = [None] * (len(Hourly.columns) - Hourly.metered.index - 1)
    return [
        Hourly((*key, sum((value for value, _ in each), ZERO), *blanks), each[0][1].origin(Hourly.metered))
        for key, each in readings.items()
        if len(each) == meters[key[0]]
    ]


def _owners(review: Review) -> str:
    return ", ".join(dict.fromkeys(row.name for each in review.subject.records for row in each.under(Owner)))


def save_audit(review: Review, audit: Audit, total: Decimal, *outs: Path) -> list[Path]:
    """Each as a PDF or a workbook, by its name."""
    from rmr_desktop.reports.pdf.report import report_pdf
    from rmr_desktop.reports.workbook.plain import report_workbook

    said = {at: f"{verdict or 'Open'}. {comment}" for at, (verdict, comment, _) in review.decisions.items()}
    report, writers = audit_report(audit, total, said), {".pdf": report_pdf, ".xlsx": report_workbook}
    return write_all({out: writers[out.suffix.lower()](report, _owners(review)) for out in outs})


def save_review(review: Review, out: Path) -> list[Path]:
    if review.subject.months:
        raise RmrError("Only a review of invoice files can be saved. Write this one's report instead.")
    return write_all({out: review.as_file()})


def save_answer(review: Review, audit: Audit, dated: date, folder: Path) -> list[Path]:
    from rmr_desktop.reports.answer import answer_pdf, answer_workbook

    claim = claim_of(review, audit, dated)
    (name,) = safe_names([f"Answer {dated} {claim.fingerprint[:4]} to {claim.owner}"], longest=90)
    return write_all({folder / f"{name}.pdf": answer_pdf(claim), folder / f"{name}.xlsx": answer_workbook(claim)})
