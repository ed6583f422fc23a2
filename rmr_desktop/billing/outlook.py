"""The Contract Year so far: a few figures for each month, and when each cap or limit is on course to be reached."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from decimal import ROUND_CEILING, Decimal
from typing import NamedTuple

from rmr_desktop.contract.clock import DAY, Month
from rmr_desktop.contract.inputs.sheets.terms import UnitTerms
from rmr_desktop.contract.lines import Group, Line
from rmr_desktop.contract.schedules.schedule_c.billed_fuel import cumulative_actual, cumulative_cap
from rmr_desktop.contract.schedules.schedule_o import UnitStatement
from rmr_desktop.contract.settling.statements import Settlement
from rmr_desktop.formula import ZERO

from .invoice import lines_of

AVAILABILITY = "Availability Payments"
GAUGES = {AVAILABILITY: "$", "Counted MWh": "MWh", "Counted Service Hours": "h", "Counted Start-ups": ""}


class Gauge(NamedTuple):
    """A year-to-date figure and its limit, with the unit's first and last days under the contract in the year."""

    value: Decimal
    limit: Decimal
    first: date
    last: date


@dataclass(frozen=True)
class MonthFigures:
    month: Month
    paid: dict[tuple[str, str, Group], Decimal]
    """By Facility, unit and group of lines."""
    gauges: dict[str, dict[str, Gauge]]
    """By unit, then by the names in GAUGES."""
    fuel: dict[str, tuple[Decimal, Decimal]]
    """By Facility: the cumulative actual fuel cost, and the cumulative cap."""
    totals: dict[str, Decimal]
    """By Responsible Utility."""


def figures_of(settlement: Settlement) -> MonthFigures:
    paid: dict[tuple[str, str, Group], Decimal] = defaultdict(Decimal)
    totals = {each.facility.record.utility: Decimal(0) for each in settlement.facilities if each.is_billed}
    for each in lines_of(settlement.facilities):
        paid[each.facility, each.unit, each.line.group] += each.amount
        totals[each.utility] += each.amount
    units = [unit for each in settlement.facilities for unit in each.units if unit.counters]
    thermal = [each.facility for each in settlement.facilities if each.facility.thermal_rmr_units]
    return MonthFigures(
        settlement.month,
        dict(paid),
        {each.unit.name: _gauges(each) for each in units},
        {each.name: (cumulative_actual(each).value, cumulative_cap(each).value) for each in thermal},
        totals,
    )


def _gauges(statement: UnitStatement) -> dict[str, Gauge]:
    record, year = statement.unit.record, statement.unit.month.year
    first = max(date(year, 1, 1), record.first_day)
    last = min(date(year, 12, 31), record.last_day)
    pairs = [(statement.lines[Line.AVAILABILITY].to_date, statement.unit.term(UnitTerms.afrr)), *statement.counters]
    return {
        name: Gauge(so_far.value, limit.value, first, last) for name, (so_far, limit) in zip(GAUGES, pairs, strict=True)
    }


class Course(NamedTuple):
    readings: list[tuple[Month, Gauge]]
    month: Month | None
    """When the limit was reached or, at the year's pace so far, will be. None if not in this Contract Year."""
    at_end: Decimal
    """What that pace comes to by the unit's last day of the year."""

    @property
    def verdict(self) -> str:
        if self.month is None:
            return "Not on course to be reached this year"
        last = self.readings[-1][1]
        return f"{'Reached' if last.value >= last.limit else 'On course to be reached'} in {self.month.title}"


def course(months: Sequence[MonthFigures], unit: str, name: str) -> Course:
    """The pace is the year-to-date figure over the days under the contract so far."""
    readings = [(each.month, each.gauges[unit][name]) for each in months if unit in each.gauges]
    month, (value, limit, first, last) = readings[-1]
    elapsed, whole = (min(month.last, last) - first).days + 1, (last - first).days + 1
    at_end = value * whole / elapsed
    if value >= limit:
        return Course(readings, next(when for when, each in readings if each.value >= each.limit), at_end)
    if at_end < limit or value <= ZERO:
        return Course(readings, None, at_end)
    days = int((limit * elapsed / value).to_integral_value(ROUND_CEILING))
    return Course(readings, Month.of(first + DAY * (days - 1)), at_end)
