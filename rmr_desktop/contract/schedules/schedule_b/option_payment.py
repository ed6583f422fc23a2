"""Schedule B: the Monthly Option Payment."""

from decimal import Decimal

from rmr_desktop.contract import assumptions as a
from rmr_desktop.contract.inputs.sheets.monthly import Hourly
from rmr_desktop.contract.inputs.sheets.terms import CapitalItem, UnitTerms
from rmr_desktop.contract.lines import Line
from rmr_desktop.contract.scopes.balances import billed_earlier
from rmr_desktop.contract.scopes.facility import UnitMonth, name_hours
from rmr_desktop.formula import Term, across, equation, lesser, total

from .hourly_charges import availability_charge, item_charges, penalty_rates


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


def review(unit: UnitMonth) -> None:
    """Point out hours that may be misreported."""
    limits, capacity = unit.hourly(Hourly.availability), unit.term(UnitTerms.capacity).value
    if above := [row for row, limit in enumerate(limits.values) if limit > capacity]:
        what = f"{unit.name} has an Availability MW above its capacity for {name_hours(unit.month, above)}."
        unit.findings.warn(limits.source(above[0]), what, f"The capacity, {capacity} MW, is used instead.")
    requests = unit.hourly(Hourly.requested)
    hours = zip(requests.values, unit.hourly(Hourly.metered).values, unit.held.column(Hourly.deficiency), strict=True)
    short = [
        n
        for n, (asked, metered, factor) in enumerate(hours)
        if asked and factor is None and not metered.is_nan() and _falls_short(asked, metered)
    ]
    if short:
        what = f"{unit.name} under-delivered with no Deficiency Factor for {name_hours(unit.month, short)}."
        unit.findings.warn(requests.source(short[0]), what, "Enter the factor, or 0 if no penalty applies.")


def _falls_short(asked: Decimal, metered: Decimal) -> bool:
    delivered = max(metered, Decimal(0))
    return delivered < Decimal("0.97") * asked and asked - delivered > 2
