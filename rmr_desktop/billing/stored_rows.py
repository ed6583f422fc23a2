"""Rows of the input sheets as JSON. What is read back is untrusted, and checked like an import."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from functools import cache, partial
from typing import Any

from rmr_desktop.contract.inputs.columns import Column, Kind, Need, Record
from rmr_desktop.contract.inputs.sheets import SHEETS
from rmr_desktop.contract.inputs.stored import store
from rmr_desktop.formula import Origin
from rmr_desktop.importing.applying.merge import row_faults
from rmr_desktop.importing.values.cells import ERASE, read_cell

from .untrusted import printable

BY_NAME = {sheet.sheet: sheet for sheet in SHEETS}


def column_of(sheet: type[Record], heading: str) -> Column[Any]:
    return {column.heading: column for column in sheet.columns}[heading]


def value_of(column: Column[Any], stored: object) -> object:
    cell = bool(stored) if column.kind is Kind.FLAG and stored is not None else stored
    value = None if cell is None else read_cell(column, cell, None)
    if value is ERASE or (value is None and column.need in (Need.KEY, Need.REQUIRED)):
        raise ValueError(f"a row of {column.sheet.sheet} has no {column.heading}")
    return value


def _rows(sheet: type[Record], table: dict[str, Any], files: list[Origin]) -> Iterator[Record]:
    """Columns are matched by heading, so a file from before a column was added still reads."""
    at = {column_of(sheet, heading): position for position, heading in enumerate(table["columns"])}
    readers = [(cache(partial(value_of, column)), at.get(column)) for column in sheet.columns]

    def origin(place: list[int]) -> Origin:
        return files[place[0]]._replace(row=int(place[1]))

    for stored, source, kept in table["rows"]:
        values = tuple(read(None if position is None else stored[position]) for read, position in readers)
        row = sheet(values, origin(source), {column_of(sheet, name).index: origin(each) for name, each in kept.items()})
        if row_faults(row):
            raise ValueError(f"a row of {sheet.sheet} is not allowed")
        yield row


def pack_rows(rows: Iterable[Record]) -> dict[str, Any]:
    files: dict[tuple[str, str, bool], int] = {}
    sheets: dict[str, dict[str, list[Any]]] = {}

    def place(origin: Origin) -> list[int]:
        return [files.setdefault((origin.file, origin.sheet, origin.estimated), len(files)), origin.row]

    for row in rows:
        table = sheets.setdefault(row.sheet, {"columns": [column.heading for column in row.columns], "rows": []})
        kept = {row.columns[index].heading: place(origin) for index, origin in sorted((row.kept or {}).items())}
        table["rows"].append([list(map(store, row.values)), place(row.source), kept])
    return {"sheets": sheets, "sources": [list(each) for each in files]}


def unpack_rows(data: dict[str, Any]) -> Iterator[Record]:
    files = [
        Origin(printable(file), printable(sheet), 0, any(marks)) for file, sheet, *marks in data.get("sources", ())
    ]
    for name, table in data.get("sheets", {}).items():
        yield from _rows(BY_NAME[name], table, files)
