"""Finding the headings and rows of a file that is laid out in someone else's way."""

import re
from collections import Counter
from collections.abc import Callable, Sequence
from itertools import pairwise

from rmr_desktop.importing.files.grid import Grid, cell_at, is_blank
from rmr_desktop.importing.values.measures import split_unit
from rmr_desktop.importing.values.spelling import is_number, text_of
from rmr_desktop.importing.values.times import dates_in, is_date, is_serial, label_of
from rmr_desktop.importing.values.words import says

from .cell_units import with_units_lifted
from .shapes import Aside, Heading, Shape, is_summary, line_of, only_qualifies, with_unheaded

SAMPLE_ROWS = 400
HEADING_DEPTH = 3
HOUR_WORDS = r"\bhour\b|^hours$|\bhour(?:end|begin)|\bhr\b|\bh[eb]\b|^time\b|\btime\W*$|interval (?:end|start|begin)"
DAY_WORDS = r"^day(?: of(?: the)? month)?$|^dd$"
Row = Sequence[object]


def find_shape(grid: Grid) -> Shape | None:
    """Data begins where a column's dates do, or else its hours, and the headings are the rows just above."""
    rows = grid.rows[:SAMPLE_ROWS]
    dated = Counter(at for row in rows for at, cell in enumerate(row) if is_date(cell))
    if not dated:
        headed = {at for row in rows[:40] for at, cell in enumerate(row) if says(str(cell), "date|time")}
        dated = Counter(at for row in rows for at in headed if is_serial(cell_at(row, at)))
    by_dates = _by_dates(grid, dated) if dated else None
    if by_dates and dated[by_dates.anchor or 0] > 2:
        return by_dates
    by_hours = _by_hours(grid)  # a date or two may be only those of the titles
    return by_hours if by_hours and (not by_dates or by_hours.first > by_dates.first) else by_dates


def _filled(row: Row) -> int:
    return sum(not is_blank(cell) for cell in row)


def _by_dates(grid: Grid, dated: Counter[int]) -> Shape | None:
    rows, anchor = grid.rows[:SAMPLE_ROWS], min(dated, key=lambda at: (-dated[at], at))

    def is_dated(row: Row) -> bool:
        return is_date(cell := cell_at(row, anchor)) or is_serial(cell)

    filled = [n for n, row in enumerate(rows) if _filled(row)]
    for order, n in enumerate(filled[1:], 1):
        above = filled[order - 1]
        has_figure = any(is_number(each) for at, each in enumerate(rows[n]) if at != anchor)
        is_title = not has_figure and any(_is_heading_row(rows[each], anchor) for each in filled[order + 1 : order + 6])
        is_headed = _filled(rows[above]) >= 2 or (
            only_qualifies(line_of(rows[above])) and _filled(rows[above - 1]) >= 2
        )
        if is_dated(rows[n]) and not is_title and is_headed:
            return _shape(grid, above, n, is_dated, anchor) if _has_figure(rows, n, anchor) else None
    return None


def _by_hours(grid: Grid) -> Shape | None:
    """For a file whose date is in its title, or whose dates head its columns."""
    rows = grid.rows[:60]
    filled = [n for n, row in enumerate(rows) if _filled(row) >= 2]
    for above, first in pairwise(filled):
        across = [at for at, cell in enumerate(rows[above]) if label_of(cell)]
        if len({label_of(rows[above][at]) for at in across}) >= 23 and not is_number(rows[above][0]):
            return _shape(grid, above, first, lambda row: any(map(is_number, row)), None)
        for at, cell in enumerate(rows[above]):
            if says(str(cell), DAY_WORDS) and _is_day(cell_at(rows[first], at)):
                return _shape(grid, above, first, lambda row: _is_day(cell_at(row, at)), None)  # noqa: B023
            if says(str(cell), HOUR_WORDS) and len(str(cell)) < 40 and label_of(cell_at(rows[first], at)):
                return _shape(grid, above, first, lambda row: bool(label_of(cell_at(row, at))), None)  # noqa: B023
    return None


def _is_day(cell: object) -> bool:
    return bool(re.fullmatch(r"[0-3]?\d", text_of(cell)))


def _is_heading_row(row: Row, anchor: int) -> bool:
    """A date above such a row is part of the title, as in "Run on 2025-08-01"."""
    hours = len({label_of(cell) for cell in row} - {None}) >= 23
    words = _filled(row) >= 2 and not any(map(is_number, row))
    cell = cell_at(row, anchor)
    return not is_date(cell) and not is_blank(cell) and (hours or words) and not is_summary(row)


def _has_figure(rows: Sequence[Row], first: int, anchor: int) -> bool:
    """A cover sheet has a date or two, but no figures beside them."""
    others = (cell for row in rows[first:] for at, cell in enumerate(row) if at != anchor)
    return any(is_number(split_unit(str(cell).removesuffix("%"))[0]) for cell in others) or len(rows) - first > 20


def _is_title(row: Row, headings: Row) -> bool:
    alone = _filled(row) < 2 and not is_blank(cell_at(row, 0)) and not is_blank(cell_at(headings, 0))
    labelled = text_of(cell_at(row, 0)).endswith(":") or (_filled(row) == 2 and bool(dates_in(line_of(row))))
    return alone or labelled


def _headings(rows: Sequence[Row]) -> list[Heading]:
    headings, carried = [], [""] * (len(rows) - 1)
    for at in range(max(map(len, rows))):
        own = [text_of(cell_at(row, at)) for row in rows]
        for depth, text in enumerate(own[:-1]):  # a merged cell's words are only in its first column
            if text:
                carried[depth:] = [text, *[""] * (len(carried) - depth - 1)]
        if any(own):
            headings.append(Heading(at, tuple(filter(None, (*carried, own[-1]))), cell_at(rows[-1], at)))
    return headings


def _why_aside(row: Row, above: Sequence[Row], is_data: bool, anchor: int | None) -> Aside | None:
    if is_data:
        beside = row[:4] if anchor is None else [each for each in row[anchor : anchor + 2] if " " not in str(each)]
        if anchor is None and row in above:
            return Aside.HEADING
        return Aside.TOTAL if is_summary(beside) else None
    if row in above:
        return Aside.HEADING
    if is_summary(row):
        return Aside.TOTAL
    is_broken = _filled(row) > 1 and anchor is not None and re.match(r"\d+[/.-]\d", text_of(cell_at(row, anchor)))
    return None if is_broken or any(is_number(cell) or label_of(cell) for cell in row) else Aside.NOTE


def _shape(grid: Grid, last: int, first: int, is_data: Callable[[Row], bool], anchor: int | None) -> Shape:
    rows, top = grid.rows, last
    while top and last - top + 1 < HEADING_DEPTH and _filled(rows[top - 1]) and not _is_title(rows[top - 1], rows[top]):
        top -= 1
    above, width = rows[: last + 1], max(len(row) for row in rows[top : last + 1])
    data, aside, too_long, named = [], {}, [], _headings(rows[top : last + 1])
    headed = [each.position for each in named]
    for number in range(last + 1, len(rows)):
        if not (is_row := is_data(row := rows[number])) and not _filled(row):
            continue
        if not is_row and not any(_filled(row[at : at + 1]) for at in headed):
            aside[number] = Aside.NOTE
        elif why := _why_aside(row, above, is_row, anchor):
            aside[number] = why
        elif grid.separator and not all(map(is_blank, row[width:])):
            too_long.append(number)
        else:
            data.append(number)
    headings = with_unheaded(named, grid, data)
    return with_units_lifted(Shape(grid, headings, top, first, data, aside, too_long, anchor))
