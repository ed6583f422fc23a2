"""The parts of an invoice in order, for the PDF to print and the window to show."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import partial

from ..billing import Invoice
from ..contract import imbalance
from . import levels, notes
from .allocation import ALLOCATION_LEAD, allocation_report
from .level_3 import columns_by_axis, level_3
from .tables import Table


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


def outline(invoice: Invoice, fold: bool = False) -> list[Chapter]:
    facilities, units, details, allocations = [], [], [], []
    for statement in invoice.facilities:
        facility = statement.facility
        record = facility.record
        facts = [
            record.address,
            f"Responsible Utility: {record.utility}",
            record.air_basin and f"Air Basin: {record.air_basin}",
        ]
        facilities.append(
            Part(facility.name, "  ·  ".join(filter(None, facts)), partial(levels.level_1, invoice, statement))
        )
        for unit in levels.units_shown(invoice, statement):
            lead = levels.describe_unit(unit)
            units.append(Part(unit.name, lead, partial(levels.level_2, invoice, unit)))
            if columns_by_axis(invoice, unit):
                details.append(Part(unit.name, lead, partial(level_3, invoice, unit, fold)))
        if imbalance.allocation(facility):
            allocations.append(Part(facility.name, ALLOCATION_LEAD, partial(allocation_report, facility)))
        if columns_by_axis(invoice, facility):
            details.append(Part(facility.name, "Data of the whole Facility", partial(level_3, invoice, facility, fold)))
    chapters = [
        Chapter("Level 0", "Owner summary", [Part("", "", partial(levels.level_0, invoice))]),
        Chapter("Level 1", "Facility summaries", facilities),
        Chapter("Level 2", "Unit calculations", units),
        Chapter("Level 3", "Hourly data, Start-ups and prices", details, dense=True),
        Chapter("Imbalance report", "", allocations),
        Chapter("Notes", "", [Part("", "", partial(notes.notes, invoice))]),
        Chapter("Formulas", "", [Part("", "", lambda: [notes.formulas(invoice)])]),
    ]
    return [chapter for chapter in chapters if chapter.parts]
