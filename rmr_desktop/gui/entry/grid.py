"""A grid that works as a spreadsheet does: type, copy, paste, and delete."""

from PySide6.QtCore import QAbstractItemModel, QEvent, QModelIndex, QObject, Qt, Signal
from PySide6.QtGui import QKeyEvent, QKeySequence, QMouseEvent, QResizeEvent
from PySide6.QtWidgets import (
    QAbstractItemDelegate,
    QComboBox,
    QMenu,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QWidget,
)

from rmr_desktop.contract.inputs.columns import Kind, Place
from rmr_desktop.contract.problems import Refused, count
from rmr_desktop.gui.state.drafts import Drafts
from rmr_desktop.gui.widgets.basic import across, button, down, label, say
from rmr_desktop.gui.widgets.cells import Index, Role
from rmr_desktop.gui.widgets.clipboard import pasted
from rmr_desktop.gui.widgets.messages import report_error
from rmr_desktop.gui.widgets.sheet_view import SheetView
from rmr_desktop.gui.widgets.theme import Tone
from rmr_desktop.importing.typed import choices_for

from .grid_model import GridModel, Listing

Keys = QKeySequence.StandardKey
Hint = QAbstractItemDelegate.EndEditHint
_ENTER = Qt.Key.Key_Return, Qt.Key.Key_Enter
_ARROWS: dict[int, SheetView.CursorAction] = {
    Qt.Key.Key_Left: SheetView.CursorAction.MoveLeft,
    Qt.Key.Key_Right: SheetView.CursorAction.MoveRight,
    Qt.Key.Key_Up: SheetView.CursorAction.MoveUp,
    Qt.Key.Key_Down: SheetView.CursorAction.MoveDown,
}
_LEAST_CHARACTERS = {Kind.TEXT: 18, Kind.CHOICE: 10, Kind.DATE: 10, Kind.MONTH: 8, Kind.MOMENT: 15, Kind.NUMBER: 8}


def _text_of(editor: QWidget) -> str:
    return editor.currentText() if isinstance(editor, QComboBox) else str(editor.property("text"))


class _Delegate(QStyledItemDelegate):
    pressed = Signal(object, object)
    """An editor, and a key in it that is for the grid."""

    def __init__(self, model: GridModel) -> None:
        super().__init__(model)
        self._model = model
        self.is_overtyping = False

    def eventFilter(self, editor: QObject, event: QEvent) -> bool:
        """As in a spreadsheet, an arrow leaves a cell that was typed over, and moves within one opened with F2."""
        if isinstance(event, QKeyEvent) and event.type() is QEvent.Type.KeyPress:
            key, held = event.key(), event.modifiers() & ~Qt.KeyboardModifier.KeypadModifier
            is_arrow = self.is_overtyping and key in _ARROWS and not held and not isinstance(editor, QComboBox)
            if is_arrow or (key in _ENTER and held == Qt.KeyboardModifier.ControlModifier):
                self.pressed.emit(editor, key)
                return True
        return super().eventFilter(editor, event)

    def createEditor(self, parent: QWidget, option: QStyleOptionViewItem, index: Index) -> QWidget:
        column = self._model.columns[index.column()]
        if choices := choices_for(column, self._model.drafts.records):
            editor: QWidget = QComboBox(parent, editable=True, insertPolicy=QComboBox.InsertPolicy.NoInsert)
            assert isinstance(editor, QComboBox)
            editor.addItems(choices)
            if column.kind is Kind.TEXT and column.names is None:
                editor.setCompleter(None)  # type: ignore[arg-type]  # a new name may begin as an old one does
            editor.activated.connect(lambda: self.commitData.emit(editor))
        else:
            editor = super().createEditor(parent, option, index)
        editor.setAccessibleName(column.heading)
        return editor

    def setEditorData(self, editor: QWidget, index: Index) -> None:
        """Only once: the book may change under an editor, and what is being typed must stay."""
        if editor.property("filled"):
            return
        editor.setProperty("filled", True)
        if isinstance(editor, QComboBox) and (line := editor.lineEdit()):
            editor.setEditText(index.data(Role.EditRole))
            line.selectAll()
        else:
            super().setEditorData(editor, index)

    def setModelData(self, editor: QWidget, model: QAbstractItemModel, index: Index) -> None:
        model.setData(index, _text_of(editor))


