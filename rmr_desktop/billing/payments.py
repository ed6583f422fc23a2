"""Payments, credits applied and write-offs: what has been recorded, and how a new one is shared and checked."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from rmr_desktop.book.register import Act, Event
from rmr_desktop.contract.inputs.records import Records
from rmr_desktop.contract.problems import RmrError
from rmr_desktop.formula import ZERO
from rmr_desktop.formula.render import fixed

from .bill import Bill
from .receivables import Receivable, receivable_of
from .register import Register

LEAST_QUERIED = Decimal(100)
"""An overpayment is queried if it is above this, and above a hundredth of what was owed."""
_WORDS = {Act.OFFSET: "Credit applied", Act.WRITE_OFF: "Written off", Act.WAIVE: "Late interest waived"}


@dataclass(frozen=True)
class Payment:
    """One thing that the user recorded, and can reverse. It has a part for each invoice that it bears on."""

    parts: list[Event]
    reversal: Event | None

    @property
    def first(self) -> Event:
        return self.parts[0]

    @property
    def number(self) -> int:
        return self.first.id

    @property
    def amount(self) -> Decimal:
        return (
            self.parts[-1].amount if self.first.act is Act.OFFSET else sum((each.amount for each in self.parts), ZERO)
        )

    @property
    def words(self) -> str:
        return _WORDS.get(self.first.act, "Payment received" if self.amount >= 0 else "Paid to the ISO")


def payments(register: Register) -> list[Payment]:
    groups: dict[int, list[Event]] = {}
    for event in (each for each in register.events if each.act in (Act.PAY, *_WORDS)):
        groups.setdefault(event.follows or event.id, []).append(event)
    reversals = {each.follows: each for each in register.acts(Act.REVERSE)}
    return [Payment(parts, reversals.get(number)) for number, parts in groups.items()]


def check_day(bill: Bill, day: date) -> None:
    if day < bill.submitted:
        raise RmrError(f"{bill.label} was submitted on {bill.submitted}. Give that date or a later one.")


def check_live(register: Register, bill: Bill) -> None:
    if bill.number in register.void_days:
        raise RmrError(f"{bill.label} is void. Use the invoice that was issued in its place.")


def shared_out(
    register: Register, rates: Records, wanted: Mapping[int, Decimal | None], amount: Decimal, day: date
) -> dict[int, Decimal]:
    """A payment's part for each invoice. Where none is stated: credits in full, then principal in the order given,
    then late interest. The last takes any that is left.
    """
    owed = {number: receivable_of(register, register.bill(number)) for number in wanted}
    if len({each.bill.stage for each in owed.values()}) < len(owed):
        raise RmrError("Two of those invoices are one invoice and its revision. Name only one of them.")
    parts = {number: part or ZERO for number, part in wanted.items()}
    free, way = [number for number, part in wanted.items() if part is None], -1 if amount < 0 else 1
    if not free and (stated := sum(parts.values(), ZERO)) != amount:
        raise RmrError(f"The parts come to {fixed(stated, 2)}, but the payment is {fixed(amount, 2)}.")
    claims = sorted(((n, owed[n].outstanding) for n in free), key=lambda claim: way * claim[1] >= 0)
    claims += [(n, late) for n in free if way * (late := owed[n].late_interest(rates, day) or ZERO) > 0]
    for number, claim in claims if len(wanted) > 1 else ():
        parts[number] += way * min(way * claim, max(ZERO, way * (amount - sum(parts.values(), ZERO))))
    for number in free[-1:]:
        parts[number] += amount - sum(parts.values(), ZERO)
    return {number: part for number, part in parts.items() if part or len(wanted) == 1}


def queries(register: Register, rates: Records, parts: Mapping[int, Decimal], day: date, today: date) -> Iterator[str]:
    if day > today:
        yield f"It is dated {day}, which is still to come."
    for number, part in parts.items():
        owed = receivable_of(register, register.bill(number))
        late = owed.sign * max(ZERO, owed.sign * (owed.late_interest(rates, day) or ZERO))
        balance, label = owed.outstanding + late, owed.bill.label
        how = " with late interest" if balance != owed.outstanding else ""
        if owed.sign * part > 0 and owed.sign * (part - balance) > max(LEAST_QUERIED, abs(balance) / 100):
            yield f"{fixed(part, 2)} is far above the balance of {label}, which is {fixed(balance, 2)}{how}."
        elif owed.sign * part < 0 < owed.sign * (owed.outstanding - owed.interest_received - part):
            why = (
                "A refund that goes on an invoice is paid with that"
                if owed.sign > 0
                else "A credit takes a negative amount"
            )
            yield f"{fixed(part, 2)} goes the wrong way, and would leave more owing on {label}. {why}."
        elif any((each.act, each.day, each.amount) == (Act.PAY, day, part) for each in owed.events):
            yield f"{label} already has a payment of {fixed(part, 2)} on {day}."


def check_reversal(register: Register, payment: Payment) -> None:
    """An overpayment that has been set against another invoice would go on paying that one."""
    stages = {register.bill(each.invoice).stage for each in payment.parts if each.act is Act.PAY}
    for each in payments(register):
        giver = register.bill(each.first.invoice)
        if (
            each.first.act is Act.OFFSET
            and not each.reversal
            and each.number > payment.number
            and giver.stage in stages
        ):
            raise RmrError(
                f"The credit on {giver.label} has since been applied. Reverse that first: it is number {each.number}."
            )


def offset_amount(credit: Receivable, debt: Receivable, amount: Decimal | None) -> Decimal:
    if credit.outstanding >= 0:
        raise RmrError(f"{credit.bill.label} has no credit: its balance is {fixed(credit.outstanding, 2)}.")
    if debt.outstanding <= 0:
        raise RmrError(f"Nothing is owed on {debt.bill.label}.")
    most = min(-credit.outstanding, debt.outstanding)
    if amount is not None and not 0 < amount <= most:
        raise RmrError(f"The amount must be above 0, and at most {fixed(most, 2)}.")
    return amount or most


def write_off_amount(owed: Receivable, amount: Decimal | None) -> Decimal:
    balance, label = owed.outstanding, owed.bill.label
    if owed.is_disputed:
        raise RmrError(f"{label} is in dispute. Resolve that instead: what was withheld is then written off.")
    if not balance:
        raise RmrError(f"{label} has no balance to write off.")
    if amount is not None and not 0 < amount / balance <= 1:
        raise RmrError(f"The amount must lie between 0 and the balance of {label}, {fixed(balance, 2)}.")
    return amount or balance
