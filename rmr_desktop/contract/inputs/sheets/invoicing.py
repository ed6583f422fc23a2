"""The sheets for what Schedule O leaves to the Owner: substitute equations, readings, and confidential data."""

from enum import StrEnum

from rmr_desktop.contract.assumptions import ASSUMPTIONS
from rmr_desktop.contract.clock import Month
from rmr_desktop.contract.inputs.columns import Record, choice, flag, key, month, optional, text
from rmr_desktop.contract.readings import Other

from .plant import facility_name


class Substitute(Record, sheet="Substitute Equations"):
    """Where the Owner's agreement differs from a numbered equation or assumption (Schedule O items 3(b) and 6)."""

    number = key(text("Replaces", "An equation's number, like C1-7a, or an assumption's, like A7."))
    start = key(month("From", "The first Billing Month in which it applies."))
    formula = text("Formula", "With no leading =, like [Billable MWh] + 0.25 * [Hybrid MWh].")
    reason = text("Reason", "It is printed in the transmittal letter and the Notes.")
    through = optional(month("Through", "The last Billing Month. Blank if it has no end."))
    facility = optional(facility_name("Blank if it applies to every Facility."))

    def applies(self, facility: str, month: Month) -> bool:
        return self.facility in (None, facility) and self.start <= month <= (self.through or month)


class AgreedReading(Record, sheet="Other Readings"):
    """Where the Owner's agreement follows one of the other readings, and not our assumption."""

    reading = key(choice("Reading", Other, "By its name, or only by its number, like A7(a)."))
    start = key(month("From", "The first Billing Month in which it applies."))
    clause = text("Clause", "What the Owner relies on. It is printed in the transmittal letter and the Notes.")
    through = optional(month("Through", "The last Billing Month. Blank if it has no end."))
    facility = optional(facility_name("Blank if it applies to every Facility."))

    def applies(self, facility: str | None, month: Month) -> bool:
        return self.facility in (None, facility) and self.start <= month <= (self.through or month)

    def faults(self) -> list[tuple[str, str]]:
        if self.through and self.through < self.start:
            return [("Through is before From.", "Correct one of them.")]
        if self.reading is Other.PREPAID_AT_ONCE and self.through and self.through.number != 12:
            return [("The later months would bill that year's charge a second time.", "End it in a December.")]
        if self.reading is Other.LEAP_YEAR and (self.facility or self.start.number % 3 != 1):
            return [
                (
                    "Interest is worked out by the quarter, on whole invoices.",
                    "Start it with a quarter, and name no Facility.",
                )
            ]
        return []


class Confirmed(Record, sheet="Confirmed Assumptions"):
    """Our assumptions that the Owner has found in its own agreement. The Notes then say so."""

    number = key(text("Assumption", "Its number, like A7."))
    clause = text("Clause", "Where the agreement says it.")

    def faults(self) -> list[tuple[str, str]]:
        is_known = any(each.number == self.number.upper() for each in ASSUMPTIONS)
        return (
            [] if is_known else [(f"“{self.number}” is not an assumption.", "Take the number from an invoice's Notes.")]
        )


class DataKind(StrEnum):
    HEAT_INPUT = "Heat Input"
    FUEL_PRICES = "Fuel Prices"
    FUEL_USE = "Fuel Use"
    OPERATIONS = "Hourly Data and Start-ups"
    STARTUP_TERMS = "Start-up Terms"
    MARKET_SALES = "Pre-empted Sales"
    EMISSIONS = "Emissions Data"
    UNIT_TERMS = "Unit Terms"
    COSTS = "Facility Costs and Rates"


class Confidential(Record, sheet="Confidential Data"):
    """The kinds of data that invoices flag as confidential, and that a redacted copy leaves out."""

    kind = key(choice("Kind of Data", DataKind, "Figures worked out from it are covered too, but not the lines."))
    marked = flag("Confidential", "N takes the mark off again.")
