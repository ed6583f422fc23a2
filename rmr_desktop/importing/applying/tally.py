"""What became of each column's figures, as the code that used or dropped them recorded it."""

from collections import Counter
from dataclasses import dataclass, field
from decimal import Decimal
from fractions import Fraction
from typing import Any

from rmr_desktop.contract.inputs.columns import Column

from .entries import Entry


@dataclass
class Tally:
    heading: str
    target: Column[Any]
    positions: list[int]
    read: Counter[tuple[Decimal, Fraction]] = field(default_factory=Counter)
    """How many cells had each figure, with what one of it is worth in the book."""
    aside: Counter[str] = field(default_factory=Counter)
    entries: list[Entry] = field(default_factory=list)
    is_series: bool = False


@dataclass
class Part:
    """One meter's values of one input."""

    meter: str
    name: str
    target: Column[Any]
    entries: list[Entry]


@dataclass
class Applied:
    """All that came of one grid."""

    entries: list[Entry] = field(default_factory=list)
    parts: list[Part] = field(default_factory=list)
    """Entries that may have to be added to those of other meters."""
    tallies: list[Tally] = field(default_factory=list)
