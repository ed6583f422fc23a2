"""The doubts that stand between an invoice and its issue, each with a box to tick."""

from collections.abc import Sequence

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QCheckBox, QGridLayout, QWidget

from rmr_desktop.contract.problems import Problem, count
from rmr_desktop.gui.widgets.banner import Banner
from rmr_desktop.gui.widgets.basic import down, holding, label, scrolling


class DoubtList(QWidget):
    ticked = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.boxes: dict[str, QCheckBox] = {}
        self._accepted: set[str] = set()
        self.heading, self._area = Banner(bold=True), scrolling(QWidget())
        self.setLayout(layout := down(self.heading, (self._area, 1)))
        layout.setContentsMargins(0, 0, 0, 0)
        self._area.setMinimumHeight(70)
        self.hide()

    def show_doubts(self, doubts: Sequence[Problem]) -> None:
        """A tick outlasts a change of date or kind, as long as its doubt reads the same."""
        self._accepted = self._accepted - set(self.boxes) | {
            text for text, box in self.boxes.items() if box.isChecked()
        }
        self.boxes, grid = {}, QGridLayout()
        grid.setColumnStretch(1, 1)
        grid.setSpacing(9)
        for row, doubt in enumerate(doubts):
            box = self.boxes[str(doubt)] = QCheckBox("Accept")
            box.setChecked(str(doubt) in self._accepted)
            box.setAccessibleName(f"Accept doubt {row + 1}")
            box.setAccessibleDescription(str(doubt))
            box.toggled.connect(self.ticked)
            grid.addWidget(box, row, 0, Qt.AlignmentFlag.AlignTop)
            grid.addWidget(label(_words(doubt)), row, 1)
        self._area.setWidget(holding(down(grid, None), 6))
        self.heading.say(f"{count(len(doubts), 'doubt')} to put right, or to accept. The history keeps who did.")
        self.setVisible(bool(doubts))

    @property
    def all_accepted(self) -> bool:
        return all(each.isChecked() for each in self.boxes.values())


def _words(doubt: Problem) -> str:
    return f"{doubt.what} {doubt.remedy}".strip() if str(doubt.where) in doubt.what else str(doubt)
