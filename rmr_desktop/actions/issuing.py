"""Issuing, deeming and voiding invoices."""

import json
import sqlite3
import zlib
from collections.abc import Sequence
from contextlib import ExitStack, suppress
from dataclasses import replace
from datetime import date
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from rmr_desktop.billing import Invoice
from rmr_desktop.billing.approval import subject_of
from rmr_desktop.billing.bill import Bill
from rmr_desktop.billing.contents import Contents
from rmr_desktop.billing.cycle import check_void, to_deem
from rmr_desktop.billing.moved import Moved
from rmr_desktop.billing.payments import check_day
from rmr_desktop.book import Book, open_book
from rmr_desktop.book.backups import back_up
from rmr_desktop.book.history import Change
from rmr_desktop.book.register import Act, Event, IssuedFiles, IssuedRow
from rmr_desktop.book.sharing import conflict_copies
from rmr_desktop.contract.clock import Month
from rmr_desktop.contract.inputs.sheets.plant import Owner, Unit
from rmr_desktop.contract.kinds import InvoiceKind
from rmr_desktop.contract.problems import Problem, Refused, RmrError
from rmr_desktop.files import CannotWrite, replacing, safe_names
from rmr_desktop.formula.render import fixed
from rmr_desktop.processes import Crew

from .issued_copies import paths_of
from .moved_months import moved_in
from .printing import printers, render
from .register import record, register_of
from .rehearsal import Rehearsal, record_doubts, rehearse, utilities_chosen

if TYPE_CHECKING:
    from rmr_desktop.reports.signing import Signer


class IssuedButNotSaved(RmrError):
    def __init__(self, bills: Sequence[Bill], cause: CannotWrite) -> None:
        numbers = ", ".join(each.label for each in bills)
        again = "Then save its files again, from Billing or with rmr reprint."
        super().__init__(f"{numbers} is issued and safe in the book, but {cause} {again}")


def record_issue(book: Book, invoice: Invoice, files: IssuedFiles) -> None:
    bill = invoice.bill
    assert bill is not None
    book.register.add_invoice(IssuedRow(bill.number, json.dumps(bill.as_json()), invoice.amount_due.value), files)
    about = f"{subject_of(invoice)}: {fixed(invoice.amount_due.value, 2)}"
    book.history.add("issue", [Change(bill.label, new=about)])


class Issued(NamedTuple):
    rehearsal: Rehearsal
    paths: list[list[Path]]
    """Of each invoice."""


def issue(
    book: Path,
    month: Month,
    kind: InvoiceKind,
    submitted: date,
    folder: Path,
    utility: str | None = None,
    seen: Rehearsal | None = None,
    strict: bool = False,
    signer: "Signer | None" = None,
) -> Issued:
    """The files are written in full before the book is changed, and take their names only after.

    `seen` has the amounts and doubts that the user has agreed to. With `strict`, any doubt stops it.
    """
    paths: list[list[Path]] = []
    committed = False
    try:
        with ExitStack() as outputs:
            with open_book(book, write=True, backup="issue") as opened, printers(len(opened.rows(Unit))) as crew:
                found = rehearse(book, opened, month, kind, submitted, utility)
                found.check_seen(seen)
                _check_allowed(found, strict)
                for invoice in found.invoices:
                    _check_number_is_free(invoice, book, folder)
                    record_issue(opened, invoice, files := _files_of(invoice, submitted, crew, signer))
                    _refuse_to_replace(contents := paths_of(folder, files))
                    for path, content in contents.items():
                        outputs.enter_context(replacing(path)).write_bytes(content)
                    paths.append(list(contents))
                labels = ", ".join(each.bill.label for each in found.invoices if each.bill)
                record_doubts(opened, found, labels, seen is not None)
            committed = True
            with suppress(RmrError, sqlite3.Error):  # the invoice stands, with or without this
                back_up(book, "issue", "after")
    except CannotWrite as error:
        raise (
            IssuedButNotSaved([each.bill for each in found.invoices if each.bill], error) if committed else error
        ) from None
    return Issued(found, paths)


def _check_allowed(found: Rehearsal, strict: bool) -> None:
    states = zip(found.invoices, found.approvals, strict=True)
    remedy = "Use rmr approve, or Approve in the Issue dialog."
    stops = [Problem(subject_of(each), why, remedy) for each, (allowed, why) in states if not allowed]
    if stops := [*stops, *(found.doubts if strict else ())]:
        raise Refused("Nothing was issued", stops)


def _check_number_is_free(invoice: Invoice, book: Path, folder: Path) -> None:
    """Another copy of the book may have used it."""
    assert invoice.bill is not None
    label, start = invoice.bill.label, _file_label(invoice.bill).casefold()
    used = [each.path for each in conflict_copies(book) if invoice.bill.number in each.issued_only_there]
    for path in sorted(folder.glob("*")):
        is_alike = path.suffix.lower() in (".pdf", ".xlsx") and path.stem.casefold().partition(" ")[0] == start
        used += [path] if is_alike and not _is_another_owners(path, invoice) else []
    if used:
        raise RmrError(
            f"{used[0]} is already there, and has the number {label}, so nothing was issued. Another copy of this book "
            "may have issued it: go on in that copy, or set a higher Lowest Invoice Number. "
            "If it was never sent, move it."
        )


def _is_another_owners(path: Path, invoice: Invoice) -> bool:
    from rmr_desktop.reviewing.invoice_file import open_invoice

    try:
        return any(each.name != invoice.owner.name for each in open_invoice(path).contents.records.under(Owner))
    except RmrError:
        return False


def _file_label(bill: Bill) -> str:
    return safe_names([bill.label])[0]


def _files_of(invoice: Invoice, submitted: date, crew: Crew, signer: "Signer | None") -> IssuedFiles:
    assert invoice.bill is not None
    contents = Contents.of(replace(invoice, signer=signer.digest if signer else ""), submitted)
    name = f"{_file_label(invoice.bill)} {invoice.month} {safe_names([invoice.utility])[0]} {invoice.bill.kind.words}"
    return IssuedFiles(name, zlib.compress(contents.as_json()), *render(invoice, contents, crew, signer))


def _refuse_to_replace(contents: dict[Path, bytes]) -> None:
    if path := next((each for each in contents if each.exists()), None):
        raise RmrError(f"{path} is already there, so nothing was issued. Move it, or choose another folder.")


def deem(book: Path, month: Month, kind: InvoiceKind, on: date, utility: str | None = None) -> list[Bill]:
    with open_book(book, write=True) as opened:
        register = register_of(opened)
        chosen = utilities_chosen(
            sorted({each.utility for each in register.live if each.month == month}), utility, month
        )
        unrevised = [each for name in chosen if kind.revises and (each := register.find(month, name, kind.revises))]
        waiting = [each.utility for each in unrevised if register.is_unrevised(each)]
        bills = [to_deem(register, month, name, kind, on) for name in waiting or chosen]
        for bill in bills:
            record(opened, register, Event(Act.DEEM, bill.number, on))
        return bills


def void(book: Path, number: int, reason: str, day: date | None = None) -> Bill:
    """With no day, today."""
    with open_book(book, write=True) as opened:
        register = register_of(opened)
        check_void(register, register.bill(number))
        if day:
            check_day(register.bill(number), day)
        record(opened, register, Event(Act.VOID, number, day or date.today(), text=reason))
        return register.bill(number)


def moved(book: Path) -> list[Moved]:
    with open_book(book) as opened:
        return moved_in(opened)
