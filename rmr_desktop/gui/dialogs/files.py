"""Previewing and saving an invoice's files."""

import atexit
import shutil
import tempfile
from collections.abc import Callable, Sequence
from datetime import date
from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QWidget
from shiboken6 import isValid

from rmr_desktop import actions
from rmr_desktop.billing import Invoice
from rmr_desktop.billing.bill import Bill
from rmr_desktop.billing.disclosure import disclosure
from rmr_desktop.gui.state.open_book import OpenBook
from rmr_desktop.gui.state.preferences import Preferences
from rmr_desktop.gui.widgets.messages import Message, confirm, tell_saved

FOLDER = "Folder for the invoices"


def scratch_folder() -> Path:
    """It is removed when the program ends."""
    atexit.register(shutil.rmtree, folder := Path(tempfile.mkdtemp(prefix="rmr-preview-")), ignore_errors=True)
    return folder


def preview(parent: QWidget, book: OpenBook, invoice: Invoice | Bill) -> None:
    def work() -> Path:
        folder = scratch_folder()
        if isinstance(invoice, Bill):
            return actions.reprint(path, invoice.number, folder)[0]
        return actions.save_preview(actions.with_logo(path, [invoice])[0], folder)

    def show(pdf: Path) -> None:
        from .pdf_preview import PdfPreview

        PdfPreview(parent if isValid(parent) else window, pdf).open()

    path, window = book.file, parent.owner if isinstance(parent, Message) else parent  # a dialog may be gone by then
    book.worker.run("Printing the preview", work, show)


def disclosed(book: OpenBook, utilities: Sequence[str] = ()) -> str:
    return "\n".join(disclosure(book.records, utilities, date.today()))


def after_disclosure(parent: QWidget, book: OpenBook, utilities: Sequence[str], then: Callable[[], None]) -> None:
    """Show who has signed Schedule N before confidential data is saved."""
    if said := disclosed(book, utilities):
        confirm(parent, "Confidential data is about to be saved in full.", "Save in full", then, said)
    else:
        then()


def save_into_folder(
    parent: QWidget,
    book: OpenBook,
    preferences: Preferences,
    write: Callable[[Path], list[Path]],
    seen_by: Sequence[str] | None,
    title: str = FOLDER,
) -> None:
    """`seen_by` are the utilities that the files are for, or None if they are redacted."""

    def save() -> None:
        if folder := preferences.ask_folder(parent, title):
            book.worker.run("Saving", partial(write, folder), partial(tell_saved, parent))

    save() if seen_by is None else after_disclosure(parent, book, seen_by, save)


def save_draft(parent: QWidget, book: OpenBook, preferences: Preferences, redacted: bool = False) -> None:
    def save(worked: actions.WorkedMonth) -> None:
        def write(folder: Path) -> list[Path]:
            return actions.save_invoices(actions.with_logo(path, invoices), folder, redacted)

        path, invoices = book.file, worked.invoices
        save_into_folder(parent, book, preferences, write, None if redacted else [each.utility for each in invoices])

    book.when_worked(save)


def save_issued(parent: QWidget, book: OpenBook, preferences: Preferences, bill: Bill, redacted: bool = False) -> None:
    write = partial(actions.reprint, book.file, bill.number, redacted=redacted)
    save_into_folder(parent, book, preferences, write, None if redacted else [bill.utility])
