"""The year's prices for Prepaid Start-ups, from the twelve months to the June before."""

import textwrap
from decimal import Decimal

from rmr_desktop.contract import assumptions as a
from rmr_desktop.contract.clock import Month, hours_ending
from rmr_desktop.contract.inputs.columns import Place
from rmr_desktop.contract.inputs.records import Records
from rmr_desktop.contract.inputs.sheets.monthly import FacilityCosts, FuelPrice
from rmr_desktop.contract.inputs.sheets.plant import Facility, Fuel
from rmr_desktop.contract.problems import Problem
from rmr_desktop.contract.schedules.schedule_c.fuel_price import gas_price
from rmr_desktop.contract.schedules.schedule_c.oil_price import OilPrices, oil_price
from rmr_desktop.contract.scopes.month import Numeric, Reading, Sitting
from rmr_desktop.contract.scopes.substitutes import BilledFacility
from rmr_desktop.contract.scopes.year import YearScope, months_axis, months_to_june, name_months
from rmr_desktop.formula import Axis, Input, Term, equation, total


class PriceYear(YearScope):
    """A Facility's prices in the twelve months to June 30 of the year before."""

    def __init__(self, records: Records, facility: Facility, year: int, fuel: Fuel | None = None) -> None:
        super().__init__(records, year, ", ".join(filter(None, (facility.name, fuel))), facility.name)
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


@equation("D.35", "Prepaid Fuel Price", "$/MMBtu", a.PREPAID_PRICES, a.FILED_ROUNDING, places=4, yearly=True)
def prepaid_fuel_price(prices: PriceYear) -> Term:
    days = [day for month in prices.months for day in month.days]
    axis = Axis("Trading Days", ("Trading Day",), [(str(day),) for day in days])
    hours = prices.series(
        "Hours in the Day", "h", axis, lambda: ((Decimal(len(hours_ending(day))), "the calendar") for day in days)
    )
    return total(prices.series("Hourly Fuel Price", "$/MMBtu", axis, prices.daily_prices) * hours) / total(hours)


@equation("D.36", "Prepaid Energy Price", "$/MWh", a.FILED_ROUNDING, places=4, yearly=True)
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
