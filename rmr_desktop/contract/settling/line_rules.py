"""Which equation gives each line of a unit's invoice."""

from collections.abc import Iterator

from rmr_desktop.contract.inputs.sheets.plant import Option, UnitType
from rmr_desktop.contract.inputs.sheets.terms import UnitTerms
from rmr_desktop.contract.lines import Group, Line
from rmr_desktop.contract.schedules import schedule_e, schedule_g
from rmr_desktop.contract.schedules.articles import credits
from rmr_desktop.contract.schedules.schedule_b import option_payment
from rmr_desktop.contract.schedules.schedule_c import variable_cost
from rmr_desktop.contract.schedules.schedule_c.variable_cost import Rule
from rmr_desktop.contract.schedules.schedule_d import payments
from rmr_desktop.contract.scopes.facility import UnitMonth
from rmr_desktop.formula import Result

SUBTOTALS = {Group.OPTION: option_payment.option_payment, Group.VARIABLE: variable_cost.variable_cost_payment}


def unit_lines(unit: UnitMonth) -> dict[Line, Result]:
    """Credits and adjustments are billed even outside the contract's term."""
    rules = [*(_service(unit) if unit.days else ()), *(_adjustments(unit) if unit.record.rmr else ())]
    return {line: rule(unit) for line, rule in rules}


def _service(unit: UnitMonth) -> Iterator[Rule]:
    yield Line.AVAILABILITY, option_payment.availability_payment
    yield Line.SURCHARGE, option_payment.surcharge_payment
    yield Line.PENALTY, option_payment.penalty
    yield from variable_cost.rules(unit)
    yield from payments.rules(unit)
    terms = unit.records.get(UnitTerms, unit.name, unit.month.year)
    if schedule_e.motored(unit) or (terms and terms.motoring_rate):
        yield Line.MOTORING, schedule_e.motoring
        yield Line.EXCESS_MOTORING, schedule_g.excess_motoring
    if schedule_e.energy_cuts(unit).rows:
        yield Line.PREEMPTED_ENERGY, schedule_e.preempted_energy
    if schedule_e.service_cuts(unit).rows:
        yield Line.PREEMPTED_ANCILLARY, schedule_e.preempted_ancillary
    if unit.type is UnitType.THERMAL and schedule_g.option(unit) is Option.A:
        yield Line.EXCESS_ENERGY, schedule_g.thermal_energy
    elif unit.type is UnitType.PUMPED_STORAGE:
        yield Line.EXCESS_ENERGY, schedule_g.pumped_energy
    elif unit.type is UnitType.HYDRO:
        yield Line.EXCESS_ENERGY, schedule_g.hydro_energy
    yield Line.EXCESS_STARTUP, schedule_g.excess_startup


def _adjustments(unit: UnitMonth) -> Iterator[Rule]:
    if unit.days or credits.has_revenue(unit):
        yield Line.REVENUE_CREDIT, credits.revenue_credit
    if credits.outage_years(unit):
        yield Line.OUTAGE_ADJUSTMENT, credits.outage_adjustment
    if credits.other_rows(unit):
        yield Line.OTHER, credits.other_charges
