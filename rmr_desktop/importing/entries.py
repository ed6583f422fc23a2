"""Reading a table's rows, with every cell checked."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import repeat
from typing import Any

from ..contract.columns import Column, Kind, Need, Record
from ..contract.problems import Findings
from ..formula import Origin
from .cells import ERASE, BadCell, month_comes_first, read_cell, shown
from .headings import Table

NONE = object()
"""A blank that says there was none: it is in such a column, and other rows of the file fill that column."""

MOST_LISTED = 25
_TIMES = (Kind.DATE, Kind.MONTH, Kind.MOMENT)


@dataclass(slots=True)
class Entry:
    """A row as a file gives it: None where it gives no value, and a BadCell where it gives a bad one."""

    sheet: type[Record]
    values: list[Any]
    origin: Origin
    headings: frozenset[int]
    """The indexes of the columns that its file has."""


def read_entries(table: Table, findings: Findings) -> Iterator[Entry]:
    """The rows whose key can be read."""
    grid, sheet = table.grid, table.sheet
    numbers, rows = _data_rows(table, findings)
    cells = {column: [row[at] if at < len(row) else "" for row in rows] for column, at in table.positions.items()}
    month_first = month_comes_first({cell for column in cells if column.kind in _TIMES for cell in cells[column]})
    origins = [grid.origin(number) for number in numbers]
    columns = [
        _read_column(column, cells[column], origins, month_first, findings) if column in cells else repeat(None)
        for column in sheet.columns
    ]
    headings, keys = frozenset(column.index for column in cells), len(sheet.keys)
    for origin, *values in zip(origins, *columns, strict=False):
        if not any(isinstance(value, BadCell) for value in values[:keys]):
            yield Entry(sheet, values, origin, headings)


def _data_rows(table: Table, findings: Findings) -> tuple[list[int], list[Sequence[object]]]:
    grid = table.grid
    headings = grid.rows[table.heading_row]
    width = max(position for position, cell in enumerate(headings) if cell != "") + 1
    numbers, rows = [], []
    for number, row in enumerate(grid.rows[table.heading_row + 1 :], table.heading_row + 1):
        if row == headings or not any(cell != "" and str(cell).strip() for cell in row):
            continue
        if not grid.sheet and any(row[width:]):
            what = "The row has more values than there are headings."
            findings.error(
                grid.origin(number), what, "Look for a stray comma, and put quotes around text that has one."
            )
        else:
            numbers.append(number)
            rows.append(row)
    return numbers, rows


def _read_column(
    column: Column[Any], cells: list[object], origins: list[Origin], month_first: bool | None, findings: Findings
) -> list[object]:
    @lru_cache(maxsize=None, typed=True)  # typed, or TRUE would pass for 1
    def read(cell: object) -> object:
        try:
            value = read_cell(column, cell, month_first)
        except BadCell as bad:
            return bad
        return BadCell("Fill it in, or delete the row.") if value is None and column.need is Need.KEY else value

    values = list(map(read, cells))
    bad = [row for row, value in enumerate(values) if isinstance(value, BadCell)]
    for row in bad[:MOST_LISTED]:
        what = f"{column.heading} is {shown(cells[row]) if str(cells[row]).strip() else 'blank'}."
        findings.error(origins[row], what, str(values[row]))
    if rest := bad[MOST_LISTED:]:
        what = f"{column.heading} cannot be read in {len(rest):,} more rows, from here to row {origins[rest[-1]].row}."
        findings.error(origins[rest[0]], what, "Correct the whole column.")
    if column.need is Need.IF_ANY and any(value is not None and value is not ERASE for value in values):
        return [NONE if value is None else value for value in values]
    return values
