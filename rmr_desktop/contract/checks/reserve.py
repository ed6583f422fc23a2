"""A reserve under Schedule P that may not have fallen when a unit's term ended."""

from collections.abc import Iterator
from decimal import Decimal

from rmr_desktop.contract.clock import Month
from rmr_desktop.contract.inputs.records import Edit, Records
from rmr_desktop.contract.inputs.sheets.adjustments import EmissionReserve
from rmr_desktop.contract.inputs.sheets.special_terms import LimitationPeriod
from rmr_desktop.contract.problems import Problem
from rmr_desktop.contract.schedules.schedule_p.unused_reserve import CARRIED_AT_MOST
from rmr_desktop.contract.schedules.schedule_p.yearly_reserved_energy import ReservedMonth, reserved_mwh
from rmr_desktop.contract.scopes.facility import FacilityMonth
from rmr_desktop.formula.render import fixed

from .doubt import Doubt, with_values


def reserve_after_a_unit_left(facility: FacilityMonth) -> Iterator[Doubt]:
    """With no history to tell by, it is raised only in the first month after, and in the one that pays."""
    records, month = facility.records, facility.month
    period, row = (
        records.get(LimitationPeriod, facility.name, month.year),
        records.get(EmissionReserve, facility.name, month),
    )
    ended = [unit.record for unit in facility.units if not unit.days and unit.was_contracted_before(month)]
    if not (period and row and row.reserved and ended):
        return
    last = max(ended, key=lambda unit: unit.last_day)
    what = f"The term of {last.name} ended on {last.last_day}, which lowers the Monthly Reserved MWh (item 2(c))."
    right = reserved_mwh(ReservedMonth(records, {}, facility.record, month)).value
    place = row.cite(EmissionReserve.reserved)
    if right.is_nan() and month in (Month.of(last.last_day).plus(1), period.last):
        remedy = (
            f"Check that {row.reserved:,} MWh is for the other units alone. Adopting the year's terms again derives it."
        )
        yield Doubt(Problem(place, what, remedy))
    elif not right.is_nan() and right < row.reserved:
        remedy = (
            f"The other units' history gives {fixed(right, 2)} MWh, not {row.reserved:,}. Adopt the year's terms again."
        )
        yield Doubt(
            Problem(place, what, remedy),
            "With that reserve",
            _lowered(row, records, right) if month == period.last else Edit(),
        )


def _lowered(row: EmissionReserve, records: Records, reserve: Decimal) -> Edit:
    """For the last month, which pays. Less could have been carried into it, too."""
    before = records.get(EmissionReserve, row.facility, row.month.plus(-1))
    carried = [(before, min(before.carried, CARRIED_AT_MOST * reserve))] if before and before.carried else []
    own, earlier = (
        with_values(EmissionReserve.reserved, [(row, reserve)]),
        with_values(EmissionReserve.carried, carried),
    )
    return Edit(own.removed + earlier.removed, own.added + earlier.added)
