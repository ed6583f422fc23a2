"""An invoice on screen, from a book or from a file, with the way down from each level to the next."""

from collections.abc import Iterator

from PySide6.QtCore import QTimer

from rmr_desktop.billing import Invoice
from rmr_desktop.contract.inputs.columns import Place
from rmr_desktop.contract.inputs.sheets.invoicing import Substitute
from rmr_desktop.contract.inputs.sheets.monthly import Hourly
from rmr_desktop.contract.problems import count
from rmr_desktop.contract.schedules.articles.quantities import billable
from rmr_desktop.formula import Named, Result, Term
from rmr_desktop.formula.explain import Step
from rmr_desktop.gui.state.preferences import Preferences
from rmr_desktop.gui.widgets.basic import button, literal
from rmr_desktop.gui.widgets.charts import Chart
from rmr_desktop.gui.widgets.fitting import room_for
from rmr_desktop.reports.outline import WORKSHEET, Chapter, outline
from rmr_desktop.reports.tables import Style

from .chapters_view import ChaptersView

_ROOM_FOR_ALL = 480
"""For the chart, the table and a figure's explanation."""
LEVELS = {"Level 0": "Owner", "Level 1": "Facilities", "Level 2": "Units", "Level 3": "Hours"}


class InvoiceView(ChaptersView):
    def __init__(self, preferences: Preferences) -> None:
        super().__init__(preferences, "Invoice")
        self.invoice: Invoice | None = None
        self.deeper = button("", lambda: self._go_deeper(self.view.row))
        self.substitute = button("S&ubstitute…", self._substitute)
        self.substitute.setToolTip("Replace this equation with the one in your agreement")
        self.choices.addWidget(self.deeper)
        self.offers.addWidget(self.substitute)
        self.chart = Chart("The month, hour by hour (MW)", by_month=False)
        self.chart.remark.hide()
        self.chart.title.hide()
        self.chart.plot.setMinimumHeight(70 if room_for(self).height() < 600 else 120)
        self.chart.setMaximumHeight(170)
        self.splitter.insertWidget(0, self.chart)
        self._charted: object = None
        self.view.opened.connect(self._go_deeper)

    def show_invoice(self, invoice: Invoice, in_book: bool = False) -> None:
        if invoice is not self.invoice:
            self.invoice, chapters = invoice, outline(invoice)
            self.show_chapters(chapters, [_tab_name(each, invoice) for each in chapters], in_book)

    def _below(self, row: int) -> tuple[int, str] | None:
        """The chapter and the part that a row is made from: its Facility's, or its unit's, or that unit's hours."""
        levels = [n for n, each in enumerate(self._chapters) if each.name in LEVELS and n > self.tabs.currentIndex()]
        if self._chapter.name not in LEVELS or not levels:
            return None
        rows, names = self.view.source.table.rows, [part.name for part in self._chapters[levels[0]].parts]
        if self._chapter.name == "Level 2":
            name = self.parts.currentText()
        elif self.tables.currentIndex() == 0 and rows[max(0, row)].style is Style.PLAIN:
            name = rows[max(0, row)].cells[0].text
        else:
            return None
        return (levels[0], name) if name in names else None

    def _go_deeper(self, row: int) -> None:
        if below := self._below(row):
            step = self.derivation.step if self._chapter.name == "Level 2" else None
            self.tabs.setCurrentIndex(below[0])
            self.parts.setCurrentText(below[1])
            self.tables.setCurrentIndex(0)
            if step:
                self._land_on_what_makes(step)
            self.view.setFocus()

    def _land_on_what_makes(self, step: Step) -> None:
        """The nearest column under it that changes from row to row, with only the rows in which that is not zero."""
        firsts = ((n, table.rows[0].cells) for n, table in enumerate(self._tables))
        places = {cell.step.term: (n, at) for n, cells in firsts for at, cell in enumerate(cells) if cell.step}
        if (
            column := next((each for each in _outward(step.term) if each in places and any(each.values)), None)
        ) is None:
            return
        table, at = places[column]
        self.tables.setCurrentIndex(table)
        if not all(column.values):
            self.view.show_only(at, "<> 0")
        for row in self.view.rows_in_view()[:1]:
            self.view.setCurrentIndex(self.view.model().index(row, at))
            QTimer.singleShot(50, self, self._show_current)  # once the panes and the rows' labels have their places

    def _show_current(self) -> None:
        self.view.scrollTo(self.view.currentIndex(), self.view.ScrollHint.PositionAtTop)
        bar, left = self.view.horizontalScrollBar(), self.view.visualRect(self.view.currentIndex()).center().x()
        bar.setValue(bar.value() + left - self.view.viewport().width() * 2 // 3)

    def _draw(self) -> None:
        units = (unit for each in (self.invoice.facilities if self.invoice else ()) for unit in each.facility.rmr_units)
        unit = next(
            (each for each in units if each.name == self.parts.currentText() and self._chapter.name == "Level 3"), None
        )
        self.chart.setVisible(unit is not None and (self.derivation.step is None or self.height() > _ROOM_FOR_ALL))
        if unit and unit is not self._charted:
            self._charted = unit
            series = {"Metered MWh": unit.hourly(Hourly.metered), "Requested MWh": unit.hourly(Hourly.requested)}
            drawn = {**series, "Billable MWh": billable(unit), "Availability MW": unit.hourly(Hourly.availability)}
            self.chart.show_steps(list(map(str, unit.month.hours)), {name: each.values for name, each in drawn.items()})

    def _offer(self) -> None:
        super()._offer()
        self._draw()
        below, step = self._below(self.view.row), self.derivation.step
        self.deeper.setVisible(below is not None)
        if below:
            self.deeper.setText(f"&Down to {self._chapters[below[0]].name}: {literal(below[1][:30])} ›")
        self.substitute.setVisible(self._in_book)
        self.substitute.setEnabled(step is not None and isinstance(step.term, Result))

    def _substitute(self) -> None:
        if self.invoice and (step := self.derivation.step) and isinstance(step.term, Result):
            self.wanted.emit(Place(Substitute, (step.term.equation.number, self.invoice.month)))


def _outward(line: Named) -> Iterator[Named]:
    """The terms under a line, the nearest first. An hourly rate is passed over for what it is multiplied by."""
    seen, layer = set[Term](), [line.operands]
    while terms := [each for operands in layer for each in operands if each not in seen]:
        seen.update(terms)
        yield from (
            each for each in terms if isinstance(each, Named) and "/" not in each.unit and each.name != "Condition"
        )
        layer = [each.operands for each in terms]


def _tab_name(chapter: Chapter, invoice: Invoice) -> str:
    if chapter.name == "Notes" and invoice.warnings:
        return f"Notes ({count(len(invoice.warnings), 'warning')})"
    if chapter.name in LEVELS:
        return f"{chapter.name}: {LEVELS[chapter.name]}"
    return "Worksheet" if chapter.name == WORKSHEET else chapter.name
