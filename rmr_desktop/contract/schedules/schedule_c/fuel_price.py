"""Schedule C, Equation C1-8: the Hourly Fuel Price."""

from datetime import date
from decimal import Decimal

from rmr_desktop.contract import assumptions as a
from rmr_desktop.contract.inputs.sheets.monthly import FuelPrice
from rmr_desktop.contract.inputs.sheets.plant import Fuel
from rmr_desktop.contract.inputs.sheets.terms import RateName
from rmr_desktop.contract.readings import Other
from rmr_desktop.contract.scopes.facility import FacilityMonth, UnitMonth
from rmr_desktop.formula import Input, Result, Term, across, average, equation, gather, lookup

from .gas_dates import GasPrices
from .oil_price import OilPrices, oil_price


@equation("C1-8.1", "Index Price", "$/MMBtu", a.HOLIDAYS)
def index_price(gas: GasPrices) -> Term:
    return average(gas.listed(FuelPrice.price, gas.published, gas.rows), gas.by_date.axis, gas.by_date.groups)


@equation("C1-8.2", "Trading Day Index", "$/MMBtu", a.PUBLICATION_DATES)
def trading_day_index(gas: GasPrices) -> Term:
    return average(index_price(gas), gas.by_index.axis, gas.by_index.groups)


@trading_day_index.otherwise(Other.SINGLE_DATES)
def _of_one_date(gas: GasPrices) -> Term:
    return gather(index_price(gas), gas.by_index.axis, gas.by_index.groups)


def _mean_of_indices(gas: GasPrices) -> Term:
    return average(trading_day_index(gas), gas.by_day.axis, gas.by_day.groups)


@equation("C1-8.3", "Commodity Price", "$/MMBtu")
def commodity_price(gas: GasPrices) -> Term:
    return Decimal("1.02") * _mean_of_indices(gas)


@equation("C1-8.4", "Intrastate Transportation Rate", "$/MMBtu")
def transportation_rate(gas: GasPrices) -> Term:
    def daily(name: RateName, unit: str) -> Input:
        days = gas.month.days
        return gas.varying(name, unit, gas.by_day.axis, lambda: (gas.facility.rate_on(name, day) for day in days))

    return daily(RateName.GAS_TRANSPORTATION, "$/MMBtu") / (1 - daily(RateName.SHRINKAGE, ""))


@equation("C1-8", "Gas Price", "$/MMBtu")
def contract_gas_price(gas: GasPrices) -> Term:
    return commodity_price(gas) + transportation_rate(gas)


@equation("C1-8.5", "Delivered Gas Price", "$/MMBtu")
def delivered_gas_price(gas: GasPrices) -> Term:
    return _mean_of_indices(gas)


def gas_price(facility: FacilityMonth) -> Result:
    """The price for each Trading Day of the month."""
    gas = facility.part(GasPrices, "gas")
    return delivered_gas_price(gas) if gas.delivered else contract_gas_price(gas)


def _each_hour(daily: Result, unit: UnitMonth, fuel: Fuel, days: list[date]) -> Term:
    """A fuel's price in the unit's hours on that fuel, and 0 in the others."""
    row = {day: (n,) for n, day in enumerate(days)}
    hours = zip(unit.month.hours, unit.fuels, strict=True)
    return gather(daily, unit.hours, [row[hour.day] if burned is fuel else () for hour, burned in hours])


@equation("C1-8.6", "Hourly Fuel Price", "$/MMBtu")
def hourly_fuel_price(unit: UnitMonth) -> Term:
    """the Gas Price or Oil Price of the hour's Trading Day, for the fuel of that hour"""
    prices = []
    for fuel in sorted(set(unit.fuels)):
        if fuel is Fuel.GAS:
            prices.append(_each_hour(gas_price(unit.facility), unit, fuel, unit.month.days))
        else:
            oil = unit.facility.part(OilPrices, fuel)
            prices.append(_each_hour(oil_price(oil), unit, fuel, oil.days))
    return across("fuels", prices) if prices[1:] else prices[0]


@equation("C1-8.9", "Hourly Gas Price", "$/MMBtu")
def hourly_gas_price(unit: UnitMonth) -> Term:
    return lookup(gas_price(unit.facility), unit.hours, (hour.day.day - 1 for hour in unit.month.hours))
