"""Figures for accountants and co-owners."""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import NamedTuple

from PySide6.QtWidgets import QButtonGroup, QFormLayout, QLineEdit, QRadioButton, QWidget

from rmr_desktop import actions
from rmr_desktop.contract.clock import Month
from rmr_desktop.contract.problems import Problem
from rmr_desktop.gui.state.open_book import OpenBook
from rmr_desktop.gui.state.preferences import Preferences
from rmr_desktop.gui.widgets.basic import Chooser, across, button, down, holding, label
from rmr_desktop.gui.widgets.messages import tell_saved
from rmr_desktop.gui.widgets.theme import Tone

from .files import disclosed
from .working import Working


class _Kind(NamedTuple):
    name: str
    about: str
    file: str


WORKBOOK, LINES, JOURNAL, STATEMENTS, INPUTS = KINDS = (
    _Kind("&Workbook for accountants", "The lines, months by line, the year to date, and every hour.", "lines {}.xlsx"),
    _Kind("&Lines as CSV", "A row for each month, unit and line.", "lines {}.csv"),
    _Kind(
        "&Journal as CSV",
        "A balanced entry for each invoice, by your own map of accounts if you choose one.",
        "journal {}.csv",
    ),
    _Kind("&Co-owners' statements", "A PDF for each co-owner, with its own share of the month alone.", ""),
    _Kind(
        "All the book's &inputs",
        "Every term and reading of every year, as a workbook that imports again.",
        "inputs.xlsx",
    ),
)


class Export(Working):
    def __init__(self, parent: QWidget, book: OpenBook, preferences: Preferences) -> None:
        super().__init__(parent, book.worker, "Export", "Lines and journals are on the book's current data.", "&Save…")
        self._book, self._preferences = book, preferences
        self.kinds = QButtonGroup(self)
        for n, kind in enumerate(KINDS):
            self.kinds.addButton(choice := QRadioButton(kind.name), n)
            choice.setChecked(not n)
            choice.setAccessibleDescription(kind.about)
            (about := label(kind.about, points=-1, tone=Tone.QUIET)).setIndent(22)
            self.body.addLayout(pair := down(choice, about))
            pair.setSpacing(0)
        self.period = Chooser("Period", [f"{book.month.year}, to its last month with meter data", book.month.title])
        self.accounts = QLineEdit(preferences.text("accounts"), placeholderText="The standard map")
        self.accounts.setAccessibleName("Map of accounts")
        self._map = holding(
            across((self.accounts, 1), button("C&hoose…", self._choose_map), button("&New…", self._new_map))
        )
        self.body.addLayout(form := QFormLayout())
        form.addRow("&Period", self.period)
        form.addRow("Accounts", self._map)
        self.body.addWidget(signed := label(disclosed(book), tone=Tone.NOTE))
        signed.setVisible(bool(signed.text()))
        self.kinds.idToggled.connect(self._enable)
        self._enable()
        self.resize(600, 100)

    @property
    def _kind(self) -> _Kind:
        return KINDS[self.kinds.checkedId()]

    def _enable(self) -> None:
        self._map.setEnabled(self._kind is JOURNAL)
        self.period.setEnabled(self._kind not in (STATEMENTS, INPUTS))
        if self._kind is STATEMENTS:
            self.period.setCurrentIndex(1)

    def _choose_map(self) -> None:
        if path := self._preferences.ask_file(self, "Map of accounts", "Maps (*.csv *.xlsx)"):
            self.accounts.setText(str(path))

    def _new_map(self) -> None:
        def done(path: Path) -> None:
            self.accounts.setText(str(path))
            self.go_ahead.setEnabled(True)
            tell_saved(self, [path], ["Put your own accounts in it with Excel, then save the journal."])

        if path := self._preferences.ask_name(self, "Map of accounts", "accounts.csv", "CSV files (*.csv)"):
            self.look("Saving", partial(actions.save_account_map, path), done)

    def proceed(self) -> None:
        book, month, kind, window = self._book.file, self._book.month, self._kind, self.owner
        if kind is STATEMENTS:
            if folder := self._preferences.ask_folder(self, "Folder for the statements"):
                self.commit(
                    "Saving", partial(actions.save_statements, book, month, folder), partial(tell_saved, window)
                )
            return
        whole_year, suffix = not self.period.currentIndex(), Path(kind.file).suffix
        suggested = f"{book.stem} {kind.file.format(month.year if whole_year else month)}"
        if out := self._preferences.ask_name(self, "Export", suggested, f"{suffix[1:].upper()} files (*{suffix})"):
            if kind is INPUTS:
                self.commit("Exporting", lambda: [actions.export_inputs(book, out)], partial(tell_saved, window))
                return
            self._preferences.keep("accounts", accounts := self.accounts.text().strip())
            write: Callable[[Path, list[Month], Path], list[Problem]] = actions.export_lines
            if kind is JOURNAL:
                write = partial(actions.export_journal, accounts=Path(accounts) if accounts else None)
            self.commit(
                "Exporting",
                lambda: write(book, actions.months_of(book, month.year) if whole_year else [month], out),
                partial(tell_saved, window, [out]),
            )
