"""Schedule C: the Variable Cost Payment of each type of unit, and the charges by the Billable MWh."""

from collections.abc import Iterator
from typing import TypeAlias

from rmr_desktop.contract.inputs.sheets.plant import UnitType
from rmr_desktop.contract.inputs.sheets.terms import RateName, UnitTerms
from rmr_desktop.contract.lines import Line
from rmr_desktop.contract.schedules.articles.quantities import billable, monthly_billable
from rmr_desktop.contract.scopes.facility import UnitMonth
from rmr_desktop.formula import Equation, Input, Term, across, equation, total

from . import billed_fuel, emissions, geothermal, imbalance, pumped_storage

Rule: TypeAlias = tuple[Line, Equation[UnitMonth]]


def has_variable_om(unit: UnitMonth) -> bool:
    return unit.type in (UnitType.THERMAL, UnitType.GEOTHERMAL)


def coordinator_rate(unit: UnitMonth) -> Input:
    return unit.facility.hourly_rate(RateName.SCHEDULING_COORDINATOR, "Scheduling Coordinator Rate", "$/MWh")


def aca_rate(unit: UnitMonth) -> Input:
    return unit.facility.hourly_rate(RateName.ACA, "ACA Rate", "$/MWh")


@equation("C.21", "ISO Monthly Variable O&M Cost", "$", places=2)
def variable_om(unit: UnitMonth) -> Term:
    return monthly_billable(unit) * unit.term(UnitTerms.om_rate)


@equation("C.22", "ISO Scheduling Coordinator Charge", "$", places=2)
def scheduling_coordinator(unit: UnitMonth) -> Term:
    return total(billable(unit) * coordinator_rate(unit))


@equation("C.23", "ISO ACA Charge", "$", places=2)
def aca(unit: UnitMonth) -> Term:
    return total(billable(unit) * aca_rate(unit))


def rules(unit: UnitMonth) -> Iterator[Rule]:
    if unit.type is UnitType.THERMAL:
        yield Line.FUEL, billed_fuel.billed_fuel
        yield Line.FUEL_IMBALANCE, imbalance.fuel_imbalance
        yield Line.OTHER_FUEL, billed_fuel.other_fuel
    elif unit.type is UnitType.GEOTHERMAL:
        yield Line.FUEL, geothermal.steam_cost
    elif unit.type is UnitType.PUMPED_STORAGE:
        yield Line.FUEL, pumped_storage.pumping_fuel
    if emissions.pays_for_emissions(unit):
        yield Line.EMISSIONS, emissions.emissions_cost
    if has_variable_om(unit):
        yield Line.VARIABLE_OM, variable_om
    yield Line.SCHEDULING_COORDINATOR, scheduling_coordinator
    yield Line.ACA, aca


@equation("C.24", "Variable Cost Payment", "$")
def variable_cost_payment(unit: UnitMonth) -> Term:
    """Σ of the unit's rounded lines under Schedule C"""
    return across("lines", (rule(unit) for _, rule in rules(unit)))
