"""A grid's titles, headings and rows. Every row is one of data, or is set aside for a reason."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from enum import StrEnum
from functools import cached_property

from rmr_desktop.importing.files.grid import Grid, cell_at, is_blank
from rmr_desktop.importing.values.measures import stated_in
from rmr_desktop.importing.values.spelling import text_of
from rmr_desktop.importing.values.words import fold, plain, says
from rmr_desktop.importing.values.zones import without_clocks

_SUMMARY = re.compile(
    r"\s*(grand |sub-?|daily |monthly |day |month )?(totals?|sum|average|avg|mean|count|peak|m(ax|in)(imum)?)\b"
    r"|.*\d (sub-?)?(total|average)\s*$",
    re.IGNORECASE,
)


class Aside(StrEnum):
    HEADING = "a repeated heading"
    TOTAL = "a total"
    NOTE = "a note"


def is_summary(cells: Sequence[object]) -> bool:
    return any(isinstance(cell, str) and _SUMMARY.match(cell) for cell in cells[:4])


def line_of(row: Sequence[object]) -> str:
    return " ".join(text_of(cell) for cell in row if not is_blank(cell))


def only_qualifies(text: str) -> bool:
    """Whether it is just a unit, a multiple or a zone, as in a line under the headings."""
    return stated_in(without_clocks(text)).is_all


@dataclass(frozen=True)
class Heading:
    """A column, and the words over it from the top down. It may have none."""

    position: int
    parts: tuple[str, ...]
    cell: object = ""
    unit: str = ""
    """One that is written after each of its figures."""

    @property
    def text(self) -> str:
        return " ".join(self.parts) + self.unit

    @cached_property
    def itself(self) -> str:
        """Its own words and any unit under them. The rows above may be a title, such as "Start date"."""
        named = [n for n, each in enumerate(self.parts) if not only_qualifies(each)]
        return " ".join(self.parts[named[-1] if named else -1 :]) + self.unit

    def is_among(self, names: Sequence[str]) -> bool:
        return any(plain(each) in names for each in (*self.parts, self.text))

    def says(self, pattern: str) -> str:
        return says(self.itself, pattern)


@dataclass(frozen=True)
class Shape:
    grid: Grid
    headings: list[Heading]
    top: int
    """The first row of the headings."""
    first: int
    """The first row under them."""
    rows: Sequence[int]
    aside: dict[int, Aside]
    too_long: Sequence[int] = ()
    """Rows of a text file with more values than there are headings."""
    anchor: int | None = None
    """A column that has a date in every row of data, in a file that is no standard sheet."""
    _distinct: dict[int, dict[object, None]] = field(default_factory=dict)

    @cached_property
    def lines(self) -> dict[int, str]:
        """The titles and notes, by row."""
        numbers = [*range(self.top), *(n for n, why in self.aside.items() if why is Aside.NOTE)]
        return {n: line for n in numbers if (line := line_of(self.grid.rows[n]))}

    @cached_property
    def statements(self) -> list[str]:
        """All the words that may speak of the whole table."""
        return list(dict.fromkeys(filter(None, (self.grid.sheet, *self.lines.values()))))

    def cells(self, position: int, rows: Sequence[int] | None = None) -> list[object]:
        if rows is not None and rows is not self.rows and rows != self.rows:
            return self._cells(position, rows)
        if position not in self._columns:
            self._columns[position] = self._cells(position, self.rows)
        return self._columns[position].copy()

    @cached_property
    def _columns(self) -> dict[int, list[object]]:
        return {}

    def _cells(self, position: int, rows: Sequence[int]) -> list[object]:
        grid = self.grid.rows
        try:
            return [grid[n][position] for n in rows]
        except IndexError:
            return [row[position] if position < len(row := grid[n]) else "" for n in rows]

    def distinct(self, heading: Heading) -> list[object]:
        """The column's different cells, less blanks."""
        if heading.position not in self._distinct:
            self._distinct[heading.position] = dict.fromkeys(self.cells(heading.position))
        return [each for each in self._distinct[heading.position] if not is_blank(each)]

    def top_only(self, rows: int) -> Shape:
        """Enough to show it, and to know it again."""
        kept = [row if n < rows or n in self.lines else () for n, row in enumerate(self.grid.rows)]
        return replace(self, grid=replace(self.grid, rows=kept), rows=(), _distinct={})

    def name_of(self, heading: Heading) -> str:
        """The shortest words that tell it from the others."""
        others = [each for each in self.headings if each != heading]
        if heading.parts and all(fold(each.itself) != fold(heading.itself) for each in others):
            return heading.itself
        if heading.parts and all(fold(each.text) != fold(heading.text) for each in others):
            return heading.text
        return f"column {self.grid.letter(heading.position)}"

    def find(self, name: str) -> Heading | None:
        """By its words, or as "column C". With "Sheet!" before that, it is found on that sheet alone."""
        if self.grid.part and fold(name).startswith(own := f"{fold(self.grid.part)}!"):
            name = fold(name).removeprefix(own)
        elif "!" in name and not any("!" in each.text for each in self.headings):
            return None
        for same in (
            lambda each: fold(name) in (fold(each.itself), fold(each.text)),
            lambda each: fold(name) == f"column {self.grid.letter(each.position).lower()}",
            lambda each: each.is_among([plain(name)]),
        ):
            if len(found := list(filter(same, self.headings))) == 1:
                return found[0]
        return None


def with_unheaded(headings: list[Heading], grid: Grid, rows: Sequence[int]) -> list[Heading]:
    """Also the columns that have cells and no heading."""
    headed, width = {each.position for each in headings}, max((len(grid.rows[n]) for n in rows), default=0)
    bare = (at for at in range(width) if at not in headed)
    found = [Heading(at, ()) for at in bare if not all(is_blank(cell_at(grid.rows[n], at)) for n in rows)]
    return sorted([*headings, *found], key=lambda each: each.position)
