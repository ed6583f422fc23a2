"""Adopting a filing's results as a Contract Year's terms."""

from functools import partial

from PySide6.QtWidgets import QCheckBox, QWidget

from rmr_desktop import actions
from rmr_desktop.contract.kinds import Basis
from rmr_desktop.contract.problems import count
from rmr_desktop.contract.settling.adoption import Adoption
from rmr_desktop.gui.state.open_book import OpenBook
from rmr_desktop.gui.widgets.basic import across
from rmr_desktop.gui.widgets.messages import tell
from rmr_desktop.gui.widgets.table_view import TableView
from rmr_desktop.gui.widgets.theme import Tone
from rmr_desktop.reports.tables import Table, text_row

from .working import Working

_NAMES = {
    Basis.SCHEDULE_F: "&Schedule F",
    Basis.OUTAGES: "&Outage hours",
    Basis.PREPAID: "&Prepaid prices",
    Basis.RESERVE: "&Reserved MWh",
}


class Adopt(Working):
    def __init__(self, parent: QWidget, book: OpenBook, year: int) -> None:
        super().__init__(parent, book.worker, f"Adopt the terms for {year}", "", "&Adopt")
        self._book, self._year = book, year
        self.boxes = {basis: QCheckBox(name) for basis, name in _NAMES.items()}
        self.view = TableView("Derived terms", "No term can be derived from the book's data.")
        self.remarks = TableView("Still to do")
        for box in self.boxes.values():
            box.setChecked(True)
            box.toggled.connect(self._rehearse)
        self.body.addLayout(across(*self.boxes.values(), None))
        self.body.addWidget(self.view, 3)
        self.body.addWidget(self.remarks, 1)
        self.resize(860, 600)
        self._rehearse()

    @property
    def _skipped(self) -> list[Basis]:
        return [basis for basis, box in self.boxes.items() if not box.isChecked()]

    def _rehearse(self) -> None:
        def show(outcome: tuple[Adoption, list[str]]) -> None:
            found, moved = outcome
            copied = (
                f"{count(len(found.copied), 'row')} of terms will be copied from {self._year - 1}. "
                if found.copied
                else ""
            )
            self.headline.setText(f"{copied}These will be put in." if found.edit.added else "Nothing would change.")
            rows = [text_row(*each.texts) for each in found.terms]
            self.view.show_table(Table("", ("Of", "Term", "Before", "Now"), "lwrr", rows))
            remarks = [*moved, *found.remarks]
            self.remarks.show_table(
                Table("", ["To look at"], "w", list(map(text_row, remarks))),
                {(n, 0): Tone.BAD for n in range(len(moved))},
            )
            self.remarks.setVisible(bool(remarks))
            self.go_ahead.setEnabled(bool(found.edit.added))

        self.look(
            "Working out the terms", partial(actions.adopt, self._book.file, self._year, self._skipped, True), show
        )

    def proceed(self) -> None:
        def done(_: object) -> None:
            book.reload()
            tell(owner, f"The terms for {year} are in the book. They can be changed under Contract.")

        book, year, owner = self._book, self._year, self.owner
        self.commit("Adopting the terms", partial(actions.adopt, book.file, year, self._skipped), done)
