"""What is wrong with some data, in words that say where it is and what to do."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field

from rmr_desktop.formula import Source

from .inputs.columns import Cited, Place


@dataclass(frozen=True)
class Problem:
    """One thing to put right or to look at."""

    where: Source
    what: str
    remedy: str = ""
    at: Place | None = field(default=None, compare=False)

    @property
    def place(self) -> Place | None:
        """Where in the book to put it right."""
        return self.at or (self.where.place if isinstance(self.where, Cited) else None)

    @property
    def texts(self) -> tuple[str, str, str]:
        return str(self.where), self.what, self.remedy

    def __str__(self) -> str:
        return f"{self.where}: {self.what} {self.remedy}".strip()


@dataclass
class Findings:
    """Errors stop the work, warnings ask for a look, and notes only inform. None is kept twice."""

    errors: dict[Problem, None] = field(default_factory=dict)
    warnings: dict[Problem, None] = field(default_factory=dict)
    notes: dict[Problem, None] = field(default_factory=dict)

    def error(self, where: Source, what: str, remedy: str, at: Place | None = None) -> None:
        self.errors[Problem(where, what, remedy, at)] = None

    def warn(self, where: Source, what: str, remedy: str = "", at: Place | None = None) -> None:
        self.warnings[Problem(where, what, remedy, at)] = None

    def note(self, where: Source, what: str) -> None:
        self.notes[Problem(where, what)] = None


class RmrError(Exception):
    """An error that is worded for the user, and needs no traceback."""

    def __reduce__(self) -> tuple[object, ...]:
        """Whatever its constructor takes, it can come back from a second process."""
        return type(self).__new__, (type(self), *self.args), vars(self) | {"args": self.args}


class Refused(RmrError):
    """Work that was not done, with every reason."""

    def __init__(self, outcome: str, problems: Iterable[Problem]) -> None:
        self.problems = list(problems)
        self.headline = f"{outcome}: {count(len(self.problems), 'problem')}."
        super().__init__("\n".join([self.headline, *(f"- {problem}" for problem in self.problems)]))


def count(number: int, noun: str) -> str:
    return f"{number:,} {noun if number == 1 else re.sub(r'(?<=[^aeiou])y$', 'ie', noun) + 's'}"
