"""The book that the window has open: its year in memory, the month in view, and edits with their undoing."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoCommand, QUndoStack

from rmr_desktop import actions
from rmr_desktop.billing.register import Register
from rmr_desktop.book.history import row_changes
from rmr_desktop.contract.clock import Month
from rmr_desktop.contract.inputs.columns import Place
from rmr_desktop.contract.inputs.dated import undated_in
from rmr_desktop.contract.inputs.names import following
from rmr_desktop.contract.inputs.records import Edit, Records
from rmr_desktop.contract.inputs.sheets.changes import FacilityChange, NameOf
from rmr_desktop.contract.inputs.sheets.plant import Facility, Unit
from rmr_desktop.contract.problems import Problem, Refused, RmrError
from rmr_desktop.files import stamp_of
from rmr_desktop.gui.widgets.cells import finish_typing

from .drafts import Drafts
from .worker import Worker

MOST_LISTED = 200
_NO_RECORDS = Records(())


class Step(QUndoCommand):
    def __init__(
        self, what: str, do: Callable[[], None], undo: Callable[[], None], register: Register, edit: Edit
    ) -> None:
        super().__init__(what)
        self._do, self._undo, self.edit = do, undo, edit
        self.register = register
        """As it stood when this was last done or undone."""

    def redo(self) -> None:
        self._do()

    def undo(self) -> None:
        self._undo()


class OpenBook(QObject):
    """An edit shows at once, and is saved by the worker. If that fails, the book is read again and the user is told."""

    opened = Signal()
    changed = Signal()
    """The rows, the month, its invoices or the register."""
    wanted = Signal(object)
    """A place that the user should be taken to."""
    date_wanted = Signal(object, str)

    def __init__(self, parent: QObject, worker: Worker) -> None:
        super().__init__(parent)
        self.worker = worker
        self.path: Path | None = None
        self.year: actions.Year | None = None
        self.month = Month(2025, 1)
        self.register = Register([], {}, [])
        self.worked: actions.WorkedMonth | None = None
        """None from any change until the month has been worked out again."""
        self._last_worked: actions.WorkedMonth | None = None
        self.stopped = False
        self.steps = QUndoStack(self)
        self.drafts = Drafts(self, lambda: self.records, self.edit)
        self._writes = 0
        self._stamp: object = None

    @property
    def file(self) -> Path:
        assert self.path is not None
        return self.path

    @property
    def records(self) -> Records:
        return self.year.records if self.year else _NO_RECORDS

    def open(self, path: Path, failed: Callable[[BaseException], object] | None = None) -> None:
        self._read(path, None, failed)

    def close(self) -> None:
        for topic in ("book", "month"):
            self.worker.forget(topic)
        self.path = self.year = self.worked = self._last_worked = None
        self._forget_typing()
        self.opened.emit()

    def _forget_typing(self) -> None:
        self.steps.clear()
        self.drafts.discard(self.drafts.rows)

    def reload(self, month: Month | None = None, afresh: bool = False) -> None:
        """After an import or anything else that the steps to undo know nothing of. `afresh` picks the month anew."""
        self.steps.clear()
        self._read(self.file, None if afresh else month or self.month)

    def read_again(self) -> None:
        """The steps to undo are kept unless something else has changed the book."""

        def go_on(stamp: object) -> None:
            self._read(self.file, self.month) if stamp == self._stamp else self.reload()

        self.save_typing()
        self.worker.run("Reading the book", partial(stamp_of, self.file), go_on)

    def _read(
        self,
        path: Path,
        month: Month | None,
        failed: Callable[[BaseException], object] | None = None,
        then: Callable[[], object] = lambda: None,
    ) -> None:
        def work() -> tuple[object, actions.Year, Register]:
            return stamp_of(path), actions.read_year(path, month.year if month else None), actions.read_register(path)

        def show(found: tuple[object, actions.Year, Register]) -> None:
            if writes != self._writes:  # it lacks what was typed while it was being read
                self._read(path, month, failed, then)
                return
            self._stamp, self.year, self.register = found
            self.month, self.worked = month or self.year.latest, None
            if path != self.path:
                self.path = path
                self._forget_typing()
                self.opened.emit()
            self.work_out()
            then()

        def stop(error: BaseException) -> None:
            self.stopped = self.worked is None
            self.changed.emit()
            (failed or self.worker.failed.emit)(error)

        writes = self._writes
        if month:
            self.worker.forget("month")
            self.worked, self.stopped = None, False
            self.changed.emit()
        self.worker.run(f"Reading {path.name}", work, show, stop, topic="book")

    def notice_outside_changes(self) -> None:
        if self.path and not self.worker.busy and stamp_of(self.path) not in (self._stamp, None):
            self.reload()

    def show_month(self, month: Month, then: Callable[[], object] = lambda: None) -> None:
        if month != self.month:
            self.save_typing()
        if self.year and month.year != self.year.number:
            self.steps.clear()  # they may hold hours that the other year does not
            self._read(self.file, month, then=then)
            return
        if month != self.month:
            self.month = month
            self.work_out()
        then()

    def work_out(self) -> None:
        self._queue_month()
        self.changed.emit()

    def _queue_month(self) -> None:
        def show(worked: actions.WorkedMonth) -> None:
            self.worked = self._last_worked = worked
            self.changed.emit()

        def stop(error: BaseException) -> None:
            self.stopped = True
            self.changed.emit()
            self.worker.failed.emit(error)

        assert self.year is not None
        self.worked, self.stopped = None, False
        work = partial(self.year.work_out, self.month, self._last_worked)
        self.worker.run(f"Working out {self.month.title}", work, show, stop, "month")

    def read_register(self) -> None:
        """After anything is issued or recorded."""

        def show(found: tuple[object, Register]) -> None:
            self._stamp, self.register = found
            self.changed.emit()

        path = self.file
        self.worker.run(
            "Reading the invoices", lambda: (stamp_of(path), actions.read_register(path)), show, stoppable=False
        )

    def when_worked(self, then: Callable[[actions.WorkedMonth], object]) -> None:
        """Once all that was typed is in the month's figures, and if it then has an invoice."""

        def go_on(_: object) -> None:
            if self.worked and self.worked.invoices:
                then(self.worked)

        self.save_typing()
        self.worker.run("Working out the invoice", bool, go_on)

    def save_typing(self) -> None:
        finish_typing()
        self.drafts.save(list(self.drafts.rows), "the typing")

    def edit(self, edit: Edit, what: str) -> None:
        """Once anything has been issued, a change to a term with no date waits for the user to say from when."""
        if self.register.live and undated_in(edit):
            self.date_wanted.emit(edit, what)
        else:
            self.correct(edit, what)

    def correct(self, edit: Edit, what: str) -> None:
        if not self.register.live and any(isinstance(row, Facility | FacilityChange) for row in edit.rows):
            more = following(self.records, self.records.edited(edit))
            edit = Edit(edit.removed + more.removed, edit.added + more.added)
        self.steps.push(Step(what, partial(self._apply, edit), partial(self._apply, edit.inverse), self.register, edit))

    def _apply(self, edit: Edit) -> None:
        assert self.year is not None
        self.year = self.year.edited(edit)
        self._queue_month()  # ahead of the save, which waits on the disk
        self._write(partial(actions.save_edit, self.file, edit), edit)
        if self.year.lacks_hours:
            self._read(self.file, self.month)
        else:
            self.changed.emit()  # only now, so that whatever a page reads from the file comes after the save

    def rename(self, kind: NameOf, old: str, new: str) -> None:
        def apply(was: str, now: str) -> None:
            self._write(partial(actions.rename, self.file, kind, was, now, reuse=True), Edit())
            self._read(self.file, self.month, then=partial(show, now))

        def show(name: str) -> None:
            if sheet := {NameOf.UNIT: Unit, NameOf.FACILITY: Facility}.get(kind):
                self.wanted.emit(Place(sheet, (name,)))

        self.steps.push(
            Step(f"renaming {old}", partial(apply, old, new), partial(apply, new, old), self.register, Edit())
        )

    def _write(self, write: Callable[[], None], edit: Edit) -> None:
        def work() -> tuple[object, object]:
            before = stamp_of(path)
            write()
            return before, stamp_of(path)

        def done(stamps: tuple[object, object]) -> None:
            if stamps[0] == self._stamp:  # otherwise someone else has written too, which is still to be noticed
                self._stamp = stamps[1]

        def failed(error: BaseException) -> None:
            if path == self.path:
                self.reload()
            self.worker.failed.emit(_unsaved(edit, error) if isinstance(error, RmrError) else error)

        path = self.file
        self._writes += 1
        self.worker.run("Saving", work, done, failed, stoppable=False)


def _unsaved(edit: Edit, error: RmrError) -> Refused:
    """With the values, so that they can be entered again."""
    changes = list(row_changes(edit.removed, edit.added))[:MOST_LISTED]
    refusal = Refused("", [Problem(each.subject, each.new or "blank") for each in changes])
    refusal.headline = f"That change was not saved. {error}"
    return refusal
