"""Workbooks, read by calamine once it is known how large they are and which cells only look blank."""

import io
import re
import zipfile
from collections.abc import Iterator
from functools import lru_cache

from python_calamine import CalamineSheet, CalamineWorkbook, SheetVisibleEnum

from rmr_desktop.importing.values.cells import Unreadable

from .grid import Grid
from .guards import Unusable, check_cells, check_unpacked
from .xlsx import Inspected, Unseen, inspect_xlsx

_MOST_SHARED = 200_000
_ODS_REPEAT = re.compile(rb'number-(rows|columns)-repeated="(\d+)"')
_XLSB_ERRORS = (3, 11)  # the records BrtCellError and BrtFmlaError


def read_workbook(name: str, content: bytes) -> list[Grid]:
    found = _inspect(content)
    workbook = CalamineWorkbook.from_filelike(io.BytesIO(found.content))
    sheets = {sheet: _cells(workbook.get_sheet_by_name(sheet)) for sheet in workbook.sheet_names}
    for sheet, row, column, cell in found.unseen:
        rows = sheets[sheet]
        rows += [[] for _ in range(row + 1 - len(rows))]
        rows[row] += [""] * (column + 1 - len(rows[row]))
        rows[row][column] = cell
    hidden = {each.name for each in workbook.sheets_metadata if each.visible != SheetVisibleEnum.Visible}
    return [
        Grid(name, sheet, rows, "", False, sheet in hidden, *found.numbers.get(sheet, ((), ())))
        for sheet, rows in sheets.items()
    ]


def _inspect(content: bytes) -> Inspected:
    if not content.startswith(b"PK"):
        return Inspected(content, list(_old_excel_errors(content)), {})
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        check_unpacked(archive)
        names = archive.namelist()
        if "content.xml" in names:
            _check_ods(archive.read("content.xml"))
        for name in (each for each in names if "worksheets/" in each and each.endswith(".bin")):
            _check_xlsb(archive.read(name))
        return inspect_xlsx(content, archive)


def _cells(sheet: CalamineSheet) -> list[list[object]]:
    """Row by row, with one object for each distinct value, which takes a third of the memory."""
    if sheet.end is None:
        return []
    (last, right), same = sheet.end, lru_cache(maxsize=_MOST_SHARED, typed=True)(lambda cell: cell)
    rows = [[*[""] * (right + 1 - len(row)), *map(same, row)] for row in sheet.iter_rows()]
    return [[""] * (right + 1) for _ in range(last + 1 - len(rows))] + rows  # it may skip blank rows and columns at A1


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
        check_cells(width * (len(rows) + sum(size(row, b"rows") for row in rows)))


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
    check_cells(rows * columns)


def _old_excel_errors(content: bytes) -> Iterator[Unseen]:
    import xlrd

    for sheet in xlrd.open_workbook(file_contents=content, ragged_rows=True, logfile=io.StringIO()).sheets():
        for row in range(sheet.nrows):
            for column, cell in enumerate(sheet.row(row)):
                if cell.ctype == xlrd.XL_CELL_ERROR:
                    yield sheet.name, row, column, Unreadable(f"the error {xlrd.error_text_from_code[cell.value]}")
