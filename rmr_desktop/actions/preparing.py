"""Looking at a month, and writing drafts, exports, templates and the sample."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from datetime import date
from pathlib import Path

from ..billing import Invoice, InvoiceLine, invoices_for, lines_of
from ..billing.contents import Contents
from ..book import open_book
from ..contract.clock import Hour, Month
from ..contract.lines import Line
from ..contract.plausibility import doubts, facilities_in, price_spikes
from ..contract.problems import Problem, Refused, RmrError
from ..contract.records import Records
from ..contract.runs import LOOK_BACK_MONTHS, Run, unstarted_runs
from ..contract.settle import Settlement, settle, settle_through
from ..files import safe_names, shipped, write_all
from ..formula.explain import explain
from ..importing.figures import read_accounts
from ..memory import uncollected
from .keeping import import_files

SAMPLE_BOOK = "sample.rmr"
SAMPLE_MONTH = Month(2025, 8)


@dataclass(frozen=True)
class MonthView:
    """A month on the book's current data."""

    records: Records
    settlement: Settlement

    @property
    def doubts(self) -> list[Problem]:
        """What looks implausible. Unlike the settlement's warnings, these are not printed on the invoice."""
        return [*doubts(self.records, [self.settlement.month]), *price_spikes(self.records, {self.settlement.month})]

    def invoices(self) -> list[Invoice]:
        return invoices_for(self.records, self.settlement)


def propose_starts(book: Path, month: Month, out: Path) -> list[Run]:
    """Write, as a Start-ups sheet, the runs that have no Start-up. Importing it confirms them."""
    from ..reports.templates import proposed_starts

    if runs := runs_without_starts(book, month):
        write_all({out: proposed_starts(runs)})
    return runs


def runs_without_starts(book: Path, month: Month) -> list[Run]:
    with open_book(book) as opened:
        records = opened.records(month.year, month.plus(-LOOK_BACK_MONTHS).first)
    return [run for each in facilities_in(records, month) for unit in each.units for run in unstarted_runs(unit)]


def metered_months(book: Path) -> list[Month]:
    with open_book(book) as opened:
        return opened.metered_months()


def _records(book: Path, year: int) -> Records:
    with open_book(book) as opened:
        return opened.records(year)


def view_month(book: Path, month: Month) -> MonthView:
    records = _records(book, month.year)
    return MonthView(records, settle(records, month))


def render(invoice: Invoice, contents: Contents) -> tuple[bytes, bytes]:
    """The PDF and the workbook."""
    from ..reports.pdf import invoice_pdf
    from ..reports.workbook import invoice_workbook

    with uncollected():
        pdf = invoice_pdf(invoice, contents)
    with uncollected():
        return pdf, invoice_workbook(invoice, contents)


def save_preview(invoice: Invoice, folder: Path) -> Path:
    """The PDF alone, to look at."""
    from ..reports.pdf import invoice_pdf

    path = folder / f"RMR invoice {invoice.month} {safe_names([invoice.utility])[0]} preview.pdf"
    return write_all({path: invoice_pdf(invoice, Contents.of(invoice, date.today()))})[0]


def redacted_copy(invoice: Invoice) -> Invoice:
    if not invoice.secrets.kinds:
        raise RmrError("Nothing is marked confidential. Mark what to leave out on sheet Confidential Data.")
    return replace(invoice, redacted=True, bill=invoice.bill and invoice.bill.without_causes())


def save_invoices(invoices: Sequence[Invoice], folder: Path, redacted: bool = False) -> list[Path]:
    """A draft PDF and workbook for each."""
    files = {}
    for full, utility in zip(invoices, safe_names(each.utility for each in invoices), strict=True):
        invoice = redacted_copy(full) if redacted else full
        name = f"RMR invoice {invoice.month} {utility} draft{' redacted' * redacted}"
        files[folder / f"{name}.pdf"], files[folder / f"{name}.xlsx"] = render(
            invoice, Contents.of(invoice, date.today())
        )
    return write_all(files)


def months_of(book: Path, year: int) -> list[Month]:
    """January to the year's last month with meter data."""
    months = [month for month in metered_months(book) if month.year == year]
    if not months:
        raise RmrError(f"{book} has no meter data for {year}. Import the Hourly sheet for that year.")
    return Month(year, 1).through(months[-1])


