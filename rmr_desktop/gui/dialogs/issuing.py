"""Issuing: what each invoice would be is shown before anything is numbered."""

from functools import partial

from PySide6.QtWidgets import QFormLayout, QLineEdit, QWidget

from rmr_desktop import actions
from rmr_desktop.actions.issuing import IssuedButNotSaved
from rmr_desktop.actions.rehearsal import ChangedSinceSeen
from rmr_desktop.billing import Invoice
from rmr_desktop.contract.inputs.sheets.plant import Owner
from rmr_desktop.contract.kinds import InvoiceKind
from rmr_desktop.contract.problems import count
from rmr_desktop.gui.state.open_book import OpenBook
from rmr_desktop.gui.state.preferences import Preferences
from rmr_desktop.gui.widgets.banner import Banner
from rmr_desktop.gui.widgets.basic import Chooser, across, button
from rmr_desktop.gui.widgets.dates import DayEdit, read_day
from rmr_desktop.gui.widgets.messages import tell, tell_saved
from rmr_desktop.gui.widgets.table_view import NO_TABLE, TableView
from rmr_desktop.gui.widgets.theme import Tone
from rmr_desktop.reports.tables import Cell, Row, Table, money

from .doubt_list import DoubtList
from .files import FOLDER, disclosed, preview
from .signing import Signing
from .working import Working

KINDS = list(InvoiceKind)
_WORDS = "Issuing numbers each invoice and freezes it. It can then be revised or voided, but never changed."


class Issue(Working):
    def __init__(self, parent: QWidget, book: OpenBook, preferences: Preferences) -> None:
        super().__init__(parent, book.worker, f"Issue the invoice for {book.month.title}", _WORDS, "&Issue")
        assert book.worked is not None
        self._book, self._preferences, self._month = book, preferences, book.month
        self._names = [each.utility for each in book.worked.invoices]
        self._seen: actions.Rehearsal | None = None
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
        owner = book.records.under(Owner)[0]
        self.signing = Signing(book.worker, preferences, f"certificate/{book.file.absolute().as_uri()}", owner.name)
        form.addRow("", self.signing)
        self.signing.file.textChanged.connect(lambda: self.complain(""))
        self.doubts, self.remarks = DoubtList(), Banner()
        self.view.setMinimumHeight(95)
        self.body.addWidget(self.view, 2)
        self.body.addWidget(self.doubts, 3)
        self.body.addWidget(self.remarks)
        if said := disclosed(book, self._names):
            self.body.addWidget(Banner(said, Tone.NOTE))
        self.preview = self.offer("&Preview PDF", self._preview)
        self.approve = self.offer("&Approve", self._approve)
        self.approve.setVisible(bool(owner.approval))
        self.doubts.ticked.connect(self._enable)
        self.day.textChanged.connect(self._enable)
        self.resize(900, 650 if book.worked.doubts else 480)
        for signal in (self.kind.currentIndexChanged, self.utility.currentIndexChanged, self.day.changed):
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

    def _preview(self) -> None:
        if self._seen:
            preview(self, self._book, self._seen.invoices[max(0, self.view.row)])

    def _rehearse(self) -> None:
        def show(found: actions.Rehearsal) -> None:
            self._seen, rows = found, list(map(_row, found.invoices, found.approvals))
            headings = "Number", "Responsible Utility, and remarks", "Payment due", "Amount due ($)"
            self.view.show_table(Table("", headings, "lwlr", rows))
            self.doubts.show_doubts(found.doubts)
            self.remarks.say("\n".join(f"{each.what} {each.remedy}" for each in found.remarks))
            self._enable()

        kind, utility = self._choice
        self._seen = None
        self.view.show_table(NO_TABLE)
        self._enable()
        work = partial(actions.preview_issue, self._book.file, self._month, kind, self.day.last, utility)
        self.look("Working out the invoice", work, show)

    def _enable(self) -> None:
        accepted = self._seen is not None and self.doubts.all_accepted and read_day(self.day.text()) is not None
        self.preview.setEnabled(self._seen is not None)
        self.approve.setEnabled(accepted)
        self.go_ahead.setEnabled(accepted and self._seen is not None and all(may for may, _ in self._seen.approvals))

    def _approve(self) -> None:
        def done(_: object) -> None:
            book.read_register()
            tell(window, "Approved. Someone else can now issue it, as long as its data does not change.")

        book, window, (kind, utility) = self._book, self.owner, self._choice
        work = partial(actions.approve, book.file, self._month, kind, self.day.last, utility, self._seen)
        self.commit("Approving", work, done)

    def proceed(self) -> None:
        def done(issued: actions.Issued) -> None:
            book.read_register()
            invoices = issued.rehearsal.invoices
            numbers = ", ".join(f"{each.bill.label} ({money(each.amount_due.value)})" for each in invoices if each.bill)
            tell_saved(window, [path for paths in issued.paths for path in paths], headline=f"{did} {numbers}.")

        day, book, window = self.day.day, self._book, self.owner
        did = "Signed and issued" if self.signing.wanted.isChecked() else "Issued"
        if not self.folder.text().strip():
            return self.complain("Choose a folder for the files.")
        if not self.go_ahead.isEnabled():  # the date was changed just now, and has yet to be looked at
            return None
        folder, (kind, utility) = book.file.absolute().parent / self.folder.text().strip(), self._choice
        self._preferences.keep(self._folder_key, str(folder))
        work = partial(actions.issue, book.file, self._month, kind, day, folder, utility, self._seen)
        signer = self.signing.opener()
        return self.commit("Issuing", lambda: work(signer=signer()), done)

    def refused(self, error: BaseException) -> None:
        if isinstance(error, IssuedButNotSaved):
            self.accept()
            self._book.read_register()
            tell(self.owner, str(error))
        else:
            if isinstance(error, ChangedSinceSeen):
                self._rehearse()
            self._enable()
            super().refused(error)


def _row(invoice: Invoice, approval: tuple[bool, str]) -> Row:
    bill = invoice.bill
    assert bill is not None
    unbilled = bill.position.unbilled if bill.position else []
    told = (
        [f"Its letter says that {count(len(unbilled), 'earlier month')} changed since being billed."]
        if unbilled
        else []
    )
    carried = [f"Its worksheet carries {count(len(bill.prior), 'earlier item')}."] if bill.prior else []
    remarks = "\n".join([*bill.remarks, *carried, *told, *filter(None, approval[1:])])
    return Row(
        [
            Cell(bill.label),
            Cell(invoice.utility, None, remarks),
            Cell(str(bill.due)),
            Cell(money(invoice.amount_due.value)),
        ]
    )
