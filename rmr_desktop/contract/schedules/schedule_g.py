"""Schedule G: payment for service beyond the Contract Service Limits."""

from decimal import Decimal

from rmr_desktop.contract import assumptions as a
from rmr_desktop.contract.inputs.sheets.monthly import Hourly, Outcome
from rmr_desktop.contract.inputs.sheets.plant import Option, Owner, UnitType
from rmr_desktop.contract.inputs.sheets.terms import MonthlyLimit, UnitTerms
from rmr_desktop.contract.readings import Other
from rmr_desktop.contract.scopes.facility import UnitMonth
from rmr_desktop.formula import Input, Result, Term, equation, greater, lesser, ratio, rounded, running, total, when

from .articles import quantities as q
from .schedule_c.fuel_price import hourly_gas_price
from .schedule_c.pumped_storage import cost_per_mwh
from .schedule_c.variable_cost import variable_cost_payment
from .schedule_d import startups as d
from .schedule_e import motoring_cost

HALF = Decimal("0.5")
HYDRO_MMBTU_PER_MWH = 12


def option(unit: UnitMonth) -> Option:
    """A book with no Owner is refused elsewhere."""
    return next((owner.option for owner in unit.records.under(Owner)), Option.A)


def counters(unit: UnitMonth) -> list[tuple[Result, Input]]:
    """The three year-to-date counters, each with its Contract Service Limit."""
    return [
        (q.counted_mwh_to_date(unit), unit.term(UnitTerms.max_mwh)),
        (q.service_hours_to_date(unit), unit.term(UnitTerms.max_hours)),
        (d.starts_to_date(unit), unit.term(UnitTerms.max_starts)),
    ]


@equation("G.21", "Counted Service Hours Before", "h")
def hours_before(unit: UnitMonth) -> Term:
    hours = q.service_hours(unit)
    return rounded(q.service_hours_earlier(unit) + running(hours) - hours, d.COUNT_PLACES)


def _past_hours_limit(unit: UnitMonth) -> Term:
    return hours_before(unit) >= unit.term(UnitTerms.max_hours)


@equation("G.22", "Counted MWh through the Hour", "MWh")
def mwh_through(unit: UnitMonth) -> Term:
    return q.counted_mwh_earlier(unit) + running(q.counted_mwh(unit))


@equation("G.23", "MWh beyond the Annual Limits", "MWh")
def beyond_annual(unit: UnitMonth) -> Term:
    over = greater(0, mwh_through(unit) - unit.term(UnitTerms.max_mwh))
    return when(_past_hours_limit(unit), q.billable(unit), lesser(q.billable(unit), over))


@equation("G.24", "MWh beyond the Monthly Limit", "MWh")
def beyond_monthly(unit: UnitMonth) -> Term:
    limit = unit.read(MonthlyLimit.max_mwh, unit.name, unit.month)
    return lesser(q.billable(unit), greater(0, running(q.counted_mwh(unit)) - limit))


@equation("G.25", "Schedule G MWh Paid", "MWh")
def hydro_excess(unit: UnitMonth) -> Term:
    return beyond_monthly(unit) if option(unit) is Option.B else greater(beyond_annual(unit), beyond_monthly(unit))


@equation("G-1", "Option A Variable Cost Payment", "$", places=2)
def thermal_energy(unit: UnitMonth) -> Term:
    return ratio(HALF * variable_cost_payment(unit), q.monthly_billable(unit)) * total(beyond_annual(unit))


@equation("G.26", "Pumped Storage Excess Energy Payment", "$", places=2)
def pumped_energy(unit: UnitMonth) -> Term:
    return HALF * cost_per_mwh(unit.facility) * total(hydro_excess(unit))


@equation("G.27", "Hydro Excess Energy Payment", "$", places=2)
def hydro_energy(unit: UnitMonth) -> Term:
    if not any(mwh > 0 for mwh in hydro_excess(unit).values):
        price = unit.stated("Gas Price, not needed", "$/MMBtu", 0, "there being no Schedule G MWh this month")
        return HALF * HYDRO_MMBTU_PER_MWH * price * total(hydro_excess(unit))
    return HALF * HYDRO_MMBTU_PER_MWH * total(hourly_gas_price(unit) * hydro_excess(unit))


@equation("G.28", "Motoring Hours beyond the Limit", "h")
def excess_motoring_hours(unit: UnitMonth) -> Term:
    return when(_past_hours_limit(unit), unit.hourly(Hourly.motoring), 0)


@equation("G.29", "Excess Motoring Payment", "$", places=2)
def excess_motoring(unit: UnitMonth) -> Term:
    return HALF * motoring_cost(unit, excess_motoring_hours(unit))


@equation("G.30", "Schedule G Start-up", "Y/N", a.START_AT_LIMIT)
def is_excess_start(unit: UnitMonth) -> Term:
    payable = d.dispatched(unit) * (1 - d.ended(unit, Outcome.FAILED))
    return when(d.starts_before(unit) >= unit.term(UnitTerms.max_starts), payable, 0)


@equation("G.31", "Excess Start-up Adder", "$", a.EXCESS_ADDER)
def adder(unit: UnitMonth) -> Term:
    share = Decimal("0.00167") if unit.type is UnitType.PUMPED_STORAGE else Decimal("0.00338")
    return share * unit.term(UnitTerms.afrr) / unit.term(UnitTerms.max_starts)


@equation("G.32", "Payment for the Schedule G Start-up", "$", a.CANCELLED_START)
def excess_start_payment(unit: UnitMonth) -> Term:
    payment = d.committed_fraction(unit) * d.start_cost(unit)
    if unit.type in (UnitType.THERMAL, UnitType.GEOTHERMAL):
        return when(is_excess_start(unit), (2 if option(unit) is Option.A else 3) * payment, 0)
    return when(is_excess_start(unit), payment + adder(unit), 0)


@excess_start_payment.otherwise(Other.WHOLE_LABOR)
def _with_whole_labor(unit: UnitMonth) -> Term:
    usual = excess_start_payment.build(unit)
    if not d.has_labor(unit):
        return usual
    return usual + is_excess_start(unit) * (1 - d.committed_fraction(unit)) * d.labor_cost(unit)


@equation("G.33", "Excess Start-up Payment", "$", places=2)
def excess_startup(unit: UnitMonth) -> Term:
    return total(excess_start_payment(unit)) if unit.has_paid_starts else d.no_paid_starts(unit)
