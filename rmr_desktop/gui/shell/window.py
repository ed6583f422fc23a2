"""The main window: its pages, and which of them is in view."""

from functools import cached_property, partial
from pathlib import Path

from PySide6.QtCore import QEvent, QSettings, QSignalBlocker
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent, QIcon, QResizeEvent
from PySide6.QtWidgets import QMainWindow, QWidget

from rmr_desktop.billing.bill import Bill
from rmr_desktop.billing.checklist import month_of
from rmr_desktop.contract.clock import Month, months_of_year
from rmr_desktop.contract.inputs.columns import Place
from rmr_desktop.contract.inputs.sheets.monthly import FuelPrice
from rmr_desktop.contract.problems import count
from rmr_desktop.files import shipped
from rmr_desktop.gui.dialogs.dating import FromWhen
from rmr_desktop.gui.pages.audit import AuditPage
from rmr_desktop.gui.pages.billing import BillingPage
from rmr_desktop.gui.pages.contract import ContractPage
from rmr_desktop.gui.pages.filings import FilingsPage
from rmr_desktop.gui.pages.history import HistoryPage
from rmr_desktop.gui.pages.invoice import InvoicePage
from rmr_desktop.gui.pages.month import MonthPage
from rmr_desktop.gui.pages.overview import OverviewPage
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
from rmr_desktop.gui.widgets.fitting import Pages, keep_on_screen, scrolled
from rmr_desktop.gui.widgets.places import page_of
from rmr_desktop.gui.widgets.sheet_view import SUM_LABEL
from rmr_desktop.gui.widgets.theme import Theme, Tone, apply_theme

from .cautions import Cautions
from .help import GUIDE, Help
from .keys import KeyGuard
from .menus import PAGES, Menus
from .opening import Opening
from .side import Side

