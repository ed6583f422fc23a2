"""What has been issued, what is owed and disputed, and what falls due."""

from collections.abc import Callable
from functools import partial
from typing import TypeVar

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QPushButton, QTabWidget

from rmr_desktop import actions
from rmr_desktop.actions.receivables import Standing
from rmr_desktop.billing.bill import Bill
from rmr_desktop.billing.checklist import COLLECTING
from rmr_desktop.billing.disputes import Dispute
from rmr_desktop.contract.inputs.columns import Place
from rmr_desktop.contract.problems import Refused
from rmr_desktop.formula import ZERO
from rmr_desktop.formula.render import dollars
from rmr_desktop.gui.dialogs import recording
from rmr_desktop.gui.dialogs.files import save_issued
from rmr_desktop.gui.entry.grid import Grid
from rmr_desktop.gui.entry.grid_model import Listing
from rmr_desktop.gui.state.open_book import OpenBook
from rmr_desktop.gui.state.preferences import Preferences
from rmr_desktop.gui.widgets.basic import DayEdit, across, button, caption, down, holding, label
from rmr_desktop.gui.widgets.table_view import NO_TABLE, TableView
from rmr_desktop.gui.widgets.theme import Tone
from rmr_desktop.reports import standing as tables
from rmr_desktop.reports.tables import Table, money
from rmr_desktop.reports.templates import purpose

from .page import Page

T = TypeVar("T")


class _Changes(Page):
    def __init__(self, book: OpenBook) -> None:
        super().__init__(book)
        self._of: object = None
        self.view = TableView("Issued months that no longer come to what was billed")
        self.fill(down(self.view), 6)

    def refresh(self) -> None:
        def work() -> Table | str:
            try:
                return tables.changes(actions.moved(path))
            except Refused as refusal:
                return f"{refusal.headline} Its checklist has them."

        def show(found: Table | str) -> None:
            self._of = state
            self.view.when_empty = (
                found if isinstance(found, str) else "Every issued month still comes to what was billed."
            )
            self.view.show_table(NO_TABLE if isinstance(found, str) else found)

        path, state = self.book.file, (self.book.records, self.book.register)
        if state != self._of:
            self.view.when_empty = ""
            self.view.show_table(NO_TABLE)
            self.fetch("Working out the issued months again", work, show)


class _Rates(Page):
    def __init__(self, book: OpenBook) -> None:
        super().__init__(book, with_drafts=True)
        self.grids = {sheet: Grid(book.drafts, sheet.sheet) for sheet in COLLECTING}
        columns = []
        for sheet, grid in self.grids.items():
            (about := label(purpose(sheet), points=-1, tone=Tone.QUIET)).setMinimumHeight(
                3 * self.fontMetrics().height()
            )
            columns.append((holding(down(label(sheet.sheet, bold=True), about, (grid, 1))), 1))
        self.fill(across(*columns), 6)

    def refresh(self) -> None:
        for sheet, grid in self.grids.items():
            grid.show_listing(Listing(sheet))


