"""The terms that come from history: outage hours (Table B-5), prepaid prices (Schedule D) and Schedule P's reserve."""

import textwrap
from collections.abc import Callable, Sequence
from decimal import Decimal

from ...formula import NO_VALUE, Axis, Input, Term, across, equation, subtotal, total
from .. import assumptions as a
from ..clock import Month, hours_ending, months_of_year
from ..columns import Place
from ..fuel_price import gas_price
from ..oil_price import OilPrices, oil_price
from ..problems import Problem
from ..records import Records
from ..scope import MonthScope, Numeric, Reading, Sitting
from ..settle import BilledFacility
from ..sheets.costs import PlannedOutage, UnitHistory
from ..sheets.monthly import FacilityCosts, FuelPrice
from ..sheets.plant import Facility, Fuel, Unit
from ..sheets.terms import UnitTerms
from .scopes import YearScope, months_axis, months_to_june, name_months, rmr_units
from .totals import MonthTotals, Totals

OUTAGE_YEARS, RESERVE_YEARS = 5, 3


def _monthly(
    scope: MonthScope,
    totals: Totals,
    unit: str,
    column: Numeric,
    of: Callable[[MonthTotals], Decimal | None],
    months: Sequence[Month],
    axis: Axis,
) -> Input:
    """As entered on Unit History, or else from the hours."""

    def reading(month: Month) -> Reading:
        row, worked = scope.records.get(UnitHistory, unit, month), totals.get((unit, month))
        if row and column.of(row) is not None:
            return scope.reading(column, row)
        return (value, "the book's hours") if worked and (value := of(worked)) is not None else (NO_VALUE, "missing")

    readings = {month: reading(month) for month in months}
    if lacking := [month for month, (value, _) in readings.items() if value.is_nan()]:
        what = f"{unit} has neither {column.heading} nor all its hours for {name_months(lacking)}."
        scope.findings.error(
            f"Sheet {UnitHistory.sheet}", what, "Enter or import them.", Place(UnitHistory, (unit, lacking[0]), column)
        )
    return scope.series(column.name, column.unit, axis, readings.values)


class OutageRecord(YearScope):
    def __init__(self, records: Records, totals: Totals, unit: Unit, year: int, axis: Axis) -> None:
        super().__init__(records, year, unit.name)
        self.totals, self.axis = totals, axis
        self.months = months_to_june(year - 1, 12 * OUTAGE_YEARS)

    @staticmethod
    def axis_for(year: int) -> Axis:
        return months_axis(months_to_june(year - 1, 12 * OUTAGE_YEARS), "the 60 months")

    def review(self) -> None:
        planned = self.records.under(PlannedOutage, self.name)
        from_hours = {
            each.year
            for each in self.months
            if (self.name, each) in self.totals and not self.records.get(UnitHistory, self.name, each)
        }
        for terms in self.records.under(UnitTerms, self.name):
            listed = any(each.start.year <= terms.year <= each.last.year for each in planned)
            if terms.year in from_hours and terms.planned_outage_hours and not listed:
                what = f"{self.name} had Long-term Planned Outage Hours in {terms.year}, but no outage is listed."
                self.findings.warn(
                    self.name, what, "Enter it, or it counts as Other Outage Hours.", Place(PlannedOutage, (self.name,))
                )


@equation("B-10.1", "Average Other Outage Hours", "h", a.OTHER_OUTAGES, a.FILED_ROUNDING, places=2)
def average_outage_hours(unit: OutageRecord) -> Term:
    column = UnitHistory.outage_hours
    return (
        total(_monthly(unit, unit.totals, unit.name, column, lambda month: month.outage_hours, unit.months, unit.axis))
        / OUTAGE_YEARS
    )


class PlannedYear(YearScope):
    """A unit's scheduled outages, so far as they fall in the Contract Year. A day that two cover counts once."""

    def __init__(self, records: Records, unit: Unit, year: int) -> None:
        super().__init__(records, year, unit.name)
        self.rows = [
            each for each in records.under(PlannedOutage, unit.name) if each.start.year <= year <= each.last.year
        ]
        self.axis = Axis(
            "scheduled outages", ("First Day", "Last Day"), [(str(each.start), str(each.last)) for each in self.rows]
        )

    def hours(self, outage: PlannedOutage) -> Reading:
        earlier = self.rows[: self.rows.index(outage)]
        days = (day for month in months_of_year(self.year) for day in month.days)
        own = (day for day in days if outage.covers(day) and not any(each.covers(day) for each in earlier))
        return Decimal(sum(len(hours_ending(day)) for day in own)), outage.cite(PlannedOutage.last)


