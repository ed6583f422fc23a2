"""A reviewer's answer: writing one, and the Owner's opening of it."""

from collections.abc import Callable
from dataclasses import replace
from decimal import Decimal
from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QFormLayout, QWidget

from rmr_desktop import actions
from rmr_desktop.billing.disputes import Dispute
from rmr_desktop.contract.problems import count
from rmr_desktop.formula.render import dollars
from rmr_desktop.gui.state.open_book import OpenBook
from rmr_desktop.gui.state.open_review import OpenReview
from rmr_desktop.gui.state.preferences import Preferences
from rmr_desktop.gui.widgets.basic import line_edit
from rmr_desktop.gui.widgets.dates import DayEdit
from rmr_desktop.gui.widgets.messages import tell, tell_saved
from rmr_desktop.reports.tables import money
from rmr_desktop.reviewing.audit.answering import check_complete
from rmr_desktop.reviewing.audit.review import checked

from .files import scratch_folder
from .importing.wizard import ImportWizard, into_book
from .working import Working

_WORDS = "The answer is a letter and a workbook. If it disputes anything, it is Schedule K's statement of claim."


class WriteAnswer(Working):
    def __init__(self, parent: QWidget, held: OpenReview, preferences: Preferences) -> None:
        super().__init__(parent, held.worker, "Write the answer", _WORDS, "&Write it…")
        self._held, self._preferences = held, preferences
        self.claimant = line_edit("From", held.review.claimant or preferences.text("claimant"))
        self.people, self.day = line_edit("People who know of the claims", held.review.people), DayEdit("Dated")
        self.claimant.setPlaceholderText("Your organization")
        self.body.addLayout(form := QFormLayout())
        for text, field in {
            "&From": self.claimant,
            "&People who know of the claims": self.people,
            "&Dated": self.day,
        }.items():
            form.addRow(text, field)
        self.claimant.setFocus()
        self.resize(620, 100)

    def proceed(self) -> None:
        held, window = self._held, self.owner
        held.note(replace(held.review, claimant=checked(self.claimant.text()), people=checked(self.people.text())))
        check_complete(held.review, held.audit, self.day.day)
        self._preferences.keep("claimant", held.review.claimant)
        if folder := self._preferences.ask_folder(self, "Folder for the answer"):
            work = partial(actions.save_answer, held.review, held.audit, self.day.day, folder)
            self.commit("Writing the answer", work, partial(tell_saved, window))


class ReceiveAnswer(Working):
    def __init__(self, parent: QWidget, book: OpenBook, seen: actions.Received, then: Callable[[], object]) -> None:
        total, number = sum(each.amount for each in seen.disputes), len(seen.disputes)
        words = (
            f"It disputes {count(number, 'invoice')}, for {dollars(money(Decimal(total)))}."
            if number
            else "It has no dispute to record."
        )
        super().__init__(parent, book.worker, "A reviewer's answer", words, "&Record the dispute" + "s" * (number > 1))
        self._book, self._seen, self._then = book, seen, then
        self.details.setPlainText("\n".join(seen.lines()))
        self.details.show()
        self.go_ahead.setEnabled(bool(number))
        self.resize(820, 520)

    def proceed(self) -> None:
        def done(_: object) -> None:
            self._book.read_register()
            self._then()

        self.commit("Recording it", partial(actions.record_answer, self._book.file, self._seen), done)


def preview_corrections(parent: QWidget, book: OpenBook, dispute: Dispute) -> None:
    def work() -> tuple[Path, list[str]]:
        out = scratch_folder() / f"Corrections from dispute {dispute.number}.xlsx"
        return out, actions.save_corrections(path, dispute.number, out)

    def show(found: tuple[Path, list[str]]) -> None:
        (wizard := ImportWizard(parent, book.worker, into_book(book), [found[0]])).open()
        if found[1]:
            tell(wizard, "Some of what is proposed cannot be imported.", "\n".join(found[1]))

    path = book.file
    book.worker.run("Reading the corrections", work, show)


def save_corrections(parent: QWidget, book: OpenBook, preferences: Preferences, dispute: Dispute) -> None:
    name = f"Corrections from dispute {dispute.number}.xlsx"
    if out := preferences.ask_name(parent, "Save the corrections", name, "Workbooks (*.xlsx)"):
        work = partial(actions.save_corrections, book.file, dispute.number, out)
        book.worker.run("Saving", work, lambda left: tell_saved(parent, [out], left))
