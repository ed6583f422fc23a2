"""Schedule D: how Start-ups are counted, and what each costs."""

from collections.abc import Iterator
from decimal import Decimal

from rmr_desktop.contract import assumptions as a
from rmr_desktop.contract.clock import REPEATED_HOUR
from rmr_desktop.contract.inputs.columns import YES_OR_NO, Place
from rmr_desktop.contract.inputs.sheets.monthly import FacilityCosts, Outcome, Startup
from rmr_desktop.contract.inputs.sheets.opening_balances import UnitOpening
from rmr_desktop.contract.inputs.sheets.plant import UnitType
from rmr_desktop.contract.inputs.sheets.terms import LeadTime, StartupTerms, UnitTerms
from rmr_desktop.contract.readings import Other
from rmr_desktop.contract.schedules.schedule_c.fuel_price import hourly_fuel_price
from rmr_desktop.contract.scopes.balances import earlier
from rmr_desktop.contract.scopes.facility import OUTSIDE_TERM, FacilityMonth, UnitMonth
from rmr_desktop.contract.scopes.month import Numeric, Reading
from rmr_desktop.formula import NO_VALUE, ZERO, Input, Term, equation, lesser, lookup, rounded, running, total, when

COUNT_PLACES = 9
"""Counters are compared with their limits at this many places, so that three thirds reach one."""


def _each_start(unit: UnitMonth, column: Numeric) -> Input:
    return unit.listed(column, unit.starts, unit.start_rows)


def ended(unit: UnitMonth, outcome: Outcome) -> Input:
    rows = unit.start_rows
    return unit.series(
        outcome,
        YES_OR_NO,
        unit.starts,
        lambda: ((Decimal(row.outcome is outcome), row.cite(Startup.outcome)) for row in rows),
    )


def dispatched(unit: UnitMonth) -> Input:
    def readings() -> Iterator[Reading]:
        for row in unit.start_rows:
            yield unit.reading(Startup.dispatched, row) if row.started.date() in unit.days else (ZERO, OUTSIDE_TERM)

    return unit.series(Startup.dispatched.name, YES_OR_NO, unit.starts, readings)


def has_labor(unit: UnitMonth) -> bool:
    return unit.type in (UnitType.HYDRO, UnitType.PUMPED_STORAGE)


def _lead_time(unit: UnitMonth, start: Startup) -> Reading:
    if start.outcome is Outcome.COMPLETED:
        return NO_VALUE, "not needed for a completed Start-up"
    rows = unit.records.under(LeadTime, unit.name)
    if not rows:
        return unit.no_row(
            Place(LeadTime, (unit.name,)), remedy="Add its lead times: a cancelled or failed Start-up needs them."
        )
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
    return when(ended(unit, Outcome.COMPLETED), 1, lesser(hours, lead) / lead)


def _payable(unit: UnitMonth) -> Term:
    return when(ended(unit, Outcome.FAILED), 0, dispatched(unit) * committed_fraction(unit))


@equation("D.22", "Counted Start-up", "", a.COUNTED_STARTS)
def counted_start(unit: UnitMonth) -> Term:
    return _payable(unit)


@counted_start.otherwise(Other.CANCELLED_IS_ONE)
def _whole_if_cancelled(unit: UnitMonth) -> Term:
    return when(ended(unit, Outcome.FAILED), 0, dispatched(unit))


@counted_start.otherwise(Other.CANCELLED_IS_NONE)
def _only_if_completed(unit: UnitMonth) -> Term:
    return when(ended(unit, Outcome.COMPLETED), dispatched(unit), 0)


@equation("D.23", "Year-to-Date Counted Start-ups", "", a.YEAR_TO_DATE)
def starts_to_date(unit: UnitMonth) -> Term:
    return earlier(unit, starts_to_date, UnitOpening.starts) + total(counted_start(unit))


@equation("D.24", "Counted Start-ups Before", "")
def starts_before(unit: UnitMonth) -> Term:
    return rounded(
        earlier(unit, starts_to_date, UnitOpening.starts) + running(counted_start(unit)) - counted_start(unit),
        COUNT_PLACES,
    )


@equation("D.25", "Share Paid under Schedule D", "", a.START_AT_LIMIT, a.CANCELLED_START)
def paid_share(unit: UnitMonth) -> Term:
    return when(starts_before(unit) < unit.term(UnitTerms.max_starts), counted_start(unit), 0)


@paid_share.otherwise(Other.CANCELLED_IS_ONE, Other.CANCELLED_IS_NONE)
def _however_counted(unit: UnitMonth) -> Term:
    return when(starts_before(unit) < unit.term(UnitTerms.max_starts), _payable(unit), 0)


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
    for row, n in zip(unit.start_rows, unit.start_hours, strict=True):
        if [hour.ending for hour in unit.month.hours[n + 1 : n + 2]] == [REPEATED_HOUR] and unit.fuels[n] != unit.fuels[
            n + 1
        ]:
            what = f"{unit.name} started in the hour that clocks repeat, and its two hours have different fuels."
            unit.findings.error(row.cite(), what, "Give both hours the Fuel Burned that the Start-up used.")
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


@equation("D-1d", "Other Start-up Costs", "$")
def labor_cost(unit: UnitMonth) -> Term:
    outside = _each_start(unit, Startup.outside_hours)
    return when(
        outside, unit.term(StartupTerms.labor_outside, any(outside.values)), unit.term(StartupTerms.labor_normal)
    )


@equation("D-1", "Start-up Cost", "$")
def start_cost(unit: UnitMonth) -> Term:
    power = start_power_cost(unit) + shutdown_cost(unit)
    if unit.type is UnitType.THERMAL:
        return start_fuel_cost(unit) + power
    return power + labor_cost(unit) if has_labor(unit) else power


@equation("D.29", "Prepaid Start-up Cost", "$")
def prepaid_cost(unit: UnitMonth) -> Term:
    x, price = unit.term(StartupTerms.xmax), unit.term(UnitTerms.prepaid_energy_price)
    power = _power(unit, x, price) + _shutdown(unit, price)
    if unit.type is UnitType.THERMAL:
        return _fuel(unit, x, unit.term(UnitTerms.prepaid_fuel_price)) + power
    return power + unit.term(StartupTerms.labor_normal) if has_labor(unit) else power


def rest_of_the_labor(unit: UnitMonth) -> Term:
    """What prorating takes from the labor of a Start-up that is paid under Schedule D."""
    is_paid = when(starts_before(unit) < unit.term(UnitTerms.max_starts), _whole_if_cancelled(unit), 0)
    return (is_paid - paid_share(unit)) * labor_cost(unit)


def no_paid_starts(unit: UnitMonth) -> Input:
    return unit.nothing("Cost of Dispatched Start-ups", "no dispatched Start-up was completed or cancelled this month")
