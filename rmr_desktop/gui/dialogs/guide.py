"""A dialog that asks for some new rows, a step at a time."""

from collections.abc import Callable, Collection, Sequence
from functools import partial
from itertools import zip_longest
from typing import Any

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from rmr_desktop.contract.inputs.columns import Column, Record
from rmr_desktop.contract.inputs.records import Edit, Records
from rmr_desktop.gui.entry.form import Form
from rmr_desktop.gui.state.open_book import OpenBook
from rmr_desktop.gui.widgets.basic import down, label
from rmr_desktop.gui.widgets.dates import local_spelling
from rmr_desktop.gui.widgets.messages import confirm
from rmr_desktop.gui.widgets.theme import Tone
from rmr_desktop.importing.typed import Checked, Texts, check_typed

from .working import Working


class Asked:
    """One new row. `given` are the values that it starts with, and `needs` says which optional ones it must have."""

    def __init__(
        self,
        columns: Sequence[Column[Any]],
        given: Texts | None = None,
        needs: Callable[[Any], Collection[Column[Any]]] = lambda _: (),
        wording: tuple[str, str] | None = None,
    ) -> None:
        """`wording` is the name and the help for a row of which only one value is asked."""
        self.columns, self.texts, self.needs, self.wording = columns, dict(given or {}), needs, wording
        self.sheet, self.typed = columns[0].sheet, set[Column[Any]]()

    def checked(self, records: Records) -> Checked:
        found = check_typed(self.sheet, None, self.texts, records, local_spelling())
        more = (each for each in self.needs(found.row) if each.of(found.row) is None and each not in found.faults)
        return Checked(found.row, found.faults, [*found.lacking, *more])


class Step(QWidget):
    def __init__(self, title: str, about: str, *asked: Asked) -> None:
        super().__init__()
        self.title, self.asked = title, asked
        self.records, self.tried, self.is_touched = Records(()), False, False
        self.forms = {each: Form(each.columns, each.wording) for each in asked}
        for each, form in self.forms.items():
            form.typed.connect(partial(self._type, each))
        self.setLayout(
            layout := down(label(about, tone=Tone.QUIET if asked else Tone.PLAIN), *self.forms.values(), None)
        )
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(10)

    @property
    def checked(self) -> list[Checked]:
        return [each.checked(self.records) for each in self.asked]

    def take_over(self, other: "Step") -> None:
        """What was typed when the user was last at this step, where it is still asked for."""
        for ours in self.asked:
            for theirs in (each for each in other.asked if (each.sheet, each.wording) == (ours.sheet, ours.wording)):
                ours.texts |= {each: theirs.texts[each] for each in theirs.typed if each in ours.columns}
                ours.typed = theirs.typed
        self.is_touched = other.is_touched

    def _type(self, asked: Asked, column: Column[Any], text: str) -> None:
        asked.texts[column], self.is_touched = text, True
        asked.typed.add(column)
        self.refresh()

    def refresh(self) -> None:
        """What is lacking is pointed out only once the user has tried to go on."""
        for (asked, form), checked in zip_longest(self.forms.items(), self.checked):
            shown = checked if self.tried or not checked else Checked(checked.row, checked.faults, [])
            form.show_row(lambda column, texts=asked.texts: texts.get(column, ""), shown, self.records)  # type: ignore[misc]


Steps = Callable[[Sequence[Record]], Step | None]
"""A step, made from the rows of those before it. None if it does not apply."""


class Guide(Working):
    turned = Signal()

    def __init__(
        self,
        parent: QWidget,
        book: OpenBook,
        title: str,
        steps: Sequence[Steps],
        records: Records,
        finish: Callable[["Guide"], None],
    ) -> None:
        super().__init__(parent, book.worker, title, "", "Next")
        self._makers, self._start, self._finish = steps, records, finish
        self._made: dict[int, Step] = {}
        self._path: list[int] = []
        self.headline.setFont(label(points=3, bold=True).font())
        self.back = self.offer("‹ &Back", self._go_back)
        self.back.setVisible(len(steps) > 1)
        self.resize(940, 100)
        self._go_on()

    @property
    def step(self) -> Step:
        return self._made[self._path[-1]]

    @property
    def rows(self) -> list[Record]:
        return [each.row for n in self._path for each in self._made[n].checked]

    @property
    def is_at_first(self) -> bool:
        return len(self._path) == 1

    def _go_on(self) -> None:
        rows, after = self.rows, self._path[-1] + 1 if self._path else 0
        made = ((n, step) for n in range(after, len(self._makers)) if (step := self._makers[n](rows)))
        if (found := next(made, None)) is None:
            return self._finish(self)
        number, step = found
        step.records = self._start.edited(Edit(added=tuple(rows)))
        if earlier := self._made.get(number):
            step.take_over(earlier)
            earlier.deleteLater()
        self._made[number] = step
        self._path.append(number)
        self.body.addWidget(step, 1)
        return self._show()

    def _go_back(self) -> None:
        self._path.pop()
        self._show()

    def _show(self) -> None:
        step = self.step
        for each in self._made.values():
            each.setVisible(each is step)
        step.refresh()
        self.headline.setText(f"Step {len(self._path)}: {step.title}" if self._makers[1:] else step.title)
        self.back.setEnabled(not self.is_at_first)
        self.complain("")
        self.go_ahead.setText("&Finish" if self._path[-1] == len(self._makers) - 1 else "&Next ›")
        next((field.editor for form in step.forms.values() for field in form.fields.values()), self.go_ahead).setFocus()
        self.turned.emit()
        self.fit()

    def proceed(self) -> None:
        self.step.tried = True
        self.step.refresh()
        if complaints := [text for each in self.step.checked if not each.is_sound for text in each.complaints]:
            self.complain(" ".join(dict.fromkeys(complaints)))
        else:
            self._go_on()

    def reject(self) -> None:
        if self.go_ahead.isEnabled() and any(each.is_touched for each in self._made.values()):
            confirm(self, "Stop here? What you have typed will be lost.", "Stop", super().reject)
        else:
            super().reject()
