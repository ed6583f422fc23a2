"""What has been issued, what is owed and disputed, and what falls due."""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import TypeVar

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QPushButton

from rmr_desktop import actions
from rmr_desktop.billing.bill import Bill
from rmr_desktop.billing.checklist import COLLECTING
from rmr_desktop.billing.disputes import Dispute
from rmr_desktop.billing.payments import Payment
from rmr_desktop.billing.receivables import Status
from rmr_desktop.billing.standing import Standing
from rmr_desktop.book.register import Act
from rmr_desktop.contract.inputs.columns import Place
from rmr_desktop.contract.problems import Refused
from rmr_desktop.formula.render import dollars
from rmr_desktop.gui.dialogs import answering, paying, recording
from rmr_desktop.gui.dialogs.files import save_issued
from rmr_desktop.gui.entry.grid import Grid
from rmr_desktop.gui.entry.grid_model import Listing
from rmr_desktop.gui.state.open_book import OpenBook
from rmr_desktop.gui.state.preferences import Preferences
from rmr_desktop.gui.widgets.banner import Banner
from rmr_desktop.gui.widgets.basic import across, button, caption, down, holding, label
from rmr_desktop.gui.widgets.dates import DayEdit
from rmr_desktop.gui.widgets.fitting import Tabs, Wrapping
from rmr_desktop.gui.widgets.messages import tell_saved
from rmr_desktop.gui.widgets.table_view import TableView
from rmr_desktop.gui.widgets.theme import Tone
from rmr_desktop.reports import standing as tables
from rmr_desktop.reports.tables import Table, money
from rmr_desktop.reports.tabulation import Report
from rmr_desktop.reports.templates import purpose

from .page import WORKING, Page
from .report_tab import ReportTab

T = TypeVar("T")
MOST_SAID = 3
_TONES: dict[str, Tone] = {
    Status.OVERDUE: Tone.BAD,
    Status.PAID: Tone.GOOD,
    **dict.fromkeys((Status.PART_PAID, Status.DISPUTED, Status.OVERPAID), Tone.WARN),
    Status.CREDIT: Tone.NOTE,
    **dict.fromkeys((Status.REPLACED, Status.VOID), Tone.QUIET),
}


def _reconciled(book: Path) -> Report:
    return actions.reconciliation(book)[1]


