"""Schedule C Part 4: pumping energy for pumped storage units."""

from rmr_desktop.contract import assumptions as a
from rmr_desktop.contract.inputs.sheets.monthly import FacilityCosts
from rmr_desktop.contract.inputs.sheets.opening_balances import FacilityOpening, UnitOpening
from rmr_desktop.contract.inputs.sheets.plant import UnitType
from rmr_desktop.contract.lines import Line
from rmr_desktop.contract.schedules.articles.quantities import monthly_billable, monthly_generation
from rmr_desktop.contract.scopes.balances import billed_earlier, earlier
from rmr_desktop.contract.scopes.facility import FacilityMonth, UnitMonth
from rmr_desktop.formula import Term, across, equation, ratio


@equation("C4-2.1", "YTD Pumping Cost", "$", a.YEAR_TO_DATE)
def pumping_cost(facility: FacilityMonth) -> Term:
    this_month = facility.read(FacilityCosts.pumping_cost, facility.name, facility.month)
    return earlier(facility, pumping_cost, FacilityOpening.pumping_cost) + this_month


@equation("C4-2.2", "YTD Energy Produced", "MWh", a.YEAR_TO_DATE)
def energy_produced(facility: FacilityMonth) -> Term:
    this_month = across("pumped storage units", map(monthly_generation, facility.of_type(UnitType.PUMPED_STORAGE)))
    return earlier(facility, energy_produced, FacilityOpening.pumped_mwh) + this_month


@equation("C4-2.3", "YTD Pumping Cost per MWh", "$/MWh")
def cost_per_mwh(facility: FacilityMonth) -> Term:
    return ratio(pumping_cost(facility), energy_produced(facility))


@equation("C4-2.4", "YTD Billable MWh", "MWh", a.YEAR_TO_DATE)
def billable_to_date(unit: UnitMonth) -> Term:
    return earlier(unit, billable_to_date, UnitOpening.billable) + monthly_billable(unit)


@equation("C4-2", "Year-to-Date ISO Fuel Cost", "$")
def fuel_to_date(unit: UnitMonth) -> Term:
    return cost_per_mwh(unit.facility) * billable_to_date(unit)


@equation("C4-1", "ISO Monthly Billed Fuel Cost", "$", places=2)
def pumping_fuel(unit: UnitMonth) -> Term:
    return fuel_to_date(unit) - billed_earlier(unit, Line.FUEL)
