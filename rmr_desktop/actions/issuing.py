"""Issuing, deeming, voiding and reprinting invoices, and co-owners' statements."""

import json
import zlib
from collections.abc import Sequence
from contextlib import ExitStack
from dataclasses import replace
from datetime import date
from decimal import Decimal
from pathlib import Path

from rmr_desktop.billing import Invoice, invoices_for
from rmr_desktop.billing.bill import Bill, Snapshot
from rmr_desktop.billing.causes import explained
from rmr_desktop.billing.contents import Contents
from rmr_desktop.billing.cycle import Cycle, Moved, check_void, to_deem
from rmr_desktop.billing.register import Register
from rmr_desktop.billing.shares import shares
from rmr_desktop.book import Book, open_book
from rmr_desktop.book.history import Change
from rmr_desktop.book.register import Act, Event, IssuedFiles, IssuedRow
from rmr_desktop.contract.clock import Month
from rmr_desktop.contract.inputs.sheets.payments import CoOwner
from rmr_desktop.contract.inputs.sheets.plant import Owner
from rmr_desktop.contract.kinds import InvoiceKind
from rmr_desktop.contract.problems import RmrError
from rmr_desktop.contract.settling.statements import settle_through
from rmr_desktop.files import CannotWrite, replacing, safe_names, write_all
from rmr_desktop.formula.render import fixed

from .drafts import redacted_copy, render
from .moved_months import CurrentLines, moved_in
from .register import record, register_of


class IssuedButNotSaved(RmrError):
    def __init__(self, bills: Sequence[Bill], cause: CannotWrite) -> None:
        numbers = ", ".join(each.label for each in bills)
        again = "Then save its files again, from Billing or with rmr reprint."
        super().__init__(f"{numbers} is issued and safe in the book, but {cause} {again}")


def _chosen(utilities: Sequence[str], wanted: str | None, month: Month) -> list[str]:
    chosen = [each for each in utilities if wanted is None or each.casefold() == wanted.casefold()]
    if not chosen:
        known = f" Choose from: {', '.join(utilities)}." if utilities else ""
        whose = f" for “{wanted}”" if wanted else ""
        raise RmrError(f"{month.title} has no invoice{whose}.{known}")
    return chosen


def prepare_issue(
    book: Book, month: Month, kind: InvoiceKind, submitted: date, utility: str | None = None
) -> list[Invoice]:
    """The invoices as they would be issued. A utility that has this kind already is passed over if others do not."""
    register, records, current = register_of(book), book.records(month.year), CurrentLines(book)
    for settlement in settle_through(records, month):
        current.keep(settlement)
    drafts = {each.utility: each for each in invoices_for(records, settlement)}
    chosen = _chosen(list(drafts), utility, month)
    cycle, invoices = Cycle(register, records, current), []
    for number, name in enumerate(
        [each for each in chosen if not register.find(month, each, kind)] or chosen, len(register.bills) + 1
    ):
        bill = cycle.bill(number, month, name, kind, submitted)
        invoices.append(replace(drafts[name], bill=_with_causes(book, register, bill, drafts[name])))
    return invoices


def preview_issue(
    book: Path, month: Month, kind: InvoiceKind, submitted: date, utility: str | None = None
) -> list[Invoice]:
    with open_book(book) as opened:
        return prepare_issue(opened, month, kind, submitted, utility)


def issued(book: Path, number: int) -> Invoice:
    """An issued invoice, worked out from the data that was frozen with it."""
    with open_book(book) as opened:
        return _as_issued(opened, register_of(opened).bill(number))


def _as_issued(book: Book, bill: Bill) -> Invoice:
    frozen = _frozen(book, bill.number)
    invoice = frozen.recompute()
    if invoice.amount_due.value != frozen.amount_due:
        raise RmrError(f"This version works {bill.label} out differently. Save its files to see it as it was issued.")
    return invoice


def _with_causes(book: Book, register: Register, bill: Bill, draft: Invoice) -> Bill:
    """The changes are from the month's last invoice, but for a Revised Adjusted, whose are from what stays billed."""
    earlier = [each for each in register.live if (each.month, each.utility) == (bill.month, bill.utility)]
    if bill.kind is InvoiceKind.REVISED_ADJUSTED:
        earlier = [each for each in earlier if each.number != bill.replaces]
    if not earlier or not bill.own.changes:
        return replace(bill, own=replace(bill.own, changes=[]))
    before = _frozen(book, earlier[-1].number).recompute()
    return replace(bill, own=replace(bill.own, changes=explained(bill.own.changes, before, draft)))


def _frozen(book: Book, number: int) -> Contents:
    return Contents.read(zlib.decompress(book.register.files(number).contents))


def record_issue(book: Book, invoice: Invoice, files: IssuedFiles) -> None:
    bill = invoice.bill
    assert bill is not None
    book.register.add_invoice(IssuedRow(bill.number, json.dumps(bill.as_json()), invoice.amount_due.value), files)
    about = f"{bill.kind.words} invoice for {bill.month.title}, {bill.utility}: {fixed(invoice.amount_due.value, 2)}"
    book.history.add("issue", [Change(bill.label, new=about)])


