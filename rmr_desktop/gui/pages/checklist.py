"""What is in and what is missing, with a button from each problem to its fix."""

from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QPushButton

from rmr_desktop.billing.checklist import Topic
from rmr_desktop.contract.inputs.columns import Place
from rmr_desktop.contract.problems import Problem, count
from rmr_desktop.gui.state.open_book import OpenBook
from rmr_desktop.gui.widgets.basic import across, button, down, holding
from rmr_desktop.gui.widgets.places import in_the_window, where_is
from rmr_desktop.gui.widgets.table_view import TableView
from rmr_desktop.gui.widgets.theme import Tone
from rmr_desktop.reports.tables import Cell, Row, Style, Table

from .page import Page

MOST_IN_A_TOPIC = 25


class _Line(NamedTuple):
    row: Row
    tone: Tone
    place: Place | None = None
    verb: str = ""


def _lines(topic: Topic) -> Iterator[_Line]:
    if topic.errors:
        state, tone = count(len(topic.errors), "problem"), Tone.BAD
    elif topic.warnings:
        state, tone = f"{len(topic.warnings)} to check", Tone.WARN
    else:
        state, tone = ("In", Tone.GOOD) if topic.held else ("None", Tone.QUIET)
    yield _Line(
        Row([Cell(topic.title), Cell(state), Cell(topic.held), Cell("")], Style.SUBTOTAL), tone, topic.place, "Open"
    )
    listed = [*((each, True) for each in topic.errors), *((each, False) for each in topic.warnings)]
    yield from (_problem(*each) for each in listed[:MOST_IN_A_TOPIC])
    if rest := len(listed[MOST_IN_A_TOPIC:]):
        yield _Line(
            Row([Cell(""), Cell(""), Cell(f"And {rest:,} more, which are listed as these are put right."), Cell("")]),
            tone,
        )


def _problem(problem: Problem, stops: bool) -> _Line:
    place = problem.place
    cells = [
        Cell(f"      {where_is(place.sheet) if place else in_the_window(str(problem.where))}"),
        Cell("Stops it" if stops else "Check"),
        Cell(in_the_window(f"{problem.what} {problem.remedy}".strip())),
        Cell(""),
    ]
    return _Line(Row(cells), Tone.BAD if stops else Tone.WARN, place, "Fix" if stops else "Look")


class Checklist(Page):
    def __init__(self, book: OpenBook) -> None:
        super().__init__(book)
        self._shown: object = None
        self._lines: list[_Line] = []
        self.buttons: dict[int, QPushButton] = {}
        self.view = TableView("Checklist", by_row=True)
        self.view.horizontalHeader().setSectionsClickable(False)
        self.view.opened.connect(self._go)
        self.fill(down(self.view), 6)

    def refresh(self) -> None:
        worked = self.book.worked
        if worked is self._shown:
            return
        self._shown = worked
        self._show(worked.topics if worked else [])
        if worked and worked.doubts and worked.sound:
            priced = partial(self._show_priced, worked)
            self.fetch("Pricing the doubts", worked.priced_topics, priced, lambda _: priced(worked.topics))

    def _show_priced(self, worked: object, topics: list[Topic]) -> None:
        if worked is self._shown:
            self._show(topics)

    def _show(self, topics: list[Topic]) -> None:
        self._lines = [line for each in topics for line in _lines(each)]
        rows = [line.row for line in self._lines]
        tones = {(n, 1): line.tone for n, line in enumerate(self._lines)}
        self.view.show_table(
            Table("", ("Input", "State", "What the book has, or what to do", " " * 16), "wlwl", rows), tones
        )
        self.buttons = {n: button(line.verb, partial(self._go, n)) for n, line in enumerate(self._lines) if line.place}
        for n, each in self.buttons.items():
            each.setAccessibleName(f"{each.text()}: {rows[n].cells[0].text.strip()}")
            each.setFocusPolicy(Qt.FocusPolicy.NoFocus)  # Enter on its row does the same
            each.setFlat(each.text() == "Open")
            each.setMinimumWidth(60)
            self.view.setIndexWidget(self.view.model().index(n, 3), holding(across(each), 1))

    def _go(self, row: int) -> None:
        if place := self._lines[row].place:
            self.book.wanted.emit(place)
