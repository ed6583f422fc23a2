"""A dialog whose go-ahead starts work. It stays open, with all that was entered, if the work is refused."""

from collections.abc import Callable
from typing import TypeVar

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QWidget

from rmr_desktop.book.connection import BookDamaged
from rmr_desktop.contract.problems import Refused, RmrError
from rmr_desktop.gui.state.worker import Activity, Worker
from rmr_desktop.gui.widgets.banner import Banner
from rmr_desktop.gui.widgets.messages import Message, Standard, report_error
from rmr_desktop.gui.widgets.places import in_the_window
from rmr_desktop.gui.widgets.theme import Tone
from rmr_desktop.progress import Cancelled

T = TypeVar("T")
MOST_QUOTED = 4


class Working(Message):
    def __init__(self, parent: QWidget, worker: Worker, title: str, words: str, go_ahead: str) -> None:
        super().__init__(parent, words, go_ahead=go_ahead)
        self.setWindowTitle(title)
        self.worker = worker
        self.complaint = Banner()
        self._committing = False
        footer = self.layout()
        assert footer is not None
        footer.removeWidget(self.buttons)
        for widget in (self.complaint, Activity(worker, with_cancel=False), self.buttons):
            footer.addWidget(widget)
        if cancel := self.buttons.button(Standard.Cancel):
            cancel.setAutoDefault(False)  # or Enter would close it whenever the go-ahead is not ready

    def complain(self, words: str) -> None:
        self.complaint.say(in_the_window(words), Tone.BAD)
        if words:
            self.fit()

    def refused(self, error: BaseException) -> None:
        if isinstance(error, Refused):
            self.complain("\n".join([error.headline, *map(str, error.problems[:MOST_QUOTED])]))
        elif isinstance(error, BookDamaged):  # the window offers a backup
            super().reject()
            self.worker.failed.emit(error)
        elif isinstance(error, RmrError):
            self.complain(str(error))
        else:
            report_error(self, error)

    def look(self, doing: str, work: Callable[[], T], then: Callable[[T], object]) -> None:
        """Work that changes nothing, and that a later look or closing the dialog makes moot."""
        self.complain("")
        self.go_ahead.setEnabled(False)
        self.worker.run(doing, work, then, self.refused, topic=self)

    def commit(self, doing: str, work: Callable[[], T], then: Callable[[T], object]) -> None:
        """The dialog closes once the work is done. Cancel stops it if it can, and otherwise waits for it."""

        def done(result: T) -> None:
            self._committing = False
            self.accept()
            then(result)

        def failed(error: BaseException) -> None:
            self._committing = False
            self._lock(False)
            self.reject() if isinstance(error, Cancelled) else self.refused(error)

        self.complain("")
        self._committing = True
        self._lock(True)
        self.worker.run(doing, work, done, failed)

    def _lock(self, locked: bool) -> None:
        for widget in self.findChildren(QWidget, options=Qt.FindChildOption.FindDirectChildrenOnly):
            if widget is not self.buttons and not isinstance(widget, Activity):
                widget.setEnabled(not locked)
        for each in self.buttons.buttons():
            each.setEnabled(not locked or self.buttons.buttonRole(each) is self.buttons.ButtonRole.RejectRole)

    def reject(self) -> None:
        if self._committing:
            self.worker.cancel()
        else:
            super().reject()

    def done(self, result: int) -> None:
        self.worker.forget(self)
        super().done(result)
