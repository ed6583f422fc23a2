"""Issuing: what each invoice would be is shown before anything is numbered."""

from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QFormLayout, QLineEdit, QWidget

from rmr_desktop import actions
from rmr_desktop.actions.issuing import IssuedButNotSaved
from rmr_desktop.billing import Invoice
from rmr_desktop.contract.kinds import InvoiceKind
from rmr_desktop.contract.problems import count
from rmr_desktop.gui.state.open_book import OpenBook
from rmr_desktop.gui.state.preferences import Preferences
from rmr_desktop.gui.widgets.basic import Chooser, DayEdit, across, button, label
from rmr_desktop.gui.widgets.messages import tell, tell_saved
from rmr_desktop.gui.widgets.table_view import NO_TABLE, TableView
from rmr_desktop.gui.widgets.theme import Tone
from rmr_desktop.reports.tables import Cell, Row, Table, money

from .files import FOLDER, disclosed, preview
from .working import Working

KINDS = list(InvoiceKind)
_WORDS = "Issuing numbers each invoice and freezes it. It can then be revised or voided, but never changed."


class Issue(Working):
    def __init__(self, parent: QWidget, book: OpenBook, preferences: Preferences) -> None:
        super().__init__(parent, book.worker, f"Issue the invoice for {book.month.title}", _WORDS, "&Issue")
        assert book.worked is not None
        self._book, self._preferences, self._month = book, preferences, book.month
        self._names = [each.utility for each in book.worked.invoices]
        self._invoices: list[Invoice] = []
        self.kind = Chooser("Kind of invoice", [each.words for each in KINDS])
        self.kind.setCurrentIndex(min(KINDS.index(book.register.next_kind(book.month, each)) for each in self._names))
        self.utility, self.day = Chooser("Responsible Utility", ["All", *self._names]), DayEdit("Submitted on")
        self.folder = QLineEdit(preferences.text(self._folder_key, str(book.file.absolute().parent / "Invoices")))
        self.folder.setAccessibleName("Folder for the files")
        self.view = TableView("What will be issued", by_row=True)
        self.body.addLayout(form := QFormLayout())
        form.addRow("&Kind", self.kind)
        form.addRow("Responsible &Utility", self.utility)
        form.setRowVisible(self.utility, len(self._names) > 1)
        form.addRow("&Submitted on", self.day)
        form.addRow("Folder", across((self.folder, 1), button("&Browse…", self._browse)))
        self.body.addWidget(self.view, 1)
        if said := disclosed(book, self._names):
            self.body.addWidget(label(said, tone=Tone.NOTE))
        self.preview = self.offer("&Preview PDF", lambda: preview(self, book, self._invoices[max(0, self.view.row)]))
        self.resize(860, 480)
        for signal in (self.kind.currentIndexChanged, self.utility.currentIndexChanged, self.day.dateChanged):
            signal.connect(self._rehearse)
        self._rehearse()

    @property
    def _folder_key(self) -> str:
        return f"folder/issued/{self._book.file.absolute().as_uri()}"

    @property
    def _choice(self) -> tuple[InvoiceKind, str | None]:
        return KINDS[self.kind.currentIndex()], self.utility.currentText() if self.utility.currentIndex() else None

    def _browse(self) -> None:
        if folder := self._preferences.ask_folder(self, FOLDER):
            self.folder.setText(str(folder))

    def _rehearse(self) -> None:
        def show(invoices: list[Invoice]) -> None:
            self._invoices = invoices
            headings = "Number", "Responsible Utility, and remarks", "Payment due", "Amount due ($)"
            self.view.show_table(Table("", headings, "lwlr", list(map(_row, invoices))))
            for each in (self.go_ahead, self.preview):
                each.setEnabled(True)

        kind, utility = self._choice
        self.view.show_table(NO_TABLE)
        self.preview.setEnabled(False)
        self.look(
            "Working out the invoice",
            partial(actions.preview_issue, self._book.file, self._month, kind, self.day.day, utility),
            show,
        )

    def proceed(self) -> None:
        def done(issued: list[tuple[Invoice, list[Path]]]) -> None:
            book.read_register()
            numbers = ", ".join(
                f"{each.bill.label} ({money(each.amount_due.value)})" for each, _ in issued if each.bill
            )
            tell_saved(window, [path for _, paths in issued for path in paths], headline=f"Issued {numbers}.")

        day, book, window = self.day.day, self._book, self.owner
        if not self.folder.text().strip():
            return self.complain("Choose a folder for the files.")
        if not self.go_ahead.isEnabled():  # the date was changed just now, and has yet to be looked at
            return None
        folder, (kind, utility) = book.file.absolute().parent / self.folder.text().strip(), self._choice
        self._preferences.keep(self._folder_key, str(folder))
        shown = [each.amount_due.value for each in self._invoices]
        return self.commit(
            "Issuing", partial(actions.issue, book.file, self._month, kind, day, folder, utility, shown), done
        )

    def refused(self, error: BaseException) -> None:
        if isinstance(error, IssuedButNotSaved):
            self.accept()
            self._book.read_register()
            tell(self.owner, str(error))
        else:
            super().refused(error)


def _row(invoice: Invoice) -> Row:
    bill = invoice.bill
    assert bill is not None
    warned = [f"It prints {count(len(invoice.warnings), 'warning')} in its Notes."] if invoice.warnings else []
    carried = [f"Its worksheet carries {count(len(bill.prior), 'earlier item')}."] if bill.prior else []
    remarks = "\n".join([*bill.remarks, *carried, *warned])
    return Row(
        [
            Cell(bill.label),
            Cell(invoice.utility, None, remarks),
            Cell(str(bill.due)),
            Cell(money(invoice.amount_due.value)),
        ]
    )
