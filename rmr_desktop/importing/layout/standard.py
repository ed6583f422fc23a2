"""Recognizing a grid as one of the standard sheets: which of its columns is which, and which rows are data."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache, cached_property
from typing import Any

from rmr_desktop.contract.inputs.columns import Column, Kind, Need, Record
from rmr_desktop.contract.inputs.dated import CHANGES
from rmr_desktop.contract.inputs.sheets import SHEETS
from rmr_desktop.contract.inputs.sheets.monthly import Hourly
from rmr_desktop.contract.inputs.sheets.notices import AvailabilityNotice, DispatchNotice
from rmr_desktop.importing.files.grid import Grid, cell_at, is_blank
from rmr_desktop.importing.values.cells import TIMES
from rmr_desktop.importing.values.inputs import SYNONYMS, own_measure, spellings, takes
from rmr_desktop.importing.values.measures import stated_in
from rmr_desktop.importing.values.spelling import is_number, text_of
from rmr_desktop.importing.values.words import plain
from rmr_desktop.importing.values.zones import clocks_in, without_clocks

from .cell_units import with_units_lifted
from .shapes import Aside, Heading, Shape, is_summary, only_qualifies, with_unheaded

GUIDE_SHEET = "Guide"
ESTIMATED = "Estimated"
HEADING_ROWS = 40


@dataclass(frozen=True)
class Table:
    """A grid that is known to be one of the input sheets."""

    grid: Grid
    sheet: type[Record]
    heading_row: int
    positions: dict[Column[Any], int]

    @property
    def headings(self) -> Sequence[object]:
        return self.grid.rows[self.heading_row]

    @property
    def has_values(self) -> bool:
        return len(self.positions) > len(self.sheet.keys)

    @property
    def is_exact(self) -> bool:
        """Whether its keys are under their own headings, and not synonyms."""
        return all(plain(self.headings[self.positions[key]]) == plain(key.heading) for key in self.sheet.keys)

    @cached_property
    def shape(self) -> Shape:
        return _shape(self)


def sheet_named(grid: Grid) -> list[type[Record]]:
    return [sheet for sheet in SHEETS if plain(sheet.sheet) == plain(grid.sheet)]


def recognize(grid: Grid) -> list[Table]:
    """The sheets that fit best: by the grid's name or, failing that, by its headings."""
    named = sheet_named(grid)
    for index, row in enumerate(grid.rows[:HEADING_ROWS]):
        texts = list(map(text_of, row))
        found = [Table(grid, sheet, index, _positions(sheet, texts)) for sheet in named or SHEETS]
        keyed = [each for each in found if set(each.sheet.keys) <= set(each.positions)]
        if fits := [each for each in keyed if named or _is_whole(each)]:
            most = max(len(table.positions) for table in fits)
            return [table for table in fits if len(table.positions) == most]
    return []


def _is_whole(table: Table) -> bool:
    """One key and a stray heading, such as Unit and Facility in a meter file, do not make a sheet of terms."""
    others = sum(bool(plain(cell)) for cell in table.headings) - len(table.positions)
    lacks = any(each.need is Need.REQUIRED and each not in table.positions for each in table.sheet.columns)
    if lacks and others and table.sheet in (AvailabilityNotice, DispatchNotice):  # a meter's intervals
        return False
    if table.sheet in (*CHANGES, *CHANGES.values()) and _has_readings(table):
        return False
    return table.has_values and (len(table.sheet.keys) > 1 or (table.is_exact and others < len(table.positions)))


def _has_readings(table: Table) -> bool:
    """Whether it has a From and figures that its sheet has no place for, as a meter's Unit, From and Fuel would."""
    columns = {at: column for column, at in table.positions.items()}
    rows = table.grid.rows[table.heading_row + 1 : table.heading_row + HEADING_ROWS]
    return any(each.heading == "From" for each in table.positions) and any(
        is_number(cell) and (at not in columns or columns[at].kind is Kind.CHOICE)
        for row in rows
        for at, cell in enumerate(row)
    )


def _positions(sheet: type[Record], texts: list[str]) -> dict[Column[Any], int]:
    """Exact headings first, then synonyms, and then either of those in another unit or zone."""
    cells = list(map(plain, texts))
    exact = (each for each in sheet.columns if plain(each.heading) in cells)
    found = {column: cells.index(plain(column.heading)) for column in exact}
    if not any(set(spellings(key.heading)) & set(cells) for key in sheet.keys):
        return found
    for matches in (_is_synonym, _is_qualified):
        for column in (each for each in sheet.columns if each not in found):
            places = [at for at, text in enumerate(texts) if at not in found.values() and matches(text, column)]
            if len(places) == 1:
                found[column] = places[0]
    return found


