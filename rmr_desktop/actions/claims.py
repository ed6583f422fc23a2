"""A reviewer's answer, in the Owner's book: it becomes disputes, with the corrections that it proposes."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from pathlib import Path
from typing import NamedTuple

from rmr_desktop.billing.bill import Bill
from rmr_desktop.billing.claim import Claim, Item, Reviewed, total_of
from rmr_desktop.billing.corrections import Correction, edit_for
from rmr_desktop.billing.disputes import disputes
from rmr_desktop.billing.receivables import with_those_before
from rmr_desktop.billing.register import Register
from rmr_desktop.billing.untrusted import compact_json
from rmr_desktop.book import Book, open_book
from rmr_desktop.book.register import Act, Event
from rmr_desktop.contract.inputs.columns import Record
from rmr_desktop.contract.inputs.records import Records
from rmr_desktop.contract.inputs.sheets import SHEETS
from rmr_desktop.contract.inputs.sheets.monthly import Hourly
from rmr_desktop.contract.problems import RmrError, count
from rmr_desktop.files import write_all
from rmr_desktop.formula import ZERO, Origin
from rmr_desktop.formula.render import fixed
from rmr_desktop.importing.values.cells import ERASE_WORD

from .issued_copies import frozen
from .register import record, register_of

LONGEST_REASON = 300


class Claimed(NamedTuple):
    """What one invoice's dispute would be."""

    bill: Bill
    items: list[Item]
    amount: Decimal
    paid_on: date | None


@dataclass(frozen=True)
class Received:
    claim: Claim
    disputes: list[Claimed]
    warnings: list[str]

    def lines(self) -> Iterator[str]:
        claim = self.claim
        yield f"From {claim.claimant}, dated {claim.dated}. It claims {fixed(claim.total, 2)} in all."
        yield f"Its fingerprint is {claim.fingerprint}. This is the file's data: compare it with the printed letter."
        for bill, items, amount, paid_on in self.disputes:
            payment = f"paid under protest {paid_on}" if paid_on else "withheld"
            yield from ("", f"{bill.label}, {bill.month.title}: {fixed(amount, 2)} in dispute, {payment}")
            yield from map(_said, items)
        if loose := [each for each in claim.disputed if not each.invoice]:
            yield from ("", "About no one invoice, and so not recorded", *map(_said, loose))
        if accepted := [each for each in claim.items if not each.is_disputed]:
            yield from ("", "Not disputed", *map(_said, accepted))
        if claim.remarks:
            yield from ("", "Comments on lines", *(f"{on}, {line}: {text}" for on, line, text in claim.remarks))
        yield from (f"\nWarning: {each}" for each in self.warnings)


def _said(item: Item) -> str:
    amount = "no amount" if item.amount is None else fixed(item.amount, 2)
    proposed = f"It proposes {count(len(item.corrections), 'correction')}." if item.corrections else ""
    comment = item.comment and f"Comment: “{item.comment}”"
    return " ".join(filter(None, (f"{item.number}. {item.title}, {amount}.", item.grounds, comment, proposed)))


def read_answer(book: Path, file: Path) -> Received:
    """What recording it would do."""
    from rmr_desktop.reviewing.answer_file import open_answer

    claim = open_answer(file)
    with open_book(book) as opened:
        return _received(opened, register_of(opened), claim)


def _received(book: Book, register: Register, claim: Claim) -> Received:
    bills = {each.label: each for each in register.bills}
    ours = {
        each.label
        for each in claim.invoices
        if each.label in bills and frozen(book, bills[each.label].number).fingerprint == each.fingerprint
    }
    if not ours:
        raise RmrError(f"This answer, to {claim.owner}, is about no invoice that this book has issued. Check the book.")
    earlier = disputes(register)
    if done := [str(each.number) for each in earlier if each.claim == claim.fingerprint]:
        raise RmrError(f"This answer is already in the book. Read it under dispute {', '.join(done)}.")
    found, warnings = [], list[str]()
    for invoice, items in claim.by_invoice():
        bill = bills.get(invoice.label.partition(" (")[0])
        if bill is None or bill not in register.live or claim.dated < bill.submitted:
            why = "void" if bill and bill not in register.live else "not an invoice that this book had issued by then"
            warnings.append(f"{invoice.label} is {why}, so the {fixed(total_of(items), 2)} claimed on it is left out.")
            continue
        amount = max(ZERO, min(total_of(items), max(bill.own.now, register.amounts_due[bill.number])))
        found.append(
            Claimed(bill, items, amount, with_those_before(register, bill).day_paid(amount) if amount else None)
        )
        warnings += _doubts(register, invoice, found[-1], invoice.label in ours)
    return Received(claim, found, warnings)


