"""The billing cycle's rules: what may be issued, deemed or voided, and what each invoice bills.

Every item bills a month's current total less all that stands billed for it. So no order of corrections and
invoices can bill a dollar twice, and the Final Invoice leaves none out.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from datetime import date
from itertools import takewhile

from rmr_desktop.book.register import Act
from rmr_desktop.contract.clock import DAY, Month, long_date
from rmr_desktop.contract.inputs.numbering import label_of
from rmr_desktop.contract.inputs.records import Records
from rmr_desktop.contract.inputs.sheets.payments import PaymentsCalendar
from rmr_desktop.contract.inputs.sheets.plant import LateBilling, Owner
from rmr_desktop.contract.kinds import InvoiceKind as Kind
from rmr_desktop.contract.problems import Refused, RmrError
from rmr_desktop.contract.schedules.articles.interest import ESTIMATE_DAYS, REVISION_DAYS, due_date, periods
from rmr_desktop.formula import ZERO

from .bill import Bill, Item, Snapshot, line_changes
from .closing import months_after_the_term, units_of
from .disputes import refunds_to_credit
from .late_interest import late_items
from .ledger import void_id
from .position import Earlier, Position, Unbilled
from .receivables import receivables
from .register import Register

WORKSHEET_MONTHS = (5, 12)
WORKSHEET, SUPPLEMENTAL = "the next May or December worksheet", "a Supplemental invoice"
Current = Callable[[Month, str, Snapshot], Snapshot]
"""A month's lines for a utility on today's data, given those last billed."""


class OutOfTurn(RmrError):
    def __init__(self, month: Month, utility: str, why: str) -> None:
        super().__init__(f"Nothing was issued for {month.title}, {utility}: {why}")


def _carriers(register: Register, month: Month, utility: str) -> list[Bill]:
    """Other months' invoices whose worksheets bill this one."""
    return [bill for bill, item in register.items(utility) if item.month == month != bill.month and item.is_month]


def _check_turn(
    register: Register, month: Month, utility: str, kind: Kind, submitted: date, ended: date = date.max
) -> None:
    """`ended` is the last day of the utility's last unit."""

    def find(kind: Kind) -> Bill | None:
        return register.find(month, utility, kind)

    def refuse(why: str) -> OutOfTurn:
        return OutOfTurn(month, utility, why)

    final = register.final(utility)
    if kind is Kind.SUPPLEMENTAL and not (final and final.month == month):
        raise refuse(
            f"it must be for the month of the Final Invoice, {final.month.title if final else 'and there is none'}."
        )
    if final and kind is not Kind.SUPPLEMENTAL:
        is_covered = (month <= final.month and month >= min(register.months(utility))) or month.first > ended
        remedy = "Bill any change on a Supplemental invoice" if is_covered else "To bill this month, void that first"
        raise refuse(f"Final Invoice {final.label} has closed the agreement. {remedy}.")
    if not final and (twin := find(kind)):
        raise refuse(f"its {kind.words} invoice has already been issued, as {twin.label}. Void that to issue another.")
    needs = kind.revises or (Kind.ESTIMATED if kind is Kind.ADJUSTED else None)
    if needs and not (before := find(needs)):
        raise refuse(f"it has no {needs.words} invoice. Issue that first.")
    if needs and kind.revises and before and register.has(before, Act.DEEM):
        raise refuse(f"{before.label} has already been deemed its {kind.words} invoice.")
    if kind is Kind.REVISED_ESTIMATED and (adjusted := find(Kind.ADJUSTED)):
        raise refuse(f"it has already been adjusted, by {adjusted.label}.")
    if not kind.closes and (carriers := _carriers(register, month, utility)):
        raise refuse(f"its changes have been billed on {carriers[-1].label}. Further ones go on the next worksheet.")
    if kind is Kind.FINAL and (
        later := [each for each in register.months(utility) if month < each and each.first <= ended]
    ):
        raise refuse(f"{later[-1].title} has been invoiced, so the Final Invoice cannot be for an earlier month.")
    earlier = [
        each.submitted for each in register.live if each.utility == utility and (each.month == month or kind.closes)
    ]
    if submitted < (soonest := max([month.last + DAY, *earlier])):
        raise refuse(f"the date cannot be before {soonest}, given the month's end and its earlier invoices.")


def to_deem(register: Register, month: Month, utility: str, kind: Kind, on: date) -> Bill:
    """The invoice that may be deemed to be the revised one."""
    _check_turn(register, month, utility, kind, on)
    bill = kind.revises and register.find(month, utility, kind.revises)
    if not bill:
        raise OutOfTurn(month, utility, "only a revised invoice can be deemed.")
    return bill


def check_void(register: Register, bill: Bill) -> None:
    if bill not in register.live:
        raise RmrError(f"{bill.label} is already void.")
    if resting := [each for each in register.live if each.number > bill.number and register.builds_on(each, bill)]:
        raise RmrError(f"{bill.label} cannot be voided while {resting[-1].label} builds on it. Void that first.")


