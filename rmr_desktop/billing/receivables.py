"""What is owed, what is late, and what falls due next."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from rmr_desktop.book.register import Act
from rmr_desktop.contract.clock import DAY, Month
from rmr_desktop.contract.inputs.records import Records
from rmr_desktop.contract.inputs.sheets.payments import PaymentsCalendar
from rmr_desktop.contract.kinds import InvoiceKind as Kind
from rmr_desktop.contract.problems import Refused
from rmr_desktop.contract.schedules.articles.interest import ESTIMATE_DAYS, REVISION_DAYS, interest_on
from rmr_desktop.formula import ZERO
from rmr_desktop.formula.render import fixed

from .bill import Bill
from .disputes import disputes
from .register import Register


def _stage(bill: Bill) -> tuple[Month, str, Kind]:
    """A payment follows an invoice through its revision or reissue."""
    return bill.month, bill.utility, bill.kind.revises or bill.kind


@dataclass(frozen=True)
class Receivable:
    bill: Bill
    """The one that stands, or the last if all are void."""
    amount: Decimal
    payments: list[tuple[date, Decimal]]
    written_off: Decimal

    @property
    def paid(self) -> Decimal:
        return sum((amount for _, amount in self.payments), ZERO)

    @property
    def outstanding(self) -> Decimal:
        """Before late interest. Negative where the Owner owes it."""
        return self.amount - self.written_off - self.paid

    def late_interest(self, records: Records, as_of: date) -> Decimal | None:
        """Each part bears interest from the due date until it was paid. None if a rate is missing."""
        sign = -1 if self.amount < 0 else 1
        owed = abs(self.amount - self.written_off)
        parts, paid = [], ZERO
        for day, amount in self.payments:  # only what a payment takes off the principal stops interest on it
            unpaid, paid = min(owed, max(ZERO, owed - paid)), paid + sign * amount
            parts.append((day, unpaid - min(owed, max(ZERO, owed - paid))))
        parts.append((as_of, min(owed, max(ZERO, owed - paid))))
        try:
            return sum((interest_on(records, sign * part, self.bill.due, day) for day, part in parts), ZERO)
        except Refused:
            return None


def receivables(register: Register, as_of: date = date.max) -> list[Receivable]:
    found = []
    for stage, last in {_stage(bill): bill for bill in register.bills}.items():
        bill = next((each for each in register.standing if _stage(each) == stage), None)
        payments = [each for each in register.acts(Act.PAY) if _stage(register.bill(each.invoice)) == stage]
        lost = [each for each in disputes(register) if _stage(each.bill) == stage and not each.paid_on]
        received = sorted((each.day, each.amount) for each in payments if each.day <= as_of)
        written_off = sum((each.refund for each in lost if each.resolved_on and each.resolved_on <= as_of), ZERO)
        if bill or received:
            amount = register.amounts_due[bill.number] if bill else ZERO
            found.append(Receivable(bill or last, amount, received, written_off if bill else ZERO))
    return found


class Deadline(NamedTuple):
    day: date
    what: str


def deadlines(
    register: Register, records: Records, months: Sequence[Month], utilities: Sequence[str], as_of: date
) -> list[Deadline]:
    """All that is still to be done, in order of date. Months before the first one invoiced were billed elsewhere."""
    found = [Deadline(*each) for dispute in disputes(register) for each in dispute.deadlines()]
    for each in receivables(register, as_of):
        if each.outstanding:
            whose = "from the ISO" if each.outstanding > 0 else "to the ISO"
            found.append(Deadline(each.bill.due, f"{each.bill.label}: {fixed(abs(each.outstanding), 2)} due {whose}"))
    closed = {each.utility for each in register.live if each.kind is Kind.FINAL}
    for utility in (each for each in utilities if each not in closed):
        invoiced = register.months(utility)
        for month in (each for each in months if not invoiced or each >= invoiced[0]):
            found += [
                Deadline(day, f"{month.title}, {utility}: {what}")
                for day, what in _of_month(register, records, month, utility, as_of)
            ]
    return sorted(found)


def _of_month(
    register: Register, records: Records, month: Month, utility: str, as_of: date
) -> Iterator[tuple[date, str]]:
    estimated, adjusted = (register.find(month, utility, kind) for kind in (Kind.ESTIMATED, Kind.ADJUSTED))
    if estimated is None:
        yield month.last + DAY * ESTIMATE_DAYS, "Estimated invoice"
    if adjusted is None and (calendar := records.get(PaymentsCalendar, month)):
        yield calendar.adjusted, "Adjusted invoice"
    last = adjusted or estimated
    if last and register.is_unrevised(last) and as_of <= last.due:
        yield last.due - DAY * REVISION_DAYS, f"Revised {last.kind.words} invoice, or deem {last.label} revised"
