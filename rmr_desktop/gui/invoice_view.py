"""An invoice on screen, from a book or from a file: its levels, one table at a time, and where a figure came from."""

from PySide6.QtCore import QSignalBlocker, Qt, Signal
from PySide6.QtWidgets import QSplitter, QTabBar, QWidget

from ..billing import Invoice
from ..contract.columns import Place, describe
from ..contract.problems import count
from ..contract.sheets.invoicing import Substitute
from ..formula import Result
from ..importing.typed import as_typed
from ..reports.outline import WORKSHEET, Chapter, outline
from ..reports.tables import Style, Table, text_row
from .derivation import Derivation
from .messages import Message
from .preferences import Preferences
from .table_view import TableView
from .theme import Tone
from .widgets import Chooser, across, button, down, holding, label, literal, tip

LEVELS = {"Level 0": "Owner", "Level 1": "Facilities", "Level 2": "Units", "Level 3": "Hours"}
MOST_NOTES = 330


class InvoiceView(QWidget):
    wanted = Signal(object)
    """A place in the book. Only a draft offers any."""

    def __init__(self, preferences: Preferences) -> None:
        super().__init__()
        self.invoice: Invoice | None = None
        self._chapters: list[Chapter] = []
        self._tables: list[Table] = []
        self._in_book = False
        self.tabs = QTabBar(expanding=False)
        self.tabs.setAccessibleName("Invoice level")
        self.parts, self.tables = Chooser("Facility or unit"), Chooser("Table")
        self.lead, self.notes = label(points=-1, tone=Tone.QUIET), label(points=-1, tone=Tone.QUIET)
        self.view, self.derivation = TableView("Invoice table"), Derivation()
        self.deeper = button("", lambda: self._go_deeper(self.view.row))
        self.source = button("Show the source &row…", self._show_source)
        self.substitute = button("Substitute this e&quation…", self._substitute)
        self._lay_out(preferences)
        self.tabs.currentChanged.connect(self._show_chapter)
        self.parts.currentIndexChanged.connect(self._show_part)
        self.tables.currentIndexChanged.connect(self._show_table)
        self.view.chosen.connect(self.derivation.show_step)
        self.view.chosen.connect(self._offer)
        self.view.opened.connect(self._go_deeper)
        self.view.horizontalScrollBar().valueChanged.connect(lambda by: self.view.verticalHeader().setVisible(by > 0))
        self.derivation.currentItemChanged.connect(self._offer)
        self.derivation.itemActivated.connect(self._show_source)

    def _lay_out(self, preferences: Preferences) -> None:
        splitter = QSplitter(Qt.Orientation.Vertical, childrenCollapsible=False)
        splitter.addWidget(self.view)
        splitter.addWidget(holding(down(self.derivation, across(None, self.substitute, self.source))))
        splitter.setSizes([330, 230])
        preferences.remember(splitter, "invoice")
        layout = down(
            self.tabs, across(self.parts, self.tables, (self.lead, 1), self.deeper), self.notes, (splitter, 1)
        )
        layout.setContentsMargins(0, 0, 0, 0)
        self.setLayout(layout)

    def show_invoice(self, invoice: Invoice, in_book: bool = False) -> None:
        """It stays at the same level, table and cell, where the new invoice has them."""
        if invoice is self.invoice:
            return
        was, at = self._chapter.name if self._chapters else "", self.view.currentIndex()
        row, column = at.row(), at.column()
        self.invoice, self._in_book, self._chapters = invoice, in_book, outline(invoice)
        with QSignalBlocker(self.tabs):
            while self.tabs.count():
                self.tabs.removeTab(0)
            for chapter in self._chapters:
                self.tabs.addTab(_tab_name(chapter, invoice))
            self.tabs.setCurrentIndex(next((n for n, each in enumerate(self._chapters) if each.name == was), 0))
        self._show_chapter()
        self.view.setCurrentIndex(self.view.model().index(row, column))

    @property
    def _chapter(self) -> Chapter:
        return self._chapters[self.tabs.currentIndex()]

    def _show_chapter(self) -> None:
        names = [part.name for part in self._chapter.parts]
        self.parts.refill(names)
        self.parts.setVisible(any(names))
        self._show_part()

    def _show_part(self) -> None:
        part = self._chapter.parts[self.parts.currentIndex()]
        self.lead.setText(part.lead)
        self._tables = list(part.tables())
        self.tables.refill([table.title for table in self._tables])
        self.tables.setVisible(any(table.title for table in self._tables))
        self._show_table()

    def _show_table(self) -> None:
        table = self._tables[self.tables.currentIndex()]
        notes = " ".join(table.notes)
        self.notes.setText(notes[:MOST_NOTES] + "…" * (len(notes) > MOST_NOTES))
        self.notes.setToolTip(tip(notes))
        self.notes.setVisible(bool(notes))
        self.view.show_table(table)
        self.derivation.show_step(None)
        self._offer()

    def _below(self, row: int) -> tuple[int, str] | None:
        """The chapter and the part that a row is made from: its Facility's, or its unit's, or that unit's hours."""
        levels = [n for n, each in enumerate(self._chapters) if each.name in LEVELS and n > self.tabs.currentIndex()]
        if self._chapter.name not in LEVELS or not levels:
            return None
        rows, names = self.view.source.table.rows, [part.name for part in self._chapters[levels[0]].parts]
        if self._chapter.name == "Level 2":
            name = self.parts.currentText()
        elif self.tables.currentIndex() == 0 and rows[max(0, row)].style is Style.PLAIN:
            name = rows[max(0, row)].cells[0].text
        else:
            return None
        return (levels[0], name) if name in names else None

    def _go_deeper(self, row: int) -> None:
        if below := self._below(row):
            self.tabs.setCurrentIndex(below[0])
            self.parts.setCurrentText(below[1])
            self.tables.setCurrentIndex(0)
            self.view.setFocus()

    def _offer(self) -> None:
        below, step = self._below(self.view.row), self.derivation.step
        self.deeper.setVisible(below is not None)
        if below:
            self.deeper.setText(f"&Down to {self._chapters[below[0]].name}: {literal(below[1][:30])} ›")
        self.source.setEnabled(self.derivation.source is not None)
        self.substitute.setVisible(self._in_book)
        self.substitute.setEnabled(step is not None and isinstance(step.term, Result))

    def _substitute(self) -> None:
        if self.invoice and (step := self.derivation.step) and isinstance(step.term, Result):
            self.wanted.emit(Place(Substitute, (step.term.equation.number, self.invoice.month)))

    def _show_source(self) -> None:
        if (cited := self.derivation.source) is None:
            return
        row, place = cited.record, cited.place
        message = Message(self, f"Sheet {row.sheet}, the row for {describe(row.key)}")
        shown = [each for each in row.columns if each.of(row) is not None or each is place.column]
        cells = [
            text_row(
                each.heading,
                as_typed(each.of(row)) or "blank",
                str(row.origin(each)),
                style=Style.TOTAL if each is place.column else Style.PLAIN,
            )
            for each in shown
        ]
        message.body.addWidget(view := TableView("Source row"))
        view.show_table(Table("", ("Column", "Value", "From"), "llw", cells))
        if self._in_book:
            message.offer("&Go to it in the book", message.accept).clicked.connect(lambda: self.wanted.emit(place))
        message.resize(780, min(560, 150 + 26 * len(cells)))
        message.open()


def _tab_name(chapter: Chapter, invoice: Invoice) -> str:
    if chapter.name == "Notes" and invoice.warnings:
        return f"Notes ({count(len(invoice.warnings), 'warning')})"
    if chapter.name in LEVELS:
        return f"{chapter.name}: {LEVELS[chapter.name]}"
    return "Worksheet" if chapter.name == WORKSHEET else chapter.name
