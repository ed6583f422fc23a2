"""The review that the window has in hand, and its audit."""

from collections.abc import Callable
from dataclasses import replace
from decimal import Decimal
from pathlib import Path

from PySide6.QtCore import QObject, Signal

from rmr_desktop.reviewing.audit.auditing import Audit
from rmr_desktop.reviewing.audit.review import Review

from .worker import Worker

Audited = tuple[Review, Audit, Decimal]


def audited(review: Review) -> Audited:
    return review, *review.audited()


class OpenReview(QObject):
    opened = Signal()
    audited = Signal()

    def __init__(self, parent: QObject, worker: Worker) -> None:
        super().__init__(parent)
        self.worker = worker
        self.state: Audited | None = None
        self.path: Path | None = None
        self.saved: Review | None = None
        """As it was opened, or last saved."""

    @property
    def review(self) -> Review:
        assert self.state is not None
        return self.state[0]

    @property
    def audit(self) -> Audit:
        assert self.state is not None
        return self.state[1]

    @property
    def is_of_a_book(self) -> bool:
        return self.state is not None and bool(self.review.subject.months)

    @property
    def is_unsaved(self) -> bool:
        return self.state is not None and not self.review.subject.months and self.review != self.saved

    def open(self, read: Callable[[], Review], path: Path | None = None, then: Callable[[], object] = bool) -> None:
        def show(found: Audited) -> None:
            self.state, self.saved, self.path = found, found[0], path
            self.opened.emit()
            self.audited.emit()
            then()

        self.worker.run("Auditing", lambda: audited(read()), show, topic=self)

    def close(self) -> None:
        self.worker.forget(self)
        self.state = self.saved = self.path = None

    def note(self, review: Review) -> None:
        """A decision or a comment, which changes no finding."""
        assert self.state is not None
        self.state = review, *self.state[1:]

    def take(self, found: Audited) -> None:
        """With other data or another tolerance. What was decided meanwhile is kept."""
        if self.state and found[0].subject is self.review.subject:
            self.state = replace(self.review, rows=found[0].rows, tolerance=found[0].tolerance), *found[1:]
            self.audited.emit()
