"""Which equation gives each line of a unit's invoice."""

from collections.abc import Iterator

from ..formula import Result
from . import adjustments, schedule_b, schedule_c, schedule_d, schedule_e, schedule_g
from .lines import Group, Line
from .plant import UnitMonth
from .schedule_c import Rule
from .sheets.plant import Option, UnitType
from .sheets.terms import UnitTerms

SUBTOTALS = {Group.OPTION: schedule_b.option_payment, Group.VARIABLE: schedule_c.variable_cost_payment}


def unit_lines(unit: UnitMonth) -> dict[Line, Result]:
    """Credits and adjustments are billed even outside the contract's term."""
    rules = [*(_service(unit) if unit.days else ()), *(_adjustments(unit) if unit.record.rmr else ())]
    return {line: rule(unit) for line, rule in rules}


def _service(unit: UnitMonth) -> Iterator[Rule]:
    yield Line.AVAILABILITY, schedule_b.availability_payment
    yield Line.SURCHARGE, schedule_b.surcharge_payment
    yield Line.PENALTY, schedule_b.penalty
    yield from schedule_c.rules(unit)
    if unit.days_under(1):
        yield Line.PREPAID_STARTUP, schedule_d.prepaid_startup
        yield Line.STARTUP_ADJUSTMENT, schedule_d.startup_adjustment
    if unit.days_under(2):
        yield Line.STARTUP, schedule_d.startup_payment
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
    if unit.days or adjustments.has_revenue(unit):
        yield Line.REVENUE_CREDIT, adjustments.revenue_credit
    if adjustments.outage_years(unit):
        yield Line.OUTAGE_ADJUSTMENT, adjustments.outage_adjustment
    if adjustments.other_rows(unit):
        yield Line.OTHER, adjustments.other_charges
