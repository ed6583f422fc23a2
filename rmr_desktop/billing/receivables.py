"""What is owed on each invoice: its principal, its late interest, and its status."""

from collections import defaultdict
from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal
from enum import StrEnum

from rmr_desktop.book.register import Act, Event
from rmr_desktop.contract.inputs.records import Records
from rmr_desktop.contract.problems import Refused
from rmr_desktop.contract.schedules.articles.interest import interest_on
from rmr_desktop.formula import ZERO

from .bill import Bill
from .disputes import Dispute, disputes, refunds_to_credit
from .register import Register


class Status(StrEnum):
    DUE = "Due"
    OVERDUE = "Overdue"
    PART_PAID = "Part paid"
    PAID = "Paid"
    DISPUTED = "Disputed"
    REPLACED = "Replaced"
    VOID = "Void"
    CREDIT = "Credit"
    OVERPAID = "Overpaid"
    WRITTEN_OFF = "Written off"
    NOTHING = "Nothing due"
    LATER = "Not yet submitted"


@dataclass(frozen=True)
class Receivable:
    """An invoice with its revisions and reissues. Amounts owed or paid to the Owner are positive."""

    bill: Bill
    """The one that stands, or the last if all are void."""
    amount: Decimal
    events: list[Event]
    """Those that have not been reversed."""
    disputes: list[Dispute]
    interest_billed: Decimal
    """On later invoices."""

    def _sum(self, *acts: Act) -> Decimal:
        return sum((each.amount for each in self.events if each.act in acts), ZERO)

    @property
    def sign(self) -> int:
        return -1 if self.amount < 0 else 1

    @property
    def received(self) -> Decimal:
        """In cash or credits, late interest included."""
        return self._sum(Act.PAY, Act.OFFSET)

    @property
    def interest_received(self) -> Decimal:
        return self._sum(Act.INTEREST)

    @property
    def paid(self) -> Decimal:
        return self.received - self.interest_received

    @property
    def written_off(self) -> Decimal:
        return sum((each.refund for each in self.disputes if not each.paid_on), self._sum(Act.WRITE_OFF))

    @property
    def outstanding(self) -> Decimal:
        """Before late interest."""
        return self.amount - self.written_off - self.paid

    @property
    def is_settled(self) -> bool:
        return self.sign * self.outstanding <= 0

    @property
    def is_disputed(self) -> bool:
        return any(not each.resolved_on for each in self.disputes)

    @property
    def is_waived(self) -> bool:
        return any(each.act is Act.WAIVE for each in self.events)

    def day_paid(self, amount: Decimal) -> date | None:
        """When the payments left less than this amount outstanding, if they have."""
        payments = sorted((each.day, each.amount) for each in self.events if each.act in (Act.PAY, Act.OFFSET))
        left, since = self.amount - self.written_off, None
        for day, paid in payments:
            left -= paid
            since = (since or day) if left < amount else None
        return since

    def late_parts(self, as_of: date) -> list[tuple[Decimal, date]]:
        """The principal by the day on which it was paid, if that was late. What is still unpaid runs to `as_of`."""
        owed = min(abs(self.amount), max(ZERO, self.sign * (self.amount - self.written_off)))
        by_day: dict[date, Decimal] = defaultdict(Decimal)
        paid, unpaid = ZERO, owed
        for day, amount in sorted((each.day, each.amount) for each in self.events if each.act in (Act.PAY, Act.OFFSET)):
            paid += self.sign * amount
            by_day[day] += unpaid - (unpaid := min(owed, max(ZERO, owed - paid)))
        by_day[as_of] += unpaid
        return [(self.sign * part, day) for day, part in by_day.items() if part and day > self.bill.due]

    def late_interest(self, rates: Records, as_of: date) -> Decimal | None:
        """What has been neither billed, received nor waived. None if a rate is missing."""
        charged = self.interest_billed + self.interest_received
        if self.is_waived and not charged:
            return ZERO
        try:
            left = sum((interest_on(rates, part, self.bill.due, day) for part, day in self.late_parts(as_of)), -charged)
        except Refused:
            return None
        return ZERO if self.is_waived and self.sign * left > 0 else left + ZERO

    def days_overdue(self, as_of: date) -> int:
        return 0 if self.is_settled else max(0, (as_of - self.bill.due).days)

    def status(self, as_of: date) -> Status:
        if self.is_disputed:
            return Status.DISPUTED
        if self.outstanding < 0:
            return Status.CREDIT if self.amount < 0 else Status.OVERPAID
        if self.outstanding and self.amount > 0 and self.paid > 0:
            return Status.PART_PAID
        if self.outstanding:
            return Status.OVERDUE if as_of > self.bill.due else Status.DUE
        if self.paid:
            return Status.PAID
        return Status.WRITTEN_OFF if self.written_off else Status.NOTHING


