"""What must be known of a workbook before calamine reads it: its true size, and cells that only look blank."""

import io
import re
import warnings
import zipfile
from collections import deque
from collections.abc import Iterator
from contextlib import closing
from dataclasses import dataclass

MEGABYTE = 2**20
LARGEST_FILE = 200 * MEGABYTE
LARGEST_UNPACKED = 800 * MEGABYTE
MOST_ROWS = 3_000_000
MOST_CELLS = 40_000_000

_LONGEST_TAG = 8 * MEGABYTE
_FORMULA_OR_ERROR = re.compile(rb"<(?:\w+:)?f[ >/]|t=[\"']e[\"']")
_FILLED_CELL = re.compile(rb"<(?:\w+:)?c [^>]*?r=[\"']([A-Z]{1,3})(\d+)[\"'][^>]*?(?<!/)>")
_WIDE_CELL = re.compile(rb" r=[\"'][A-Z]{2,3}\d")
_ODS_REPEAT = re.compile(rb'number-(rows|columns)-repeated="(\d+)"')
_XLSB_ERRORS = (3, 11)  # the records BrtCellError and BrtFmlaError


class Unusable(Exception):
    """Its arguments are what is wrong with the file, and the remedy."""


def too_large(what: str) -> Unusable:
    return Unusable(f"The file is too large to import: {what}.", "Split it by year or by unit, or remove stray cells.")


@dataclass(frozen=True)
class Unreadable:
    """A cell that looks blank but is not: an error value, or a formula with no saved result."""

    what: str


Hidden = tuple[str, int, int, Unreadable]
"""A sheet, and a row and a column counted from 0."""


def inspect(content: bytes) -> list[Hidden]:
    """Raises Unusable for a workbook past the limits."""
    if not content.startswith(b"PK"):
        return list(_old_excel_errors(content))
    suspect = False
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        if sum(part.file_size for part in archive.infolist()) > LARGEST_UNPACKED:
            raise too_large(f"it unpacks to more than {LARGEST_UNPACKED // MEGABYTE} MB")
        for entry in archive.infolist():
            name = entry.filename  # each part is read to its end, which proves that its stated size is true
            if name == "content.xml":
                _check_ods(archive.read(entry))
            elif "worksheets/" in name and name.endswith(".bin"):
                _check_xlsb(archive.read(entry))
            elif "worksheets/" in name:
                wide = False
                for piece in _pieces(archive, entry):
                    wide = wide or bool(_WIDE_CELL.search(piece))
                    signs = any(sign in piece for sign in (b"<f", b":f", b'"e"', b"'e'"))
                    suspect = suspect or (signs and bool(_FORMULA_OR_ERROR.search(piece)))
                if wide:
                    _check_extent(_pieces(archive, entry))
            else:
                deque(_pieces(archive, entry), maxlen=0)
    return list(_new_excel_errors(content)) if suspect else []


def _pieces(archive: zipfile.ZipFile, entry: zipfile.ZipInfo) -> Iterator[bytes]:
    """A megabyte or so at a time, never cut inside a tag."""
    rest = b""
    with archive.open(entry) as part:
        while read := part.read(MEGABYTE):
            whole, mark, tail = read.rpartition(b"<")
            if mark:
                yield rest + whole
                rest = b""
            rest += mark + tail
            if len(rest) > _LONGEST_TAG:
                yield rest
                rest = b""
    yield rest


def _check_cells(cells: int) -> None:
    if cells > MOST_CELLS:
        raise too_large(f"a sheet spans more than {MOST_CELLS:,} cells")


def _check_extent(sheet: Iterator[bytes]) -> None:
    """One stray cell far from the rest would have calamine make room for all that lies between."""
    columns = rows = 0
    for found in filter(None, map(_FILLED_CELL.findall, sheet)):
        letters = max((column for column, _ in found), key=lambda column: (len(column), column))
        columns = max(columns, sum((each - 64) * 26**n for n, each in enumerate(reversed(letters))))
        rows = max(rows, *(int(row) for _, row in found))
    _check_cells(columns * rows)


def _has_errors() -> Unusable:
    return Unusable("The workbook has cells that show an error, such as #REF!.", "Mend them, or save it as .xlsx.")


def _check_ods(content: bytes) -> None:
    if b'value-type="error"' in content:
        raise _has_errors()
    for table in content.split(b"<table:table ")[1:]:
        rows = table[: table.rfind(b"office:value-type")].split(b"<table:table-row")[1:]  # less the blank tail

        def size(text: bytes, kind: bytes) -> int:
            return sum(int(times) - 1 for each, times in _ODS_REPEAT.findall(text) if each == kind)

        filled = (
            row[: row.rfind(b"office:value-type") if row is not rows[-1] else None]
            for row in rows
            if b"office:value-type" in row or row is rows[-1]
        )
        width = max((size(row, b"columns") + row.count(b"<table:table-cell") for row in filled), default=0)
        _check_cells(width * (len(rows) + sum(size(row, b"rows") for row in rows)))


def _check_xlsb(sheet: bytes) -> None:
    def varying(at: int) -> tuple[int, int]:
        number = shift = 0
        while True:
            number, shift, at = number | (sheet[at] & 0x7F) << shift, shift + 7, at + 1
            if sheet[at - 1] < 0x80:
                return number, at

    at = row = rows = columns = 0
    while at < len(sheet):
        kind, at = varying(at)
        length, at = varying(at)
        if kind in _XLSB_ERRORS:
            raise _has_errors()
        if kind == 0:  # a row begins
            row = int.from_bytes(sheet[at : at + 4], "little")
        elif 2 <= kind <= 10:  # a cell with a value
            rows, columns = max(rows, row + 1), max(columns, int.from_bytes(sheet[at : at + 4], "little") + 1)
        at += length
    _check_cells(rows * columns)


def _old_excel_errors(content: bytes) -> Iterator[Hidden]:
    import xlrd

    for sheet in xlrd.open_workbook(file_contents=content, ragged_rows=True, logfile=io.StringIO()).sheets():
        for row in range(sheet.nrows):
            for column, cell in enumerate(sheet.row(row)):
                if cell.ctype == xlrd.XL_CELL_ERROR:
                    yield sheet.name, row, column, Unreadable(f"the error {xlrd.error_text_from_code[cell.value]}")


def _new_excel_errors(content: bytes) -> Iterator[Hidden]:
    """openpyxl is slower than calamine, but can tell these from blanks."""
    from openpyxl import load_workbook

    with (
        warnings.catch_warnings(action="ignore"),
        closing(load_workbook(io.BytesIO(content), read_only=True)) as written,
        closing(load_workbook(io.BytesIO(content), read_only=True, data_only=True)) as saved,
    ):
        for formulas, values in zip(written.worksheets, saved.worksheets, strict=True):
            formulas.reset_dimensions()
            values.reset_dimensions()
            for row, pair in enumerate(zip(formulas.iter_rows(), values.iter_rows(), strict=True)):
                for column, (formula, value) in enumerate(zip(*pair, strict=True)):
                    if value.data_type == "e":
                        yield values.title, row, column, Unreadable(f"the error {value.value}")
                    elif formula.data_type == "f" and value.value is None and value.data_type == "n":
                        yield values.title, row, column, Unreadable("a formula with no saved result")
