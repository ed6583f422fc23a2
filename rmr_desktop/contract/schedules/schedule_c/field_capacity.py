"""Schedule C, Equation C2-2: a geothermal field's Minimum Annual Generation."""

from collections.abc import Sequence
from decimal import Decimal
from functools import cached_property, partial
from itertools import accumulate

from rmr_desktop.contract import assumptions as a
from rmr_desktop.contract.clock import Hour, Month
from rmr_desktop.contract.inputs.sheets.monthly import Hourly
from rmr_desktop.contract.inputs.sheets.plant import Unit, UnitType
from rmr_desktop.contract.inputs.sheets.special_terms import GeothermalField
from rmr_desktop.contract.scopes.facility import NOT_IN_SERVICE, FacilityMonth
from rmr_desktop.contract.scopes.month import MonthScope, Reading
from rmr_desktop.formula import ZERO, Axis, Named, Term, across, equation, greater, total

PERIODS, PERIOD_HOURS = 5, 8


def best_periods(hourly: Sequence[Decimal]) -> list[int]:
    """The first hours of the five periods that do not overlap and have the greatest total; earliest on a tie."""
    sums = [ZERO, *accumulate(hourly)]
    best: list[tuple[Decimal, tuple[int, ...]]] = [(ZERO, ())] * len(sums)  # using the first n hours
    for chosen in range(1, PERIODS + 1):
        fewer, best = best, [(Decimal("-Infinity"), ())] * len(sums)
        for end in range(chosen * PERIOD_HOURS, len(sums)):
            start = end - PERIOD_HOURS
            gain = fewer[start][0] + sums[end] - sums[start]
            best[end] = (gain, (*fewer[start][1], start)) if gain > best[end - 1][0] else best[end - 1]
    return list(best[-1][1])


class HalfYear(MonthScope):
    """Six months of a field's meter readings."""

    one_of_several = True

    def __init__(self, facility: FacilityMonth, first: Month) -> None:
        super().__init__(facility.sitting, f"{first.title} to {first.plus(5).title}", facility)
        self.hours = [hour for month in first.through(first.plus(5)) for hour in month.hours]
        self.units = [unit.record for unit in facility.units if unit.type is UnitType.GEOTHERMAL]
        self.entered = GeothermalField.spring if first.number == 1 else GeothermalField.autumn

    def _reading(self, unit: Unit, hour: Hour) -> Reading:
        if not unit.exists(hour.day, hour.day):
            return ZERO, NOT_IN_SERVICE
        return self.cell(Hourly.metered, unit.name, *hour, needed=False)

    @cached_property
    def _meters(self) -> dict[str, list[Reading]]:
        return {unit.name: [self._reading(unit, hour) for hour in self.hours] for unit in self.units}

    @cached_property
    def first_gap(self) -> str | None:
        gaps = ((unit, n) for unit, rows in self._meters.items() for n, (mwh, _) in enumerate(rows) if mwh.is_nan())
        return next((f"{unit} has no Metered MWh for {self.hours[n]}" for unit, n in gaps), None)

    @cached_property
    def chosen(self) -> list[int]:
        field = [sum((max(ZERO, mwh) for mwh, _ in hour), ZERO) for hour in zip(*self._meters.values(), strict=True)]
        return [start + n for start in best_periods(field) for n in range(PERIOD_HOURS)]

    @cached_property
    def axis(self) -> Axis:
        labels = [(str(n // PERIOD_HOURS + 1), *map(str, self.hours[row])) for n, row in enumerate(self.chosen)]
        return Axis(f"highest periods, {self.name}", ("Period", "Date", "Hour Ending"), labels)

    def readings(self, unit: str) -> list[Reading]:
        return [self._meters[unit][n] for n in self.chosen]


@equation("C2-2.1", "Field Generation", "MWh", a.UNIT_OFF)
def field_generation(half: HalfYear) -> Term:
    """Σ over geothermal units (greater of (0 or Metered MWh))"""
    meters = (
        half.series(f"Metered MWh of {u.name}", "MWh", half.axis, partial(half.readings, u.name)) for u in half.units
    )
    return across("geothermal units", (greater(0, each) for each in meters))


@equation("C2-2.2", "Field Capacity", "MW", a.FIELD_CAPACITY)
def field_capacity(half: HalfYear) -> Term:
    return total(field_generation(half)) / PERIOD_HOURS / PERIODS


def _capacity(facility: FacilityMonth, field: GeothermalField, first: Month) -> Named | None:
    """As entered, else from the hours; None while the six months are still running."""
    half = facility.part(HalfYear, first)
    if half.entered.of(field) is None:
        if half.first_gap is None:
            return field_capacity(half)
        if facility.month < first.plus(5):
            what = f"The Minimum Annual Generation is provisional until the hours of {half.name} are in."
            facility.findings.warn(facility.name, what, "Steam billed so far may then change.")
            return None
        what = f"The {half.entered.heading} of {facility.name} cannot be worked out: {half.first_gap}."
        facility.findings.error(
            field.cite(half.entered), what, "Import all the hours of those six months, or enter the figure."
        )
    return facility.read(half.entered, *field.key, needed=False)


@equation("C2-2.3", "Annual Average Field Capacity", "MW", a.FIELD_CAPACITY)
def average_capacity(facility: FacilityMonth) -> Term:
    year = facility.month.year
    field = facility.records.by_key(GeothermalField)[facility.name, year]
    autumn, spring = (_capacity(facility, field, first) for first in (Month(year - 1, 7), Month(year, 1)))
    assert autumn is not None
    return autumn if spring is None else (autumn + spring) / 2


@equation("C2-2", "Minimum Annual Generation", "MWh")
def minimum_generation(facility: FacilityMonth) -> Term:
    columns = GeothermalField.tests, GeothermalField.retired, GeothermalField.force_majeure
    tests, retired, force_majeure = (facility.read(each, facility.name, facility.month.year) for each in columns)
    return average_capacity(facility) * 8760 * Decimal("0.4") - (tests + retired + force_majeure)
