"""Who owns what: the sheets that name the Owner, its Facilities and their Units."""

import re
from datetime import date
from enum import StrEnum

from rmr_desktop.contract.inputs.columns import (
    Column,
    Record,
    changed_from,
    choice,
    day,
    flag,
    key,
    optional,
    text,
    whole,
)
from rmr_desktop.contract.inputs.numbering import USUAL_PATTERN, is_pattern


class Option(StrEnum):
    A = "A"
    B = "B"


class LateBilling(StrEnum):
    WORKSHEET = "Worksheet"
    NEXT = "Next Invoice"
    NEVER = "Not Billed"


class AirBasin(StrEnum):
    SCAQMD = "SCAQMD"
    SAN_DIEGO = "San Diego"
    OTHER = "Other"


class UnitType(StrEnum):
    THERMAL = "Thermal"
    GEOTHERMAL = "Geothermal"
    HYDRO = "Hydro"
    PUMPED_STORAGE = "Pumped Storage"
    CONDENSER = "Synchronous Condenser"


class Fuel(StrEnum):
    GAS = "Gas"
    DISTILLATE = "Distillate"
    JET = "Jet"
    RESIDUAL = "Residual"


class Owner(Record, sheet="Owner"):
    """The company that issues the invoices. A book has one."""

    name = key(text("Name", "The Owner's legal name, as it should appear on invoices."))
    address = optional(text("Address", "The postal address for the letterhead."))
    contact = optional(text("Contact", "Who answers questions about an invoice."))
    email = optional(text("Email", "The contact's e-mail address."))
    phone = optional(text("Phone", "The contact's telephone number."))
    option = choice(
        "Schedule G Option",
        Option,
        "How service beyond the yearly limits is paid. A: half as much again for energy, and a Start-up twice. "
        "B: nothing more for energy, and a Start-up three times.",
    )
    waives = optional(
        flag("Waive under $10", "Y to have an invoice for less than $10 set to zero, as later editions do.")
    )
    bank = optional(text("Bank", "Where payment is to be sent. The letter prints this and the four after it."))
    routing = optional(text("Routing Number", "The bank's nine digits."))
    payee = optional(text("Account Name", "If it is not the Owner's name."))
    account = optional(text("Account Number", "Enter it as text, so that Excel keeps every digit."))
    instructions = optional(text("Payment Instructions", "Anything else that a payer needs, or an address for checks."))
    pattern = optional(
        text(
            "Invoice Number Pattern",
            f"Like ABC-{{YYYY}}{{MM}}-{{###}}, with # for the count. Blank is {USUAL_PATTERN}.",
        )
    )
    first_number = optional(whole("Lowest Invoice Number", "To carry on from a series of your own.", 1, 10**8))
    approval = optional(
        flag("Second Person Approves", "Y to have each invoice approved by someone other than its issuer.")
    )
    late_billing = optional(
        choice("Late Interest", LateBilling, "Where it is billed. Blank is the next May or December worksheet.")
    )

    @property
    def can_be_paid(self) -> bool:
        return bool(self.instructions or (self.routing and self.account))

    def faults(self) -> list[tuple[str, str]]:
        found = []
        if self.routing and not _is_routing_number(self.routing):
            found.append(
                (f"The Routing Number, {self.routing}, fails its check digit.", "Enter all nine digits, as text.")
            )
        if self.account and re.fullmatch(r"\d\.\d+e\+\d+", self.account, re.IGNORECASE):
            found.append((f"The Account Number, {self.account}, has lost digits.", "Enter it as text."))
        if self.pattern and not is_pattern(self.pattern):
            remedy = "Use one {###}, and up to 29 letters, digits, - _ . or /. {YYYY}, {YY} and {MM} give the month."
            found.append((f"The Invoice Number Pattern, {self.pattern}, cannot be used.", remedy))
        return found


def _is_routing_number(text: str) -> bool:
    digits = [int(each) for each in text if each in "0123456789"]
    return len(digits) == 9 and not sum(each * weight for each, weight in zip(digits, (3, 7, 1) * 3, strict=True)) % 10


class Facility(Record, sheet="Facilities"):
    """One row for each power plant."""

    name = key(text("Facility", "The plant's name."))
    utility = text("Responsible Utility", "Each Responsible Utility gets an invoice of its own.")
    address = optional(text("Address", "Where the plant is."))
    air_basin = optional(choice("Air Basin", AirBasin, "Emissions are billed only in the SCAQMD."))
    agreement = optional(text("Contract Reference", "The agreement's number or date, as the ISO files it."))
    order = optional(text("Purchase Order", "The payer's number, if it has given one."))
    since = changed_from("Facility Changes")


def facility_name(help: str = "As named on the Facilities sheet.") -> Column[str]:
    return text("Facility", help, names=Facility.name)


class Unit(Record, sheet="Units"):
    """One row for each unit at a Facility, RMR or not."""

    name = key(text("Unit", "The unit's name, used for no other unit in the book."))
    facility = facility_name()
    rmr = flag("RMR", "N for a unit that is not under the contract but shares the Facility.")
    type = choice("Type", UnitType, "Decides which part of Schedule C applies.")
    fuel = optional(choice("Fuel", Fuel, "Needed for a thermal unit."))
    meter = optional(text("Fuel Meter", "Needed for a thermal RMR unit. Units that share a meter give one name."))
    start = optional(day("Contract Start", "The first day under the contract, if not before the book's first year."))
    end = optional(day("Contract End", "The last day under the contract, once it is known."))
    commissioned = optional(day("Commissioned", "For a new unit: no meter readings are needed before this day."))
    retired = optional(day("Retired", "For a unit that has closed: its last day. None are needed after it."))
    since = changed_from("Unit Changes")

    @property
    def first_day(self) -> date:
        return max(self.start or date.min, self.commissioned or date.min)

    @property
    def last_day(self) -> date:
        return min(self.end or date.max, self.retired or date.max)

    def exists(self, first: date, last: date) -> bool:
        return (self.commissioned or date.min) <= last and first <= (self.retired or date.max)

    def is_contracted(self, first: date, last: date) -> bool:
        """Whether it is an RMR unit on any day from `first` to `last`."""
        return (
            self.rmr
            and self.exists(first, last)
            and (self.start or date.min) <= last
            and first <= (self.end or date.max)
        )

    def faults(self) -> list[tuple[str, str]]:
        backwards = self.last_day < self.first_day
        return [("The unit's dates end before they begin.", "Correct one of them.")] if backwards else []


def meter_name() -> Column[str]:
    return text("Fuel Meter", "As named on the Units sheet.", names=Unit.meter)


def unit_name() -> Column[str]:
    return text("Unit", "As named on the Units sheet.", names=Unit.name)
