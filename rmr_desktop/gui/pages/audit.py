"""An audit of a set of invoices, or of the book's months against other data."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path

from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QWidget

from rmr_desktop import actions
from rmr_desktop.contract.inputs.columns import Record
from rmr_desktop.contract.inputs.records import Records
from rmr_desktop.contract.problems import RmrError
from rmr_desktop.gui.dialogs.answering import WriteAnswer
from rmr_desktop.gui.dialogs.importing.wizard import INPUTS, Destination, ImportWizard
from rmr_desktop.gui.state.open_book import OpenBook
from rmr_desktop.gui.state.open_review import Audited, OpenReview, audited
from rmr_desktop.gui.state.preferences import Preferences
from rmr_desktop.gui.widgets.banner import Banner
from rmr_desktop.gui.widgets.basic import across, button, caption, down, holding, label, line_edit
from rmr_desktop.gui.widgets.fitting import Tabs, Wrapping
from rmr_desktop.gui.widgets.messages import Message, confirm, tell, tell_saved
from rmr_desktop.gui.widgets.table_view import TableView
from rmr_desktop.gui.widgets.theme import Tone
from rmr_desktop.importing import FileToRead
from rmr_desktop.reports.tables import Table, text_row
from rmr_desktop.reviewing.audit.against import Tolerance
from rmr_desktop.reviewing.audit.answering import check_decided
from rmr_desktop.reviewing.audit.reporting import by_day, headline
from rmr_desktop.reviewing.audit.review import SUFFIX, Review

from .audit_tabs import FindingsTab, InvoicesTab

REVIEWS = f"Reviews (*{SUFFIX})"


class AuditPage(QWidget):
    help = "Auditing"

    def __init__(self, held: OpenReview, book: OpenBook, preferences: Preferences) -> None:
        super().__init__()
        self._held, self._preferences = held, preferences
        self.heading, self.result = label(points=5, bold=True), Banner(bold=True)
        self.findings, self.invoices = FindingsTab(held), InvoicesTab(held)
        self.days, self.notes = TableView("Hours that fail, by day", "No hour fails."), TableView("Notes")
        self.notes.horizontalHeader().hide()
        self.tolerance = line_edit("Tolerance")
        self.adds = button("With a s&um of meters…", partial(self.choose_data, True))
        self.tolerance.setFixedWidth(70)
        self.tolerance.setToolTip("By how much an hour may differ: MWh, like 0.05, or a share, like 0.5%")
        self.adds.setToolTip("For co-owners who each meter a share of a unit")
        self.forget = button("For&get that data", self._forget)
        self.save, self.answer = (
            button("&Save the review…", self.save_review),
            button("&Write the answer…", self._answer),
        )
        self.tabs = Tabs("Part of the audit")
        self.tabs.addTab(self.findings, "Findings")
        self.tabs.addTab(self.invoices, "Invoices and their lines")
        self.tabs.addTab(holding(down(self.days), 6), "By day")
        self.tabs.addTab(holding(down(self.notes), 6), "Notes")
        comparing = Wrapping(
            button("C&ompare with my data…", self.choose_data),
            self.adds,
            holding(across(caption("&Tolerance", self.tolerance), self.tolerance)),
            self.forget,
            None,
        )
        top = Wrapping((self.heading, 1), button("Save the &report…", self._save_report), self.save, self.answer)
        (layout := down(top, self.result, comparing, (self.tabs, 1))).setContentsMargins(10, 10, 10, 10)
        self.setLayout(layout)
        self.tolerance.editingFinished.connect(self._change_tolerance)
        held.opened.connect(lambda: self.tabs.setCurrentIndex(0))
        held.audited.connect(self.refresh)
        self._book = book
        self._of: Records | None = None
        book.changed.connect(self._keep_up)

    def compare_book(self, rows: Sequence[Record] = (), tolerance: Tolerance | None = None) -> None:
        path, year, self._of = self._book.file, self._book.month.year, self._book.records
        self._held.open(
            lambda: replace(actions.review_of_book(path, year), rows=rows, tolerance=tolerance or Tolerance())
        )

    def _keep_up(self) -> None:
        """A comparison of the book is made again once the book has changed."""
        held = self._held
        if self.isVisible() and held.is_of_a_book and self._book.path and self._of is not self._book.records:
            self.compare_book(held.review.rows, held.review.tolerance)

    def showEvent(self, event: QShowEvent) -> None:
        self._keep_up()

    def refresh(self) -> None:
        assert self._held.state is not None
        review, audit, total = self._held.state
        is_book = bool(review.subject.months)
        self.heading.setText("The book against other data" if is_book else "Audit")
        self.result.say(headline(audit, total), Tone.BAD if audit.findings else Tone.GOOD)
        if not review.rows:
            unchecked = "No data of your own has been compared yet."
            self.result.say(
                unchecked if is_book else f"{self.result.text()} {unchecked}",
                Tone.BAD if audit.findings else Tone.NOTE,
            )
        for each in (self.save, self.answer):
            each.setVisible(not is_book)
        self.tabs.setTabVisible(1, not is_book)
        self.tabs.setTabVisible(2, bool(review.rows))
        self.forget.setVisible(bool(review.rows))
        self.tolerance.setText(str(review.tolerance))
        self.days.show_table(by_day(audit).table)
        self.notes.show_table(Table("", [""], "w", [text_row(each) for each in audit.notes]))

    def _again(self, review: Review) -> None:
        self._held.worker.run("Comparing", partial(audited, review), self._held.take, topic=self)

    def _change_tolerance(self) -> None:
        if self._held.state is None:
            return
        review, text = self._held.review, self.tolerance.text()
        try:
            if (tolerance := Tolerance.parse(text)) != review.tolerance:
                self._held.note(replace(review, tolerance=tolerance))
                self._again(self._held.review)
        except RmrError as error:
            self.tolerance.setText(str(review.tolerance))
            tell(self, str(error))

    def _forget(self) -> None:
        def forget() -> None:
            self._again(replace(self._held.review, rows=()))

        question = "Forget your own data? Your decisions on the findings that rest on it will lapse."
        confirm(self, question, "Forget it", forget) if self._held.review.decisions else forget()

    def choose_data(self, adds: bool = False) -> None:
        if paths := self._preferences.ask_files(self, "Compare with your own data", INPUTS):
            self.compare_with(paths, adds)

    def compare_with(self, paths: Sequence[Path], adds: bool = False) -> None:
        def take(files: Sequence[FileToRead], _estimated: bool) -> Audited:
            return audited(review.with_rows(actions.read_own(review, files, adds)[1]))

        review = self._held.review
        destination = Destination(lambda files: actions.read_own(review, files, adds)[0], take, self._held.take, False)
        ImportWizard(self, self._held.worker, destination, paths).open()

    def _save_report(self) -> None:
        assert self._held.state is not None
        if out := self._preferences.ask_name(self, "Save the report", "Audit.pdf", "A PDF, with a workbook (*.pdf)"):
            work = partial(actions.save_audit, *self._held.state, out, out.with_suffix(".xlsx"))
            self._held.worker.run("Saving", work, partial(tell_saved, self))

    def save_review(self, then: Callable[[], object] | None = None) -> None:
        def done(paths: list[Path]) -> None:
            held.saved, held.path = review, paths[0]
            self._preferences.add_recent(paths[0])
            then() if then else tell_saved(self, paths)

        held, review = self._held, self._held.review
        name = str(held.path.absolute()) if held.path else f"Review{SUFFIX}"
        if out := self._preferences.ask_name(self, "Save the review", name, REVIEWS):
            held.worker.run("Saving", partial(actions.save_review, review, out), done, stoppable=False)

    def once_kept(self, then: Callable[[], object]) -> None:
        """Go on once the review is saved, or the user has agreed to lose what they decided."""

        def lose() -> None:
            self._held.saved = self._held.review
            question.reject()
            then()

        if not self._held.is_unsaved:
            then()
            return
        question = Message(self, "The review has changes that are not saved.", go_ahead="&Save it…")
        question.offer("&Discard them", lose)
        question.accepted.connect(lambda: self.save_review(then))
        question.open()

    def _answer(self) -> None:
        try:
            check_decided(self._held.review, self._held.audit)
            WriteAnswer(self, self._held, self._preferences).open()
        except RmrError as error:
            tell(self, str(error))
