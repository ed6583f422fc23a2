"""Who changed what, the imports that can be undone, and the backups."""

from datetime import datetime
from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QLineEdit

from rmr_desktop import actions
from rmr_desktop.book import PastImport
from rmr_desktop.book.backups import backups, describe_backup, folder_of
from rmr_desktop.book.history import Logged
from rmr_desktop.contract.problems import count
from rmr_desktop.gui.state.open_book import OpenBook
from rmr_desktop.gui.widgets.basic import across, button, down, holding, label
from rmr_desktop.gui.widgets.fitting import Tabs, Wrapping
from rmr_desktop.gui.widgets.messages import confirm, open_outside, tell
from rmr_desktop.gui.widgets.table_view import TableView
from rmr_desktop.gui.widgets.theme import Tone
from rmr_desktop.reports.tables import Table, text_row

from .page import Page

MOST_SHOWN = 400


def _when(instant: datetime) -> str:
    return f"{instant.astimezone():%Y-%m-%d %H:%M}"


class HistoryPage(Page):
    help = "History"

    def __init__(self, book: OpenBook) -> None:
        super().__init__(book)
        self._imports: list[PastImport] = []
        self._backups: list[Path] = []
        self.search = QLineEdit(placeholderText="Find a unit, column or invoice", clearButtonEnabled=True)
        self.search.setAccessibleName("Find in the history")
        self.extent = label(tone=Tone.QUIET, wrap=False)
        self.log = TableView("Changes", "Nothing is recorded.")
        self.imports = TableView("Imports", "Nothing has been imported.", by_row=True)
        self.backups = TableView(
            "Backups", "There is no backup yet. One is made before each import and issue.", by_row=True
        )
        self.undo, self.restore = (
            button("&Undo this import…", self._undo),
            button("&Restore this backup…", self._restore),
        )
        self.folder = button("&Open the folder", lambda: open_outside(folder_of(book.file)))
        advice = label("Backups are on the same disk as the book, so keep a copy elsewhere too.", tone=Tone.QUIET)
        self.tabs = Tabs("Part of the history")
        self.tabs.addTab(holding(down(across((self.search, 1), self.extent, None), self.log), 6), "Changes")
        self.tabs.addTab(holding(down(self.imports, across(self.undo, None)), 6), "Imports")
        self.tabs.addTab(holding(down(self.backups, Wrapping(self.restore, self.folder, (advice, 1))), 6), "Backups")
        self.fill(down(label("History", points=5, bold=True), (self.tabs, 1)))
        self.search.textChanged.connect(self.refresh)
        for view in (self.imports, self.backups):
            view.chosen.connect(self._enable)

    def refresh(self) -> None:
        path, wanted = self.book.file, self.search.text().strip()
        self.fetch(
            "Reading the history",
            lambda: (
                actions.history(path, wanted),
                actions.past_imports(path),
                {each: actions.backup_contents(each) for each in backups(path)},
            ),
            self._show,
            self.extent.setText,
        )

    def _show(self, found: tuple[list[Logged], list[PastImport], dict[Path, str]]) -> None:
        log, self._imports, self._backups = found[0][::-1], found[1][::-1], list(found[2])[::-1]
        self.extent.setText(
            f"The latest {MOST_SHOWN} of {len(log):,} changes" if log[MOST_SHOWN:] else count(len(log), "change")
        )
        rows = [text_row(_when(at), who, action, *change) for at, who, action, change in log[:MOST_SHOWN]]
        self.log.show_table(Table("", ("When", "Who", "What", "Of", "Before", "After"), "lllwww", rows))
        rows = [
            text_row(str(each.number), _when(each.when), each.files, "Undone" if each.undone else "")
            for each in self._imports
        ]
        self.imports.show_table(Table("", ("No.", "When", "Files", "Status"), "llwl", rows))
        described = ((*describe_backup(each), found[2][each]) for each in self._backups)
        rows = [text_row(str(n), _when(at), why.capitalize(), held) for n, at, why, held in described]
        self.backups.show_table(Table("", ("No.", "When", "Made", "It holds"), "lllw", rows))
        for view in (self.imports, self.backups):
            view.setCurrentIndex(view.model().index(0, 0))
        self._enable()

    def _enable(self) -> None:
        self.undo.setEnabled(self.imports.row >= 0 and not self._imports[self.imports.row].undone)
        self.restore.setEnabled(self.backups.row >= 0)
        self.folder.setEnabled(bool(self._backups))

    def _done(self, headline: str, details: list[str]) -> None:
        self.book.reload()
        tell(self, headline, "\n\n".join(details))

    def _undo(self) -> None:
        chosen = self._imports[self.imports.row]

        def done(undone: actions.Undone) -> None:
            moved = " These issued months now differ from what was billed." if undone.moved else ""
            self._done(f"Import {chosen.number} is undone.{moved}", undone.moved)

        work = partial(actions.undo_import, self.book.file, chosen.number)
        question = f"Undo import {chosen.number}, of {chosen.files}? What later imports and edits brought is kept."
        confirm(self, question, "Undo it", lambda: self.book.worker.run("Undoing the import", work, done))

    def _restore(self) -> None:
        def restore() -> None:
            work = partial(actions.restore, self.book.file, str(chosen))
            self.book.worker.run("Restoring", work, lambda said: self._done(said[0], said[1:]))

        def ask(changes: list[str]) -> None:
            question = (
                f"Bring back the terms and data as they were at {_when(describe_backup(chosen)[1])}? Issued invoices, "
                "payments and the history are kept, and the book is backed up first."
            )
            confirm(self, question, "Restore", restore, "\n".join(changes))

        chosen = self._backups[self.backups.row]
        self.book.worker.run("Seeing what would change", partial(actions.restoring_would, self.book.file, chosen), ask)
