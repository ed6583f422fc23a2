"""Finding the rows and headings of a file that is laid out in someone else's way."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from functools import cached_property, lru_cache
from typing import NamedTuple

from .cells import is_marker
from .entries import is_summary
from .grids import Grid, cell_at, is_blank
from .guards import Unreadable
from .headings import plain
from .mapping import Reading, Stuck, pairs
from .spelling import Spelling, TwoWays, is_number, text_of, time_of_day

SAMPLE_ROWS = 400
HEADING_DEPTH = 3
RANGE = re.compile(r"\s+(?:-|–|to|through|thru)\s+", re.IGNORECASE)
_HOUR = re.compile(
    r"(?:h[a-z]*(?: ?(?:ending|beginning))?)?[ _]?(\d\d?)(?:00)? ?(\*|x|r|b|d|dst|\(2\))?", re.IGNORECASE
)


class Label(NamedTuple):
    """An hour's number or a time of day, in minutes. A marked one is the repeated hour."""

    minutes: int
    numbered: bool
    marked: bool = False


@lru_cache(maxsize=4096, typed=True)
def label_of(cell: object) -> Label | None:
    if (elapsed := time_of_day(cell)) is not None:
        minutes, seconds = divmod(int(elapsed.total_seconds()), 60)
        return None if seconds else Label(minutes, numbered=False)
    text = re.sub(r"[.,]0+$", "", text_of(cell))
    match = _HOUR.fullmatch(text[:-2] if re.fullmatch(r"\d\d?00", text) else text)
    return Label(60 * int(match[1]), True, bool(match[2])) if match and int(match[1]) <= 25 else None


@lru_cache(maxsize=4096, typed=True)
def _is_date(cell: object) -> bool:
    if isinstance(cell, date):
        return cell.year >= 1905
    if is_number(cell):
        return bool(re.fullmatch(r"(19|20)\d\d[01]\d[0-3]\d", text_of(cell)))
    try:
        return isinstance(cell, str) and bool(Spelling().month(RANGE.split(cell)[0]))
    except TwoWays:
        return True
    except (ValueError, OverflowError):
        return False


def _is_serial(cell: object) -> bool:
    return bool(re.fullmatch(r"[3-7]\d{4}(\.\d+)?", text_of(cell)))


@dataclass(frozen=True)
class Heading:
    """A column, and the words over it from the top down."""

    position: int
    parts: tuple[str, ...]
    cell: object

    @property
    def text(self) -> str:
        return " ".join(self.parts)

    def is_among(self, names: Sequence[str]) -> bool:
        return any(plain(each) in names for each in (*self.parts, self.text))

    def says(self, pattern: str, itself: bool = False) -> bool:
        """With `itself`, not counting the rows above, which may be a title such as "Start date"."""
        return bool(re.search(pattern, (self.parts[-1] if itself else self.text).replace("_", " "), re.IGNORECASE))


@dataclass(frozen=True)
class Shape:
    grid: Grid
    headings: list[Heading]
    titles: str
    """All the words above the headings, and the sheet's name."""
    first: int
    anchor: int
    """A column that has a date in every row of data."""

    @cached_property
    def _sample(self) -> list[Sequence[object]]:
        return [row for row in self.grid.rows[self.first : self.first + SAMPLE_ROWS] if self._is_dated(row)]

    def _is_dated(self, row: Sequence[object]) -> bool:
        return _is_date(cell := cell_at(row, self.anchor)) or _is_serial(cell)

    def holds_dates(self, heading: Heading) -> bool:
        cells = [cell for row in self._sample if not is_blank(cell := cell_at(row, heading.position))]
        return heading.position == self.anchor or (bool(cells) and all(map(_is_date, cells)))

    def holds_labels(self, heading: Heading) -> bool:
        """A daily file's count of hours, which is always about 24, is no column of hours."""
        labels = [label for row in self._sample if (label := label_of(cell_at(row, heading.position)))]
        counts = len(labels) > 7 and all(label.numbered and label.minutes >= 23 * 60 for label in labels)
        return 2 * len(labels) > len(self._sample) and not counts

    def holds_numbers(self, heading: Heading) -> bool:
        """A column of nothing but blanks may be a unit that never ran."""
        cells = [cell for row in self._sample if not is_blank(cell := cell_at(row, heading.position))]
        return 2 * sum(is_number(cell) or is_marker(cell) or isinstance(cell, Unreadable) for cell in cells) >= len(
            cells
        )

    @cached_property
    def hour_columns(self) -> list[Heading]:
        """In a file with a row for each day."""
        found = [each for each in self.headings if label_of(each.cell)]
        return found if len(found) >= 23 else []

    @property
    def signature(self) -> str:
        """What stays the same in next month's file. A note beside the headings does not."""
        lasting = [each for each in self.headings if each not in self.hour_columns and each.parts[-1].count(" ") < 6]
        return "|".join(plain(each.parts[-1]) for each in lasting)

    def name_of(self, heading: Heading) -> str:
        """The shortest words that tell it from the others."""
        alone = sum(each.parts[-1] == heading.parts[-1] for each in self.headings) == 1
        return heading.parts[-1] if alone else heading.text

    def find(self, name: str, option: str, reading: Reading) -> Heading:
        for same in (lambda each: name in (self.name_of(each), each.text), lambda each: each.is_among([plain(name)])):
            if len(found := list(filter(same, self.headings))) == 1:
                return found[0]
        listed = ", ".join(map(self.name_of, self.headings[:40]))
        raise reading.stuck(
            f"No one column is headed “{name}”, which --{option} names.", f"The headings are: {listed}."
        )

    def data_rows(self, reading: Reading) -> list[int]:
        """Less blank rows, repeated headings, totals, notes, and those that --where leaves out."""
        wanted = [
            (self.find(name, "where", reading).position, value.casefold())
            for name, value in pairs(reading.mapping.where).items()
        ]
        rows, width, numbers = self.grid.rows, self.headings[-1].position + 1, []
        for number, row in enumerate(rows[self.first :], self.first):
            if not self._is_dated(row) and (
                row in rows[: self.first] or is_summary(row) or not any(map(is_number, row))
            ):
                continue
            if not self.grid.sheet and not all(map(is_blank, row[max(width, len(rows[self.first - 1])) :])):
                reading.findings.error(
                    self.grid.origin(number), "The row has too many values.", "Look for a stray separator."
                )
            elif all(text_of(cell_at(row, at)).casefold() == value for at, value in wanted) and not _is_subtotal(
                row, self
            ):
                numbers.append(number)
        if not numbers:
            raise reading.stuck("No row has all that --where asks for.", "Check the values against the file.")
        return numbers