@equation("B-10.2", "Long-term Planned Outage Hours", "h")
def planned_outage_hours(unit: PlannedYear) -> Term:
    return total(unit.series("Hours in the Contract Year", "h", unit.axis, lambda: map(unit.hours, unit.rows)))


class PriceYear(YearScope):
    """A Facility's prices in the twelve months to June 30 of the year before."""

    def __init__(self, records: Records, facility: Facility, year: int, fuel: Fuel | None = None) -> None:
        super().__init__(records, year, ", ".join(filter(None, (facility.name, fuel))))
        self.facility, self.fuel, self.months = facility, fuel, months_to_june(year - 1, 12)

    def daily_prices(self) -> list[Reading]:
        readings: list[Reading] = []
        failed: dict[Month, Problem] = {}
        for month in self.months:
            facility = BilledFacility(Sitting(self.records, month, {}), self.facility)
            facility.days = month.days  # under the contract or not
            oil = self.fuel is not None and self.fuel is not Fuel.GAS and OilPrices(facility, self.fuel, month.days)
            prices = oil_price(oil) if oil else gas_price(facility)
            readings += [(each, f"Equation C1-8, for {month.title}") for each in prices.values]
            failed |= {month: next(iter(facility.findings.errors))} if facility.findings.errors else {}
        if failed:
            first = next(iter(failed.values()))
            what = f"The Hourly Fuel Price of {self.name} cannot be worked out for {name_months(list(failed))}."
            self.findings.error(
                first.where,
                what,
                f"First, {textwrap.shorten(first.what, 70, placeholder=' …')}",
                first.place or Place(FuelPrice),
            )
        return readings


@equation("D.35", "Prepaid Fuel Price", "$/MMBtu", a.PREPAID_PRICES, a.FILED_ROUNDING, places=4)
def prepaid_fuel_price(prices: PriceYear) -> Term:
    days = [day for month in prices.months for day in month.days]
    axis = Axis("Trading Days", ("Trading Day",), [(str(day),) for day in days])
    hours = prices.series(
        "Hours in the Day", "h", axis, lambda: ((Decimal(len(hours_ending(day))), "the calendar") for day in days)
    )
    return total(prices.series("Hourly Fuel Price", "$/MMBtu", axis, prices.daily_prices) * hours) / total(hours)


@equation("D.36", "Prepaid Energy Price", "$/MWh", a.FILED_ROUNDING, places=4)
def prepaid_energy_price(prices: PriceYear) -> Term:
    axis, name = months_axis(prices.months), prices.facility.name

    def monthly(column: Numeric) -> Input:
        return prices.series(
            column.name,
            column.unit,
            axis,
            lambda: (prices.cell(column, name, each, needed=False) for each in prices.months),
        )

    cost, used = monthly(FacilityCosts.power_cost), monthly(FacilityCosts.power_mwh)
    if lacking := [month for month, both in zip(prices.months, (cost + used).values, strict=True) if both.is_nan()]:
        what = f"{name} has no auxiliary power cost and MWh for {name_months(lacking)}."
        prices.findings.error(
            f"Sheet {FacilityCosts.sheet}", what, "Enter or import them.", Place(FacilityCosts, (name, lacking[0]))
        )
    return total(cost) / total(used)


class ReserveHistory(YearScope):
    """The Requested MWh of the units that remain under the contract, for the months of a Limitation Period."""

    def __init__(
        self, records: Records, totals: Totals, facility: Facility, year: int, reserved: Sequence[Month]
    ) -> None:
        super().__init__(records, year, facility.name)
        self.totals, self.reserved = totals, reserved
        self.units = [MonthScope(self.sitting, each.name) for each in rmr_units(records, year, facility)]
        self.months = sorted(each.plus(-12 * back) for each in reserved for back in range(1, RESERVE_YEARS + 1))
        self.axis = months_axis(self.months, "months of the three years before")


@equation("P.21", "Facility Requested MWh", "MWh")
def requested(history: ReserveHistory) -> Term:
    column, totals = UnitHistory.requested, history.totals
    own = (
        _monthly(unit, totals, unit.name, column, lambda month: month.requested, history.months, history.axis)
        for unit in history.units
    )
    return across("units that remain under the contract", own)


class ReservedMonth(MonthScope):
    def __init__(self, history: ReserveHistory, month: Month) -> None:
        super().__init__(history.sitting, month.title, history)
        self.history, self.reserved = history, month


@equation("P.22", "Monthly Reserved MWh", "MWh", a.RESERVE_MONTHS, a.FILED_ROUNDING, places=2)
def reserved_mwh(month: ReservedMonth) -> Term:
    rows = [n for n, each in enumerate(month.history.months) if each.number == month.reserved.number]
    return subtotal(requested(month.history), "that month in each of the three years", rows) / RESERVE_YEARS
