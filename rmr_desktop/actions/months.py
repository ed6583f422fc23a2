"""Looking at a book's months on its current data."""

from dataclasses import dataclass
from pathlib import Path

from rmr_desktop.billing import Invoice, invoices_for
from rmr_desktop.book import open_book
from rmr_desktop.contract.clock import Month
from rmr_desktop.contract.inputs.records import Records
from rmr_desktop.contract.problems import Problem, RmrError
from rmr_desktop.contract.settling.open_doubts import open_doubts
from rmr_desktop.contract.settling.statements import Settlement, settle


@dataclass(frozen=True)
class MonthView:
    """A month on the book's current data."""

    records: Records
    settlement: Settlement

    @property
    def doubts(self) -> list[Problem]:
        return open_doubts(self.records, self.settlement)

    def invoices(self) -> list[Invoice]:
        return invoices_for(self.records, self.settlement)


def metered_months(book: Path) -> list[Month]:
    with open_book(book) as opened:
        return opened.metered_months()


def read_records(book: Path, year: int) -> Records:
    with open_book(book) as opened:
        return opened.records(year)


def view_month(book: Path, month: Month) -> MonthView:
    records = read_records(book, month.year)
    return MonthView(records, settle(records, month))


def months_of(book: Path, year: int) -> list[Month]:
    """January to the year's last month with meter data."""
    months = [month for month in metered_months(book) if month.year == year]
    if not months:
        raise RmrError(f"{book} has no meter data for {year}. Import the Hourly sheet for that year.")
    return Month(year, 1).through(months[-1])
