"""The sheets for getting paid: interest rates, the ISO's calendar, and co-owners."""

from rmr_desktop.contract.inputs.columns import Record, contract_year, day, key, month, number, text

from .plant import unit_name


def _percent_faults(rate: object, low: bool) -> list[tuple[str, str]]:
    return (
        [(f"The rate is {rate}% a year.", "Enter 7.5% as 7.5, in a cell that is not formatted as a percentage.")]
        if low
        else []
    )


class InterestRate(Record, sheet="Interest Rates", monthly=True):
    """FERC's quarterly rates under 18 CFR 35.19a. A quarter with no row takes its rate from Prime Rates."""

    quarter = key(month("Quarter", "Its first month, like 2025-07."))
    percent = number("Annual Percent", "%", "Like 7.5.", "Interest Rate", most=50)

    def faults(self) -> list[tuple[str, str]]:
        if self.quarter.number % 3 != 1:
            return [(f"Quarter is {self.quarter}.", "Give January, April, July or October.")]
        return _percent_faults(self.percent, 0 < self.percent < 1)


class PrimeRate(Record, sheet="Prime Rates", monthly=True):
    """The Federal Reserve's monthly average prime rate. Its series can be imported as published."""

    month = key(month())
    percent = number("Prime Rate", "%", "Like 7.5.", most=50)

    def faults(self) -> list[tuple[str, str]]:
        return _percent_faults(self.percent, self.percent < 1)


class PaymentsCalendar(Record, sheet="Payments Calendar", monthly=True):
    """From the ISO's RMR Payments Calendar."""

    month = key(month())
    adjusted = day("Adjusted Invoice Date", "By when that month's Adjusted invoice is to be submitted.")


class CoOwner(Record, sheet="Co-owners"):
    """The shares in a jointly owned unit, the Owner's own among them. They must total 100."""

    unit = key(unit_name())
    year = contract_year()
    name = key(text("Co-owner", "As it should appear on its statement."))
    percent = number("Share Percent", "%", "Like 33.34. Enter 0 for one who has left.", most=100)
