"""Reading a file into grids of cells, one for each sheet."""

import codecs
import csv
import io
import re
import warnings
import zipfile
import zlib
from collections.abc import Iterator, Sequence
from contextlib import closing
from dataclasses import dataclass
from pathlib import Path

from python_calamine import CalamineError, CalamineWorkbook

from ..contract.problems import Findings
from ..formula import Origin

WORKBOOKS = (".xlsx", ".xlsm")
TEXT_FILES = (".csv", ".tsv", ".txt")
SEPARATORS = ",;\t|"
_FORMULA_OR_ERROR = re.compile(rb"<(?:\w+:)?f[ >/]|t=[\"']e[\"']")


@dataclass(frozen=True)
class Unreadable:
    """A cell that looks blank but is not: an error value, or a formula with no saved result."""

    what: str


@dataclass(frozen=True)
class Grid:
    """A sheet's cells from A1, with "" for a blank. A text file has no sheet name."""

    file: str
    sheet: str
    rows: Sequence[Sequence[object]]

    def origin(self, index: int) -> Origin:
        return Origin(self.file, self.sheet, index + 1)


def read_grids(path: Path, findings: Findings) -> list[Grid]:
    suffix = path.suffix.lower()
    if suffix not in WORKBOOKS + TEXT_FILES:
        findings.error(path.name, "This kind of file cannot be imported.", "Save it as .xlsx or .csv.")
        return []
    try:
        content = path.read_bytes()
        return _workbook(path.name, content) if suffix in WORKBOOKS else [_delimited(path.name, content)]
    except OSError as error:
        findings.error(str(path), f"The file cannot be read: {error.strerror or error}.", "Check its name and folder.")
    except (CalamineError, zipfile.BadZipFile, zlib.error, csv.Error, ValueError, KeyError, SyntaxError) as error:
        what = f"The file is damaged, has a password, or is not what its name says ({error})."
        findings.error(path.name, what, "Open it in Excel and save it again as .xlsx, with no password.")
    return []


def _delimited(name: str, content: bytes) -> Grid:
    text = _decode(content)
    head = text.splitlines()[:30]
    separator = max(
        SEPARATORS, key=lambda each: sum(each in line for line in head) + (each != ",") / 2 * (each in text)
    )
    return Grid(name, "", list(csv.reader(io.StringIO(text, newline=""), delimiter=separator, strict=True)))


def _decode(content: bytes) -> str:
    """Excel writes UTF-8 or UTF-16 with a mark, or else the Windows code page."""
    if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return content.decode("utf-16")
    try:
        return content.decode("utf-8-sig")
    except UnicodeDecodeError:
        return content.decode("cp1252")


def _workbook(name: str, content: bytes) -> list[Grid]:
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        parts = (archive.read(part) for part in archive.namelist() if "worksheets/" in part)
        suspect = any(_FORMULA_OR_ERROR.search(part) for part in parts)
    workbook = CalamineWorkbook.from_filelike(io.BytesIO(content))
    sheets: dict[str, list[list[object]]] = {
        sheet: [list(row) for row in workbook.get_sheet_by_name(sheet).to_python(skip_empty_area=False)]
        for sheet in workbook.sheet_names
    }
    for sheet, row, column, cell in _unreadable_cells(content) if suspect else ():
        rows = sheets[sheet]
        rows += [[] for _ in range(row - len(rows))]
        rows[row - 1] += [""] * (column - len(rows[row - 1]))
        rows[row - 1][column - 1] = cell
    return [Grid(name, sheet, rows) for sheet, rows in sheets.items()]


def _unreadable_cells(content: bytes) -> Iterator[tuple[str, int, int, Unreadable]]:
    """Calamine gives these as blanks. openpyxl is slower, but can tell them apart."""
    from openpyxl import load_workbook

    with (
        warnings.catch_warnings(action="ignore"),
        closing(load_workbook(io.BytesIO(content), read_only=True)) as written,
        closing(load_workbook(io.BytesIO(content), read_only=True, data_only=True)) as saved,
    ):
        for formulas, values in zip(written.worksheets, saved.worksheets, strict=True):
            formulas.reset_dimensions()
            values.reset_dimensions()
            for row, pair in enumerate(zip(formulas.iter_rows(), values.iter_rows(), strict=True), 1):
                for column, (formula, value) in enumerate(zip(*pair, strict=True), 1):
                    if value.data_type == "e":
                        yield values.title, row, column, Unreadable(f"the error {value.value}")
                    elif formula.data_type == "f" and value.value is None and value.data_type == "n":
                        yield values.title, row, column, Unreadable("a formula with no saved result")