class GridView(SheetView):
    def __init__(self, drafts: Drafts, name: str) -> None:
        super().__init__(name)
        self.source = GridModel(self, drafts)
        self.setModel(self.source)
        self._delegate = _Delegate(self.source)
        self._delegate.pressed.connect(self._leave)
        self.setItemDelegate(self._delegate)
        self.setWordWrap(False)
        self.horizontalHeader().sectionDoubleClicked.connect(self.sort_again_by)

    def _leave(self, editor: QWidget, key: int) -> None:
        if key in _ARROWS:
            self.commitData(editor)
            self.closeEditor(editor, Hint.NoHint)
            self.setCurrentIndex(self.moveCursor(_ARROWS[key], Qt.KeyboardModifier.NoModifier))
        else:
            text = _text_of(editor)
            self.closeEditor(editor, Hint.NoHint)
            self._put({(each.row(), each.column()): text for each in self.selectedIndexes()}, "filling")

    def fit_columns(self) -> None:
        metrics, source = self.fontMetrics(), self.source
        for n, column in enumerate(source.columns):
            texts = [*(source.shown(slot, column) for slot in source.slots[:60]), *column.choices]
            widest = metrics.horizontalAdvance(max([*texts, "0" * _LEAST_CHARACTERS.get(column.kind, 3)], key=len))
            self.setColumnWidth(n, min(420, max(widest + 22, self.horizontalHeader().sectionSizeHint(n) + 4)))

    def text_at(self, row: int, column: int) -> str:
        return self.source.drafts.text(self.source.slots[row], self.source.columns[column])

    def is_figure(self, column: int) -> bool:
        return self.source.columns[column].kind is not Kind.TEXT

    def is_movable(self, row: int) -> bool:
        return self.source.slots[row].key is not None

    def own_actions(self, menu: QMenu) -> None:
        acts = {
            "Cu&t\tCtrl+X": self.cut,
            "&Paste\tCtrl+V": self.paste,
            "Fill &down\tCtrl+D": self.fill_down,
            "C&lear\tDelete": self.blank,
        }
        for text, act in (acts | ({"Delete &rows\tCtrl+-": self.delete_rows} if self.source.is_list else {})).items():
            menu.addAction(text, act)

    def fill_down(self) -> None:
        """From the selection's first row or, if it has only one, from the row above."""
        (rows, columns), seen = self.chosen_cells(), self.rows_in_view()
        rows = [*seen[: seen.index(rows[0])][-1:], *rows] if len(rows) == 1 else rows
        chosen = {(each.row(), each.column()) for each in self.selectedIndexes()}
        cells = {(row, n): self.text_at(rows[0], n) for row in rows[1:] for n in columns if (row, n) in chosen}
        self._put(cells, "filling down")

    def _put(self, cells: dict[tuple[int, int], str], what: str) -> None:
        try:
            self.source.fill(cells, what)
        except Refused as refusal:
            report_error(self, refusal)

    def cut(self) -> None:
        self.copy()
        self.blank()

    def blank(self) -> None:
        self.source.clear(self.selectedIndexes())

    def paste(self) -> None:
        """One value fills the whole selection."""
        block, chosen = pasted(), self.selectedIndexes()
        if not block or not chosen:
            return None
        if len(block) == len(block[0]) == 1:
            return self._put({(each.row(), each.column()): block[0][0] for each in chosen}, "pasting")
        rows, columns = self.chosen_cells()
        seen = self.rows_in_view()
        try:
            self.source.paste(seen[seen.index(rows[0]) :], columns[0], block)
        except Refused as refusal:
            report_error(self, refusal)
        return None

    def delete_rows(self) -> None:
        slots = [self.source.slots[row] for row in sorted({each.row() for each in self.selectedIndexes()})]
        self.source.drafts.delete(slots, f"deleting {count(len(slots), 'row')}")

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if self.state() is not self.State.EditingState:
            self._delegate.is_overtyping = event.key() != Qt.Key.Key_F2
        if event.keyCombination() == QKeySequence("Ctrl+D")[0]:  # type: ignore[index]
            return self.fill_down()
        if event.key() == Qt.Key.Key_Delete and not event.modifiers() & Qt.KeyboardModifier.ShiftModifier:
            return self.blank()
        for keys, act in {Keys.Cut: self.cut, Keys.Paste: self.paste}.items():
            if event.matches(keys):
                return act()
        if event.key() in _ENTER and self.state() is not self.State.EditingState:
            return self._step_down()
        return super().keyPressEvent(event)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        self._delegate.is_overtyping = False
        super().mouseDoubleClickEvent(event)

    def closeEditor(self, editor: QWidget, hint: QAbstractItemDelegate.EndEditHint) -> None:
        """Tab goes across and Enter down, as in a spreadsheet, though not out of a new row that is unfinished."""
        super().closeEditor(editor, Hint.NoHint)
        if hint is Hint.SubmitModelCache and self.source.slots[self.currentIndex().row()].key:
            self._step_down()
        elif hint in (Hint.EditNextItem, Hint.EditPreviousItem):
            action = self.CursorAction.MoveNext if hint is Hint.EditNextItem else self.CursorAction.MovePrevious
            self.setCurrentIndex(self.moveCursor(action, Qt.KeyboardModifier.NoModifier))

    def _step_down(self) -> None:
        self.setCurrentIndex(self.moveCursor(self.CursorAction.MoveDown, Qt.KeyboardModifier.NoModifier))


