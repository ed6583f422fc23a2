"""A small bar over a table, to find text in it or to show only the rows that have it."""

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QCheckBox, QFrame, QWidget

from .basic import across, button, label, line_edit
from .theme import Tone


class FindBar(QFrame):
    changed = Signal()
    next_wanted = Signal()
    closed = Signal()

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent, frameShape=QFrame.Shape.StyledPanel)
        self.setAutoFillBackground(True)
        self.text, self.only, self.said = (
            line_edit("Find"),
            QCheckBox("Only these rows"),
            label(tone=Tone.WARN, wrap=False),
        )
        self.said.setMinimumWidth(1)
        self.text.setPlaceholderText("Find, or > 5")
        self.text.setFixedWidth(130)
        (close := button("✕", self.closed.emit)).setAccessibleName("Show all rows, and close")
        close.setFixedWidth(28)
        (layout := across(self.said, self.text, self.only, close)).setContentsMargins(6, 3, 3, 3)
        self.setLayout(layout)
        self.text.textEdited.connect(self.changed)
        self.only.clicked.connect(self.changed)
        self.hide()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """No key goes on to the table, where it would edit a cell."""
        if event.key() == Qt.Key.Key_Escape:
            self.closed.emit()
        elif event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self.next_wanted.emit()