def _is_subtotal(row: Sequence[object], shape: Shape) -> bool:
    """A dated row whose hour says Total."""
    return is_summary(
        [cell for cell in row[shape.anchor : shape.anchor + 2] if isinstance(cell, str) and " " not in cell]
    )


def find_shape(grid: Grid) -> Shape | None:
    """Data begins where a column's dates do, and the headings are the rows just above."""
    rows = grid.rows[:SAMPLE_ROWS]
    dated = Counter(at for row in rows for at, cell in enumerate(row) if _is_date(cell))
    if not dated:
        headed = {
            at for row in rows[:40] for at, cell in enumerate(row) if re.search("date|time", str(cell), re.IGNORECASE)
        }
        dated = Counter(at for row in rows for at in headed if _is_serial(cell_at(row, at)))
    if not dated:
        return None
    anchor = min(dated, key=lambda at: (-dated[at], at))
    filled = [n for n, row in enumerate(rows) if not all(map(is_blank, row))]
    for order, n in enumerate(filled[1:], 1):
        cell, above = cell_at(rows[n], anchor), filled[order - 1]
        has_figure = any(is_number(each) for at, each in enumerate(rows[n]) if at != anchor)
        is_title = not has_figure and any(_is_heading_row(rows[each], anchor) for each in filled[order + 1 : order + 6])
        if (_is_date(cell) or _is_serial(cell)) and not is_title and _filled(rows[above]) >= 2:
            return _with_headings(grid, above, n, anchor) if _has_figure(rows, n, anchor) else None
    return None


def _is_heading_row(row: Sequence[object], anchor: int) -> bool:
    """A date above such a row is part of the title, as in "Run on 2025-08-01"."""
    hours = len({label_of(cell) for cell in row} - {None}) >= 23
    words = _filled(row) >= 2 and not any(map(is_number, row))
    return (
        not _is_date(cell_at(row, anchor))
        and not is_blank(cell_at(row, anchor))
        and (hours or words)
        and not is_summary(row)
    )


def _filled(row: Sequence[object]) -> int:
    return sum(not is_blank(cell) for cell in row)


def _has_figure(rows: Sequence[Sequence[object]], first: int, anchor: int) -> bool:
    """A cover sheet has a date or two, but no figures beside them."""
    return (
        any(is_number(cell) for row in rows[first:] for at, cell in enumerate(row) if at != anchor)
        or len(rows) - first > 20
    )


def _with_headings(grid: Grid, last: int, first: int, anchor: int) -> Shape:
    rows, top = grid.rows, last
    while top > 0 and last - top + 1 < HEADING_DEPTH and _filled(above := rows[top - 1]):
        if _filled(above) < 2 and not is_blank(cell_at(above, 0)) and not is_blank(cell_at(rows[last], 0)):
            break  # a title
        top -= 1
    headings, carried = [], [""] * (last - top)
    for at in range(max(len(row) for row in rows[top : last + 1])):
        own = [text_of(cell_at(row, at)) for row in rows[top : last + 1]]
        for depth, text in enumerate(own[:-1]):  # a merged cell's words are only in its first column
            if text:
                carried[depth:] = [text, *[""] * (len(carried) - depth - 1)]
        if any(own):
            headings.append(Heading(at, tuple(filter(None, (*carried, own[-1]))), cell_at(rows[last], at)))
    titles = " ".join([grid.sheet, *(text_of(cell) for row in rows[:top] for cell in row)])
    return Shape(grid, headings, titles, first, anchor)


def one_of(shape: Shape, found: Sequence[Heading], option: str, question: str, reading: Reading) -> Heading | None:
    """The column that an option names, or the only one that fits."""
    if chosen := getattr(reading.mapping, option.replace("-", "_")):
        return shape.find(chosen, option, reading)
    if len(found) > 1:
        reading.ask(option, question, map(shape.name_of, found))
        raise Stuck
    return found[0] if found else None
