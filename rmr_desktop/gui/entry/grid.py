"""A grid that works as a spreadsheet does: type, copy, paste, and delete."""

from PySide6.QtCore import QAbstractItemModel, QModelIndex, Qt
from PySide6.QtGui import QKeyEvent, QKeySequence, QResizeEvent
from PySide6.QtWidgets import QAbstractItemDelegate, QComboBox, QStyledItemDelegate, QStyleOptionViewItem, QWidget

from rmr_desktop.contract.inputs.columns import Kind, Place
from rmr_desktop.contract.problems import Refused, count
from rmr_desktop.gui.state.drafts import Drafts
from rmr_desktop.gui.widgets.basic import across, button, down, label, say
from rmr_desktop.gui.widgets.clipboard import copy_selection, pasted
from rmr_desktop.gui.widgets.messages import report_error
from rmr_desktop.gui.widgets.table_view import Cells, Index, Role
from rmr_desktop.gui.widgets.theme import Tone
from rmr_desktop.importing.typed import choices_for

from .grid_model import GridModel, Listing

Keys = QKeySequence.StandardKey
Hint = QAbstractItemDelegate.EndEditHint
_LEAST_CHARACTERS = {Kind.TEXT: 18, Kind.CHOICE: 10, Kind.DATE: 10, Kind.MONTH: 8, Kind.MOMENT: 15, Kind.NUMBER: 8}


class _Delegate(QStyledItemDelegate):
    def __init__(self, model: GridModel) -> None:
        super().__init__(model)
        self._model = model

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
        model.setData(index, editor.currentText() if isinstance(editor, QComboBox) else editor.property("text"))


class GridView(Cells):
    def __init__(self, drafts: Drafts, name: str) -> None:
        super().__init__(name)
        self.source = GridModel(self, drafts)
        self.setModel(self.source)
        self.setItemDelegate(_Delegate(self.source))
        self.setWordWrap(False)

    def fit_columns(self) -> None:
        metrics, source = self.fontMetrics(), self.source
        for n, column in enumerate(source.columns):
            texts = [*(source.drafts.text(slot, column) for slot in source.slots[:60]), *column.choices]
            widest = metrics.horizontalAdvance(max([*texts, "0" * _LEAST_CHARACTERS.get(column.kind, 3)], key=len))
            self.setColumnWidth(n, min(420, max(widest + 22, self.horizontalHeader().sectionSizeHint(n) + 4)))

    def copy(self) -> None:
        copy_selection(self, [each.kind is Kind.TEXT for each in self.source.columns])

    def cut(self) -> None:
        self.copy()
        self.blank()

    def blank(self) -> None:
        self.source.clear(self.selectedIndexes())

    def paste(self) -> None:
        """One value fills the whole selection."""
        block, chosen = pasted(), self.selectedIndexes()
        if not block or not chosen:
            return
        rows, columns = sorted({each.row() for each in chosen}), sorted({each.column() for each in chosen})
        whole = len(chosen) == (rows[-1] - rows[0] + 1) * (columns[-1] - columns[0] + 1)
        if whole and len(block) == len(block[0]) == 1:
            block = [block[0] * len(columns)] * len(rows)
        try:
            self.source.paste(rows[0], columns[0], block)
        except Refused as refusal:
            report_error(self, refusal)

    def delete_rows(self) -> None:
        slots = [self.source.slots[row] for row in sorted({each.row() for each in self.selectedIndexes()})]
        self.source.drafts.delete(slots, f"deleting {count(len(slots), 'row')}")

    def keyPressEvent(self, event: QKeyEvent) -> None:
        for keys, act in {
            Keys.Copy: self.copy,
            Keys.Cut: self.cut,
            Keys.Paste: self.paste,
            Keys.Delete: self.blank,
        }.items():
            if event.matches(keys):
                return act()
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter) and self.state() is not self.State.EditingState:
            return self._step_down()
        return super().keyPressEvent(event)

    def closeEditor(self, editor: QWidget, hint: QAbstractItemDelegate.EndEditHint) -> None:
        """Tab goes across and Enter down, as in a spreadsheet, though not out of a new row that is unfinished."""
        super().closeEditor(editor, Hint.NoHint)
        if hint is Hint.SubmitModelCache and self.source.slots[self.currentIndex().row()].key:
            self._step_down()
        elif hint in (Hint.EditNextItem, Hint.EditPreviousItem):
            action = self.CursorAction.MoveNext if hint is Hint.EditNextItem else self.CursorAction.MovePrevious
            self.setCurrentIndex(self.moveCursor(action, Qt.KeyboardModifier.NoModifier))

    def _step_down(self) -> None:
        at = self.currentIndex()
        if (there := self.source.index(at.row() + 1, at.column())).isValid():
            self.setCurrentIndex(there)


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
        if self.view.source.show_listing(listing):
            self.view.fit_columns()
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
            index = self.view.source.find(place)
            self.view.setCurrentIndex(index)
            self.view.scrollTo(index, self.view.ScrollHint.PositionAtCenter)
        self.view.setFocus()
