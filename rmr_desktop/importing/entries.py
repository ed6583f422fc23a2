"""Reading a standard sheet's rows, with every cell checked."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import repeat
from typing import Any

from rmr_desktop.contract.inputs import columns
from rmr_desktop.contract.inputs.columns import Column, Kind, Need, Record
from rmr_desktop.contract.inputs.sheets.monthly import FuelPrice
from rmr_desktop.contract.problems import count
from rmr_desktop.formula import Origin

from .cells import ERASE, BadCell, is_marker, read_cell, shown
from .grids import Grid, cell_at, is_blank
from .headings import ESTIMATED, Table, plain
from .mapping import Reading
from .spelling import Spelling, TwoWays, is_number

NONE = object()
"""A blank that says there was none: it is in such a column, and other rows of the file fill that column."""

MOST_LISTED = 25
TIMES = (Kind.DATE, Kind.MONTH, Kind.MOMENT)
_ESTIMATED = columns.optional(columns.flag(ESTIMATED, ""))
_SUMMARY = re.compile(
    r"\s*(grand |sub-?|daily |monthly )?(totals?|sum|average|avg|mean|m(ax|in)(imum)?)\b", re.IGNORECASE
)


@dataclass(slots=True)
class Entry:
    """A row as a file gives it: None where it gives no value, and a BadCell where it gives a bad one."""

    sheet: type[Record]
    values: list[Any]
    origin: Origin
    headings: frozenset[int]
    """The indexes of the columns that its file has."""


def is_summary(row: Sequence[object]) -> bool:
    return any(isinstance(cell, str) and _SUMMARY.match(cell) for cell in row[:4])


def read_column(
    heading: str, cells: Sequence[object], origins: Sequence[Origin], read: Callable[[object], object], reading: Reading
) -> list[Any]:
    """Each cell's value, or a BadCell, which is reported."""

    @lru_cache(maxsize=None, typed=True)  # typed, or TRUE would pass for 1
    def attempt(cell: object) -> object:
        try:
            return read(cell)
        except TwoWays as open_point:
            reading.ask(open_point.option, open_point.question, open_point.choices)
            return BadCell("")
        except BadCell as bad:
            return bad

    values = list(map(attempt, cells))
    bad = (
        [row for row, value in enumerate(values) if isinstance(value, BadCell)]
        if BadCell in set(map(type, values))
        else []
    )
    for row in bad[:MOST_LISTED]:
        reading.findings.error(origins[row], f"{heading} is {shown(cells[row])}.", str(values[row]))
    if rest := bad[MOST_LISTED:]:
        what = f"{heading} cannot be read in {len(rest):,} more rows, from here to row {origins[rest[-1]].row}."
        reading.findings.error(origins[rest[0]], what, "Correct the whole column.")
    return values


def origins_of(grid: Grid, numbers: Sequence[int], headings: Sequence[object], reading: Reading) -> list[Origin]:
    """Each row's origin, marked if a column headed Estimated says so."""
    origins, at = (
        [grid.origin(n) for n in numbers],
        next((n for n, h in enumerate(headings) if plain(h) == plain(ESTIMATED)), None),
    )
    if at is None:
        return origins
    cells = [cell_at(grid.rows[n], at) for n in numbers]
    marks = read_column(ESTIMATED, cells, origins, lambda cell: read_cell(_ESTIMATED, cell, None), reading)
    return [
        origin._replace(estimated=True) if mark is True else origin for origin, mark in zip(origins, marks, strict=True)
    ]


def warn_of_markers(heading: str, cells: Sequence[object], origins: Sequence[Origin], reading: Reading) -> None:
    if any(map(is_marker, set(cells))):
        marked = [row for row, cell in enumerate(cells) if is_marker(cell)]
        what = f"{heading} is {shown(cells[marked[0]])}, or the like, in {count(len(marked), 'row')}."
        reading.findings.warn(origins[marked[0]], what, "That is taken as no figure, not as zero.")


def spelling_of(tables: Sequence[Table], reading: Reading) -> Spelling:
    """One file spells alike on all its sheets."""

    def cells(kinds: tuple[Kind, ...]) -> set[object]:
        places = [(table, at) for table in tables for column, at in table.positions.items() if column.kind in kinds]
        found = ({row[at] for row in table.grid.rows if at < len(row)} for table, at in places)
        return {cell for each in found for cell in each if type(cell) is str}

    return Spelling.of(cells((Kind.NUMBER,)), cells(TIMES), reading.mapping, tables[0].grid.separator)


