"""Undo and Redo say what they will do, show where they did it, and ask before they pass anything issued or paid."""

from PySide6.QtWidgets import QMainWindow

from rmr_desktop.billing.register import Register
from rmr_desktop.book.history import row_changes
from rmr_desktop.book.register import Act
from rmr_desktop.contract.inputs.columns import Place, describe
from rmr_desktop.contract.inputs.records import Edit
from rmr_desktop.contract.inputs.sheets.monthly import Hourly
from rmr_desktop.contract.inputs.sheets.plant import Facility, Unit
from rmr_desktop.contract.problems import count
from rmr_desktop.gui.state.drafts import Slot
from rmr_desktop.gui.state.open_book import OpenBook, Step
from rmr_desktop.gui.widgets.messages import confirm

MOST_LISTED, SAID_FOR = 12, 12_000
_UNASKED = Act.RENAME, Act.NEW_NAME


def _place_of(edit: Edit) -> Place | None:
    """The first value that it changes. A row that it takes out is shown by its neighbors."""
    if not edit.rows:
        return None
    row = (edit.added or edit.removed)[0]
    old = next(
        (each for each in edit.removed if (type(each), each.key) == (type(row), row.key) and each is not row), None
    )
    differing = (each for each in row.columns[len(row.keys) :] if each.of(row) != (old and each.of(old)))
    is_gone = not edit.added and not isinstance(row, Hourly)
    owner = [
        value
        for column, value in zip(row.keys[:1], row.key, strict=False)
        if column.names in (Unit.name, Facility.name)
    ]
    return (
        Place(type(row), tuple(owner if not row.monthly else ()))
        if is_gone
        else Place(type(row), row.key, next(differing, None))
    )


def _since(then: Register, now: Register) -> list[str]:
    issued = [f"{each.label} was issued" for each in now.bills[len(then.bills) :]]
    known = {each.id for each in then.events}
    acts = (each for each in now.events if each.id and each.id not in known and each.act not in _UNASKED)
    return list(
        dict.fromkeys([*issued, *(f"“{each.act}” was recorded for {now.bill(each.invoice).label}" for each in acts)])
    )


class Undoing:
    def __init__(self, window: QMainWindow, book: OpenBook) -> None:
        self._window, self._book = window, book

    def _step(self, forward: bool) -> Step | None:
        steps = self._book.steps
        step = steps.command(steps.index() - (not forward)) if (steps.canRedo if forward else steps.canUndo)() else None
        return step if isinstance(step, Step) else None

    @property
    def _pending(self) -> Slot | None:
        return next(reversed(self._book.drafts.unsound), None)

    def next_words(self, forward: bool) -> str:
        """What it would undo or redo. Empty if nothing."""
        if not forward and (slot := self._pending):
            return f"the typing that is not saved, {describe(self._book.drafts.place(slot).key) or slot.sheet.sheet}"
        if (step := self._step(forward)) is None:
            return ""
        keys = list(dict.fromkeys(row.key for row in step.edit.rows))
        whose = describe(keys[0]) if len(keys) == 1 else count(len(keys), "row")
        return f"{step.text()} ({whose})" if keys else step.text()

    def go(self, forward: bool) -> None:
        book = self._book
        book.save_typing()
        words, step = self.next_words(forward), self._step(forward)
        if not forward and (slot := self._pending):
            place = book.drafts.place(slot)
            book.drafts.discard([slot])
            return self._show(f"Undid {words}.", place if slot.key else None)
        if step is None:
            return None

        def do() -> None:
            step.register = book.register
            book.steps.redo() if forward else book.steps.undo()
            self._show(f"{'Redid' if forward else 'Undid'} {words}.", _place_of(edit))

        edit, verb = step.edit if forward else step.edit.inverse, "Redo" if forward else "Undo"
        if since := _since(step.register, book.register):
            changes = [f"{each.subject}: {each.old or 'blank'} to {each.new or 'blank'}" for each in row_changes(*edit)]
            question = (
                f"{verb} {words}? Since then, {'; '.join(since[:3])}. That stays, "
                "but its month may come to another amount."
            )
            return confirm(self._window, question, f"{verb} it", do, "\n".join(changes[:MOST_LISTED]))
        return do()

    def _show(self, said: str, place: Place | None) -> None:
        if place and (place.key or place.sheet.monthly):
            self._book.wanted.emit(place)
        self._window.statusBar().showMessage(said, SAID_FOR)
