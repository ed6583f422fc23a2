"""The main window: which file is open, and which page is in view."""

from collections.abc import Callable, Sequence
from functools import cached_property, partial
from pathlib import Path

from platformdirs import user_data_path
from PySide6.QtCore import QEvent, QSettings, QSignalBlocker, QSize
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent, QIcon
from PySide6.QtWidgets import QFrame, QListWidget, QMainWindow, QStackedWidget, QWidget

from rmr_desktop import __version__, actions, reviewing
from rmr_desktop.billing.bill import Bill
from rmr_desktop.billing.checklist import COLLECTING, MONTH_SHEETS, month_of
from rmr_desktop.book.backups import backups
from rmr_desktop.book.connection import BookDamaged, NoBook, NotABook
from rmr_desktop.contract.clock import Month, months_of_year
from rmr_desktop.contract.inputs.columns import Place
from rmr_desktop.contract.inputs.sheets.monthly import FuelPrice
from rmr_desktop.contract.problems import count
from rmr_desktop.files import shipped, write_all
from rmr_desktop.gui.dialogs import setup
from rmr_desktop.gui.dialogs.dating import FromWhen
from rmr_desktop.gui.dialogs.files import scratch_folder
from rmr_desktop.gui.dialogs.importing.wizard import INPUTS, ImportWizard, into_book
from rmr_desktop.gui.dialogs.restoring import offer_backup
from rmr_desktop.gui.pages.audit import REVIEWS, AuditPage
from rmr_desktop.gui.pages.billing import BillingPage
from rmr_desktop.gui.pages.contract import ContractPage
from rmr_desktop.gui.pages.filings import FilingsPage
from rmr_desktop.gui.pages.history import HistoryPage
from rmr_desktop.gui.pages.invoice import InvoicePage
from rmr_desktop.gui.pages.month import MonthPage
from rmr_desktop.gui.pages.page import Page
from rmr_desktop.gui.pages.readings import ReadingsPage
from rmr_desktop.gui.pages.review import ReviewPage
from rmr_desktop.gui.pages.welcome import WelcomePage
from rmr_desktop.gui.pages.year import YearPage
from rmr_desktop.gui.state.open_book import OpenBook
from rmr_desktop.gui.state.open_review import OpenReview
from rmr_desktop.gui.state.preferences import Preferences
from rmr_desktop.gui.state.worker import Activity, Worker
from rmr_desktop.gui.widgets.basic import Chooser, across, button, down, holding, label
from rmr_desktop.gui.widgets.messages import confirm, report_error, tell, tell_saved
from rmr_desktop.gui.widgets.theme import Theme, Tone, apply_theme
from rmr_desktop.reviewing.answer_file import is_answer
from rmr_desktop.reviewing.audit.review import SUFFIX, new_review, open_review
from rmr_desktop.reviewing.invoice_file import is_invoice

from .cautions import Cautions
from .help import GUIDE, Help
from .menus import PAGES, Menus


