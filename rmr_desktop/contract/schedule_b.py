"""Schedule B: the Monthly Option Payment."""

from decimal import Decimal

from ..formula import Term, across, equation, given, lesser, total, when
from . import assumptions as a
from .clock import hours_in_year
from .ledger import billed_earlier
from .lines import Line
from .plant import CapitalItemMonth, UnitMonth, name_hours
from .sheets.monthly import Hourly
from .sheets.terms import CapitalItem, UnitTerms


@equation("B-10", "Target Available Hours", "h")
def target_available_hours(unit: UnitMonth) -> Term:
    year = unit.stated("Hours in the Calendar Year", "h", hours_in_year(unit.month.year), "the calendar")
    return year - (unit.term(UnitTerms.other_outage_hours) + unit.term(UnitTerms.planned_outage_hours))


@equation("B-5", "Hourly Availability Rate", "$/h")
def availability_rate(unit: UnitMonth) -> Term:
    return unit.term(UnitTerms.afrr) / target_available_hours(unit)


def _option_factor(unit: UnitMonth) -> Term:
    return unit.term(UnitTerms.factor, needed=unit.is_under(1))


@equation("B-4", "Hourly Availability Charge", "$/h")
def availability_charge(unit: UnitMonth) -> Term:
    return availability_rate(unit) * when(unit.condition.equals(2), 1, _option_factor(unit))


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


@equation("B-9", "Hourly Capital Item Rate", "$/h")
def item_rate(item: CapitalItemMonth) -> Term:
    return item.term(CapitalItem.cost) / target_available_hours(item.unit)


@equation("B-8.1", "Surcharge Payment Factor", "")
def surcharge_factor(item: CapitalItemMonth) -> Term:
    agreed = item.term(CapitalItem.factor, needed=False)
    return when(item.unit.condition.equals(2), 1, when(given(agreed), agreed, _option_factor(item.unit)))


@equation("B-8", "Hourly Capital Item Charge", "$/h")
def item_charge(item: CapitalItemMonth) -> Term:
    return item_rate(item) * surcharge_factor(item)


@equation("B-7.1", "Sum of Hourly Capital Item Charges", "$/h")
def item_charges(unit: UnitMonth) -> Term:
    return across("Capital Items", map(item_charge, unit.capital_items))


@equation("B-7", "Current Monthly Surcharge Payment", "$")
def current_surcharge_payment(unit: UnitMonth) -> Term:
    return total(item_charges(unit) * available_share(unit))


@equation("B-6", "Monthly Surcharge Payment", "$", places=2)
def surcharge_payment(unit: UnitMonth) -> Term:
    cap = across("Capital Items", (item.term(CapitalItem.cost) for item in unit.capital_items))
    return lesser(current_surcharge_payment(unit), cap - billed_earlier(unit, Line.SURCHARGE))


@equation("B.21", "Hourly Penalty Rate", "$/h")
def penalty_rate(unit: UnitMonth) -> Term:
    return lesser(availability_rate(unit), 3 * availability_charge(unit))


@equation("B.22", "Hourly Surcharge Penalty Rate", "$/h")
def item_penalty_rate(item: CapitalItemMonth) -> Term:
    return lesser(item_rate(item), 3 * item_charge(item))


@equation("B.23", "Sum of Hourly Penalty Rates", "$/h")
def penalty_rates(unit: UnitMonth) -> Term:
    return penalty_rate(unit) + across("Capital Items", map(item_penalty_rate, unit.capital_items))


@equation("B.24", "Monthly Nonperformance Penalty", "$", a.PENALTY, places=2)
def penalty(unit: UnitMonth) -> Term:
    incurred = total(unit.hourly(Hourly.deficiency) * penalty_rates(unit))
    return -lesser(incurred, availability_payment(unit) + surcharge_payment(unit))


@equation("B-1", "Monthly Option Payment", "$")
def option_payment(unit: UnitMonth) -> Term:
    return availability_payment(unit) + surcharge_payment(unit) + penalty(unit)


def review(unit: UnitMonth) -> None:
    """Refuse impossible terms, and point out hours that may be misreported."""
    if target_available_hours(unit).value <= 0:
        what = f"The outage hours of {unit.name} leave it no Target Available Hours in {unit.month.year}."
        unit.findings.error(unit.term(UnitTerms.other_outage_hours).source(0), what, "Correct the outage hours.")
    limits, capacity = unit.hourly(Hourly.availability), unit.term(UnitTerms.capacity).value
    if above := [row for row, limit in enumerate(limits.values) if limit > capacity]:
        what = f"{unit.name} has an Availability MW above its capacity for {name_hours(unit.month, above)}."
        unit.findings.warn(limits.source(above[0]), what, f"The capacity, {capacity} MW, is used instead.")
    requests = unit.hourly(Hourly.requested)
    hours = zip(requests.values, unit.hourly(Hourly.metered).values, unit.hour_rows, strict=True)
    short = [
        n
        for n, (asked, metered, row) in enumerate(hours)
        if asked and row and row.deficiency is None and _falls_short(asked, metered)
    ]
    if short:
        what = f"{unit.name} under-delivered with no Deficiency Factor for {name_hours(unit.month, short)}."
        unit.findings.warn(requests.source(short[0]), what, "Enter the factor, or 0 if no penalty applies.")


def _falls_short(asked: Decimal, metered: Decimal) -> bool:
    delivered = max(metered, Decimal(0))
    return delivered < Decimal("0.97") * asked and asked - delivered > 2
