"""The lines that an invoice can have, in the order in which it prints them."""

from enum import Enum, StrEnum


class Group(StrEnum):
    """The subtotal that a line falls under."""

    OPTION = "Monthly Option Payment"
    VARIABLE = "Variable Cost Payment"
    STARTUP = "Start-up Payments"


class Line(Enum):
    """The code is public: it is the Line column of exports, and what `rmr explain --line` takes."""

    AVAILABILITY = "availability", "Monthly Availability Payment", Group.OPTION
    SURCHARGE = "surcharge", "Monthly Surcharge Payment", Group.OPTION
    PENALTY = "penalty", "Monthly Nonperformance Penalty", Group.OPTION
    FUEL = "fuel", "Billed Fuel Cost", Group.VARIABLE
    FUEL_IMBALANCE = "fuel_imbalance", "Fuel Imbalance Charge", Group.VARIABLE
    OTHER_FUEL = "other_fuel", "Other Fuel Related Cost", Group.VARIABLE
    VARIABLE_OM = "variable_om", "Variable O&M Cost", Group.VARIABLE
    SCHEDULING_COORDINATOR = "scheduling_coordinator", "Scheduling Coordinator Charge", Group.VARIABLE
    ACA = "aca", "ACA Charge", Group.VARIABLE
    PREPAID_STARTUP = "prepaid_startup", "Prepaid Start-up Charge", Group.STARTUP
    STARTUP_ADJUSTMENT = "startup_adjustment", "Monthly Start-up Adjustment", Group.STARTUP
    STARTUP = "startup", "Start-up Payment", Group.STARTUP

    def __init__(self, code: str, title: str, group: Group) -> None:
        self.code = code
        self.title = title
        self.group = group
