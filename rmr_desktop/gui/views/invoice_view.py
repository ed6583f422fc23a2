"""An invoice on screen, from a book or from a file, with the way down from each level to the next."""

from rmr_desktop.billing import Invoice
from rmr_desktop.contract.inputs.columns import Place
from rmr_desktop.contract.inputs.sheets.invoicing import Substitute
from rmr_desktop.contract.problems import count
from rmr_desktop.formula import Result
from rmr_desktop.gui.state.preferences import Preferences
from rmr_desktop.gui.widgets.basic import button, literal
from rmr_desktop.reports.outline import WORKSHEET, Chapter, outline
from rmr_desktop.reports.tables import Style

from .chapters_view import ChaptersView

LEVELS = {"Level 0": "Owner", "Level 1": "Facilities", "Level 2": "Units", "Level 3": "Hours"}


class InvoiceView(ChaptersView):
    def __init__(self, preferences: Preferences) -> None:
        super().__init__(preferences, "Invoice")
        self.invoice: Invoice | None = None
        self.deeper = button("", lambda: self._go_deeper(self.view.row))
        self.substitute = button("S&ubstitute…", self._substitute)
        self.substitute.setToolTip("Replace this equation with the one in your agreement")
        self.choices.addWidget(self.deeper)
        self.offers.insertWidget(1, self.substitute)
        self.view.opened.connect(self._go_deeper)

    def show_invoice(self, invoice: Invoice, in_book: bool = False) -> None:
        if invoice is not self.invoice:
            self.invoice, chapters = invoice, outline(invoice)
            self.show_chapters(chapters, [_tab_name(each, invoice) for each in chapters], in_book)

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
        super()._offer()
        below, step = self._below(self.view.row), self.derivation.step
        self.deeper.setVisible(below is not None)
        if below:
            self.deeper.setText(f"&Down to {self._chapters[below[0]].name}: {literal(below[1][:30])} ›")
        self.substitute.setVisible(self._in_book)
        self.substitute.setEnabled(step is not None and isinstance(step.term, Result))

    def _substitute(self) -> None:
        if self.invoice and (step := self.derivation.step) and isinstance(step.term, Result):
            self.wanted.emit(Place(Substitute, (step.term.equation.number, self.invoice.month)))


def _tab_name(chapter: Chapter, invoice: Invoice) -> str:
    if chapter.name == "Notes" and invoice.warnings:
        return f"Notes ({count(len(invoice.warnings), 'warning')})"
    if chapter.name in LEVELS:
        return f"{chapter.name}: {LEVELS[chapter.name]}"
    return "Worksheet" if chapter.name == WORKSHEET else chapter.name
