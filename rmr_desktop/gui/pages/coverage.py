"""A map of the month, day by hour, of what the book has."""

from PySide6.QtCore import QObject, Qt
from PySide6.QtGui import QColor, QKeyEvent, QStandardItem, QStandardItemModel
from PySide6.QtWidgets import QHeaderView, QLabel

from rmr_desktop.billing.checklist import COVERED, Cover, coverage
from rmr_desktop.contract.clock import REPEATED_HOUR, Hour, Month, hours_ending
from rmr_desktop.contract.inputs.columns import Place
from rmr_desktop.contract.inputs.sheets.monthly import Hourly
from rmr_desktop.contract.problems import count
from rmr_desktop.gui.state.open_book import OpenBook
from rmr_desktop.gui.widgets.basic import Chooser, across, caption, down, label, say, tip
from rmr_desktop.gui.widgets.cells import Cells, Index
from rmr_desktop.gui.widgets.fitting import Wrapping
from rmr_desktop.gui.widgets.theme import Tone

from .page import Page

ALL = "All units"
COLUMNS = {each.heading: each for each in COVERED}
_WEEKDAYS = ("Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun")
_LOOKS = {
    Cover.MISSING: ("✗", QColor(220, 50, 47, 170)),
    Cover.ESTIMATED: ("E", QColor(230, 150, 0, 150)),
    Cover.ABOVE_ZERO: ("•", QColor(47, 126, 216, 140)),
    Cover.ZERO: ("", QColor(47, 126, 216, 36)),
    Cover.NOT_NEEDED: ("–", QColor(128, 128, 128, 40)),
}
_CENTER = Qt.AlignmentFlag.AlignCenter


class _Map(QStandardItemModel):
    """Qt's own model, since one written in Python is too slow to paint 744 cells at once."""

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.month = Month(2025, 1)
        self.endings: list[int] = []
        self.hours: dict[Hour, tuple[Cover, list[str]]] = {}
        """What is known of each, and the units of which that is so."""

    def show_covers(self, month: Month, covers: dict[str, list[Cover]]) -> None:
        self.clear()
        self.month, self.hours = month, {}
        self.endings = max((list(hours_ending(day)) for day in month.days), key=len)
        if not covers:
            return
        for hour, *own in zip(month.hours, *covers.values(), strict=True):
            worst = next(each for each in _LOOKS if each in own)
            self.hours[hour] = worst, [name for name, each in zip(covers, own, strict=True) if each is worst]
        for day in month.days:
            self.appendRow([self._item(Hour(day, ending)) for ending in self.endings])
        self.setHorizontalHeaderLabels(list(map(str, self.endings)))
        self.setVerticalHeaderLabels([f"{day.day:2}  {_WEEKDAYS[day.weekday()]}" for day in month.days])

    def _item(self, hour: Hour) -> QStandardItem:
        item = QStandardItem()
        if found := self.hours.get(hour):
            (mark, color), words = _LOOKS[found[0]], f"{hour}. {found[0].value}: {', '.join(found[1])}"
            item.setText(mark)
            item.setBackground(color)
            item.setTextAlignment(_CENTER)
            item.setToolTip(tip(words))
            item.setAccessibleText(words)
        return item

    def hour(self, index: Index) -> Hour:
        return Hour(self.month.first.replace(day=index.row() + 1), self.endings[index.column()])


class _MapView(Cells):
    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter) and self.currentIndex().isValid():
            self.clicked.emit(self.currentIndex())
        else:
            super().keyPressEvent(event)


class Coverage(Page):
    def __init__(self, book: OpenBook) -> None:
        super().__init__(book)
        self.units, self.columns = Chooser("Unit"), Chooser("Column of the Hourly sheet", list(COLUMNS))
        self.summary = label(bold=True, wrap=False)
        self.source, self.view = _Map(self), _MapView("Coverage, with days down and hours ending across")
        self.view.setModel(self.source)
        self.view.setSelectionMode(Cells.SelectionMode.SingleSelection)
        self.view.setEditTriggers(Cells.EditTrigger.NoEditTriggers)
        self.view.verticalHeader().show()
        self.view.verticalHeader().setStyleSheet("QHeaderView::section { border: none; padding: 0 6px }")
        for header in (self.view.horizontalHeader(), self.view.verticalHeader()):
            header.setMinimumSectionSize(self.fontMetrics().height() - 1)
            header.setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        small = self.view.font()
        small.setPointSizeF(small.pointSizeF() - 1)
        self.view.setFont(small)
        keys = (
            f'<span style="background:rgba{color.getRgb()}">&nbsp; {mark or "&nbsp;"} &nbsp;</span> {cover.value}'
            for cover, (mark, color) in _LOOKS.items()
        )
        legend = QLabel(" &nbsp; ".join(keys), textFormat=Qt.TextFormat.RichText)
        self.hint = label(points=-1, tone=Tone.QUIET, wrap=False)
        top = across(caption("&Unit", self.units), self.units, self.columns, self.summary, None)
        self.fill(down(top, (self.view, 1), Wrapping(legend, None, self.hint)), 6)
        self.view.clicked.connect(self._go)
        for box in (self.units, self.columns):
            box.currentIndexChanged.connect(self.refresh)

    def refresh(self) -> None:
        worked = self.book.worked
        column = COLUMNS[self.columns.currentText()]
        covers = {unit.name: list(coverage(unit, column)) for unit in (worked.units if worked else ())}
        if worked:
            self.units.refill([ALL, *covers])
        chosen = {
            name: each
            for name, each in covers.items()
            if self.units.currentIndex() == 0 or name == self.units.currentText()
        }
        self.view.when_empty = "No unit is under the contract in this month." if worked else ""
        self.source.show_covers(self.book.month, chosen)
        missing = sum(cover is Cover.MISSING for cover, _ in self.source.hours.values())
        words = f"{count(missing, 'hour')} missing" if missing else f"All {len(self.source.hours)} hours are in"
        say(self.summary, f"  {words}" if chosen else "", Tone.BAD if missing else Tone.GOOD)
        repeated = " Hour 25 is the one that clocks repeat." if REPEATED_HOUR in self.source.endings else ""
        self.hint.setText(f"Hours ending run across.{repeated} Click an hour to edit it.")

    def _go(self, index: Index) -> None:
        if found := self.source.hours.get(hour := self.source.hour(index)):
            self.book.wanted.emit(Place(Hourly, (found[1][0], *hour), COLUMNS[self.columns.currentText()]))
