"""Recognizing a grid as one of the standard sheets, and which of its columns is which."""

import difflib
import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from rmr_desktop.contract.inputs.columns import Column, Record
from rmr_desktop.contract.inputs.sheets import SHEETS
from rmr_desktop.contract.problems import Findings

from .grids import Grid

GUIDE_SHEET = "Guide"
ESTIMATED = "Estimated"
HEADING_ROWS = 40

SYNONYMS = {
    "Unit": ("Unit Name", "Unit ID", "Resource", "Resource ID", "Resource Name", "Generator", "Generating Unit"),
    "Facility": ("Facility Name", "Plant", "Plant Name", "Station"),
    "Fuel Meter": ("Meter", "Meter ID", "Meter Name", "Gas Meter"),
    "Index": ("Index Name", "Price Index", "Hub", "Pricing Hub", "Price Hub", "Location"),
    "Responsible Utility": ("Utility",),
    "Contract Year": ("Year",),
    "Month": ("Billing Month", "Period"),
    "Date": ("Trade Date", "Trading Day", "Trading Date", "Operating Date", "OPR_DT", "OP_DATE", "Gas Day", "Day"),
    "Hour Ending": ("HE", "Hour End", "Hr Ending", "OPR_HR"),
    "Metered MWh": ("MWh", "Net MWh", "Meter MWh", "Net Generation", "Net Generation MWh", "Generation MWh", "Metered"),
    "Availability MW": ("Availability", "Available MW", "Unit Availability Limit"),
    "Requested MWh": ("Requested", "Dispatched MWh", "Dispatch MWh"),
    "Started": ("Start Time", "Start"),
    "Hours Offline": ("Offline Hours", "Hours Off"),
    "From": ("Start", "Start Time", "Effective Date", "Effective"),
    "To": ("End", "End Time", "Until"),
    "Through": ("End Date", "To Date"),
    "AFRR": ("Annual Fixed Revenue Requirement",),
}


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


@lru_cache(maxsize=4096)
def _plain(text: str) -> str:
    return re.sub(r"[\W_]+", "", unicodedata.normalize("NFKC", text).casefold())


def plain(text: object) -> str:
    """Text with no regard to case, spacing or punctuation."""
    return _plain(str(text))


def spellings(heading: str, unit: str = "") -> list[str]:
    """A heading as it may be written, the exact one first."""
    return [
        plain(each + suffix) for each in (heading, *SYNONYMS.get(heading, ())) for suffix in dict.fromkeys(("", unit))
    ]


def sheet_named(grid: Grid) -> list[type[Record]]:
    return [sheet for sheet in SHEETS if plain(sheet.sheet) == plain(grid.sheet)]


def recognize(grid: Grid) -> list[Table]:
    """The sheets that fit best: by the grid's name or, failing that, by its headings."""
    named = sheet_named(grid)
    for index, row in enumerate(grid.rows[:HEADING_ROWS]):
        cells = [plain(cell) for cell in row]
        found = [Table(grid, sheet, index, _positions(sheet, cells)) for sheet in named or SHEETS]
        if fits := [
            each for each in found if set(each.sheet.keys) <= set(each.positions) and (named or _is_whole(each))
        ]:
            most = max(len(table.positions) for table in fits)
            return [table for table in fits if len(table.positions) == most]
    return []


def _is_whole(table: Table) -> bool:
    """One key and a stray heading, such as Unit and Facility in a meter file, do not make a sheet of terms."""
    others = sum(bool(plain(cell)) for cell in table.headings) - len(table.positions)
    return table.has_values and (len(table.sheet.keys) > 1 or (table.is_exact and others < len(table.positions)))


def _positions(sheet: type[Record], cells: list[str]) -> dict[Column[Any], int]:
    found = {column: cells.index(plain(column.heading)) for column in sheet.columns if plain(column.heading) in cells}
    for column in (each for each in sheet.columns if each not in found):
        known = spellings(column.heading, column.unit)
        places = [at for at, cell in enumerate(cells) if cell in known and at not in found.values()]
        if len(places) == 1:
            found[column] = places[0]
    return found


def check_other_headings(table: Table, findings: Findings) -> None:
    """A misspelled optional heading would otherwise read as a column of blanks."""
    where = table.grid.origin(table.heading_row)
    absent = {plain(column.heading): column.heading for column in table.sheet.columns if column not in table.positions}
    present = {plain(column.heading) for column in table.positions}
    for position, cell in enumerate(table.headings):
        if position in table.positions.values() or plain(cell) in ("", plain(ESTIMATED)):
            continue
        near = difflib.get_close_matches(plain(cell), absent, n=1, cutoff=0.75)
        if plain(cell) in present:
            findings.error(where, f"The heading “{cell}” appears twice.", "Remove or rename one of the two.")
        elif near:
            what = f"The heading “{cell}” is not known, but is close to “{absent[near[0]]}”."
            findings.error(where, what, "Correct it, or give the column a quite different heading to leave it out.")
        else:
            findings.warn(where, f"Column “{cell}” is not part of sheet {table.sheet.sheet}, and was left out.")


def report_unknown(grid: Grid, findings: Findings) -> None:
    where, named = grid.origin(0), sheet_named(grid)
    near = difflib.get_close_matches(grid.sheet, [sheet.sheet for sheet in SHEETS], n=1, cutoff=0.8)
    if named:
        what = f"No row has all the headings {', '.join(column.heading for column in named[0].keys)}."
        findings.error(where, what, "Put the template's headings in the first row.")
    elif near or not grid.sheet:
        what = "The headings are not those of any input sheet, and no column holds dates."
        findings.error(where, what, "Copy the headings from a template.")
    else:
        findings.warn(where.table, "This is not one of the input sheets, and was left out.")
