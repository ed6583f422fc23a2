"""Which equation gives each line of a unit's invoice."""

from collections.abc import Iterator

from ..formula import Equation, Input, Result, Term, across, equation
from . import energy_charges, quantities, schedule_b, schedule_d, thermal_fuel
from .lines import Group, Line
from .plant import UnitMonth
from .sheets.terms import UnitTerms


def _rules(unit: UnitMonth) -> Iterator[tuple[Line, Equation[UnitMonth]]]:
    yield Line.AVAILABILITY, schedule_b.availability_payment
    yield Line.SURCHARGE, schedule_b.surcharge_payment
    yield Line.PENALTY, schedule_b.penalty
    yield Line.FUEL, thermal_fuel.billed_fuel
    yield Line.FUEL_IMBALANCE, thermal_fuel.fuel_imbalance
    yield Line.OTHER_FUEL, thermal_fuel.other_fuel
    yield Line.VARIABLE_OM, energy_charges.variable_om
    yield Line.SCHEDULING_COORDINATOR, energy_charges.scheduling_coordinator
    yield Line.ACA, energy_charges.aca
    if unit.is_under(1):
        yield Line.PREPAID_STARTUP, schedule_d.prepaid_startup
        yield Line.STARTUP_ADJUSTMENT, schedule_d.startup_adjustment
    if unit.is_under(2):
        yield Line.STARTUP, schedule_d.startup_payment


def unit_lines(unit: UnitMonth) -> dict[Line, Result]:
    return {line: rule(unit) for line, rule in _rules(unit)}


def _sum_of(unit: UnitMonth, group: Group) -> Term:
    return across("lines", (rule(unit) for line, rule in _rules(unit) if line.group is group))


@equation("C.24", "Variable Cost Payment", "$")
def variable_cost_payment(unit: UnitMonth) -> Term:
    return _sum_of(unit, Group.VARIABLE)


SUBTOTALS = {Group.OPTION: schedule_b.option_payment, Group.VARIABLE: variable_cost_payment}


def counters(unit: UnitMonth) -> list[tuple[Result, Input]]:
    """The three year-to-date counters, each with its Contract Service Limit."""
    return [
        (quantities.counted_mwh_to_date(unit), unit.term(UnitTerms.max_mwh)),
        (quantities.service_hours_to_date(unit), unit.term(UnitTerms.max_hours)),
        (schedule_d.starts_to_date(unit), unit.term(UnitTerms.max_starts)),
    ]
