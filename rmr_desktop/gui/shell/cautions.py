"""A line across the window, about where the book is kept and who else has it open."""

from functools import partial
from pathlib import Path

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QWidget

from rmr_desktop.book import sharing
from rmr_desktop.contract.problems import Problem
from rmr_desktop.gui.state.open_book import OpenBook
from rmr_desktop.gui.widgets.basic import across, button, label
from rmr_desktop.gui.widgets.theme import Tone


class Cautions(QWidget):
    """It also keeps up the note by which other computers know that the book is open here."""

    def __init__(self, book: OpenBook) -> None:
        super().__init__()
        self._book, self.words = book, label(tone=Tone.WARN, bold=True)
        self._path: Path | None = None
        self._shown: list[str] = []
        self._hidden: set[str] = set()
        self.setLayout(layout := across((self.words, 1), button("Hide", self._dismiss)))
        layout.setContentsMargins(10, 6, 10, 2)
        self.hide()
        self._timer = QTimer(self, interval=1000 * sharing.RENEW_SECONDS)
        self._timer.timeout.connect(self.look)
        self._timer.start()
        book.opened.connect(self._follow)

    def _follow(self) -> None:
        self.let_go()
        self._path, self._hidden = self._book.path, set()
        self.hide()
        self.look()

    def let_go(self) -> None:
        if self._path:
            sharing.say_closed(self._path)
        self._path = None

    def look(self) -> None:
        if path := self._path:
            sharing.say_open(path)
            self._book.worker.run("Looking at the folder", partial(sharing.cautions, path), self._show, topic=self)

    def _show(self, found: list[Problem]) -> None:
        self._shown = [str(each) for each in found if self._path and str(each) not in self._hidden]
        self.words.setText("\n".join(self._shown))
        self.setVisible(bool(self._shown))

    def _dismiss(self) -> None:
        self._hidden |= set(self._shown)
        self.hide()
