"""Recognizing which input sheet a grid is, and which of its columns is which."""

import difflib
import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from ..contract.columns import Column, Record
from ..contract.problems import Findings
from ..contract.sheets import SHEETS
from .grids import Grid

GUIDE_SHEET = "Guide"
HEADING_ROWS = 20


@dataclass(frozen=True)
class Table:
    """A grid that is known to be one of the input sheets."""

    grid: Grid
    sheet: type[Record]
    heading_row: int
    positions: dict[Column[Any], int]


def plain(text: object) -> str:
    """Text with no regard to case, spacing or punctuation."""
    return re.sub(r"[\W_]+", "", str(text).casefold())


def recognize(grid: Grid, findings: Findings) -> Table | None:
    """A sheet is known by its name or, failing that, by its headings."""
    if grid.sheet == GUIDE_SHEET or not any(cell != "" for row in grid.rows for cell in row):
        return None
    named = [sheet for sheet in SHEETS if plain(sheet.sheet) == plain(grid.sheet)]
    for index, row in enumerate(grid.rows[:HEADING_ROWS]):
        found = [Table(grid, sheet, index, _positions(sheet, row)) for sheet in named or SHEETS]
        keyed = [table for table in found if set(table.sheet.keys) <= set(table.positions)]
        if fits := [table for table in keyed if named or len(table.positions) > len(table.sheet.keys)]:
            return _best(fits, findings)
    _report_unknown(grid, named, findings)
    return None


def _positions(sheet: type[Record], row: Sequence[object]) -> dict[Column[Any], int]:
    cells = [plain(cell) for cell in row]
    return {column: cells.index(plain(column.heading)) for column in sheet.columns if plain(column.heading) in cells}


def _best(fits: list[Table], findings: Findings) -> Table | None:
    most = max(len(table.positions) for table in fits)
    best, *tied = [table for table in fits if len(table.positions) == most]
    if tied:
        what = f"These headings could be sheet {' or '.join(table.sheet.sheet for table in [best, *tied])}."
        findings.error(best.grid.origin(best.heading_row), what, "Add the sheet's other headings.")
        return None
    _check_other_headings(best, findings)
    return best


def _check_other_headings(table: Table, findings: Findings) -> None:
    """A misspelled optional heading would otherwise read as a column of blanks."""
    where = table.grid.origin(table.heading_row)
    absent = {plain(column.heading): column.heading for column in table.sheet.columns if column not in table.positions}
    present = {plain(column.heading) for column in table.positions}
    for position, cell in enumerate(table.grid.rows[table.heading_row]):
        if position in table.positions.values() or not plain(cell):
            continue
        near = difflib.get_close_matches(plain(cell), absent, n=1, cutoff=0.75)
        if plain(cell) in present:
            findings.error(where, f"The heading “{cell}” appears twice.", "Remove or rename one of the two.")
        elif near:
            what = f"The heading “{cell}” is not known, but is close to “{absent[near[0]]}”."
            findings.error(where, what, "Correct it, or give the column a quite different heading to leave it out.")
        else:
            findings.warn(where, f"Column “{cell}” is not part of sheet {table.sheet.sheet}, and was left out.")


def _report_unknown(grid: Grid, named: list[type[Record]], findings: Findings) -> None:
    where = grid.origin(0)
    near = difflib.get_close_matches(grid.sheet, [sheet.sheet for sheet in SHEETS], n=1, cutoff=0.8)
    if named:
        what = f"No row has all the headings {', '.join(column.heading for column in named[0].keys)}."
        findings.error(where, what, "Put the template's headings in the first row.")
    elif near or not grid.sheet:
        findings.error(where, "The headings are not those of any input sheet.", "Copy them from a template.")
    else:
        findings.warn(where.table, "This is not one of the input sheets, and was left out.")
