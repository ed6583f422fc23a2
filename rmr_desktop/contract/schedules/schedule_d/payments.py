"""Schedule D's lines: the Prepaid Start-up Charge and its adjustment (Part 1), and the Start-up Payment (Part 2)."""

from collections.abc import Iterator
from datetime import date
from decimal import Decimal

from rmr_desktop.contract import assumptions as a
from rmr_desktop.contract.clock import Month
from rmr_desktop.contract.inputs.conditions import PrepaidTerm, prepaid_term
from rmr_desktop.contract.inputs.sheets.opening_balances import UnitOpening
from rmr_desktop.contract.inputs.sheets.terms import UnitTerms
from rmr_desktop.contract.lines import Line
from rmr_desktop.contract.readings import Other
from rmr_desktop.contract.scopes.balances import billed_earlier, earlier
from rmr_desktop.contract.scopes.facility import UnitMonth
from rmr_desktop.contract.scopes.month import Reading
from rmr_desktop.formula import Equation, Term, equation, lesser, lookup, rounded, total, when

from .startups import (
    counted_start,
    has_labor,
    no_paid_starts,
    paid_share,
    prepaid_cost,
    rest_of_the_labor,
    start_cost,
    starts_to_date,
)


def _term(unit: UnitMonth) -> PrepaidTerm | None:
    return prepaid_term(unit.records, unit.record, unit.month.year)


def prepaid_days(unit: UnitMonth) -> list[date]:
    term = _term(unit)
    days = [day for day in unit.days if term and day <= term.last]
    if days != unit.days_under(1):
        unit.sitting.assumes.add(a.NO_LATE_PREPAYMENT)
    return days


def closes(unit: UnitMonth) -> bool:
    """Whether this month's invoice settles the year's Prepaid Start-up Charge."""
    return (term := _term(unit)) is not None and term.closed_in == unit.month


def rules(unit: UnitMonth) -> Iterator[tuple[Line, Equation[UnitMonth]]]:
    days = unit.in_force(prepaid_days)(unit)
    if unit.in_force(closes)(unit):
        yield Line.PREPAID_STARTUP, closing_charge
    elif days:
        yield Line.PREPAID_STARTUP, prepaid_startup
    if days:
        yield Line.STARTUP_ADJUSTMENT, startup_adjustment
    if days != unit.days:
        yield Line.STARTUP, startup_payment


@equation("D.33", "Share of the Month under Condition 1", "", a.PART_MONTH)
def condition_1_share(unit: UnitMonth) -> Term:
    days = unit.days_under(1)
    why = f"the unit's term and Condition, {days[0]} to {days[-1]}"
    under = unit.stated("Days under Condition 1", "", len(days), why)
    return under / unit.stated("Days in the Month", "", unit.month.last.day, "the calendar")


@equation("D.38", "Months from the Term's Start to December", "", a.LATE_START)
def months_prepaid(unit: UnitMonth) -> Term:
    first = unit.record.first_day
    month, why = Month.of(first), f"the unit's term, which starts on {first}"
    days = unit.stated("Days of the Term in its First Month", "", (month.last - first).days + 1, why)
    length = unit.stated("Days in its First Month", "", month.last.day, "the calendar")
    return days / length + unit.stated("Later Months of the Year", "", 12 - month.number, why)


@equation("D.30", "Monthly Prepaid Start-up Charge", "$", a.PREPAID_MONTHLY, places=2)
def prepaid_startup(unit: UnitMonth) -> Term:
    months = months_prepaid(unit) if unit.record.first_day > date(unit.month.year, 1, 1) else 12
    monthly = prepaid_cost(unit) * unit.term(UnitTerms.max_starts) / months
    return monthly if unit.days == unit.month.days else monthly * condition_1_share(unit)


@prepaid_startup.otherwise(Other.PREPAID_AT_ONCE)
def _at_once(unit: UnitMonth) -> Term:
    return rounded(prepaid_cost(unit) * unit.term(UnitTerms.max_starts), 2) - _prepaid_earlier(unit)


