"""Showing a table of finished text."""

from collections.abc import Mapping
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt, Signal
from PySide6.QtGui import QFont, QFontMetrics, QKeyEvent, QKeySequence, QPainter, QPaintEvent, QResizeEvent, QShowEvent
from PySide6.QtWidgets import QHeaderView, QTableView

from rmr_desktop.reports.tables import Cell, Style, Table

from .clipboard import copy_selection
from .theme import Tone

Index = QModelIndex | QPersistentModelIndex


class Role:
    """As plain numbers. A model is asked seven times for each cell painted, and Qt's enums are slow to look up."""

    DisplayRole = int(Qt.ItemDataRole.DisplayRole)
    EditRole = int(Qt.ItemDataRole.EditRole)
    FontRole = int(Qt.ItemDataRole.FontRole)
    TextAlignmentRole = int(Qt.ItemDataRole.TextAlignmentRole)
    BackgroundRole = int(Qt.ItemDataRole.BackgroundRole)
    ForegroundRole = int(Qt.ItemDataRole.ForegroundRole)
    ToolTipRole = int(Qt.ItemDataRole.ToolTipRole)
    AccessibleTextRole = int(Qt.ItemDataRole.AccessibleTextRole)
    AccessibleDescriptionRole = int(Qt.ItemDataRole.AccessibleDescriptionRole)


UNUSED = int(Qt.ItemDataRole.DecorationRole), int(Qt.ItemDataRole.CheckStateRole)
ROOT = QModelIndex()
LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter
RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
Tones = Mapping[tuple[int, int], Tone]
_WIDEST, _PADDING, _MOST_FITTED = 360, 20, 400
NO_TABLE = Table("", (), "", ())


def _text(cell: Cell) -> str:
    return f"{cell.text}\n{cell.small_print}" if cell.small_print else cell.text


class TableModel(QAbstractTableModel):
    def __init__(self, parent: QTableView) -> None:
        super().__init__(parent)
        self.table = NO_TABLE
        self._tones: Tones = {}
        self.bold = QFont()
        self.bold.setBold(True)

    def show_table(self, table: Table, tones: Tones) -> None:
        self.beginResetModel()
        self.table, self._tones = table, tones
        self.endResetModel()

    def rowCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self.table.rows)

    def columnCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self.table.headings)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole) -> Any:
        if orientation is Qt.Orientation.Vertical:
            labelled = role == Role.DisplayRole and section < len(self.table.rows)
            return "  ".join(cell.text for cell in self.table.rows[section].cells[:2]) if labelled else None
        if section >= len(self.table.headings):
            return None
        if role == Role.DisplayRole:
            return self.table.headings[section]
        return self._alignment(section) if role == Role.TextAlignmentRole else None

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        if role == Role.DisplayRole:
            return _text(self.table.rows[index.row()].cells[index.column()])
        if role == Role.FontRole:
            return None if self.table.rows[index.row()].style is Style.PLAIN else self.bold
        if role == Role.ForegroundRole and (tone := self._tones.get((index.row(), index.column()))):
            return tone.color
        return self._alignment(index.column()) if role == Role.TextAlignmentRole else None

    def _alignment(self, column: int) -> Qt.AlignmentFlag:
        return RIGHT if self.table.align[column] == "r" else LEFT


class Cells(QTableView):
    """What every table in the window has in common."""

    def __init__(self, name: str) -> None:
        super().__init__()
        self.when_empty = ""
        self.setAccessibleName(name)
        self.setTabKeyNavigation(False)
        self.setCornerButtonEnabled(False)
        self.setVerticalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
        self.setHorizontalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
        self.verticalHeader().hide()
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 7)
        self.horizontalHeader().setHighlightSections(False)
        self.horizontalHeader().setResizeContentsPrecision(30)

    def paintEvent(self, event: QPaintEvent) -> None:
        """Coming through Python keeps its lock for the whole paint. Else each cell would wait for the worker."""
        super().paintEvent(event)
        if not self.model().rowCount():
            with QPainter(self.viewport()) as painter:
                painter.setPen(Tone.QUIET.color)
                flags = Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap
                painter.drawText(self.viewport().rect().adjusted(30, 0, -30, 0), flags, self.when_empty)

    def fit_height(self) -> None:
        """For a table in a form, which should not scroll by itself."""
        bar = self.horizontalScrollBar().sizeHint().height() * (self.horizontalHeader().length() > self.width())
        rows = max(self.verticalHeader().length(), self.verticalHeader().defaultSectionSize())
        self.setFixedHeight(min(420, self.horizontalHeader().sizeHint().height() + rows + bar + 4))


