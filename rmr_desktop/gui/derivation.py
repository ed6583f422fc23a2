"""The tree that follows a figure down to its source rows."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QHeaderView, QTreeWidget, QTreeWidgetItem

from ..contract.columns import Cited
from ..formula import Input, Result
from ..formula.explain import Step


class _Item(QTreeWidgetItem):
    def __init__(self, step: Step) -> None:
        super().__init__([step.title, f"{step.amount}  ", "\n".join(step.details)])
        self.step = step
        self.setTextAlignment(1, Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        if step.is_column or isinstance(step.term, Result):
            self.setChildIndicatorPolicy(QTreeWidgetItem.ChildIndicatorPolicy.ShowIndicator)


class Derivation(QTreeWidget):
    """Each branch is built when it is opened, since a month's whole tree has millions of them."""

    def __init__(self) -> None:
        super().__init__()
        self.setAccessibleName("How the selected figure was worked out")
        self.setHeaderLabels(["Select a figure above to see where it came from", "Value", "Formula or source"])
        self.setColumnWidth(0, 450)
        self.setColumnWidth(1, 160)
        self.header().setSectionResizeMode(2, QHeaderView.ResizeMode.Stretch)
        self.header().sectionResized.connect(self.scheduleDelayedItemsLayout)
        self.setWordWrap(True)
        self.setIndentation(14)
        self.setAlternatingRowColors(True)
        self.setVerticalScrollMode(QTreeWidget.ScrollMode.ScrollPerPixel)
        self.itemExpanded.connect(self._fill)

    def show_step(self, step: Step | None) -> None:
        self.clear()
        if step is not None:
            self.addTopLevelItem(item := _Item(step))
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
            item.addChildren([_Item(part) for part in item.step.parts()])