class MainWindow(QMainWindow):
    def __init__(self, settings: QSettings) -> None:
        super().__init__()
        self.preferences, self.worker = Preferences(settings), Worker(self)
        self.book = OpenBook(self, self.worker)
        apply_theme(self.preferences.theme)
        self.months = Chooser("Billing Month")
        self._months: list[Month] = []
        self.review = ReviewPage(self.worker, self.preferences)
        self.held = OpenReview(self, self.worker)
        self.audit = AuditPage(self.held, self.book, self.preferences)
        self.menus = Menus(self, self)
        self._add_pages()
        self._add_status()
        self.worker.failed.connect(self._report)
        self.book.opened.connect(self._show_opened)
        self.book.changed.connect(self._show_state)
        self.book.drafts.changed.connect(self._show_unsaved)
        self.book.date_wanted.connect(lambda edit, what: FromWhen(self, self.book, edit, what).open())
        self.book.wanted.connect(self.go_to)
        self.months.currentIndexChanged.connect(lambda at: self.book.show_month(self._months[at]))
        self.setWindowIcon(QIcon(str(shipped("resources", "icons", "rmr-desktop.svg"))))
        self.setAcceptDrops(True)
        self.resize(QSize(1340, 860).boundedTo(self.screen().availableSize() - QSize(20, 50)))
        self.restoreGeometry(self.preferences.layout("window"))
        self._show_opened()

    def _add_pages(self) -> None:
        menus, book, preferences = self.menus, self.book, self.preferences
        self.welcome = WelcomePage(
            [
                (menus.sample, "A fictional Owner with a year of data, to look around in."),
                (menus.new, "Four short steps. A book is one file that holds an Owner's terms, data and invoices."),
                (menus.open, "Go on with a book that you already have."),
                (menus.review, "Check an invoice PDF or workbook, and follow its figures. No book is needed."),
                (menus.audit, "Tie an Owner's invoices together, compare them with your own data, and answer."),
            ]
        )
        self.month = MonthPage(book, menus.pages["Invoice"], menus.starts)
        self.invoice = InvoicePage(book, preferences, button("See the checklist", self._show_checklist))
        self.billing, self.year = BillingPage(book, preferences), YearPage(book)
        self.filings = FilingsPage(book, preferences)
        self.contract, self.history = ContractPage(book, preferences), HistoryPage(book)
        pages = (
            self.month,
            self.invoice,
            self.billing,
            self.year,
            self.contract,
            self.filings,
            self.history,
            ReadingsPage(book, preferences),
            self.review,
            self.audit,
        )
        self.pages: dict[str, QWidget] = dict(zip(PAGES, pages, strict=True))
        self.stack, self.side = QStackedWidget(), QListWidget()
        for page in (self.welcome, *pages):
            self.stack.addWidget(page)
        self.side.setAccessibleName("Page")
        self.side.setFrameShape(QFrame.Shape.NoFrame)
        self.side.setFont(label(points=1).font())
        self.side.addItems([f"  {each}" for each in PAGES])
        for row in range(len(PAGES)):
            self.side.item(row).setSizeHint(QSize(0, 2 * self.side.fontMetrics().height() + 4))
        self.side.setFixedWidth(self.side.fontMetrics().horizontalAdvance("  Contract  ") + 26)
        self.side.currentRowChanged.connect(lambda row: self.turn_to(PAGES[row]))
        self.welcome.chosen.connect(self.open_file)
        self.billing.bill_wanted.connect(self._show_bill)
        self.billing.disputes_wanted.connect(lambda: self.turn_to("Billing"))
        self.held.opened.connect(self._show_audit)
        self.audit.invoices.wanted.connect(self._look_into)
        self.cautions = Cautions(book)
        self.setCentralWidget(holding(layout := across(self.side, (holding(down(self.cautions, (self.stack, 1))), 1))))
        layout.setSpacing(0)

    def _add_status(self) -> None:
        drafts = self.book.drafts
        self.unsaved_words, self.activity = label(tone=Tone.BAD, wrap=False), Activity(self.worker)
        self.show_unsaved = button("Show", lambda: self.go_to(drafts.place(drafts.unsound[0])))
        self.discard = button("Discard", lambda: drafts.discard(drafts.unsound))
        self.unsaved = holding(across(self.unsaved_words, self.show_unsaved, self.discard))
        self.statusBar().addWidget(self.unsaved)
        self.statusBar().addPermanentWidget(self.activity)
        self.statusBar().setFixedHeight(self.discard.sizeHint().height() + 6)
        self.statusBar().setSizeGripEnabled(False)

    def _show_unsaved(self) -> None:
        unsound = self.book.drafts.unsound
        self.unsaved_words.setText(f" {count(len(unsound), 'row')} not saved yet")
        self.unsaved.setVisible(bool(unsound))

    def _show_opened(self) -> None:
        if self.held.is_of_a_book:
            self.held.close()
        if path := self.book.path:
            self.preferences.add_recent(path)
            self._show_checklist()
        elif self.is_auditing:
            self.turn_to("Audit")
        elif self.review.verdict:
            self.turn_to("Review")
        else:
            self.welcome.show_recent(self.preferences.recent)
            self.stack.setCurrentWidget(self.welcome)
        self._show_state()

    def _show_state(self) -> None:
        book, verdict = self.book, self.review.verdict
        years = book.year.years if book.year else []
        self._months = [month for year in years for month in months_of_year(year)]
        self.months.refill([each.title for each in self._months], book.month.title)
        shown = book.path or self.held.path or (verdict.path if verdict else None)
        self.setWindowTitle(f"{shown.name.replace('[*]', '[*][*]')} – RMR Desktop" if shown else "RMR Desktop")
        self.menus.enable()
        for row, action in enumerate(self.menus.pages.values()):
            self.side.item(row).setHidden(not action.isEnabled())
        self.side.setVisible(sum(each.isEnabled() for each in self.menus.pages.values()) > 1)
        self._show_unsaved()

    @property
    def is_reviewing(self) -> bool:
        return self.review.verdict is not None

    @property
    def is_auditing(self) -> bool:
        return self.held.state is not None

    def turn_to(self, name: str) -> None:
        with QSignalBlocker(self.side):
            self.side.setCurrentRow(PAGES.index(name))
        self.stack.setCurrentWidget(self.pages[name])

    def _show_checklist(self) -> None:
        self.month.tabs.setCurrentIndex(0)
        self.turn_to("Month")

    def _show_bill(self, bill: Bill) -> None:
        def show() -> None:
            self.invoice.show_bill(bill)
            self.turn_to("Invoice")

        self.book.show_month(bill.month, show)

    def go_to(self, place: Place) -> None:
        takers: dict[str, Page] = {
            "Month": self.month,
            "Billing": self.billing,
            "Contract": self.contract,
            "Filings": self.filings,
        }

        def reveal() -> None:
            self.turn_to(name)
            takers[name].reveal(place)

        month = self.book.month
        name = "Billing" if place.sheet in COLLECTING else "Contract"
        if place.sheet.filing:
            name = "Filings"
        if place.sheet in MONTH_SHEETS:
            name = "Month"
            dated = next(filter(None, map(month_of, place.key)), month)
            near = place.sheet is FuelPrice and dated in (month.plus(-1), month.plus(1))
            month = month if near or dated not in self._months else dated
        self.book.show_month(month, reveal)

    def step_month(self, by: int) -> None:
        self.months.setCurrentIndex(self.months.currentIndex() + by)

    def read_again(self) -> None:
        self.book.save_typing()
        self.book.reload()

    def choose_theme(self, theme: Theme) -> None:
        self.preferences.keep("theme", theme.name)
        apply_theme(theme)

    @cached_property
    def help(self) -> Help:
        return Help(self)

    def show_help(self) -> None:
        self.help.show_topic(GUIDE, getattr(self.stack.currentWidget(), "help", ""))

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
            confirm(self, question, "Discard and go on", without, details)
        else:
            then()

    def start_book(self) -> None:
        self.once_saved(lambda: setup.start_book(self, self.book, self.preferences, self.book.open))

    def choose_book(self) -> None:
        if path := self.preferences.ask_file(self, "Open a book", setup.BOOKS):
            self.open_book(path)

    def choose_invoice(self) -> None:
        if path := self.preferences.ask_file(self, "Review an invoice", "Invoices (*.pdf *.xlsx)"):
            self.open_file(path)

    def choose_imports(self) -> None:
        if paths := self.preferences.ask_files(self, "Import files", INPUTS):
            self.import_files(paths)

    def save_templates(self) -> None:
        if folder := self.preferences.ask_folder(self, "Folder for the blank templates"):
            self.worker.run("Saving", partial(actions.save_templates, folder), partial(tell_saved, self))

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
        if folder := self.preferences.ask_folder(self, "Folder of invoices to audit"):
            self.open_audit([folder])

    def choose_review(self) -> None:
        if path := self.preferences.ask_file(self, "Open a saved review", REVIEWS):
            self.open_file(path)

    def choose_answer(self) -> None:
        self.billing.choose_answer()

    def open_audit(self, paths: Sequence[Path]) -> None:
        self.audit.once_kept(lambda: self.held.open(partial(new_review, paths)))

    def compare_book(self) -> None:
        self.once_saved(lambda: self.audit.once_kept(self.audit.compare_book))

    def open_answer(self, path: Path) -> None:
        if self.book.path is None:
            tell(self, f"{path.name} is a reviewer's answer. Open the Owner's book first, and then the answer.")
        else:
            self.billing.open_answer(path)

    def _show_audit(self) -> None:
        self.turn_to("Audit")
        self._show_state()

    def _look_into(self, name: str) -> None:
        def work() -> reviewing.Verdict:
            return reviewing.verify(*write_all({scratch_folder() / name: content}))

        content = self.held.review.subject.files[name]
        self.worker.run(f"Checking {name}", work, self._show_verdict, topic="review")

    def _show_verdict(self, verdict: reviewing.Verdict) -> None:
        self.review.show_verdict(verdict)
        self.turn_to("Review")
        self._show_state()

    def open_book(self, path: Path) -> None:
        def failed(error: BaseException) -> None:
            if isinstance(error, NoBook | NotABook) and backups(path):
                return self._offer_backup(path, str(error))
            if isinstance(error, NoBook):
                self.preferences.drop_recent(path)
                self.welcome.show_recent(self.preferences.recent)
            return self._report(error)

        self.once_saved(lambda: self.book.open(path, failed))

    def _report(self, error: BaseException) -> None:
        if isinstance(error, BookDamaged):
            self._offer_backup(error.path, error.finding)
        else:
            report_error(self, error)

    def _offer_backup(self, path: Path, trouble: str) -> None:
        def reopen() -> None:
            self.book.close()
            self.open_book(path)

        offer_backup(self, self.worker, path, trouble, reopen)

    def open_invoice(self, path: Path) -> None:
        def show(verdict: reviewing.Verdict) -> None:
            self.preferences.add_recent(path)
            self._show_verdict(verdict)

        self.worker.run(f"Checking {path.name}", partial(reviewing.verify, path), show, topic="review")

    def import_files(self, paths: Sequence[Path]) -> None:
        if self.stack.currentWidget() is self.audit and not self.book.path:
            self.audit.compare_with(paths)
        elif self.book.path is None:
            tell(self, "Data files are imported into a book. Open or start one first.")
        else:
            self.book.save_typing()
            ImportWizard(self, self.worker, into_book(self.book), paths).open()

    def close_all(self) -> None:
        def close() -> None:
            self.review.verdict = None
            self.held.close()
            self.book.close()

        self.once_saved(lambda: self.audit.once_kept(close))

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if (urls := event.mimeData().urls()) and all(each.isLocalFile() for each in urls):
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        paths = [Path(each.toLocalFile()) for each in event.mimeData().urls()]
        if books := [each for each in paths if each.suffix.lower() == ".rmr"]:
            self.open_book(books[0])
        elif paths[1:] and all(each.is_dir() or is_invoice(each) for each in paths):
            self.open_audit(paths)
        elif paths[0].is_dir() or paths[0].suffix.lower() == SUFFIX or is_invoice(paths[0]) or is_answer(paths[0]):
            self.open_file(paths[0])
        else:
            self.import_files(paths)

    def changeEvent(self, event: QEvent) -> None:
        if event.type() is QEvent.Type.ActivationChange and self.isActiveWindow():
            self.book.notice_outside_changes()
        super().changeEvent(event)

    def shut_down(self) -> None:
        self.worker.finish()
        self.cautions.let_go()
        self.book.steps.blockSignals(True)  # it signals as it is destroyed, when the menus may be gone

    def closeEvent(self, event: QCloseEvent) -> None:
        """It stays open while a row is unfinished, or if the last change could not be saved."""
        self.setFocus()  # which ends any editing of a cell
        self.book.save_typing()
        if self.book.drafts.unsound:
            self.once_saved(self.close)
        elif self.held.is_unsaved:
            self.audit.once_kept(self.close)
        if self.book.drafts.unsound or self.held.is_unsaved or not self.worker.drain():
            return event.ignore()
        self.shut_down()
        self.preferences.keep("layout/window", self.saveGeometry())
        return event.accept()
