"""Invoices as they would be issued, with all that should be looked at first. Approving them."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import date
from pathlib import Path

from rmr_desktop.billing import Invoice, invoices_for
from rmr_desktop.billing.approval import digest_of, standing_of, subject_of
from rmr_desktop.billing.bill import Bill
from rmr_desktop.billing.causes import explained
from rmr_desktop.billing.closing import left_behind
from rmr_desktop.billing.cycle import Cycle
from rmr_desktop.billing.disputes import credited_twice, disputes
from rmr_desktop.billing.register import Register
from rmr_desktop.book import Book, open_book
from rmr_desktop.book.damage import Damage
from rmr_desktop.book.history import Change, now, who
from rmr_desktop.book.register import Approval
from rmr_desktop.book.sharing import hazards, unsafe_folder
from rmr_desktop.contract.clock import Month, long_date
from rmr_desktop.contract.inputs.sheets.plant import Owner
from rmr_desktop.contract.kinds import InvoiceKind
from rmr_desktop.contract.problems import Problem, RmrError
from rmr_desktop.contract.settling.open_doubts import open_doubts
from rmr_desktop.contract.settling.statements import settle_through
from rmr_desktop.formula.render import fixed

from .books import sound_backup_of
from .issued_copies import by_todays_names
from .moved_months import CurrentLines, with_edition_causes
from .register import register_of

_UNPAYABLE = "The invoice does not say where to pay.", "Enter the bank's details, or Payment Instructions."
MOST_DAYS_AHEAD = 45


def utilities_chosen(utilities: Sequence[str], wanted: str | None, month: Month) -> list[str]:
    chosen = [each for each in utilities if wanted is None or each.casefold() == wanted.casefold()]
    if not chosen:
        known = f" Choose from: {', '.join(utilities)}." if utilities else ""
        whose = f" for “{wanted}”" if wanted else ""
        raise RmrError(f"{month.title} has no invoice{whose}.{known}")
    return chosen


class ChangedSinceSeen(RmrError):
    def __init__(self) -> None:
        super().__init__("Nothing was done: the book has changed since these amounts were worked out. Look again.")


@dataclass(frozen=True)
class Rehearsal:
    invoices: list[Invoice]
    doubts: list[Problem]
    """Each must be accepted. They include the warnings that the invoices print."""
    approvals: list[tuple[bool, str]]
    """For each invoice, whether this person may issue it, and why."""
    remarks: list[Problem]

    def check_seen(self, seen: "Rehearsal | None") -> None:
        """`seen` is what the user has looked at and agreed to."""
        if seen and self._essence != seen._essence:
            raise ChangedSinceSeen

    @property
    def _essence(self) -> object:
        return [(each.bill and each.bill.label, digest_of(each)) for each in self.invoices], list(map(str, self.doubts))


def rehearse(
    path: Path, book: Book, month: Month, kind: InvoiceKind, submitted: date, utility: str | None
) -> Rehearsal:
    """A utility that needs none of this kind is passed over if others do."""
    register, records, current = register_of(book), book.records(month.year), CurrentLines(book)
    for settlement in settle_through(records, month):
        current.keep(settlement)
    drafts = {each.utility: each for each in invoices_for(records, settlement)}
    chosen, (owner,) = utilities_chosen(list(drafts), utility, month), records.under(Owner)
    cycle, invoices, doubts = Cycle(register, records, current), [], [*hazards(path), *_damage(path, book)]
    chosen = [each for each in chosen if cycle.awaits(month, each, kind, submitted)] or chosen
    for number, name in enumerate(chosen, register.next_number(owner.first_number)):
        bill = _with_causes(book, register, cycle.bill(number, month, name, kind, submitted), drafts[name])
        invoices.append(replace(drafts[name], bill=bill, logo=book.logo()))
        doubts += [*drafts[name].warnings, *open_doubts(records, settlement, name)]
        doubts += _credited_twice(register, bill)
        doubts += left_behind(register, records, bill) if kind is InvoiceKind.FINAL else ()
    if (ahead := (submitted - date.today()).days) > MOST_DAYS_AHEAD:
        doubts.append(Problem("The date", f"{long_date(submitted)} is {ahead:,} days from now.", "Check the year."))
    approvals = [standing_of(each, book.register.approvals(subject_of(each)), who()) for each in invoices]
    unpayable = None if owner.can_be_paid else Problem(f"Sheet {Owner.sheet}", *_UNPAYABLE)
    return Rehearsal(
        invoices, list(dict.fromkeys(doubts)), approvals, list(filter(None, (unpayable, unsafe_folder(path))))
    )


def _credited_twice(register: Register, bill: Bill) -> Iterator[Problem]:
    """Where this invoice bills either the refund or the change."""
    for dispute in (each for each in disputes(register) if each.bill.utility == bill.utility):
        month = dispute.bill.month
        changed = [item.now for item in bill.items if item.is_month and item.month == month and item.changes]
        is_on_it = changed or any(item.dispute == dispute.number for item in bill.prior)
        now = changed[0] if changed else register.billed(month, bill.utility)[0]
        if is_on_it and (warning := credited_twice(dispute, now)):
            yield Problem(dispute.bill.label, warning)


def _damage(path: Path, book: Book) -> list[Problem]:
    """Stored files are read only for a reprint. Their damage does not touch a new invoice, and so does not stop it."""
    try:
        book.register.check()
    except Damage as damage:
        return [Problem(path.name, f"The book is damaged: {damage}.", sound_backup_of(path))]
    return []


def preview_issue(
    book: Path, month: Month, kind: InvoiceKind, submitted: date, utility: str | None = None
) -> Rehearsal:
    with open_book(book) as opened:
        return rehearse(book, opened, month, kind, submitted, utility)


def record_doubts(book: Book, rehearsal: Rehearsal, subject: str, were_ticked: bool) -> None:
    action = "doubt accepted" if were_ticked else "doubt passed over"
    book.history.add(action, (Change(subject, new=str(each)) for each in rehearsal.doubts))


def approve(
    book: Path,
    month: Month,
    kind: InvoiceKind,
    submitted: date,
    utility: str | None = None,
    seen: Rehearsal | None = None,
) -> Rehearsal:
    with open_book(book, write=True) as opened:
        found = rehearse(book, opened, month, kind, submitted, utility)
        found.check_seen(seen)
        for each in found.invoices:
            opened.register.add_approval(Approval(now(), who(), subject_of(each), digest_of(each)))
            opened.history.add("approval", [Change(subject_of(each), new=fixed(each.amount_due.value, 2))])
        record_doubts(opened, found, f"Approval for {month.title}", seen is not None)
        return found


def _with_causes(book: Book, register: Register, bill: Bill, draft: Invoice) -> Bill:
    """The changes are from the month's last invoice, but for a Revised Adjusted, whose are from what stays billed."""
    prior = (
        replace(
            item, changes=with_edition_causes(book, register, item.month, bill.utility, item.changes, bill.replaces)
        )
        for item in bill.prior
    )
    bill = replace(bill, prior=list(prior))
    earlier = [each for each in register.live if (each.month, each.utility) == (bill.month, bill.utility)]
    if bill.kind is InvoiceKind.REVISED_ADJUSTED:
        earlier = [each for each in earlier if each.number != bill.replaces]
    if not earlier or not bill.own.changes:
        return replace(bill, own=replace(bill.own, changes=[]))
    before = by_todays_names(book, earlier[-1].number)
    return replace(bill, own=replace(bill.own, changes=explained(bill.own.changes, before, draft)))
