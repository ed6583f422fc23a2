"""The import wizard: settle what the files leave open, look at what would change, and save."""

from collections.abc import Sequence
from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QCheckBox, QStackedWidget, QTabWidget, QWidget

from rmr_desktop import actions
from rmr_desktop.contract.problems import Problem, Refused, count
from rmr_desktop.formula.render import fixed
from rmr_desktop.gui.state.open_book import OpenBook
from rmr_desktop.gui.widgets.basic import across, down, holding, label, literal
from rmr_desktop.gui.widgets.table_view import TableView
from rmr_desktop.gui.widgets.theme import Tone
from rmr_desktop.importing import FileToRead, ImportReport, Mapping
from rmr_desktop.importing.grids import TEXT_FILES, WORKBOOKS, Grid, first_rows
from rmr_desktop.importing.mapping import Question, Unsettled
from rmr_desktop.importing.sources import family
from rmr_desktop.reports.tables import Cell, Row, Table, heading_row, text_row

from .mapping import MappingPage, in_the_windows_words
from .working import Working

INPUTS = f"Workbooks and text files (*{' *'.join(WORKBOOKS + TEXT_FILES)});;All files (*)"
MOST_LISTED = 300


def _problem_rows(problems: Sequence[Problem]) -> list[Row]:
    texts = (map(in_the_windows_words, each.texts) for each in problems[:MOST_LISTED])
    more = [text_row(f"And {len(problems) - MOST_LISTED:,} more.")] if len(problems) > MOST_LISTED else []
    return [*(Row([Cell(f"{where}: {what} {remedy}")]) for where, what, remedy in texts), *more]


