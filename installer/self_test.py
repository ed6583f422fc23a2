"""A built window's trial of itself, which finds what the build left out: it opens a book and shows every page."""

import sys
import traceback
from pathlib import Path

from PySide6.QtCore import QEventLoop, QSettings, QTimer
from PySide6.QtWidgets import QApplication

from rmr_desktop.files import shipped
from rmr_desktop.gui.app import open_window
from rmr_desktop.gui.dialogs.pdf_preview import PdfPreview
from rmr_desktop.gui.shell.help import PAGES


def self_test(book: Path) -> int:
    """It reports in faults.txt beside the book, since on Windows the window's program can print nothing."""
    try:
        faults = _faults(book)
    except Exception as error:
        faults = [error]
    texts = (
        "".join(traceback.format_exception(each)) if isinstance(each, BaseException) else str(each) for each in faults
    )
    book.with_name("faults.txt").write_text("\n".join(texts), encoding="utf-8")
    return int(bool(faults))


def _faults(book: Path) -> list[object]:
    window = open_window(QApplication([]), QSettings(str(book.with_suffix(".ini")), QSettings.Format.IniFormat))
    faults: list[object] = [each for each in PAGES if not shipped("docs", each).exists()]
    sys.excepthook = lambda _kind, error, _trace: faults.append(error)
    window.worker.failed.connect(faults.append)

    def settle() -> None:
        QTimer.singleShot(300, (loop := QEventLoop()).quit)
        loop.exec()
        if window.worker.busy:
            settle()

    window.opening.open_book(book)
    settle()
    for page in window.pages:
        window.turn_to(page)
        settle()
    if not (window.book.worked and window.book.worked.invoices):
        faults.append("the book gave no invoice")
    if PdfPreview(window, min(book.parent.glob("*.pdf"))).grab().isNull():
        faults.append("a PDF cannot be drawn")
    if window.windowIcon().pixmap(32).isNull():
        faults.append("the icon cannot be drawn")
    window.shut_down()
    return faults
