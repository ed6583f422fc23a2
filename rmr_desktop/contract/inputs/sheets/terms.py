"""The sheets of contract terms, which change yearly or less often."""

from datetime import date
from enum import StrEnum

from rmr_desktop.contract.inputs.columns import (
    Record,
    changed_from,
    choice,
    contract_year,
    day,
    key,
    month,
    number,
    optional,
    text,
    whole,
)

from .plant import facility_name, unit_name


class CurveForm(StrEnum):
    POLYNOMIAL = "Polynomial"
    EXPONENTIAL = "Exponential"


class Basis(StrEnum):
    FLOW = "Flow"
    GAS_DAILY = "Gas Daily"
    NGI = "NGI"
    BTU_DAILY = "Btu Daily"
    DELIVERED = "Delivered"


class RateName(StrEnum):
    GAS_TRANSPORTATION = "Gas Transportation"
    SHRINKAGE = "Shrinkage"
    SCHEDULING_COORDINATOR = "Scheduling Coordinator Charge"
    ACA = "ACA Charge"
    RECLAIM = "RECLAIM Rate"
    MINIMUM_GENERATION = "Minimum Annual Generation"
    DISTILLATE_TRANSPORTATION = "Distillate Transportation"


class UnitTerms(Record, sheet="Unit Terms"):
    """An RMR unit's figures from Schedules A to E, for one Contract Year."""

    unit = key(unit_name())
    year = contract_year()
    condition = whole("Condition", "1 if the unit may sell in the market and keep the revenue, else 2.", 1, 2)
    capacity = number(
        "Max Net Dependable Capacity MW", "MW", "Schedule A, Section 1.", "Maximum Net Dependable Capacity", exclusive=0
    )
    afrr = number("AFRR", "$", "The Annual Fixed Revenue Requirement, from Table B-6.")
    factor = optional(
        number("Fixed Option Payment Factor", "", "Table B-0, as a fraction. Needed under Condition 1.", most=1)
    )
    other_outage_hours = number("Average Other Outage Hours", "h", "Table B-5.", most=8784)
    planned_outage_hours = number("Long-term Planned Outage Hours", "h", "Table B-5.", most=8784)
    max_mwh = number("Max Annual MWh", "MWh", "Schedule A, Section 12.", "Maximum Annual MWh")
    max_hours = number("Max Annual Service Hours", "h", "Schedule A, Section 12.", "Maximum Annual Service Hours")
    max_starts = number("Max Annual Start-ups", "", "Schedule A, Section 12.", "Maximum Annual Start-ups")
    om_rate = optional(number("Variable O&M Rate", "$/MWh", "Needed for thermal and geothermal units."))
    steam_price = optional(number("Steam Price", "$/MWh", "Needed for a geothermal unit."))
    motoring_rate = optional(number("Motoring MWh per Hour", "MWh/h", "Needed if the unit motors."))
    prepaid_fuel_price = optional(
        number("Prepaid Fuel Price", "$/MMBtu", "Schedule D. Needed for a thermal unit under Condition 1.")
    )
    prepaid_energy_price = optional(number("Prepaid Energy Price", "$/MWh", "Schedule D. Needed under Condition 1."))


class MonthlyLimit(Record, sheet="Monthly Limits"):
    """The Maximum Monthly MWh of a hydro or pumped storage unit."""

    unit = key(unit_name())
    month = key(month())
    max_mwh = number("Max Monthly MWh", "MWh", "Schedule A, Section 12.", "Maximum Monthly MWh")


class CapitalItem(Record, sheet="Capital Items"):
    """The approved Capital Items of Table B-2."""

    unit = key(unit_name())
    year = contract_year()
    project = key(text("Project", "The Capital Item's project number or name."))
    cost = number("Annual Cost", "$", "What may be recovered in the Contract Year.", "Annual Capital Item Cost")
    factor = optional(
        number(
            "Surcharge Payment Factor",
            "",
            "Leave blank to use the Fixed Option Payment Factor.",
            "Agreed Surcharge Payment Factor",
            most=1,
        )
    )
    start = optional(day("From", "The first day of the surcharge, if later than January 1."))
    through = optional(day("Through", "Its last day, if earlier than December 31."))

    def faults(self) -> list[tuple[str, str]]:
        first, last = date(self.year, 1, 1), date(self.year, 12, 31)
        if max(first, self.start or first) <= min(last, self.through or last):
            return []
        return [(f"From and Through leave no day of {self.year}.", "Correct the dates or the Contract Year.")]