def read_entries(table: Table, spelling: Spelling, reading: Reading) -> Iterator[Entry]:
    """The rows whose key can be read."""
    sheet, numbers = table.sheet, _data_rows(table, reading)
    rows, origins = [table.grid.rows[n] for n in numbers], origins_of(table.grid, numbers, table.headings, reading)

    def cells(column: Column[Any]) -> list[object]:
        at = table.positions[column]
        return [row[at] if at < len(row) else "" for row in rows]

    read = [
        _read(each, cells(each), origins, spelling, reading) if each in table.positions else repeat(None)
        for each in sheet.columns
    ]
    headings, keys = frozenset(column.index for column in table.positions), len(sheet.keys)
    prices = cells(FuelPrice.price) if FuelPrice.price in table.positions else None
    for n, (origin, *values) in enumerate(zip(origins, *read, strict=False)):
        if BadCell not in map(type, values[:keys]) and not (prices and is_marker(prices[n])):
            yield Entry(sheet, values, origin, headings)


def _data_rows(table: Table, reading: Reading) -> list[int]:
    grid, headings = table.grid, table.headings
    width = max(position for position, cell in enumerate(headings) if cell != "") + 1
    keys = [table.positions[key] for key in table.sheet.keys]
    dated = [table.positions[key] for key in table.sheet.keys if key.kind not in (Kind.TEXT, Kind.CHOICE)]
    titles = [*grid.rows[: table.heading_row], headings]
    numbers: list[int] = []
    for number, row in enumerate(grid.rows[table.heading_row + 1 :], table.heading_row + 1):
        odd = len(row) <= max(keys) or any(_is_wordy(row[at]) for at in dated) or not dated
        if odd and (row in titles or all(map(is_blank, row))):
            continue
        apart = len(keys) == 1 and bool(numbers) and numbers[-1] < number - 1
        if odd and _is_furniture(row, keys, dated, number == table.heading_row + 1, apart):
            reading.findings.warn(
                grid.origin(number), "This row is a total, a note or a line of units, and was left out."
            )
        elif not grid.sheet and not all(map(is_blank, row[width:])):
            remedy = "Look for a stray separator, and put quotes around text that has one."
            reading.findings.error(grid.origin(number), "The row has more values than there are headings.", remedy)
        else:
            numbers.append(number)
    return numbers


def _is_wordy(cell: object) -> bool:
    """A quick way to spare most rows the slower tests: their date or hour begins with a digit."""
    return isinstance(cell, str) and not cell[:1].isdigit()


def _is_furniture(row: Sequence[object], keys: list[int], dated: list[int], first: bool, apart: bool) -> bool:
    """On a sheet with one key, a note can be told from a name only by standing `apart`, after a gap."""
    filled = [cell for cell in row if not is_blank(cell)]
    incomplete = apart or any(is_blank(cell_at(row, at)) or is_summary([cell_at(row, at)]) for at in keys[1:])
    wordy = all(isinstance(cell, str) and not is_number(cell) for cell in filled)
    units = first and bool(dated) and wordy and not any(re.search(r"\d", str(cell)) for cell in filled)
    return units or (incomplete and (is_summary(row) or (wordy and len(filled) == 1)))


def _read(
    column: Column[Any], cells: list[object], origins: list[Origin], spelling: Spelling, reading: Reading
) -> list[Any]:
    # Where a blank means none, "N/A" could be either that or a gap, so it is refused.
    skips_markers = column.kind is Kind.NUMBER and (
        column.need in (Need.TO_INVOICE, Need.OPTIONAL) or column is FuelPrice.price
    )

    def read(cell: object) -> object:
        value = None if skips_markers and is_marker(cell) else read_cell(column, cell, spelling)
        if value is None and column.need is Need.KEY:
            raise BadCell("Fill it in, or delete the row.")
        return value

    values = read_column(column.heading, cells, origins, read, reading)
    if skips_markers:
        warn_of_markers(column.heading, cells, origins, reading)
    if column.need is Need.IF_ANY and any(value is not None and value is not ERASE for value in values):
        return [NONE if value is None else value for value in values]
    return values
