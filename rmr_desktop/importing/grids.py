"""Reading a file into grids of cells, one for each sheet. Its content, not its name, says what it is."""

import codecs
import csv
import io
import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import islice
from pathlib import Path

from python_calamine import CalamineSheet, CalamineWorkbook

from rmr_desktop.contract.problems import Findings
from rmr_desktop.formula import Origin

from . import guards
from .guards import Unusable, too_large

WORKBOOKS = (".xlsx", ".xlsm", ".xls", ".xlsb", ".ods")
TEXT_FILES = (".csv", ".tsv", ".txt")
SEPARATORS = ",;\t|"
_MOST_SHARED = 200_000
_OLD_EXCEL = b"\xd0\xcf\x11\xe0"
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}


@dataclass(frozen=True)
class Grid:
    """A sheet's cells from A1, with "" for a blank. A text file has a separator, and no sheet name."""

    file: str
    sheet: str
    rows: Sequence[Sequence[object]]
    separator: str = ""
    estimated: bool = False

    def origin(self, index: int) -> Origin:
        return Origin(self.file, self.sheet, index + 1, self.estimated)


def is_blank(cell: object) -> bool:
    return isinstance(cell, str) and not cell.strip()


def cell_at(row: Sequence[object], position: int) -> object:
    return row[position] if position < len(row) else ""


def read_grids(path: Path, findings: Findings, encoding: str = "") -> list[Grid]:
    try:
        with path.open("rb") as file:
            content = file.read(guards.LARGEST_FILE + 1)
        if len(content) > guards.LARGEST_FILE:
            raise too_large(f"it is over {guards.LARGEST_FILE // guards.MEGABYTE} MB")
        if content.startswith((b"PK\x03\x04", _OLD_EXCEL)):
            return _workbook(path.name, content)
        return [_delimited(path.name, _decode(path.name, content, encoding, findings))]
    except OSError as error:
        findings.error(str(path), f"The file cannot be read: {error.strerror or error}.", "Check its name and folder.")
    except Unusable as unusable:
        findings.error(path.name, *unusable.args)
    except Exception as error:  # four parsers, each of which fails on a damaged file in its own ways
        what = f"The file is damaged or has a password ({str(error)[:100]})."
        findings.error(path.name, what, "Open it in Excel and save it again as .xlsx, with no password.")
    return []


def first_rows(path: Path, encoding: str, where: str) -> Grid | None:
    """The top left corner of the grid that a question is about, or else of the file's first."""
    grids = read_grids(path, Findings(), encoding)
    grid = next((each for each in grids if each.origin(0).table == where), grids[0] if grids else None)
    return grid and replace(grid, rows=[row[:40] for row in grid.rows[:40]])


def _decode(name: str, content: bytes, encoding: str, findings: Findings) -> str:
    start = content[:400]
    marked = next((each for mark, each in _MARKS.items() if content.startswith(mark)), "")
    wide = (
        "utf-16-le"
        if start[1::2].count(0) > len(start) / 4
        else "utf-16-be"
        if start[::2].count(0) > len(start) / 4
        else ""
    )
    for attempt in [marked or encoding or wide] if marked or encoding or wide else ["utf-8", "cp1252"]:
        try:
            text = content.decode(attempt).removeprefix("\ufeff").rstrip("\x1a\x00")
        except (UnicodeDecodeError, LookupError):
            continue
        if re.search(r"[\x00-\x08]", text[:5000]) or re.match(
            r"\s*(<\?xml|<!doctype|<html|<table|%PDF)", text, re.IGNORECASE
        ):
            break
        if attempt == "cp1252" != encoding and (word := re.search(r"[^\s,;\"]*[^\x00-\x7f][^\s,;\"]*", text)):
            findings.warn(
                name, f"It was read as Windows-1252, which gives “{word[0]}”.", "If that is wrong, use --encoding."
            )
        return text
    raise Unusable(
        "This is not a workbook, or text in a known encoding.", "Save it as .xlsx or CSV UTF-8, or use --encoding."
    )


def _delimited(name: str, text: str) -> Grid:
    if max(text.count("\n"), text.count("\r")) > guards.MOST_ROWS:
        raise too_large(f"it has more than {guards.MOST_ROWS:,} rows")

    def fit(separator: str) -> tuple[int, bool]:
        """Headings have no decimal commas, so the true separator gives the most rows of one width."""
        widths = Counter(
            len(row) for row in islice(csv.reader(io.StringIO(text[:60_000], newline=""), delimiter=separator), 200)
        )
        return max((rows for width, rows in widths.items() if width > 1), default=0), separator != ","

    stated = re.match(r"sep=(.)\r?\n", text)
    separator = stated[1] if stated else max(SEPARATORS, key=fit)
    if text.count(separator) > guards.MOST_CELLS:
        raise too_large(f"it has more than {guards.MOST_CELLS:,} cells")
    reader = csv.reader(io.StringIO(text, newline=""), delimiter=separator, strict=True, skipinitialspace=True)
    try:
        return Grid(name, "", list(reader), separator)
    except csv.Error as error:
        raise Unusable(
            f"Near row {reader.line_num} the text cannot be read ({error}).", "Look for a stray quote."
        ) from None


def _cells(sheet: CalamineSheet) -> list[list[object]]:
    """Row by row, with one object for each distinct value, which takes a third of the memory."""
    if sheet.end is None:
        return []
    (last, right), same = sheet.end, lru_cache(maxsize=_MOST_SHARED, typed=True)(lambda cell: cell)
    rows = [[*[""] * (right + 1 - len(row)), *map(same, row)] for row in sheet.iter_rows()]
    return [[""] * (right + 1) for _ in range(last + 1 - len(rows))] + rows  # it may skip blank rows and columns at A1


def _workbook(name: str, content: bytes) -> list[Grid]:
    hidden = guards.inspect(content)
    workbook = CalamineWorkbook.from_filelike(io.BytesIO(content))
    sheets = {sheet: _cells(workbook.get_sheet_by_name(sheet)) for sheet in workbook.sheet_names}
    for sheet, row, column, cell in hidden:
        rows = sheets[sheet]
        rows += [[] for _ in range(row + 1 - len(rows))]
        rows[row] += [""] * (column + 1 - len(rows[row]))
        rows[row][column] = cell
    return [Grid(name, sheet, rows) for sheet, rows in sheets.items()]
