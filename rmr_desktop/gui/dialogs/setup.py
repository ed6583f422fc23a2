"""The guided set-up of a book, and of each further Facility and unit."""

from collections.abc import Callable, Sequence
from datetime import date
from functools import partial
from pathlib import Path
from typing import Any

from PySide6.QtWidgets import QStackedWidget, QWidget

from rmr_desktop import actions
from rmr_desktop.contract.inputs.capital_items import in_service
from rmr_desktop.contract.inputs.columns import Column, Place, Record
from rmr_desktop.contract.inputs.records import Edit, Records
from rmr_desktop.contract.inputs.sheets.plant import Facility, Owner, Unit, UnitType
from rmr_desktop.contract.inputs.sheets.projects import ProgressReport, ProjectRequest, Status
from rmr_desktop.contract.inputs.sheets.terms import UnitTerms
from rmr_desktop.gui.entry.form import Form
from rmr_desktop.gui.state.drafts import local_spelling
from rmr_desktop.gui.state.open_book import OpenBook
from rmr_desktop.gui.state.preferences import Preferences
from rmr_desktop.gui.widgets.basic import down, label
from rmr_desktop.gui.widgets.theme import Tone
from rmr_desktop.importing.typed import Checked, Texts, as_typed, check_typed

from .working import Working

BOOKS = "RMR books (*.rmr)"


class Step(QWidget):
    """One new row. `given` are its values that earlier steps or the caller have settled."""

    def __init__(self, title: str, about: str, columns: Sequence[Column[Any]], given: Texts | None = None) -> None:
        super().__init__()
        self.title, self.sheet, self.texts = title, columns[0].sheet, dict(given or {})
        self.records, self.tried = Records(()), False
        self.form = Form(columns)
        self.form.typed.connect(self._type)
        self.setLayout(layout := down(label(about, tone=Tone.QUIET), self.form, None))
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(12)

    @property
    def checked(self) -> Checked:
        return check_typed(self.sheet, None, self.texts, self.records, local_spelling())

    def _type(self, column: Column[Any], text: str) -> None:
        self.texts[column] = text
        self.refresh()

    def refresh(self) -> None:
        """What is lacking is pointed out only once the user has tried to go on."""
        checked = self.checked
        shown = checked if self.tried else Checked(checked.row, checked.faults, [])
        self.form.show_row(lambda column: self.texts.get(column, ""), shown, self.records)


def _owner() -> Step:
    columns = [Owner.name, Owner.address, Owner.contact, Owner.email, Owner.phone, Owner.option]
    return Step("The Owner", "Fields marked * are needed. Everything can be changed later, under Contract.", columns)


def _facility() -> Step:
    return Step("A Facility", "One power plant. Others can be added under Contract.", Facility.columns[:-1])


def _unit(facility: str | None) -> Step:
    about = "One of its units. Add later every other unit that shares its Facility, RMR or not."
    given: Texts = {Unit.facility: facility or "", Unit.rmr: "Y", Unit.type: UnitType.THERMAL}
    return Step("A unit", about, Unit.columns[: Unit.start.index + 1], given)


def _terms(year: int) -> Step:
    left_out = UnitTerms.unit, UnitTerms.steam_price, UnitTerms.motoring_rate
    about = "From Schedules A to D. The month's checklist will lead you to whatever else its invoice needs."
    return Step(
        "The unit's terms",
        about,
        [each for each in UnitTerms.columns if each not in left_out],
        {UnitTerms.year: str(year)},
    )