class _Changes(Page):
    def __init__(self, book: OpenBook) -> None:
        super().__init__(book)
        self._of: object = None
        self.view = TableView(
            "Issued months that no longer come to what was billed", "Every issued month still comes to what was billed."
        )
        self.fill(down(self.view), 6)

    def refresh(self) -> None:
        def work() -> Table | str:
            try:
                return tables.changes(actions.moved(path))
            except Refused as refusal:
                return f"{refusal.headline} Its checklist has them."

        def show(found: Table | str) -> None:
            self._of = state
            self._show(found)

        path, state = self.book.file, (self.book.records, self.book.register)
        if state != self._of:
            self._of = None
            self._show(WORKING)
            self.fetch("Working out the issued months again", work, show, self._show)

    def _show(self, found: Table | str) -> None:
        self.view.show_unknown(found) if isinstance(found, str) else self.view.show_table(found)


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
    disputes_wanted = Signal()

    def __init__(self, book: OpenBook, preferences: Preferences) -> None:
        super().__init__(book)
        self._preferences = preferences
        self._standing: Standing | None = None
        self.owed, self.as_of = label(points=2, bold=True, wrap=False), DayEdit("As of")
        self.waiting = Banner()
        self.invoices = TableView(
            "Issued invoices", "No invoice has been issued yet. Choose a month, and then Issue.", by_row=True
        )
        self.payments = TableView("Payments", "No payment is recorded. Select an invoice to record one.", by_row=True)
        self.deadlines = TableView("Deadlines", "Nothing is due.")
        self.disputes = TableView("Disputes", "There is no dispute. Select an invoice to record one.", by_row=True)
        self.changes, self.rates = _Changes(book), _Rates(book)
        self.statement = ReportTab(
            book, preferences, "statement of account", lambda: partial(actions.account, book.file, self.as_of.last)
        )
        self.reconciliation = ReportTab(book, preferences, "reconciliation", lambda: partial(_reconciled, book.file))
        on_bill: dict[str, Callable[[Bill], object]] = {
            "&Show": self.bill_wanted.emit,
            "Save &its files again…": lambda bill: save_issued(self, book, preferences, bill),
            "Deem &revised…": lambda bill: recording.deem(self, book, bill),
            "V&oid…": lambda bill: recording.void(self, book, bill),
            "Record a &payment…": lambda bill: paying.Pay(self, book, bill),
            "Apply a &credit…": lambda bill: paying.apply_credit(self, book, bill),
            "&Write off…": lambda bill: paying.write_off(self, book, bill),
            "Record a &dispute…": lambda bill: recording.dispute(self, book, bill),
        }
        on_payment: dict[str, Callable[[Payment], object]] = {
            "&Correct…": lambda payment: paying.Pay(self, book, None, payment),
            "&Reverse…": lambda payment: paying.reverse(self, book, payment),
        }
        on_dispute: dict[str, Callable[[Dispute], object]] = {
            "Record a &step…": lambda dispute: recording.step(self, book, dispute),
            "&Resolve…": lambda dispute: recording.resolve(self, book, dispute),
            "Re&open…": lambda dispute: recording.reopen(self, book, dispute),
            "&Preview its corrections…": lambda dispute: answering.preview_corrections(self, book, dispute),
            "Save &them to edit…": lambda dispute: answering.save_corrections(self, book, preferences, dispute),
        }
        self.bill_buttons = [_on(text, act, lambda: self.bill) for text, act in on_bill.items()]
        self.payment_buttons = [_on(text, act, lambda: self.payment) for text, act in on_payment.items()]
        self.dispute_buttons = [_on(text, act, lambda: self.dispute) for text, act in on_dispute.items()]
        self._lay_out()
        self.disputes_wanted.connect(lambda: self.tabs.setCurrentIndex(3))
        self.as_of.changed.connect(self.refresh)
        self.as_of.changed.connect(self.statement.refresh_if_shown)
        self.invoices.opened.connect(self.bill_buttons[0].click)
        for view in (self.invoices, self.payments, self.disputes):
            view.chosen.connect(self._enable)
        self._enable()

    def _lay_out(self) -> None:
        self.tabs = Tabs("Part of billing")
        buttons = Wrapping(*self.bill_buttons[:4], None, *self.bill_buttons[4:])
        save_calendar = button("&Save for a calendar…", self._save_calendar)
        for name, layout in {
            "Invoices": down(self.invoices, self.waiting, buttons),
            "Payments": down(self.payments, across(*self.payment_buttons, None)),
            "Deadlines": down(self.deadlines, across(save_calendar, None)),
            "Disputes": down(
                self.disputes,
                Wrapping(*self.dispute_buttons, None, button("Open a reviewer's a&nswer…", self.choose_answer)),
            ),
        }.items():
            self.tabs.addTab(holding(layout, 6), name)
        self.tabs.addTab(self.changes, "Changed since billing")
        self.tabs.addTab(self.statement, "Statement")
        self.tabs.addTab(self.reconciliation, "Reconciliation")
        self.tabs.addTab(self.rates, "Interest rates and calendar")
        as_of = holding(across(caption("&as of", self.as_of), self.as_of))
        top = Wrapping(label("Billing", points=5, bold=True, wrap=False), None, self.owed, as_of)
        self.fill(down(top, (self.tabs, 1)))

    @property
    def bill(self) -> Bill | None:
        return self._standing.register.bills[self.invoices.row] if self._standing and self.invoices.row >= 0 else None

    @property
    def payment(self) -> Payment | None:
        return self._standing.payments[self.payments.row] if self._standing and self.payments.row >= 0 else None

    @property
    def dispute(self) -> Dispute | None:
        return self._standing.disputes[self.disputes.row] if self._standing and self.disputes.row >= 0 else None

    def _enable(self) -> None:
        bill, payment, register = self.bill, self.payment, self.book.register
        live, unrevised = bill in register.live, bool(bill and register.is_unrevised(bill) and bill.kind.revised_by)
        for each, on in zip(self.bill_buttons, (bill, bill, unrevised, live, bill, bill, bill, live), strict=True):
            each.setEnabled(bool(on))
        stands = payment is not None and not payment.reversal
        correct, reverse = self.payment_buttons
        correct.setEnabled(stands and payment is not None and payment.first.act is Act.PAY)
        reverse.setEnabled(stands)
        for each, once_resolved in zip(self.dispute_buttons[:3], (False, False, True), strict=True):
            each.setEnabled(self.dispute is not None and bool(self.dispute.resolved_on) == once_resolved)
        for each in self.dispute_buttons[3:]:
            each.setEnabled(self.dispute is not None and self.dispute.has_corrections)

    def refresh(self) -> None:
        def work() -> tuple[Standing, Table]:
            return (found := actions.standing(path, day)), tables.invoices(found)

        path, day = self.book.file, self.as_of.last
        self.fetch("Reading the invoices", work, lambda found: self._show(*found), self._show_nothing)

    def _show_nothing(self, why: str) -> None:
        self.owed.clear()
        self.waiting.say("")
        for view in (self.invoices, self.payments, self.disputes, self.deadlines):
            view.show_unknown(why)
        self._enable()

    def _show(self, standing: Standing, invoices: Table) -> None:
        self._standing, day = standing, standing.day
        self.owed.setText(f"Outstanding: {dollars(money(standing.balance))}")
        _, *waiting = tables.balance(standing)
        more = [f"The statement has {len(waiting) - MOST_SAID} more."] if waiting[MOST_SAID:] else []
        self.waiting.say("\n".join(waiting[:MOST_SAID] + more), Tone.NOTE)
        statuses = {(n, 2): tone for n, row in enumerate(invoices.rows) if (tone := _TONES.get(row.cells[2].text))}
        for view, table, tones in (
            (self.invoices, invoices, statuses),
            (self.payments, tables.payments(standing.register, standing.payments), None),
            (self.disputes, tables.disputes(standing.disputes), None),
        ):
            row = view.row if view.model().rowCount() == len(table.rows) else len(table.rows) - 1
            view.show_table(table, tones)
            view.setCurrentIndex(view.model().index(row, 0))
            view.scrollTo(view.currentIndex())
        passed = {(n, 1): Tone.BAD for n, each in enumerate(standing.deadlines) if each.day < day}
        self.deadlines.show_table(tables.deadlines(standing.deadlines, day), passed)
        self._enable()

    def choose_answer(self) -> None:
        if path := self._preferences.ask_file(self, "Open a reviewer's answer", "Answers (*.pdf *.xlsx)"):
            self.open_answer(path)

    def open_answer(self, path: Path) -> None:
        def show(seen: actions.Received) -> None:
            answering.ReceiveAnswer(self, self.book, seen, self.disputes_wanted.emit).open()

        self.book.worker.run(f"Reading {path.name}", partial(actions.read_answer, self.book.file, path), show)

    def _save_calendar(self) -> None:
        path = self.book.file
        if out := self._preferences.ask_name(
            self, "Save for a calendar", f"{path.stem} deadlines.ics", "Calendars (*.ics)"
        ):
            self.book.worker.run(
                "Saving", partial(actions.save_calendar, path, self.as_of.last, out), partial(tell_saved, self)
            )

    def reveal(self, place: Place) -> None:
        self.tabs.setCurrentWidget(self.rates)
        self.rates.grids[place.sheet].reveal(place)  # type: ignore[index]


def _on(text: str, act: Callable[[T], object], chosen: Callable[[], T | None]) -> QPushButton:
    return button(text, lambda: (each := chosen()) and act(each))
