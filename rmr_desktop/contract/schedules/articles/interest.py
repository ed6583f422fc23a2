"""Articles 8 and 9: Business Days, due dates, and interest under 18 CFR 35.19a."""

from calendar import isleap
from collections.abc import Sequence
from datetime import date
from decimal import ROUND_HALF_UP, Decimal
from functools import cache
from typing import NamedTuple

from rmr_desktop.contract import assumptions as a
from rmr_desktop.contract.clock import DAY, Month
from rmr_desktop.contract.inputs.dated import readings_in
from rmr_desktop.contract.inputs.records import Records
from rmr_desktop.contract.inputs.sheets.payments import InterestRate, PrimeRate
from rmr_desktop.contract.problems import Problem, Refused
from rmr_desktop.contract.readings import Other
from rmr_desktop.formula import ARITHMETIC, ZERO, Input, Scope, Term, equation

PAYMENT_DAYS, ESTIMATE_DAYS, REVISION_DAYS = 30, 14, 9
_FEDERAL_RESERVE = (
    *("New Year's Day", "Martin Luther King", "Washington's Birthday", "Memorial Day", "Juneteenth"),
    *("Independence Day", "Labor Day", "Columbus Day", "Veterans Day", "Thanksgiving Day", "Christmas Day"),
)


@cache
def _bank_holidays(year: int) -> set[date]:
    """The Federal Reserve keeps a Sunday holiday on Monday, but opens on the Friday before a Saturday one."""
    from holidays import country_holidays

    federal = country_holidays("US", years=year, observed=False, categories=("public", "government"), language="en_US")
    days = [day for day in federal for name in federal.get_list(day) if name.startswith(_FEDERAL_RESERVE)]
    return {day + DAY if day.weekday() == 6 else day for day in days}


def business_day(day: date, nth: int = 1) -> date:
    """The first Business Day on or after a day, or the `nth`."""
    while day.weekday() > 4 or day in _bank_holidays(day.year):
        day += DAY
    return day if nth == 1 else business_day(day + DAY, nth - 1)


def due_date(submitted: date) -> date:
    return business_day(submitted + DAY * PAYMENT_DAYS)


class Period(NamedTuple):
    """Days that bear interest within one calendar quarter, the first and last included."""

    first: date
    last: date
    percent: Decimal
    source: str
    has_366: bool = False
    """Whether its year is taken to have 366 days."""


def quarter_of(day: date) -> Month:
    return Month(day.year, day.month - (day.month - 1) % 3)


def quarter_rate(records: Records, quarter: Month) -> tuple[Decimal, str] | None:
    if entered := records.get(InterestRate, quarter):
        return entered.percent, str(entered.origin(InterestRate.percent))
    primes = [row for back in (4, 3, 2) if (row := records.get(PrimeRate, quarter.plus(-back)))]
    if len(primes) < 3:
        return None
    mean = ARITHMETIC.divide(sum((row.percent for row in primes), ZERO), 3).quantize(Decimal("0.01"), ROUND_HALF_UP)
    listed = ", ".join(f"{row.percent} for {row.month}" for row in primes)
    return mean, f"the mean of the prime rates {listed} ({primes[-1].source.table})"


def periods(records: Records, after: date, through: date) -> list[Period]:
    """The last day counts, and the first does not."""
    found, missing, day = [], [], after + DAY
    while day <= through:
        quarter = quarter_of(day)
        last = min(through, quarter.plus(2).last)
        if rate := quarter_rate(records, quarter):
            agreed = (row.reading for row in readings_in(records, None, quarter))
            found.append(Period(day, last, *rate, isleap(day.year) and Other.LEAP_YEAR in agreed))
        else:
            remedy = f"Enter it, or import the prime rates of {quarter.plus(-4)} to {quarter.plus(-2)}."
            missing.append(
                Problem(f"Sheet {InterestRate.sheet}", f"There is no rate for the quarter from {quarter}.", remedy)
            )
        day = last + DAY
    if missing:
        raise Refused("Interest cannot be worked out", missing)
    return found


class Stated(Scope):
    """A scope whose inputs are given to it, rather than read from sheets."""

    def state(self, name: str, unit: str, value: Decimal | int, source: str) -> Input:
        return Input(self, name, unit, Decimal(value), lambda _: source)


class Accrual(Stated):
    """One quarter's interest on a balance."""

    def __init__(self, title: str, opening: Term, period: Period) -> None:
        super().__init__(f"{title}, {period.first} to {period.last}")
        self.opening, self.period = opening, period
        self.rate = self.state("Interest Rate", "%", period.percent, period.source)
        self.days = self.state("Days", "", (period.last - period.first).days + 1, "the calendar")

    @property
    def other_readings(self) -> Sequence[str]:
        return [Other.LEAP_YEAR] * self.period.has_366


class Debt(Stated):
    """An amount that bears interest over some periods."""

    def __init__(self, title: str, principal: Term, over: Sequence[Period]) -> None:
        super().__init__(title)
        self.principal = principal
        self.accruals: list[Accrual] = []
        for period in over:
            self.accruals.append(Accrual(title, self.balance, period))

    @property
    def balance(self) -> Term:
        return balance(self.accruals[-1]) if self.accruals else self.principal


@equation("I.1", "Balance with Interest", "$", a.INTEREST)
def balance(accrual: Accrual) -> Term:
    """the balance before × (1 + Interest Rate / 100 × Days / 365)"""
    return accrual.opening * (1 + accrual.rate / 100 * accrual.days / 365)


@balance.otherwise(Other.LEAP_YEAR)
def _in_a_leap_year(accrual: Accrual) -> Term:
    """the balance before × (1 + Interest Rate / 100 × Days / 366)"""
    return accrual.opening * (1 + accrual.rate / 100 * accrual.days / 366)


@equation("I.2", "Interest", "$", a.INTEREST, places=2)
def interest(debt: Debt) -> Term:
    """the last Balance with Interest − the Difference"""
    return debt.balance - debt.principal


def interest_on(records: Records, amount: Decimal, after: date, through: date) -> Decimal:
    principal = Stated("").state("Principal", "$", amount, "")
    return interest(Debt("", principal, periods(records, after, through) if amount else ())).value
