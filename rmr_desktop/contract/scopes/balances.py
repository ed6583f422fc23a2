"""Figures that run through the Contract Year: each line's total, and the other balances brought forward."""

from collections.abc import Callable
from typing import TypeAlias, TypeVar

from rmr_desktop.contract import assumptions as a
from rmr_desktop.contract.inputs.sheets.opening_balances import AFFECT_LATER_BILLS, BILLED, Balance
from rmr_desktop.contract.lines import Line
from rmr_desktop.formula import ZERO, Equation, Input, Result, Term, equation

from .facility import FacilityMonth, UnitMonth
from .month import MonthScope, Reading

Holder: TypeAlias = FacilityMonth | UnitMonth
H = TypeVar("H", FacilityMonth, UnitMonth)


def carried(holder: Holder, balance: Balance) -> Reading | None:
    """Last month's closing figure, if the book has that month."""
    value = holder.sitting.balances.get((balance, holder.name))
    return None if value is None else (value, f"the end of {holder.month.plus(-1).title}")


def bring(holder: Holder, balance: Balance, find: Callable[[], Reading], closing: Callable[[], Result]) -> Reading:
    """A figure at the start of the month, unless an invoice file has supplied it. `closing` gives it at the end."""
    key, sitting = (balance, holder.name), holder.sitting
    sitting.closings[key] = closing
    if key not in sitting.brought:
        sitting.brought[key] = find()
    return sitting.brought[key]


def _find(holder: Holder, balance: Balance, needed: bool = True) -> Reading:
    if found := carried(holder, balance):
        return found
    opened = holder.opened
    if opened is None or not holder.was_contracted_before(opened):
        return ZERO, "nothing earlier in the Contract Year"
    value, source = holder.cell(balance, holder.name, opened.year, needed=needed)
    return (ZERO, f"not entered, so counted from {opened.title}") if value.is_nan() and not needed else (value, source)


def earlier(holder: H, tally: Equation[H], balance: Balance) -> Input:
    """What a year-to-date equation came to at the start of the month."""

    def reading() -> Reading:
        return bring(holder, balance, lambda: _find(holder, balance), lambda: tally(holder))

    return holder.single(f"{tally.name} brought forward", tally.unit, reading)


class Account(MonthScope):
    """One line of one unit or Facility. Settling the month posts its amount."""

    def __init__(self, holder: Holder, line: Line) -> None:
        super().__init__(holder.sitting, line.title, holder)
        self.title = holder.title
        self.holder = holder
        self.line = line
        self.amount: Result | None = None

    @property
    def is_open(self) -> bool:
        """Whether the line has been billed this year."""
        balance, name = BILLED[self.line], self.holder.name
        if self.amount is not None or any(
            (balance, name) in each for each in (self.sitting.balances, self.sitting.brought)
        ):
            return True
        row = self.records.get(balance.sheet, name, self.month.year)
        return row is not None and bool(balance.of(row))

    @property
    def brought_forward(self) -> Input:
        def reading() -> Reading:
            holder, balance, needed = self.holder, BILLED[self.line], self.line in AFFECT_LATER_BILLS
            return bring(holder, balance, lambda: _find(holder, balance, needed), lambda: line_to_date(self))

        return self.single(f"{self.line.title} brought forward", "$", reading)


def account(holder: Holder, line: Line) -> Account:
    return holder.part(Account, line)


def billed_earlier(holder: Holder, line: Line) -> Input:
    return account(holder, line).brought_forward


@equation("O.1", "Year to Date", "$", a.ROUNDING, a.YEAR_TO_DATE)
def line_to_date(line: Account) -> Term:
    """the line's amount brought forward + its amount this month"""
    return line.brought_forward if line.amount is None else line.brought_forward + line.amount
