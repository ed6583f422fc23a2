"""Recording money: payments, credits applied and write-offs, and reversing or correcting them."""

from collections.abc import Callable
from dataclasses import replace
from decimal import Decimal
from functools import partial

from PySide6.QtWidgets import QCheckBox, QGridLayout, QLineEdit, QWidget

from rmr_desktop import actions
from rmr_desktop.billing.bill import Bill
from rmr_desktop.billing.payments import Payment
from rmr_desktop.billing.receivables import Receivable, receivable_of, receivables
from rmr_desktop.contract.problems import RmrError
from rmr_desktop.formula import ZERO
from rmr_desktop.gui.state.open_book import OpenBook
from rmr_desktop.gui.widgets.basic import Chooser, holding, label, literal, scrolling
from rmr_desktop.gui.widgets.dates import DayEdit
from rmr_desktop.gui.widgets.messages import tell
from rmr_desktop.reports.tables import money

from .recording import Recording, dollars_in, words_in

_BALANCE, _INTEREST = "Its balance", "Its unbilled late interest, now and to come"


def _named(owed: Receivable) -> str:
    bill = owed.bill
    return f"{bill.label}, {bill.month} {bill.kind.words}, {bill.utility}: {money(owed.outstanding)}"


class Pay(Recording):
    """On one invoice, or in the place of another payment. Any other invoice with a balance can be ticked too."""

    def __init__(self, parent: QWidget, book: OpenBook, bill: Bill | None, corrects: Payment | None = None) -> None:
        register, self._corrects = book.register, corrects
        if corrects:  # the balances are those without it, and without the late interest that it settled
            kept = (each for each in register.events if each not in corrects.parts and each.id)
            register = replace(register, events=list(kept))
        bills = [register.bill(part.invoice) for part in corrects.parts] if corrects else list(filter(None, [bill]))
        chosen = [receivable_of(register, each) for each in bills]
        others = [each for each in receivables(register) if each.outstanding and each not in chosen]
        self.amount, self.day, self.note = (
            QLineEdit(),
            DayEdit(""),
            QLineEdit(placeholderText="Such as the bank's reference"),
        )
        self.rows = [
            (each, QCheckBox(literal(_named(each))), QLineEdit(placeholderText="Oldest first"))
            for each in (*chosen, *others)
        ]
        self.anyway = QCheckBox("Record it &as it is")
        words = "Money received from the ISO. A negative amount is money paid to it."
        words = f"Payment {corrects.number} will be reversed, and this recorded in its place." if corrects else words
        fields: dict[str, QWidget] = {"&Amount ($)": self.amount, "&Date": self.day, "&Note": self.note}
        super().__init__(parent, book, "Record the payment", words, fields, self._work_of_fields)
        self.body.addWidget(self._invoices(len(chosen)), 1)
        self.body.addWidget(self.anyway)
        self.anyway.hide()
        if corrects:
            self.day.set_day(corrects.first.day)
            self.note.setText(corrects.first.text)
            self.amount.setText(f"{corrects.amount:.2f}")
            self.amount.setModified(True)
            for (*_, field), part in zip(self.rows, corrects.parts if corrects.parts[1:] else (), strict=False):
                field.setText(f"{part.amount:.2f}")
        self._follow_ticks()
        for field in (self.amount, *(part for *_, part in self.rows)):
            field.textEdited.connect(self._forget_query)
        self.resize(720, min(560, 290 + 32 * len(self.rows)))
        self.fit()

    def _invoices(self, ticked: int) -> QWidget:
        grid = QGridLayout()
        grid.addWidget(label("The invoices that it pays, with their balances", bold=True), 0, 0)
        grid.addWidget(label("Its part ($)", bold=True), 0, 1)
        for n, (owed, tick, part) in enumerate(self.rows):
            tick.setChecked(n < ticked)
            tick.toggled.connect(self._follow_ticks)
            part.setAccessibleName(f"Part for {owed.bill.label}")
            part.setFixedWidth(140)
            (room := part.sizePolicy()).setRetainSizeWhenHidden(True)
            part.setSizePolicy(room)
            grid.addWidget(tick, n + 1, 0)
            grid.addWidget(part, n + 1, 1)
        grid.setRowStretch(len(self.rows) + 1, 1)
        return scrolling(holding(grid))

    def _follow_ticks(self) -> None:
        """Until an amount is typed, it is the sum of the balances."""
        self._forget_query()
        for _, tick, part in self.rows:
            part.setVisible(tick.isChecked())
        if not self.amount.isModified():
            total = sum((owed.outstanding for owed, tick, _ in self.rows if tick.isChecked()), ZERO)
            self.amount.setText(f"{total:.2f}" if total else "")
            self.amount.selectAll()

    def _forget_query(self) -> None:
        self.anyway.setChecked(False)
        self.anyway.hide()
        self.complain("")

    def _work_of_fields(self) -> Callable[[], object]:
        oldest_first = sorted(self.rows, key=lambda row: (row[0].bill.due, row[0].bill.number))
        parts = {owed.bill.number: _optional(part) for owed, tick, part in oldest_first if tick.isChecked()}
        if not parts:
            raise RmrError("Tick the invoices that it pays.")
        what = parts, dollars_in(self.amount), self.day.day, words_in(self.note, False)
        corrects = self._corrects.number if self._corrects else None
        return partial(actions.pay, self._book.file, *what, corrects, strict=not self.anyway.isChecked())

    def refused(self, error: BaseException) -> None:
        self.anyway.setVisible(isinstance(error, actions.Queried))
        super().refused(error)


