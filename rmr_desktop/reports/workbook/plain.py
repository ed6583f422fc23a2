"""A plain sheet: a filtered table of values, with live totals."""

import csv
import io
from collections.abc import Iterable, Mapping, Sequence
from datetime import date
from decimal import Decimal
from typing import Any

from xlsxwriter import Workbook
from xlsxwriter.utility import xl_range

from rmr_desktop.cell_text import guarded, write_text
from rmr_desktop.formula import ZERO
from rmr_desktop.reports.tabulation import Report

from .write import HEADER, TINT

MONEY, QUANTITY = "#,##0.00;-#,##0.00", "#,##0.000"


def add_sheet(
    book: Any,
    name: str,
    headings: Sequence[str],
    rows: Sequence[Sequence[object]],
    labels: int,
    shape: str = MONEY,
    totals: bool = False,
    across: bool = False,
) -> None:
    """A filtered table whose first `labels` columns are not amounts, with live totals below or also beside."""
    sheet, last = book.add_worksheet(name), len(headings) - 1
    figure, day = book.add_format({"num_format": shape}), book.add_format({"num_format": "yyyy-mm-dd", "align": "left"})
    label, wrapped = book.add_format({"align": "left"}), book.add_format({"text_wrap": True, "valign": "top"})
    strong = book.add_format({"num_format": shape, "bold": True, "bg_color": TINT})
    for column, heading in enumerate(headings):
        sheet.write_string(
            0, column, heading, book.add_format(HEADER | {"align": "right" if column >= labels else "left"})
        )
        wide = max((len(str(row[column])) for row in rows[:5000] if column < labels), default=0)
        sheet.set_column(
            column, column, min(80, max(wide + 3, 13 if column < labels else 19)), wrapped if wide > 80 else None
        )
    for number, row in enumerate(rows, 1):
        for column, value in enumerate(row):
            if isinstance(value, str):
                write_text(sheet, number, column, value)
            elif isinstance(value, date):
                sheet.write_datetime(number, column, value, day)
            else:
                sheet.write_number(number, column, value, figure if column >= labels else label)
        if across:
            sheet.write_formula(
                number, last, f"=SUM({xl_range(number, labels, number, last - 1)})", strong, _sum(row[labels:])
            )
    if totals and rows:
        sheet.write_row(len(rows) + 1, 0, ["Total", *[None] * (labels - 1)], strong)
        for column in range(labels, last + 1):
            cells = (cell for row in rows for cell in (row[labels:] if across and column == last else [row[column]]))
            sheet.write_formula(
                len(rows) + 1, column, f"=SUBTOTAL(9,{xl_range(1, column, len(rows), column)})", strong, _sum(cells)
            )
    sheet.set_row(0, 30)
    sheet.freeze_panes(1, labels if across else 0)
    sheet.autofilter(0, 0, len(rows), last)
    sheet.set_landscape()
    sheet.fit_to_pages(1, 0)
    sheet.repeat_rows(0)


def _sum(cells: Iterable[object]) -> float:
    return float(sum((cell for cell in cells if isinstance(cell, Decimal)), ZERO))


def report_workbook(report: Report, owner: str, hidden: Mapping[str, Sequence[str]] | None = None) -> bytes:
    """`hidden` gives the texts of sheets that are for a program to read."""
    buffer = io.BytesIO()
    with Workbook(buffer, {"in_memory": True}) as book:
        for part in report.parts:
            shape = MONEY if part.places == 2 else QUANTITY
            add_sheet(book, part.title, part.headings, part.rows, len(part.labels), shape, part.totals)
        about = book.add_worksheet("About")
        about.set_column(0, 0, 110, book.add_format({"text_wrap": True, "valign": "top"}))
        for row, text in enumerate(
            [report.title, owner, report.lead, *(note for part in report.parts for note in part.notes)]
        ):
            write_text(about, row, 0, text)
        for name, texts in (hidden or {}).items():
            (sheet := book.add_worksheet(name)).hide()
            for row, text in enumerate(texts):
                sheet.write_string(row, 0, text)
    return buffer.getvalue()


def table_file(headings: Sequence[str], rows: Sequence[Sequence[object]], as_csv: bool) -> bytes:
    """Any table of text, dates and numbers, each number with the places that it has."""
    if as_csv:
        lines = (
            [f"{each:f}" if isinstance(each, Decimal) else guarded(str(each)) for each in row]
            for row in (headings, *rows)
        )
        csv.writer(text := io.StringIO()).writerows(lines)
        return text.getvalue().encode("utf-8-sig")
    with Workbook(buffer := io.BytesIO(), {"in_memory": True}) as book:
        sheet, shapes = (
            book.add_worksheet(),
            {n: book.add_format({"num_format": f"#,##0.{'0' * n}".rstrip(".")}) for n in range(11)},
        )
        day = book.add_format({"num_format": "yyyy-mm-dd", "align": "left"})
        for column, heading in enumerate(headings):
            sheet.write_string(0, column, heading, book.add_format(HEADER))
            sheet.set_column(column, column, min(60, max([11, *(len(str(row[column])) + 4 for row in rows[:200])])))
        for number, row in enumerate(rows, 1):
            for column, value in enumerate(row):
                if isinstance(value, Decimal):
                    sheet.write_number(number, column, value, shapes[min(10, -int(value.as_tuple().exponent))])
                elif isinstance(value, date):
                    sheet.write_datetime(number, column, value, day)
                elif value:
                    write_text(sheet, number, column, str(value))
        sheet.freeze_panes(1, 0)
        sheet.autofilter(0, 0, len(rows), max(0, len(headings) - 1))
    return buffer.getvalue()