class BillingPage(Page):
    help = "Billing"
    bill_wanted = Signal(object)

    def __init__(self, book: OpenBook, preferences: Preferences) -> None:
        super().__init__(book)
        self._standing: Standing | None = None
        self.owed, self.as_of = label(points=2, bold=True, wrap=False), DayEdit("As of")
        self.invoices = TableView("Issued invoices", "No invoice has been issued.", by_row=True)
        self.payments = TableView("Payments", "No payment is recorded. Select an invoice to record one.")
        self.deadlines = TableView("Deadlines", "Nothing is due.")
        self.disputes = TableView("Disputes", "There is no dispute. Select an invoice to record one.", by_row=True)
        self.changes, self.rates = _Changes(book), _Rates(book)
        on_bill: dict[str, Callable[[Bill], object]] = {
            "&Show": self.bill_wanted.emit,
            "Save &its files again…": lambda bill: save_issued(self, book, preferences, bill),
            "Record a &payment…": lambda bill: recording.pay(self, book, bill),
            "Record a &dispute…": lambda bill: recording.dispute(self, book, bill),
            "Deem &revised…": lambda bill: recording.deem(self, book, bill),
            "V&oid…": lambda bill: recording.void(self, book, bill),
        }
        on_dispute: dict[str, Callable[[Dispute], object]] = {
            "Record a &step…": lambda dispute: recording.step(self, book, dispute),
            "&Resolve…": lambda dispute: recording.resolve(self, book, dispute),
        }
        self.bill_buttons = [_on(text, act, lambda: self.bill) for text, act in on_bill.items()]
        self.dispute_buttons = [_on(text, act, lambda: self.dispute) for text, act in on_dispute.items()]
        self.tabs = QTabWidget()
        self.tabs.tabBar().setAccessibleName("Part of billing")
        self.tabs.addTab(holding(down(self.invoices, across(*self.bill_buttons, None)), 6), "Invoices")
        self.tabs.addTab(holding(down(self.payments), 6), "Payments")
        self.tabs.addTab(holding(down(self.deadlines), 6), "Deadlines")
        self.tabs.addTab(holding(down(self.disputes, across(*self.dispute_buttons, None)), 6), "Disputes")
        self.tabs.addTab(self.changes, "Changed since billing")
        self.tabs.addTab(self.rates, "Interest rates and calendar")
        top = across(label("Billing", points=5, bold=True), None, self.owed, caption(" &as of", self.as_of), self.as_of)
        self.fill(down(top, (self.tabs, 1)))
        self.as_of.dateChanged.connect(self.refresh)
        self.invoices.opened.connect(self.bill_buttons[0].click)
        for view in (self.invoices, self.disputes):
            view.chosen.connect(self._enable)
        self._enable()

    @property
    def bill(self) -> Bill | None:
        return self._standing.register.bills[self.invoices.row] if self._standing and self.invoices.row >= 0 else None

    @property
    def dispute(self) -> Dispute | None:
        return self._standing.disputes[self.disputes.row] if self._standing and self.disputes.row >= 0 else None

    def _enable(self) -> None:
        bill, register = self.bill, self.book.register
        live, unrevised = bill in register.live, bool(bill and register.is_unrevised(bill) and bill.kind.revised_by)
        for each, on in zip(self.bill_buttons, (bill, bill, bill, live, unrevised, live), strict=True):
            each.setEnabled(bool(on))
        for each in self.dispute_buttons:
            each.setEnabled(bool(self.dispute and not self.dispute.resolved_on))

    def refresh(self) -> None:
        self.fetch("Reading the invoices", partial(actions.standing, self.book.file, self.as_of.day), self._show)

    def _show(self, standing: Standing) -> None:
        self._standing, day = standing, self.as_of.day
        self.owed.setText(f"Outstanding: {dollars(money(sum((each.outstanding for each, _ in standing.owed), ZERO)))}")
        for view, table in (
            (self.invoices, tables.invoices(standing.register, standing.owed)),
            (self.disputes, tables.disputes(standing.disputes)),
        ):
            row = view.row if view.model().rowCount() == len(table.rows) else len(table.rows) - 1
            view.show_table(table)
            view.setCurrentIndex(view.model().index(row, 0))
        self.payments.show_table(tables.payments(standing.register))
        passed = {(n, 1): Tone.BAD for n, each in enumerate(standing.deadlines) if each.day < day}
        self.deadlines.show_table(tables.deadlines(standing.deadlines, day), passed)
        self._enable()

    def reveal(self, place: Place) -> None:
        self.tabs.setCurrentWidget(self.rates)
        self.rates.grids[place.sheet].reveal(place)  # type: ignore[index]


def _on(text: str, act: Callable[[T], object], chosen: Callable[[], T | None]) -> QPushButton:
    return button(text, lambda: (each := chosen()) and act(each))
