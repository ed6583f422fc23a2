"""Schedule C's charges by the Billable MWh: variable O&M, the Scheduling Coordinator and the ACA."""

from ..formula import Input, Term, equation, total
from .plant import UnitMonth
from .quantities import billable, monthly_billable
from .sheets.terms import RateName, UnitTerms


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