class Guide(Working):
    def __init__(
        self,
        parent: QWidget,
        book: OpenBook,
        title: str,
        steps: Sequence[Step],
        records: Records,
        finish: Callable[["Guide"], None],
    ) -> None:
        super().__init__(parent, book.worker, title, "", "Next")
        self.steps, self._start, self._finish = steps, records, finish
        self.headline.setFont(label(points=3, bold=True).font())
        self.stack = QStackedWidget()
        for step in steps:
            self.stack.addWidget(step)
            step.form.typed.connect(self._name_buttons)
        self.body.addWidget(self.stack, 1)
        self.back = self.offer("‹ &Back", lambda: self._turn_to(self.stack.currentIndex() - 1))
        self.back.setVisible(len(steps) > 1)
        self.resize(940, 100)
        self._turn_to(0)

    @property
    def step(self) -> Step:
        return self.steps[self.stack.currentIndex()]

    @property
    def rows(self) -> list[Record]:
        return [each.checked.row for each in self.steps[: self.stack.currentIndex() + 1]]

    @property
    def _is_last(self) -> bool:
        row = self.step.checked.row
        return self.step is self.steps[-1] or (isinstance(row, Unit) and row.rmr is False)

    def _turn_to(self, number: int) -> None:
        self.stack.setCurrentIndex(number)
        step, earlier = self.step, self.rows[:-1]
        step.records = self._start.edited(Edit(added=tuple(earlier)))
        step.texts |= {each: row.key[0] for row in earlier for each in step.sheet.columns if each.names is row.keys[0]}
        step.refresh()
        self.headline.setText(f"Step {number + 1} of {len(self.steps)}: {step.title}" if self.steps[1:] else step.title)
        self.back.setEnabled(number > 0)
        self.complain("")
        self._name_buttons()
        next(iter(step.form.fields.values())).editor.setFocus()

    def _name_buttons(self) -> None:
        self.go_ahead.setText("&Finish" if self._is_last else "&Next ›")

    def proceed(self) -> None:
        self.step.tried = True
        self.step.refresh()
        if not (checked := self.step.checked).is_sound:
            self.complain(" ".join(checked.complaints))
        elif self._is_last:
            self._finish(self)
        else:
            self._turn_to(self.stack.currentIndex() + 1)


def start_book(parent: QWidget, book: OpenBook, preferences: Preferences, opened: Callable[[Path], None]) -> None:
    def create(guide: Guide, rows: Sequence[Record]) -> None:
        if path := preferences.ask_name(guide, "Save the new book", "My plants.rmr", BOOKS, replacing=False):
            guide.commit("Creating the book", partial(actions.create_book, path, rows), lambda _: opened(path))

    steps = [_owner(), _facility(), _unit(None), _terms(date.today().year)]
    guide = Guide(parent, book, "Start a book", steps, Records(()), lambda done: create(done, done.rows))
    skip = guide.offer("Start &empty, to import a workbook…", lambda: create(guide, ()))
    guide.stack.currentChanged.connect(lambda number: skip.setVisible(not number))
    guide.open()


def _add(book: OpenBook, guide: Guide) -> None:
    rows = guide.rows
    guide.accept()
    book.edit(Edit(added=tuple(rows)), f"adding {rows[0].key[0]}")
    book.wanted.emit(Place(type(rows[0]), rows[0].key))


def add_request(parent: QWidget, book: OpenBook) -> None:
    columns = ProjectRequest.columns[: ProjectRequest.covers.index + 1]
    given: Texts = {ProjectRequest.dated: str(date.today()), ProjectRequest.status: Status.DRAFT}
    step = Step("A request under Schedule L-1", "The rest of the form comes next.", columns, given)
    Guide(parent, book, "New request", [step], book.records, partial(_add, book)).open()


def add_report(parent: QWidget, book: OpenBook, request: ProjectRequest) -> None:
    given: Texts = dict(
        zip(
            ProgressReport.columns,
            map(as_typed, (*request.key, date.today(), in_service(book.records, request))),
            strict=False,
        )
    )
    step = Step(
        f"A report on {request.project}",
        "Schedule L-2. The rest of the form comes next.",
        ProgressReport.columns[2:4],
        given,
    )
    Guide(parent, book, "New progress report", [step], book.records, partial(_add, book)).open()


def add_facility(parent: QWidget, book: OpenBook) -> None:
    Guide(parent, book, "Add a Facility", [_facility()], book.records, partial(_add, book)).open()


def add_unit(parent: QWidget, book: OpenBook, facility: str | None, year: int) -> None:
    Guide(parent, book, "Add a unit", [_unit(facility), _terms(year)], book.records, partial(_add, book)).open()
