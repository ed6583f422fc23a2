"""Each line's running total through the Contract Year."""

from ..formula import Input, Result, Term, equation
from . import assumptions as a
from .lines import Line
from .scope import MonthScope


class Account(MonthScope):
    """One line of one unit or Facility. Settling the month posts its amount."""

    def __init__(self, holder: MonthScope, line: Line) -> None:
        super().__init__(holder.sitting, line.title, holder)
        self.title = holder.title
        self.line = line
        self.amount: Result | None = None

    @property
    def is_open(self) -> bool:
        return self.amount is not None or self.balance_key(self.line.title) in self.sitting.balances

    @property
    def brought_forward(self) -> Input:
        return self.balance(self.line.title, "$", lambda: line_to_date(self).value)


def account(holder: MonthScope, line: Line) -> Account:
    return holder.part(Account, line)


def billed_earlier(holder: MonthScope, line: Line) -> Input:
    return account(holder, line).brought_forward


@equation("O.1", "Year to Date", "$", a.ROUNDING, a.YEAR_TO_DATE)
def line_to_date(line: Account) -> Term:
    """the line's amount brought forward + its amount this month"""
    return line.brought_forward if line.amount is None else line.brought_forward + line.amount