class TableView(Cells):
    chosen = Signal(object)
    """The step behind the figure that was selected, or None."""
    opened = Signal(int)
    """A row, on Enter or a double click."""

    def __init__(self, name: str, when_empty: str = "", by_row: bool = False) -> None:
        super().__init__(name)
        self.source, self.when_empty = TableModel(self), when_empty
        self.setModel(self.source)
        self.setAlternatingRowColors(True)
        self.setShowGrid(False)
        self.setStyleSheet("QTableView::item { padding: 0 5px } QHeaderView::section { padding: 2px 7px }")
        if by_row:
            self.setSelectionBehavior(QTableView.SelectionBehavior.SelectRows)
            self.setSelectionMode(QTableView.SelectionMode.SingleSelection)
        self.selectionModel().currentChanged.connect(self._choose)
        self.doubleClicked.connect(lambda index: self.opened.emit(index.row()))

    @property
    def row(self) -> int:
        """The current row, or -1."""
        return self.currentIndex().row()

    def show_table(self, table: Table, tones: Tones | None = None) -> None:
        self.clearSpans()
        self.source.show_table(NO_TABLE, {})  # or the rows would keep the last table's heights
        self.source.show_table(table, tones or {})
        header = self.horizontalHeader()
        header.setSectionResizeMode(QHeaderView.ResizeMode.Interactive)
        for number, row in enumerate(() if table.longest else table.rows):
            if row.style is Style.HEADING and table.headings[1:]:
                self.setSpan(number, 0, 1, len(table.headings))
        for column, kind in enumerate(table.align):
            if kind == "w":
                header.setSectionResizeMode(column, QHeaderView.ResizeMode.Stretch)
            else:
                self.setColumnWidth(column, min(_WIDEST, self._natural_width(column) + _PADDING))
        self._fit_rows()
        self.horizontalScrollBar().setValue(0)

    def _natural_width(self, column: int) -> int:
        table = self.source.table
        texts = table.longest[column : column + 1] or [
            row.cells[column].text for row in table.rows if row.style is not Style.HEADING
        ]
        widest = self.fontMetrics().horizontalAdvance(max(texts, key=len, default="")) * 1.14  # it may be in bold
        return max(round(widest), self.horizontalHeader().sectionSizeHint(column))

    def copy(self) -> None:
        copy_selection(self, [kind != "r" for kind in self.source.table.align])

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.matches(QKeySequence.StandardKey.Copy):
            self.copy()
        elif event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter) and self.row >= 0:
            self.opened.emit(self.row)
        else:
            super().keyPressEvent(event)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        if event.size().width() != event.oldSize().width():
            self._fit_rows()

    def showEvent(self, event: QShowEvent) -> None:
        """A table that was filled out of sight has only now got its columns' widths."""
        super().showEvent(event)
        self.horizontalHeader().resizeSections()
        self._fit_rows()
        self.scrollTo(self.currentIndex())

    def _fit_rows(self) -> None:
        """Qt's own fitting takes no account of padding, and so cuts off a last word."""
        table, least = self.source.table, self.verticalHeader().defaultSectionSize()
        widths = {n: self.columnWidth(n) - _PADDING for n, kind in enumerate(table.align) if kind == "w"}
        plain, bold = self.fontMetrics(), QFontMetrics(self.source.bold)
        for number, row in enumerate(table.rows[:_MOST_FITTED] if widths else ()):
            metrics, texts = plain if row.style is Style.PLAIN else bold, [_text(row.cells[n]) for n in widths]
            room = [self.viewport().width()] * len(widths) if row.style is Style.HEADING else widths.values()
            boxes = (
                metrics.boundingRect(0, 0, wide, 0, Qt.TextFlag.TextWordWrap, text)
                for wide, text in zip(room, texts, strict=True)
            )
            self.setRowHeight(number, max(least, *(each.height() + 7 for each in boxes)))

    def _choose(self, index: QModelIndex) -> None:
        if index.isValid():
            cells = self.source.table.rows[index.row()].cells
            self.chosen.emit(cells[index.column()].step or next((cell.step for cell in cells if cell.step), None))
