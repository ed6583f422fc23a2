"""An open book as it stands: its register, and its months worked out on today's data."""

from collections.abc import Iterator
from datetime import date
from typing import NamedTuple

from ..billing import InvoiceLine, lines_of
from ..billing.bill import Snapshot
from ..billing.cycle import Moved, moved_months
from ..billing.register import Register
from ..book import Book
from ..book.history import Change
from ..book.register import Act, Event
from ..contract.clock import FIRST_YEAR, Month
from ..contract.problems import Problem, Refused
from ..contract.settle import Settlement, settle_through
from ..contract.sheets.plant import Facility
from ..formula.render import fixed


def register_of(book: Book) -> Register:
    return Register.of(book.register.invoices(), book.register.events())


def record(book: Book, register: Register, event: Event) -> None:
    book.register.add_event(event)
    dispute, amount = f"dispute {event.dispute}" * bool(event.dispute), fixed(event.amount, 2) * bool(event.amount)
    about = ", ".join(filter(None, (str(event.day), dispute, amount, event.text)))
    book.history.add(str(event.act), [Change(register.bill(event.invoice).label, new=about)])


def follow_renames(book: Book) -> None:
    """Call it after any change to the inputs."""
    register = register_of(book)
    for bill, name in register.renamed(
        {Facility.name.of(row): Facility.utility.of(row) for row in book.rows(Facility)}
    ):
        record(book, register, Event(Act.RENAME, bill.number, date.today(), text=name))


class _Kept(NamedTuple):
    lines: list[InvoiceLine]
    errors: list[Problem]
    as_balances: set[object]


class CurrentLines:
    """Settles each year once, and only as far as is asked for."""

    def __init__(self, book: Book) -> None:
        self._book = book
        self._years: dict[int, Iterator[Settlement]] = {}
        self._months: dict[Month, _Kept] = {}

    def keep(self, settlement: Settlement) -> None:
        lines = [] if settlement.errors else lines_of(settlement.facilities)
        self._months[settlement.month] = _Kept(lines, settlement.errors, {each.where for each in settlement.left_out})

    def __call__(self, month: Month, utility: str, billed: Snapshot, invoiced: bool = True) -> Snapshot:
        """A Facility whose hours have given way to opening balances keeps the lines that it was billed."""
        while month not in self._months:
            if month.year not in self._years:
                self._years[month.year] = settle_through(self._book.records(month.year), Month(month.year, 12))
            self.keep(next(self._years[month.year]))
        lines, errors, as_balances = self._months[month]
        if errors:
            why = ", which has been invoiced, can no longer" if invoiced else " cannot"
            raise Refused(f"{month.title}{why} be worked out", errors)
        found = {(each.facility, each.unit, each.line): each.amount for each in lines if each.utility == utility}
        return found | {key: amount for key, amount in billed.items() if key[0] in as_balances}


def moved_in(book: Book, since: int = FIRST_YEAR) -> list[Moved]:
    return list(moved_months(register_of(book), CurrentLines(book), date.today(), since))
