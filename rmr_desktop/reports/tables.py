"""A table of finished text, which the PDF prints and the window shows."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from enum import IntEnum, auto
from typing import Any, NamedTuple

from rmr_desktop.contract.scopes.month import MonthScope
from rmr_desktop.formula import Named, Result, Term
from rmr_desktop.formula.explain import Step
from rmr_desktop.formula.render import fixed
from rmr_desktop.formula.terms import Constant


class Cell(NamedTuple):
    """Text, the named figure that it shows if any, and small print to go under it."""

    text: str
    step: Step | None = None
    detail: str = ""
    worked: str = ""
    """More small print: the formula with its values filled in."""
    derived: Term | None = None
    """How a figure with no name of its own is found."""

    @property
    def term(self) -> Term | None:
        return self.step.term if self.step else self.derived

    @property
    def small_print(self) -> str:
        return "\n".join(filter(None, (self.detail, self.worked)))


class Style(IntEnum):
    PLAIN = auto()
    HEADING = auto()
    SUBTOTAL = auto()
    TOTAL = auto()


class Row(NamedTuple):
    cells: Sequence[Cell]
    style: Style = Style.PLAIN


class Column(NamedTuple):
    texts: Sequence[str]
    term: Named | None = None


class ByColumn(Sequence[Row]):
    """Plain rows that are made as they are asked for. To go through them all, the columns are quicker."""

    def __init__(self, columns: Sequence[Column]) -> None:
        self.columns = columns
        self._made: dict[int, Row] = {}

    def __len__(self) -> int:
        return len(self.columns[0].texts)

    def __getitem__(self, n: Any) -> Any:
        if isinstance(n, slice):
            return [self[each] for each in range(len(self))[n]]
        if (n := range(len(self))[n]) not in self._made:
            self._made[n] = Row(
                [Cell(texts[n], None if term is None else Step(term, n)) for texts, term in self.columns]
            )
        return self._made[n]


@dataclass(frozen=True)
class Table:
    title: str
    headings: Sequence[str]
    align: str
    """A letter a column: r for figures, l for short text, w for the text that takes the spare width."""
    rows: Sequence[Row]
    notes: Sequence[str] = field(default=())
    is_workings: bool = False
    longest: Sequence[str] = ()
    """Each column's longest text. A table that gives these has only plain rows, which need not all be looked at."""


def money(amount: Decimal) -> str:
    return fixed(amount, 2)


def amount_cell(term: Term | None, places: int = 2) -> Cell:
    term = Constant(0) if term is None else term
    text = fixed(term.value, places)
    return Cell(text, Step(term)) if isinstance(term, Named) else Cell(text, derived=term)


def text_row(*texts: str, style: Style = Style.PLAIN) -> Row:
    return Row([Cell(text) for text in texts], style)


def heading_row(text: str, width: int) -> Row:
    return text_row(text, *[""] * (width - 1), style=Style.HEADING)


def number_of(term: Named) -> str:
    if not isinstance(term, Result):
        return "Input"
    if term.is_substitute or term.reading:
        return f"{term.equation.number} ({'substitute' if term.is_substitute else 'other reading'})"
    return term.equation.number


def name_of(term: Named) -> str:
    """A term's name under its Facility or unit."""
    scope = term.scope
    if isinstance(scope, MonthScope) and scope.one_of_several:
        return f"{term.name} ({scope.title.removeprefix(f'{scope.home.title}, ')})"
    return term.name