def _doubts(register: Register, invoice: Reviewed, claimed: Claimed, is_ours: bool) -> Iterator[str]:
    label, total = claimed.bill.label, total_of(claimed.items)
    if not is_ours:
        yield f"The reviewer's {label}, with the fingerprint {invoice.fingerprint}, is not the one that was issued."
    if total != claimed.amount:
        why = "in your favor" if total < 0 else "more than that invoice"
        yield f"The {fixed(abs(total), 2)} on {label} is {why}, so its dispute is for {fixed(claimed.amount, 2)}."
    for each in (each for each in disputes(register) if each.bill.number == claimed.bill.number):
        yield f"{label} already has dispute {each.number}, for {fixed(each.amount, 2)}. Check that this is another."


def record_answer(book: Path, seen: Received) -> list[int]:
    """Returns the disputes' numbers."""
    with open_book(book, write=True) as opened:
        claim, register = seen.claim, register_of(opened)
        if _received(opened, register, claim) != seen:
            raise RmrError("The book has changed since the answer was shown, and nothing was recorded. Open it again.")
        numbered = list(enumerate(seen.disputes, len(disputes(register)) + 1))
        for dispute, (bill, items, amount, paid_on) in numbered:
            claims = "; ".join(f"{each.number}, {each.title}" for each in items)
            reason = " ".join(f"From {claim.claimant}: {claims}".split())[:LONGEST_REASON]
            record(opened, register, Event(Act.DISPUTE, bill.number, claim.dated, amount, reason, dispute))
            proposed = compact_json([one.as_json() for each in items for one in each.corrections]).decode()
            remarks = (f"On {line}: {text}" for on, line, text in claim.remarks if on == bill.label)
            text = "\n".join([claim.fingerprint, proposed, *map(_said, items), *remarks])
            opened.register.add_event(Event(Act.CORRECTIONS, bill.number, claim.dated, text=text, dispute=dispute))
            if paid_on:
                record(opened, register, Event(Act.PROTEST, bill.number, paid_on, dispute=dispute))
        return [dispute for dispute, _ in numbered]


def save_corrections(book: Path, number: int, out: Path) -> list[str]:
    """The book's rows as a dispute would have them, as a workbook to import. Returns what an import cannot do."""
    from rmr_desktop.reports.inputs import inputs_workbook

    with open_book(book) as opened:
        dispute = next((each for each in disputes(register_of(opened)) if each.number == number), None)
        if dispute is None or not dispute.has_corrections:
            raise RmrError(f"The book has no dispute {number} that proposes corrections.")
        since = register_of(opened).renamings_since(dispute.bill.number)
        records = _rows_for(opened, corrections := [each.by_names(since) for each in dispute.corrections])
    edit = edit_for(records, corrections, Origin(out.name, "", 0))
    rows = [_erasing(row, records.get(type(row), *row.key)) for row in edit.added]
    kept = {(type(row), row.key) for row in rows}
    left = [
        f"{each.subject}: {'the book has no such row' if each.column else 'delete the row yourself, if you agree'}."
        for each in corrections
        if (each.sheet, each.key) not in kept
    ]
    if not rows:
        raise RmrError(" ".join([f"Dispute {number} proposes nothing that can be imported.", *left[:10]]))
    sheets = {sheet: own for sheet in SHEETS if (own := [row for row in rows if type(row) is sheet])}
    about = f"The book's rows with the corrections that dispute {number} proposes. Delete any that you do not accept."
    write_all({out: inputs_workbook(sheets, [about])})
    return list(dict.fromkeys(left))


def _rows_for(book: Book, corrections: Sequence[Correction]) -> Records:
    sheets = {each.sheet for each in corrections} - {Hourly}
    months = {each.month for each in corrections if each.sheet is Hourly and each.month}
    return Records(row for sheet in sheets for row in book.rows(sheet)).with_hours(book.hours(sorted(months)))


def _erasing(row: Record, old: Record | None) -> Record:
    pairs = zip(row.values, (old or row).values, strict=True)
    return type(row)(tuple(ERASE_WORD if now is None and was is not None else now for now, was in pairs), row.source)