def _each_month(book: Path, months: Sequence[Month], take: Callable[[Settlement], object]) -> list[Problem]:
    """Hand over some months of one year as they are settled, and return their warnings."""
    warnings: list[Problem] = []
    errors: list[Problem] = []
    for settlement in settle_through(_records(book, months[-1].year), months[-1]):
        errors = settlement.errors
        if settlement.month in months and not errors:
            take(settlement)
            warnings += settlement.warnings
    if errors:
        raise Refused("Nothing was exported", errors)
    return list(dict.fromkeys(warnings))


def _export_csv(book: Path, months: Sequence[Month], out: Path, accounts: Path | None = None) -> list[Problem]:
    """The lines or, given a map of accounts, their journal."""
    from ..reports import export

    lines: list[InvoiceLine] = []
    warnings = _each_month(book, months, lambda settlement: lines.extend(lines_of(settlement.facilities)))
    if accounts:
        frame = export.journal_frame(lines, read_accounts(accounts, {each.line.code for each in lines}))
    else:
        frame = export.lines_frame(lines)
    write_all({out: export.as_csv(frame)})
    remedy = "Open the file with Data > From Text/CSV, and set that column to text."
    return warnings + [
        Problem(out.name, f"Excel would read “{name}” as a formula.", remedy)
        for name in export.looks_like_formula(lines)
    ]


def export_lines(book: Path, months: Sequence[Month], out: Path) -> list[Problem]:
    """Write a CSV file of lines, or the accountants' workbook, and return the warnings."""
    if out.suffix.lower() == ".csv":
        return _export_csv(book, months, out)
    from ..reports.accounting import Accounts

    accounts = Accounts()
    warnings = _each_month(book, months, accounts.add)
    write_all({out: accounts.workbook()})
    return warnings


def export_journal(book: Path, months: Sequence[Month], out: Path, accounts: Path | None = None) -> list[Problem]:
    return _export_csv(book, months, out, accounts or shipped("templates", "accounts.csv"))


def explain_line(view: MonthView, name: str, line: Line, hour: Hour | None = None) -> str:
    """The derivation of one line of a unit or Facility."""
    statements = [statement for invoice in view.invoices() for statement in invoice.facilities]
    holders = [(each.unit.name, statement, each.lines) for statement in statements for each in statement.units]
    holders += [(each.facility.name, each, each.own_lines) for each in statements if each.own_lines]
    month = view.settlement.month
    found = [holder for holder in holders if holder[0].casefold() == name.strip().casefold()]
    if not found:
        raise RmrError(f"“{name}” is not billed in {month.title}. Choose from: {', '.join(h[0] for h in holders)}.")
    for _, statement, lines in found:
        if line in lines and (amount := lines[line].amount) is not None:
            return explain(amount, {statement.facility.hours: month.hours.index(hour)} if hour else {})
    codes = [each.code for _, _, lines in found for each in lines if lines[each].amount is not None]
    raise RmrError(f"{found[0][0]} has no {line.code} line in {month.title}. Its lines are: {', '.join(codes)}.")


def sample_book(folder: Path) -> Path:
    """Build the fictional sample's book. One that is already there may hold a user's work, and is kept."""
    book = folder / SAMPLE_BOOK
    if not book.exists():
        import_files(book, [shipped("resources", "sample", "fictional-sample.xlsx")])
    return book


def demo(folder: Path) -> list[Path]:
    """The sample book, a month's invoices, the year's lines, and the workbooks to start from."""
    book = sample_book(folder)
    written = save_invoices(view_month(book, SAMPLE_MONTH).invoices(), folder)
    export_lines(book, months_of(book, SAMPLE_MONTH.year), lines := folder / f"lines-{SAMPLE_MONTH.year}.csv")
    return [book, *written, lines, *save_templates(folder / "inputs", with_sample=True)]


def save_account_map(path: Path) -> Path:
    """A copy of the standard map of lines to accounts, to edit."""
    return write_all({path: shipped("templates", "accounts.csv").read_bytes()})[0]


def save_templates(folder: Path, with_sample: bool = False) -> list[Path]:
    """Copy the blank templates. A file of the same name may have been filled in, and is kept."""
    sources = [*shipped("templates").iterdir(), *(shipped("resources", "sample").glob("*.xlsx") if with_sample else ())]
    copies = {folder / source.name: source for source in sorted(sources)}
    return write_all({copy: source.read_bytes() for copy, source in copies.items() if not copy.exists()})
