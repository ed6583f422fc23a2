"""Opening and closing each kind of file: books, invoices, reviews, answers and data."""

from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path

from platformdirs import user_data_path
from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QWidget

from rmr_desktop import __version__, actions, reviewing
from rmr_desktop.book.backups import backups
from rmr_desktop.book.connection import BookDamaged, NoBook, NotABook
from rmr_desktop.contract.problems import count
from rmr_desktop.files import write_all
from rmr_desktop.gui.dialogs import setup
from rmr_desktop.gui.dialogs.files import scratch_folder
from rmr_desktop.gui.dialogs.importing.wizard import INPUTS, ImportWizard, into_book
from rmr_desktop.gui.dialogs.restoring import offer_backup
from rmr_desktop.gui.pages.audit import REVIEWS, AuditPage
from rmr_desktop.gui.pages.review import ReviewPage
from rmr_desktop.gui.state.open_book import OpenBook
from rmr_desktop.gui.state.open_review import OpenReview
from rmr_desktop.gui.state.preferences import Preferences
from rmr_desktop.gui.widgets.messages import confirm, report_error, tell, tell_saved
from rmr_desktop.reviewing.answer_file import is_answer
from rmr_desktop.reviewing.audit.review import SUFFIX, new_review, open_review
from rmr_desktop.reviewing.invoice_file import is_invoice


class Opening(QObject):
    shown = Signal(str)
    """The page that has something new on it."""
    answer_wanted = Signal()
    answer_given = Signal(Path)
    forgotten = Signal()
    """A recent file has gone."""

    def __init__(
        self,
        window: QWidget,
        book: OpenBook,
        preferences: Preferences,
        held: OpenReview,
        pages: tuple[ReviewPage, AuditPage],
    ) -> None:
        super().__init__(window)
        self._window, self.book, self.worker, self.preferences, self.held = window, book, book.worker, preferences, held
        self.review, self.audit = pages

    def once_saved(self, then: Callable[[], object]) -> None:
        """Go on once all that was typed is in the book, or the user has agreed to do without it."""

        def without() -> None:
            drafts.discard(drafts.unsound)
            then()

        drafts = self.book.drafts
        self.book.save_typing()
        if drafts.unsound:
            question = f"{count(len(drafts.unsound), 'row')} that you typed cannot be saved yet. Go on without?"
            details = "\n\n".join(map(drafts.describe, drafts.unsound))
            confirm(self._window, question, "Discard and go on", without, details)
        else:
            then()

    def start_book(self) -> None:
        self.once_saved(lambda: setup.start_book(self._window, self.book, self.preferences, self.book.open))

    def choose_book(self) -> None:
        if path := self.preferences.ask_file(self._window, "Open a book", setup.BOOKS):
            self.open_book(path)

    def choose_invoice(self) -> None:
        if path := self.preferences.ask_file(self._window, "Review an invoice", "Invoices (*.pdf *.xlsx)"):
            self.open_file(path)

    def choose_imports(self) -> None:
        if paths := self.preferences.ask_files(self._window, "Import files", INPUTS):
            self.import_files(paths)

    def save_templates(self) -> None:
        if folder := self.preferences.ask_folder(self._window, "Folder for the blank templates"):
            self.worker.run("Saving", partial(actions.save_templates, folder), partial(tell_saved, self._window))

    def open_sample(self) -> None:
        folder = user_data_path("RMR Desktop", appauthor=False) / f"sample-{__version__}"
        self.worker.run("Building the sample", partial(actions.sample_book, folder), self.open_book)

    def open_file(self, path: Path) -> None:
        if path.suffix.lower() == SUFFIX:
            self.audit.once_kept(lambda: self.held.open(partial(open_review, path), path))
        elif path.is_dir():
            self.open_audit([path])
        elif is_answer(path):
            self.open_answer(path)
        else:
            self.open_invoice(path) if path.suffix.lower() in (".pdf", ".xlsx") else self.open_book(path)

    def choose_audit(self) -> None:
        if folder := self.preferences.ask_folder(self._window, "Folder of invoices to audit"):
            self.open_audit([folder])

    def choose_review(self) -> None:
        if path := self.preferences.ask_file(self._window, "Open a saved review", REVIEWS):
            self.open_file(path)

    def open_audit(self, paths: Sequence[Path]) -> None:
        self.audit.once_kept(lambda: self.held.open(partial(new_review, paths)))

    def compare_book(self) -> None:
        self.once_saved(lambda: self.audit.once_kept(self.audit.compare_book))

    def open_answer(self, path: Path) -> None:
        if self.book.path is None:
            tell(self._window, f"{path.name} is a reviewer's answer. Open the Owner's book first, and then the answer.")
        else:
            self.answer_given.emit(path)

    def look_into(self, name: str) -> None:
        def work() -> reviewing.Verdict:
            return reviewing.verify(*write_all({scratch_folder() / name: content}))

        content = self.held.review.subject.files[name]
        self.worker.run(f"Checking {name}", work, self._show_verdict, topic="review")

    def _show_verdict(self, verdict: reviewing.Verdict) -> None:
        self.review.show_verdict(verdict)
        self.shown.emit("Review")

    def open_book(self, path: Path) -> None:
        def failed(error: BaseException) -> None:
            if isinstance(error, NoBook | NotABook) and backups(path):
                return self._offer_backup(path, str(error))
            if isinstance(error, NoBook):
                self.preferences.drop_recent(path)
                self.forgotten.emit()
            return self.report(error)

        self.once_saved(lambda: self.book.open(path, failed))

    def report(self, error: BaseException) -> None:
        if isinstance(error, BookDamaged):
            self._offer_backup(error.path, error.finding)
        else:
            report_error(self._window, error)

    def _offer_backup(self, path: Path, trouble: str) -> None:
        def reopen() -> None:
            self.book.close()
            self.open_book(path)

        offer_backup(self._window, self.worker, path, trouble, reopen)

    def open_invoice(self, path: Path) -> None:
        def show(verdict: reviewing.Verdict) -> None:
            self.preferences.add_recent(path)
            self._show_verdict(verdict)

        self.worker.run(f"Checking {path.name}", partial(reviewing.verify, path), show, topic="review")

    def import_files(self, paths: Sequence[Path]) -> None:
        if self.audit.isVisible() and not self.book.path:
            self.audit.compare_with(paths)
        elif self.book.path is None:
            tell(self._window, "Data files are imported into a book. Open or start one first.")
        else:
            self.book.save_typing()
            ImportWizard(self._window, self.worker, into_book(self.book), paths).open()

    def close_all(self) -> None:
        def close() -> None:
            self.review.verdict = None
            self.held.close()
            self.book.close()

        self.once_saved(lambda: self.audit.once_kept(close))

    def open_dropped(self, paths: Sequence[Path]) -> None:
        if books := [each for each in paths if each.suffix.lower() == ".rmr"]:
            self.open_book(books[0])
        elif paths[1:] and all(each.is_dir() or is_invoice(each) for each in paths):
            self.open_audit(paths)
        elif paths[0].is_dir() or paths[0].suffix.lower() == SUFFIX or is_invoice(paths[0]) or is_answer(paths[0]):
            self.open_file(paths[0])
        else:
            self.import_files(paths)
