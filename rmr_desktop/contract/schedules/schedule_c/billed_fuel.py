"""Schedule C Part 1, items A and C: billed fuel and other fuel costs."""

from rmr_desktop.contract import assumptions as a
from rmr_desktop.contract.inputs.sheets.monthly import FacilityCosts
from rmr_desktop.contract.inputs.sheets.opening_balances import FacilityOpening
from rmr_desktop.contract.inputs.sheets.plant import UnitType
from rmr_desktop.contract.lines import Line
from rmr_desktop.contract.readings import Other
from rmr_desktop.contract.schedules.articles.quantities import monthly_billable, monthly_generation
from rmr_desktop.contract.schedules.schedule_d.startups import committed_fraction, start_fuel_cost, start_power_cost
from rmr_desktop.contract.scopes.balances import billed_earlier, earlier
from rmr_desktop.contract.scopes.facility import FacilityMonth, MeterMonth, UnitMonth
from rmr_desktop.formula import Term, across, equation, lesser, ratio, total

from .heat_input import monthly_cap_cost, monthly_fuel_price, monthly_heat, monthly_iso_heat
from .metered_fuel import metered_fuel


@equation("C1-2a", "Adjusted Start-up Fuel Cost", "$", a.START_FUEL_ONLY)
def adjusted_start_fuel(unit: UnitMonth) -> Term:
    return committed_fraction(unit) * start_fuel_cost(unit)


@adjusted_start_fuel.otherwise(Other.POWER_DEDUCTED)
def _with_power(unit: UnitMonth) -> Term:
    return committed_fraction(unit) * (start_fuel_cost(unit) + start_power_cost(unit))


@equation("C1-2.1", "Monthly Start-up Fuel Cost", "$")
def meter_start_fuel(meter: MeterMonth) -> Term:
    started = [unit for unit in meter.units if unit.start_rows]
    return across("units that started", (total(adjusted_start_fuel(unit)) for unit in started))


@equation("C1-2.2", "Fuel Meter Cap Heat Input", "MMBtu")
def meter_heat(meter: MeterMonth) -> Term:
    return across("units on the meter", map(monthly_heat, meter.units))


@equation("C1-2", "ISO Unit Monthly Actual Fuel Cost", "$")
def actual_cost(unit: UnitMonth) -> Term:
    running_cost = metered_fuel(unit.meter) * monthly_fuel_price(unit) - meter_start_fuel(unit.meter)
    return ratio(monthly_iso_heat(unit), meter_heat(unit.meter)) * running_cost


@equation("C1-1.1", "ISO Facility Cumulative Actual Fuel Cost", "$", a.YEAR_TO_DATE)
def cumulative_actual(facility: FacilityMonth) -> Term:
    return earlier(facility, cumulative_actual, FacilityOpening.actual_fuel) + across(
        "RMR units", map(actual_cost, facility.thermal_rmr_units)
    )


@equation("C1-1.2", "ISO Facility Cumulative Cap Fuel Cost", "$", a.YEAR_TO_DATE)
def cumulative_cap(facility: FacilityMonth) -> Term:
    return earlier(facility, cumulative_cap, FacilityOpening.cap_fuel) + across(
        "RMR units", map(monthly_cap_cost, facility.thermal_rmr_units)
    )


@equation("C1-1.3", "ISO Facility Cumulative Billed Fuel Cost", "$")
def cumulative_billed(facility: FacilityMonth) -> Term:
    thermal = [unit for unit in facility.units if unit.type is UnitType.THERMAL]
    units = [unit for unit in thermal if unit.days or unit.was_contracted_before(facility.month)]
    return across("RMR units", (billed_earlier(unit, Line.FUEL) for unit in units))


@equation("C1-1", "ISO Facility Monthly Billed Fuel Cost", "$")
def facility_fuel(facility: FacilityMonth) -> Term:
    return lesser(cumulative_actual(facility), cumulative_cap(facility)) - cumulative_billed(facility)


@equation("C1-0.1", "ISO Facility Monthly Cap Heat Input", "MMBtu")
def facility_iso_heat(facility: FacilityMonth) -> Term:
    return across("RMR units", map(monthly_iso_heat, facility.thermal_rmr_units))


@equation("C1-0", "ISO Unit Monthly Billed Fuel Cost", "$", places=2)
def billed_fuel(unit: UnitMonth) -> Term:
    return ratio(monthly_iso_heat(unit), facility_iso_heat(unit.facility)) * facility_fuel(unit.facility)


@equation("C1-10.1", "Facility Thermal Generation", "MWh")
def thermal_generation(facility: FacilityMonth) -> Term:
    return across("thermal units", map(monthly_generation, facility.thermal_units))


def other_fuel_cost(facility: FacilityMonth) -> Term:
    return facility.read(FacilityCosts.other_fuel, facility.name, facility.month)


@equation("C1-10", "ISO Monthly Other Fuel Related Cost", "$", a.OTHER_FUEL, places=2)
def other_fuel(unit: UnitMonth) -> Term:
    return other_fuel_cost(unit.facility) * ratio(monthly_billable(unit), thermal_generation(unit.facility))


@other_fuel.otherwise(Other.BY_BILLABLE)
def _by_billable(unit: UnitMonth) -> Term:
    billable = across("RMR units", map(monthly_billable, unit.facility.thermal_rmr_units))
    return other_fuel_cost(unit.facility) * ratio(monthly_billable(unit), billable)
