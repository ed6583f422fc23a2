"""Comparing two versions of a month's invoice, or one of them and a file."""

from collections.abc import Callable, Sequence
from functools import partial

from PySide6.QtWidgets import QWidget

from rmr_desktop import actions
from rmr_desktop.billing.bill import Bill
from rmr_desktop.billing.register import Register
from rmr_desktop.gui.state.open_book import OpenBook
from rmr_desktop.gui.state.preferences import Preferences
from rmr_desktop.gui.views.comparison import COMPARABLE, ComparisonView
from rmr_desktop.gui.widgets.basic import Chooser, across, button, caption
from rmr_desktop.reviewing.comparing import Comparison, Side, compare_sides, side_of, side_of_file

from .working import Working

DRAFT = "Draft, on current data"


def version_name(register: Register, bill: Bill) -> str:
    return f"{bill.label}, {bill.kind.words}{' (void)' if bill not in register.live else ''}"


class Versions(Working):
    def __init__(
        self, parent: QWidget, book: OpenBook, preferences: Preferences, utility: str, bills: Sequence[Bill]
    ) -> None:
        super().__init__(parent, book.worker, "Compare", f"The invoice for {book.month.title}: {utility}", "")
        self._preferences = preferences
        self._sides: dict[str, Callable[[], Side]] = {}
        for bill in bills:
            name, read = version_name(book.register, bill), partial(actions.issued, book.file, bill.number)
            self._sides[name] = partial(lambda name, read: side_of(name, read()), name, read)
        for draft in (each for each in (book.worked.invoices if book.worked else ()) if each.utility == utility):
            self._sides[DRAFT] = partial(side_of, "the draft, on current data", draft)
        names = list(self._sides)
        self.first, self.second, self.view = Chooser("Version A", names), Chooser("Version B", names), ComparisonView()
        self.first.setCurrentIndex(max(0, len(names) - 2))
        self.second.setCurrentIndex(len(names) - 1)
        self.other = button("A &file as B…", self._choose_file)
        self.go_ahead.setText("Close")
        self.body.addLayout(
            across(caption("&A", self.first), self.first, caption("&B", self.second), self.second, self.other, None)
        )
        self.body.addWidget(self.view, 1)
        self.resize(1040, 600)
        for box in (self.first, self.second):
            box.currentIndexChanged.connect(self._compare)
        self._compare()

    def _choose_file(self) -> None:
        if path := self._preferences.ask_file(self, "Compare with", COMPARABLE):
            self._sides[path.name] = partial(side_of_file, path)
            self.second.refill(list(self._sides), path.name)
            self._compare()

    def _compare(self) -> None:
        def show(comparison: Comparison) -> None:
            self.view.setEnabled(True)
            self.view.show_comparison(comparison)

        first, second = (self._sides[box.currentText()] for box in (self.first, self.second))
        self.view.setEnabled(False)
        self.look("Comparing", lambda: compare_sides(first(), second()), show)
        self.go_ahead.setEnabled(True)
