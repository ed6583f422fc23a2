"""An invoice's lines, in printed order."""

from enum import Enum, StrEnum


class Group(StrEnum):
    """The heading that a line falls under."""

    OPTION = "Monthly Option Payment"
    VARIABLE = "Variable Cost Payment"
    STARTUP = "Start-up Payments"
    ANCILLARY = "Ancillary Services"
    EXCESS = "Service in Excess of Contract Service Limits"
    CREDITS = "Credits and Other Charges"
    FACILITY = "Lines of the Facility"


class Line(Enum):
    """Both names are public: the code in exports and commands, the title as a heading of opening balances."""

    AVAILABILITY = "availability", "Monthly Availability Payment", Group.OPTION
    SURCHARGE = "surcharge", "Monthly Surcharge Payment", Group.OPTION
    PENALTY = "penalty", "Monthly Nonperformance Penalty", Group.OPTION
    FUEL = "fuel", "Billed Fuel Cost", Group.VARIABLE
    FUEL_IMBALANCE = "fuel_imbalance", "Fuel Imbalance Charge", Group.VARIABLE
    OTHER_FUEL = "other_fuel", "Other Fuel Related Cost", Group.VARIABLE
    EMISSIONS = "emissions", "Emissions Cost", Group.VARIABLE
    VARIABLE_OM = "variable_om", "Variable O&M Cost", Group.VARIABLE
    SCHEDULING_COORDINATOR = "scheduling_coordinator", "Scheduling Coordinator Charge", Group.VARIABLE
    ACA = "aca", "ACA Charge", Group.VARIABLE
    PREPAID_STARTUP = "prepaid_startup", "Prepaid Start-up Charge", Group.STARTUP
    STARTUP_ADJUSTMENT = "startup_adjustment", "Monthly Start-up Adjustment", Group.STARTUP
    STARTUP = "startup", "Start-up Payment", Group.STARTUP
    MOTORING = "motoring", "Motoring Charge", Group.ANCILLARY
    PREEMPTED_ENERGY = "preempted_energy", "Pre-empted Energy Payment", Group.ANCILLARY
    PREEMPTED_ANCILLARY = "preempted_ancillary", "Pre-empted Ancillary Services Payment", Group.ANCILLARY
    EXCESS_ENERGY = "excess_energy", "Excess Energy Payment", Group.EXCESS
    EXCESS_MOTORING = "excess_motoring", "Excess Motoring Payment", Group.EXCESS
    EXCESS_STARTUP = "excess_startup", "Excess Start-up Payment", Group.EXCESS
    REVENUE_CREDIT = "revenue_credit", "Revenue Credit", Group.CREDITS
    OUTAGE_ADJUSTMENT = "outage_adjustment", "Long-term Outage Adjustment", Group.CREDITS
    OTHER = "other", "Other Charges", Group.CREDITS
    EMISSION_RESERVE = "emission_reserve", "Unused Emission Reserve Payment", Group.FACILITY
    CREDIT_CARRY = "credit_carry", "Revenue Credit Carry-over", Group.FACILITY

    def __init__(self, code: str, title: str, group: Group) -> None:
        self.code = code
        self.title = title
        self.group = group


LINES = {line.code: line for line in Line}


class LedgerLine(Enum):
    """What the ledger posts to besides an invoice's lines. The codes are public too."""

    RECEIVABLE = "receivable", "Receivable"
    CASH = "cash", "Cash"
    INTEREST = "interest", "Interest on changes and refunds"
    LATE_INTEREST = "late_interest", "Interest on late payment"
    REFUND = "refund", "Dispute refund"
    WRITE_OFF = "write_off", "Written off"

    def __init__(self, code: str, title: str) -> None:
        self.code = code
        self.title = title