NARROW = 900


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
        self.opening = Opening(self, self.book, self.preferences, self.held, (self.review, self.audit))
        self.menus = Menus(self, self)
        self._add_pages()
        self._add_status()
        self.worker.failed.connect(self.opening.report)
        self.book.opened.connect(self._show_opened)
        self.book.changed.connect(self._show_state)
        self.book.drafts.changed.connect(self._show_unsaved)
        self.book.date_wanted.connect(lambda edit, what: FromWhen(self, self.book, edit, what).open())
        self.book.wanted.connect(self.go_to)
        self.months.currentIndexChanged.connect(lambda at: self.book.show_month(self._months[at]))
        self.setWindowIcon(QIcon(str(shipped("resources", "icons", "rmr-desktop.svg"))))
        self.setAcceptDrops(True)
        KeyGuard(self)
        self.resize(1340, 860)
        self.restoreGeometry(self.preferences.layout("window"))
        if not self.isMaximized():
            keep_on_screen(self, self.size())
        self._dress()
        self._show_opened()

    def _add_pages(self) -> None:
        menus, book, preferences = self.menus, self.book, self.preferences
        self.welcome = WelcomePage(
            [
                (menus.sample, "A fictional Owner with a year of data, to look around in."),
                (menus.new, "Step by step. A book is one file that holds an Owner's terms, data and invoices."),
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
        ways = {
            "Import files…": menus.imports.trigger,
            "Issue it…": self._issue_when_ready,
            "See the changes": self._show_changes,
        }
        ways |= dict.fromkeys(("See what is missing", "Check the doubts"), self._show_checklist)
        pages = (
            OverviewPage(book, {**ways, "Go to Billing": partial(self.turn_to, "Billing")}),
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
        self.stack, self.side = Pages(), Side(PAGES)
        for page in (self.welcome, *pages):
            self.stack.addWidget(page)
        self.side.currentRowChanged.connect(lambda row: self.turn_to(PAGES[row]))
        self.welcome.chosen.connect(self.opening.open_file)
        self.billing.bill_wanted.connect(self._show_bill)
        self.billing.disputes_wanted.connect(lambda: self.turn_to("Billing"))
        self.held.opened.connect(lambda: self._show_new("Audit"))
        self.opening.shown.connect(self._show_new)
        self.opening.answer_wanted.connect(self.billing.choose_answer)
        self.opening.answer_given.connect(self.billing.open_answer)
        self.opening.forgotten.connect(lambda: self.welcome.show_recent(preferences.recent))
        self.audit.invoices.wanted.connect(self.opening.look_into)
        self.cautions = Cautions(book)
        self.setCentralWidget(holding(layout := across(self.side, (scrolled(down(self.cautions, (self.stack, 1))), 1))))
        layout.setSpacing(0)

    def _add_status(self) -> None:
        drafts = self.book.drafts
        self.unsaved_words, self.activity = label(tone=Tone.BAD, wrap=False), Activity(self.worker)
        self.show_unsaved = button("Show", lambda: self.go_to(drafts.place(drafts.unsound[0])))
        self.discard = button("Discard", lambda: drafts.discard(drafts.unsound))
        self.unsaved = holding(across(self.unsaved_words, self.show_unsaved, self.discard))
        self.statusBar().addWidget(self.unsaved)
        (summed := label(wrap=False)).setObjectName(SUM_LABEL)
        self.statusBar().addPermanentWidget(summed)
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
            self.turn_to("Overview")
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

    def _show_new(self, name: str) -> None:
        self.turn_to(name)
        self._show_state()

    def _show_checklist(self) -> None:
        self.month.tabs.setCurrentIndex(0)
        self.turn_to("Month")

    def _show_changes(self) -> None:
        self.billing.tabs.setCurrentWidget(self.billing.changes)
        self.turn_to("Billing")

    def _issue_when_ready(self) -> None:
        self._show_checklist()
        self.book.when_worked(lambda _: self.menus.issue.trigger())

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
        if (name := page_of(place.sheet)) == "Month":
            dated = next(filter(None, map(month_of, place.key)), month)
            near = place.sheet is FuelPrice and dated in (month.plus(-1), month.plus(1))
            month = month if near or dated not in self._months else dated
        self.book.show_month(month, reveal)

    def step_month(self, by: int) -> None:
        self.months.setCurrentIndex(self.months.currentIndex() + by)

    def choose_theme(self, theme: Theme) -> None:
        self.preferences.keep("theme", theme.name)
        apply_theme(theme)

    @cached_property
    def help(self) -> Help:
        return Help(self)

    def show_help(self) -> None:
        self.help.show_topic(GUIDE, getattr(self.stack.currentWidget(), "help", ""))

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if (urls := event.mimeData().urls()) and all(each.isLocalFile() for each in urls):
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        self.opening.open_dropped([Path(each.toLocalFile()) for each in event.mimeData().urls()])

    def changeEvent(self, event: QEvent) -> None:
        if event.type() is QEvent.Type.ActivationChange and self.isActiveWindow():
            self.book.notice_outside_changes()
        if event.type() is QEvent.Type.PaletteChange and self.centralWidget():
            self._dress()
        super().changeEvent(event)

    def resizeEvent(self, event: QResizeEvent) -> None:
        if (event.size().width() < NARROW) != (event.oldSize().width() < NARROW) or not event.oldSize().isValid():
            self._dress()

    def _dress(self) -> None:
        for each in (self.side, self.menus):
            each.dress(self.width() < NARROW)

    def shut_down(self) -> None:
        self.worker.finish()
        self.cautions.let_go()
        self.book.steps.blockSignals(True)  # it signals as it is destroyed, when the menus may be gone

    def closeEvent(self, event: QCloseEvent) -> None:
        """It stays open while a row is unfinished, or if the last change could not be saved."""
        self.setFocus()  # which ends any editing of a cell
        self.book.save_typing()
        if self.book.drafts.unsound:
            self.opening.once_saved(self.close)
        elif self.held.is_unsaved:
            self.audit.once_kept(self.close)
        if self.book.drafts.unsound or self.held.is_unsaved or not self.worker.drain():
            return event.ignore()
        self.shut_down()
        self.preferences.keep("layout/window", self.saveGeometry())
        return event.accept()
