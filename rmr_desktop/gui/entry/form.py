"""A form: some columns of one row, each with its unit, its help, and what is wrong with it."""

from collections.abc import Callable, Sequence
from typing import Any

from PySide6.QtCore import QEvent, QObject, QSignalBlocker, QSize, Qt, QTimer, Signal
from PySide6.QtGui import QKeyEvent, QResizeEvent
from PySide6.QtWidgets import QComboBox, QGridLayout, QLineEdit, QPlainTextEdit, QWidget

from rmr_desktop.contract.inputs.columns import PASSAGE, YES_OR_NO, Column, Kind, Need
from rmr_desktop.contract.inputs.records import Records
from rmr_desktop.gui.state.drafts import Drafts, Slot
from rmr_desktop.gui.widgets.basic import Chooser, across, caption, holding, label, literal, say
from rmr_desktop.gui.widgets.dates import DayEdit
from rmr_desktop.gui.widgets.places import in_the_window
from rmr_desktop.gui.widgets.theme import Tone
from rmr_desktop.importing.names import is_name
from rmr_desktop.importing.typed import Checked, choices_for

_EXAMPLES = {Kind.MONTH: "YYYY-MM", Kind.MOMENT: "YYYY-MM-DD HH:MM"}
_NO_RECORDS = Records(())
NAME_WIDTH, FIELD_WIDTH, HELP_WIDTH = 250, 300, 170


def unit_of(column: Column[Any]) -> str:
    return "" if column.unit == YES_OR_NO else column.unit


class Field(QObject):
    typed = Signal(object, str)
    finished = Signal()
    escaped = Signal(object)

    def __init__(self, parent: QWidget, column: Column[Any], wording: tuple[str, str] | None) -> None:
        super().__init__(parent)
        self.column = column
        heading, self.about = wording or (column.heading, column.help)
        self.editor = self._editor()
        self.editor.setAccessibleName(", ".join(filter(None, (heading, unit_of(column)))))
        self.editor.installEventFilter(self)
        needed = column.need in (Need.KEY, Need.REQUIRED)
        self.name = caption(literal(heading) + (" *" if needed else ""), self.editor)
        self.help = label(points=-1)

    def _editor(self) -> QLineEdit | Chooser | QPlainTextEdit:
        column = self.column
        if column.longest == PASSAGE:
            passage = QPlainTextEdit(tabChangesFocus=True)
            passage.setFixedHeight(3 * passage.fontMetrics().lineSpacing() + 12)
            passage.textChanged.connect(self._tell)
            return passage
        if choices_for(column, _NO_RECORDS) or (is_name(column) and (column.names or column.need is not Need.KEY)):
            box = Chooser(column.heading)
            box.setEditable(is_name(column) and column.names is None)
            box.setInsertPolicy(QComboBox.InsertPolicy.NoInsert)
            if entry := box.lineEdit():
                box.setCompleter(None)  # type: ignore[arg-type]  # or "Coast" could not be typed beside "Coast 2"
                entry.returnPressed.connect(self.finished)
            box.currentTextChanged.connect(self._tell)
            box.activated.connect(self.finished)
            return box
        line = (
            DayEdit("", True) if column.kind is Kind.DATE else QLineEdit(placeholderText=_EXAMPLES.get(column.kind, ""))
        )
        line.textEdited.connect(self._tell)
        line.returnPressed.connect(self.finished)
        return line

    def eventFilter(self, _watched: QObject, event: QEvent) -> bool:
        if event.type() is QEvent.Type.FocusOut:
            self.finished.emit()
        elif event.type() is QEvent.Type.KeyPress and isinstance(event, QKeyEvent) and event.key() == Qt.Key.Key_Escape:
            self.escaped.emit(self.column)
        return False

    @property
    def text(self) -> str:
        editor = self.editor
        if isinstance(editor, QLineEdit):
            return editor.text()
        return editor.currentText() if isinstance(editor, Chooser) else editor.toPlainText()

    def _tell(self) -> None:
        self.typed.emit(self.column, self.text)

    def show(self, text: str, fault: str, records: Records) -> None:
        editor = self.editor
        with QSignalBlocker(editor):
            if isinstance(editor, Chooser):
                if not (editor.isEditable() and editor.hasFocus() and text == self.text):
                    editor.refill(["", *choices_for(self.column, records)], text)
                    editor.setEditText(text)
            elif text != self.text:
                editor.setText(text) if isinstance(editor, QLineEdit) else editor.setPlainText(text)
        say(self.help, in_the_window(fault or self.about), Tone.BAD if fault else Tone.QUIET)
        editor.setAccessibleDescription(fault or self.about)


