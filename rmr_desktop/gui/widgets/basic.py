"""Small widgets and layouts. Qt would take text that looks like HTML as HTML, so all of these say it is plain."""

import html
from collections.abc import Callable, Sequence
from typing import TypeAlias, TypeVar

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtGui import QAction, QWheelEvent
from PySide6.QtWidgets import (
    QBoxLayout,
    QComboBox,
    QFrame,
    QHBoxLayout,
    QLabel,
    QLayout,
    QLineEdit,
    QListWidget,
    QPushButton,
    QScrollArea,
    QVBoxLayout,
    QWidget,
)

from .theme import Tone

Item: TypeAlias = QWidget | QLayout | tuple[QWidget, int] | None
"""A pair is a widget and its share of the spare room. None is empty room."""
Box = TypeVar("Box", bound=QBoxLayout)


def literal(text: str) -> str:
    """For a button, menu, tab or label with a buddy, where & would mark a shortcut."""
    return text.replace("&", "&&")


def tip(text: str) -> str:
    return f"<p>{html.escape(text)}</p>" if text else ""


def label(text: str = "", points: int = 0, bold: bool = False, tone: Tone = Tone.PLAIN, wrap: bool = True) -> QLabel:
    """A plain label, `points` larger than usual."""
    widget = QLabel(wordWrap=wrap, textFormat=Qt.TextFormat.PlainText)
    font = widget.font()
    font.setPointSizeF(font.pointSizeF() + points)
    font.setBold(bold)
    widget.setFont(font)
    say(widget, text, tone)
    return widget


def say(widget: QLabel, text: str, tone: Tone = Tone.PLAIN) -> None:
    widget.setText(text)
    widget.setForegroundRole(tone.value)


def caption(text: str, of: QWidget) -> QLabel:
    widget = label(text, wrap=False)
    widget.setBuddy(of)
    return widget


def line_edit(name: str, text: str = "") -> QLineEdit:
    (widget := QLineEdit(text)).setAccessibleName(name)
    return widget


def button(text: str, slot: Callable[[], object]) -> QPushButton:
    widget = QPushButton(text, autoDefault=False)
    widget.clicked.connect(lambda: slot())
    return widget


def button_for(action: QAction, text: str = "") -> QPushButton:
    widget = button(text or action.text().replace("&", ""), action.trigger)
    widget.setEnabled(action.isEnabled())
    action.enabledChanged.connect(widget.setEnabled)
    return widget


class Chooser(QComboBox):
    def __init__(self, name: str, texts: Sequence[str] = ()) -> None:
        super().__init__()
        self.setAccessibleName(name)
        self.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setMaximumWidth(380)
        self.setMaxVisibleItems(24)
        self.addItems(texts)

    def refill(self, texts: Sequence[str], wanted: str | None = None) -> None:
        """Replace the choices without a signal, keeping the present one if it is still there."""
        wanted = self.currentText() if wanted is None else wanted
        with QSignalBlocker(self):
            if list(texts) != [self.itemText(n) for n in range(self.count())]:
                self.clear()
                self.addItems(texts)
            self.setCurrentIndex(texts.index(wanted) if wanted in texts else 0)

    def wheelEvent(self, event: QWheelEvent) -> None:
        """Scrolling down a form must not change its terms."""
        event.ignore()


def side_list(name: str, texts: Sequence[str]) -> QListWidget:
    """As wide as its entries, with the first one chosen."""
    widget = QListWidget()
    widget.setAccessibleName(name)
    widget.addItems(texts)
    widget.setCurrentRow(0)
    widget.setSpacing(2)
    widget.setFixedWidth(widget.sizeHintForColumn(0) + 24)
    return widget


def _filled(box: Box, items: Sequence[Item]) -> Box:
    for item in items:
        if item is None:
            box.addStretch(1)
        elif isinstance(item, QLayout):
            box.addLayout(item)
        else:
            box.addWidget(*item) if isinstance(item, tuple) else box.addWidget(item)
    return box


def across(*items: Item) -> QHBoxLayout:
    return _filled(QHBoxLayout(), items)


def down(*items: Item) -> QVBoxLayout:
    return _filled(QVBoxLayout(), items)


def holding(layout: QLayout, margin: int = 0) -> QWidget:
    widget = QWidget()
    layout.setContentsMargins(margin, margin, margin, margin)
    widget.setLayout(layout)
    return widget


def scrolling(widget: QWidget) -> QScrollArea:
    area = QScrollArea(widgetResizable=True)
    area.setFrameShape(QFrame.Shape.NoFrame)
    area.setFocusPolicy(Qt.FocusPolicy.NoFocus)
    area.setWidget(widget)
    return area
