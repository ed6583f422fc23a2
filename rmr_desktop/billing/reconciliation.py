"""Earned on current data = billed + not yet billed. The three come from the settlement, the ledger and the register."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from rmr_desktop.contract.clock import Month
from rmr_desktop.contract.lines import LedgerLine, Line
from rmr_desktop.contract.problems import Refused
from rmr_desktop.formula import ZERO

from .bill import Snapshot
from .cycle import Current, next_invoice
from .ledger import ledger
from .receivables import balance_of
from .register import Register


class Earned(NamedTuple):
    month: Month
    utility: str
    earned: Decimal | None
    """None if the month cannot be worked out."""
    billed: Decimal
    unbilled: Decimal | None
    goes_on: str

    @property
    def difference(self) -> Decimal:
        return ZERO if self.earned is None or self.unbilled is None else self.earned - self.billed - self.unbilled


@dataclass(frozen=True)
class Reconciliation:
    months: list[Earned]
    others: dict[LedgerLine, Decimal]
    """What else the ledger has added to the receivable."""
    balance: Decimal
    """By the register."""

    @property
    def billed(self) -> Decimal:
        return sum((each.billed for each in self.months), ZERO)

    @property
    def receivable(self) -> Decimal:
        return sum(self.others.values(), self.billed)

    @property
    def faults(self) -> list[str]:
        """What keeps it from being complete. A month still under way, with nothing billed, does not."""
        found = [f"{e.month.title}, {e.utility}, is out by {e.difference:,.2f}." for e in self.months if e.difference]
        found += [
            f"{each.month.title}, {each.utility}, has been billed but can no longer be worked out."
            for each in self.months
            if each.earned is None and each.billed
        ]
        if self.receivable != self.balance:
            found.append(f"The receivable is out by {self.receivable - self.balance:,.2f}.")
        return found


def reconcile(
    register: Register, current: Current, months: Mapping[str, Sequence[Month]], today: date
) -> Reconciliation:
    """`months` are each utility's, apart from those that it has been billed for."""
    billed: dict[tuple[Month | None, str], Decimal] = defaultdict(Decimal)
    others: dict[LedgerLine, Decimal] = {line: ZERO for line in LedgerLine if line is not LedgerLine.RECEIVABLE}
    for each in (posting for entry in ledger(register) for posting in entry.postings):
        if isinstance(each.line, Line):
            billed[each.month, each.bill.utility] -= each.debit
        elif each.line in others:
            others[each.line] -= each.debit

    def rows() -> Iterator[Earned]:
        wanted = {(month, utility) for utility in months for month in months[utility]}
        for month, utility in sorted(wanted | {(month, utility) for month, utility in billed if month}):
            principal, lines = register.billed(month, utility)
            try:
                earned = sum((now := current(month, utility, lines)).values(), ZERO)
            except Refused:
                yield Earned(month, utility, None, billed[month, utility], None, "cannot be worked out yet")
                continue
            where = _goes_on(register, month, utility, today, now) if earned != principal else ""
            if earned or billed[month, utility] or principal:
                yield Earned(month, utility, earned, billed[month, utility], earned - principal, where)

    return Reconciliation(list(rows()), others, balance_of(register))


def _goes_on(register: Register, month: Month, utility: str, today: date, now: Snapshot) -> str:
    invoiced, final = register.months(utility), register.final(utility)
    if month in invoiced:
        return next_invoice(register, month, utility, today, any(now.values()))
    was_voided = any((each.month, each.utility) == (month, utility) for each in register.bills)
    went_to_another = {key[0] for each in register.bills if each.month == month for key in each.own.lines} & {
        key[0] for key in now
    }
    if invoiced and month < invoiced[0] and not was_voided and not went_to_another:
        return "before the book's first invoice, so perhaps billed elsewhere"
    return f"no invoice, unless Final Invoice {final.label} is voided" if final else "its Estimated invoice"