class Grid(QWidget):
    """The grid, with a line about the current cell. A `small` one is only as tall as its rows."""

    def __init__(self, drafts: Drafts, name: str, small: bool = False, titled: bool = False) -> None:
        super().__init__()
        self._small = small
        self.view, self.about = GridView(drafts, name), label(points=-1)
        self.delete = button("Delete rows", self.view.delete_rows)
        self.delete.setAccessibleName(f"Delete the selected rows of {name}")
        layout = down(*([label(name)] if titled else []), (self.view, 1), across((self.about, 1), self.delete))
        layout.setContentsMargins(0, 0, 0, 0)
        self.setLayout(layout)
        self.view.selectionModel().currentChanged.connect(self._describe)

    def show_listing(self, listing: Listing) -> None:
        if listing != self.view.source.listing:
            self.view.show_all()
        if self.view.source.show_listing(listing):
            self.view.fit_columns()
        self.view.show_sum()
        self.delete.setVisible(self.view.source.is_list)
        self._describe(self.view.currentIndex())
        self._fit()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._fit()

    def _fit(self) -> None:
        if self._small:
            self.view.fit_height()

    def _describe(self, index: QModelIndex) -> None:
        source = self.view.source
        drafted = (n for n, slot in enumerate(source.slots) if slot in source.drafts.rows)
        if index.isValid() and source.slots[index.row()] in source.drafts.rows:
            say(self.about, *source.about(index))
        elif (row := next(drafted, None)) is not None:
            say(self.about, source.about(source.index(row, 0))[0].replace("This row", "A tinted row", 1), Tone.BAD)
        elif index.isValid():
            say(self.about, *source.about(index))
        else:
            say(
                self.about,
                "Select a cell and type, or paste from Excel. Each row is saved as soon as it is whole.",
                Tone.QUIET,
            )
        self.delete.setEnabled(index.isValid())

    def reveal(self, place: Place) -> None:
        if self.view.source.slots:
            self.view.show_all()
            index = self.view.source.find(place)
            self.view.setCurrentIndex(index)
            self.view.scrollTo(index, self.view.ScrollHint.PositionAtCenter)
        self.view.setFocus()
