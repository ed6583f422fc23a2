"""Terms that change from a month on, and names that have changed."""

from datetime import date
from enum import StrEnum

from rmr_desktop.contract.inputs.columns import Column, Record, choice, day, flag, key, number, optional, text

from .plant import Fuel, facility_name, unit_name
from .terms import Basis


def _start() -> Column[date]:
    return key(day("From", "The first day of the first Billing Month in which it holds."))


def _faults(start: date, is_clear: bool, remedy: str) -> list[tuple[str, str]]:
    if start.day != 1:
        return [(f"From is {start}, but this term holds for whole months.", "Give the first day of a month.")]
    return [] if is_clear else [("The row does not say what changes.", remedy)]


class FacilityChange(Record, sheet="Facility Changes"):
    """A Facility that passes to another Responsible Utility."""

    facility = key(facility_name())
    start = _start()
    utility = text("Responsible Utility", "The one that is invoiced from then on.")

    def faults(self) -> list[tuple[str, str]]:
        return _faults(self.start, True, "")


class UnitChange(Record, sheet="Unit Changes"):
    """A unit that goes over to another Fuel or Fuel Meter."""

    unit = key(unit_name())
    start = _start()
    fuel = optional(choice("Fuel", Fuel, "Blank if it stays as it was."))
    meter = optional(text("Fuel Meter", "Blank if it stays as it was."))

    def faults(self) -> list[tuple[str, str]]:
        return _faults(self.start, bool(self.fuel or self.meter), "Give a Fuel or a Fuel Meter.")


class LeadTimeChange(Record, sheet="Lead Time Changes"):
    """A row of Lead Times that begins, changes or ends. The unit's other rows stay as they were."""

    unit = key(unit_name())
    offline_over = key(number("Offline Over Hours", "h", "Which row."))
    start = _start()
    hours = optional(number("Lead Time Hours", "h", "From notice to synchronization."))
    outside_hours = optional(
        number("Outside Work Hours Lead Time", "h", "Only if it differs outside normal work hours.")
    )
    ends = optional(flag("Ends", "Y if the row no longer applies."))

    def faults(self) -> list[tuple[str, str]]:
        return _faults(
            self.start, (self.hours is None) == bool(self.ends), "Give either Lead Time Hours, or Y under Ends."
        )


class GasIndexChange(Record, sheet="Gas Index Changes"):
    """A gas index that begins, changes its Basis or ends. To replace one, end it and begin the other."""

    facility = key(facility_name())
    index = key(text("Index", "As named on the Fuel Prices sheet."))
    start = _start()
    basis = optional(choice("Basis", Basis, "How its prices are dated, as on Gas Indices."))
    ends = optional(flag("Ends", "Y if the index is no longer used."))

    def faults(self) -> list[tuple[str, str]]:
        return _faults(self.start, (self.basis is None) == bool(self.ends), "Give either a Basis, or Y under Ends.")


class NameOf(StrEnum):
    """Each is the heading of the columns that hold such names."""

    UNIT = "Unit"
    FACILITY = "Facility"
    UTILITY = "Responsible Utility"
    METER = "Fuel Meter"
    INDEX = "Index"


class FormerName(Record, sheet="Former Names"):
    """Renaming adds a row here, so that files with the former name still import, and invoices still tie together."""

    kind = key(choice("Name Of", NameOf, "What was renamed."))
    former = key(text("Former Name", "As older files have it."))
    name = text("Present Name", "As the book has it now.")
