"""The questions that a file leaves open, and every other option, in the window's words."""

import re
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QComboBox, QFormLayout, QGridLayout, QWidget

from rmr_desktop.gui.widgets.basic import Chooser, across, down, holding, label
from rmr_desktop.gui.widgets.theme import Tone
from rmr_desktop.importing.mapping import NONE, Mapping
from rmr_desktop.importing.questions import Question
from rmr_desktop.reading_options import OPTIONS

SEVERAL = " | "
_MEANINGS = {
    **OPTIONS["clock"].choices,
    **OPTIONS["blank"].choices,
    "reading": "It is a true reading",
    "actual": "The figure is actual",
    "estimated": "The figure is an estimate",
    "generation": "Generation",
    "load": "Load",
    "net": "Net generation",
}
_LEFT_OUT = "role", "rename", "means"


def in_the_windows_words(text: str) -> str:
    """The importer's messages name the command's options."""

    def worded(found: re.Match[str]) -> str:
        return f"“{OPTIONS[found[1]].name}”" if found[1] in OPTIONS else found[0]

    return re.sub(r"(?<![\w“-])--([a-z-]+)", worded, text)


class _Answer(Chooser):
    """Nothing is chosen to begin with, so that no answer is given by accident."""

    def __init__(self, name: str, words: Sequence[str], free: bool) -> None:
        super().__init__(name, ["", *words])
        self.setEditable(free)
        self.setInsertPolicy(QComboBox.InsertPolicy.NoInsert)
        self.setFixedWidth(300)


def _choices(question: Question) -> dict[str, tuple[str, str]]:
    """An option and its value, by the window's words."""
    option = question.option
    words = _MEANINGS if option == "means" else OPTIONS[option].choices
    words = words | {NONE: "Leave it out" if option in _LEFT_OUT else "No, or none of these"}
    if option == "accept":
        words = dict.fromkeys(question.choices, "It is right as it is")
    own = {words.get(each, each): (option, question.prefix + each) for each in question.choices}
    return own | {each.words[0].upper() + each.words[1:]: (each.option, each.value) for each in question.others}


class Questions(QWidget):
    answered = Signal()

    def __init__(self, questions: Sequence[Question], with_places: bool) -> None:
        super().__init__()
        self.boxes: dict[Question, _Answer] = {}
        grid = QGridLayout()
        grid.setColumnStretch(0, 1)
        grid.setHorizontalSpacing(16)
        distinct = {(each.file, each.option, each.prefix or each.text): each for each in reversed(questions)}
        for row, question in enumerate(reversed(distinct.values())):
            text = in_the_windows_words(question.text)
            box = self.boxes[question] = _Answer(text, list(_choices(question)), question.free)
            box.currentTextChanged.connect(self.answered)
            grid.addWidget(label(f"{question.where}: {text}" if with_places else text), row, 0)
            grid.addWidget(box, row, 1)
        self.setLayout(down(grid, None))

    @property
    def answers(self) -> dict[Question, tuple[str, str]]:
        """Of those that have one."""
        given = {question: text for question, box in self.boxes.items() if (text := box.currentText().strip())}
        return {each: _choices(each).get(text, (each.option, each.prefix + text)) for each, text in given.items()}


class Options(QWidget):
    edited = Signal()

    def __init__(self) -> None:
        super().__init__()
        self._mapping, self.boxes, form = Mapping(), {}, QFormLayout()
        for name, option in OPTIONS.items():
            box = self.boxes[name] = _Answer(option.name, list(option.choices.values()), not option.choices)
            box.currentTextChanged.connect(self.edited)
            help = f"{option.help} Put | between several." if option.repeated else option.help
            form.addRow(option.name, holding(across(box, (label(help, points=-1, tone=Tone.QUIET), 1))))
        self.setLayout(form)

    def _text(self, name: str) -> str:
        held = self._mapping.of(name)
        return SEVERAL.join(held) if OPTIONS[name].repeated else str(OPTIONS[name].choices.get(held, held))

    def show_mapping(self, mapping: Mapping) -> None:
        self._mapping = mapping
        for name, box in self.boxes.items():
            box.blockSignals(True)
            box.setCurrentText(self._text(name))
            box.blockSignals(False)

    @property
    def mapping(self) -> Mapping:
        changed: dict[str, Any] = {}
        for name, box in self.boxes.items():
            if (text := box.currentText().strip()) != self._text(name):
                values = {words: value for value, words in OPTIONS[name].choices.items()}
                several = tuple(filter(None, map(str.strip, text.split("|"))))
                changed[name.replace("-", "_")] = several if OPTIONS[name].repeated else values.get(text, text)
        return replace(self._mapping, **changed)
