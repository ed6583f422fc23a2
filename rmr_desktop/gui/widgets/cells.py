"""What every table in the window has in common."""

from PySide6.QtCore import QItemSelectionModel, QModelIndex, QPersistentModelIndex, Qt
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QAbstractItemDelegate, QApplication, QTableView

from .theme import Tone

Index = QModelIndex | QPersistentModelIndex


class Role:
    """As plain numbers. A model is asked seven times for each cell painted, and Qt's enums are slow to look up."""

    DisplayRole = int(Qt.ItemDataRole.DisplayRole)
    DecorationRole = int(Qt.ItemDataRole.DecorationRole)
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


class Cells(QTableView):
    def __init__(self, name: str) -> None:
        super().__init__()
        self.when_empty = ""
        self.when_unknown: str | None = None
        """Why it has nothing yet. While this is set, it must not claim to be empty."""
        self.setAccessibleName(name)
        self.setTabKeyNavigation(False)
        self.setCornerButtonEnabled(False)
        self.setVerticalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
        self.setHorizontalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
        self.verticalHeader().hide()
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 7)
        self.horizontalHeader().setHighlightSections(False)
        self.horizontalHeader().setResizeContentsPrecision(30)

    def setCurrentIndex(self, index: Index) -> None:
        """Qt's own adds to the selection while Ctrl or Shift is down, as it is in a shortcut."""
        flags = QItemSelectionModel.SelectionFlag
        whole = flags.Rows if self.selectionBehavior() is self.SelectionBehavior.SelectRows else flags.NoUpdate
        self.selectionModel().setCurrentIndex(index, flags.ClearAndSelect | whole)

    @property
    def in_place_of_rows(self) -> str:
        return self.when_empty if self.when_unknown is None else self.when_unknown

    def paintEvent(self, event: QPaintEvent) -> None:
        """Coming through Python keeps its lock for the whole paint. Else each cell would wait for the worker."""
        super().paintEvent(event)
        if not self.model().rowCount():
            with QPainter(self.viewport()) as painter:
                painter.setPen(Tone.QUIET.color)
                flags = Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap
                painter.drawText(self.viewport().rect().adjusted(30, 0, -30, 0), flags, self.in_place_of_rows)

    def fit_height(self) -> None:
        """For a table in a form, which should not scroll by itself."""
        bar = self.horizontalScrollBar().sizeHint().height() * (self.horizontalHeader().length() > self.width())
        rows = max(self.verticalHeader().length(), self.verticalHeader().defaultSectionSize())
        self.setFixedHeight(min(420, self.horizontalHeader().sizeHint().height() + rows + bar + 4))


def finish_typing() -> None:
    """Enter what is being typed in a cell. A shortcut or a toolbar button takes no focus, and so would not."""
    editor = QApplication.focusWidget()
    while editor and (viewport := editor.parentWidget()):
        if (
            isinstance(view := viewport.parentWidget(), Cells)
            and viewport is view.viewport()
            and view.state() is view.State.EditingState
        ):
            view.commitData(editor)
            view.closeEditor(editor, QAbstractItemDelegate.EndEditHint.NoHint)
            return
        editor = viewport