class HeatInput(Record, sheet="Heat Input"):
    """A thermal unit's heat input curve, in MMBtu, from Table C1-7a or C1-7b."""

    unit = key(unit_name())
    year = contract_year()
    form = choice("Form", CurveForm, "Polynomial for Equation C1-7a, Exponential for C1-7b.")
    a = number("A", "", "Coefficient A.", "Coefficient A", least=None)
    b = number("B", "", "Coefficient B.", "Coefficient B", least=None)
    c = number("C", "", "Coefficient C.", "Coefficient C", least=None)
    d = number("D", "", "Coefficient D.", "Coefficient D", least=None)
    e = optional(number("E", "", "Used only in hours when the unit burns oil.", "Coefficient E", exclusive=0))
    f = optional(number("F", "", "Needed for the exponential form.", "Coefficient F", least=None))


class StartupTerms(Record, sheet="Start-up Terms"):
    """What a Start-up uses, from Tables D-1 and D-2."""

    unit = key(unit_name())
    year = contract_year()
    xmax = number("Xmax Hours", "h", "Time offline beyond this adds no cost.", "Xmax")
    a = number("A MMBtu per Hour", "MMBtu/h", "Fuel for each hour offline.", "Start-up Fuel A")
    b = number("B MMBtu", "MMBtu", "Fuel for every Start-up.", "Start-up Fuel B")
    c = number("C MWh per Hour", "MWh/h", "Power for each hour offline.", "Start-up Power C")
    d = number("D MWh", "MWh", "Power for every Start-up.", "Start-up Power D")
    shutdown = number("Shutdown MWh", "MWh", "Power to shut down.", "Shutdown Power Requirement")
    labor_normal = optional(
        number("Labor Normal Hours", "$", "Hydro and pumped storage: labor for a Start-up in normal work hours.")
    )
    labor_outside = optional(number("Labor Outside Hours", "$", "The same, outside normal work hours."))


class LeadTime(Record, sheet="Lead Times"):
    """Schedule A, Section 6. A Start-up uses the highest row that its Hours Offline exceed, else the lowest."""

    unit = key(unit_name())
    offline_over = key(number("Offline Over Hours", "h", "The row applies after more hours offline than this."))
    hours = number("Lead Time Hours", "h", "From notice to synchronization.", "Start-up Lead Time")
    outside_hours = optional(
        number("Outside Work Hours Lead Time", "h", "Only if it differs outside normal work hours.")
    )
    since = changed_from("Lead Time Changes")


class GasIndex(Record, sheet="Gas Indices"):
    """The price indices whose mean is a Facility's gas price."""

    facility = key(facility_name())
    index = key(text("Index", "As named on the Fuel Prices sheet."))
    basis = choice(
        "Basis",
        Basis,
        "How the index's prices are dated; not a price spread. Flow: by the day of delivery. Gas Daily, "
        "NGI or Btu Daily: "
        "by the day of publication (Table C1-8). Delivered: a daily price that includes transportation.",
    )
    since = changed_from("Gas Index Changes")


class Rate(Record, sheet="Rates"):
    """Tariff rates. Each holds from its date until the next."""

    facility = key(facility_name())
    rate = key(choice("Rate", RateName, "Which rate this is."))
    start = key(day("From", "The first day on which the rate applies."))
    value = number(
        "Value",
        "",
        "Transportation in $/MMBtu; Shrinkage as a fraction; charges in $/MWh; RECLAIM in $/lb; generation in MWh.",
    )

    def faults(self) -> list[tuple[str, str]]:
        if self.rate is RateName.SHRINKAGE and self.value >= 1:
            return [(f"Shrinkage is {self.value}, but must be below 1.", "Enter 1% as 0.01.")]
        return []
