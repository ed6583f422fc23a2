"""Showing a table of finished text."""

from collections.abc import Mapping
from heapq import nlargest
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QSize, Qt, Signal
from PySide6.QtGui import QFont, QFontMetrics, QKeyEvent, QResizeEvent, QShowEvent
from PySide6.QtWidgets import QHeaderView, QTableView

from rmr_desktop.reports.tables import Cell, Style, Table

from .cells import LEFT, RIGHT, ROOT, Index, Role
from .icons import sign_of
from .sheet_view import SheetView
from .theme import Tone

Tones = Mapping[tuple[int, int], Tone]
_WIDEST, _LEAST_WIDE, _PADDING, _MOST_FITTED = 360, 250, 20, 400
_NARROWEST = 180
_SIGNED = Tone.GOOD, Tone.WARN, Tone.BAD
NO_TABLE = Table("", (), "", ())


def _text(cell: Cell) -> str:
    return f"{cell.text}\n{cell.small_print}" if cell.small_print else cell.text


class TableModel(QAbstractTableModel):
    def __init__(self, parent: QTableView) -> None:
        super().__init__(parent)
        self.table = NO_TABLE
        self.tones: Tones = {}
        self.bold = QFont()
        self.bold.setBold(True)

    def show_table(self, table: Table, tones: Tones) -> None:
        self.beginResetModel()
        self.table, self.tones = table, tones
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
        if role == Role.DecorationRole:
            tone = self.tones.get((index.row(), index.column()))
            return sign_of(tone) if tone and tone in _SIGNED and self.table.align[index.column()] == "l" else None
        if role == Role.FontRole:
            return None if self.table.rows[index.row()].style is Style.PLAIN else self.bold
        if role == Role.ForegroundRole and (tone := self.tones.get((index.row(), index.column()))):
            return tone.color
        return self._alignment(index.column()) if role == Role.TextAlignmentRole else None

    def _alignment(self, column: int) -> Qt.AlignmentFlag:
        return RIGHT if self.table.align[column] == "r" else LEFT


class TableView(SheetView):
    chosen = Signal(object)
    """The step behind the figure that was selected, or None."""
    opened = Signal(int)
    """A row, on Enter or a double click."""

    def __init__(self, name: str, when_empty: str = "", by_row: bool = False) -> None:
        super().__init__(name)
        self.source, self.when_empty = TableModel(self), when_empty
        self._least: dict[int, int] = {}
        self.setModel(self.source)
        self.horizontalHeader().sectionClicked.connect(self.sort_again_by)
        self.setAlternatingRowColors(True)
        self.setShowGrid(False)
        self.setIconSize(QSize(15, 15))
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

    def show_unknown(self, why: str = "") -> None:
        self.show_table(NO_TABLE)
        self.when_unknown = why

    def show_table(self, table: Table, tones: Tones | None = None) -> None:
        self.when_unknown = None
        is_alike = table.headings == self.source.table.headings and table.title == self.source.table.title
        take_up = self.put_aside(is_alike)
        self.clearSpans()
        self.source.show_table(NO_TABLE, {})  # or the rows would keep the last table's heights
        self.source.show_table(table, tones or {})
        self.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Interactive)
        for number, row in enumerate(() if table.longest else table.rows):
            if row.style is Style.HEADING and table.headings[1:]:
                self.setSpan(number, 0, 1, len(table.headings))
        for column, kind in enumerate(table.align):
            self.setColumnWidth(
                column, min(_LEAST_WIDE if kind == "w" else _WIDEST, self._natural_width(column) + _PADDING)
            )
        self._least = {n: self.columnWidth(n) for n, kind in enumerate(table.align) if kind == "w"}
        self._fit_rows()
        take_up()
        self.horizontalScrollBar().setValue(0)

    def _natural_width(self, column: int) -> int:
        table = self.source.table
        plain, bold = self.fontMetrics(), QFontMetrics(self.source.bold)
        widths = [plain.horizontalAdvance(each) for each in table.longest[column : column + 1]]
        for metrics, styles in (
            () if table.longest else ((plain, {Style.PLAIN}), (bold, {*Style} - {Style.PLAIN, Style.HEADING}))
        ):
            texts = (row.cells[column].text for row in table.rows if row.style in styles)
            widths += map(metrics.horizontalAdvance, nlargest(8, texts, key=len))
        sign = 20 * any(at[1] == column and tone in _SIGNED for at, tone in self.source.tones.items())
        return max(max(widths, default=0) + sign + 2, *map(plain.horizontalAdvance, table.headings[column].split("\n")))

    def is_figure(self, column: int) -> bool:
        return self.source.table.align[column] == "r"

    def is_movable(self, row: int) -> bool:
        return bool(self.source.table.longest) or self.source.table.rows[row].style is Style.PLAIN

    def _share_width(self) -> None:
        """The columns of words take what the others leave, but never so little that they cannot be read."""
        others = (n for n in range(self.source.columnCount()) if n not in self._least)
        spare = self.viewport().width() - sum(map(self.columnWidth, others)) - sum(self._least.values())
        for column, least in self._least.items():
            self.setColumnWidth(column, max(least + spare // len(self._least), min(least, _NARROWEST)))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter) and self.row >= 0:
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
        self._fit_rows()
        self.scrollTo(self.currentIndex())

    def _fit_rows(self) -> None:
        """Qt's own fitting takes no account of padding, and so cuts off a last word."""
        self._share_width()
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
