"""An invoice on screen: its levels as tabs, one table at a time, and the selected figure's derivation."""

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtWidgets import QComboBox, QHBoxLayout, QSplitter, QTabBar, QVBoxLayout, QWidget

from ..billing import Invoice
from ..contract.problems import count
from ..reports.outline import Chapter, outline
from ..reports.tables import Table, money
from .derivation import Derivation
from .messages import label
from .table_view import TableView


def chooser(name: str) -> QComboBox:
    box = QComboBox()
    box.setAccessibleName(name)
    box.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
    box.setMaximumWidth(360)
    return box


def refill(box: QComboBox, texts: list[str], wanted: str = "") -> None:
    """Replace the choices without a signal, keeping the present one if it is still there."""
    wanted = wanted or box.currentText()
    with QSignalBlocker(box):
        box.clear()
        box.addItems(texts)
        box.setCurrentIndex(texts.index(wanted) if wanted in texts else 0)


class InvoicePage(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self._chapters: list[Chapter] = []
        self._tables: list[Table] = []
        self.heading, self.amount, self.lead = label(points=4, bold=True), label(points=4, bold=True), label()
        self.amount.setWordWrap(False)
        self.tabs = QTabBar(expanding=False)
        self.tabs.setAccessibleName("Invoice level")
        self.parts, self.tables = chooser("Facility or unit"), chooser("Table")
        self.view, self.derivation, self.notes = TableView(), Derivation(), label(points=-1)
        self._lay_out()
        self.tabs.currentChanged.connect(self._show_chapter)
        self.parts.currentIndexChanged.connect(self._show_part)
        self.tables.currentIndexChanged.connect(self._show_table)
        self.view.chosen.connect(self.derivation.show_step)

    def _lay_out(self) -> None:
        top, choices = QHBoxLayout(), QHBoxLayout()
        top.addWidget(self.heading, 1)
        top.addWidget(self.amount)
        choices.addWidget(self.parts)
        choices.addWidget(self.tables)
        choices.addWidget(self.lead, 1)
        splitter = QSplitter(Qt.Orientation.Vertical)
        splitter.addWidget(self.view)
        splitter.addWidget(self.derivation)
        splitter.setSizes([380, 170])
        layout = QVBoxLayout(self)
        layout.addLayout(top)
        layout.addWidget(self.tabs)
        layout.addLayout(choices)
        layout.addWidget(self.notes)
        layout.addWidget(splitter, 1)

    def show_invoice(self, invoice: Invoice) -> None:
        self._chapters = outline(invoice)
        self.heading.setText(f"Draft invoice for {invoice.month.title}: {invoice.utility}")
        self.amount.setText(f"Total ${money(invoice.total.amount.value)}".replace("$-", "-$"))
        current = min(max(0, self.tabs.currentIndex()), len(self._chapters) - 1)
        with QSignalBlocker(self.tabs):
            while self.tabs.count():
                self.tabs.removeTab(0)
            for chapter in self._chapters:
                flagged = chapter.name == "Notes" and invoice.warnings
                self.tabs.addTab(f"Notes ({count(len(invoice.warnings), 'warning')})" if flagged else chapter.title)
            self.tabs.setCurrentIndex(current)
        self._show_chapter()

    def _show_chapter(self) -> None:
        names = [part.name for part in self._chapters[self.tabs.currentIndex()].parts]
        refill(self.parts, names)
        self.parts.setVisible(any(names))
        self._show_part()

    def _show_part(self) -> None:
        part = self._chapters[self.tabs.currentIndex()].parts[self.parts.currentIndex()]
        self.lead.setText(part.lead)
        self._tables = list(part.tables())
        refill(self.tables, [table.title for table in self._tables])
        self.tables.setVisible(any(table.title for table in self._tables))
        self._show_table()

    def _show_table(self) -> None:
        table = self._tables[self.tables.currentIndex()]
        self.notes.setText(" ".join(table.notes))
        self.notes.setVisible(bool(table.notes))
        self.view.show_table(table)
        self.derivation.show_step(None)