class ImportWizard(Working):
    def __init__(self, parent: QWidget, book: OpenBook, files: Sequence[Path]) -> None:
        super().__init__(parent, book.worker, "Import", "Reading the files…", "&Import")
        self._book, self._mappings = book, dict.fromkeys(files, Mapping())
        self._report: ImportReport | None = None
        self.pages: dict[Path, MappingPage] = {}
        self.headline.setFont(label(points=2, bold=True).font())
        self.files, self.problems = QTabWidget(), TableView("Problems")
        self.files.tabBar().setAccessibleName("File")
        self.rows, self.totals = (
            TableView("Rows by sheet"),
            TableView("Totals", "These sheets have no figures to total."),
        )
        self.remarks = TableView("Warnings, and how the files were read", "There is nothing to warn of.")
        self.estimated = QCheckBox("These values are e&stimates")
        self.remember = QCheckBox("&Remember the answers for files like these")
        self.remember.setChecked(True)
        self.preview = holding(
            down(
                (holding(across((self.rows, 3), (self.totals, 5))), 3),
                (self.remarks, 2),
                across(self.estimated, self.remember, None),
            )
        )
        self.stack = QStackedWidget()
        for page in (QWidget(), self.files, self.problems, self.preview):
            self.stack.addWidget(page)
        self.body.addWidget(self.stack, 1)
        self.change = self.offer("‹ &Change how they are read", partial(self._ask, ()))
        self.resize(1180, 620)
        self._read()

    def _requests(self, remember: bool) -> list[FileToRead]:
        mapped = self._report.mapped if self._report and remember else ()
        named = {
            path: family(path.name) or path.stem
            for path, each in self._mappings.items()
            if path in mapped and each != Mapping()
        }
        return [FileToRead(path, mapping, named.get(path, "")) for path, mapping in self._mappings.items()]

    def _read(self) -> None:
        self._report = None
        self.change.setEnabled(False)
        self.look(
            "Reading the files", partial(actions.import_each, self._book.file, self._requests(False), True), self._show
        )

    def refused(self, error: BaseException) -> None:
        self.change.setEnabled(True)
        if isinstance(error, Unsettled):
            self._ask(error.questions)
        elif isinstance(error, Refused):
            self._turn_to(self.problems, f"{error.headline} Correct the files and try again.", "&Try again")
            self.problems.show_table(Table("", ["What is wrong, and what to do"], "w", _problem_rows(error.problems)))
        else:
            super().refused(error)

    def _turn_to(self, page: QWidget, headline: str, go_ahead: str) -> None:
        self.stack.setCurrentWidget(page)
        self.headline.setText(headline)
        self.go_ahead.setText(go_ahead)
        self.go_ahead.setEnabled(True)
        self.go_ahead.setDefault(True)
        self.change.setVisible(page is not self.files)
        self.change.setEnabled(True)

    def _ask(self, questions: Sequence[Question]) -> None:
        def show(samples: list[Grid | None]) -> None:
            for page in self.pages.values():
                page.deleteLater()
            self.files.clear()
            self.pages = {}
            for path, sample in zip(asked, samples, strict=True):
                own = [each for each in questions if each.file == path]
                page = self.pages[path] = MappingPage(path.name, self._mappings[path], own, sample)
                page.answered.connect(self._enable)
                self.files.addTab(page, literal(path.name))
            headline = (
                "These points can be read more than one way."
                if questions
                else "Leave blank what the file itself settles."
            )
            self._turn_to(self.files, headline, "&Next ›")
            self._enable()

        asked = list(dict.fromkeys(each.file for each in questions if each.file)) or list(self._mappings)
        places = {each.file: each.where for each in questions}
        wanted = [(path, self._mappings[path].encoding, places.get(path, "")) for path in asked]
        self.look("Reading the first rows", lambda: [first_rows(*each) for each in wanted], show)

    def _enable(self) -> None:
        """Next goes on to any other file that has questions, once this one's are answered."""
        page = self.files.currentWidget()
        self.go_ahead.setEnabled(isinstance(page, MappingPage) and page.is_answered)

    def _show(self, report: ImportReport) -> None:
        self._report = report
        new, changed = (sum(getattr(each, kind) for each in report.sheets.values()) for kind in ("new", "changed"))
        warned = f", with {count(len(report.warnings), 'warning')}" if report.warnings else ""
        self._turn_to(self.preview, f"This would add {count(new, 'row')} and change {changed:,}{warned}.", "&Import")
        rows = [
            text_row(sheet, *(f"{n:,}" for n in (each.new, each.changed, each.same)))
            for sheet, each in report.sheets.items()
        ]
        self.rows.show_table(Table("", ("Sheet", "New", "Changed", "Same"), "wrrr", rows))
        rows = [text_row(*each[:4], f"{each.values:,}", fixed(each.figure, 3)) for each in report.subtotals]
        self.totals.show_table(Table("", ("Of", "Column", "From", "To", "Values", "Figure"), "lwllrr", rows))
        remarks: list[Row] = []
        tones = {}
        for title, tone, found in (
            (
                "Issued months that would differ from what was billed",
                Tone.BAD,
                [text_row(each) for each in report.moved],
            ),
            ("Warnings", Tone.NOTE, _problem_rows(report.warnings)),
            (
                "How the files were read",
                Tone.PLAIN,
                [text_row(f"{where}: {how}.") for where, how in report.understood.items()],
            ),
        ):
            if found:
                tones[len(remarks), 0] = tone
                remarks += [heading_row(title, 1), *found]
        self.remarks.horizontalHeader().hide()
        self.remarks.show_table(Table("", [""], "w", remarks), tones)
        self.remember.setVisible(any(each.save_as for each in self._requests(True)))
        self.go_ahead.setFocus()

    def proceed(self) -> None:
        if self.stack.currentWidget() is self.preview:
            work = partial(
                actions.import_each,
                self._book.file,
                self._requests(self.remember.isChecked()),
                False,
                self.estimated.isChecked(),
            )
            return self.commit("Importing", work, partial(_show_imported, self._book))
        if self.stack.currentWidget() is self.files:
            if waiting := [each for each in self.pages.values() if not each.is_answered]:
                self.files.setCurrentWidget(waiting[0])
                return self._enable()
            self._mappings |= {path: page.mapping for path, page in self.pages.items()}
        return self._read()


def _show_imported(book: OpenBook, report: ImportReport) -> None:
    """Turn to the month that was imported: the last, unless the one in view is among them and the book had them."""
    assert book.year is not None
    stay = book.month in report.months and book.month in book.year.metered
    if report.months and not stay:
        book.reload(max(report.months))
    else:
        book.reload(afresh=not report.months and not book.year.metered)