def _is_synonym(text: str, column: Column[Any]) -> bool:
    """$/MWh has the letters of MWh."""
    if plain(text) not in spellings(column.heading, column.unit):
        return False
    return plain(text).startswith(plain(column.heading)) or all(takes(column, m) for m in stated_in(text).measures)


def _bare(text: str) -> str:
    """A heading less its unit, its multiple and its zone."""
    stated = stated_in(without_clocks(text))
    return plain(re.sub(r"\b(?:in|per|of (?:capacity|pmax))\b", "", stated.rest.replace(stated.unclear, "")))


@cache
def _bare_spellings(column: Column[Any]) -> set[str]:
    return set(map(_bare, (column.heading, *SYNONYMS.get(column.heading, ()))))


def _is_qualified(text: str, column: Column[Any]) -> bool:
    if column.kind in TIMES or column is Hourly.ending:
        return bool(clocks_in(text)) and _bare(text) in _bare_spellings(column)
    if column.kind is not Kind.NUMBER or not text or _bare(text) not in _bare_spellings(column):
        return False
    stated = stated_in(text)
    if not _bare(text):  # a unit alone names only an input that is called by its unit
        return [each.dimension for each in stated.measures] == [own_measure(column).dimension]
    is_own_heading = _bare(text) == _bare(column.heading)
    fits = all(takes(column, each) or (is_own_heading and column.sheet is not Hourly) for each in stated.measures)
    return fits and bool(stated.measures or stated.unclear or stated.multiple > 1)


def _shape(table: Table) -> Shape:
    grid, top = table.grid, table.heading_row
    keys = [table.positions[key] for key in table.sheet.keys]
    dated = [table.positions[key] for key in table.sheet.keys if key.kind not in (Kind.TEXT, Kind.CHOICE)]
    needed = [at for column, at in table.positions.items() if column.need in (Need.KEY, Need.REQUIRED)]
    under = grid.rows[top + 1] if top + 1 < len(grid.rows) else []
    units = under if _is_line_of_units(under, keys, bool(dated)) else []
    headings = [
        Heading(at, tuple(filter(None, (text_of(cell), text_of(cell_at(units, at))))), cell)
        for at, cell in enumerate(table.headings)
        if not is_blank(cell)
    ]
    first, width, above = top + 1 + bool(units), headings[-1].position + 1, grid.rows[: top + 1 + bool(units)]
    data: list[int] = []
    aside, too_long, last_key = {}, [], max(keys)
    doubtful = {n for n, row in enumerate(grid.rows) if len(row) <= last_key}
    for at in dated:
        doubtful |= {
            n for n, row in enumerate(grid.rows) if len(row) > at and type(row[at]) is str and _is_wordy(row[at])
        }
    for number, row in enumerate(grid.rows[first:], first):
        if number in doubtful or not dated:
            if all(map(is_blank, row)):
                continue
            apart = len(keys) == 1 and bool(data) and data[-1] < number - 1
            if all(is_blank(cell_at(row, each.position)) for each in headings):
                aside[number] = Aside.NOTE
                continue
            if why := Aside.HEADING if row in above else _furniture(row, keys, dated, needed, apart):
                aside[number] = why
                continue
        if grid.separator and not all(map(is_blank, row[width:])):
            too_long.append(number)
        else:
            data.append(number)
    return with_units_lifted(Shape(grid, with_unheaded(headings, grid, data), top, first, data, aside, too_long))


def _is_wordy(cell: object) -> bool:
    """A quick way to spare most rows the slower tests: their date or hour begins and ends with a digit."""
    return isinstance(cell, str) and not (cell[:1].isdigit() and cell[-1:].isdigit())


def _is_line_of_units(row: Sequence[object], keys: list[int], has_dates: bool) -> bool:
    texts = [text_of(cell) for cell in row if not is_blank(cell)]
    if not texts or any(map(is_number, row)):
        return False
    if is_blank(cell_at(row, keys[0])) and all(map(only_qualifies, texts)):
        return True
    return has_dates and len(texts) > 1 and not any(re.search(r"[1-9]", each) for each in texts)


def _furniture(
    row: Sequence[object], keys: list[int], dated: list[int], needed: list[int], apart: bool
) -> Aside | None:
    """On a sheet with one key, a note can be told from a name only by standing `apart`, after a gap."""
    filled = [cell for cell in row if not is_blank(cell)]
    lacks = any(is_blank(cell_at(row, at)) for at in needed)
    incomplete = apart or any(is_blank(cell_at(row, at)) for at in keys[1:])
    summed = is_summary([cell_at(row, at) for at in dated])
    if summed or (is_summary(row) and lacks and (incomplete or is_summary([cell_at(row, at) for at in keys[1:]]))):
        return Aside.TOTAL
    is_note = incomplete and len(filled) == 1 and isinstance(filled[0], str) and not is_number(filled[0])
    return Aside.NOTE if is_note else None