_MONEY = Act.PAY, Act.OFFSET, Act.WRITE_OFF, Act.WAIVE, Act.INTEREST


def _value_days(register: Register) -> dict[int, date]:
    """A credit applied counts as paid when both sides were due, so that neither gains by when it is recorded."""
    days, offsets = {}, register.acts(Act.OFFSET)
    for given, taken in zip(offsets[::2], offsets[1::2], strict=True):
        credit = register.bill(given.invoice)
        paid = (each.day for each in register.acts(Act.PAY) if register.bill(each.invoice).stage == credit.stage)
        overpaid_on = max((day for day in paid if day <= given.day), default=given.day)
        since = credit.due if register.amounts_due[credit.number] < 0 else overpaid_on
        days[given.id] = days[taken.id] = max(since, register.bill(taken.invoice).due)
    return days


def receivables(register: Register, as_of: date = date.max, without: Bill | None = None) -> list[Receivable]:
    """Of every invoice in the register, with what had happened to it by a day. `without` has billed no interest."""
    happened = replace(register, events=[each for each in register.events if each.day <= as_of])
    undone = {each.follows for each in happened.acts(Act.REVERSE)}
    value_days = _value_days(happened)
    events, claims, standing = defaultdict(list), defaultdict(list), defaultdict(list)
    billed: dict[object, Decimal] = defaultdict(Decimal)
    for event in (each for each in happened.events if each.act in _MONEY and each.id not in undone):
        events[register.bill(event.invoice).stage].append(event._replace(day=value_days.get(event.id, event.day)))
    for dispute in disputes(happened):
        claims[dispute.bill.stage].append(dispute)
    for bill in register.standing:
        standing[bill.stage].append(bill)
        for item in bill.prior:
            if item.late and bill is not without:
                billed[register.bill(item.late.number).stage] += item.now - item.billed
    return [
        Receivable(
            (standing[stage] or [last])[-1],
            sum((register.amounts_due[each.number] for each in standing[stage]), ZERO),
            events[stage],
            claims[stage],
            billed[stage],
        )
        for stage, last in {bill.stage: bill for bill in register.bills}.items()
        if standing[stage] or events[stage] or claims[stage]
    ]


def receivable_of(register: Register, bill: Bill, as_of: date = date.max) -> Receivable:
    found = (each for each in receivables(register, as_of) if each.bill.stage == bill.stage)
    return next(found, Receivable(bill, ZERO, [], [], ZERO))


def with_those_before(register: Register, bill: Bill, as_of: date = date.max) -> Receivable:
    """An Adjusted invoice bills only a change, so a dispute over it may be about what was paid on the one before."""
    own = receivable_of(register, bill, as_of)
    earlier = [
        each
        for each in receivables(register, as_of)
        if each.bill.stage[:2] == bill.stage[:2] and each.bill.stage != bill.stage and each.bill.number < bill.number
    ]
    return replace(
        own,
        amount=sum((each.amount for each in earlier), own.amount),
        events=[event for each in (*earlier, own) for event in each.events],
        disputes=[dispute for each in (*earlier, own) for dispute in each.disputes],
    )


def balance_of(register: Register) -> Decimal:
    """All that the ISO owes, before late interest that is not yet billed."""
    refunds = sum((amount for _, amount in refunds_to_credit(register)), ZERO)
    return sum((each.outstanding for each in receivables(register)), ZERO) - refunds


def with_interest_received(register: Register, rates: Records) -> Register:
    """What is paid beyond the principal is late interest, as far as any has accrued.

    The events that say so are worked out until the ledger is exported, which records them. A later change to a payment
    or a rate then gives a further event, and alters none.
    """
    found = (each for each in receivables(register) if each.sign * each.outstanding < 0 or _has_interest(each))
    return replace(
        register, events=[*register.events, *(new for each in found for new in _taken(register, each.bill, rates))]
    )


def _has_interest(owed: Receivable) -> bool:
    return any(each.act is Act.INTEREST for each in owed.events)


def _taken(register: Register, bill: Bill, rates: Records) -> list[Event]:
    near = {each.number for each in register.bills if each.utility == bill.utility and bill.month in each.months}
    days = {each.day for each in register.events if each.invoice in near and each.act is not Act.VOID}
    days |= {register.bill(n).submitted for n in near} | {
        register.void_days[n] for n in near & register.void_days.keys()
    }
    added: list[Event] = []
    for day in sorted(days):
        owed = receivable_of(register.as_of(day), bill)
        owed = replace(owed, events=[*owed.events, *added])
        if (left := owed.late_interest(rates, day)) is not None:
            sign, had = owed.sign, owed.interest_received
            right = sign * max(ZERO, min(sign * (had - owed.outstanding), sign * (had + left)))
            added += [Event(Act.INTEREST, owed.bill.number, day, right - had)] if right != had else []
    return added
