"""Schedule M: the bids that a Condition 2 unit must submit when the ISO dispatches it."""

from decimal import Decimal

from rmr_desktop.contract import assumptions as a
from rmr_desktop.contract.inputs.columns import Place
from rmr_desktop.contract.inputs.sheets.emissions import Pollutant
from rmr_desktop.contract.inputs.sheets.plant import Fuel, UnitType
from rmr_desktop.contract.inputs.sheets.schedule_a import RampRate
from rmr_desktop.contract.inputs.sheets.terms import HeatInput, RateName, UnitTerms
from rmr_desktop.contract.schedules.schedule_b.hourly_charges import target_available_hours
from rmr_desktop.contract.schedules.schedule_c.emission_fees import TONS_PER_MMBTU_LB, highest_tier
from rmr_desktop.contract.schedules.schedule_c.emissions import BY_HEAT, TONS_PER_LB, nox_curve, pays_for_emissions
from rmr_desktop.contract.schedules.schedule_c.heat_input import exponential, is_exponential, polynomial
from rmr_desktop.contract.schedules.schedule_c.oil_price import OilPrices, oil_price
from rmr_desktop.contract.scopes.facility import UnitMonth
from rmr_desktop.contract.scopes.month import Reading
from rmr_desktop.formula import Result, Term, across, average, equation, lesser, lookup, when

from .bid_day import Bid, BidDay, DayPollutant

RAMP_MINUTES = 30


@equation("M.1", "Gas Price for the Bid", "$/MMBtu", a.BID_PRICES, yearly=True)
def gas_price(day: BidDay) -> Term:
    mean = average(day.prices, None, [range(len(day.prices.values))])
    if day.delivered:
        return mean
    transportation = day.rate(RateName.GAS_TRANSPORTATION, "$/MMBtu") / (1 - day.rate(RateName.SHRINKAGE, ""))
    return Decimal("1.02") * mean + transportation


def _price(bid: Bid) -> Term:
    """P, and for oil P × E."""
    if bid.fuel is None or bid.fuel is Fuel.GAS:
        return gas_price(bid.day)
    oil = bid.day.part(_oil_prices, bid.fuel)
    return lookup(oil_price(oil), None, [0]) * bid.unit.term(HeatInput.e)


def _oil_prices(day: BidDay, fuel: Fuel) -> OilPrices:
    return OilPrices(day.facility, fuel, [day.day], day.submitted)


@equation("M.2", "Gas Fuel", "MMBtu", yearly=True)
def heat(bid: Bid) -> Term:
    return (exponential if is_exponential(bid.unit) else polynomial)(bid.unit, bid.limit)


@equation("M.3", "Emissions Fee for the Bid", "$/ton", a.BID_THRESHOLDS, yearly=True)
def fee(pollutant: DayPollutant) -> Term:
    return highest_tier(pollutant.tons, list(pollutant.tiers()))


@equation("M.4", "Emissions Cost", "$", yearly=True)
def emissions_cost(bid: Bid) -> Term:
    nox, day = nox_curve(bid.unit, bid.limit), bid.day
    others = (day.part(DayPollutant, each) for each in BY_HEAT)
    by_heat = across("Organic Gases, SOx, PM and CO", (each.factor * fee(each) for each in others))
    by_nox = day.rate(RateName.RECLAIM, "$/lb") + TONS_PER_LB * fee(day.part(DayPollutant, Pollutant.NOX))
    return nox * by_nox + TONS_PER_MMBTU_LB * heat(bid) * by_heat


@equation("M.5", "Rates Added to the Bid", "$/MWh", yearly=True)
def adders(bid: Bid) -> Term:
    charges = bid.day.rate(RateName.SCHEDULING_COORDINATOR, "$/MWh") + bid.day.rate(RateName.ACA, "$/MWh")
    usual = bid.unit.term(UnitTerms.om_rate) + charges
    return usual + emissions_cost(bid) / bid.limit if pays_for_emissions(bid.unit) else usual


def _fossil(bid: Bid) -> Term:
    return heat(bid) * _price(bid) / bid.limit + adders(bid)


@equation("M-1a", "Energy Bid", "$/MWh", a.FILED_ROUNDING, places=2, yearly=True)
def polynomial_bid(bid: Bid) -> Term:
    return _fossil(bid)


@equation("M-1b", "Energy Bid", "$/MWh", a.FILED_ROUNDING, places=2, yearly=True)
def exponential_bid(bid: Bid) -> Term:
    return _fossil(bid)


@equation("M-2", "Energy Bid", "$/MWh", a.BID_THRESHOLDS, a.FILED_ROUNDING, places=2, yearly=True)
def geothermal_bid(bid: Bid) -> Term:
    price, steam = bid.unit.term(UnitTerms.steam_price), bid.day.steam
    return (when(steam[0] > steam[1], price, 0) if steam else price) + adders(bid)


def energy_bid(bid: Bid) -> Result:
    if bid.unit.type is UnitType.GEOTHERMAL:
        return geothermal_bid(bid)
    return exponential_bid(bid) if is_exponential(bid.unit) else polynomial_bid(bid)


@equation("M.6", "Thirty-Minute Capability", "MW", yearly=True)
def ramp_capability(unit: UnitMonth) -> Term:
    def highest() -> Reading:
        rates = [
            unit.reading(column, row)
            for row in unit.records.under(RampRate, unit.name)
            for column in (RampRate.manual, RampRate.agc)
            if column.of(row)
        ]
        return max(rates, key=lambda each: each[0]) if rates else unit.no_row(Place(RampRate, (unit.name,)))

    return lesser(RAMP_MINUTES * unit.single("Highest Ramp Rate", "MW/min", highest), unit.term(UnitTerms.capacity))


@equation("M.7", "Ancillary Services Bid", "$/MW/h", a.ANCILLARY_BID, a.FILED_ROUNDING, places=2, yearly=True)
def ancillary_bid(unit: UnitMonth) -> Term:
    afrr, hours = unit.term(UnitTerms.afrr), target_available_hours(unit)
    return (afrr / (ramp_capability(unit) * hours) + afrr / (unit.term(UnitTerms.capacity) * hours)) / 2
