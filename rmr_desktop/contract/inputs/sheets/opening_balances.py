"""Year-to-date figures, for an Owner whose book starts after January."""

from decimal import Decimal

from rmr_desktop.contract.clock import Month
from rmr_desktop.contract.inputs.columns import Column, Record, contract_year, key, month, number, optional
from rmr_desktop.contract.lines import Line

from .plant import facility_name, unit_name

Balance = Column[Decimal | None]

AFFECT_LATER_BILLS = (Line.AVAILABILITY, Line.SURCHARGE, Line.FUEL, Line.REVENUE_CREDIT, Line.CREDIT_CARRY)
BILLED: dict[Line, Balance] = {}
"""The column for what was billed on each line."""


def _first_month() -> Column[Month]:
    return month("First Month", "The first month billed from this book. The figures are as at its start.")


def _billed(line: Line, least: int | None = None, most: int | None = None) -> Balance:
    need = "Needed if the line applies; 0 if none." if line in AFFECT_LATER_BILLS else "Only for the year to date."
    if line is Line.PREPAID_STARTUP:
        need = "Needed if the unit leaves Condition 1, or the contract, before the year ends."
    sign = ", as a negative amount" if most == 0 else ""
    BILLED[line] = optional(number(line.title, "$", f"Billed so far{sign}. {need}", least=least, most=most))
    return BILLED[line]


def _tons(pollutant: str) -> Balance:
    return optional(number(f"{pollutant} Tons", "tons", "SCAQMD: since the last July 1. Not needed for July."))


def _faults(first: Month, year: int) -> list[tuple[str, str]]:
    return [] if first.year == year else [(f"First Month is {first}.", f"Give a month of {year}.")]


class UnitOpening(Record, sheet="Unit Opening Balances"):
    """Each RMR unit's totals from January 1 to the start of the First Month."""

    unit = key(unit_name())
    year = contract_year()
    first = _first_month()
    counted_mwh = optional(number("Counted MWh", "MWh", "Needed for every unit."))
    service_hours = optional(number("Counted Service Hours", "h", "Needed for every unit."))
    starts = optional(number("Counted Start-ups", "", "Needed for every unit."))
    billable = optional(number("Billable MWh", "MWh", "Needed for pumped storage."))
    availability = _billed(Line.AVAILABILITY, least=0)
    surcharge = _billed(Line.SURCHARGE, least=0)
    fuel = _billed(Line.FUEL)
    revenue_credit = _billed(Line.REVENUE_CREDIT, most=0)
    penalty = _billed(Line.PENALTY, most=0)
    fuel_imbalance = _billed(Line.FUEL_IMBALANCE)
    other_fuel = _billed(Line.OTHER_FUEL)
    emissions = _billed(Line.EMISSIONS)
    variable_om = _billed(Line.VARIABLE_OM)
    scheduling_coordinator = _billed(Line.SCHEDULING_COORDINATOR)
    aca = _billed(Line.ACA)
    prepaid_startup = _billed(Line.PREPAID_STARTUP)
    startup_adjustment = _billed(Line.STARTUP_ADJUSTMENT)
    startup = _billed(Line.STARTUP)
    motoring = _billed(Line.MOTORING)
    preempted_energy = _billed(Line.PREEMPTED_ENERGY)
    preempted_ancillary = _billed(Line.PREEMPTED_ANCILLARY)
    excess_energy = _billed(Line.EXCESS_ENERGY)
    excess_motoring = _billed(Line.EXCESS_MOTORING)
    excess_startup = _billed(Line.EXCESS_STARTUP)
    outage_adjustment = _billed(Line.OUTAGE_ADJUSTMENT, most=0)
    other = _billed(Line.OTHER)

    def faults(self) -> list[tuple[str, str]]:
        return _faults(self.first, self.year)


class FacilityOpening(Record, sheet="Facility Opening Balances"):
    """Each Facility's totals from January 1 to the start of the First Month. Give every decimal place that you have."""

    facility = key(facility_name())
    year = contract_year()
    first = _first_month()
    credit_carry = _billed(Line.CREDIT_CARRY, least=0)
    actual_fuel = optional(number("Actual Fuel Cost", "$", "Thermal: the cumulative sum of C1-2.", least=None))
    cap_fuel = optional(number("Cap Fuel Cost", "$", "Thermal: the cumulative sum of C1-5.", least=None))
    pumping_cost = optional(number("Pumping Cost", "$", "Needed for pumped storage.", least=None))
    pumped_mwh = optional(number("Pumped Storage Generation MWh", "MWh", "All its pumped storage units' output."))
    geothermal_mwh = optional(
        number("Geothermal Generation MWh", "MWh", "Needed where there is a Minimum Annual Generation.")
    )
    nox = _tons("NOx")
    organic_gases = _tons("Organic Gases")
    sox = _tons("SOx")
    pm = _tons("PM")
    co = _tons("CO")
    emission_reserve = _billed(Line.EMISSION_RESERVE)

    def faults(self) -> list[tuple[str, str]]:
        return _faults(self.first, self.year)
