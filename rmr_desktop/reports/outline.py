"""The parts of an invoice in order, for the PDF to print and the window to show."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import partial

from rmr_desktop.billing import Invoice
from rmr_desktop.contract.schedules.schedule_c import imbalance
from rmr_desktop.contract.scopes.month import MonthScope

from . import bill, levels, notes
from .allocation import ALLOCATION_LEAD, allocation_report
from .level_3 import level_3
from .marks import marked
from .tables import Table

AMOUNT_DUE, WORKSHEET = "Amount due", "Prior Period Change Worksheet"


@dataclass(frozen=True)
class Part:
    """The tables about one Facility or unit, or about the whole invoice."""

    name: str
    lead: str
    tables: Callable[[], Iterable[Table]]


@dataclass(frozen=True)
class Chapter:
    name: str
    about: str
    parts: list[Part]
    dense: bool = False

    @property
    def title(self) -> str:
        return f"{self.name}: {self.about}" if self.about else self.name

    def title_of(self, part: Part) -> str:
        return f"{self.name}: {part.name}" if part.name else self.title


def _bill_chapters(invoice: Invoice) -> Iterator[Chapter]:
    """None of these needs marks: they are made of lines, and a redacted copy's bill has no causes."""
    if reckoning := invoice.reckoning:
        yield Chapter(AMOUNT_DUE, "", [Part("", "", partial(bill.amount_due_tables, reckoning))])
        if reckoning.bill.own.changes:
            yield Chapter("What changed", "", [Part("", "", partial(bill.what_changed, reckoning))])
        if reckoning.prior:
            yield Chapter(WORKSHEET, "", [Part("", "", partial(bill.worksheet, reckoning))])


def outline(invoice: Invoice, fold: bool = False) -> list[Chapter]:
    def part(name: str, lead: str, tables: Callable[[], Iterable[Table]]) -> Part:
        return Part(name, lead, lambda: [each for table in tables() if (each := marked(table, invoice)).rows])

    def detail(home: MonthScope, lead: str) -> list[Part]:
        terms = [term for term in invoice.terms_of(home) if term.axis]
        shown = any(not (invoice.redacted and term in invoice.secrets) for term in terms)
        return [Part(home.name, lead, partial(level_3, invoice, home, fold))] if shown else []

    facilities, units, details, allocations = [], [], [], []
    for statement in invoice.facilities:
        facility = statement.facility
        facilities.append(
            part(facility.name, levels.describe_facility(facility), partial(levels.level_1, invoice, statement))
        )
        for unit in levels.units_shown(invoice, statement):
            if any(term.axis is None for term in invoice.terms_of(unit)):
                units.append(part(unit.name, levels.describe_unit(unit), partial(levels.level_2, invoice, unit)))
            details += detail(unit, levels.describe_unit(unit))
        if imbalance.allocation(facility):
            allocations.append(part(facility.name, ALLOCATION_LEAD, partial(allocation_report, facility)))
        details += detail(facility, "Data of the whole Facility")
    chapters = [
        Chapter("Level 0", "Owner summary", [part("", "", partial(levels.level_0, invoice))]),
        *_bill_chapters(invoice),
        Chapter("Level 1", "Facility summaries", facilities),
        Chapter("Level 2", "Unit calculations", units),
        Chapter("Level 3", "Hourly data, Start-ups and prices", details, dense=True),
        Chapter("Imbalance report", "", allocations),
        Chapter("Notes", "", [Part("", "", partial(notes.notes, invoice))]),
        Chapter("Formulas", "", [Part("", "", lambda: [notes.formulas(invoice.terms)])]),
    ]
    return [chapter for chapter in chapters if chapter.parts]
