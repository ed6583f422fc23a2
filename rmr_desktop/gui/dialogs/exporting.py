"""Figures for accountants and co-owners."""

from collections.abc import Callable
from datetime import date
from functools import partial
from pathlib import Path
from typing import NamedTuple

from PySide6.QtWidgets import QButtonGroup, QCheckBox, QFormLayout, QGridLayout, QLineEdit, QRadioButton, QWidget

from rmr_desktop import actions
from rmr_desktop.billing.ledger import Selection
from rmr_desktop.contract.clock import Month
from rmr_desktop.contract.kinds import LedgerFormat, LedgerStyle
from rmr_desktop.contract.problems import Problem, count
from rmr_desktop.gui.state.open_book import OpenBook
from rmr_desktop.gui.state.preferences import Preferences
from rmr_desktop.gui.widgets.basic import Chooser, across, button, holding, label
from rmr_desktop.gui.widgets.dates import DayEdit
from rmr_desktop.gui.widgets.messages import tell_saved
from rmr_desktop.gui.widgets.theme import Tone

from .files import disclosed
from .working import Working


class _Kind(NamedTuple):
    name: str
    about: str
    file: str


LEDGER, ACCOUNT, WORKBOOK, LINES, JOURNAL, COUNTS, STATEMENTS, INPUTS = KINDS = (
    _Kind(
        "Led&ger", "What was billed, paid, refunded and written off: a balanced entry for each, on its own date.", ""
    ),
    _Kind("State&ment of account", "The open invoices, their ages, and all the activity, as a PDF and a workbook.", ""),
    _Kind(
        "&Workbook for accountants",
        "On current data: the lines, months by line, the year to date, and every hour.",
        "lines {}.xlsx",
    ),
    _Kind("&Lines as CSV", "On current data: a row for each month, unit and line.", "lines {}.csv"),
    _Kind(
        "&Accrual estimate",
        "A journal of each month on current data, issued or not. It is not what was billed.",
        "accrual estimate {}.csv",
    ),
    _Kind("Monthl&y counts", "Counted MWh, Service Hours and Start-ups through the hours of {} so far.", ""),
    _Kind("&Co-owners' statements", "A PDF for each co-owner, with its own share of {} alone.", ""),
    _Kind(
        "All the book's &inputs",
        "Every term and reading of every year, as a workbook that imports again.",
        "inputs.xlsx",
    ),
)
FORMATS = list(LedgerFormat)


