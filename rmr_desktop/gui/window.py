"""The main window: its menus, and which page it shows."""

from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path

from platformdirs import user_data_path
from PySide6.QtGui import QAction, QCloseEvent, QKeySequence
from PySide6.QtWidgets import QFileDialog, QLabel, QMainWindow, QProgressBar, QStackedWidget

from .. import __version__, actions
from ..billing import Invoice
from ..book import PastImport
from ..contract.clock import Month
from ..contract.problems import Refused, count
from ..importing.grids import TEXT_FILES, WORKBOOKS
from ..reports.notes import NOT_THE_TEMPLATE
from .importing import ChooseImport, start_import
from .invoice_page import InvoicePage, chooser, refill
from .messages import report_error, tell
from .pages import ProblemsPage, PromptPage
from .worker import Worker

BOOKS = "RMR books (*.rmr)"
INPUTS = f"Workbooks and text files (*{' *'.join(WORKBOOKS + TEXT_FILES)});;All files (*)"
Keys = QKeySequence.StandardKey


class MainWindow(QMainWindow):
    def __init__(self) -> None:
        super().__init__()
        self.book: Path | None = None
        self._months: list[Month] = []
        self._invoices: list[Invoice] = []
        self.worker = Worker(self)
        self.months, self.utilities = chooser("Billing Month"), chooser("Responsible Utility")
        self._add_actions()
        self._add_pages()
        self._progress = QProgressBar(maximum=0)
        self._progress.setMaximumWidth(140)
        self.statusBar().addPermanentWidget(self._progress)
        self.worker.doing.connect(self._show_activity)
        self.worker.failed.connect(partial(report_error, self))
        self.months.currentIndexChanged.connect(self._load_month)
        self.utilities.currentIndexChanged.connect(self._show_invoice)
        self.setWindowTitle("RMR Desktop")
        self.resize(1240, 700)
        self._show_activity("")

    def _add_actions(self) -> None:
        file = self.menuBar().addMenu("&File")

        def add(text: str, slot: Callable[[], object], keys: QKeySequence.StandardKey | str = "") -> QAction:
            action = file.addAction(text, slot)
            action.setShortcut(QKeySequence(keys))
            return action

        self.new_action = add("&New book…", self._choose_new_book, Keys.New)
        self.open_action = add("&Open book…", self._choose_book, Keys.Open)
        self.sample_action = add("Open the s&ample", self._open_sample)
        file.addSeparator()
        self.import_action = add("&Import files…", self._choose_imports, "Ctrl+I")
        self.undo_action = add("&Undo an import…", self._undo_import)
        self.starts_action = add("&Propose Start-ups…", self._propose_starts)
        self.templates_action = add("Save blank &templates…", self._save_templates)
        self.save_action = add("&Save PDF and workbook…", self._save_pdf, Keys.Save)
        file.addSeparator()
        add("&Quit", self.close, Keys.Quit)
        about = partial(tell, self, f"RMR Desktop {__version__}. {NOT_THE_TEMPLATE}")
        self.menuBar().addMenu("&Help").addAction("&About RMR Desktop", about)
        bar = self.addToolBar("Main")
        bar.setMovable(False)
        bar.toggleViewAction().setVisible(False)
        bar.addActions([self.new_action, self.open_action, self.import_action, self.save_action])
        bar.addSeparator()
        for box in (self.months, self.utilities):
            bar.addWidget(QLabel(f"  {box.accessibleName()} "))
            bar.addWidget(box)

    def _add_pages(self) -> None:
        self.welcome = PromptPage(
            "RMR Desktop",
            "A book is one file that holds an Owner's contract terms and monthly data.",
            [self.sample_action, self.new_action, self.open_action],
        )
        self.empty = PromptPage(
            "This book has no meter data yet",
            "Fill in the templates with the contract terms and a month's data, then import them.",
            [self.templates_action, self.import_action],
        )
        self.problems, self.invoice, self.pages = ProblemsPage(), InvoicePage(), QStackedWidget()
        for page in (self.welcome, self.empty, self.problems, self.invoice):
            self.pages.addWidget(page)
        self.setCentralWidget(self.pages)

    def _show_activity(self, doing: str) -> None:
        self.statusBar().showMessage(doing)
        self._progress.setVisible(bool(doing))
        self._enable()

    def _enable(self) -> None:
        idle = not self.worker.busy
        for each in (self.new_action, self.open_action, self.sample_action, self.templates_action):
            each.setEnabled(idle)
        self.import_action.setEnabled(idle and self.book is not None)
        self.undo_action.setEnabled(idle and self.book is not None)
        self.starts_action.setEnabled(idle and bool(self._months))
        self.save_action.setEnabled(idle and bool(self._invoices))
        self.months.setEnabled(bool(self._months))
        self.utilities.setEnabled(bool(self._invoices))

    def closeEvent(self, event: QCloseEvent) -> None:
        self.worker.finish()
        super().closeEvent(event)

    @property
    def _folder(self) -> str:
        return str(self.book.parent if self.book else Path.home())

    def _choose_new_book(self) -> None:
        keep = QFileDialog.Option.DontConfirmOverwrite  # a book is never overwritten
        if name := QFileDialog.getSaveFileName(self, "New book", self._folder, BOOKS, options=keep)[0]:
            book = Path(name if name.lower().endswith(".rmr") else f"{name}.rmr")
            self.worker.run("Creating the book…", lambda: actions.create_book(book), lambda _: self.open_book(book))

    def _choose_book(self) -> None:
        if name := QFileDialog.getOpenFileName(self, "Open book", self._folder, BOOKS)[0]:
            self.open_book(Path(name))

    def _open_sample(self) -> None:
        folder = user_data_path("RMR Desktop", appauthor=False) / f"sample-{__version__}"
        self.worker.run("Building the sample…", lambda: actions.sample_book(folder), self.open_book)

    def open_book(self, book: Path) -> None:
        self.worker.run("Opening the book…", lambda: actions.metered_months(book), partial(self._show_book, book))

    def _show_book(self, book: Path, months: list[Month]) -> None:
        stay = book == self.book and months == self._months
        self.book, self._months, self._invoices = book, months, []
        self.setWindowTitle(f"{book.name} – RMR Desktop")
        refill(self.months, [month.title for month in months], "" if stay or not months else months[-1].title)
        if months:
            self._load_month()
        else:
            refill(self.utilities, [])
            self.pages.setCurrentWidget(self.empty)
            self._enable()

    def _load_month(self) -> None:
        book, month = self.book, self._months[self.months.currentIndex()]
        assert book is not None
        self._invoices = []  # never save one month's invoice while another is selected
        self.worker.run(f"Working out {month.title}…", lambda: actions.view_month(book, month), self._show_month)

    def _show_month(self, view: actions.MonthView) -> None:
        try:
            self._invoices = view.invoices()
        except Refused as refusal:
            self._invoices = []
            self.pages.setCurrentWidget(self.problems)
            self.problems.show_refusal(refusal)
        refill(self.utilities, [each.utility for each in self._invoices])
        self._show_invoice()
        self._enable()

    def _show_invoice(self) -> None:
        if self._invoices:
            self.pages.setCurrentWidget(self.invoice)
            self.invoice.show_invoice(self._invoices[self.utilities.currentIndex()])

    def _choose_imports(self) -> None:
        book, names = self.book, QFileDialog.getOpenFileNames(self, "Import files", self._folder, INPUTS)[0]
        if book and names:
            start_import(self, self.worker, book, [Path(name) for name in names], partial(self.open_book, book))

    def _undo_import(self) -> None:
        book = self.book
        assert book is not None

        def undone(moved: list[str]) -> None:
            self.open_book(book)
            if moved:
                tell(self, "These issued months now differ from what was billed.", "\n\n".join(moved))

        def undo(number: int) -> None:
            self.worker.run("Undoing…", lambda: actions.undo_import(book, number), lambda done: undone(done.moved))

        def choose(imports: list[PastImport]) -> None:
            if standing := [each for each in imports if not each.undone]:
                dialog = ChooseImport(self, standing)
                dialog.accepted.connect(lambda: undo(dialog.box.currentData()))
                dialog.open()
            else:
                tell(self, "This book has no import to undo.")

        self.worker.run("Reading the book…", lambda: actions.past_imports(book), choose)

    def _propose_starts(self) -> None:
        book, month = self.book, self._months[self.months.currentIndex()]
        suggested = str(Path(self._folder) / f"Proposed start-ups {month}.xlsx")

        def done(runs: Sequence[object]) -> None:
            proposed = f"Wrote {count(len(runs), 'proposed Start-up')} to {name}. Check them, then import that file."
            tell(self, proposed if runs else f"Every run in {month.title} has its Start-up.")

        if book and (
            name := QFileDialog.getSaveFileName(self, "Proposed Start-ups", suggested, "Workbooks (*.xlsx)")[0]
        ):
            self.worker.run(
                "Looking for runs…", lambda: actions.propose_starts(book, month, Path(name).with_suffix(".xlsx")), done
            )

    def _save_templates(self) -> None:
        self._save("Folder for the blank templates", actions.save_templates)

    def _save_pdf(self) -> None:
        self._save("Folder for the invoices", partial(actions.save_invoices, self._invoices))

    def _save(self, title: str, write: Callable[[Path], Sequence[Path]]) -> None:
        def done(paths: Sequence[Path]) -> None:
            tell(self, f"Saved in {folder}", "\n".join(path.name for path in paths) or "The files were already there.")

        if folder := QFileDialog.getExistingDirectory(self, title, self._folder):
            self.worker.run("Saving…", lambda: write(Path(folder)), done)
