"""The month's invoice: the draft on current data, or any version that was issued."""

from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QMenu, QPushButton

from rmr_desktop import actions
from rmr_desktop.billing import Invoice
from rmr_desktop.billing.bill import Bill
from rmr_desktop.contract.inputs.columns import Place
from rmr_desktop.contract.inputs.sheets.invoicing import Confidential, Substitute
from rmr_desktop.formula.render import dollars
from rmr_desktop.gui.dialogs.files import preview, save_draft, save_issued
from rmr_desktop.gui.dialogs.versions import DRAFT, Versions, version_name
from rmr_desktop.gui.state.open_book import OpenBook
from rmr_desktop.gui.state.preferences import Preferences
from rmr_desktop.gui.views.invoice_view import InvoiceView
from rmr_desktop.gui.widgets.banner import Banner
from rmr_desktop.gui.widgets.basic import Chooser, across, button, down, holding, label, say
from rmr_desktop.gui.widgets.fitting import Pages, Wrapping
from rmr_desktop.gui.widgets.theme import Tone
from rmr_desktop.reports.tables import money

from .month import verdict
from .page import Page


class InvoicePage(Page):
    help = "The invoice"

    def __init__(self, book: OpenBook, preferences: Preferences, see_checklist: QPushButton) -> None:
        super().__init__(book)
        self._preferences = preferences
        self._issued: Invoice | None = None
        self._asked: object = None
        self.heading, self.amount = label(points=5, bold=True), label(points=5, bold=True, wrap=False)
        self.since = Banner()
        self.utilities, self.versions = Chooser("Responsible Utility"), Chooser("Version of the invoice")
        self.preview = button("&Preview PDF", self._preview)
        self.save = button("&Save PDF and workbook…", partial(self.save_files, redacted=False))
        self.compare = button("&Compare…", self._compare)
        self.more = QPushButton("M&ore")
        self.more.setMenu(menu := QMenu(self.more))
        self.redacted = menu.addAction("Save a &redacted copy…", partial(self.save_files, redacted=True))
        menu.addAction("Mark &confidential data…", lambda: book.wanted.emit(Place(Confidential)))
        menu.addAction("&Substitute equations…", lambda: book.wanted.emit(Place(Substitute)))
        self.invoice, self.absent, self.stack = InvoiceView(preferences), label(points=2), Pages()
        self.absent.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.stack.addWidget(self.invoice)
        self.stack.addWidget(holding(down(None, self.absent, across(None, see_checklist, None), None)))
        self._see_checklist = see_checklist
        choices = Wrapping(self.utilities, self.versions, None, self.preview, self.save, self.compare, self.more)
        self.fill(down(Wrapping((self.heading, 1), self.amount), self.since, choices, (self.stack, 1)))
        self.invoice.wanted.connect(book.wanted)
        book.opened.connect(self._forget)
        for box in (self.utilities, self.versions):
            box.currentIndexChanged.connect(self.refresh)

    def _forget(self) -> None:
        self._issued = self._asked = None
        self.versions.refill([DRAFT])

    @property
    def _bills(self) -> list[Bill]:
        subject = self.book.month, self.utilities.currentText()
        return [each for each in self.book.register.bills if (each.month, each.utility) == subject]

    @property
    def bill(self) -> Bill | None:
        return self._bills[self.versions.currentIndex() - 1] if self.versions.currentIndex() > 0 else None

    @property
    def shown(self) -> Invoice | None:
        if bill := self.bill:
            return (
                self._issued if self._issued and self._issued.bill and self._issued.bill.number == bill.number else None
            )
        drafts = self.book.worked.invoices if self.book.worked else []
        return next((each for each in drafts if each.utility == self.utilities.currentText()), None)

    def show_bill(self, bill: Bill) -> None:
        self.utilities.refill([bill.utility])
        self.versions.refill([version_name(self.book.register, bill)])
        self.refresh()

    def refresh(self) -> None:
        book, worked = self.book, self.book.worked
        billed = {each.utility for each in book.register.bills if each.month == book.month}
        drafts = {each.utility for each in worked.invoices} if worked else {self.utilities.currentText()} - {""}
        self.utilities.refill(sorted(billed | drafts))
        self.versions.refill([DRAFT, *(version_name(book.register, each) for each in self._bills)])
        bill, invoice = self.bill, self.shown
        kind = f"{bill.kind.words} invoice {bill.label}" if bill else "Draft invoice"
        self.heading.setText(f"{kind} for {book.month.title}")
        words = "Amount due" if bill else "Total"
        self.amount.setText(f"{words} {dollars(money(invoice.amount_due.value))}" if invoice else "")
        for widget in (self.utilities, self.versions):
            widget.setVisible(self.utilities.count() > 0)
        for each in (self.preview, self.save, self.compare):
            each.setEnabled(bool(invoice or bill))
        self.redacted.setEnabled(invoice is not None)
        self.stack.setCurrentIndex(invoice is None)
        if invoice:
            self.invoice.show_invoice(invoice, in_book=bill is None)
        elif bill:
            self._open_issued(bill)
        else:
            elsewhere = worked is not None and worked.refusal is None
            say(
                self.absent,
                *(("On current data this utility has no invoice.", Tone.QUIET) if elsewhere else verdict(book)),
            )
        self.since.say(self._since_billed())
        self._see_checklist.setVisible(not bill and bool(worked and worked.refusal))

    def _since_billed(self) -> str:
        book, utility = self.book, self.utilities.currentText()
        draft = next((each for each in (book.worked.invoices if book.worked else ()) if each.utility == utility), None)
        if draft is None or book.month not in book.register.months(utility):
            return ""
        billed, now = book.register.billed(book.month, utility)[0], draft.total.amount.value
        said = (dollars(money(each)) for each in (billed, now, now - billed))
        return "" if billed == now else "Billed {}. On current data it comes to {}, a difference of {}.".format(*said)

    def _open_issued(self, bill: Bill) -> None:
        def show(invoice: Invoice) -> None:
            self._issued, self._asked = invoice, None
            self.refresh()

        def stop(why: str) -> None:
            self._asked = None
            say(self.absent, why, Tone.QUIET)

        say(self.absent, f"{bill.label} is worked out from the data that was frozen with it.", Tone.QUIET)
        if self._asked != bill.number:
            self._asked = bill.number
            self.fetch(f"Opening {bill.label}", partial(actions.issued, self.book.file, bill.number), show, stop)

    def _preview(self) -> None:
        if chosen := self.bill or self.shown:
            preview(self, self.book, chosen)

    def save_files(self, redacted: bool) -> None:
        """A draft is saved for every Responsible Utility."""
        if bill := self.bill:
            save_issued(self, self.book, self._preferences, bill, redacted)
        else:
            save_draft(self, self.book, self._preferences, redacted)

    def _compare(self) -> None:
        Versions(self, self.book, self._preferences, self.utilities.currentText(), self._bills).open()
