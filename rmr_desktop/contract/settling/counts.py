"""Each unit's Counted MWh, Service Hours and Start-ups, for the monthly report. They need no prices and no fuel."""

from collections.abc import Iterator
from decimal import Decimal, localcontext
from typing import NamedTuple

from rmr_desktop.contract.clock import Hour, Month
from rmr_desktop.contract.inputs.records import Records
from rmr_desktop.contract.inputs.sheets.monthly import Hourly
from rmr_desktop.contract.inputs.sheets.opening_balances import UnitOpening
from rmr_desktop.contract.inputs.sheets.plant import Facility
from rmr_desktop.contract.problems import Problem, Refused
from rmr_desktop.contract.schedules.articles import quantities
from rmr_desktop.contract.schedules.schedule_d.startups import counted_start, starts_to_date
from rmr_desktop.contract.schedules.schedule_g import counters
from rmr_desktop.contract.scopes.balances import earlier
from rmr_desktop.contract.scopes.facility import UnitMonth
from rmr_desktop.contract.scopes.month import Balances, Sitting
from rmr_desktop.contract.scopes.substitutes import BilledFacility
from rmr_desktop.formula import ARITHMETIC, ZERO


class Count(NamedTuple):
    name: str
    earlier: Decimal
    this_month: Decimal
    limit: Decimal


class UnitCounts(NamedTuple):
    facility: Facility
    unit: str
    through: Hour
    counts: list[Count]


def counts(records: Records, month: Month) -> list[UnitCounts]:
    """The report is due before the month is over, so its hours are counted as far as the book has them."""
    found: list[UnitCounts] = []
    errors: dict[Problem, None] = {}
    with localcontext(ARITHMETIC):
        for row in records.under(Facility):
            found += _of_facility(records, row, month, errors)
    if errors:
        raise Refused(f"The counts to {month.title} cannot be worked out", errors)
    return found


def _of_facility(records: Records, row: Facility, last: Month, errors: dict[Problem, None]) -> Iterator[UnitCounts]:
    balances: Balances = {}
    for month in Month(last.year, 1).through(last):
        facility = BilledFacility(Sitting(records, month, balances), row)
        if facility.opened and month < facility.opened:
            continue
        found = {unit: _so_far(unit) for unit in facility.rmr_units}
        balances |= {key: closing().value for key, closing in facility.sitting.closings.items()}
        to_come = {
            unit.hour_place(n, Hourly.metered) for unit, (n, _) in found.items() if month == last and _ends_at(unit, n)
        }
        errors |= {each: None for each in facility.findings.errors if each.place not in to_come}
        for unit, (n, own) in found.items() if month == last else ():
            yield UnitCounts(facility.record, unit.name, (month.plus(-1).hours[-1], *month.hours)[n], own)


def _ends_at(unit: UnitMonth, n: int) -> bool:
    return n < len(unit.hours) and all(each is None for each in unit.held.column(Hourly.metered)[n:])


def _so_far(unit: UnitMonth) -> tuple[int, list[Count]]:
    """How many of the month's hours have been metered, and the counts through those."""
    metered = unit.hourly(Hourly.metered).values
    n = next((n for n, each in enumerate(metered) if each.is_nan()), len(metered))
    starts = [each for each, hour in zip(counted_start(unit).values, unit.start_hours, strict=True) if hour < n]
    parts = {
        "Counted MWh": (quantities.counted_mwh_earlier(unit), quantities.counted_mwh(unit).values[:n]),
        "Counted Service Hours": (quantities.service_hours_earlier(unit), quantities.service_hours(unit).values[:n]),
        "Counted Start-ups": (earlier(unit, starts_to_date, UnitOpening.starts), starts),
    }
    return n, [
        Count(name, before.value, sum(values, ZERO), limit.value)
        for (name, (before, values)), (_, limit) in zip(parts.items(), counters(unit), strict=True)
    ]
