"""Recording payments, credits applied and write-offs, and reversing them."""

from collections.abc import Mapping
from datetime import date
from decimal import Decimal
from pathlib import Path
from typing import NamedTuple

from rmr_desktop.billing import payments as rules
from rmr_desktop.billing.receivables import Receivable, receivable_of
from rmr_desktop.book import Book, open_book
from rmr_desktop.book.register import Act, Event
from rmr_desktop.contract.problems import RmrError

from .register import rates_of, record, register_of


class Queried(RmrError):
    def __init__(self, queries: list[str]) -> None:
        super().__init__(" ".join([*queries, "Nothing was recorded. Check the amount and the invoice."]))
        self.queries = queries


class Recorded(NamedTuple):
    number: int
    parts: list[tuple[Decimal, Receivable]]
    """Each amount, with its invoice as that now stands."""
    queries: list[str]


def _record(book: Book, act: Act, parts: Mapping[int, Decimal], day: date, text: str) -> Recorded:
    register, first = register_of(book), None
    for number, amount in parts.items():
        rules.check_day(register.bill(number), day)
        key = record(book, register, Event(act, number, day, amount, text, follows=first))
        first = first or key
    after = register_of(book)
    return Recorded(first or 0, [(amount, receivable_of(after, after.bill(n))) for n, amount in parts.items()], [])


def pay(
    book: Path,
    invoices: Mapping[int, Decimal | None],
    amount: Decimal,
    day: date,
    note: str = "",
    corrects: int | None = None,
    strict: bool = False,
) -> Recorded:
    """`invoices` gives each one's part, or None to have it worked out. A negative amount is paid to the ISO.

    The payment that it `corrects` is reversed with it. With `strict`, one that is queried is not recorded.
    """
    with open_book(book, write=True) as opened:
        if corrects is not None:
            _reverse(opened, corrects, None, "corrected", Act.PAY)
        register, rates = register_of(opened), rates_of(opened)
        parts = rules.shared_out(register, rates, invoices, amount, day)
        if not parts:
            raise RmrError("The payment is 0. To set a credit against an invoice, apply the credit instead.")
        for number, part in parts.items():
            owed = receivable_of(register, register.bill(number))
            if part > 0 and not (owed.outstanding > 0 and owed.bill.number == number):
                rules.check_live(register, register.bill(number))
        queries = [
            f"None of it is left for {register.bill(number).label}." for number in invoices if number not in parts
        ]
        queries += rules.queries(register, rates, parts, day, date.today())
        if queries and strict:
            raise Queried(queries)
        return _record(opened, Act.PAY, parts, day, note)._replace(queries=queries)


def apply_credit(book: Path, credit: int, debt: int, day: date, amount: Decimal | None = None) -> Recorded:
    """With no amount, as much as both allow."""
    with open_book(book, write=True) as opened:
        register = register_of(opened)
        giver, taker = (receivable_of(register, register.bill(each)) for each in (credit, debt))
        amount = rules.offset_amount(giver, taker, amount)
        rules.check_day(giver.bill, day)
        if receivable_of(register.as_of(day), giver.bill).outstanding > -amount:
            raise RmrError(f"{giver.bill.label} did not yet have that credit on {day}. Give a later date.")
        return _record(opened, Act.OFFSET, {giver.bill.number: -amount, taker.bill.number: amount}, day, "")


def write_off(book: Path, number: int, day: date, reason: str, amount: Decimal | None = None) -> Recorded:
    """With no amount, the whole balance."""
    with open_book(book, write=True) as opened:
        register = register_of(opened)
        amount = rules.write_off_amount(receivable_of(register, register.bill(number)), amount)
        return _record(opened, Act.WRITE_OFF, {number: amount}, day, reason)


def waive_interest(book: Path, number: int, day: date, reason: str) -> Decimal | None:
    """All of an invoice's late interest that is not yet billed or received, now or later. Returns what had accrued."""
    with open_book(book, write=True) as opened:
        register = register_of(opened)
        owed = receivable_of(register, register.bill(number))
        if owed.is_waived or owed.amount < 0:
            why = "is already waived" if owed.is_waived else "is owed to the ISO, so the Owner cannot waive it"
            raise RmrError(f"The late interest on {owed.bill.label} {why}.")
        accrued = owed.late_interest(rates_of(opened), day)
        _record(opened, Act.WAIVE, {number: accrued or Decimal(0)}, day, reason)
        return accrued


def reverse(book: Path, number: int, reason: str, day: date | None = None) -> rules.Payment:
    """With no day, on its own."""
    with open_book(book, write=True) as opened:
        return _reverse(opened, number, day, reason)


def _reverse(book: Book, number: int, day: date | None, reason: str, act: Act | None = None) -> rules.Payment:
    register = register_of(book)
    found = next((each for each in rules.payments(register) if each.number == number), None)
    if found is None or act not in (None, found.first.act):
        raise RmrError(f"The book has no payment {number}. `rmr payments` lists them.")
    if found.reversal:
        raise RmrError(f"Payment {number} was already reversed, on {found.reversal.day}.")
    if day and day < found.first.day:
        raise RmrError(f"Payment {number} is dated {found.first.day}. Give that date or a later one.")
    rules.check_reversal(register, found)
    for part in found.parts:
        record(book, register, Event(Act.REVERSE, part.invoice, day or part.day, text=reason, follows=part.id))
    return found
