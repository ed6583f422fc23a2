"""The pages shown when there is no invoice to show."""

from collections.abc import Sequence

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QHBoxLayout, QPushButton, QVBoxLayout, QWidget

from ..contract.problems import Refused
from ..reports.tables import Table, text_row
from .messages import label
from .table_view import TableView


class PromptPage(QWidget):
    """A few words, and buttons for what can be done next."""

    def __init__(self, heading: str, words: str, actions: Sequence[QAction]) -> None:
        super().__init__()
        layout, buttons = QVBoxLayout(self), QHBoxLayout()
        layout.setSpacing(16)
        layout.addStretch(2)
        for text in (label(heading, points=9, bold=True), label(words, points=1)):
            text.setAlignment(Qt.AlignmentFlag.AlignHCenter)
            layout.addWidget(text)
        buttons.addStretch()
        for action in actions:
            button = QPushButton(action.text().replace("&", ""))
            button.setMinimumSize(170, 38)
            button.clicked.connect(action.trigger)
            buttons.addWidget(button)
        buttons.addStretch()
        layout.addLayout(buttons)
        layout.addStretch(3)


class ProblemsPage(QWidget):
    """All that stops a month's invoice."""

    def __init__(self) -> None:
        super().__init__()
        self.heading, self.view = label(points=4, bold=True), TableView()
        layout = QVBoxLayout(self)
        layout.addWidget(self.heading)
        layout.addWidget(self.view)

    def show_refusal(self, refusal: Refused) -> None:
        self.heading.setText(refusal.headline)
        rows = [text_row(str(each.where), each.what, each.remedy) for each in refusal.problems]
        self.view.show_table(Table("", ("Where", "What is wrong", "What to do"), "lww", rows))
