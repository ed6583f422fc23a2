"""Each unit's monthly totals, from the book's hours. Years of hours are boiled down to these, a year at a time."""

from collections.abc import Iterator, Mapping
from decimal import Decimal, localcontext
from typing import NamedTuple, TypeAlias

from ...formula import ARITHMETIC, ZERO
from ..clock import Month
from ..plant import UnitMonth
from ..plausibility import facilities_in
from ..records import Records
from ..sheets.costs import PlannedOutage
from ..sheets.monthly import Hourly
from ..sheets.terms import UnitTerms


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
