"""Fuel costs that need a look, or that cannot be billed."""

from rmr_desktop.contract.inputs.columns import Place
from rmr_desktop.contract.inputs.sheets.monthly import FacilityCosts, FuelUse, Imbalance
from rmr_desktop.contract.schedules.articles.quantities import monthly_billable
from rmr_desktop.contract.schedules.schedule_c.billed_fuel import (
    billed_fuel,
    facility_fuel,
    meter_heat,
    other_fuel_cost,
)
from rmr_desktop.contract.schedules.schedule_c.imbalance import allocation, second_tier
from rmr_desktop.contract.schedules.schedule_c.metered_fuel import metered_fuel
from rmr_desktop.contract.scopes.facility import FacilityMonth
from rmr_desktop.formula.render import fixed


def odd_fuel_costs(facility: FacilityMonth) -> None:
    name, month, warn = facility.name, facility.month.title, facility.findings.warn
    units = facility.thermal_rmr_units
    if any(billed_fuel(unit).value < 0 for unit in units):
        what = f"The billed fuel cost for {month} is negative, {fixed(facility_fuel(facility).value, 2)}."
        warn(name, what, "It stands as a credit. Check the Fuel Meter readings and the Start-ups.")
    if other_fuel_cost(facility).value and not any(monthly_billable(unit).value for unit in units):
        warn(name, f"None of the Other Fuel Cost for {month} is recovered, because there was no Billable MWh.")
    for meter in dict.fromkeys(unit.meter for unit in units):
        if meter_heat(meter).value > 0 and not metered_fuel(meter).value:
            warn(
                name,
                f"{meter.name} reads 0 for {month}, though its units ran.",
                "Check the reading.",
                Place(FuelUse, (meter.meter, meter.month), FuelUse.mmbtu),
            )


def imbalance_tiers(facility: FacilityMonth) -> None:
    reach = f"The imbalance charges for {facility.month.title} reach the"
    if allocation(facility):
        facility.findings.warn(facility.name, f"{reach} 1st Tier.", "The invoice includes the allocation report.")
    if second_tier(facility).value > 0:
        remedy = "The Owner must document them in an informational filing with FERC to be paid."
        facility.findings.warn(facility.name, f"{reach} 2nd Tier.", remedy)


def no_air_basin(facility: FacilityMonth) -> None:
    if facility.record.air_basin is None:
        facility.findings.note(facility.name, "No Air Basin is given, so no emissions cost is billed.")


def costs_with_no_thermal_unit(facility: FacilityMonth) -> None:
    if facility.thermal_rmr_units or not facility.rmr_units:
        return
    costs = facility.records.get(FacilityCosts, facility.name, facility.month)
    charged = [row for row in facility.records.under(Imbalance, facility.name) if row.day in facility.days]
    for row in [*charged, *([costs] if costs and costs.other_fuel else [])]:
        facility.findings.warn(row.cite(), f"{facility.name} has no thermal RMR unit, so this fuel cost is not billed.")
