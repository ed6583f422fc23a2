"""Schedule B: the Monthly Option Payment."""

from rmr_desktop.contract import assumptions as a
from rmr_desktop.contract.inputs.sheets.monthly import Hourly
from rmr_desktop.contract.inputs.sheets.terms import CapitalItem, UnitTerms
from rmr_desktop.contract.lines import Line
from rmr_desktop.contract.readings import Other
from rmr_desktop.contract.scopes.balances import billed_earlier
from rmr_desktop.contract.scopes.facility import UnitMonth
from rmr_desktop.formula import Term, across, equation, lesser, total

from .hourly_charges import availability_charge, installment, item_charges, penalty_rates


@equation("B-3.1", "Share of Capacity Available", "", a.CLOCK, a.LIMIT_ABOVE_CAPACITY)
def available_share(unit: UnitMonth) -> Term:
    capacity = unit.term(UnitTerms.capacity)
    return lesser(unit.hourly(Hourly.availability), capacity) / capacity


@equation("B-3", "Current Monthly Availability Payment", "$")
def current_availability_payment(unit: UnitMonth) -> Term:
    return total(availability_charge(unit) * available_share(unit))


@equation("B-2", "Monthly Availability Payment", "$", places=2)
def availability_payment(unit: UnitMonth) -> Term:
    room = unit.term(UnitTerms.afrr) - billed_earlier(unit, Line.AVAILABILITY)
    return lesser(current_availability_payment(unit), room)


@equation("B-7", "Current Monthly Surcharge Payment", "$")
def current_surcharge_payment(unit: UnitMonth) -> Term:
    return total(item_charges(unit) * available_share(unit))


@current_surcharge_payment.otherwise(Other.INSTALLMENTS)
def _in_installments(unit: UnitMonth) -> Term:
    return across("Capital Items", map(installment, unit.current_items))


@equation("B-6", "Monthly Surcharge Payment", "$", places=2)
def surcharge_payment(unit: UnitMonth) -> Term:
    cap = across("Capital Items", (item.term(CapitalItem.cost) for item in unit.capital_items))
    return lesser(current_surcharge_payment(unit), cap - billed_earlier(unit, Line.SURCHARGE))


@equation("B.24", "Monthly Nonperformance Penalty", "$", a.PENALTY, places=2)
def penalty(unit: UnitMonth) -> Term:
    incurred = total(unit.hourly(Hourly.deficiency) * penalty_rates(unit))
    return -lesser(incurred, availability_payment(unit) + surcharge_payment(unit))


@equation("B-1", "Monthly Option Payment", "$")
def option_payment(unit: UnitMonth) -> Term:
    return availability_payment(unit) + surcharge_payment(unit) + penalty(unit)
