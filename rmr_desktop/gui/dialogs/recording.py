"""Recording what happens to an issued invoice: disputes, deeming and voiding."""

from collections.abc import Callable
from datetime import date
from decimal import Decimal
from functools import partial
from typing import Any

from PySide6.QtWidgets import QCheckBox, QFormLayout, QLineEdit, QWidget

from rmr_desktop import actions
from rmr_desktop.billing.bill import Bill
from rmr_desktop.billing.cycle import next_worksheet
from rmr_desktop.billing.disputes import Dispute
from rmr_desktop.billing.receivables import with_those_before
from rmr_desktop.contract.inputs import columns
from rmr_desktop.contract.kinds import DisputeStep
from rmr_desktop.contract.problems import RmrError
from rmr_desktop.gui.state.open_book import OpenBook
from rmr_desktop.gui.widgets.basic import Chooser
from rmr_desktop.gui.widgets.dates import DayEdit, local_spelling
from rmr_desktop.gui.widgets.messages import tell
from rmr_desktop.importing.values.cells import BadCell, read_cell
from rmr_desktop.importing.values.spelling import TwoWays
from rmr_desktop.reports.tables import money

from .working import Working

_AMOUNT = columns.number("Amount", "$", "", least=None)
_PROTEST = "The amount was paid under protest"


class Recording(Working):
    """`work` reads the fields, raising RmrError if one is wrong, and returns what the worker is to do."""

    def __init__(
        self,
        parent: QWidget,
        book: OpenBook,
        title: str,
        words: str,
        fields: dict[str, QWidget],
        work: Callable[[], Callable[[], object]],
        then: Callable[[Any], object] = id,
    ) -> None:
        super().__init__(parent, book.worker, title, words, title)
        self._book, self._work, self._then = book, work, then
        self.fields = {name.replace("&", ""): widget for name, widget in fields.items()}
        self.body.addLayout(form := QFormLayout())
        for name, widget in fields.items():
            widget.setAccessibleName(name.replace("&", ""))
            form.addRow("" if isinstance(widget, QCheckBox) else name, widget)
        next(iter(fields.values())).setFocus()
        self.resize(560, 100)
        self.open()

    def proceed(self) -> None:
        def done(result: object) -> None:
            self._book.read_register()
            self._then(result)

        self.commit("Recording it", self._work(), done)


def dollars_in(field: QLineEdit) -> Decimal:
    try:
        amount = read_cell(_AMOUNT, field.text(), local_spelling())
    except (BadCell, TwoWays):
        amount = None
    if not isinstance(amount, Decimal) or amount != round(amount, 2):
        raise RmrError(f"{field.accessibleName()}: enter dollars and cents, like 1234.50.")
    return amount


def words_in(field: QLineEdit, needed: bool = True) -> str:
    if (needed and not field.text().strip()) or not field.text().isprintable():
        raise RmrError(f"{field.accessibleName()}: give it in words, on one line.")
    return field.text().strip()


def dispute(parent: QWidget, book: OpenBook, bill: Bill) -> None:
    def work() -> Callable[[], object]:
        paid_on = paid.day if protest.isChecked() else None
        return partial(
            actions.open_dispute, book.file, bill.number, dollars_in(amount), day.day, words_in(reason), paid_on
        )

    amount, day, reason, protest, paid = QLineEdit(), DayEdit(""), QLineEdit(), QCheckBox(_PROTEST), DayEdit("")
    paid.setEnabled(False)
    protest.toggled.connect(paid.setEnabled)
    if paid_on := with_those_before(book.register, bill).day_paid(Decimal("0.01")):
        protest.setChecked(True)
        paid.set_day(paid_on)
    fields: dict[str, QWidget] = {
        "&Amount in dispute ($)": amount,
        "&Statement of claim dated": day,
        "&What is claimed": reason,
        _PROTEST: protest,
        "&Paid on": paid,
    }
    Recording(
        parent,
        book,
        "Record the dispute",
        f"A dispute over {bill.label}. Schedule K's deadlines run from the statement of claim.",
        fields,
        work,
    )


def step(parent: QWidget, book: OpenBook, found: Dispute) -> None:
    steps: dict[str, DisputeStep | None] = {each.words: each for each in list(DisputeStep)[1:]}
    steps[_PROTEST] = None
    what, day = Chooser("", list(steps)), DayEdit("")
    fields: dict[str, QWidget] = {"&What happened": what, "&Date": day}
    Recording(
        parent,
        book,
        "Record the step",
        f"A step in dispute {found.number}, over {found.bill.label}.",
        fields,
        lambda: partial(actions.advance_dispute, book.file, found.number, day.day, steps[what.currentText()]),
    )


def resolve(parent: QWidget, book: OpenBook, found: Dispute) -> None:
    refund, day = QLineEdit(), DayEdit("")
    where = next_worksheet(book.register, found.bill.utility)
    fate = (
        f"is refunded, with interest, on {where}"
        if found.paid_on
        else "is written off, or refunded if it has been paid"
    )
    words = f"Of the {money(found.amount)} in dispute, what goes the ISO's way {fate}. "
    words += "Enter 0 if none does, or if you correct the data instead."
    fields: dict[str, QWidget] = {"&To the ISO ($)": refund, "&Date": day}
    Recording(
        parent,
        book,
        "Resolve the dispute",
        words,
        fields,
        lambda: partial(actions.resolve, book.file, found.number, day.day, dollars_in(refund)),
        lambda resolved: resolved.warnings and tell(parent, resolved.fate, "\n\n".join(resolved.warnings)),
    )


def reopen(parent: QWidget, book: OpenBook, found: Dispute) -> None:
    reason, words = QLineEdit(), f"The resolution of dispute {found.number} will be undone, on its own day."
    Recording(
        parent,
        book,
        "Reopen it",
        words,
        {"&Reason": reason},
        lambda: partial(actions.reopen, book.file, found.number, words_in(reason)),
    )


def deem(parent: QWidget, book: OpenBook, bill: Bill) -> None:
    day, kind = DayEdit(""), bill.kind.revised_by
    assert kind is not None
    words = f"{bill.label} will stand, unchanged, as the {kind.words} invoice for {bill.month.title}."
    Recording(
        parent,
        book,
        "Deem it revised",
        words,
        {"&Date": day},
        lambda: partial(actions.deem, book.file, bill.month, kind, day.day, bill.utility),
    )


def void(parent: QWidget, book: OpenBook, bill: Bill) -> None:
    reason, day = QLineEdit(), DayEdit("")
    day.set_day(max(date.today(), bill.submitted))
    words = f"{bill.label} stays in the book as void, and its kind can be issued again. This cannot be undone."
    Recording(
        parent,
        book,
        "Void the invoice",
        words,
        {"&Reason": reason, "&Date": day},
        lambda: partial(actions.void, book.file, bill.number, words_in(reason), day.day),
    )
