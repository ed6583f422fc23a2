"""Schedule C Part 1, items A to C: billed fuel, the imbalance charge and other fuel costs."""

from decimal import Decimal

from ..formula import NO_VALUE, Axis, Term, across, equation, greater, lesser, ratio, total, when
from ..formula.render import fixed
from . import assumptions as a
from .clock import Month
from .heat_input import monthly_cap_cost, monthly_fuel_price, monthly_heat, monthly_iso_heat
from .ledger import billed_earlier
from .lines import Line
from .plant import FacilityMonth, MeterMonth, UnitMonth
from .quantities import monthly_billable, monthly_generation
from .schedule_d import committed_fraction, start_fuel_cost
from .scope import MonthScope
from .sheets.monthly import FacilityCosts, FuelUse, Imbalance

FIRST_TIER = Decimal("0.0225")
SECOND_TIER = Decimal("0.10")


@equation("C1-2a", "Adjusted Start-up Fuel Cost", "$", a.START_FUEL_ONLY)
def adjusted_start_fuel(unit: UnitMonth) -> Term:
    return committed_fraction(unit) * start_fuel_cost(unit)


@equation("C1-2.1", "Monthly Start-up Fuel Cost", "$")
def meter_start_fuel(meter: MeterMonth) -> Term:
    started = [unit for unit in meter.units if unit.start_rows]
    return across("units that started", (total(adjusted_start_fuel(unit)) for unit in started))


@equation("C1-2.2", "Fuel Meter Cap Heat Input", "MMBtu")
def meter_heat(meter: MeterMonth) -> Term:
    return across("units on the meter", map(monthly_heat, meter.units))


@equation("C1-2.3", "Monthly Metered Fuel", "MMBtu")
def metered_fuel(meter: MeterMonth) -> Term:
    if meter.meter is None:  # already reported, against the unit
        return meter.stated(FuelUse.mmbtu.name, "MMBtu", NO_VALUE, "missing")
    return meter.read(FuelUse.mmbtu, meter.meter, meter.month)


@equation("C1-2", "ISO Unit Monthly Actual Fuel Cost", "$")
def actual_cost(unit: UnitMonth) -> Term:
    running_cost = metered_fuel(unit.meter) * monthly_fuel_price(unit) - meter_start_fuel(unit.meter)
    return ratio(monthly_iso_heat(unit), meter_heat(unit.meter)) * running_cost


@equation("C1-1.1", "ISO Facility Cumulative Actual Fuel Cost", "$", a.YEAR_TO_DATE)
def cumulative_actual(facility: FacilityMonth) -> Term:
    return facility.earlier(cumulative_actual) + across("RMR units", map(actual_cost, facility.thermal_rmr_units))


@equation("C1-1.2", "ISO Facility Cumulative Cap Fuel Cost", "$", a.YEAR_TO_DATE)
def cumulative_cap(facility: FacilityMonth) -> Term:
    return facility.earlier(cumulative_cap) + across("RMR units", map(monthly_cap_cost, facility.thermal_rmr_units))


@equation("C1-1.3", "ISO Facility Cumulative Billed Fuel Cost", "$")
def cumulative_billed(facility: FacilityMonth) -> Term:
    return across("RMR units", (billed_earlier(unit, Line.FUEL) for unit in facility.thermal_rmr_units))


@equation("C1-1", "ISO Facility Monthly Billed Fuel Cost", "$")
def facility_fuel(facility: FacilityMonth) -> Term:
    return lesser(cumulative_actual(facility), cumulative_cap(facility)) - cumulative_billed(facility)


@equation("C1-0.1", "ISO Facility Monthly Cap Heat Input", "MMBtu")
def facility_iso_heat(facility: FacilityMonth) -> Term:
    return across("RMR units", map(monthly_iso_heat, facility.thermal_rmr_units))


@equation("C1-0", "ISO Unit Monthly Billed Fuel Cost", "$", places=2)
def billed_fuel(unit: UnitMonth) -> Term:
    return ratio(monthly_iso_heat(unit), facility_iso_heat(unit.facility)) * facility_fuel(unit.facility)


