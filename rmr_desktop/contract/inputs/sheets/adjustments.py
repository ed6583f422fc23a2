"""The sheets of occasional payments and credits."""

from enum import StrEnum

from rmr_desktop.contract.inputs.columns import (
    Record,
    choice,
    contract_year,
    if_any,
    key,
    month,
    number,
    optional,
    text,
    to_invoice,
)

from .monthly import hour_ending, hour_faults, trading_day
from .plant import facility_name, unit_name


class Service(StrEnum):
    REGULATION = "Regulation"
    REGULATION_UP = "Regulation Up"
    REGULATION_DOWN = "Regulation Down"
    SPINNING = "Spinning Reserve"
    NONSPINNING = "Nonspinning Reserve"
    REPLACEMENT = "Replacement Reserve"

    @property
    def is_regulation(self) -> bool:
        return self.startswith(Service.REGULATION)


class Market(StrEnum):
    DAY_AHEAD = "Day-Ahead"
    HOUR_AHEAD = "Hour-Ahead"
    REAL_TIME = "Real-Time"


class PreemptedAncillary(Record, sheet="Preempted Ancillary", monthly=True):
    """Hours in which a Dispatch Notice cut the Ancillary Services that a Condition 1 unit had sold."""

    unit = key(unit_name())
    day = trading_day()
    ending = hour_ending()
    service = key(choice("Service", Service, "The service that was cut."))
    market = key(choice("Market", Market, "Where it had been sold."))
    scheduled = number("Scheduled MW", "MW", "What had been sold.")
    provided = number("Provided MW", "MW", "What could be provided after the notice.")
    price = number("Buy-back Price", "$/MW", "The buy-back price or penalty that the Owner paid. 0 if neither.")
    repa = optional(number("REPA", "$/MW", "The Regulation Energy Payment Adjustment. Regulation only; 0 if none."))

    def faults(self) -> list[tuple[str, str]]:
        faults = hour_faults(self.day, self.ending)
        if self.provided > self.scheduled:
            faults.append(("Provided MW is above Scheduled MW.", "List only hours in which the service was cut."))
        if self.service.is_regulation and self.repa is None:
            faults.append(("REPA is missing for Regulation.", "Enter it, or 0 if none applies."))
        if self.repa and not self.service.is_regulation:
            faults.append((f"REPA is given for {self.service}.", "Enter it only for Regulation."))
        return faults


class EmissionReserve(Record, sheet="Emission Reserve", monthly=True):
    """Schedule P: a row for every month of the Limitation Period, entered at its start."""

    facility = key(facility_name())
    month = key(month())
    reserved = number("Reserved MWh", "MWh", "From Schedule A.", "Monthly Reserved MWh")
    reduction = if_any(number("Reduction MWh", "MWh", "By which the ISO reduced this month's reserve (item 5)."))
    carried = to_invoice(
        number("Carried Forward MWh", "MWh", "All that the ISO carries out of this month. Not for the last month.")
    )


class OutageAdjustment(Record, sheet="Outage Adjustments", monthly=True):
    """Section 8.6: the long-term outage hours actually taken, stated within 60 days of the year's end."""

    unit = key(unit_name())
    year = contract_year()
    actual = number("Actual Long-term Outage Hours", "h", "Compared with those in Unit Terms.", most=8784)
    month = month("Invoice Month", "The Billing Month whose invoice carries the credit.")

    def faults(self) -> list[tuple[str, str]]:
        if self.month.year - self.year in (0, 1):
            return []
        return [(f"Invoice Month is {self.month}.", f"Give a month of {self.year} or {self.year + 1}.")]


class OtherCharge(Record, sheet="Other Charges", monthly=True):
    """Anything else that the agreement allows, such as SO2 trading credits or Schedule P item 7."""

    unit = key(unit_name())
    month = key(month())
    description = key(text("Description", "What it is for, and under which section. It is printed on the invoice."))
    amount = number("Amount", "$", "Positive if owed to the Owner, negative if owed to the ISO.", "Charge", least=None)
