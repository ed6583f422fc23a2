"""The sheets behind the yearly filing: a Cost Year's accounts, and the history that the hours do not give."""

import re
from datetime import date
from enum import StrEnum

from rmr_desktop.contract.clock import FIRST_YEAR, LAST_YEAR
from rmr_desktop.contract.inputs.columns import (
    Column,
    Record,
    choice,
    day,
    key,
    month,
    number,
    optional,
    passage,
    text,
    whole,
)

from .plant import Unit, facility_name, unit_name


class Treatment(StrEnum):
    VARIABLE = "Variable"
    FIXED_FUEL = "Fixed Fuel"
    EMISSIONS = "Emissions"
    STARTUP = "Start-up"
    POLLUTION_CONTROL = "Pollution Control"
    APPROVED = "FERC Approved"
    EXTRAORDINARY = "Extraordinary"
    RETAIL = "Retail"
    FERC_CHARGES = "FERC Annual Charges"
    DUES = "Association Dues"
    ADVERTISING = "Advertising"
    PX = "PX Administration"
    SFAS_109 = "SFAS 109"
    RECOVERED = "Recovered Elsewhere"
    EXCLUDED = "Excluded"


class Function(StrEnum):
    PRODUCTION = "Production"
    TRANSMISSION = "Transmission"
    DISTRIBUTION = "Distribution"
    GENERAL = "General and Intangible"


class Method(StrEnum):
    INITIAL_RATE = "Initial Rate"
    ACCOUNTS = "Accounts"


class Election(StrEnum):
    FLOW_THROUGH = "46(f)(1)"
    RATE_BASE = "46(f)(2)"
    NEITHER = "Neither"


def _cost_year() -> Column[int]:
    return key(
        whole(
            "Cost Year", "The year in which it ends, on June 30. It sets the next year's terms.", FIRST_YEAR, LAST_YEAR
        )
    )


class CostYear(Record, sheet="Cost Years", filing=True):
    """Schedule F: a Facility's elections and stated items for the twelve months to June 30."""

    facility = key(facility_name())
    year = _cost_year()
    method = choice(
        "Variable O&M Method", Method, "Exhibit A's rate times generation, or the balances marked Variable."
    )
    treasury = optional(
        number("Treasury Yield at First Filing", "%", "The 6-month average on 10-year bonds, like 5.25.", most=30)
    )
    base = optional(
        number("Treasury Yield at Settlement", "%", "The same, at the settlement's effective date.", most=30)
    )
    approved = optional(
        number("Approved Rate of Return", "%", "Only if FERC has set one. No yields are then needed.", most=50)
    )
    tax_rate = optional(
        number(
            "Income Tax Rate", "", "State and federal, as a fraction. Needed for Account 411.4.", most=1, exclusive=1
        )
    )
    election = optional(
        choice("ITC Election", Election, "Under the Internal Revenue Code. Needed for Accounts 255 and 411.4.")
    )
    method_why = optional(passage("Method Explanation", "How expenses were classed as variable, and why that is fair."))
    facilities = optional(
        passage("Connecting Facilities", "The transmission and distribution plant whose costs are claimed.")
    )

    def faults(self) -> list[tuple[str, str]]:
        low = [each for each in (CostYear.treasury, CostYear.base, CostYear.approved) if 0 < (each.of(self) or 0) < 0.3]
        return [(f"{each.heading} is {each.of(self)}%.", "Enter 5.25% as 5.25.") for each in low]


class CostBalance(Record, sheet="Cost Balances", filing=True):
    """Schedule F: a year's expenses and year-end balances. Split an account into rows where its parts differ."""

    facility = key(facility_name())
    year = _cost_year()
    account = key(text("Account", "The FERC account, like 501 or 408.1."))
    description = key(text("Description", "It tells apart the rows of one account."))
    amount = number(
        "Amount",
        "$",
        "Positive as Form 1 shows it, reserves and revenues too. For 411.4, if it adds to income.",
        "Balance",
        least=None,
    )
    unit = optional(
        text("Unit", "Only for a cost of one unit. Otherwise it is shared among the Facility's units.", names=Unit.name)
    )
    treatment = optional(
        choice("Treatment", Treatment, "Blank for the account's usual treatment. From Retail on, they leave it out.")
    )
    form_1 = optional(
        number("Form 1 Amount", "$", "The same for the calendar year before, for the comparison.", least=None)
    )
    explanation = optional(
        passage("Explanation", "For Accounts 105, 186, 501, 547, 555, 561 and 927, and extraordinary costs.")
    )
    function = optional(
        choice(
            "Function",
            Function,
            "For plant, depreciation, its reserve and deferred taxes. Not for Accounts 301 to 399.",
        )
    )

    def faults(self) -> list[tuple[str, str]]:
        known = re.fullmatch(r"\d{3}(\.\d+)?", self.account, re.ASCII)
        return (
            []
            if known
            else [(f"Account is “{self.account}”.", "Give its three digits, and any subaccount after a point.")]
        )


class CostYearUnit(Record, sheet="Cost Year Units", filing=True):
    """Schedule F: each unit's figures for a Cost Year. What is blank is taken from the book's hours."""

    unit = key(unit_name())
    year = _cost_year()
    generation = optional(
        number("Net Generation MWh", "MWh", "From July to June.", "Annual Net Generation", least=None)
    )
    hours = optional(number("Hours in Service", "h", "Needed only if costs are shared by service hours.", most=8784))
    initial_rate = optional(
        number("Initial Variable O&M Rate", "$/MWh", "Exhibit A. Needed under that method; 0 if none.")
    )


class DepreciationRate(Record, sheet="Depreciation Rates", filing=True):
    """Schedule F, Exhibit B. They are printed in the Information Package; the expense itself is a Cost Balance."""

    unit = key(unit_name())
    account = key(text("Plant Account", "Like 312."))
    rate = optional(number("Depreciation Rate", "%", "Like 3.5. Or give the mortality characteristics.", most=100))
    retirement = optional(day("Retirement Date", "As filed."))
    life = optional(number("Average Service Life", "years", "As filed."))
    salvage = optional(text("Salvage Value or Rate", "As filed."))
    interim = optional(number("Interim Retirements Rate", "%", "As filed.", most=100))


class UnitHistory(Record, sheet="Unit History", filing=True):
    """Monthly totals for months whose hours the book lacks. Where entered, they govern."""

    unit = key(unit_name())
    month = key(month())
    outage_hours = optional(
        number("Other Outage Hours", "h", "Equivalent full hours, without Long-term Planned Outages.", most=745)
    )
    requested = optional(number("Monthly Requested MWh", "MWh", "For Schedule P."))


class Filed(StrEnum):
    PACKAGE = "Information Package"
    IMBALANCE = "2nd Tier Imbalance"


class FilingMade(Record, sheet="Filings Made", filing=True):
    """Informational filings with FERC. The calendar counts the days for discovery, protests and review from these."""

    filed = key(choice("Filing", Filed, "Schedule F's, or the one that Schedule C requires for 2nd Tier charges."))
    on = key(day("Filed On", "The day on which it was filed."))


class PlannedOutage(Record, sheet="Planned Outages", filing=True):
    """Long-term Planned Outages: past ones, which are not Other Outage Hours, and those scheduled for next year."""

    unit = key(unit_name())
    start = key(day("First Day", "It is out from the start of this day."))
    last = day("Last Day", "And to the end of this one.")

    def covers(self, when: date) -> bool:
        return self.start <= when <= self.last

    def faults(self) -> list[tuple[str, str]]:
        return [("Last Day is before First Day.", "Correct one of them.")] if self.last < self.start else []
