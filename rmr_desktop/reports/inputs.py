"""All of a book's inputs as the standard workbook, which imports again to the same values."""

import io
from collections.abc import Iterable, Iterator, Mapping, Sequence
from datetime import date, datetime
from decimal import Decimal
from typing import Any

import xlsxwriter

from rmr_desktop.cell_text import write_text
from rmr_desktop.contract.inputs.columns import Column, Kind, Record
from rmr_desktop.importing.layout.standard import ESTIMATED, GUIDE_SHEET
from rmr_desktop.importing.typed import as_typed
from rmr_desktop.progress import reached

MOST_ROWS = 1_048_575
_ABOUT = (
    "These are all the inputs of a book, as the standard sheets. Importing this file into a new book gives the same "
    "invoices.",
    "It does not hold issued invoices, payments, disputes, saved mappings or the history. Those stay in the book.",
    "A number with more digits than Excel keeps is written as text. A row that is partly estimates is two rows.",
)


def inputs_workbook(sheets: Mapping[type[Record], Iterable[Record]], about: Sequence[str] = _ABOUT) -> bytes:
    """Rows are written as they come, so that years of hours need little memory."""
    buffer = io.BytesIO()
    with xlsxwriter.Workbook(buffer, {"constant_memory": True}) as workbook:
        guide, writer = workbook.add_worksheet(GUIDE_SHEET), _Writer(workbook)
        guide.set_column(0, 0, 120)
        guide.write_column(0, 0, about)
        for sheet, rows in sheets.items():
            reached(f"Writing sheet {sheet.sheet}")
            writer.add(sheet, rows)
    return buffer.getvalue()


def _lines(row: Record) -> Iterator[tuple[tuple[Any, ...], bool]]:
    """Its values, and whether they are estimates."""
    if not row.has_estimates:
        yield row.values, False
        return
    marks = {each: row.origin(each).estimated for each in row.columns[len(row.keys) :] if each.of(row) is not None}
    for estimated in sorted(set(marks.values())) or [True]:
        yield (
            tuple(each.of(row) if marks.get(each, estimated) == estimated else None for each in row.columns),
            estimated,
        )


class _Writer:
    def __init__(self, workbook: Any) -> None:
        self._workbook = workbook
        self._heading = workbook.add_format(
            {"bold": True, "font_color": "white", "bg_color": "#16365C", "text_wrap": True, "valign": "vcenter"}
        )
        self._day, self._moment = (
            workbook.add_format({"num_format": each}) for each in ("yyyy-mm-dd", "yyyy-mm-dd hh:mm")
        )

    def _page(self, sheet: type[Record], part: int) -> Any:
        page = self._workbook.add_worksheet(f"{sheet.sheet} {part}" if part > 1 else sheet.sheet)
        page.freeze_panes(1, 0)
        page.set_row(0, 48)
        for at, column in enumerate(sheet.columns):
            page.set_column(at, at, 26 if column.kind in (Kind.TEXT, Kind.CHOICE) else 17)
        page.set_column(len(sheet.columns), len(sheet.columns), 12)
        page.write_row(0, 0, [*(each.heading for each in sheet.columns), ESTIMATED], self._heading)
        return page

    def add(self, sheet: type[Record], rows: Iterable[Record]) -> None:
        """What one page cannot hold goes on the next, which is known by its headings."""
        page = self._page(sheet, 1)
        for done, (values, estimated) in enumerate(line for row in rows for line in _lines(row)):
            part, above = divmod(done, MOST_ROWS)
            if part and not above:
                page = self._page(sheet, part + 1)
            for column, value in zip(sheet.columns, values, strict=True):
                if value is not None:
                    self._write(page, above + 1, column, value)
            if estimated:
                page.write_string(above + 1, len(values), "Y")

    def _write(self, page: Any, row: int, column: Column[Any], value: object) -> None:
        if isinstance(value, date):
            page.write_datetime(row, column.index, value, self._moment if isinstance(value, datetime) else self._day)
        elif type(value) is int or (isinstance(value, Decimal) and Decimal(f"{float(value):.15g}") == value):
            page.write_number(row, column.index, float(value))
        else:
            write_text(page, row, column.index, as_typed(value))
