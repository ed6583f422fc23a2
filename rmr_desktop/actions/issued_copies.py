"""An issued invoice again: worked out from its frozen data, reprinted, or redacted."""

import zlib
from dataclasses import replace
from pathlib import Path

from rmr_desktop.billing import Invoice
from rmr_desktop.billing.bill import Bill
from rmr_desktop.billing.contents import Contents
from rmr_desktop.book import Book, open_book
from rmr_desktop.book.damage import reading
from rmr_desktop.book.register import IssuedFiles
from rmr_desktop.contract.inputs.records import Edit
from rmr_desktop.contract.inputs.sheets.invoicing import Confidential
from rmr_desktop.contract.problems import RmrError
from rmr_desktop.files import write_all

from .drafts import redacted_copy
from .printing import render
from .register import register_of


def issued(book: Path, number: int) -> Invoice:
    """An issued invoice, worked out from the data that was frozen with it."""
    with open_book(book) as opened:
        return _as_issued(opened, register_of(opened).bill(number))


def _as_issued(book: Book, bill: Bill) -> Invoice:
    kept = frozen(book, bill.number)
    invoice = kept.recompute()
    if invoice.amount_due.value != kept.amount_due:
        raise RmrError(f"This version works {bill.label} out differently. Save its files to see it as it was issued.")
    return invoice


def frozen(book: Book, number: int) -> Contents:
    contents = book.register.files(number).contents
    with reading(f"the data of invoice {number}"):
        if not (found := Contents.read(zlib.decompress(contents))).is_intact:
            raise ValueError
    return found


def by_todays_names(book: Book, number: int) -> Invoice:
    return frozen(book, number).renamed(register_of(book).renamings_since(number)).recompute()


def paths_of(folder: Path, files: IssuedFiles) -> dict[Path, bytes]:
    return {folder / f"{files.name}.pdf": files.pdf, folder / f"{files.name}.xlsx": files.workbook}


def reprint(book: Path, number: int, folder: Path, redacted: bool = False) -> list[Path]:
    """The very bytes that were issued, or a copy without what was marked confidential then or is now."""
    with open_book(book) as opened:
        bill, files = register_of(opened).bill(number), opened.register.files(number)
        if redacted:
            invoice = _as_issued(opened, bill)
            marked_now = tuple(row for row in opened.rows(Confidential) if Confidential.marked.of(row))
            invoice = redacted_copy(
                replace(invoice, records=invoice.records.edited(Edit(added=marked_now)), logo=opened.logo())
            )
            files = IssuedFiles(f"{files.name} redacted", b"", *render(invoice, Contents.of(invoice, bill.submitted)))
    return write_all(paths_of(folder, files))
