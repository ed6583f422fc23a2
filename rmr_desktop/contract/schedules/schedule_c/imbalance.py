"""Schedule C Part 1, item B: the fuel imbalance charge, and its allocation between market and nonmarket."""

from decimal import Decimal

from rmr_desktop.contract import assumptions as a
from rmr_desktop.contract.inputs.hours import rows_of_day
from rmr_desktop.contract.inputs.sheets.monthly import Imbalance
from rmr_desktop.contract.schedules.articles.quantities import billable, generation
from rmr_desktop.contract.scopes.facility import FacilityMonth, UnitMonth
from rmr_desktop.contract.scopes.month import MonthScope, Numeric
from rmr_desktop.formula import Axis, Input, Named, Result, Term, across, equation, gather, greater, total, when

from .billed_fuel import facility_fuel, facility_iso_heat
from .heat_input import monthly_iso_heat

FIRST_TIER = Decimal("0.0225")
SECOND_TIER = Decimal("0.10")


class Imbalances(MonthScope):
    """The days of the month on which a Facility was charged for a gas imbalance."""

    def __init__(self, facility: FacilityMonth, name: str) -> None:
        super().__init__(facility.sitting, name, facility)
        self.facility = facility
        self.rows = [row for row in self.records.under(Imbalance, facility.name) if row.day in facility.days]
        self.days = Axis("days with an imbalance", ("Gas Day",), [(str(row.day),) for row in self.rows])

    def column(self, column: Numeric) -> Input:
        return self.listed(column, self.days, self.rows)

    def daily(self, hourly: Named) -> Term:
        return gather(hourly, self.days, [rows_of_day(row.day) for row in self.rows])


def imbalances(facility: FacilityMonth) -> Imbalances:
    return facility.part(Imbalances, "imbalances")


@equation("C1-9.5", "Allocated to Nonmarket Transactions", "$", a.IMBALANCE_ALLOCATION)
def nonmarket_charge(days: Imbalances) -> Term:
    return days.column(Imbalance.eligible) * (days.column(Imbalance.charge) - days.column(Imbalance.market_part))


@equation("C1-9.6", "Allocated to Market Transactions", "$")
def market_charge(days: Imbalances) -> Term:
    return days.column(Imbalance.charge) - nonmarket_charge(days)


@equation("C1-9.7", "Nonmarket Generation", "MWh")
def nonmarket_generation(days: Imbalances) -> Term:
    return across("RMR units", (days.daily(billable(unit)) for unit in days.facility.thermal_rmr_units))


@equation("C1-9.8", "Market Generation", "MWh")
def market_generation(days: Imbalances) -> Term:
    generated = across("thermal units", (days.daily(generation(unit)) for unit in days.facility.thermal_units))
    return generated - nonmarket_generation(days)


@equation("C1-9.1", "Monthly Sum of Daily Imbalance Charges", "$")
def eligible_imbalance(facility: FacilityMonth) -> Term:
    return total(nonmarket_charge(imbalances(facility)))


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


def allocation(facility: FacilityMonth) -> list[Result]:
    """The columns of the allocation report, in a month that needs one."""
    if not (facility.thermal_rmr_units and above_first_tier(facility).value > 0):
        return []
    days = imbalances(facility)
    return [nonmarket_charge(days), market_charge(days), nonmarket_generation(days), market_generation(days)]


def tiers(facility: FacilityMonth) -> list[Result]:
    """The steps from the allocation to the charge."""
    return [
        step(facility)
        for step in (eligible_imbalance, facility_fuel, above_first_tier, second_tier, facility_imbalance)
    ]