def issue(
    book: Path,
    month: Month,
    kind: InvoiceKind,
    submitted: date,
    folder: Path,
    utility: str | None = None,
    shown: Sequence[Decimal] | None = None,
) -> list[tuple[Invoice, list[Path]]]:
    """The files are written in full before the book is changed, and take their names only after.

    `shown` are the amounts that the user has seen and agreed to.
    """
    issued: list[tuple[Invoice, list[Path]]] = []
    committed = False
    try:
        with ExitStack() as outputs:
            with open_book(book, write=True, backup="issue") as opened:
                invoices = prepare_issue(opened, month, kind, submitted, utility)
                if shown is not None and list(shown) != [each.amount_due.value for each in invoices]:
                    raise RmrError("Nothing was issued: the book has changed since these amounts were worked out.")
                for invoice in invoices:
                    files = _files_of(invoice, submitted)
                    record_issue(opened, invoice, files)
                    contents = _paths(folder, files)
                    _refuse_to_replace(contents)
                    for path, content in contents.items():
                        outputs.enter_context(replacing(path)).write_bytes(content)
                    issued.append((invoice, list(contents)))
            committed = True
    except CannotWrite as error:
        raise IssuedButNotSaved([each.bill for each, _ in issued if each.bill], error) if committed else error from None
    return issued


def _files_of(invoice: Invoice, submitted: date) -> IssuedFiles:
    assert invoice.bill is not None
    contents = Contents.of(invoice, submitted)
    name = f"{invoice.bill.label} {invoice.month} {safe_names([invoice.utility])[0]} {invoice.bill.kind.words}"
    return IssuedFiles(name, zlib.compress(contents.sealed({})), *render(invoice, contents))


def _paths(folder: Path, files: IssuedFiles) -> dict[Path, bytes]:
    return {folder / f"{files.name}.pdf": files.pdf, folder / f"{files.name}.xlsx": files.workbook}


def _refuse_to_replace(contents: dict[Path, bytes]) -> None:
    if path := next((each for each in contents if each.exists()), None):
        raise RmrError(f"{path} is already there, so nothing was issued. Move it, or choose another folder.")


def deem(book: Path, month: Month, kind: InvoiceKind, on: date, utility: str | None = None) -> list[Bill]:
    with open_book(book, write=True) as opened:
        register = register_of(opened)
        chosen = _chosen(sorted({each.utility for each in register.live if each.month == month}), utility, month)
        unrevised = [each for name in chosen if kind.revises and (each := register.find(month, name, kind.revises))]
        waiting = [each.utility for each in unrevised if register.is_unrevised(each)]
        bills = [to_deem(register, month, name, kind, on) for name in waiting or chosen]
        for bill in bills:
            record(opened, register, Event(Act.DEEM, bill.number, on))
        return bills


def void(book: Path, number: int, reason: str) -> Bill:
    with open_book(book, write=True) as opened:
        register = register_of(opened)
        check_void(register, register.bill(number))
        record(opened, register, Event(Act.VOID, number, date.today(), text=reason))
        return register.bill(number)


def reprint(book: Path, number: int, folder: Path, redacted: bool = False) -> list[Path]:
    """The very bytes that were issued, or a redacted copy made from the data that was frozen with them."""
    with open_book(book) as opened:
        bill, files = register_of(opened).bill(number), opened.register.files(number)
        if redacted:
            invoice = redacted_copy(_as_issued(opened, bill))
            files = IssuedFiles(f"{files.name} redacted", b"", *render(invoice, Contents.of(invoice, bill.submitted)))
    return write_all(_paths(folder, files))


def moved(book: Path) -> list[Moved]:
    with open_book(book) as opened:
        return moved_in(opened)


def save_statements(book: Path, month: Month, folder: Path) -> list[Path]:
    """Of the month's lines as last billed, or on current data for a utility that has not been invoiced."""
    from rmr_desktop.reports.pdf.share import statement_pdf

    with open_book(book) as opened:
        register, records, current = register_of(opened), opened.records(month.year), CurrentLines(opened)
        if not any(row.year == month.year for row in records.under(CoOwner)):
            raise RmrError(f"No unit has co-owners in {month.year}. Enter their shares on sheet {CoOwner.sheet}.")
        lines: Snapshot = {}
        sources = []
        for utility in opened.utilities():
            numbers = [bill.label for bill, item in register.items(utility) if item.month == month and not item.dispute]
            own = register.billed(month, utility)[1] if numbers else current(month, utility, {}, invoiced=False)
            lines |= own
            sources += numbers or ([""] if own else [])
    draft = "" in sources
    basis = "On current data, not all of which has been invoiced." if draft else f"As billed on {', '.join(sources)}."
    found, owner = shares(records, month.year, lines), records.under(Owner)[0].name
    names = safe_names(found)
    return write_all(
        {
            folder / f"Statement {month} {name}.pdf": statement_pdf(
                owner, co_owner, month, found[co_owner], basis, draft
            )
            for co_owner, name in zip(found, names, strict=True)
        }
    )