class Form(QWidget):
    """It holds no values of its own: whoever owns it hears what is typed, and says what to show."""

    typed = Signal(object, str)
    finished = Signal()

    def __init__(self, columns: Sequence[Column[Any]], wording: tuple[str, str] | None = None) -> None:
        super().__init__()
        self.fields = {column: Field(self, column, wording) for column in columns}
        self._grid, self._is_narrow = QGridLayout(self), False
        self._grid.setContentsMargins(0, 0, 0, 0)
        self._grid.setHorizontalSpacing(12)
        self._grid.setSizeConstraint(QGridLayout.SizeConstraint.SetNoConstraint)
        self._entries = {}
        for column, field in self.fields.items():
            (entry := across((field.editor, 1))).setSpacing(6)
            if column.kind not in (Kind.TEXT, Kind.DATE):
                entry.addWidget(unit := label(unit_of(column), wrap=False))
                unit.setFixedWidth(76)
            self._entries[field] = holding(entry)
            self._entries[field].setFixedWidth(FIELD_WIDTH)
            field.typed.connect(self.typed)
            field.finished.connect(self.finished)
        self._lay_out()

    def _lay_out(self) -> None:
        """In a narrow form the name is above each field, and its help below."""
        grid = self._grid
        grid.setColumnMinimumWidth(0, 0 if self._is_narrow else NAME_WIDTH)
        grid.setColumnStretch(2, 1)
        grid.setVerticalSpacing(2 if self._is_narrow else 6)
        for row, (field, entry) in enumerate(self._entries.items()):
            field.help.setContentsMargins(0, 0, 0, 8 * self._is_narrow)
            for n, widget in enumerate((field.name, entry, field.help)):
                grid.removeWidget(widget)
                grid.addWidget(widget, 3 * row + n, 0, 1, 3) if self._is_narrow else grid.addWidget(widget, row, n)

    def minimumSizeHint(self) -> QSize:
        return QSize(FIELD_WIDTH, self._grid.minimumSize().height())

    def resizeEvent(self, event: QResizeEvent) -> None:
        if self._is_narrow != (self.width() < NAME_WIDTH + FIELD_WIDTH + HELP_WIDTH):
            self._is_narrow = not self._is_narrow
            self._lay_out()
            self._grid.activate()
            QTimer.singleShot(0, self, self._tell_its_height)  # the layouts above are at work now, and would not hear

    def _tell_its_height(self) -> None:
        widget: QWidget | None = self
        while widget:
            widget.updateGeometry()
            widget = widget.parentWidget()

    def show_row(self, text: Callable[[Column[Any]], str], checked: Checked | None, records: Records) -> None:
        for column, field in self.fields.items():
            lacking = f"Needed. {field.about}" if checked and column in checked.lacking else ""
            field.show(text(column), checked.faults.get(column, lacking) if checked else "", records)


class BookForm(Form):
    """A form on a row of the book, which saves it whenever a field is left."""

    def __init__(self, drafts: Drafts, columns: Sequence[Column[Any]]) -> None:
        super().__init__(columns)
        self._drafts = drafts
        self.slot: Slot | None = None
        self.typed.connect(self._type)
        self.finished.connect(self._save)
        for field in self.fields.values():
            field.escaped.connect(self._take_back)

    def _take_back(self, column: Column[Any]) -> None:
        if self.slot and column in (typed := self._drafts.typed(self.slot)):
            self._drafts.discard([self.slot])
            if others := {each: text for each, text in typed.items() if each is not column}:
                self._drafts.type({self.slot: others})

    def show_slot(self, slot: Slot) -> None:
        if slot != self.slot:
            self._save()
        self.slot = slot
        self.show_row(lambda column: self._drafts.text(slot, column), self._drafts.checked(slot), self._drafts.records)

    def _type(self, column: Column[Any], text: str) -> None:
        if self.slot:
            self._drafts.type({self.slot: {column: text}})

    def _save(self) -> None:
        if self.slot and (checked := self._drafts.checked(self.slot)) and (checked.is_sound or checked.is_empty):
            typed = ", ".join(each.heading for each in self._drafts.typed(self.slot))
            self._drafts.save([self.slot], f"the change to {typed if len(typed) < 40 else self.slot.sheet.sheet}", True)
