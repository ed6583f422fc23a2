"""Payments, disputes and deadlines."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from pathlib import Path

from rmr_desktop.billing.disputes import Dispute, disputes
from rmr_desktop.billing.receivables import Deadline, Receivable, deadlines, receivables
from rmr_desktop.billing.register import Register
from rmr_desktop.book import open_book
from rmr_desktop.book.register import Act, Event
from rmr_desktop.contract.inputs.records import Records
from rmr_desktop.contract.inputs.sheets.payments import InterestRate, PaymentsCalendar, PrimeRate
from rmr_desktop.contract.kinds import DisputeStep
from rmr_desktop.contract.problems import RmrError
from rmr_desktop.formula.render import fixed

from .register import record, register_of


@dataclass(frozen=True)
class Standing:
    """Where the billing stands on a day."""

    register: Register
    owed: list[tuple[Receivable, Decimal | None]]
    """Each with its late interest, or None where a rate is missing."""
    disputes: list[Dispute]
    deadlines: list[Deadline]


def read_register(book: Path) -> Register:
    with open_book(book) as opened:
        return register_of(opened)


def standing(book: Path, as_of: date) -> Standing:
    with open_book(book) as opened:
        register = register_of(opened)
        records = Records(row for sheet in (InterestRate, PrimeRate, PaymentsCalendar) for row in opened.rows(sheet))
        owed = [(each, each.late_interest(records, as_of)) for each in receivables(register, as_of)]
        due = deadlines(register, records, opened.metered_months(), opened.utilities(), as_of)
        return Standing(register, owed, disputes(register), due)


def _add(book: Path, number: int, act: Act, day: date, amount: Decimal, text: str, protest: date | None = None) -> int:
    """Record something about an invoice that is not void, and return how many disputes there now are."""
    with open_book(book, write=True) as opened:
        register = register_of(opened)
        bill, count = register.bill(number), len(disputes(register)) + (act is Act.DISPUTE)
        if bill not in register.live and not (act is Act.PAY and amount < 0):
            raise RmrError(f"{bill.label} is void. Use the invoice that was issued in its place.")
        if min(day, protest or day) < bill.submitted:
            raise RmrError(f"{bill.label} was submitted on {bill.submitted}. Give that date or a later one.")
        if act is Act.DISPUTE and not 0 < amount <= (most := max(bill.own.now, register.amounts_due[number])):
            raise RmrError(f"The amount in dispute must be above 0, and at most the {fixed(most, 2)} of {bill.label}.")
        record(opened, register, Event(act, number, day, amount, text, count if act is Act.DISPUTE else None))
        if protest:
            record(opened, register, Event(Act.PROTEST, number, protest, dispute=count))
        return count


def pay(book: Path, number: int, amount: Decimal, day: date, note: str = "") -> None:
    """A negative amount is money paid to the ISO, or takes back a payment entered in error."""
    _add(book, number, Act.PAY, day, amount, note)


def open_dispute(
    book: Path, number: int, amount: Decimal, claimed: date, reason: str, paid_on: date | None = None
) -> int:
    return _add(book, number, Act.DISPUTE, claimed, amount, reason, paid_on)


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
        if refund is None and step is None and dispute.paid_on:
            raise RmrError(f"Dispute {number} was already paid under protest, on {dispute.paid_on}.")
        ending = Act.PROTEST if refund is None else Act.RESOLVE
        act = Act.STEP if step else ending
        record(opened, register, Event(act, dispute.bill.number, day, refund or Decimal(0), step or "", number))
        return disputes(register_of(opened))[number - 1]
