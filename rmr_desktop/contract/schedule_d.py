"""Schedule D: Start-up payments."""

from decimal import Decimal

from ..formula import NO_VALUE, Input, Term, equation, lesser, lookup, rounded, running, total, when
from . import assumptions as a
from .columns import YES_OR_NO
from .fuel_price import hourly_fuel_price
from .plant import FacilityMonth, UnitMonth
from .scope import Numeric, Reading
from .sheets.monthly import FacilityCosts, Outcome, Startup
from .sheets.terms import LeadTime, StartupTerms, UnitTerms

COUNT_PLACES = 9
"""Counters are compared with their limits at this many places, so that three thirds reach one."""


def _each_start(unit: UnitMonth, column: Numeric) -> Input:
    return unit.listed(column, unit.starts, unit.start_rows)


def _ended(unit: UnitMonth, outcome: Outcome) -> Input:
    rows = unit.start_rows
    return unit.series(
        outcome,
        YES_OR_NO,
        unit.starts,
        lambda: ((Decimal(row.outcome is outcome), row.origin(Startup.outcome)) for row in rows),
    )


def _lead_time(unit: UnitMonth, start: Startup) -> Reading:
    if start.outcome is Outcome.COMPLETED:
        return NO_VALUE, "not needed for a completed Start-up"
    rows = unit.records.under(LeadTime, unit.name)
    if not rows:
        return unit.no_row(LeadTime, unit.name, "Add its lead times: a cancelled or failed Start-up needs them.")
    row = max((row for row in rows if start.offline > row.offline_over), key=rows.index, default=rows[0])
    outside = start.outside_hours and row.outside_hours is not None
    return unit.reading(LeadTime.outside_hours if outside else LeadTime.hours, row)


@equation("D.21", "Committed Fraction", "")
def committed_fraction(unit: UnitMonth) -> Term:
    rows, column = unit.start_rows, Startup.committed
    lead = unit.series(LeadTime.hours.name, "h", unit.starts, lambda: (_lead_time(unit, row) for row in rows))
    hours = unit.series(
        column.name,
        "h",
        unit.starts,
        lambda: (unit.reading(column, row, row.outcome is not Outcome.COMPLETED) for row in rows),
    )
    return when(_ended(unit, Outcome.COMPLETED), 1, lesser(hours, lead) / lead)


@equation("D.22", "Counted Start-up", "", a.COUNTED_STARTS)
def counted_start(unit: UnitMonth) -> Term:
    return when(_ended(unit, Outcome.FAILED), 0, _each_start(unit, Startup.dispatched) * committed_fraction(unit))


@equation("D.23", "Year-to-Date Counted Start-ups", "", a.YEAR_TO_DATE)
def starts_to_date(unit: UnitMonth) -> Term:
    return unit.earlier(starts_to_date) + total(counted_start(unit))


@equation("D.24", "Counted Start-ups Before", "")
def starts_before(unit: UnitMonth) -> Term:
    return rounded(unit.earlier(starts_to_date) + running(counted_start(unit)) - counted_start(unit), COUNT_PLACES)


@equation("D.25", "Share Paid under Schedule D", "", a.START_AT_LIMIT, a.CANCELLED_START)
def paid_share(unit: UnitMonth) -> Term:
    return when(starts_before(unit) < unit.term(UnitTerms.max_starts), counted_start(unit), 0)


@equation("D.26", "Energy Price", "$/MWh", a.BILLING_CYCLE)
def energy_price(facility: FacilityMonth) -> Term:
    key = facility.name, facility.month
    return facility.read(FacilityCosts.power_cost, *key) / facility.read(FacilityCosts.power_mwh, *key)


@equation("D.27", "Time Offline x", "h")
def time_offline(unit: UnitMonth) -> Term:
    return lesser(_each_start(unit, Startup.offline), unit.term(StartupTerms.xmax))


def _fuel(unit: UnitMonth, x: Term, price: Term) -> Term:
    return (unit.term(StartupTerms.a) * x + unit.term(StartupTerms.b)) * price


def _power(unit: UnitMonth, x: Term, price: Term) -> Term:
    return (unit.term(StartupTerms.c) * x + unit.term(StartupTerms.d)) * price


def _shutdown(unit: UnitMonth, price: Term) -> Term:
    return unit.term(StartupTerms.shutdown) * price


@equation("D.28", "Fuel Price at Start-up", "$/MMBtu")
def start_fuel_price(unit: UnitMonth) -> Term:
    return lookup(hourly_fuel_price(unit), unit.starts, unit.start_hours)


@equation("D-1a", "Start-up Fuel Cost", "$")
def start_fuel_cost(unit: UnitMonth) -> Term:
    return _fuel(unit, time_offline(unit), start_fuel_price(unit))


@equation("D-1b", "Start-up Power Cost", "$")
def start_power_cost(unit: UnitMonth) -> Term:
    return _power(unit, time_offline(unit), energy_price(unit.facility))


@equation("D-1c", "Shutdown Power Cost", "$")
def shutdown_cost(unit: UnitMonth) -> Term:
    return _shutdown(unit, energy_price(unit.facility))


@equation("D-1", "Start-up Cost", "$")
def start_cost(unit: UnitMonth) -> Term:
    return start_fuel_cost(unit) + start_power_cost(unit) + shutdown_cost(unit)


@equation("D.29", "Prepaid Start-up Cost", "$")
def prepaid_cost(unit: UnitMonth) -> Term:
    x, price = unit.term(StartupTerms.xmax), unit.term(UnitTerms.prepaid_energy_price)
    return _fuel(unit, x, unit.term(UnitTerms.prepaid_fuel_price)) + _power(unit, x, price) + _shutdown(unit, price)


@equation("D.30", "Monthly Prepaid Start-up Charge", "$", a.PREPAID_MONTHLY, places=2)
def prepaid_startup(unit: UnitMonth) -> Term:
    return prepaid_cost(unit) * unit.term(UnitTerms.max_starts) / 12


@equation("D-2", "Prepaid Start-up Adjustment", "$")
def prepaid_adjustment(unit: UnitMonth) -> Term:
    return prepaid_cost(unit) - start_cost(unit)


@equation("D-3", "Prorated Start-up Adjustment", "$")
def prorated_adjustment(unit: UnitMonth) -> Term:
    return paid_share(unit) * prepaid_adjustment(unit)


def no_paid_starts(unit: UnitMonth) -> Input:
    return unit.nothing("Cost of Dispatched Start-ups", "no dispatched Start-up was completed or cancelled this month")


@equation("D.31", "Monthly Start-up Adjustment", "$", a.ADJUSTMENT_SIGN, places=2)
def startup_adjustment(unit: UnitMonth) -> Term:
    return -total(prorated_adjustment(unit)) if unit.has_paid_starts else no_paid_starts(unit)


@equation("D-4", "Prorated Start-up Payment", "$")
def prorated_payment(unit: UnitMonth) -> Term:
    return paid_share(unit) * start_cost(unit)


@equation("D.32", "Monthly Start-up Payment", "$", places=2)
def startup_payment(unit: UnitMonth) -> Term:
    return total(prorated_payment(unit)) if unit.has_paid_starts else no_paid_starts(unit)