def _optional(field: QLineEdit) -> Decimal | None:
    return dollars_in(field) if field.text().strip() else None


def apply_credit(parent: QWidget, book: OpenBook, bill: Bill) -> None:
    """The selected invoice may be either side."""

    def work() -> Callable[[], object]:
        numbers = credits[credit.currentIndex()].bill.number, debts[debt.currentIndex()].bill.number
        return partial(actions.apply_credit, book.file, *numbers, day.day, _optional(amount))

    owed = sorted(
        receivables(book.register), key=lambda each: (each.bill.stage != bill.stage, each.bill.utility != bill.utility)
    )
    credits, debts = [each for each in owed if each.outstanding < 0], [each for each in owed if each.outstanding > 0]
    if not (credits and debts):
        tell(parent, "No invoice has a credit or an overpayment." if debts else "Nothing is owed on any invoice.")
        return
    credit, debt = Chooser("", list(map(_named, credits))), Chooser("", list(map(_named, debts)))
    for each in (credit, debt):
        each.setMaximumWidth(640)
    amount, day = QLineEdit(placeholderText="As much as both allow"), DayEdit("")
    fields: dict[str, QWidget] = {"&Credit on": credit, "A&gainst": debt, "&Amount ($)": amount, "&Date": day}
    Recording(parent, book, "Apply the credit", "No money moves. Both balances fall by the amount.", fields, work)


def write_off(parent: QWidget, book: OpenBook, bill: Bill) -> None:
    def follow_choice() -> None:
        late = owed.late_interest(book.records, day.last) if what.currentIndex() else None
        amount.setEnabled(not what.currentIndex())
        amount.clear()
        amount.setPlaceholderText("All of it" if late is None else f"All of it: {money(late)} so far")

    def work() -> Callable[[], object]:
        about = book.file, bill.number, day.day, words_in(reason)
        if what.currentText() == _INTEREST:
            return partial(actions.waive_interest, *about)
        return partial(actions.write_off, *about, _optional(amount))

    owed = receivable_of(book.register, bill)
    what, amount = Chooser("", [_BALANCE, _INTEREST]), QLineEdit(placeholderText="All of it")
    day, reason = DayEdit(""), QLineEdit()
    what.currentIndexChanged.connect(follow_choice)
    day.changed.connect(lambda: follow_choice() if what.currentIndex() else None)
    what.setCurrentIndex(not owed.outstanding)
    fields: dict[str, QWidget] = {"&What": what, "&Amount ($)": amount, "&Date": day, "&Reason": reason}
    Recording(parent, book, "Write it off", f"{_named(owed)}. This can be reversed, under Payments.", fields, work)


def reverse(parent: QWidget, book: OpenBook, payment: Payment) -> None:
    reason, day = QLineEdit(), DayEdit("")
    day.set_day(payment.first.day)
    words = f"{payment.words}, {money(payment.amount)}. For a mistake, keep its date. If money went back, say when."
    Recording(
        parent,
        book,
        "Reverse it",
        words,
        {"&Reason": reason, "&Date": day},
        lambda: partial(actions.reverse, book.file, payment.number, words_in(reason), day.day),
    )