class Export(Working):
    def __init__(self, parent: QWidget, book: OpenBook, preferences: Preferences) -> None:
        super().__init__(parent, book.worker, "Export", "What do you need?", "&Save…")
        self._book, self._preferences, usual = book, preferences, LedgerStyle()
        self.kinds, self.about, choices = QButtonGroup(self), label(tone=Tone.QUIET), QGridLayout()
        for n, kind in enumerate(KINDS):
            self.kinds.addButton(choice := QRadioButton(kind.name), n)
            choice.setChecked(not n)
            choice.setAccessibleDescription(kind.about.format(book.month.title))
            choices.addWidget(choice, n % 4, n // 4)
        self.period = Chooser("Period", [f"{book.month.year}, to its last month with meter data", book.month.title])
        self.first, self.last = DayEdit("From"), DayEdit("To")
        self.program = Chooser("For", [each.words for each in FORMATS])
        self.program.setCurrentText(preferences.text("ledger/program"))
        self.only_new = QCheckBox("Only entries that have &not been exported before")
        self.only_new.setChecked(True)
        self.preview = QCheckBox("&Just to look at: do not count it as exported")
        self.day_first = QCheckBox("Dates with the &day first")
        self.day_first.setChecked(bool(preferences.text("ledger/day first")))
        self.customer = QLineEdit(preferences.text("ledger/customer", usual.customer))
        self.customer.setAccessibleName("Customer")
        self.tax_rate = QLineEdit(preferences.text("ledger/tax rate", usual.tax_rate))
        self.tax_rate.setAccessibleName("Tax rate")
        self.accounts = QLineEdit(preferences.text("accounts"), placeholderText="The standard map")
        self.accounts.setAccessibleName("Map of accounts")
        self._map = holding(
            across((self.accounts, 1), button("C&hoose…", self._choose_map), button("N&ew…", self._new_map))
        )
        self._form = QFormLayout()
        for text, field in (
            *(("&Period", self.period), ("&From", self.first), ("&To", self.last), ("F&or", self.program)),
            *(("C&ustomer", self.customer), ("Ta&x rate", self.tax_rate), ("Accounts", self._map)),
            *(("", self.day_first), ("", self.only_new), ("", self.preview)),
        ):
            self._form.addRow(text, field)
        self.signed = label(disclosed(book), tone=Tone.NOTE)
        self.body.addLayout(choices)
        self.body.addWidget(self.about)
        self.body.addLayout(self._form)
        self.body.addWidget(self.signed)
        self.body.addStretch(1)
        self.kinds.idToggled.connect(self._show_fields)
        self.program.currentIndexChanged.connect(self._show_fields)
        self._show_fields()
        self.resize(640, 480)
        self.first.set_day(min([date.today(), *(each.submitted for each in book.register.bills)]))

    @property
    def _kind(self) -> _Kind:
        return KINDS[self.kinds.checkedId()]

    def _show_fields(self) -> None:
        kind = self._kind
        program = FORMATS[self.program.currentIndex()] if kind is LEDGER else None
        shown: dict[QWidget, bool] = {
            self.period: kind in (WORKBOOK, LINES, JOURNAL),
            **dict.fromkeys((self.first, self.program, self.only_new, self.preview), kind is LEDGER),
            self.last: kind in (LEDGER, ACCOUNT),
            self.customer: program in (LedgerFormat.IIF, LedgerFormat.QBO, LedgerFormat.NETSUITE),
            self.tax_rate: program is LedgerFormat.XERO,
            self.day_first: program in (LedgerFormat.XERO, LedgerFormat.QBO, LedgerFormat.NETSUITE),
            self._map: kind in (LEDGER, JOURNAL),
        }
        for field, is_shown in shown.items():
            self._form.setRowVisible(field, is_shown)
        past = [each for each in self._book.register.exports if each.entries and kind is LEDGER]
        before = f" The last export, of {count(len(past[-1].entries), 'entry')}, was {past[-1].file}." if past else ""
        self.about.setText(kind.about.format(self._book.month.title) + before)
        self.signed.setVisible(bool(self.signed.text()) and kind in (WORKBOOK, COUNTS, INPUTS))

    def _choose_map(self) -> None:
        if path := self._preferences.ask_file(self, "Map of accounts", "Maps (*.csv *.xlsx)"):
            self.accounts.setText(str(path))

    def _new_map(self) -> None:
        def done(path: Path) -> None:
            self.accounts.setText(str(path))
            self.go_ahead.setEnabled(True)
            tell_saved(self, [path], ["Put your own accounts in it with Excel, then save the export."])

        if path := self._preferences.ask_name(self, "Map of accounts", "accounts.csv", "CSV files (*.csv)"):
            self.look("Saving", partial(actions.save_account_map, path), done)

    def _chosen_map(self) -> Path | None:
        self._preferences.keep("accounts", accounts := self.accounts.text().strip())
        return Path(accounts) if accounts else None

    def _ask_name(self, file: str) -> Path | None:
        suffix = Path(file).suffix
        suggested = f"{self._book.file.stem} {file}"
        return self._preferences.ask_name(self, "Export", suggested, f"{suffix[1:].upper()} files (*{suffix})")

    def proceed(self) -> None:
        book, month, kind, day = self._book.file, self._book.month, self._kind, self.last.day
        into_folder: dict[_Kind, Callable[[Path], list[Path]]] = {
            ACCOUNT: lambda folder: actions.save_reports(book, [actions.account(book, day)], folder),
            COUNTS: lambda folder: actions.save_reports(book, actions.monthly_counts(book, month), folder),
            STATEMENTS: partial(actions.save_statements, book, month),
        }
        if kind is LEDGER:
            self._save_ledger()
        elif kind in into_folder:
            if folder := self._preferences.ask_folder(self, "Folder for the files"):
                self.commit("Saving", partial(into_folder[kind], folder), partial(tell_saved, self.owner))
        elif kind is INPUTS:
            if out := self._ask_name(kind.file):
                self.commit("Exporting", lambda: [actions.export_inputs(book, out)], partial(tell_saved, self.owner))
        else:
            self._save_months(book, month, kind)

    def _save_months(self, book: Path, month: Month, kind: _Kind) -> None:
        whole_year = not self.period.currentIndex()
        if out := self._ask_name(kind.file.format(month.year if whole_year else month)):
            write: Callable[[Path, list[Month], Path], list[Problem]] = actions.export_lines
            if kind is JOURNAL:
                write = partial(actions.export_journal, accounts=self._chosen_map())
            self.commit(
                "Exporting",
                lambda: write(book, actions.months_of(book, month.year) if whole_year else [month], out),
                partial(tell_saved, self.owner, [out]),
            )

    def _save_ledger(self) -> None:
        def done(out: Path, chosen: Selection) -> None:
            book.read_register()
            tell_saved(window, [out], chosen.warnings, f"Exported {count(len(chosen.entries), 'entry')}.")

        book, window, kind = self._book, self.owner, FORMATS[self.program.currentIndex()]
        style = LedgerStyle(self.customer.text().strip(), self.tax_rate.text().strip(), self.day_first.isChecked())
        kept = {
            "program": kind.words,
            "customer": style.customer,
            "tax rate": style.tax_rate,
            "day first": "Y" * style.day_first,
        }
        for name, text in kept.items():
            self._preferences.keep(f"ledger/{name}", text)
        first, last = self.first.day, self.last.day
        if out := self._ask_name(f"ledger {first} to {last}{kind.suffix}"):
            how = kind, self._chosen_map(), style, self.only_new.isChecked(), self.preview.isChecked()
            self.commit(
                "Exporting", partial(actions.export_ledger, book.file, first, last, out, *how), partial(done, out)
            )
