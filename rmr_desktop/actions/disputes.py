"""Recording a dispute, its steps and its end."""

from datetime import date
from decimal import Decimal
from pathlib import Path

from rmr_desktop.billing.disputes import Dispute, disputes
from rmr_desktop.billing.payments import check_day, check_live
from rmr_desktop.book import open_book
from rmr_desktop.book.register import Act, Event
from rmr_desktop.contract.kinds import DisputeStep
from rmr_desktop.contract.problems import RmrError
from rmr_desktop.formula.render import fixed

from .register import record, register_of


def open_dispute(
    book: Path, number: int, amount: Decimal, claimed: date, reason: str, paid_on: date | None = None
) -> int:
    with open_book(book, write=True) as opened:
        register = register_of(opened)
        bill, dispute = register.bill(number), len(disputes(register)) + 1
        check_live(register, bill)
        check_day(bill, min(claimed, paid_on or claimed))
        if not 0 < amount <= (most := max(bill.own.now, register.amounts_due[number])):
            raise RmrError(f"The amount in dispute must be above 0, and at most the {fixed(most, 2)} of {bill.label}.")
        record(opened, register, Event(Act.DISPUTE, number, claimed, amount, reason, dispute))
        if paid_on:
            record(opened, register, Event(Act.PROTEST, number, paid_on, dispute=dispute))
        return dispute


def advance_dispute(
    book: Path, number: int, day: date, step: DisputeStep | None = None, refund: Decimal | None = None
) -> Dispute:
    """Record a step of Schedule K, or with `refund` the resolution, or with neither a payment under protest."""
    with open_book(book, write=True) as opened:
        register = register_of(opened)
        dispute = next((each for each in disputes(register) if each.number == number), None)
        if dispute is None or dispute.resolved_on:
            raise RmrError(f"Dispute {number} {'is already resolved' if dispute else 'is not in the book'}.")
        if day < (claimed := dispute.steps[DisputeStep.CLAIM]):
            raise RmrError(f"Dispute {number} began on {claimed}. Give that date or a later one.")
        if refund is not None and not 0 <= refund <= dispute.amount:
            raise RmrError(f"The refund must be from 0 to the {fixed(dispute.amount, 2)} in dispute.")
        if refund is not None and day < (dispute.paid_on or day):
            raise RmrError(f"It was paid under protest on {dispute.paid_on}. Give that date or a later one.")
        if refund is None and step is None and dispute.paid_on:
            raise RmrError(f"Dispute {number} was already paid under protest, on {dispute.paid_on}.")
        ending = Act.PROTEST if refund is None else Act.RESOLVE
        act = Act.STEP if step else ending
        record(opened, register, Event(act, dispute.bill.number, day, refund or Decimal(0), step or "", number))
        return disputes(register_of(opened))[number - 1]
