"""The parts of Schedule A that describe a plant, and on which no invoice line rests."""

from enum import StrEnum

from rmr_desktop.contract.inputs.columns import (
    Record,
    choice,
    contract_year,
    flag,
    key,
    number,
    optional,
    passage,
    text,
)

from .plant import facility_name, unit_name


class Allocator(StrEnum):
    MW = "MW"
    MWH = "MWh"
    SERVICE_HOURS = "Service Hours"


class FacilityCharacteristics(Record, sheet="Facility Characteristics"):
    """Schedule A, Sections 1, 3, 14 and 15, and Schedules H and I."""

    facility = key(facility_name())
    allocator = optional(
        choice("Allocation Basis", Allocator, "How costs are shared among units. One election for all Facilities.")
    )
    air = optional(passage("Air Emissions Limitations", "Each limit and cap, with its agency, address and rule."))
    ambient = optional(passage("Ambient Temperature Limits", "Operating limits that depend on the temperature."))
    license = optional(passage("FERC License Conditions", "For hydroelectric units."))
    other = optional(passage("Other Limits", "Such as on the discharge of cooling water."))
    contractual = optional(passage("Contractual Limitations", "Existing contracts that restrict Market Transactions."))
    tariffs = optional(passage("UDC Tariffs", "Each tariff, and the schedule to which it applies."))
    oil = optional(
        passage("Fuel Oil Service", "Schedule H: what the Facility can do to burn oil, with or instead of gas.")
    )
    liability = optional(number("General Liability Limit", "$", "Schedule I: for each occurrence."))
    property_cover = optional(number("Property Insurance", "$", "Schedule I: at least the probable maximum loss."))
    insurers = optional(passage("Insurance Details", "Such as insurers, policy numbers and dates of renewal."))


class UnitCharacteristics(Record, sheet="Unit Characteristics"):
    """Schedule A, Sections 1, 2, 4, 5, 7 and 9 to 11."""

    unit = key(unit_name())
    capacity = optional(
        number("Non-RMR Capacity MW", "MW", "Only for a unit that is not RMR, if costs are shared by MW.")
    )
    technology = optional(text("Technology", "Such as steam turbine or combustion turbine."))
    condenser = optional(flag("Synchronous Condenser Capability", "Y if it can run as one."))
    power_factor = optional(text("Power Factor Range", "From lead to lag."))
    leading = optional(number("Max Reactive Power Leading", "MVar", "As a positive figure."))
    lagging = optional(number("Max Reactive Power Lagging", "MVar", "As a positive figure."))
    load_lagging = optional(number("Load at Max MVar Lagging", "MW", "The load at which that is reached."))
    load_leading = optional(number("Load at Max MVar Leading", "MW", "The load at which that is reached."))
    black_start = optional(flag("Black Start Capable", "Y if it can start with no outside power."))
    automatic = optional(flag("Automatic Start or Ramp", "Y if it can start or ramp by itself."))
    automatic_when = optional(passage("Automatic Start Conditions", "When it does so."))
    upgrade = optional(number("Upgrade Capacity Paid by ISO", "MW", "The part of its capacity that the ISO paid for."))
    node = optional(text("Transmission Node", "The name of the station at the Delivery Point."))
    voltage = optional(number("Delivery Voltage", "kV", "At the Delivery Point."))
    meter_location = optional(text("Meter Location", "Where its output is metered."))
    meter_model = optional(text("Meter Make and Model", "The manufacturer and the model number."))
    ramping = optional(passage("Ramping Constraint", "Between synchronization and release for full operation."))
    least_manual = optional(number("Minimum Load Manual", "MW", "Under manual control."))
    least_agc = optional(number("Minimum Load AGC", "MW", "Under Automatic Generation Control."))
    run_time = optional(number("Minimum Run Time", "h", "Once it has started."))
    off_time = optional(number("Minimum Off Time", "h", "Once it has shut down."))


class TemperatureCorrection(Record, sheet="Temperature Corrections"):
    """Schedule A, Section 3: the Ambient Temperature Correction Factors for an Availability Test."""

    unit = key(unit_name())
    temperature = key(number("Ambient Temperature", "°F", "One row for each point of the curve.", least=None))
    factor = number("Correction Factor", "", "Capability then, over Maximum Net Dependable Capacity.", exclusive=0)


class RampRate(Record, sheet="Ramp Rates"):
    """Schedule A, Section 8: a row for each load range."""

    unit = key(unit_name())
    low = key(number("From Load MW", "MW", "The bottom of the range."))
    high = number("To Load MW", "MW", "The top of the range.")
    manual = number("Manual Ramp Rate", "MW/min", "The normal rate.", exclusive=0)
    agc = optional(number("AGC Ramp Rate", "MW/min", "Under Automatic Generation Control.", exclusive=0))
    restrictions = optional(text("Restrictions", "Such as feed pumps at certain loads."))

    def faults(self) -> list[tuple[str, str]]:
        return [("To Load MW is not above From Load MW.", "Correct one of them.")] if self.high <= self.low else []


class RepairObligation(Record, sheet="Repair Cost Obligations"):
    """Schedule A, Section 13."""

    facility = key(facility_name())
    year = contract_year()
    amount = number("Repair Cost Obligation", "$", "The Owner's, for the Contract Year.")


DESCRIPTIVE = FacilityCharacteristics, UnitCharacteristics, TemperatureCorrection, RampRate, RepairObligation
