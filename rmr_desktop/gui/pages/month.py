"""The month: its checklist, its coverage map and its data."""

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QTabWidget

from rmr_desktop.contract.inputs.columns import Place
from rmr_desktop.contract.problems import count
from rmr_desktop.formula import ZERO
from rmr_desktop.formula.render import dollars
from rmr_desktop.gui.state.open_book import OpenBook
from rmr_desktop.gui.widgets.basic import across, button_for, down, label, say
from rmr_desktop.gui.widgets.theme import Tone
from rmr_desktop.reports.tables import money

from .checklist import Checklist
from .coverage import Coverage
from .month_data import MonthData
from .page import Page


def verdict(book: OpenBook) -> tuple[str, Tone]:
    if (worked := book.worked) is None:
        return "Not worked out. Press F5 to do that." if book.stopped else "Working it out…", Tone.QUIET
    if worked.refusal:
        problems = len(worked.refusal.problems)
        return f"{count(problems, 'problem')} {'stops' if problems == 1 else 'stop'} the invoice", Tone.BAD
    total = dollars(money(sum((each.total.amount.value for each in worked.invoices), ZERO)))
    issued = {each.utility for each in book.register.standing if each.month == book.month}
    doubts, tone = (f", with {count(worked.doubts, 'doubt')} to check", Tone.NOTE) if worked.doubts else ("", Tone.GOOD)
    if issued >= {each.utility for each in worked.invoices}:
        return f"Issued. On current data it comes to {total}{doubts}", tone
    return f"{total}{doubts}" if doubts else f"Ready to issue: {total}", tone


class MonthPage(Page):
    help = "The month"

    def __init__(self, book: OpenBook, see_invoice: QAction, propose_starts: QAction) -> None:
        super().__init__(book)
        self.heading, self.verdict = label(points=5, bold=True, wrap=False), label(points=2, bold=True, wrap=False)
        self.checklist, self.coverage, self.data = Checklist(book), Coverage(book), MonthData(book, propose_starts)
        self.see_invoice = button_for(see_invoice, "See the invoice ›")
        self.tabs = QTabWidget()
        self.tabs.tabBar().setAccessibleName("Part of the month")
        for tab, name in ((self.checklist, "Checklist"), (self.coverage, "Coverage"), (self.data, "Data")):
            self.tabs.addTab(tab, name)
        self.fill(down(across(self.heading, None, self.verdict, self.see_invoice), (self.tabs, 1)))

    def refresh(self) -> None:
        self.heading.setText(self.book.month.title)
        say(self.verdict, *verdict(self.book))

    def reveal(self, place: Place) -> None:
        self.tabs.setCurrentWidget(self.data)
        self.data.reveal(place)
