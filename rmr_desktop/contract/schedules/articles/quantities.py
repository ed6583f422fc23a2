"""The hourly quantities that Article 1 defines and all the Schedules use."""

from collections.abc import Iterator
from decimal import Decimal

from rmr_desktop.contract import assumptions as a
from rmr_desktop.contract.inputs.sheets.monthly import Hourly
from rmr_desktop.contract.inputs.sheets.opening_balances import UnitOpening
from rmr_desktop.contract.readings import Other
from rmr_desktop.contract.scopes.balances import earlier
from rmr_desktop.contract.scopes.facility import UnitMonth
from rmr_desktop.contract.scopes.month import Reading
from rmr_desktop.formula import ONE, Term, equation, given, greater, lesser, ratio, total, when


@equation("Q.1", "Net Generation X", "MWh", a.CLOCK, a.UNIT_OFF)
def generation(unit: UnitMonth) -> Term:
    return greater(0, unit.hourly(Hourly.metered))


@equation("Q.2", "Billable MWh", "MWh", a.BILLABLE)
def billable(unit: UnitMonth) -> Term:
    entered = unit.hourly(Hourly.billable)
    delivered = lesser(generation(unit), unit.hourly(Hourly.requested))
    return when(given(entered), entered, greater(0, delivered - unit.hourly(Hourly.hybrid)))


@equation("Q.3", "Billable Share", "")
def billable_share(unit: UnitMonth) -> Term:
    return ratio(billable(unit), generation(unit))


@equation("Q.4", "Service Hours", "h", a.SERVICE_HOURS)
def service_hours(unit: UnitMonth) -> Term:
    entered = unit.hourly(Hourly.service_hours)
    called = greater(unit.hourly(Hourly.requested), billable(unit)) > 0
    return when(given(entered), entered, when(called, 1, unit.hourly(Hourly.motoring)))


@service_hours.otherwise(Other.DELIVERING)
def _time_delivering(unit: UnitMonth) -> Term:
    def shares() -> Iterator[Reading]:
        for n in range(len(unit.hours)):
            noticed = hours.get(n)
            yield (noticed.share, noticed.notice.cite()) if noticed and noticed.share else (ONE, "no notice gives less")

    entered, notices = unit.hourly(Hourly.service_hours), unit.notices.get(Hourly.requested)
    hours = notices.hours if notices else {}
    delivers = greater(lesser(generation(unit), unit.hourly(Hourly.requested)), billable(unit)) > 0
    part = unit.varying("Part of the Hour under a Notice", "h", unit.hours, shares)
    return when(given(entered), entered, when(delivers, part, unit.hourly(Hourly.motoring)))


@equation("Q.5", "Counted MWh", "MWh", a.COUNTED_MWH)
def counted_mwh(unit: UnitMonth) -> Term:
    return billable(unit) + Decimal("0.5") * unit.hourly(Hourly.hybrid)


@counted_mwh.otherwise(Other.HYBRID_IN_FULL)
def _with_all_hybrid(unit: UnitMonth) -> Term:
    return billable(unit) + unit.hourly(Hourly.hybrid)


@counted_mwh.otherwise(Other.HYBRID_NOT_AT_ALL)
def _without_hybrid(unit: UnitMonth) -> Term:
    return billable(unit)


@equation("Q.6", "Monthly Net Generation", "MWh")
def monthly_generation(unit: UnitMonth) -> Term:
    return total(generation(unit))


@monthly_generation.otherwise(Other.NETTED)
def _netted(unit: UnitMonth) -> Term:
    return total(unit.hourly(Hourly.metered))


@equation("Q.7", "Monthly Billable MWh", "MWh")
def monthly_billable(unit: UnitMonth) -> Term:
    return total(billable(unit))


def counted_mwh_earlier(unit: UnitMonth) -> Term:
    return earlier(unit, counted_mwh_to_date, UnitOpening.counted_mwh)


def service_hours_earlier(unit: UnitMonth) -> Term:
    return earlier(unit, service_hours_to_date, UnitOpening.service_hours)


@equation("Q.8", "Year-to-Date Counted MWh", "MWh", a.YEAR_TO_DATE)
def counted_mwh_to_date(unit: UnitMonth) -> Term:
    return counted_mwh_earlier(unit) + total(counted_mwh(unit))


@equation("Q.9", "Year-to-Date Counted Service Hours", "h", a.YEAR_TO_DATE)
def service_hours_to_date(unit: UnitMonth) -> Term:
    return service_hours_earlier(unit) + total(service_hours(unit))
