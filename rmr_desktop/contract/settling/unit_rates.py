"""What follows from a unit's terms alone, with no monthly data: its rates, and its heat input curve."""

from collections.abc import Iterator
from decimal import Decimal, localcontext

from rmr_desktop.contract.clock import Month, months_of_year
from rmr_desktop.contract.inputs.records import Records
from rmr_desktop.contract.inputs.sheets.plant import Facility, Unit, UnitType
from rmr_desktop.contract.inputs.sheets.terms import UnitTerms
from rmr_desktop.contract.schedules import schedule_g
from rmr_desktop.contract.schedules.schedule_b import hourly_charges
from rmr_desktop.contract.schedules.schedule_c import heat_input
from rmr_desktop.contract.schedules.schedule_d import payments, startups
from rmr_desktop.contract.scopes.facility import UnitMonth
from rmr_desktop.contract.scopes.month import Sitting
from rmr_desktop.contract.scopes.substitutes import BilledFacility
from rmr_desktop.formula import ARITHMETIC, Result
from rmr_desktop.formula.terms import Constant

CURVE_STEPS = 50


def unit_in(records: Records, name: str, month: Month) -> UnitMonth:
    """To look at, not to bill."""
    unit = records.by_key(Unit)[name,]
    facility = BilledFacility(Sitting(records, month, {}), records.by_key(Facility)[unit.facility,])
    return next(each for each in facility.units if each.name == name)


def unit_in_year(records: Records, name: str, year: int) -> UnitMonth:
    """In its first month under the contract, or else in January."""
    unit, months = records.by_key(Unit)[name,], months_of_year(year)
    return unit_in(
        records, name, next((each for each in months if unit.is_contracted(each.first, each.last)), months[0])
    )


def schedule_b_rates(unit: UnitMonth) -> Iterator[Result]:
    yield hourly_charges.target_available_hours(unit)
    yield hourly_charges.availability_rate(unit)
    yield hourly_charges.computed_charge(unit)
    yield hourly_charges.computed_penalty_rate(unit)
    for item in unit.capital_items:
        yield hourly_charges.item_rate(item)
        yield hourly_charges.computed_item_charge(item)
        yield hourly_charges.computed_item_penalty_rate(item)


def schedule_d_rates(unit: UnitMonth) -> Iterator[Result]:
    if payments.prepaid_days(unit):
        yield startups.prepaid_cost(unit)
        yield from () if payments.closes(unit) else [payments.prepaid_startup(unit)]


def schedule_g_rates(unit: UnitMonth) -> Iterator[Result]:
    if unit.type not in (UnitType.THERMAL, UnitType.GEOTHERMAL):
        yield schedule_g.adder(unit)


def heat_curve(unit: UnitMonth, otherwise_to: Decimal) -> list[tuple[Decimal, Decimal]]:
    """MW and MMBtu an hour, up to the unit's capacity. Empty while a coefficient is missing."""
    capacity = unit.term(UnitTerms.capacity).value
    curve = heat_input.exponential if heat_input.is_exponential(unit) else heat_input.polynomial
    with localcontext(ARITHMETIC):
        loads = [(otherwise_to if capacity.is_nan() else capacity) * n / CURVE_STEPS for n in range(1, CURVE_STEPS + 1)]
    points = [(load, curve(unit, Constant(load)).value) for load in loads]
    return [] if any(heat.is_nan() for _, heat in points) else points
