"""What the pages about a book have in common."""

from collections.abc import Callable
from typing import TypeVar

from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QLayout, QWidget

from rmr_desktop.contract.inputs.columns import Place
from rmr_desktop.gui.state.open_book import OpenBook

T = TypeVar("T")
WORKING, NOT_WORKED = "Working it out…", "Not worked out. Press F5 to do that."


class Page(QWidget):
    """A page, or a tab of one. It is brought up to date only while it is in view."""

    help = ""
    """Its heading in the guide to the window."""

    def __init__(self, book: OpenBook, with_drafts: bool = False) -> None:
        super().__init__()
        self.book = book
        book.changed.connect(self.refresh_if_shown)
        if with_drafts:
            book.drafts.changed.connect(self.refresh_if_shown)

    def refresh(self) -> None:
        raise NotImplementedError

    def reveal(self, place: Place) -> None:
        """For a page on which things are entered: bring that cell or field into view."""
        raise NotImplementedError

    def refresh_if_shown(self) -> None:
        if self.isVisible() and self.book.year:
            self.refresh()

    def showEvent(self, event: QShowEvent) -> None:
        if not event.spontaneous():
            self.refresh_if_shown()

    def fill(self, layout: QLayout, margin: int = 10) -> None:
        layout.setContentsMargins(margin, margin, margin, margin)
        self.setLayout(layout)

    def fetch(
        self, doing: str, work: Callable[[], T], then: Callable[[T], object], instead: Callable[[str], object]
    ) -> None:
        """Read or work out something to show. Only the latest request is answered, and only if its book is open.

        If it is cancelled or fails, `instead` gets the words that are to take the place of the page's figures.
        """
        path = self.book.path

        def show(found: T) -> None:
            if path == self.book.path:
                then(found)

        def stop(error: BaseException) -> None:
            instead(NOT_WORKED)
            self.book.worker.failed.emit(error)

        self.book.worker.run(doing, work, show, stop, topic=self)
