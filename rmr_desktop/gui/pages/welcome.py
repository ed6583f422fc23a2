"""The first page: the three ways in, and recent files."""

from collections.abc import Sequence
from pathlib import Path

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QAction, QIcon
from PySide6.QtWidgets import QGridLayout, QLabel, QListWidget, QWidget

from rmr_desktop.files import shipped
from rmr_desktop.gui.widgets.basic import across, button_for, down, holding, label
from rmr_desktop.gui.widgets.theme import Tone


class WelcomePage(QWidget):
    help = "Starting"
    chosen = Signal(object)

    def __init__(self, ways: Sequence[tuple[QAction, str]]) -> None:
        super().__init__()
        self._paths: list[Path] = []
        logo, choices = QLabel(), QGridLayout()
        logo.setPixmap(QIcon(str(shipped("resources", "icons", "rmr-desktop.svg"))).pixmap(64))
        choices.setSpacing(12)
        self.buttons = [button_for(action) for action, _ in ways]
        for row, (button, (_, words)) in enumerate(zip(self.buttons, ways, strict=True)):
            button.setMinimumSize(190, 36)
            button.setAccessibleDescription(words)
            choices.addWidget(button, row, 0)
            choices.addWidget(label(words), row, 1)
        choices.setColumnStretch(1, 1)
        self.recent_title, self.recent = label("Recent files", bold=True), QListWidget()
        self.recent.setAccessibleName("Recent files")
        self.recent.setTextElideMode(Qt.TextElideMode.ElideMiddle)
        self.recent.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.recent.setMaximumHeight(150)
        self.recent.itemActivated.connect(lambda item: self.chosen.emit(self._paths[self.recent.row(item)]))
        about = label("Invoices under the California ISO's Reliability Must-Run contract", tone=Tone.QUIET)
        drop = label("You can also drop a book, an invoice or data files anywhere on this window.", tone=Tone.QUIET)
        title = across(logo, (holding(down(label("RMR Desktop", points=10, bold=True), about)), 1))
        middle = down(None, title, choices, drop, self.recent_title, self.recent, None)
        middle.setSpacing(12)
        (centre := holding(middle)).setMaximumWidth(700)
        self.setLayout(across(None, (centre, 100), None))

    def show_recent(self, paths: list[Path]) -> None:
        self._paths = paths
        self.recent.clear()
        self.recent.addItems([f"{each.name}    in {each.parent}" for each in paths])
        for widget in (self.recent_title, self.recent):
            widget.setVisible(bool(paths))
