"""The Contract Year in charts."""

from decimal import Decimal
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QGridLayout, QTabWidget

from rmr_desktop.billing.outlook import AVAILABILITY, GAUGES, Course, MonthFigures, course
from rmr_desktop.contract.inputs.sheets.plant import Unit
from rmr_desktop.contract.lines import Group
from rmr_desktop.formula import ZERO
from rmr_desktop.formula.render import dollars, fixed
from rmr_desktop.gui.state.open_book import OpenBook
from rmr_desktop.gui.state.pacing import Turns
from rmr_desktop.gui.widgets.basic import Chooser, across, caption, down, holding, label, say, scrolling
from rmr_desktop.gui.widgets.charts import Chart, Series
from rmr_desktop.gui.widgets.fitting import Pages, Wrapping
from rmr_desktop.gui.widgets.table_view import TableView
from rmr_desktop.gui.widgets.theme import SERIES, Tone
from rmr_desktop.reports.tables import Style, Table, money, text_row

from .page import NOT_WORKED, WORKING, Page

BLUE, ORANGE, RED = SERIES[0], SERIES[1], SERIES[4]
EVERYTHING = "All Facilities"
KINDS = {
    "Option": [Group.OPTION],
    "Variable cost": [Group.VARIABLE],
    "Start-ups": [Group.STARTUP],
    "Ancillary": [Group.ANCILLARY],
    "Excess": [Group.EXCESS],
    "Credits and other": [Group.CREDITS, Group.FACILITY],  # together, since a credit and its carry-over cancel
}


def _amount(value: Decimal, unit: str) -> str:
    return dollars(fixed(value, 0)) if unit == "$" else f"{fixed(value, 1).removesuffix('.0')} {unit}".strip()


