"""Where a book opens: each month's state, what is owed, what falls due, and the next thing to do."""

from collections.abc import Callable, Mapping
from datetime import date
from decimal import Decimal
from functools import partial

from PySide6.QtGui import QHideEvent
from PySide6.QtWidgets import QFrame

from rmr_desktop import actions
from rmr_desktop.actions.overview import MonthState, Overview, State
from rmr_desktop.contract.problems import count
from rmr_desktop.formula import ZERO
from rmr_desktop.formula.render import dollars
from rmr_desktop.gui.state.open_book import OpenBook
from rmr_desktop.gui.widgets.banner import Banner
from rmr_desktop.gui.widgets.basic import across, button, down, label, say
from rmr_desktop.gui.widgets.fitting import Wrapping
from rmr_desktop.gui.widgets.table_view import TableView
from rmr_desktop.gui.widgets.theme import Tone
from rmr_desktop.reports.standing import deadlines
from rmr_desktop.reports.tables import Table, money, text_row

from .page import WORKING, Page

DEADLINES_SHOWN = 3
_TONES = {
    **dict.fromkeys((State.MISSING, State.OVERDUE), Tone.BAD),
    **dict.fromkeys((State.DOUBTED, State.CHANGED, State.IN_PART), Tone.WARN),
    **dict.fromkeys((State.READY, State.ISSUED), Tone.NOTE),
    **dict.fromkeys((State.PAID, State.SETTLED), Tone.GOOD),
    State.TO_COME: Tone.QUIET,
}


class _Card(QFrame):
    def __init__(self, title: str) -> None:
        super().__init__(frameShape=QFrame.Shape.StyledPanel)
        self.setAutoFillBackground(True)
        self.setBackgroundRole(self.palette().ColorRole.Base)
        self.figure = label("…", points=4, bold=True, wrap=False)
        (layout := down(label(title, tone=Tone.QUIET, wrap=False), self.figure)).setContentsMargins(12, 5, 12, 5)
        layout.setSpacing(0)
        self.setLayout(layout)

    def show_amount(self, amount: Decimal, tone: Tone = Tone.PLAIN) -> None:
        say(self.figure, dollars(money(amount)), tone if amount else Tone.PLAIN)


def _remark(each: MonthState) -> str:
    if each.state is State.MISSING:
        return count(each.troubles, "problem") if each.troubles else "No meter readings"
    remarks = {count(each.troubles, "doubt"): each.troubles, f"{len(each.now)} utilities": len(each.now) > 1}
    return ", ".join(words for words, applies in remarks.items() if applies)


def _step(found: Overview) -> tuple[str, str, Tone]:
    """In words, and what its button says."""
    if not found.has_units:
        return (
            "The book has no RMR unit yet. Import a filled-in template, or add one under Contract.",
            "Import files…",
            Tone.NOTE,
        )
    if (first := found.next) is None:
        return "Nothing is waiting to be issued or chased in this year.", "", Tone.GOOD
    month, total = first.month.title, dollars(money(sum(first.now.values(), ZERO)))
    return {
        State.MISSING: (f"{month} lacks data that its invoice needs.", "See what is missing", Tone.WARN),
        State.DOUBTED: (
            f"{month} comes to {total}, with {count(first.troubles, 'doubt')}.",
            "Check the doubts",
            Tone.WARN,
        ),
        State.READY: (f"{month} is ready, at {total}.", "Issue it…", Tone.NOTE),
        State.IN_PART: (f"{month} has not been issued for every utility.", "Issue it…", Tone.WARN),
        State.CHANGED: (
            f"{month} has changed by {dollars(money(first.change))} since it was billed.",
            "See the changes",
            Tone.WARN,
        ),
        State.OVERDUE: (f"{dollars(money(first.outstanding))} is overdue for {month}.", "Go to Billing", Tone.BAD),
    }[first.state]


class OverviewPage(Page):
    help = "Overview"

    def __init__(self, book: OpenBook, ways: Mapping[str, Callable[[], object]]) -> None:
        """`ways` has what to do for each of the button's words."""
        super().__init__(book)
        self._ways = ways
        self._found: Overview | None = None
        self._of: object = None
        self.heading, self.step, self.go = (
            label(points=5, bold=True, wrap=False),
            Banner(bold=True),
            button("", self._go),
        )
        self.go.setDefault(True)
        self.go.setMinimumHeight(30)
        self.owed, self.overdue, self.unbilled = map(_Card, ("Outstanding", "Overdue", "Changed, not yet billed"))
        self.months, self.deadlines = (
            TableView("Months", "No unit is under the contract in this year.", by_row=True),
            TableView("Next deadlines", "Nothing is due."),
        )
        self.months.setMinimumHeight(150)
        self.months.opened.connect(self._open)
        top = Wrapping(self.heading, None, self.owed, self.overdue, self.unbilled)
        self.fill(down(top, across((self.step, 1), self.go), (self.months, 1), self.deadlines))

    def refresh(self) -> None:
        def show(found: Overview) -> None:
            self._of = state
            self._show(found)

        year = self.book.year
        assert year is not None
        self.heading.setText(f"Contract Year {year.number}")
        if (state := (year.records, self.book.register, date.today())) != self._of:
            self._show_nothing(WORKING)
            work = partial(actions.overview_of, self.book.file, year, date.today())
            self.fetch("Looking over the year", work, show, self._show_nothing)

    def _show_nothing(self, why: str) -> None:
        self._of = self._found = None
        self.step.say(why, Tone.QUIET)
        self.go.hide()
        for card in (self.owed, self.overdue, self.unbilled):
            say(card.figure, "…", Tone.QUIET)
        for view in (self.months, self.deadlines):
            view.show_unknown()

    def hideEvent(self, event: QHideEvent) -> None:
        if not event.spontaneous():
            self.book.worker.forget(self)  # or another page's work would wait for it

    def _show(self, found: Overview) -> None:
        def amount(value: Decimal | None) -> str:
            return "–" if value is None else money(value)

        self._found, (words, verb, tone), day = found, _step(found), found.standing.day
        self.step.say(f"Next: {words}" if verb else words, tone)
        self.go.setText(verb)
        self.go.setVisible(bool(verb))
        self.owed.show_amount(found.standing.balance)
        self.overdue.show_amount(found.overdue, Tone.BAD)
        self.unbilled.show_amount(found.unbilled, Tone.WARN)
        rows = [
            text_row(
                each.month.title,
                each.state,
                _remark(each),
                *map(
                    amount,
                    (
                        sum(each.now.values(), ZERO) if each.now else None,
                        each.billed,
                        each.change or None,
                        each.outstanding or None,
                    ),
                ),
            )
            for each in found.months
        ]
        headings = "Month", "State", "", "Comes to ($)", "Billed ($)", "Changed by ($)", "Outstanding ($)"
        self.months.show_table(
            Table("", headings, "llwrrrr", rows), {(n, 1): _TONES[each.state] for n, each in enumerate(found.months)}
        )
        late = [each for each in found.standing.deadlines if each.day < day]
        soonest = [*late[-1:], *found.standing.deadlines[len(late) :]][:DEADLINES_SHOWN]
        self.deadlines.show_table(deadlines(soonest, day), {(0, 1): Tone.BAD} if late else None)
        self.deadlines.fit_height()

    def _go(self) -> None:
        way, first = self._ways[self.go.text()], self._found and self._found.next
        self.book.show_month(first.month if first else self.book.month, way)

    def _open(self, row: int) -> None:
        if self._found:
            self.book.show_month(self._found.months[row].month, self._ways["See what is missing"])
