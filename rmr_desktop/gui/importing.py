"""Importing in the window: answer what the files leave open, look at the preview, and save."""

from collections.abc import Callable, Sequence
from pathlib import Path

from PySide6.QtGui import QFontDatabase
from PySide6.QtWidgets import (
    QCheckBox,
    QComboBox,
    QDialogButtonBox,
    QFormLayout,
    QLineEdit,
    QPlainTextEdit,
    QScrollArea,
    QVBoxLayout,
    QWidget,
)

from .. import actions
from ..book import PastImport
from ..importing import ImportReport, Mapping
from ..importing.mapping import NONE, Question, Unsettled
from .messages import Message, label
from .worker import Worker

_ANSWERS = {
    "prevailing": "Pacific prevailing time",
    "standard": "Pacific standard time all year",
    "utc": "UTC",
    "ending": "The end",
    "beginning": "The beginning",
    "clock": "As on the clock",
    "sequence": "In a sequence",
    "off": "The unit was off",
    "missing": "The figure is missing",
    "month-first": "The month",
    "day-first": "The day",
    "serial-1900": "From 1900",
    "serial-1904": "From 1904",
    "point": "A point",
    "comma": "A comma",
    NONE: "No, or none of these",
}


class Questions(Message):
    """Nothing is chosen to begin with, so that no answer is given by accident."""

    def __init__(self, parent: QWidget, questions: Sequence[Question]) -> None:
        super().__init__(parent, "The files leave these points open.", go_ahead="Continue")
        self.boxes: dict[Question, QComboBox] = {}
        form = QVBoxLayout(page := QWidget())
        for question in {(each.option, each.prefix): each for each in questions}.values():
            box = self.boxes[question] = QComboBox(editable=question.free)
            box.setAccessibleName(question.text)
            for choice in question.choices:
                box.addItem(_ANSWERS.get(choice, choice), choice)
            box.setCurrentIndex(-1)
            box.currentTextChanged.connect(self._enable)
            for widget in (label(question.text), label(question.where, points=-1), box):
                form.addWidget(widget)
            form.addSpacing(10)
        form.addStretch()
        scroll = QScrollArea(widgetResizable=True)
        scroll.setWidget(page)
        self.add(scroll)
        self.resize(640, min(620, 130 + 105 * len(self.boxes)))
        self._enable()

    def _enable(self) -> None:
        answered = all(box.currentText().strip() for box in self.boxes.values())
        self.buttons.button(QDialogButtonBox.StandardButton.Ok).setEnabled(answered)

    def answered(self, mapping: Mapping) -> Mapping:
        for question, box in self.boxes.items():
            picked = box.findText(box.currentText())
            mapping = mapping.answered(question, box.itemData(picked) if picked >= 0 else box.currentText().strip())
        return mapping


class Preview(Message):
    def __init__(self, parent: QWidget, book: Path, report: ImportReport, answered: bool) -> None:
        warnings = [f"Warning: {each}\n" for each in report.warnings]
        super().__init__(
            parent, f"Import this into {book.name}?", "\n".join([*report.lines(), "", *warnings]), "Import"
        )
        self.details.setFont(QFontDatabase.systemFont(QFontDatabase.SystemFont.FixedFont))
        self.details.setLineWrapMode(QPlainTextEdit.LineWrapMode.WidgetWidth)
        self.estimated, self.save_as = QCheckBox("These values are &estimates"), QLineEdit()
        self.save_as.setPlaceholderText("A name, so that next month's file needs no answers")
        form = QFormLayout(options := QWidget())
        form.addRow(self.estimated)
        form.addRow("&Save the mapping as", self.save_as)
        form.setRowVisible(self.save_as, answered and bool(report.understood))
        self.add(options)
        self.resize(900, 560)


def start_import(parent: QWidget, worker: Worker, book: Path, files: Sequence[Path], done: Callable[[], None]) -> None:
    def look(mapping: Mapping) -> None:
        def job() -> ImportReport | Unsettled:
            try:
                return actions.import_files(book, files, dry_run=True, options=mapping)
            except Unsettled as unsettled:
                return unsettled

        worker.run("Reading the files…", job, lambda found: show(mapping, found))

    def show(mapping: Mapping, found: ImportReport | Unsettled) -> None:
        if isinstance(found, Unsettled):
            questions = Questions(parent, found.questions)
            questions.accepted.connect(lambda: look(questions.answered(mapping)))
            questions.open()
        else:
            preview = Preview(parent, book, found, mapping != Mapping())
            preview.accepted.connect(
                lambda: save(mapping, preview.estimated.isChecked(), preview.save_as.text().strip())
            )
            preview.open()

    def save(mapping: Mapping, estimated: bool, name: str) -> None:
        worker.run(
            "Importing…", lambda: actions.import_files(book, files, False, mapping, estimated, name), lambda _: done()
        )

    look(Mapping())


class ChooseImport(Message):
    def __init__(self, parent: QWidget, imports: Sequence[PastImport]) -> None:
        super().__init__(parent, "Which import is to be undone? What later ones brought is kept.", go_ahead="Undo")
        self.box = QComboBox()
        self.box.setAccessibleName("Import")
        for each in reversed(imports):
            self.box.addItem(str(each), each.number)
        self.add(self.box)