def is_closed(register: Register, month: Month, utility: str, on: date) -> bool:
    """Whether the month's own invoices are over, so that a change goes on a worksheet."""
    adjusted = register.find(month, utility, Kind.ADJUSTED)
    revised = register.find(month, utility, Kind.REVISED_ADJUSTED)
    carried = bool(_carriers(register, month, utility))
    return adjusted is not None and (bool(revised) or carried or register.has(adjusted, Act.DEEM) or adjusted.due < on)


def _has_worksheet(month: Month, kind: Kind) -> bool:
    return kind.closes or (Kind.ESTIMATED in (kind, kind.revises) and month.number in WORKSHEET_MONTHS)


def _check_voids_exported(register: Register, bill: Bill) -> None:
    """An invoice dated before a void brings that void forward, which one that has been exported cannot be."""
    for number, day in register.void_days.items():
        void = register.bill(number)
        if bill.submitted < day and void_id(number) in register.exported and register.builds_on(bill, void):
            why = f"the ledger has been exported with {void.label} voided on {day}, so the date cannot be before that."
            raise OutOfTurn(bill.month, bill.utility, why)


@dataclass(frozen=True)
class Cycle:
    register: Register
    records: Records
    current: Current

    def awaits(self, month: Month, utility: str, kind: Kind, submitted: date) -> bool:
        """False if the month has this kind already or, for a Supplemental invoice, if it would bill nothing."""
        if kind is not Kind.SUPPLEMENTAL:
            return not self.register.find(month, utility, kind)
        try:
            self.bill(self.register.next_number(None), month, utility, kind, submitted)
        except OutOfTurn:
            return False
        return True

    def bill(self, number: int, month: Month, utility: str, kind: Kind, submitted: date) -> Bill:
        register = self.register
        ended = max((unit.last_day for unit in units_of(self.records, utility)), default=date.max)
        _check_turn(register, month, utility, kind, submitted, ended)
        replaced = kind.revises and register.find(month, utility, kind.revises)
        due = replaced.due if replaced else due_date(submitted)
        own = self._item(month, utility, due, replaced)
        (owner,) = self.records.under(Owner)
        remarks: list[str] = []
        prior = self._worksheet(month, utility, kind, submitted, due, replaced) if _has_worksheet(month, kind) else []
        if owner.late_billing is LateBilling.NEXT or (
            _has_worksheet(month, kind) and owner.late_billing is not LateBilling.NEVER
        ):
            late, remarks = late_items(register, self.records, utility, submitted, replaced)
            prior += late
        if kind is Kind.SUPPLEMENTAL and not (prior or own.changes):
            raise OutOfTurn(month, utility, "no change, refund or late interest is waiting to be billed.")
        remarks[:0] = self._remarks(month, utility, kind, submitted, due, prior)
        name = label_of(number, month, owner.pattern)
        if any(each.label.casefold() == name.casefold() for each in register.bills):
            raise OutOfTurn(
                month, utility, f"the book already has an invoice {name}. Change the Invoice Number Pattern."
            )
        replaces = replaced.number if replaced else None
        bill = Bill(number, kind, utility, submitted, due, own, prior, replaces, bool(owner.waives), remarks, name)
        _check_voids_exported(register, bill)
        return self._with_position(bill, replaced)

    def _worksheet(
        self, month: Month, utility: str, kind: Kind, on: date, due: date, without: Bill | None
    ) -> list[Item]:
        items = (self._item(each, utility, due, without) for each in self._open_months(month, utility, kind, on))
        moved = [item for item in items if item.changes or item.now != item.billed]
        return [*moved, *self._refunds(utility, on, due, without)]

    def _with_position(self, bill: Bill, replaced: Bill | None) -> Bill:
        register, remarks = self.register, bill.remarks
        stand = [each for each in register.standing if each.utility == bill.utility and each is not replaced]
        adjusted = [each for each in stand if any(item.month == bill.month and item.is_month for item in each.items)]

        def is_counted(other: Bill) -> bool:
            return other.utility == bill.utility and (bill.kind.closes or other.month == bill.month)

        owed = [each for each in receivables(register, bill.submitted) if is_counted(each.bill)]
        try:
            unbilled = list(self._unbilled(bill))
        except Refused as refusal:
            unbilled, remarks = [], [*remarks, f"Earlier months were not checked for changes. {refusal.headline}"]
        position = Position(
            [Earlier(each.label, each.kind, each.submitted) for each in adjusted],
            replaced.label if replaced else "",
            sum((register.amounts_due[each.number] for each in stand if is_counted(each)), ZERO),
            sum((each.paid for each in owed), ZERO),
            sum((each.written_off for each in owed), ZERO),
            unbilled,
            [each.label for each in map(register.bill, register.void_days) if each.utility == bill.utility],
        )
        return replace(bill, position=position, remarks=remarks)

    def _unbilled(self, bill: Bill) -> Iterator[Unbilled]:
        """Of this Contract Year and the last."""
        carried = {item.month for item in bill.prior if item.is_month}
        for month in self.register.months(bill.utility):
            if bill.month.year - 1 <= month.year and month < bill.month and month not in carried:
                billed, before = self.register.billed(month, bill.utility)
                if change := sum(self.current(month, bill.utility, before).values(), ZERO) - billed:
                    yield Unbilled(month, change, next_invoice(self.register, month, bill.utility, bill.submitted))

    def _item(self, month: Month, utility: str, due: date, without: Bill | None) -> Item:
        billed, before = self.register.billed(month, utility, without)
        lines = self._own_lines(month, utility, before)
        own = (each for each in self.register.live if each.utility == utility)
        first = next((each for each in own if any(item.month == month and item.is_month for item in each.items)), None)
        now = sum(lines.values(), ZERO)
        over = periods(self.records, first.due, due) if first and now != billed else []
        shown = without.own.lines if without and without.month == month and without.kind is Kind.ESTIMATED else before
        return Item(month, billed, now, lines, line_changes(shown, lines), over)

    def _own_lines(self, month: Month, utility: str, before: Snapshot) -> Snapshot:
        """Refuses a Facility that stands billed to another utility, which would then be billed twice."""
        lines = self.current(month, utility, before)
        for other in (each for each in self.register.utilities if each != utility):
            theirs = {facility for facility, _, _ in self.register.billed(month, other)[1]}
            if twice := sorted(theirs & {facility for facility, _, _ in lines}):
                raise OutOfTurn(
                    month,
                    utility,
                    f"{twice[0]} stands billed to {other}. First void that invoice, or credit it: "
                    f"on {other}'s Adjusted invoice or, "
                    "if it has no other Facility, on a Final Invoice for its last month.",
                )
        return lines

    def _open_months(self, month: Month, utility: str, kind: Kind, on: date) -> list[Month]:
        invoiced = self.register.months(utility)
        if kind.closes:
            later = {each for each in (*invoiced, *months_after_the_term(self.records, utility)) if each > month}
            return [*(invoiced[0].through(month.plus(-1)) if invoiced else []), *sorted(later)]
        units = units_of(self.records, utility)
        unserved = [each for each in invoiced if not any(unit.is_contracted(each.first, each.last) for unit in units)]
        return [
            each
            for each in invoiced
            if each != month and (each in unserved or is_closed(self.register, each, utility, on))
        ]

    def _refunds(self, utility: str, submitted: date, due: date, without: Bill | None) -> Iterator[Item]:
        for each, _ in refunds_to_credit(self.register, without):
            if each.bill.utility == utility and each.paid_on and each.resolved_on and each.resolved_on <= submitted:
                over = periods(self.records, each.paid_on, due)
                yield Item(each.bill.month, each.refund, ZERO, periods=over, dispute=each.number)

    def _remarks(
        self, month: Month, utility: str, kind: Kind, submitted: date, due: date, prior: list[Item]
    ) -> Iterator[str]:
        register, calendar = self.register, self.records.get(PaymentsCalendar, month)
        deadlines = {Kind.ESTIMATED: month.last + DAY * ESTIMATE_DAYS, Kind.ADJUSTED: calendar and calendar.adjusted}
        if (deadline := due - DAY * REVISION_DAYS if kind.revises else deadlines.get(kind)) and submitted > deadline:
            yield f"This invoice is submitted after its deadline, {long_date(deadline)}."
        alike = [each for each in register.bills if (each.month, each.utility, each.kind) == (month, utility, kind)]
        swept = {item.month for item in prior if item.is_month and not item.billed}
        alike[:0] = [
            each
            for each in register.bills
            if each.utility == utility and each.month in swept and each.number in register.void_days
        ]
        if void := list(takewhile(lambda each: each.number in register.void_days, reversed(alike)))[::-1]:
            labels = " and ".join(each.label for each in void)
            yield f"This invoice takes the place of {labels}, now void and not to be paid."
        first = register.find(month, utility, Kind.ESTIMATED)
        if kind is Kind.ADJUSTED and first and register.is_unrevised(first):
            yield f"Estimated invoice {first.label} was not revised, and stands as the Revised Estimated invoice."
        for item in (each for each in prior if each.dispute):
            if any(each.month == item.month and each.is_month for each in prior):
                yield f"{item.month.title} has a change and, separately, the refund of dispute {item.dispute}."


def next_invoice(register: Register, month: Month, utility: str, today: date, has_lines: bool = True) -> str:
    """A month that no longer has any line can have no invoice of its own."""
    if register.final(utility):
        return SUPPLEMENTAL
    if not has_lines:
        return f"{WORKSHEET}, or the Final Invoice"
    if is_closed(register, month, utility, today):
        return WORKSHEET
    if register.find(month, utility, Kind.ADJUSTED):
        return "its Revised Adjusted invoice"
    first = register.find(month, utility, Kind.ESTIMATED)
    revisable = first and register.is_unrevised(first) and today <= first.due
    return "its Revised Estimated invoice" if revisable else "its Adjusted invoice"


def next_worksheet(register: Register, utility: str) -> str:
    return SUPPLEMENTAL if register.final(utility) else WORKSHEET
