"""A tab that shows one of the accountant's reports, and saves it."""

from collections.abc import Callable
from functools import partial

from rmr_desktop import actions
from rmr_desktop.contract.problems import RmrError
from rmr_desktop.gui.dialogs.files import save_into_folder
from rmr_desktop.gui.state.open_book import OpenBook
from rmr_desktop.gui.state.preferences import Preferences
from rmr_desktop.gui.widgets.basic import Chooser, button, down, label
from rmr_desktop.gui.widgets.fitting import Wrapping
from rmr_desktop.gui.widgets.table_view import TableView
from rmr_desktop.gui.widgets.theme import Tone
from rmr_desktop.reports.tabulation import Report

from .page import WORKING, Page


class ReportTab(Page):
    def __init__(
        self, book: OpenBook, preferences: Preferences, name: str, work: Callable[[], partial[Report]]
    ) -> None:
        """`work` gives what the worker is to do. It is done again only if that, or the book, has changed."""
        super().__init__(book)
        self._name, self._work, self._preferences = name, work, preferences
        self._of: object = None
        self._report: Report | None = None
        self.lead, self.notes = label(), label(points=-1, tone=Tone.QUIET)
        self.parts, self.view = (
            Chooser(f"Part of the {name}"),
            TableView(name.capitalize(), "There is nothing to list."),
        )
        self.save = button("&Save as PDF and workbook…", self._save)
        self.fill(down(Wrapping(self.parts, (self.lead, 1), self.save), (self.view, 1), self.notes), 6)
        self.parts.currentIndexChanged.connect(self._show_part)

    def refresh(self) -> None:
        def attempt() -> Report | str:
            try:
                return work()
            except RmrError as error:
                return str(error)

        def show(found: Report | str) -> None:
            self._of = state
            self._show(found)

        work = self._work()
        if (state := (self.book.records, self.book.register, work.args)) != self._of:
            self._of = None
            self._show(WORKING)
            self.fetch(f"Working out the {self._name}", attempt, show, self._show)

    def _show(self, found: Report | str) -> None:
        self._report = None if isinstance(found, str) else found
        for each in (self.save, self.parts):
            each.setEnabled(self._report is not None)
        if isinstance(found, str):
            self.lead.clear()
            self.notes.clear()
            self.view.show_unknown(found)
        else:
            self.lead.setText(found.lead)
            self.parts.refill([each.title for each in found.parts])
            self._show_part()

    def _show_part(self) -> None:
        if self._report:
            part = self._report.parts[self.parts.currentIndex()]
            self.view.show_table(part.table)
            self.notes.setText(" ".join(part.notes))

    def _save(self) -> None:
        if self._report:
            write = partial(actions.save_reports, self.book.file, [self._report])
            save_into_folder(self, self.book, self._preferences, write, None, f"Folder for the {self._name}")
