"""A table of finished text, which the PDF prints and the window shows."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from enum import Enum, auto
from typing import NamedTuple

from ..contract.scope import MonthScope
from ..formula import Named, Result
from ..formula.explain import Step
from ..formula.render import fixed


class Cell(NamedTuple):
    """Text, the figure that it shows if any, and small print to go under it."""

    text: str
    step: Step | None = None
    detail: str = ""


class Style(Enum):
    PLAIN = auto()
    HEADING = auto()
    SUBTOTAL = auto()
    TOTAL = auto()


class Row(NamedTuple):
    cells: Sequence[Cell]
    style: Style = Style.PLAIN


@dataclass(frozen=True)
class Table:
    title: str
    headings: Sequence[str]
    align: str
    """A letter a column: r for figures, l for short text, w for the text that takes the spare width."""
    rows: Sequence[Row]
    notes: Sequence[str] = field(default=())


def money(amount: Decimal) -> str:
    return fixed(amount, 2)


def amount_cell(term: Named | None) -> Cell:
    return Cell("0.00") if term is None else Cell(money(term.value), Step(term))


def text_row(*texts: str, style: Style = Style.PLAIN) -> Row:
    return Row([Cell(text) for text in texts], style)


def heading_row(text: str, width: int) -> Row:
    return text_row(text, *[""] * (width - 1), style=Style.HEADING)


def number_of(term: Named) -> str:
    return term.equation.number if isinstance(term, Result) else "Input"


def name_of(term: Named) -> str:
    """A term's name under its Facility or unit."""
    scope = term.scope
    if isinstance(scope, MonthScope) and scope.one_of_several:
        return f"{term.name} ({scope.title.removeprefix(f'{scope.home.title}, ')})"
    return term.name
