"""The tabs of an audit on which the reviewer decides and comments."""

from contextlib import nullcontext
from functools import partial

from PySide6.QtCore import QSignalBlocker, Qt, Signal
from PySide6.QtWidgets import QCheckBox, QLineEdit, QSplitter, QWidget

from rmr_desktop.billing.claim import LONGEST_TEXT
from rmr_desktop.gui.state.open_review import OpenReview
from rmr_desktop.gui.views.finding_view import FindingView
from rmr_desktop.gui.widgets.basic import across, button, caption, down, holding, line_edit
from rmr_desktop.gui.widgets.table_view import NO_TABLE, TableView
from rmr_desktop.gui.widgets.theme import Tone
from rmr_desktop.reports.pdf.style import clipped
from rmr_desktop.reports.tables import Table, money, text_row
from rmr_desktop.reviewing.audit.answering import lines_of
from rmr_desktop.reviewing.audit.findings import Finding
from rmr_desktop.reviewing.audit.reporting import NO_PRICE
from rmr_desktop.reviewing.audit.review import Answer
from rmr_desktop.reviewing.audit.series import Held

_TONES = {Answer.ACCEPTED: Tone.GOOD, Answer.DISPUTED: Tone.BAD, None: Tone.WARN}


def _comment(name: str) -> QLineEdit:
    (field := line_edit(name)).setMaxLength(LONGEST_TEXT)
    return field


class FindingsTab(QWidget):
    def __init__(self, held: OpenReview) -> None:
        super().__init__()
        self._held, self._shown = held, list[tuple[int, Finding]]()
        self.list, self.finding = TableView("Findings", by_row=True), FindingView()
        self.queries, self.comment = QCheckBox(), _comment("Comment on the finding")
        self.accept = button("A&ccept", partial(self._decide, Answer.ACCEPTED))
        self.dispute = button("&Dispute", partial(self._decide, Answer.DISPUTED))
        self.accept.setToolTip("Let the invoice stand on this point")
        self.deciding = holding(across(caption("Co&mment", self.comment), (self.comment, 1), self.accept, self.dispute))
        self.detail = holding(down((self.finding, 1), self.deciding))
        parts = QSplitter(Qt.Orientation.Vertical, childrenCollapsible=False)
        parts.addWidget(holding(down((self.list, 1), self.queries)))
        parts.addWidget(self.detail)
        parts.setSizes([240, 300])
        (layout := down(parts)).setContentsMargins(6, 6, 6, 6)
        self.setLayout(layout)
        self.list.chosen.connect(self._show_finding)
        self.queries.toggled.connect(self.refresh)
        self.comment.textEdited.connect(
            lambda text: held.note(held.review.decided(self._shown[self.list.row][1], comment=text))
        )
        held.audited.connect(self.refresh)

    def refresh(self) -> None:
        audit, is_book = self._held.audit, bool(self._held.review.subject.months)
        queries = len(audit.everything) - len(audit.findings)
        self.queries.setText(f"Also show the &queries ({queries:,})")
        self.queries.setVisible(queries > 0)
        self.deciding.setVisible(not is_book)
        self.list.when_empty = "There are no findings. Notes says what was checked, and what could not be."
        if is_book and not self._held.review.rows:
            self.list.when_empty = "Choose the files to compare the book with."
        self._shown = list(enumerate(audit.everything if self.queries.isChecked() else audit.findings, 1))
        self._list(0)

    def _list(self, row: int) -> None:
        review, rows, tones = self._held.review, [], {}
        for n, each in self._shown:
            verdict, amount = review.decision(each).verdict, NO_PRICE if each.amount is None else money(each.amount)
            state = verdict or ("Query" if each.is_query else "Open")
            rows.append(text_row(str(n), each.invoice, clipped(f"{each.title}. {each.text}", 220), amount, state))
            tones[n - 1, 4] = Tone.QUIET if state == "Query" else _TONES[verdict]
        self.list.show_table(Table("", ("No.", "Invoice", "What", "Too much ($)", "Decision"), "llwrl", rows), tones)
        self.list.setColumnHidden(4, bool(review.subject.months))
        self.detail.setVisible(bool(rows))
        self.list.setCurrentIndex(self.list.model().index(row, 0))

    def _show_finding(self) -> None:
        number, finding = self._shown[self.list.row]
        self.finding.show_finding(number, finding)
        self.comment.setText(self._held.review.decision(finding).comment)

    def _decide(self, verdict: Answer) -> None:
        held, row = self._held, self.list.row
        held.note(held.review.decided(self._shown[row][1], verdict=verdict))
        self._list(row)


class InvoicesTab(QWidget):
    wanted = Signal(str)
    """The name of a file to look into."""

    def __init__(self, held: OpenReview) -> None:
        super().__init__()
        self._held = held
        self.invoices, self.lines = TableView("Invoices audited", by_row=True), TableView("Its lines", by_row=True)
        self.comment = _comment("Comment on the line")
        look = button("&Look into it", self._look)
        commenting = across(caption("Co&mment on the line", self.comment), (self.comment, 1), look)
        (layout := down((self.invoices, 1), (self.lines, 1), commenting)).setContentsMargins(6, 6, 6, 6)
        self.setLayout(layout)
        self.invoices.chosen.connect(lambda: self._list_lines(0))
        self.invoices.opened.connect(look.click)
        self.lines.chosen.connect(lambda: self.comment.setText(self._remarks.get(self._line, "")))
        self.comment.textEdited.connect(self._remark)
        held.opened.connect(self.refresh)

    @property
    def _invoice(self) -> Held:
        return self._held.audit.invoices[self.invoices.row]

    @property
    def _line(self) -> str:
        return list(lines_of(self._invoice))[self.lines.row]

    @property
    def _remarks(self) -> dict[str, str]:
        return {each.line: each.text for each in self._held.review.remarks if each.invoice == self._invoice.label}

    def refresh(self) -> None:
        invoices = self._held.audit.invoices
        rows = [text_row(each.label, each.about, each.result, money(each.contents.amount_due)) for each in invoices]
        tones = {(n, 2): Tone.GOOD if each.result == "Passed" else Tone.BAD for n, each in enumerate(invoices)}
        self.lines.show_table(NO_TABLE)
        self.comment.setEnabled(False)
        self.invoices.show_table(Table("", ("Number", "For", "Verification", "Amount due ($)"), "lwlr", rows), tones)
        self.invoices.setCurrentIndex(self.invoices.model().index(0, 0))

    def _list_lines(self, row: int, quietly: bool = False) -> None:
        remarks = self._remarks
        rows = [
            text_row(name, money(amount), remarks.get(name, "")) for name, amount in lines_of(self._invoice).items()
        ]
        with QSignalBlocker(self.lines) if quietly else nullcontext():
            self.lines.show_table(Table("", ("Line", "Amount ($)", "Comment"), "wrw", rows))
            self.lines.setCurrentIndex(self.lines.model().index(row, 0))
        self.comment.setEnabled(bool(rows))

    def _look(self) -> None:
        if self.invoices.row >= 0:
            self.wanted.emit(self._invoice.files[0])

    def _remark(self, text: str) -> None:
        self._held.note(self._held.review.remarked(self._invoice.label, self._line, text))
        self._list_lines(self.lines.row, quietly=True)
