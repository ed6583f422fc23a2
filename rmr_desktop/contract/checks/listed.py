"""The one list of checks. To add one, write it in its topic's module and name it here.

Two things are not here: a missing input, and a remark on how an input was chosen. The scope that reads the input
reports those.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from decimal import localcontext
from typing import TypeVar

from rmr_desktop.contract.clock import Month
from rmr_desktop.contract.inputs.records import Records
from rmr_desktop.contract.inputs.sheets.monthly import Hourly
from rmr_desktop.contract.problems import Problem
from rmr_desktop.contract.schedules.schedule_o import FacilityStatement
from rmr_desktop.contract.scopes.facility import FacilityMonth, MeterMonth, UnitMonth, facilities_in
from rmr_desktop.formula import ARITHMETIC
from rmr_desktop.progress import reached

from . import (
    changes,
    credits,
    estimates,
    fuel,
    habits,
    hourly_data,
    omissions,
    plausibility,
    proportions,
    reserve,
    terms,
)
from .doubt import Doubt

S = TypeVar("S")
Check = Callable[[FacilityMonth], Iterable[Doubt]]


def _each(subjects: Callable[[FacilityMonth], Iterable[S]], *checks: Callable[[S], Iterable[Doubt] | None]) -> Check:
    """A check either gives its doubts, or records what it finds in the Facility's findings."""
    return lambda facility: [found for each in subjects(facility) for check in checks for found in check(each) or ()]


def _facility(facility: FacilityMonth) -> list[FacilityMonth]:
    return [facility]


def _thermal_facility(facility: FacilityMonth) -> list[FacilityMonth]:
    return [facility] if facility.thermal_rmr_units else []


def _units(facility: FacilityMonth) -> list[UnitMonth]:
    return facility.units


def _rmr_units(facility: FacilityMonth) -> list[UnitMonth]:
    return facility.rmr_units


def _metered_rmr_units(facility: FacilityMonth) -> list[UnitMonth]:
    return [unit for unit in facility.rmr_units if unit.held.count]


def _fuel_meters(facility: FacilityMonth) -> list[MeterMonth]:
    return list(dict.fromkeys(unit.meter for unit in facility.thermal_rmr_units if unit.held.count))


def _units_whose_starts_count(facility: FacilityMonth) -> list[UnitMonth]:
    sharing = [unit for meter in _fuel_meters(facility) for unit in meter.units]
    return [unit for unit in facility.units if unit.held.count and (unit.days or unit in sharing)]


# Errors, and the warnings and notes that an invoice prints, in this order.
BEFORE_SETTLING = (terms.first_months_differ,)
ON_THE_LINES = (
    _each(_facility, credits.unused_credit),
    _each(
        _rmr_units,
        hourly_data.billable_above_metered,
        terms.no_target_hours,
        terms.filed_charges_differ,
        hourly_data.availability_above_capacity,
        hourly_data.under_delivery,
        hourly_data.channels_do_not_net,
        terms.part_of_the_year,
        terms.irregular_condition,
    ),
    _each(_units, credits.outage_credited_twice, credits.rows_of_other_unit),
    _each(_thermal_facility, fuel.odd_fuel_costs, fuel.imbalance_tiers, fuel.no_air_basin),
    _each(_facility, fuel.costs_with_no_thermal_unit),
)
ON_THE_STATEMENT = (estimates.estimates_used,)

# Doubts, which are for the Owner and are not printed.
DOUBTS_OF_THE_DATA = (
    _each(_metered_rmr_units, plausibility.generation_beyond_limits, plausibility.availability_that_follows_the_meter),
    _each(_units, plausibility.gaps_in_the_load_channel),
    _each(_units_whose_starts_count, plausibility.runs_with_no_start),
    _each(_fuel_meters, plausibility.fuel_off_the_curve),
)
DOUBTS_OF_PRICES = (plausibility.price_spikes,)

# These mean something only once a month is complete, so an import does not raise them.
DOUBTS_OF_OMISSIONS = (
    _each(
        _rmr_units,
        omissions.generation_with_no_dispatch,
        omissions.generation_beyond_dispatch,
        omissions.billable_beyond_dispatch,
        omissions.starts_that_disagree_with_dispatch,
        omissions.no_revenue_credit,
        omissions.no_market_schedule,
        omissions.no_hybrid_energy,
        omissions.no_motoring,
        omissions.starts_outside_work_hours,
        omissions.no_outage_adjustment,
        omissions.prepaid_opening_off_the_rule,
    ),
    _each(_fuel_meters, omissions.oil_that_no_hour_burned),
    _each(_thermal_facility, omissions.no_market_part),
    _each(
        _facility, reserve.reserve_after_a_unit_left, changes.ends_what_is_not_there, changes.fuel_at_an_unused_meter
    ),
)
DOUBTS_OF_PROPORTION = (
    _each(_rmr_units, proportions.terms_out_of_proportion, proportions.credit_out_of_proportion),
    _each(_facility, proportions.rates_out_of_proportion, proportions.costs_out_of_proportion),
)
DOUBTS_FROM_EARLIER_MONTHS = habits.data_that_stopped, habits.unusual_lines


def check_before_settling(facility: FacilityMonth) -> None:
    for check in BEFORE_SETTLING:
        check(facility)


def check_settled(statement: FacilityStatement) -> None:
    for of_lines in ON_THE_LINES:
        of_lines(statement.facility)
    for of_statement in ON_THE_STATEMENT:
        of_statement(statement)


def doubts(records: Records, months: Sequence[Month], priced: Sequence[Month]) -> Iterator[Problem]:
    """Of the data in `months` and the prices in `priced`, which need not be complete."""
    for facility in (each for month in months for each in facilities_in(records, month)):
        yield from (each.problem for each in doubts_of_the_data(facility))
    for check in DOUBTS_OF_PRICES:
        yield from check(records, set(priced))


def doubts_of_the_data(facility: FacilityMonth) -> list[Doubt]:
    reached(f"Checking {facility.month.title}")
    with localcontext(ARITHMETIC):
        return [found for check in DOUBTS_OF_THE_DATA for found in check(facility)]


def doubts_of_settled(statement: FacilityStatement, earlier: Sequence[habits.Billed]) -> list[Doubt]:
    """`earlier` are the lines of the year's months before this one."""
    with localcontext(ARITHMETIC):
        forgotten = [found for check in DOUBTS_OF_OMISSIONS for found in check(statement.facility)]
        slipped = [found for check in DOUBTS_OF_PROPORTION for found in check(statement.facility)]
        unusual = [found for check in DOUBTS_FROM_EARLIER_MONTHS for found in check(statement, earlier)]
    explained = {_subject(each) for each in forgotten} - {None}
    return [
        *forgotten,
        *slipped,
        *doubts_of_the_data(statement.facility),
        *(each for each in unusual if _subject(each) not in explained),
    ]


def _subject(doubt: Doubt) -> object:
    place = doubt.problem.place
    return place and (place.sheet, place.key[0], place.column if place.sheet is Hourly else None)
