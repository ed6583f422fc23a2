"""The options that say how to read a file, and the questions that ask for them."""

from __future__ import annotations

import json
from collections.abc import Iterable, Sequence
from dataclasses import asdict, dataclass, field, replace
from pathlib import Path
from typing import Any, NamedTuple

from rmr_desktop.contract.problems import Findings, Problem, Refused

NONE = "none"
"""As an answer: no such column, no mapping, or a name to leave out."""
CLOCKS = ("prevailing", "standard", "utc")
HOURS = ("ending", "beginning")
CHANGEOVERS = ("clock", "sequence")
DATES = ("month-first", "day-first", "serial-1900", "serial-1904")
DECIMALS = ("point", "comma")
BLANKS = ("off", "missing")


@dataclass(frozen=True)
class Mapping:
    """Each field is an option of `rmr import`. One that is empty is left to the file to settle."""

    sheet: tuple[str, ...] = ()
    into: str = ""
    values: tuple[str, ...] = ()
    times: str = ""
    measure: str = ""
    heat_content: str = ""
    oil: str = ""
    names_in: str = ""
    name: str = ""
    rename: tuple[str, ...] = ()
    where: tuple[str, ...] = ()
    date_column: str = ""
    clock: str = ""
    hours: str = ""
    changeover: str = ""
    blank: str = ""
    dates: str = ""
    decimal: str = ""
    encoding: str = ""
    mapping: str = ""
    """The name of a saved mapping to start from."""

    def over(self, other: Mapping) -> Mapping:
        """These options, and the other's where these are empty. Renamings add up."""
        return replace(
            other,
            **{name: value for name, value in asdict(self).items() if value} | {"rename": other.rename + self.rename},
        )

    def answered(self, question: Question, answer: str) -> Mapping:
        name = question.option.replace("-", "_")
        held = getattr(self, name)
        change: dict[str, Any] = {name: (*held, question.prefix + answer) if isinstance(held, tuple) else answer}
        return replace(self, **change)

    @property
    def shapes_rows(self) -> bool:
        """Whether it asks for more than a standard sheet's own layout."""
        return replace(self, sheet=(), dates="", decimal="", encoding="", mapping="") != Mapping()

    def as_json(self) -> str:
        return json.dumps({name: value for name, value in asdict(replace(self, mapping="")).items() if value})

    @classmethod
    def from_json(cls, text: str) -> Mapping:
        options: dict[str, Any] = {name: tuple(v) if isinstance(v, list) else v for name, v in json.loads(text).items()}
        return cls(**options)


class FileToRead(NamedTuple):
    path: Path
    options: Mapping = Mapping()
    save_as: str = ""
    """The name under which to keep the options, for files like it."""


def pairs(options: Iterable[str]) -> dict[str, str]:
    """Options written as LEFT=RIGHT. A name may itself begin with an equals sign."""
    return {each[: (at := each.find("=", 1))].strip(): each[at + 1 :].strip() for each in options}


class Question(NamedTuple):
    """Something that a file leaves open. With no choices, or `free`, any text may answer it."""

    where: str
    text: str
    option: str
    choices: tuple[str, ...]
    prefix: str = ""
    free: bool = False
    file: Path | None = None

    @property
    def problem(self) -> Problem:
        quoted = [f'"{each}"' if " " in each else each for each in (self.prefix + each for each in self.choices[:30])]
        among = (
            f", one of: {', '.join(quoted)}" if quoted and not self.free else f", such as {quoted[0]}" if quoted else ""
        )
        return Problem(self.where, self.text, f"Settle it with --{self.option}{among}.")


class Unsettled(Refused):
    """Nothing was imported, and at least part of the reason is a question that the user can answer."""

    def __init__(self, questions: Sequence[Question], problems: Iterable[Problem]) -> None:
        super().__init__("Nothing was imported", [*(each.problem for each in questions), *problems])
        self.questions = list(questions)


class Stuck(Exception):
    """A grid cannot be read any further. The reason has been recorded."""


@dataclass
class Reading:
    """The reading of one grid: its options, and what came up."""

    where: str
    mapping: Mapping
    sheets: int = 1
    """How many grids of its file are laid out in someone else's way."""
    findings: Findings = field(default_factory=Findings)
    questions: dict[tuple[str, str], Question] = field(default_factory=dict)
    understood: list[str] = field(default_factory=list)
    """How it was read, in words, for the preview."""

    def ask(self, option: str, text: str, choices: Iterable[str], prefix: str = "", free: bool = False) -> str:
        """Record a question. The first choice comes back only so that further questions can be found."""
        question = Question(self.where, text, option, tuple(choices), prefix, free)
        self.questions.setdefault((option, prefix), question)
        return next(iter(question.choices), "")

    def stuck(self, what: str, remedy: str) -> Stuck:
        self.findings.error(self.where, what, remedy)
        return Stuck()
