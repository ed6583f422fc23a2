"""What the yearly equations are about, in common."""

from collections.abc import Sequence
from datetime import date

from rmr_desktop.contract.clock import Month
from rmr_desktop.contract.inputs.records import Records
from rmr_desktop.contract.inputs.sheets.plant import Facility, Unit
from rmr_desktop.formula import Axis
from rmr_desktop.formula.render import spans

from .month import MonthScope, Sitting
from .substitutes import Substitutes


class YearScope(MonthScope):
    """Something in a Contract Year. One with no parent keeps its own findings, and so stands or falls alone.

    It has the substitutes and readings that hold at its Facility in that year's January.
    """

    def __init__(self, records: Records, year: int, name: str, facility: str) -> None:
        super().__init__(sitting := Sitting(records, Month(year, 1), {}), name)
        sitting.revise = Substitutes(sitting, facility)
        sitting.read_as_agreed(facility)
        self.year = year


def rmr_units(records: Records, year: int, facility: Facility | None = None) -> list[Unit]:
    units = (each for each in records.under(Unit) if facility is None or each.facility == facility.name)
    return [each for each in units if each.is_contracted(date(year, 1, 1), date(year, 12, 31))]


def months_to_june(year: int, how_many: int) -> list[Month]:
    return Month(year, 6).plus(1 - how_many).through(Month(year, 6))


def months_axis(months: Sequence[Month], name: str = "months") -> Axis:
    return Axis(name, ("Month",), [(str(each),) for each in months])


def name_months(months: Sequence[Month]) -> str:
    first = months[0]
    runs = spans((each.year - first.year) * 12 + each.number - first.number for each in months)
    return ", ".join(str(first.plus(a)) if a == b else f"{first.plus(a)} to {first.plus(b)}" for a, b in runs)
