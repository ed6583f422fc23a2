"""The other readings that a counterparty may hold. Each one's formulas stand beside the equations that it changes.

Their names are stored in books and invoices, so they never change.
"""

from enum import StrEnum


class Other(StrEnum):
    text: str

    def __new__(cls, name: str, text: str = "") -> "Other":
        member = str.__new__(cls, name)
        member._value_, member.text = name, text
        return member

    NETTED = (
        "A4(a) Negative readings are netted",
        "A month's net generation adds up every meter reading, the negative ones too.",
    )
    CONSTANT_AT_ZERO = (
        "A4(b) An idle hour has the constant term",
        "An hour at zero output has the heat input and emissions of each curve's constant term.",
    )
    DELIVERING = (
        "A6 Service Hours are only the time delivering",
        "A Service Hour is only the time in which the unit delivers under a notice, fractions included. An hour in "
        "which it delivers nothing has only its Motoring Hours.",
    )
    HYBRID_IN_FULL = "A7(a) Hybrid MWh count in full", "Counted MWh is all Billable MWh and all Hybrid MWh."
    HYBRID_NOT_AT_ALL = "A7(b) Hybrid MWh do not count", "Counted MWh is Billable MWh alone."
    CANCELLED_IS_ONE = (
        "A8(a) A cancelled Start-up counts one",
        "A Start-up that the ISO cancels counts as one toward the maximum. Its payment is still prorated.",
    )
    CANCELLED_IS_NONE = (
        "A8(b) A cancelled Start-up does not count",
        "A Start-up that the ISO cancels does not count toward the maximum. Its payment is still prorated.",
    )
    POWER_DEDUCTED = (
        "A11 Start-up power is deducted too",
        "Start-up power (Equation D-1b) is taken out of a Fuel Meter's cost, as well as Start-up fuel.",
    )
    SINGLE_DATES = (
        "A12 Gas prices are of single dates",
        "A Trading Day takes the one publication of the notes under Table C1-8. For Gas Daily and NGI that is its own, "
        "or Monday's at a weekend. For Btu Daily it is that of the last weekday before.",
    )
    BY_BILLABLE = (
        "A16 Other Fuel Cost is shared by Billable MWh",
        "The thermal RMR units bear all the Other Fuel Cost, in proportion to their Billable MWh.",
    )
    WHOLE_LABOR = "A18 Labor is not prorated", "A cancelled Start-up is paid its labor in full, and the rest prorated."
    PREPAID_AT_ONCE = (
        "A19 Prepaid Start-ups are billed at once",
        "All of the year's Prepaid Start-up Charge that has not been billed is billed in the first month.",
    )
    OPPOSITE_SIGN = (
        "A20 Equation D-2 has the opposite sign",
        "A Start-up that cost less than was prepaid is charged to the ISO, and one that cost more is credited.",
    )
    AVERAGED_FIRST = (
        "A23 Oil prices are averaged, then converted",
        "The diesel and jet prices of a barrel are averaged, and the mean converts to MMBtu as No. 2 Distillate.",
    )
    EMISSIONS_HEAT = (
        "A26 Fees are on the Table C1-16 heat input",
        "The fees on organic gases, SOx, PM and CO are charged on the Billable Share of the Table C1-16 heat input.",
    )
    AFTER_REDUCTIONS = (
        "A31 The 20% limit is after reductions",
        "The limit on the ISO's carry-forward is measured on the reserve that is left after item 5's reductions.",
    )
    WEIGHTED_BY_DAYS = (
        "A36 Outage charges are weighted by days",
        "Where the hourly charges changed during the year, each is weighted by the days for which it held.",
    )
    LEAP_YEAR = "A44 A leap year has 366 days", "In a leap year, a day bears 1/366 of a year's interest."
    STARTUP_COSTS_OUT = (
        "A51 Start-up costs come out of the AFRR",
        "Non-fuel Start-up costs are a variable cost, and so are no part of the Annual Fixed Revenue Requirement.",
    )
    INSTALLMENTS = (
        "B-7 Capital Items are paid in installments",
        "Each month a Capital Item is paid a twelfth of its annual cost times its factor, whatever the availability. "
        "A part month counts as its share of days.",
    )

    @property
    def code(self) -> str:
        return self.partition(" ")[0]

    @property
    def replaces(self) -> str:
        """The number of an assumption, or of an equation."""
        return self.code.partition("(")[0]

    def rivals(self, other: "Other") -> bool:
        """Whether the two cannot both hold. Those of A4 are about different things."""
        return other is self or self.replaces == other.replaces != "A4"
