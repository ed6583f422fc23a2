"""Recording a dispute, its steps and its end."""

from collections.abc import Iterator
from contextlib import suppress
from datetime import date
from decimal import Decimal
from pathlib import Path
from typing import NamedTuple

from rmr_desktop.billing.bill import Bill
from rmr_desktop.billing.cycle import next_worksheet
from rmr_desktop.billing.disputes import Dispute, credited_twice, disputes
from rmr_desktop.billing.payments import check_day, check_live
from rmr_desktop.billing.receivables import Receivable, with_those_before
from rmr_desktop.billing.register import Register
from rmr_desktop.book import Book, open_book
from rmr_desktop.book.register import Act, Event
from rmr_desktop.contract.kinds import DisputeStep
from rmr_desktop.contract.problems import Refused, RmrError
from rmr_desktop.formula import ZERO
from rmr_desktop.formula.render import fixed

from .moved_months import CurrentLines
from .register import record, register_of


def open_dispute(
    book: Path, number: int, amount: Decimal, claimed: date, reason: str, paid_on: date | None = None
) -> int:
    with open_book(book, write=True) as opened:
        register = register_of(opened)
        bill, dispute = register.bill(number), len(disputes(register)) + 1
        check_live(register, bill)
        check_day(bill, claimed)
        check_day(_first_of_its_month(register, bill), paid_on or claimed)
        if not 0 < amount <= (most := max(bill.own.now, register.amounts_due[number])):
            raise RmrError(f"The amount in dispute must be above 0, and at most the {fixed(most, 2)} of {bill.label}.")
        record(opened, register, Event(Act.DISPUTE, number, claimed, amount, reason, dispute))
        if paid_on:
            record(opened, register, Event(Act.PROTEST, number, paid_on, dispute=dispute))
        return dispute


def _first_of_its_month(register: Register, bill: Bill) -> Bill:
    return next(each for each in register.bills if each.stage[:2] == bill.stage[:2])


def _dispute(register: Register, number: int, resolved: bool = False) -> Dispute:
    found = next((each for each in disputes(register) if each.number == number), None)
    if found is None:
        raise RmrError(f"Dispute {number} is not in the book.")
    if bool(found.resolved_on) != resolved:
        raise RmrError(f"Dispute {number} is {'already resolved. Reopen it first' if found.resolved_on else 'open'}.")
    return found


def _check_day(dispute: Dispute, day: date) -> None:
    if day < (claimed := dispute.steps[DisputeStep.CLAIM]):
        raise RmrError(f"Dispute {dispute.number} began on {claimed}. Give that date or a later one.")


def advance_dispute(book: Path, number: int, day: date, step: DisputeStep | None = None) -> Dispute:
    """Record a step of Schedule K, or with none a payment under protest. Recording one again corrects its day."""
    with open_book(book, write=True) as opened:
        register = register_of(opened)
        dispute = _dispute(register, number)
        if step:
            _check_day(dispute, day)
        check_day(dispute.bill if step else _first_of_its_month(register, dispute.bill), day)
        act = Act.STEP if step else Act.PROTEST
        record(opened, register, Event(act, dispute.bill.number, day, text=step or "", dispute=number))
        return _dispute(register_of(opened), number)


class Resolved(NamedTuple):
    fate: str
    """What becomes of the refund, in words."""
    warnings: list[str]


def resolve(book: Path, number: int, day: date, refund: Decimal) -> Resolved:
    """An amount that the payments show to have been paid is refunded, even if it was recorded as withheld."""
    with open_book(book, write=True) as opened:
        register = register_of(opened)
        _check_day(dispute := _dispute(register, number), day)
        if not 0 <= refund <= dispute.amount:
            raise RmrError(f"The refund must be from 0 to the {fixed(dispute.amount, 2)} in dispute.")
        if day < (dispute.paid_on or day):
            raise RmrError(f"It was paid under protest on {dispute.paid_on}. Give that date or a later one.")
        bill, owed = dispute.bill, with_those_before(register, dispute.bill, day)
        if refund and not dispute.paid_on and (paid_on := owed.day_paid(refund)):
            record(opened, register, Event(Act.PROTEST, bill.number, paid_on, dispute=number))
        record(opened, register, Event(Act.RESOLVE, bill.number, day, refund, dispute=number))
        dispute = _dispute(register := register_of(opened), number, resolved=True)
        where = f"was paid on {dispute.paid_on}, so it goes, with interest, on {next_worksheet(register, bill.utility)}"
        fate = f"The {fixed(refund, 2)} {where if dispute.paid_on else 'is written off, as it was never paid'}."
        return Resolved(fate if refund else "", list(filter(None, _doubts(opened, register, dispute, owed))))


def _doubts(book: Book, register: Register, dispute: Dispute, before: Receivable) -> Iterator[str]:
    bill, refund = dispute.bill, dispute.refund
    if refund and dispute.paid_on and refund > before.received:
        yield f"No payment of that much is recorded on {bill.label}. If it was withheld, interest is not due on it."
    if refund and dispute.paid_on and (paid := before.day_paid(refund)) and paid != dispute.paid_on:
        yield f"Its interest runs from {dispute.paid_on}, but the payments recorded show it paid on {paid}."
    if refund and not dispute.paid_on and refund > before.outstanding:
        yield f"That is more than the {fixed(before.outstanding, 2)} that was outstanding on {bill.label}."
    with suppress(Refused):
        lines = (
            CurrentLines(book)(bill.month, bill.utility, register.billed(bill.month, bill.utility)[1]) if refund else {}
        )
        yield credited_twice(dispute, sum(lines.values(), ZERO))


def reopen(book: Path, number: int, reason: str) -> None:
    """Undo a resolution, on its own day."""
    with open_book(book, write=True) as opened:
        register = register_of(opened)
        dispute = _dispute(register, number, resolved=True)
        if carrier := next(
            (bill for bill, item in register.items(dispute.bill.utility) if item.dispute == number), None
        ):
            raise RmrError(
                f"Its refund is on {carrier.label}. Void that first, or put the amount right as an Other Charge."
            )
        end = [each for each in register.acts(Act.RESOLVE) if each.dispute == number][-1]
        record(opened, register, Event(Act.REVERSE, end.invoice, end.day, text=reason, dispute=number, follows=end.id))
