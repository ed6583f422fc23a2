"""The guided set-up of a book, and of each further Facility and unit."""

from collections.abc import Callable, Sequence
from datetime import date
from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QWidget

from rmr_desktop import actions
from rmr_desktop.contract.inputs.capital_items import in_service
from rmr_desktop.contract.inputs.columns import Place, Record
from rmr_desktop.contract.inputs.records import Edit, Records
from rmr_desktop.contract.inputs.sheets.projects import ProgressReport, ProjectRequest, Status
from rmr_desktop.gui.state.open_book import OpenBook
from rmr_desktop.gui.state.preferences import Preferences
from rmr_desktop.importing.typed import Texts, as_typed

from . import first_terms
from .guide import Asked, Guide, Step

BOOKS = "RMR books (*.rmr)"


def start_book(parent: QWidget, book: OpenBook, preferences: Preferences, opened: Callable[[Path], None]) -> None:
    def create(guide: Guide, rows: Sequence[Record]) -> None:
        if path := preferences.ask_name(guide, "Save the new book", "My plants.rmr", BOOKS, replacing=False):
            guide.commit("Creating the book", partial(actions.create_book, path, rows), lambda _: opened(path))

    steps = [first_terms.owner, first_terms.facility, *first_terms.OfAUnit(Records(()), None, date.today().year).steps]
    guide = Guide(parent, book, "Start a book", steps, Records(()), lambda done: create(done, done.rows))
    skip = guide.offer("Start &empty, to import a workbook…", lambda: create(guide, ()))
    guide.turned.connect(lambda: skip.setVisible(guide.is_at_first))
    guide.open()


def _add(book: OpenBook, guide: Guide) -> None:
    rows = guide.rows
    guide.accept()
    book.edit(Edit(added=tuple(rows)), f"adding {rows[0].key[0]}")
    book.wanted.emit(Place(type(rows[0]), rows[0].key))


def add_request(parent: QWidget, book: OpenBook) -> None:
    columns = ProjectRequest.columns[: ProjectRequest.covers.index + 1]
    given: Texts = {ProjectRequest.dated: str(date.today()), ProjectRequest.status: Status.DRAFT}
    step = Step("A request under Schedule L-1", "The rest of the form comes next.", Asked(columns, given))
    Guide(parent, book, "New request", [lambda _: step], book.records, partial(_add, book)).open()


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
        Asked(ProgressReport.columns[2:4], given),
    )
    Guide(parent, book, "New progress report", [lambda _: step], book.records, partial(_add, book)).open()


def add_facility(parent: QWidget, book: OpenBook) -> None:
    Guide(parent, book, "Add a Facility", [first_terms.facility], book.records, partial(_add, book)).open()


def add_unit(parent: QWidget, book: OpenBook, facility: str | None, year: int) -> None:
    Guide(
        parent,
        book,
        "Add a unit",
        first_terms.OfAUnit(book.records, facility, year).steps,
        book.records,
        partial(_add, book),
    ).open()
