"""Importing: see how each file is read, change that or answer what it leaves open, and then save."""

from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QCheckBox, QSplitter, QWidget

from rmr_desktop import actions
from rmr_desktop.contract.problems import Problem, Refused, count
from rmr_desktop.files import stamp_of
from rmr_desktop.gui.dialogs.working import Working
from rmr_desktop.gui.state.open_book import OpenBook
from rmr_desktop.gui.state.worker import Worker
from rmr_desktop.gui.widgets.basic import Chooser, across, down, holding, label, scrolling
from rmr_desktop.gui.widgets.fitting import Tabs
from rmr_desktop.gui.widgets.table_view import TableView
from rmr_desktop.gui.widgets.theme import Tone
from rmr_desktop.importing import FileToRead, ImportReport, Mapping, NotImported
from rmr_desktop.importing.files.formats import OTHER_FILES, TEXT_FILES, WORKBOOKS
from rmr_desktop.importing.proposing.saved import family
from rmr_desktop.importing.proving.report import Shown
from rmr_desktop.importing.questions import Question
from rmr_desktop.reports.tables import Table

from . import outcome
from .file_view import FileView
from .options import Options, Questions

INPUTS = f"Workbooks, text files and zips (*{' *'.join(WORKBOOKS + TEXT_FILES + OTHER_FILES)});;All files (*)"
_NEXT, _IMPORT, _COMPARE, _AGAIN = "&Next ›", "&Import", "&Compare", "&Try again"


class Destination(NamedTuple):
    """Where the rows go. `take` is also told whether they are estimates, and `then` is given what it returns."""

    look: Callable[[Sequence[FileToRead]], ImportReport]
    take: Callable[[Sequence[FileToRead], bool], Any]
    then: Callable[[Any], object]
    is_book: bool = True


def into_book(book: OpenBook) -> Destination:
    path = book.file
    return Destination(
        lambda files: actions.import_apart(path, files, True),
        lambda files, estimated: actions.import_apart(path, files, False, estimated),
        partial(_show_imported, book),
    )