class YearPage(Page):
    help = "The year"

    def __init__(self, book: OpenBook) -> None:
        super().__init__(book)
        self._months: list[MonthFigures] = []
        self._of: object = None
        self._turns = Turns(self)
        self.heading, self.extent = label(points=5, bold=True, wrap=False), label(tone=Tone.QUIET)
        self.units, self.paid_to = Chooser("Unit"), Chooser("Payments of")
        self.payments, self.fuel = Chart("Payments by month ($)"), Chart("Actual and capped fuel cost, to date ($)")
        self.gauges = {
            name: Chart(f"{name} against the {'AFRR ($)' if name == AVAILABILITY else 'limit'}") for name in GAUGES
        }
        self.table = TableView("Payments by month")
        self._charts, self._across = QGridLayout(), 0
        self._charts.setSpacing(14)
        self._place_charts(3)
        self.tabs, self.absent, self.stack = QTabWidget(), label(points=1, tone=Tone.QUIET), Pages()
        self.tabs.tabBar().setAccessibleName("Charts or figures")
        self.tabs.addTab(scrolling(holding(self._charts, 8)), "Charts")
        self.tabs.addTab(holding(down(self.table), 6), "Figures")
        self.absent.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.stack.addWidget(self.absent)
        self.stack.addWidget(self.tabs)
        self.choices = holding(
            across(caption("&Payments of", self.paid_to), self.paid_to, caption("&Unit", self.units), self.units)
        )
        self.fill(down(Wrapping(self.heading, (self.extent, 1), self.choices), (self.stack, 1)))
        for box in (self.units, self.paid_to):
            box.currentIndexChanged.connect(self._draw)

    def _place_charts(self, across: int) -> None:
        first, *counters = self.gauges.values()
        self._across = across
        for n, chart in enumerate((self.payments, first, self.fuel, *counters)):
            self._charts.removeWidget(chart)
            self._charts.addWidget(chart, *divmod(n, across))
            self._charts.setColumnStretch(n, n < across)
            self._charts.setRowStretch(n, n < 6 // across)

    def resizeEvent(self, event: QResizeEvent) -> None:
        if (across := max(1, min(3, self.width() // 290))) != self._across:
            self._place_charts(across)

    def refresh(self) -> None:
        def show(months: list[MonthFigures]) -> None:
            self._of, self._months = year, months
            self.absent.setText(
                f"No month of {self.book.month.year} can be worked out yet. Each month's checklist says why."
            )
            self._draw()

        year = self.book.year
        assert year is not None
        self.heading.setText(f"Contract Year {year.number}")
        if year is not self._of:
            self._of, self._months = None, []
            self.absent.setText(NOT_WORKED if self.book.stopped else WORKING)
            self._draw()
            if not self.book.stopped:
                self.fetch(f"Working out {year.number}", year.figures, show, self.absent.setText)

    def _draw(self) -> None:
        months = self._months
        self.stack.setCurrentIndex(bool(months))
        self.choices.setVisible(bool(months))
        self.extent.setText(f"  On current data, through {months[-1].month.title}" if months else "")
        if not months:
            return self._turns.take(())
        units, known = sorted({unit for each in months for unit in each.gauges}), self.book.records.by_key(Unit)
        thermal = next((each for each in units if known[each,].facility in months[-1].fuel), "")
        self.units.refill(units, self.units.currentText() or thermal)
        self.paid_to.refill([EVERYTHING, *sorted({facility for each in months for facility, _, _ in each.paid})])
        unit = self.units.currentText()
        courses = [
            partial(_draw_course, chart, course(months, unit, name), GAUGES[name], unit)
            for name, chart in self.gauges.items()
        ]
        return self._turns.take([self._draw_payments, *courses, partial(self._draw_fuel, known[unit,].facility)])

    def _draw_payments(self) -> None:
        def paid(figures: MonthFigures, groups: list[Group]) -> Decimal:
            chosen = self.paid_to.currentText() if self.paid_to.currentIndex() else None
            return sum(
                (n for (at, _, kind), n in figures.paid.items() if kind in groups and chosen in (None, at)), ZERO
            )

        by_group = {name: [paid(each, groups) for each in self._months] for name, groups in KINDS.items()}
        used = {group: amounts for group, amounts in by_group.items() if any(amounts)}
        numbers, total = (
            [each.month.number for each in self._months],
            sum((amount for each in used.values() for amount in each), ZERO),
        )
        self.payments.remark.setText(f"{self.paid_to.currentText()}: {dollars(money(total))} so far")
        colors = dict(zip(KINDS, SERIES, strict=False))
        self.payments.show_bars(
            [Series(each, list(zip(numbers, used[each], strict=True)), colors[each]) for each in used]
        )
        lines = [(each.month.title, [amounts[n] for amounts in used.values()]) for n, each in enumerate(self._months)]
        rows = [text_row(name, *map(money, amounts), money(sum(amounts, ZERO))) for name, amounts in lines]
        rows.append(
            text_row(
                "Year to date", *(money(sum(each, ZERO)) for each in used.values()), money(total), style=Style.TOTAL
            )
        )
        headings = ["Month", *(f"{each} ($)" for each in used), "Total ($)"]
        self.table.show_table(Table("", headings, "w" + "r" * (len(headings) - 1), rows))

    def _draw_fuel(self, facility: str) -> None:
        found = [(each.month.number, *each.fuel[facility]) for each in self._months if facility in each.fuel]
        if not found:
            say(self.fuel.remark, f"{facility} has no thermal RMR unit.", Tone.QUIET)
            return self.fuel.show_lines([])
        _, actual, cap = found[-1]
        gap = f"{_amount(abs(actual - cap), '$')} {'above the cap, and not paid' if actual > cap else 'below the cap'}"
        say(self.fuel.remark, f"{facility}: actual is {gap}", Tone.BAD if actual > cap else Tone.PLAIN)
        return self.fuel.show_lines(
            [
                Series("Actual", [(n, each) for n, each, _ in found], BLUE),
                Series("Cap", [(n, each) for n, _, each in found], RED, dashed=True),
            ]
        )


def _draw_course(chart: Chart, found: Course, measure: str, unit: str) -> None:
    month, last = found.readings[-1]
    used = f"{_amount(last.value, measure if measure == '$' else '')} of {_amount(last.limit, measure)}"
    tone = Tone.BAD if last.value >= last.limit and measure != "$" else Tone.WARN if found.month else Tone.PLAIN
    say(chart.remark, f"{unit}: {used}\n{'⚠ ' * (tone is not Tone.PLAIN)}{found.verdict}", tone)
    series = [
        Series("Year to date", [(when.number, each.value) for when, each in found.readings], BLUE),
        Series("Limit", [(0, last.limit), (13, last.limit)], RED, dashed=True),
    ]
    if month.number < last.last.month and last.value < last.limit:
        series.append(
            Series("At this pace", [(month.number, last.value), (last.last.month, found.at_end)], ORANGE, dotted=True)
        )
    chart.show_lines(series)
