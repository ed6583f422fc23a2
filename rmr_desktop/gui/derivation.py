"""The tree that follows a figure down to its source rows."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QTreeWidget, QTreeWidgetItem

from ..formula import Result
from ..formula.explain import Step


class _Item(QTreeWidgetItem):
    def __init__(self, step: Step) -> None:
        super().__init__([step.title, step.amount, "\n".join(step.details)])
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
        self.setColumnWidth(0, 500)
        self.setColumnWidth(1, 190)
        self.setAlternatingRowColors(True)
        self.setStyleSheet("QTreeView::item { padding: 2px 6px }")
        self.itemExpanded.connect(self._fill)

    def show_step(self, step: Step | None) -> None:
        self.clear()
        self.resizeColumnToContents(2)
        if step is not None:
            self.addTopLevelItem(item := _Item(step))
            item.setExpanded(True)

    def _fill(self, item: QTreeWidgetItem) -> None:
        if isinstance(item, _Item) and not item.childCount():
            item.addChildren([_Item(part) for part in item.step.parts()])
            self.resizeColumnToContents(2)
