"""The ledger: a balanced entry for each event in the register. It reads no input, so no correction can alter one."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from rmr_desktop.book.register import Act
from rmr_desktop.contract.clock import Month
from rmr_desktop.contract.lines import LedgerLine, Line
from rmr_desktop.contract.problems import RmrError, count
from rmr_desktop.formula import ZERO
from rmr_desktop.formula.render import fixed

from .bill import Bill, Reckoning, TrueUp, amount_due, line_changes
from .disputes import disputes
from .payments import Payment, payments
from .receivables import balance_of
from .register import Register

_AGAINST = {Act.PAY: LedgerLine.CASH, Act.WRITE_OFF: LedgerLine.WRITE_OFF}


@dataclass(frozen=True)
class Posting:
    line: Line | LedgerLine
    debit: Decimal
    """Negative for a credit."""
    bill: Bill
    month: Month | None = None
    facility: str = ""
    unit: str = ""


class Entry(NamedTuple):
    id: str
    day: date
    memo: str
    postings: list[Posting]

    def owed(self, utility: str | None = None) -> Decimal:
        """What it adds to the receivable."""
        own = (each for each in self.postings if utility in (None, each.bill.utility))
        return sum((each.debit for each in own if each.line is LedgerLine.RECEIVABLE), ZERO)


def void_id(number: int) -> str:
    return f"RMR-VOID-{number}"


def ledger(register: Register) -> list[Entry]:
    """In order of date. It is refused unless it balances, and comes to the register's own balance."""
    entries = [*_of_invoices(register), *_of_disputes(register), *_of_payments(register), *_of_interest(register)]
    for entry in entries:
        if odd := sum(each.debit for each in entry.postings):
            raise RmrError(f"{entry.memo} is out of balance by {fixed(Decimal(odd), 2)}, so nothing was written.")
    if (posted := sum((each.owed() for each in entries), ZERO)) != (balance := balance_of(register)):
        raise RmrError(
            f"The ledger comes to {fixed(posted, 2)}, but the invoices to {fixed(balance, 2)}. Nothing was written."
        )
    return sorted(entries, key=lambda each: each.day)


def _pair(bill: Bill, owed: Decimal, against: LedgerLine) -> list[Posting]:
    return [Posting(LedgerLine.RECEIVABLE, owed, bill), Posting(against, -owed, bill)]


def _reversed(postings: Iterable[Posting]) -> list[Posting]:
    return [replace(each, debit=-each.debit) for each in postings]


def _of_item(register: Register, bill: Bill, true_up: TrueUp) -> Iterator[Posting]:
    item = true_up.item
    if item.dispute:  # it was credited when the dispute was resolved, and now moves to this invoice
        disputed = next(each.bill for each in disputes(register) if each.number == item.dispute)
        yield Posting(LedgerLine.RECEIVABLE, item.billed, disputed)
    elif item.late:
        yield Posting(LedgerLine.LATE_INTEREST, item.billed - item.now, bill, item.month)
    else:
        for each in line_changes(register.lines_before(bill, item.month), item.lines):
            yield Posting(each.line, each.before - each.after, bill, item.month, each.facility, each.unit)
    yield Posting(LedgerLine.INTEREST, -true_up.interest.value, bill, item.month)


def _as_billed(register: Register, bill: Bill) -> Iterator[Posting]:
    reckoning = Reckoning(bill)
    yield Posting(LedgerLine.RECEIVABLE, register.amounts_due[bill.number], bill)
    for true_up in (reckoning.own, *reckoning.prior):
        yield from _of_item(register, bill, true_up)
    yield Posting(LedgerLine.WRITE_OFF, amount_due(reckoning).value - reckoning.due.value, bill)


def _netted(postings: Iterable[Posting], bill: Bill) -> list[Posting]:
    """The receivable keeps a row for each invoice. A line that does not move has none."""
    groups = defaultdict(list)
    for each in postings:
        whose = each.bill if each.line is LedgerLine.RECEIVABLE else bill
        groups[each.line, whose.number, each.month, each.facility, each.unit].append(replace(each, bill=whose))
    sums = [replace(group[0], debit=sum((each.debit for each in group), ZERO)) for group in groups.values()]
    kept = [sums[0], *(each for each in sums[1:] if each.debit)]
    return sorted(kept, key=lambda each: each.line is not LedgerLine.RECEIVABLE)


def _of_invoices(register: Register) -> Iterator[Entry]:
    billed = {bill.number: list(_as_billed(register, bill)) for bill in register.bills}
    reasons = {each.invoice: each.text for each in register.acts(Act.VOID)}
    for bill in register.bills:
        postings = _netted([*billed[bill.number], *_reversed(billed.get(bill.replaces or 0, ()))], bill)
        instead = f", in place of {register.bill(bill.replaces).label}" if bill.replaces else ""
        memo = f"{bill.kind.words} invoice {bill.label} for {bill.month.title}{instead}"
        yield Entry(f"RMR-INV-{bill.number}", bill.submitted, memo, postings)
        if day := register.void_days.get(bill.number):
            yield Entry(void_id(bill.number), day, f"{bill.label} voided: {reasons[bill.number]}", _reversed(postings))


