"""The tree that follows a figure down to its source rows."""

from typing import cast

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QHeaderView, QStyledItemDelegate, QStyleOptionViewItem, QTreeWidget, QTreeWidgetItem

from rmr_desktop.contract.inputs.columns import Cited
from rmr_desktop.formula import Input, Result
from rmr_desktop.formula.explain import Step
from rmr_desktop.gui.widgets.cells import ROOT, Index


class _Item(QTreeWidgetItem):
    def __init__(self, step: Step, is_exact: bool) -> None:
        super().__init__([step.title])
        self.step = step
        self.word(is_exact)
        self.setTextAlignment(1, Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        if step.is_column or isinstance(step.term, Result):
            self.setChildIndicatorPolicy(QTreeWidgetItem.ChildIndicatorPolicy.ShowIndicator)

    def word(self, is_exact: bool) -> None:
        amount, details = self.step.in_full if is_exact else self.step.in_brief
        self.setText(1, f"{amount}  ")
        self.setText(2, "\n".join(details))
        for child in map(self.child, range(self.childCount())):
            cast(_Item, child).word(is_exact)


class _Wrapping(QStyledItemDelegate):
    """A tree does not make room for wrapped text by itself, and would cut off the formula's values."""

    def __init__(self, tree: QTreeWidget) -> None:
        super().__init__(tree)
        self._tree = tree

    def sizeHint(self, option: QStyleOptionViewItem, index: Index) -> QSize:
        room, above = (
            self._tree.columnWidth(index.column()) - 12,
            ROOT if index.column() else index.sibling(index.row(), 0),
        )
        while above.isValid():
            room, above = room - self._tree.indentation(), above.parent()
        box = self._tree.fontMetrics().boundingRect(0, 0, max(room, 40), 0, Qt.TextFlag.TextWordWrap, index.data())
        return QSize(room, box.height() + 5)


class Derivation(QTreeWidget):
    """Each branch is built when it is opened, since a month's whole tree has millions of them."""

    def __init__(self) -> None:
        super().__init__()
        self.setAccessibleName("How the selected figure was worked out")
        self.setHeaderLabels(["Where it came from", "Value", "Formula or source"])
        self.setItemDelegate(_Wrapping(self))
        self.header().setSectionResizeMode(2, QHeaderView.ResizeMode.Stretch)
        self.header().sectionResized.connect(self.scheduleDelayedItemsLayout)
        self._is_exact = False
        self.setWordWrap(True)
        self.setIndentation(14)
        self.setAlternatingRowColors(True)
        self.setVerticalScrollMode(QTreeWidget.ScrollMode.ScrollPerPixel)
        self.itemExpanded.connect(self._fill)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        if event.size().width() != event.oldSize().width():
            self._share_width()

    def _share_width(self) -> None:
        self.setColumnWidth(0, self.width() * 34 // 100)
        self.setColumnWidth(
            1, min(self.width() // 3, (32 if self._is_exact else 16) * self.fontMetrics().horizontalAdvance("0") + 20)
        )

    def show_exactly(self, is_exact: bool) -> None:
        self._is_exact = is_exact
        self._share_width()
        if isinstance(top := self.topLevelItem(0), _Item):
            top.word(is_exact)

    def show_step(self, step: Step | None) -> None:
        self.clear()
        if step is not None:
            self.addTopLevelItem(item := _Item(step, self._is_exact))
            item.setExpanded(True)

    @property
    def step(self) -> Step | None:
        item = self.currentItem() or self.topLevelItem(0)
        return item.step if isinstance(item, _Item) else None

    @property
    def source(self) -> Cited | None:
        """The row behind the current step, if that is an input that came from one."""
        if (step := self.step) is None or step.is_column or not isinstance(step.term, Input):
            return None
        source = step.term.source(step.row or 0)
        return source if isinstance(source, Cited) else None

    def _fill(self, item: QTreeWidgetItem) -> None:
        if isinstance(item, _Item) and not item.childCount():
            item.addChildren([_Item(part, self._is_exact) for part in item.step.parts()])