def _prepaid_earlier(unit: UnitMonth) -> Term:
    opening = unit.records.get(UnitOpening, unit.name, unit.month.year)
    if opening and unit.was_contracted_before(opening.first):
        unit.reading(UnitOpening.prepaid_startup, opening)  # other months may do without it
    return billed_earlier(unit, Line.PREPAID_STARTUP)


@equation("D.41", "Prepaid Start-up Used", "")
def prepaid_start_used(unit: UnitMonth) -> Term:
    return _under(unit, 1, counted_start(unit))


@equation("D.39", "Counted Start-ups under Condition 1", "")
def prepaid_starts_used(unit: UnitMonth) -> Term:
    before = earlier(unit, starts_to_date, UnitOpening.starts)
    return before + total(prepaid_start_used(unit)) if prepaid_days(unit) else before


@equation("D.40", "Closing Prepaid Start-up Charge", "$", a.UNUSED_PREPAID, a.CLOSING_CHARGE, places=2)
def closing_charge(unit: UnitMonth) -> Term:
    used = lesser(unit.term(UnitTerms.max_starts), prepaid_starts_used(unit))
    return used * prepaid_cost(unit) - _prepaid_earlier(unit)


@equation("D.34", "Condition at Start-up", "", a.PART_MONTH)
def start_condition(unit: UnitMonth) -> Term:
    days = unit.in_force(prepaid_days)(unit)
    if days == unit.days_under(1):
        return lookup(unit.condition, unit.starts, unit.start_hours)

    def paid_under(day: date) -> Reading:
        return (Decimal(1), "it was prepaid") if day in days else (Decimal(2), "the prepayment had ended")

    return unit.series(
        "Condition Paid Under", "", unit.starts, lambda: (paid_under(row.started.date()) for row in unit.start_rows)
    )


def _under(unit: UnitMonth, condition: int, amount: Term) -> Term:
    """In a month that is prepaid in part, the amount only for the Start-ups of one part."""
    is_mixed = 0 < len(unit.in_force(prepaid_days)(unit)) < len(unit.days)
    return when(start_condition(unit).equals(condition), amount, 0) if is_mixed else amount


@equation("D-2", "Prepaid Start-up Adjustment", "$")
def prepaid_adjustment(unit: UnitMonth) -> Term:
    return prepaid_cost(unit) - start_cost(unit)


@equation("D-3", "Prorated Start-up Adjustment", "$")
def prorated_adjustment(unit: UnitMonth) -> Term:
    return _under(unit, 1, paid_share(unit) * prepaid_adjustment(unit))


@prorated_adjustment.otherwise(Other.WHOLE_LABOR)
def _adjustment_with_whole_labor(unit: UnitMonth) -> Term:
    usual = paid_share(unit) * prepaid_adjustment(unit)
    return _under(unit, 1, usual - rest_of_the_labor(unit) if has_labor(unit) else usual)


@equation("D.31", "Monthly Start-up Adjustment", "$", a.ADJUSTMENT_SIGN, places=2)
def startup_adjustment(unit: UnitMonth) -> Term:
    return -total(prorated_adjustment(unit)) if unit.has_paid_starts else no_paid_starts(unit)


@startup_adjustment.otherwise(Other.OPPOSITE_SIGN)
def _opposite(unit: UnitMonth) -> Term:
    return total(prorated_adjustment(unit)) if unit.has_paid_starts else no_paid_starts(unit)


@equation("D-4", "Prorated Start-up Payment", "$")
def prorated_payment(unit: UnitMonth) -> Term:
    return _under(unit, 2, paid_share(unit) * start_cost(unit))


@prorated_payment.otherwise(Other.WHOLE_LABOR)
def _payment_with_whole_labor(unit: UnitMonth) -> Term:
    usual = paid_share(unit) * start_cost(unit)
    return _under(unit, 2, usual + rest_of_the_labor(unit) if has_labor(unit) else usual)


@equation("D.32", "Monthly Start-up Payment", "$", places=2)
def startup_payment(unit: UnitMonth) -> Term:
    return total(prorated_payment(unit)) if unit.has_paid_starts else no_paid_starts(unit)
