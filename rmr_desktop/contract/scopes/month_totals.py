"""Each unit's monthly totals, from the book's hours. Years of hours are boiled down to these, a year at a time."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from decimal import Decimal, localcontext
from typing import NamedTuple, TypeAlias

from rmr_desktop.contract.clock import Month
from rmr_desktop.contract.inputs.columns import Place
from rmr_desktop.contract.inputs.records import Records
from rmr_desktop.contract.inputs.sheets.costs import PlannedOutage, UnitHistory
from rmr_desktop.contract.inputs.sheets.monthly import Hourly
from rmr_desktop.contract.inputs.sheets.terms import UnitTerms
from rmr_desktop.formula import ARITHMETIC, NO_VALUE, ZERO, Axis, Input

from .facility import UnitMonth, facilities_in
from .month import MonthScope, Numeric, Reading
from .year import name_months


class MonthTotals(NamedTuple):
    """The last two are None unless the unit was under the contract all month, with all that they need."""

    generation: Decimal
    running_hours: Decimal
    outage_hours: Decimal | None
    requested: Decimal | None


Totals: TypeAlias = Mapping[tuple[str, Month], MonthTotals]


def totals_of(records: Records, month: Month) -> Iterator[tuple[tuple[str, Month], MonthTotals]]:
    """For the units that have every meter reading of the month."""
    for unit in (each for facility in facilities_in(records, month) for each in facility.units):
        if unit.held.count and not any(each.is_nan() for each in unit.hourly(Hourly.metered).values):
            with localcontext(ARITHMETIC):
                found = _totals(unit)
            yield (unit.name, month), found


def _totals(unit: UnitMonth) -> MonthTotals:
    metered, whole = unit.hourly(Hourly.metered).values, unit.days == unit.month.days
    generation, running = sum(metered, ZERO), Decimal(sum(each > 0 for each in metered))
    if not whole:
        return MonthTotals(generation, running, None, None)
    capacity, planned = unit.term(UnitTerms.capacity).value, unit.records.under(PlannedOutage, unit.name)
    limits = zip(unit.month.hours, unit.hourly(Hourly.availability).values, strict=True)
    lost = (
        ZERO if mw >= capacity else 1 - mw / capacity
        for hour, mw in limits
        if not any(each.covers(hour.day) for each in planned)
    )
    outage = sum(lost, ZERO)
    return MonthTotals(
        generation, running, None if outage.is_nan() else outage, sum(unit.hourly(Hourly.requested).values, ZERO)
    )


def monthly_history(
    scope: MonthScope,
    totals: Totals,
    unit: str,
    column: Numeric,
    of: Callable[[MonthTotals], Decimal | None],
    months: Sequence[Month],
    axis: Axis,
) -> Input:
    """As entered on Unit History, or else from the hours."""

    def reading(month: Month) -> Reading:
        row, worked = scope.records.get(UnitHistory, unit, month), totals.get((unit, month))
        if row and column.of(row) is not None:
            return scope.reading(column, row)
        return (value, "the book's hours") if worked and (value := of(worked)) is not None else (NO_VALUE, "missing")

    readings = {month: reading(month) for month in months}
    if lacking := [month for month, (value, _) in readings.items() if value.is_nan()]:
        what = f"{unit} has neither {column.heading} nor all its hours for {name_months(lacking)}."
        scope.findings.error(
            f"Sheet {UnitHistory.sheet}", what, "Enter or import them.", Place(UnitHistory, (unit, lacking[0]), column)
        )
    return scope.series(column.name, column.unit, axis, readings.values)
