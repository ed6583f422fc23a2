"""The sheets for what Schedule O leaves to the Owner: substitute equations, and confidential data."""

from enum import StrEnum

from rmr_desktop.contract.clock import Month
from rmr_desktop.contract.inputs.columns import Record, choice, flag, key, month, optional, text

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
