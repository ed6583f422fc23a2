"""The sheets of data that arrive each month."""

from datetime import date
from enum import StrEnum

from rmr_desktop.contract.clock import REPEATED_HOUR, hours_ending
from rmr_desktop.contract.inputs.columns import (
    Column,
    Record,
    choice,
    day,
    flag,
    if_any,
    key,
    moment,
    month,
    number,
    optional,
    text,
    to_invoice,
    whole,
)

from .plant import Fuel, facility_name, meter_name, unit_name

LONGEST_PRICE_RANGE = 366


class Outcome(StrEnum):
    COMPLETED = "Completed"
    CANCELLED = "Cancelled"
    FAILED = "Failed"


def trading_day() -> Column[date]:
    return key(day("Date", "The Trading Day, in Pacific prevailing time."))


def hour_ending() -> Column[int]:
    return key(whole("Hour Ending", "1 to 24. The spring day has no 3; the autumn day runs 1, 2, 25, 3.", 1, 25))


def hour_faults(when: date, ending: int) -> list[tuple[str, str]]:
    if ending in hours_ending(when):
        return []
    if ending == REPEATED_HOUR:
        return [(f"{when} has no hour ending 25.", "Use 25 only on the autumn day when clocks go back.")]
    return [(f"{when} has no hour ending {ending}: clocks go forward.", "Number its hours 1, 2, 4 … 24.")]


class Hourly(Record, sheet="Hourly", monthly=True):
    """One row for each unit and hour. The columns may come from different files."""

    unit = key(unit_name())
    day = trading_day()
    ending = hour_ending()
    metered = to_invoice(number("Metered MWh", "MWh", "Hourly Metered Total Net Generation.", least=None))
    availability = to_invoice(
        number("Availability MW", "MW", "The Unit Availability Limit. RMR units only.", "Unit Availability Limit")
    )
    requested = if_any(number("Requested MWh", "MWh", "Energy under Dispatch Notices, ramping included."))
    hybrid = if_any(number("Hybrid MWh", "MWh", "Requested energy that was sold in the market instead."))
    billable = optional(number("Billable MWh", "MWh", "Leave blank to have it worked out.", "Billable MWh as entered"))
    service_hours = optional(
        number("Service Hours", "h", "Leave blank to have it worked out.", "Service Hours as entered", most=1)
    )
    motoring = if_any(number("Motoring Hours", "h", "The part of the hour run as a synchronous condenser.", most=1))
    deficiency = if_any(number("Deficiency Factor", "", "The part of the hour that Section 8.5 penalizes.", most=1))
    market = optional(
        number("Market Schedule MWh", "MWh", "The final market schedule. Shown, but not billed.", least=None)
    )
    fuel = if_any(choice("Fuel Burned", Fuel, "Only for an hour on another fuel than the unit's usual one."))
    generated = optional(
        number("Generation Channel MWh", "MWh", "Where the meter has channels. It is netted for you.", least=None)
    )
    consumed = optional(number("Load Channel MWh", "MWh", "What the unit drew. Metered MWh is generation less this."))

    def faults(self) -> list[tuple[str, str]]:
        return hour_faults(self.day, self.ending)


CHANNELS = Hourly.generated, Hourly.consumed


class FuelPrice(Record, sheet="Fuel Prices", monthly=True):
    """Published gas prices. Leave out dates with none, and include a week each side of the month."""

    index = key(text("Index", "As named on the Gas Indices sheet."))
    start = key(day("Date", "The publication date; under the Flow and Delivered bases, the Trading Day."))
    through = if_any(day("Through", "The last date, if the price covers a range."))
    price = number("Price", "$/MMBtu", "The index's price.", "Published Price", least=None)

    def faults(self) -> list[tuple[str, str]]:
        if self.through and not 0 <= (self.through - self.start).days < LONGEST_PRICE_RANGE:
            return [(f"Through is {self.through}.", f"Enter a date from {self.start} to a year after it.")]
        return []


class FuelUse(Record, sheet="Fuel Use", monthly=True):
    """Each Fuel Meter's monthly reading. Enter 0 for a month in which nothing ran."""

    meter = key(meter_name())
    month = key(month())
    mmbtu = to_invoice(
        number("MMBtu", "MMBtu", "All fuel through the meter, for RMR and other units.", "Fuel Meter Reading")
    )


class Startup(Record, sheet="Start-ups", monthly=True):
    """Every Start-up of every unit, dispatched or not, and failed ones too. A Black Start is entered like any other."""

    unit = key(unit_name())
    started = key(moment("Started", "When it began, Pacific prevailing time, like 2025-07-14 05:30."))
    offline = number("Hours Offline", "h", "Since the unit last ran.")
    dispatched = flag("Dispatched", "Y if it was made under a Dispatch Notice.")
    outcome = choice("Outcome", Outcome, "Cancelled means cancelled by the ISO.")
    committed = optional(number("Hours Committed", "h", "Needed if it was cancelled or failed."))
    outside_hours = if_any(flag("Outside Work Hours", "Y if it began outside normal work hours."))


class Imbalance(Record, sheet="Imbalance", monthly=True):
    """Daily gas imbalance charges."""

    facility = key(facility_name())
    day = key(day("Date", "The gas day."))
    charge = number("Charge", "$", "What the transporter charged for the day.", "Daily Imbalance Charge", least=None)
    eligible = flag("Eligible", "Y if a late Dispatch Notice caused it and the Owner gave notice.")
    market_part = if_any(number("Market Part", "$", "The part of an eligible Charge that Market Transactions caused."))
    explanation = optional(text("Explanation", "What caused it, for the allocation report."))

    def faults(self) -> list[tuple[str, str]]:
        too_much = self.market_part and self.market_part > self.charge
        return [("Market Part is above Charge.", "Correct one of them.")] if too_much else []


class FacilityCosts(Record, sheet="Facility Months", monthly=True):
    """Each Facility's monthly bills."""

    facility = key(facility_name())
    month = key(month())
    power_cost = optional(number("Auxiliary Power Cost", "$", "Needed in a month with a paid Start-up or motoring."))
    power_mwh = optional(number("Auxiliary Power MWh", "MWh", "The energy that the cost bought."))
    other_fuel = if_any(number("Other Fuel Cost", "$", "Other fuel-related costs under Equation C1-10.", least=None))
    pumping_cost = optional(
        number("Pumping Cost", "$", "Needed for pumped storage: energy and transmission for pumping.", least=None)
    )


class PreemptedEnergy(Record, sheet="Preempted Energy", monthly=True):
    """Hours in which a Dispatch Notice cut a Condition 1 unit's market energy schedule."""

    unit = key(unit_name())
    day = trading_day()
    ending = hour_ending()
    original = number("Original MWh", "MWh", "The total schedule before the notice.")
    new = number("New MWh", "MWh", "The total schedule after it.")
    price = number("Penalty Price", "$/MWh", "The imbalance energy price, with any penalties.", least=None)

    def faults(self) -> list[tuple[str, str]]:
        faults = hour_faults(self.day, self.ending)
        if self.new > self.original:
            faults.append(("New MWh is above Original MWh.", "List only hours in which the schedule was cut."))
        return faults


class RevenueCredit(Record, sheet="Revenue Credits", monthly=True):
    """Scheduling Coordinator revenue that the Owner must credit to the ISO."""

    unit = key(unit_name())
    month = key(month())
    amount = number("Amount", "$", "The revenue, as a positive amount.", "Scheduling Coordinator Revenue")