class Imbalances(MonthScope):
    """The days of the month on which a Facility was charged for a gas imbalance."""

    def __init__(self, facility: FacilityMonth, name: str) -> None:
        super().__init__(facility.sitting, name, facility)
        self.rows = [row for row in self.records.under(Imbalance, facility.name) if Month.of(row.day) == self.month]
        self.days = Axis("days with an imbalance", ("Gas Day",), [(str(row.day),) for row in self.rows])


def imbalances(facility: FacilityMonth) -> Imbalances:
    return facility.part(Imbalances, "imbalances")


@equation("C1-9.1", "Monthly Sum of Daily Imbalance Charges", "$")
def eligible_imbalance(facility: FacilityMonth) -> Term:
    days = imbalances(facility)
    charge, eligible = (days.listed(each, days.days, days.rows) for each in (Imbalance.charge, Imbalance.eligible))
    return total(charge * eligible)


def _above(facility: FacilityMonth, tier: Decimal) -> Term:
    return greater(0, eligible_imbalance(facility) - tier * greater(0, facility_fuel(facility)))


@equation("C1-9.2", "Imbalance above the 1st Tier Threshold", "$", a.IMBALANCE_BASE)
def above_first_tier(facility: FacilityMonth) -> Term:
    return _above(facility, FIRST_TIER)


@equation("C1-9.3", "2nd Tier Imbalance", "$", a.IMBALANCE_BASE)
def second_tier(facility: FacilityMonth) -> Term:
    return _above(facility, SECOND_TIER)


@equation("C1-9", "Monthly Fuel Imbalance Charge", "$")
def facility_imbalance(facility: FacilityMonth) -> Term:
    return Decimal("0.75") * above_first_tier(facility) + Decimal("0.25") * second_tier(facility)


@equation("C1-9.4", "ISO Unit Monthly Fuel Imbalance Charge", "$", a.IMBALANCE_SHARE, places=2)
def fuel_imbalance(unit: UnitMonth) -> Term:
    facility = unit.facility
    units = facility.stated("Number of Thermal RMR Units", "", len(facility.thermal_rmr_units), "sheet Units")
    all_heat, charge = facility_iso_heat(facility), facility_imbalance(facility)
    return when(all_heat.equals(0), charge / units, charge * monthly_iso_heat(unit) / all_heat)


@equation("C1-10.1", "Facility Thermal Generation", "MWh")
def thermal_generation(facility: FacilityMonth) -> Term:
    return across("thermal units", map(monthly_generation, facility.thermal_units))


def _other_fuel_cost(facility: FacilityMonth) -> Term:
    return facility.read(FacilityCosts.other_fuel, facility.name, facility.month)


@equation("C1-10", "ISO Monthly Other Fuel Related Cost", "$", a.OTHER_FUEL, places=2)
def other_fuel(unit: UnitMonth) -> Term:
    return _other_fuel_cost(unit.facility) * ratio(monthly_billable(unit), thermal_generation(unit.facility))


def review(facility: FacilityMonth) -> None:
    """Point out fuel results that need a look, or a filing."""
    name, month, warn = facility.name, facility.month.title, facility.findings.warn
    units = facility.thermal_rmr_units
    if any(billed_fuel(unit).value < 0 for unit in units):
        what = f"The billed fuel cost for {month} is negative, {fixed(facility_fuel(facility).value, 2)}."
        warn(name, what, "It stands as a credit. Check the Fuel Meter readings and the Start-ups.")
    if _other_fuel_cost(facility).value and not any(monthly_billable(unit).value for unit in units):
        warn(name, f"None of the Other Fuel Cost for {month} is recovered, because there was no Billable MWh.")
    for meter in dict.fromkeys(unit.meter for unit in units):
        if meter_heat(meter).value > 0 and not metered_fuel(meter).value:
            warn(name, f"{meter.name} reads 0 for {month}, though its units ran.", "Check the reading.")
    if above_first_tier(facility).value > 0:
        what = f"The imbalance charges for {month} reach the 1st Tier."
        warn(
            name,
            what,
            "A report of their allocation between Market and Nonmarket Transactions is due with the invoice.",
        )
    if second_tier(facility).value > 0:
        what = f"The imbalance charges for {month} reach the 2nd Tier."
        warn(name, what, "The Owner must document them in an informational filing with FERC to be paid.")
