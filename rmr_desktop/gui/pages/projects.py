"""Requests for Capital Items and Repairs, and their progress reports."""

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtWidgets import QListWidget

from rmr_desktop.contract.inputs.columns import Place, Record
from rmr_desktop.contract.inputs.records import Edit
from rmr_desktop.contract.inputs.sheets.plant import Unit
from rmr_desktop.contract.inputs.sheets.projects import ProgressReport, ProjectBudget, ProjectEvent, ProjectRequest
from rmr_desktop.gui.dialogs.setup import add_report, add_request
from rmr_desktop.gui.state.open_book import OpenBook
from rmr_desktop.gui.widgets.basic import across, button, down, holding, label, say
from rmr_desktop.gui.widgets.fitting import Pages
from rmr_desktop.gui.widgets.messages import confirm
from rmr_desktop.gui.widgets.theme import Tone

from . import term_sections
from .page import Page
from .terms_tab import TermsTab, Whose

PROJECT_SHEETS = ProjectRequest, ProjectBudget, ProjectEvent, ProgressReport


class Projects(Page):
    def __init__(self, book: OpenBook) -> None:
        super().__init__(book, with_drafts=True)
        self._rows: list[Record] = []
        self.forms = QListWidget()
        self.forms.setWordWrap(True)
        self.forms.setSpacing(2)
        self.forms.setAccessibleName("Requests and reports")
        self.new = button("&New request…", lambda: add_request(self, book))
        self.report = button("New &progress report…", lambda: add_report(self, book, self._request))
        self.remove = button("Re&move…", self._remove)
        (none := label("No Capital Item or Repair has been requested.", tone=Tone.QUIET)).setAlignment(
            Qt.AlignmentFlag.AlignCenter
        )
        self.stack, self.unsaved = Pages(), label()
        self.stack.addWidget(none)
        self._tabs: dict[bool, TermsTab] = {}
        (side := holding(down(self.forms, self.new, self.report, self.remove))).setFixedWidth(220)
        self.fill(across(side, down((self.stack, 1), self.unsaved)), 6)
        self.forms.currentRowChanged.connect(self.refresh)

    @property
    def _row(self) -> Record:
        return self._rows[self.forms.currentRow()]

    @property
    def _request(self) -> ProjectRequest:
        return self.book.records.by_key(ProjectRequest)[self._row.key[:2]]

    @property
    def _tab(self) -> TermsTab:
        if (is_report := isinstance(self._row, ProgressReport)) not in self._tabs:
            self._tabs[is_report] = TermsTab(
                self.book.drafts, term_sections.REPORT if is_report else term_sections.REQUEST
            )
            self.stack.addWidget(self._tabs[is_report])
        return self._tabs[is_report]

    @property
    def _whose(self) -> Whose:
        return Whose(self.book.month.year, None, *self._row.key)

    def _list(self, wanted: tuple[object, ...] | None = None) -> None:
        records = self.book.records
        wanted = wanted or (self._row.key if self._rows else None)
        self._rows = [
            row for each in records.under(ProjectRequest) for row in (each, *records.under(ProgressReport, *each.key))
        ]
        names = [
            f"{row.unit}: {row.project} ({row.status})"
            if isinstance(row, ProjectRequest)
            else f"      Report of {row.key[2]}"
            for row in self._rows
        ]
        with QSignalBlocker(self.forms):
            if names != [self.forms.item(n).text() for n in range(self.forms.count())]:
                self.forms.clear()
                self.forms.addItems(names)
            self.forms.setCurrentRow(next((n for n, row in enumerate(self._rows) if row.key == wanted), 0))

    def refresh(self) -> None:
        drafts = self.book.drafts
        self._list()
        self.new.setEnabled(bool(self.book.records.under(Unit)))
        for each in (self.report, self.remove):
            each.setEnabled(bool(self._rows))
        if self._rows:
            self.stack.setCurrentWidget(self._tab)
            self._tab.show_subject(self._whose)
        else:
            self.stack.setCurrentIndex(0)
        complaints = [
            f"Not saved yet. {drafts.describe(slot)}" for slot in drafts.unsound if slot.sheet in PROJECT_SHEETS
        ]
        say(self.unsaved, "\n".join(complaints[-2:]), Tone.BAD)
        self.unsaved.setVisible(bool(complaints))

    def _remove(self) -> None:
        def go_ahead() -> None:
            book.drafts.discard(
                slot
                for slot in book.drafts.rows
                if slot.sheet in PROJECT_SHEETS and book.drafts.place(slot).key[: len(row.key)] == row.key
            )
            book.edit(Edit(tuple(rows)), f"removing {row.key[1]}")

        book, row = self.book, self._row
        is_request = isinstance(row, ProjectRequest)
        rows = (
            [each for sheet in PROJECT_SHEETS for each in book.records.under(sheet, *row.key)] if is_request else [row]
        )
        what = "the request, with its budget, schedule and reports" if is_request else "this report"
        billed = " That may change the surcharge." if self._request.is_surcharged else ""
        confirm(self, f"Remove {what}?{billed}", "Remove", go_ahead)

    def reveal(self, place: Place) -> None:
        self._list(place.key if place.sheet is ProgressReport else place.key[:2])
        self.refresh()
        if self._rows:
            self._tab.reveal(place, self._whose)
