"""Where the billing stands: the calendar, the statement of account, the reconciliation, and the monthly counts."""

from collections.abc import Sequence
from datetime import date
from pathlib import Path

from rmr_desktop.billing.closing import months_after_the_term
from rmr_desktop.billing.deadlines import deadlines
from rmr_desktop.billing.reconciliation import Reconciliation, reconcile
from rmr_desktop.billing.standing import Standing
from rmr_desktop.book import Book, open_book
from rmr_desktop.contract.clock import Month
from rmr_desktop.contract.inputs.columns import Record
from rmr_desktop.contract.inputs.dated import CHANGES
from rmr_desktop.contract.inputs.records import Records
from rmr_desktop.contract.inputs.sheets.adjustments import OtherCharge
from rmr_desktop.contract.inputs.sheets.invoicing import AgreedReading
from rmr_desktop.contract.inputs.sheets.monthly import RevenueCredit
from rmr_desktop.contract.inputs.sheets.payments import InterestRate, PaymentsCalendar, PrimeRate
from rmr_desktop.contract.inputs.sheets.plant import Owner
from rmr_desktop.contract.problems import RmrError
from rmr_desktop.contract.settling.counts import counts
from rmr_desktop.contract.settling.duties import SHEETS_READ
from rmr_desktop.files import safe_names, write_all
from rmr_desktop.reports.account import reconciliation_report, statement_of_account
from rmr_desktop.reports.counts import counts_report
from rmr_desktop.reports.tabulation import Report

from .moved_months import CurrentLines
from .register import rates_of, register_of


def _terms(book: Book) -> Records:
    sheets: list[type[Record]] = [Owner, InterestRate, PrimeRate, PaymentsCalendar, OtherCharge, RevenueCredit]
    sheets += [AgreedReading, *CHANGES.values(), *SHEETS_READ]
    return book.some(*sheets)


def _owner(book: Path) -> str:
    with open_book(book) as opened:
        return next((Owner.name.of(row) for row in opened.rows(Owner)), "")


def standing(book: Path, as_of: date) -> Standing:
    with open_book(book) as opened:
        register, records = register_of(opened), _terms(opened)
        return Standing(register, records, as_of, deadlines(register, records, opened.metered_months(), as_of))


def save_calendar(book: Path, as_of: date, out: Path) -> list[Path]:
    from rmr_desktop.reports.calendar_file import calendar_file

    return write_all({out: calendar_file(standing(book, as_of).deadlines, _owner(book))})


def save_reports(book: Path, reports: Sequence[Report], folder: Path) -> list[Path]:
    """A PDF and a workbook of each."""
    from rmr_desktop.reports.pdf.report import report_pdf
    from rmr_desktop.reports.workbook.plain import report_workbook

    files, owner = {}, _owner(book)
    for report, name in zip(reports, safe_names((each.name for each in reports), longest=90), strict=True):
        files[folder / f"{name}.pdf"] = report_pdf(report, owner)
        files[folder / f"{name}.xlsx"] = report_workbook(report, owner)
    return write_all(files)


def account(book: Path, as_of: date, since: date | None = None, utility: str | None = None) -> Report:
    with open_book(book) as opened:
        register, rates = register_of(opened), rates_of(opened)
    known = {each.utility.casefold(): each.utility for each in register.bills}
    if not known:
        raise RmrError("No invoice has been issued, so there is no account to state.")
    if utility and utility.casefold() not in known:
        raise RmrError(f"No invoice has been issued for “{utility}”. Choose from: {', '.join(known.values())}.")
    if since and since > as_of:
        raise RmrError(f"The statement cannot start on {since}, after the day that it is for, {as_of}.")
    return statement_of_account(register, rates, as_of, since, utility and known[utility.casefold()])


def reconciliation(book: Path) -> tuple[Reconciliation, Report]:
    """From January of the first year invoiced, or of the last one metered."""
    with open_book(book) as opened:
        register, terms, metered = register_of(opened), _terms(opened), opened.metered_months()
        since = min((each.month.year for each in register.bills), default=metered[-1].year if metered else 0)
        held = [each for each in metered if each.year >= since]
        months = {name: [*held, *months_after_the_term(terms, name)] for name in opened.utilities()}
        found = reconcile(register, CurrentLines(opened), months, date.today())
    return found, reconciliation_report(found, date.today())


def monthly_counts(book: Path, month: Month) -> list[Report]:
    """One for each Responsible Utility."""
    with open_book(book) as opened:
        found = counts(opened.records(month.year), month)
    if not found:
        raise RmrError(f"No unit is under the contract in {month.title}.")
    return [counts_report(found, month, name) for name in sorted({each.facility.utility for each in found})]