class ImportWizard(Working):
    """It imports only what it has shown: any change is read again first."""

    def __init__(self, parent: QWidget, worker: Worker, destination: Destination, files: Sequence[Path]) -> None:
        self._verb = _IMPORT if destination.is_book else _COMPARE
        super().__init__(parent, worker, self._verb[1:], "Reading the files…", self._verb)
        self._destination, self._mappings = destination, dict.fromkeys(files, Mapping())
        self._report, self._is_ready = ImportReport([]), False
        self._places: dict[str, tuple[Path, Shown | None]] = {}
        self._file = files[0]
        """Whose options are in view."""
        self.headline.setFont(label(points=2, bold=True).font())
        self.places, self.file, self.chart = Chooser("File and sheet"), FileView(), outcome.Result()
        self.places.setMaximumWidth(420)
        self.every_sheet, self.mapped = QCheckBox("Changes are for every s&heet"), label(tone=Tone.NOTE, bold=True)
        self._stamps: list[object] = []
        self.asked, self.options = Questions((), False), Options()
        self.estimated = QCheckBox("These values are e&stimates")
        self.remember = QCheckBox("&Remember the answers for files like these")
        self.remember.setChecked(True)
        self._lay_out()
        self.start_again = self.offer("&Forget my answers", lambda: self._read(dict.fromkeys(files, Mapping())))
        self.places.currentIndexChanged.connect(self._show_place)
        self.file.changed.connect(self._change)
        self.options.edited.connect(self._enable)
        self.resize(1240, 660)
        self._read(self._mappings)

    def _lay_out(self) -> None:
        self.problems, self.rows = TableView("Problems"), TableView("Rows by sheet")
        self.totals = TableView("Totals", "These sheets have no figures to total.")
        self.remarks = TableView("Warnings, and how the files were read", "There is nothing to warn of.")
        self.altered = TableView("Values that change", "No value that the book has would change.")
        self.controls = TableView("Control totals", "These sheets have no figures to total.")
        for each in (self.problems, self.remarks):
            each.horizontalHeader().hide()
        self._questions, self._options = scrolling(self.asked), scrolling(self.options)
        self._summary = holding(down((holding(across((self.rows, 3), (self.totals, 5))), 1), (self.remarks, 1)), 4)
        self.tabs = Tabs("Part of the preview")
        for page, name in (
            (self._questions, "Questions"),
            (self.problems, "Problems"),
            (self._summary, "Summary"),
            (self.altered, "Values that change"),
            (self.controls, "Control totals"),
            (self._options, "Every option"),
        ):
            self.tabs.setTabVisible(self.tabs.addTab(page, name), False)
        top, whole = QSplitter(childrenCollapsible=False), QSplitter(Qt.Orientation.Vertical, childrenCollapsible=False)
        top.addWidget(holding(down(across(self.places, self.every_sheet, (self.mapped, 1)), (self.file, 1))))
        top.addWidget(self.chart)
        top.setSizes([880, 320])
        whole.addWidget(top)
        whole.addWidget(self.tabs)
        whole.setSizes([290, 250])
        self.body.addWidget(whole, 1)
        self.body.addLayout(across(self.estimated, self.remember, None))
        self.remember.hide()
        if not self._destination.is_book:
            self.chart.chart.title.setText("What would be compared")
        self.estimated.setVisible(self._destination.is_book)

    def _requests(self, remember: bool) -> list[FileToRead]:
        mapped = self._report.mapped if remember else ()
        kept = [path for path, each in self._mappings.items() if path in mapped and each.lasting != Mapping()]
        names = {path: family(path.name) or path.stem for path in kept}
        return [FileToRead(path, mapping, names.get(path, "")) for path, mapping in self._mappings.items()]

    def _as_entered(self) -> dict[Path, Mapping]:
        edited, held = self.options.mapping, self._mappings[self._file]
        mappings = self._mappings | {
            self._file: edited.in_doubt_again if edited != held and edited.accept == held.accept else edited
        }
        for question, (option, value) in self.asked.answers.items():
            if question.file:
                mappings[question.file] = mappings[question.file].with_option(option, value)
        return mappings

    def _change(self, option: str, value: str) -> None:
        mappings, shown = self._as_entered(), self._places[self.places.currentText()][1]
        if shown and self.every_sheet.isVisible() and not self.every_sheet.isChecked():
            value = f"{shown.grid.part}!{value}"
        self._read(mappings | {self._file: mappings[self._file].in_doubt_again.with_option(option, value)})

    def _read(self, mappings: dict[Path, Mapping]) -> None:
        self._mappings, self._is_ready, self._stamps = mappings, False, list(map(stamp_of, mappings))
        self.options.show_mapping(mappings[self._file])
        self._ask(())
        self.look("Reading the files", partial(self._destination.look, self._requests(False)), self._ready)

    def _ready(self, report: ImportReport) -> None:
        new, changed = (sum(getattr(each, kind) for each in report.sheets.values()) for kind in ("new", "changed"))
        warned = f", with {count(len(report.warnings), 'warning')}" if report.warnings else ""
        self._is_ready = True
        added = f"add {count(new, 'row')} and change {changed:,}"
        compared = f"compare {count(new + changed, 'row')}, and import nothing"
        self._show(f"This would {added if self._destination.is_book else compared}{warned}.", report)

    def refused(self, error: BaseException) -> None:
        self._is_ready = False
        if isinstance(error, NotImported) and error.questions:
            self._show("These points can be read more than one way.", error.report, error.questions, error.errors)
        elif isinstance(error, Refused):
            report = error.report if isinstance(error, NotImported) else ImportReport([])
            headline = error.headline if self._destination.is_book else "Nothing was compared."
            self._show(f"{headline} Correct the files and try again.", report, (), error.problems)
        else:
            super().refused(error)
            self._enable()

    def _ask(self, questions: Sequence[Question]) -> None:
        self.asked = Questions(questions, len({each.where for each in questions}) > 1 or len(self._places) > 1)
        self.asked.answered.connect(self._enable)
        self._questions.setWidget(self.asked)

    def _show(
        self, headline: str, report: ImportReport, questions: Sequence[Question] = (), problems: Sequence[Problem] = ()
    ) -> None:
        self._report = report
        self.headline.setText(headline)
        nothing = "Nothing yet." if questions or problems else "These sheets have no hours, prices or fuel."
        self.chart.show_report(report, nothing)
        self._list_places(questions[0].where if questions else self.places.currentText())
        self._ask(questions)
        self.problems.show_table(Table("", [""], "w", outcome.problem_rows(problems)))
        self.rows.show_table(outcome.rows_by_sheet(report))
        self.totals.show_table(outcome.totals(report))
        self.remarks.show_table(*outcome.remarks(report))
        self.altered.show_table(outcome.altered(report))
        self.controls.show_table(outcome.controls(report))
        in_view = [bool(questions), bool(problems), *[self._is_ready or bool(report.sheets)] * 3, True]
        in_view[3] &= self._destination.is_book
        for index, is_shown in enumerate(in_view):
            self.tabs.setTabVisible(index, is_shown)
        self.tabs.setTabText(3, f"Values that change ({len(report.altered):,})")
        self.tabs.setCurrentIndex(in_view.index(True))
        self.remember.setVisible(any(each.save_as for each in self._requests(True)))
        self._enable()
        self.go_ahead.setDefault(True)
        next(iter(self.asked.boxes.values()), self.go_ahead).setFocus()

    def _list_places(self, wanted: str) -> None:
        """A template's empty sheets are not worth a look."""
        self._places = {}
        for path in self._mappings:
            own = [each for each in self._report.shown if each.file == path]
            worth_showing: Sequence[Shown | None] = [each for each in own if each.reading.rows] or own
            for shown in worth_showing or [None]:
                name = shown.grid.where if shown else path.name
                self._places[f"{name} in {path.parent.name}" if name in self._places else name] = path, shown
        self.places.refill(list(self._places), wanted)
        self._show_place()

    def _show_place(self) -> None:
        if (edited := self.options.mapping) != self._mappings[self._file]:
            self._mappings, self._is_ready = self._mappings | {self._file: edited}, False
        self._file, shown = self._places[self.places.currentText()]
        self.file.show_reading(shown)
        self.every_sheet.setVisible(sum(path == self._file for path, _ in self._places.values()) > 1)
        self.mapped.setText(f"Read with your saved answers, “{shown.mapping}”" if shown and shown.mapping else "")
        self.chart.turn_to(shown)
        self.options.show_mapping(self._mappings[self._file])

    def _enable(self) -> None:
        """A question may be settled under Every option instead, and what is still open is asked again."""
        is_edited = self.options.mapping != self._mappings[self._file]
        if is_edited or self.asked.boxes:
            self.go_ahead.setText(_NEXT)
        else:
            self.go_ahead.setText(self._verb if self._is_ready else _AGAIN)
        answers = self.asked.answers
        names_all = any(option == "name" != question.option for question, (option, _) in answers.items())
        self.go_ahead.setEnabled(is_edited or names_all or len(answers) == len(self.asked.boxes))
        self.start_again.setEnabled(any(each != Mapping() for each in self._mappings.values()))

    def proceed(self) -> None:
        if self._stamps != list(map(stamp_of, self._mappings)):
            self._read({path: each.in_doubt_again for path, each in self._as_entered().items()})
            return self.complain("A file has changed since it was shown, so it was read again.")
        if not self._is_ready or self._as_entered() != self._mappings:
            return self._read(self._as_entered())
        requests, estimated = self._requests(self.remember.isChecked()), self.estimated.isChecked()
        work = partial(self._destination.take, requests, estimated)
        return self.commit("Importing" if self._destination.is_book else "Comparing", work, self._destination.then)

    def done(self, result: int) -> None:
        """A year's values are let go now, and not left to make a collection of garbage longer."""
        self._report = ImportReport([])
        self.chart.show_report(self._report, "")
        super().done(result)


def _show_imported(book: OpenBook, report: ImportReport) -> None:
    """Turn to the month that was imported: the last, unless the one in view is among them and the book had them."""
    assert book.year is not None
    stay = book.month in report.months and book.month in book.year.metered
    if report.months and not stay:
        book.reload(max(report.months))
    else:
        book.reload(afresh=not report.months and not book.year.metered)
