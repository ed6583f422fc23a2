"""The list of pages. In a narrow window it is only their icons."""

from collections.abc import Sequence

from PySide6.QtCore import QSize, Qt
from PySide6.QtWidgets import QFrame, QListWidget

from rmr_desktop.gui.widgets.basic import label
from rmr_desktop.gui.widgets.icons import icon


class Side(QListWidget):
    def __init__(self, pages: Sequence[str]) -> None:
        super().__init__()
        self._pages = pages
        self.setAccessibleName("Page")
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setFont(label(points=1).font())
        self.setIconSize(QSize(20, 20))
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setStyleSheet("QListWidget::item { padding-left: 6px }")
        self.addItems(pages)

    def dress(self, is_narrow: bool) -> None:
        for row, name in enumerate(self._pages):
            item = self.item(row)
            item.setIcon(icon(name))
            item.setToolTip(name if is_narrow else "")
            item.setSizeHint(QSize(0, self.fontMetrics().height() + 16))
        self.setTextElideMode(Qt.TextElideMode.ElideNone)
        self.setFixedWidth(34 if is_narrow else max(map(self.fontMetrics().horizontalAdvance, self._pages)) + 52)
