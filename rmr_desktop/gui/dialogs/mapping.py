"""How one file is to be read: its first rows, the questions that it leaves open, and every other option."""

import re
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QCheckBox, QComboBox, QFormLayout, QWidget

from rmr_desktop.gui.widgets.basic import Chooser, across, down, holding, label, scrolling
from rmr_desktop.gui.widgets.table_view import TableView
from rmr_desktop.gui.widgets.theme import Tone
from rmr_desktop.importing.grids import Grid
from rmr_desktop.importing.mapping import NONE, Mapping, Question
from rmr_desktop.importing.spelling import text_of
from rmr_desktop.reading_options import CHOICES, OPTIONS, REPEATED
from rmr_desktop.reports.tables import Table, text_row

SEVERAL = " | "
NAMES = {
    "mapping": "Saved mapping", "sheet": "Sheets", "into": "The figures are", "values": "Columns of figures",
    "times": "Multiply by", "measure": "Measured in", "heat-content": "Heat content", "oil": "Oil",
    "names-in": "Column of names", "name": "Name", "rename": "Their name = ours", "where": "Only rows with",
    "date-column": "Column of dates", "clock": "Clock", "hours": "A time marks", "changeover": "Changeover hours",
    "blank": "A blank means", "dates": "Dates", "decimal": "Decimal mark", "encoding": "Encoding",
}  # fmt: skip
_ANSWERS = {
    "clock": {"prevailing": "Pacific prevailing time", "standard": "Pacific standard time all year", "utc": "UTC"},
    "hours": {"ending": "The end", "beginning": "The beginning"},
    "changeover": {"clock": "As on the clock", "sequence": "In a sequence"},
    "blank": {"off": "The unit was off", "missing": "The figure is missing"},
    "dates": {
        "month-first": "The month first",
        "day-first": "The day first",
        "serial-1900": "From 1900",
        "serial-1904": "From 1904",
    },
    "decimal": {"point": "A point", "comma": "A comma"},
}


def in_the_windows_words(text: str) -> str:
    """The importer's messages name the command's options."""
    return re.sub(
        r"(?<![\w“-])--([a-z-]+)", lambda found: f"“{NAMES[found[1]]}”" if found[1] in NAMES else found[0], text
    )


class _Answer(Chooser):
    """Nothing is chosen to begin with, so that no answer is given by accident."""

    def __init__(self, name: str, option: str, choices: Sequence[str], free: bool) -> None:
        words = _ANSWERS.get(option, {}) | {NONE: "No, or none of these"}
        self._values = {words.get(each, each): each for each in choices}
        super().__init__(name, ["", *self._values])
        self.setEditable(free)
        self.setInsertPolicy(QComboBox.InsertPolicy.NoInsert)
        self.setFixedWidth(300)

    @property
    def value(self) -> str:
        return self._values.get(self.currentText(), self.currentText().strip())

    def set_value(self, value: str) -> None:
        self.setCurrentText(next((words for words, each in self._values.items() if each == value), value))


class MappingPage(QWidget):
    answered = Signal()

    def __init__(self, name: str, mapping: Mapping, questions: Sequence[Question], grid: Grid | None) -> None:
        super().__init__()
        self._mapping = mapping
        self.sample = TableView(f"The first rows of {name}", "The file could not be read.")
        rows = [list(map(text_of, row)) for row in grid.rows] if grid else []
        width = max(map(len, rows), default=0)
        body = [text_row(str(n), *row, *[""] * (width - len(row))) for n, row in enumerate(rows, 1)]
        self.sample.show_table(Table("", ["Row", *(f"Column {n + 1}" for n in range(width))], "l" * (width + 1), body))
        self.sample.setFixedHeight(150)
        self.boxes: dict[Question, _Answer] = {}
        asked = down()
        for question in {(each.option, each.prefix): each for each in questions}.values():
            box = self.boxes[question] = _Answer(question.text, question.option, question.choices, question.free)
            box.currentTextChanged.connect(self.answered)
            asked.addWidget(label(question.text))
            asked.addWidget(box)
            asked.addSpacing(6)
        self.show_all = QCheckBox("Show &every option")
        self.show_all.setChecked(not questions)
        self.options, form = self._options()
        (rest := holding(form)).setVisible(not questions)
        self.show_all.toggled.connect(rest.setVisible)
        self.show_all.toggled.connect(self.answered)
        self.setLayout(layout := down(self.sample, (scrolling(holding(down(asked, self.show_all, rest, None), 2)), 1)))
        layout.setContentsMargins(6, 6, 6, 6)

    def _options(self) -> tuple[dict[str, _Answer], QFormLayout]:
        boxes, form = {}, QFormLayout()
        for option, (_, help) in OPTIONS.items():
            box = boxes[option] = _Answer(NAMES[option], option, CHOICES.get(option, ()), option not in CHOICES)
            held = getattr(self._mapping, option.replace("-", "_"))
            box.set_value(SEVERAL.join(held) if option in REPEATED else held)
            about = label(help + (" Put | between several." if option in REPEATED else ""), points=-1, tone=Tone.QUIET)
            form.addRow(NAMES[option], holding(across(box, (about, 1))))
        return boxes, form

    @property
    def is_answered(self) -> bool:
        """With every option in view it may be answered there instead, and what is still open is asked again."""
        return self.show_all.isChecked() or all(box.value for box in self.boxes.values())

    @property
    def mapping(self) -> Mapping:
        options: dict[str, Any] = {}
        for option, box in self.options.items():
            held = getattr(self._mapping, field := option.replace("-", "_"))
            if box.value != (SEVERAL.join(held) if option in REPEATED else held):
                several = tuple(filter(None, map(str.strip, box.value.split("|"))))
                options[field] = several if option in REPEATED else box.value
        mapping = replace(self._mapping, **options)
        for question, box in self.boxes.items():
            mapping = mapping.answered(question, box.value) if box.value else mapping
        return mapping
