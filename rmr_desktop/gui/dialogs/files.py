"""Previewing and saving an invoice's files."""

import atexit
import shutil
import tempfile
from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QWidget

from ... import actions
from ...billing import Invoice
from ...billing.bill import Bill
from ..messages import Message, open_outside, tell, tell_saved
from ..open_book import OpenBook
from ..preferences import Preferences

FOLDER = "Folder for the invoices"


def preview(parent: QWidget, book: OpenBook, invoice: Invoice | Bill) -> None:
    """In the system's PDF reader, from a folder that is removed when the program ends."""

    def work() -> Path:
        atexit.register(shutil.rmtree, folder := Path(tempfile.mkdtemp(prefix="rmr-preview-")), ignore_errors=True)
        if isinstance(invoice, Bill):
            return actions.reprint(path, invoice.number, folder)[0]
        return actions.save_preview(invoice, folder)

    def show(pdf: Path) -> None:
        if not open_outside(pdf):
            tell(window, f"No program to show PDF files was found. The preview is {pdf}")

    path, window = book.file, parent.owner if isinstance(parent, Message) else parent  # a dialog may be gone by then
    book.worker.run("Printing the preview", work, show)


def save_draft(parent: QWidget, book: OpenBook, preferences: Preferences, redacted: bool = False) -> None:
    invoices = book.worked.invoices if book.worked else []
    if invoices and (folder := preferences.ask_folder(parent, FOLDER)):
        book.worker.run(
            "Saving", partial(actions.save_invoices, invoices, folder, redacted), partial(tell_saved, parent)
        )


def save_issued(parent: QWidget, book: OpenBook, preferences: Preferences, bill: Bill, redacted: bool = False) -> None:
    if folder := preferences.ask_folder(parent, FOLDER):
        book.worker.run(
            "Saving", partial(actions.reprint, book.file, bill.number, folder, redacted), partial(tell_saved, parent)
        )