def _of_disputes(register: Register) -> Iterator[Entry]:
    reversals = {each.follows: each for each in register.acts(Act.REVERSE)}
    for each in (each for each in register.acts(Act.RESOLVE) if each.amount):
        was_paid = any(paid.dispute == each.dispute and paid.id < each.id for paid in register.acts(Act.PROTEST))
        line, what = (LedgerLine.REFUND, "Refund") if was_paid else (LedgerLine.WRITE_OFF, "Write-off")
        bill = register.bill(each.invoice)
        memo, postings = f"{what} under dispute {each.dispute}, over {bill.label}", _pair(bill, -each.amount, line)
        yield Entry(f"RMR-DSP-{each.id}", each.day, memo, postings)
        if reversal := reversals.get(each.id):
            memo = f"Reversal of RMR-DSP-{each.id}, on {bill.label}: {reversal.text}"
            yield Entry(f"RMR-REV-{each.id}", reversal.day, memo, _reversed(postings))


def _of_payment(register: Register, payment: Payment) -> list[Posting]:
    """Cash has one row, as it has on the bank's statement."""
    postings = [Posting(LedgerLine.RECEIVABLE, -each.amount, register.bill(each.invoice)) for each in payment.parts]
    against = _AGAINST.get(payment.first.act)
    return [Posting(against, payment.amount, postings[0].bill), *postings] if against else postings


def _of_payments(register: Register) -> Iterator[Entry]:
    for payment in (each for each in payments(register) if each.first.act is not Act.WAIVE):
        postings, first = _of_payment(register, payment), payment.first
        labels = ", ".join(register.bill(each.invoice).label for each in payment.parts)
        memo = f"{payment.words}: {labels}" + (f" ({first.text})" if first.text else "")
        kind = {Act.PAY: "PAY", Act.OFFSET: "SET", Act.WRITE_OFF: "WO"}[first.act]
        yield Entry(f"RMR-{kind}-{payment.number}", first.day, memo, postings)
        if reversal := payment.reversal:
            memo = f"Reversal of RMR-{kind}-{payment.number}, on {labels}: {reversal.text}"
            yield Entry(f"RMR-REV-{payment.number}", reversal.day, memo, _reversed(postings))


def _of_interest(register: Register) -> Iterator[Entry]:
    for each in register.acts(Act.INTEREST):
        bill = register.bill(each.invoice)
        memo = f"Late interest on {bill.label}, settled with its payment"
        yield Entry(f"RMR-INT-{each.id}", each.day, memo, _pair(bill, each.amount, LedgerLine.LATE_INTEREST))


class Selection(NamedTuple):
    """What one export holds, and what its reader should know."""

    entries: list[Entry]
    warnings: list[str]


def select(register: Register, entries: Sequence[Entry], first: date, last: date, only_new: bool) -> Selection:
    def listed(found: Sequence[Entry]) -> str:
        return ", ".join(each.id for each in found[:5]) + (f" and {len(found) - 5:,} more" if found[5:] else "")

    within = [each for each in entries if first <= each.day <= last]
    old, warnings = [each for each in within if each.id in register.exported], []
    chosen = [each for each in within if not (only_new and each.id in register.exported)]
    if old and not only_new:
        warnings.append(
            f"{listed(old)} had been exported before. Export only new entries, or they may be posted twice."
        )
    if old and only_new:
        ids = {each.id for each in old}
        files = dict.fromkeys(export.file for export in reversed(register.exports) if ids & set(export.entries))
        where = ", ".join(list(files)[:3]) + (" and earlier files" if len(files) > 3 else "")
        warnings.append(
            f"It leaves out {count(len(old), 'entry')} exported before, to {where}. Check that those were posted."
        )
    missed = []
    for each in (each for each in entries if each.id not in register.exported):
        if past := next((export for export in register.exports if export.first <= each.day <= export.last), None):
            fate = (
                "This export has it."
                if first <= each.day <= last
                else "This export does not have it: export its day, with only new entries."
            )
            warnings.append(
                f"{each.id} ({each.memo}) is dated {each.day}, in a period already exported to {past.file}. {fate}"
            )
        elif any(export.last < each.day < first for export in register.exports):
            missed.append(each)
    if missed:
        warnings.append(
            f"{listed(missed)} fell between two exports. Start from {missed[0].day}, with only new entries."
        )
    return Selection(chosen, warnings)
