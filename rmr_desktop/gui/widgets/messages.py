"""Telling the user something: a result, a refusal, or a fault in the program."""

import traceback
from collections.abc import Callable, Sequence
from contextlib import suppress
from datetime import datetime
from pathlib import Path

from platformdirs import user_log_path
from PySide6.QtCore import QSize, Qt, QUrl
from PySide6.QtGui import QDesktopServices, QIcon, QShowEvent
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QPlainTextEdit, QPushButton, QWidget

from rmr_desktop import __version__
from rmr_desktop.contract.problems import Refused, RmrError, count
from rmr_desktop.progress import Cancelled

from .basic import button, down, label
from .fitting import keep_on_screen, room_for, scrolled
from .places import in_the_window

Standard = QDialogButtonBox.StandardButton


class Message(QDialog):
    """A headline, details that can be scrolled and copied, and perhaps a go-ahead button."""

    def __init__(self, parent: QWidget, headline: str, details: str = "", go_ahead: str = "") -> None:
        super().__init__(parent.window())
        self.owner = parent.window()
        self.setWindowTitle("RMR Desktop")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        headline, details = in_the_window(headline), in_the_window(details)
        self.headline = label(headline, bold=bool(details))
        self.details = QPlainTextEdit(details, readOnly=True, tabChangesFocus=True)
        self.details.setAccessibleName("Details")
        self.buttons = QDialogButtonBox(Standard.Ok | Standard.Cancel if go_ahead else Standard.Ok)
        self.go_ahead = self.buttons.button(Standard.Ok)
        self.go_ahead.setText(go_ahead or "OK")
        for each in self.buttons.buttons():
            each.setIcon(QIcon())
        self.buttons.accepted.connect(self._try)
        self.buttons.rejected.connect(self.reject)
        self.body = down(self.headline, self.details)
        self.body.setSpacing(10)
        self._area = scrolled(self.body)
        layout = down((self._area, 1), self.buttons)
        layout.setContentsMargins(16, 14, 16, 12)
        layout.setSpacing(12)
        self.setLayout(layout)
        self.details.setVisible(bool(details))
        self.resize(700, min(460, 170 + len(details) // 2)) if details else self.resize(500, 100)

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self.fit()

    def fit(self) -> None:
        """At least as large as its contents need, as far as the screen allows. Beyond that they scroll."""
        if (layout := self.layout()) and self.isVisible():
            layout.activate()
            self.body.invalidate()
            least, around = self.body.minimumSize(), self.size() - self._area.size()
            wide = min(max(self.width(), least.width() + around.width()), room_for(self).width())
            inner = self.body.minimumHeightForWidth(wide - around.width()) if self.body.hasHeightForWidth() else 0
            keep_on_screen(self, QSize(wide, max(self.height(), max(inner, least.height()) + around.height() + 2)))

    def _try(self) -> None:
        try:
            self.proceed()
        except RmrError as error:
            self.complain(str(error))

    def complain(self, words: str) -> None:
        tell(self, words)

    def proceed(self) -> None:
        self.accept()

    def offer(self, text: str, slot: Callable[[], object]) -> QPushButton:
        """One more button, on the left."""
        self.buttons.addButton(offered := button(text, slot), QDialogButtonBox.ButtonRole.ResetRole)
        return offered


def tell(parent: QWidget, headline: str, details: str = "") -> Message:
    (message := Message(parent, headline, details)).open()
    return message


def confirm(parent: QWidget, question: str, go_ahead: str, then: Callable[[], object], details: str = "") -> None:
    message = Message(parent, question, details, go_ahead)
    message.buttons.button(Standard.Cancel).setDefault(True)
    message.accepted.connect(then)
    message.open()


def open_outside(path: Path) -> bool:
    """In the program that the system has for it."""
    return QDesktopServices.openUrl(QUrl.fromLocalFile(str(path)))


def tell_saved(parent: QWidget, paths: Sequence[Path], remarks: Sequence[object] = (), headline: str = "") -> None:
    if not paths:
        tell(parent, "The files were already there, and were left as they are.")
        return
    saved = f"Saved {count(len(paths), 'file')} in {paths[0].parent}"
    details = "\n\n".join(["\n".join(each.name for each in paths), *map(str, remarks)])
    tell(parent, f"{headline} {saved}".strip(), details).offer(
        "Open the &folder", lambda: open_outside(paths[0].parent)
    )


def report_error(parent: QWidget, error: BaseException) -> None:
    if isinstance(error, Refused):
        tell(parent, error.headline, "\n\n".join(map(str, error.problems)))
    elif isinstance(error, RmrError):
        tell(parent, str(error))
    elif isinstance(error, OSError):
        tell(parent, f"{error.filename or 'A file'} could not be used: {error.strerror or error}.")
    elif not isinstance(error, Cancelled):
        report_crash(parent, error)


class _Crash(Message):
    pass


def report_crash(parent: QWidget, error: BaseException) -> None:
    """One dialog at a time, since a fault in drawing comes again with every repaint."""
    trace, saved = "".join(traceback.format_exception(error)), ""
    with suppress(OSError):
        log = user_log_path("RMR Desktop", appauthor=False, ensure_exists=True) / "errors.log"
        with log.open("a", encoding="utf-8", errors="replace") as file:
            file.write(f"{datetime.now():%Y-%m-%d %H:%M:%S}  RMR Desktop {__version__}\n{trace}\n")
        saved = f" The details are also in {log}."
    if not any(each.isVisible() for each in parent.window().findChildren(_Crash)):
        _Crash(parent, f"Something unexpected went wrong. Nothing was half-written to the book.{saved}", trace).open()
