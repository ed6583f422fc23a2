"""The month: its checklist, its coverage map and its data."""

from collections.abc import Iterable
from decimal import Decimal

from PySide6.QtGui import QAction

from rmr_desktop.contract.inputs.columns import Place
from rmr_desktop.contract.problems import count
from rmr_desktop.formula import ZERO
from rmr_desktop.formula.render import dollars
from rmr_desktop.gui.state.open_book import OpenBook
from rmr_desktop.gui.widgets.banner import Banner
from rmr_desktop.gui.widgets.basic import button_for, down, label
from rmr_desktop.gui.widgets.fitting import Tabs, Wrapping
from rmr_desktop.gui.widgets.theme import Tone
from rmr_desktop.reports.tables import money

from .checklist import Checklist
from .coverage import Coverage
from .month_data import MonthData
from .page import NOT_WORKED, WORKING, Page


def verdict(book: OpenBook) -> tuple[str, Tone]:
    if (worked := book.worked) is None:
        return NOT_WORKED if book.stopped else WORKING, Tone.QUIET
    if worked.refusal:
        problems = len(worked.refusal.problems)
        return f"{count(problems, 'problem')} {'stops' if problems == 1 else 'stop'} the invoice", Tone.BAD
    now, register = {each.utility: each.total.amount.value for each in worked.invoices}, book.register
    billed = {
        name: register.billed(book.month, name)[0] for name in register.utilities if book.month in register.months(name)
    }
    total = _amount(now.values()) + (f" over {len(now)} utilities" if len(now) > 1 else "")
    doubts, tone = (f", with {count(worked.doubts, 'doubt')} to check", Tone.WARN) if worked.doubts else ("", Tone.GOOD)
    if not billed:
        return f"{total}{doubts}" if doubts else f"Ready to issue: {total}", tone
    if waiting := [name for name in now if name not in billed]:
        return (
            f"Issued in part, for {_amount(billed.values())}. Still to issue: {', '.join(waiting)}. In all, {total}",
            Tone.WARN,
        )
    if now == billed:
        return f"Issued, and unchanged since: {total}{doubts}", tone
    difference = _amount([*now.values(), *(-each for each in billed.values())])
    return (
        f"Billed {_amount(billed.values())}. It now comes to {total}, a difference of {difference}{doubts}",
        Tone.WARN,
    )


def _amount(parts: Iterable[Decimal]) -> str:
    return dollars(money(sum(parts, ZERO)))


class MonthPage(Page):
    help = "The month"

    def __init__(self, book: OpenBook, see_invoice: QAction, propose_starts: QAction) -> None:
        super().__init__(book)
        self.heading, self.verdict = label(points=5, bold=True, wrap=False), Banner(bold=True)
        self.checklist, self.coverage, self.data = Checklist(book), Coverage(book), MonthData(book, propose_starts)
        self.see_invoice = button_for(see_invoice, "See the invoice ›")
        self.tabs = Tabs("Part of the month")
        for tab, name in ((self.checklist, "Checklist"), (self.coverage, "Coverage"), (self.data, "Data")):
            self.tabs.addTab(tab, name)
        self.fill(down(Wrapping(self.heading, (self.verdict, 1), self.see_invoice), (self.tabs, 1)))

    def refresh(self) -> None:
        self.heading.setText(self.book.month.title)
        self.verdict.say(*verdict(self.book))

    def reveal(self, place: Place) -> None:
        self.tabs.setCurrentWidget(self.data)
        self.data.reveal(place)
