"""Showing one of the invoice's tables."""

from typing import Any

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt, Signal
from PySide6.QtGui import QFont, QResizeEvent
from PySide6.QtWidgets import QHeaderView, QTableView

from ..reports.tables import Style, Table

Index = QModelIndex | QPersistentModelIndex
Role = Qt.ItemDataRole
_ROOT = QModelIndex()
_WIDEST = 420
NO_TABLE = Table("", (), "", ())


class TableModel(QAbstractTableModel):
    def __init__(self) -> None:
        super().__init__()
        self.table = NO_TABLE

    def show_table(self, table: Table) -> None:
        self.beginResetModel()
        self.table = table
        self.endResetModel()

    def rowCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else len(self.table.rows)

    def columnCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else len(self.table.headings)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole) -> Any:
        if orientation is Qt.Orientation.Vertical:
            labelled = role == Role.DisplayRole and section < self.rowCount()
            return "  ".join(cell.text for cell in self.table.rows[section].cells[:2]) if labelled else None
        if section >= self.columnCount():
            return None
        if role == Role.DisplayRole:
            return self.table.headings[section]
        return self._alignment(section) if role == Role.TextAlignmentRole else None

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        row = self.table.rows[index.row()]
        cell = row.cells[index.column()]
        if role == Role.DisplayRole:
            return f"{cell.text}\n{cell.small_print}" if cell.small_print else cell.text
        if role == Role.FontRole and row.style is not Style.PLAIN:
            font = QFont()
            font.setBold(True)
            return font
        return self._alignment(index.column()) if role == Role.TextAlignmentRole else None

    def _alignment(self, column: int) -> Qt.AlignmentFlag:
        side = Qt.AlignmentFlag.AlignRight if self.table.align[column] == "r" else Qt.AlignmentFlag.AlignLeft
        return side | Qt.AlignmentFlag.AlignVCenter


class TableView(QTableView):
    chosen = Signal(object)
    """The step behind the figure that was selected, or None."""

    def __init__(self) -> None:
        super().__init__()
        self.source = TableModel()
        self.setModel(self.source)
        self.setAccessibleName("Invoice table")
        self.setAlternatingRowColors(True)
        self.setShowGrid(False)
        self.setTabKeyNavigation(False)
        self.setVerticalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
        self.setHorizontalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
        self.verticalHeader().hide()
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 7)
        self.horizontalHeader().setResizeContentsPrecision(100)
        self.horizontalScrollBar().valueChanged.connect(self._keep_labels_in_view)
        self.setStyleSheet("QTableView::item { padding: 2px 6px }")
        self.selectionModel().currentChanged.connect(self._choose)

    def show_table(self, table: Table) -> None:
        self.clearSpans()
        self.source.show_table(NO_TABLE)  # or the rows would keep the last table's heights
        self.source.show_table(table)
        header = self.horizontalHeader()
        header.setSectionResizeMode(QHeaderView.ResizeMode.Interactive)
        for number, row in enumerate(table.rows):
            if row.style is Style.HEADING:
                self.setSpan(number, 0, 1, len(table.headings))
        for column, kind in enumerate(table.align):
            self.resizeColumnToContents(column)
            self.setColumnWidth(column, min(_WIDEST, self.columnWidth(column) + 6))
            if kind == "w":
                header.setSectionResizeMode(column, QHeaderView.ResizeMode.Stretch)
        self._fit_rows()
        self.horizontalScrollBar().setValue(0)

    def _keep_labels_in_view(self, scrolled: int) -> None:
        self.verticalHeader().setVisible(scrolled > 0)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._fit_rows()

    def _fit_rows(self) -> None:
        if "w" in self.source.table.align:
            self.resizeRowsToContents()

    def _choose(self, index: QModelIndex) -> None:
        if index.isValid():
            cells = self.source.table.rows[index.row()].cells
            self.chosen.emit(cells[index.column()].step or next((cell.step for cell in cells if cell.step), None))
