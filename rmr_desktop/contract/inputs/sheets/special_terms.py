"""The sheets of terms that only some Owners have."""

from rmr_desktop.contract.inputs.columns import (
    Column,
    Record,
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
from .terms import CapitalItem


def _condition() -> Column[int]:
    return whole("Condition", "1 or 2.", 1, 2)


class ConditionChange(Record, sheet="Condition Changes"):
    """A transfer during a Contract Year. It holds to the year's end; Unit Terms gives the Condition on January 1."""

    unit = key(unit_name())
    start = key(day("From", "The first day under the new Condition."))
    condition = _condition()


class FiledCharges(Record, sheet="Filed Charges"):
    """The rounded hourly figures as filed with FERC. Where entered, they govern."""

    unit = key(unit_name())
    year = contract_year()
    condition = key(_condition())
    charge = optional(number("Hourly Availability Charge", "$/h", "Table B-1.", "Filed Hourly Availability Charge"))
    penalty_rate = optional(number("Hourly Penalty Rate", "$/h", "Table B-3.", "Filed Hourly Penalty Rate"))


class FiledCapitalCharges(Record, sheet="Filed Capital Charges"):
    """The same, for each Capital Item."""

    unit = key(unit_name())
    year = contract_year()
    project = key(text("Project", "As named on the Capital Items sheet.", names=CapitalItem.project))
    condition = key(_condition())
    charge = optional(number("Hourly Capital Item Charge", "$/h", "Table B-2.", "Filed Hourly Capital Item Charge"))
    penalty_rate = optional(
        number("Hourly Surcharge Penalty Rate", "$/h", "Table B-4.", "Filed Hourly Surcharge Penalty Rate")
    )


class GeothermalField(Record, sheet="Geothermal Fields"):
    """A row has the year's Minimum Annual Generation worked out by Equation C2-2, instead of taken from Rates."""

    facility = key(facility_name())
    year = contract_year()
    tests = number("Test Curtailment MWh", "MWh", "A: energy lost to agreed tests. 0 if none.")
    retired = number("Retirement MWh", "MWh", "B: energy lost to retired or long-unavailable units. 0 if none.")
    force_majeure = number("Force Majeure MWh", "MWh", "C: energy lost to Force Majeure Events. 0 if none.")
    autumn = optional(
        number("Field Capacity July to December", "MW", "Of the year before. Blank to work it out from the hours.")
    )
    spring = optional(number("Field Capacity January to June", "MW", "Blank to work it out from the hours."))


class LimitationPeriod(Record, sheet="Limitation Periods"):
    """Schedule P: the part of a year in which an Emission Limitation restricts a San Diego Facility."""

    facility = key(facility_name())
    year = contract_year()
    first = month("First Month")
    last = month("Last Month")

    def faults(self) -> list[tuple[str, str]]:
        if self.first.year == self.last.year == self.year and self.first <= self.last:
            return []
        return [(f"The period runs from {self.first} to {self.last}.", f"Give two months of {self.year}, in order.")]
