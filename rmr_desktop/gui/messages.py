"""Labels and dialogs. Qt would take text that looks like HTML as HTML, so all of these say it is plain."""

import traceback
from contextlib import suppress

from platformdirs import user_log_path
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QLabel, QPlainTextEdit, QVBoxLayout, QWidget

from ..contract.problems import Refused, RmrError


def label(text: str = "", points: int = 0, bold: bool = False) -> QLabel:
    """A plain label, `points` larger than usual."""
    widget = QLabel(text, wordWrap=True, textFormat=Qt.TextFormat.PlainText)
    font = widget.font()
    font.setPointSizeF(font.pointSizeF() + points)
    font.setBold(bold)
    widget.setFont(font)
    return widget


class Message(QDialog):
    """A headline, details that can be scrolled and copied, and perhaps a go-ahead button."""

    def __init__(self, parent: QWidget, headline: str, details: str = "", go_ahead: str = "") -> None:
        super().__init__(parent)
        self.setWindowTitle("RMR Desktop")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.headline = label(headline, bold=bool(details))
        self.details = QPlainTextEdit(details, self, readOnly=True)
        self.details.setAccessibleName("Details")
        self.details.setVisible(bool(details))
        standard = QDialogButtonBox.StandardButton
        self.buttons = QDialogButtonBox(standard.Ok | standard.Cancel if go_ahead else standard.Ok)
        self.buttons.button(standard.Ok).setText(go_ahead or "OK")
        self.buttons.accepted.connect(self.accept)
        self.buttons.rejected.connect(self.reject)
        self._layout = QVBoxLayout(self)
        for widget in (self.headline, self.details, self.buttons):
            self._layout.addWidget(widget)
        self.resize(680, 400) if details else self.resize(480, 120)

    def add(self, widget: QWidget) -> None:
        self._layout.insertWidget(self._layout.count() - 1, widget)


def tell(parent: QWidget, headline: str, details: str = "") -> None:
    Message(parent, headline, details).open()


def report_error(parent: QWidget, error: BaseException) -> None:
    if isinstance(error, Refused):
        tell(parent, error.headline, "\n\n".join(map(str, error.problems)))
    elif isinstance(error, RmrError):
        tell(parent, str(error))
    else:
        report_crash(parent, error)


def report_crash(parent: QWidget, error: BaseException) -> None:
    trace, saved = "".join(traceback.format_exception(error)), ""
    with suppress(OSError):
        log = user_log_path("RMR Desktop", appauthor=False, ensure_exists=True) / "errors.log"
        with log.open("a", encoding="utf-8") as file:
            file.write(trace + "\n")
        saved = f" The details are also in {log}."
    tell(parent, f"Something unexpected went wrong. Nothing was half-written to the book.{saved}", trace)
