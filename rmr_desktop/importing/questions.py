"""What a file leaves open, and the options that settle it."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from rmr_desktop.contract.problems import Findings, Problem

from .mapping import Mapping, answers
from .values.words import fold

MOST_CHOICES = 30
_OF_ANY_INPUT = "clock", "hours", "dates", "decimal"
"""These can be asked before it is known what the figures are."""


class Answer(NamedTuple):
    """An option with its value, and how the window words it."""

    option: str
    value: str
    words: str


class Question(NamedTuple):
    """With no choices, or `free`, any text may answer it."""

    where: str
    text: str
    option: str
    choices: tuple[str, ...]
    prefix: str = ""
    free: bool = False
    others: tuple[Answer, ...] = ()
    """Ways out by another option."""
    file: Path | None = None

    @property
    def problem(self) -> Problem:
        quoted = [_quoted(self.prefix + each) for each in self.choices[:MOST_CHOICES]]
        if self.option == "accept":
            remedy = f"Settle it with --accept {quoted[0]}, if it is right as it is."
        elif self.free:
            remedy = f"Settle it with --{self.option}, such as {quoted[0] if quoted else 'a name'}."
        else:
            remedy = f"Settle it with --{self.option}, one of: {', '.join(quoted)}."
        others = (f" Or use --{each.option} {_quoted(each.value)}: {each.words}." for each in self.others)
        return Problem(self.where, self.text, remedy + "".join(others))


def _quoted(text: str) -> str:
    """As it must be typed in a shell."""
    if "$" in text:
        return f"'{text}'"
    return f'"{text}"' if any(each in text for each in " ()%&<>|*#;'") else text


class Stuck(Exception):
    """A grid cannot be read any further. The reason has been recorded."""


@dataclass
class Enquiry:
    """The proposing of one grid's reading: its options, and what came up."""

    where: str
    mapping: Mapping
    typed: Mapping
    """The options that were given for this file, without those of a saved mapping."""
    sheets: int = 1
    """How many grids of its file are laid out in someone else's way."""
    findings: Findings = field(default_factory=Findings)
    questions: dict[tuple[str, ...], Question] = field(default_factory=dict)
    saved: str = ""
    """The name of the saved mapping that was found for it."""
    remarks: list[str] = field(default_factory=list)
    """What was settled, in words."""

    def ask(
        self,
        option: str,
        text: str,
        choices: Iterable[str],
        prefix: str = "",
        free: bool = False,
        others: Sequence[Answer] = (),
    ) -> str:
        """Record a question. The first choice comes back only so that further questions can be found."""
        question = Question(self.where, text, option, tuple(choices), prefix, free, tuple(others))
        if option in _OF_ANY_INPUT or not self.has_asked("into"):
            self.questions.setdefault((option, prefix, text if option == "accept" else ""), question)
        return next(iter(question.choices), "")

    def has_asked(self, option: str) -> bool:
        return any(each.option == option for each in self.questions.values())

    def settle(self, option: str, text: str, choices: Iterable[str]) -> str:
        """The option's value, asked for if there is none."""
        return str(self.mapping.of(option)) or self.ask(option, text, choices)

    def said_of(self, word: str, choices: Sequence[str]) -> str:
        """What --means says of a word, if that is one of the choices."""
        allowed = {fold(each): each for each in choices}
        given = (fold(meaning) for theirs, meaning in answers(self.mapping.means) if fold(theirs) == fold(word))
        return next((allowed[each] for each in given if each in allowed), "")

    def meaning(self, word: str, text: str, choices: Sequence[str]) -> str:
        return self.said_of(word, choices) or self.ask("means", text, choices, f"{word}=")

    def confirm(self, topic: str, text: str, *others: Answer) -> None:
        """Ask, unless --accept names the topic."""
        if fold(topic) not in map(fold, self.mapping.accept):
            self.ask("accept", text, [topic], others=others)

    def warn(self, what: str, remedy: str = "") -> None:
        self.findings.warn(self.where, what, remedy)

    def stuck(self, what: str, remedy: str) -> Stuck:
        self.findings.error(self.where, what, remedy)
        return Stuck()
