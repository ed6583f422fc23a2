"""Blank input workbooks, drawn from the sheets' declarations."""

import inspect
import io
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from openpyxl import Workbook
from openpyxl.comments import Comment
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.datavalidation import DataValidation
from openpyxl.worksheet.worksheet import Worksheet

from rmr_desktop.contract.checks.runs import Run
from rmr_desktop.contract.inputs.columns import Column, Kind, Need, Record
from rmr_desktop.contract.inputs.sheets import SHEETS
from rmr_desktop.contract.inputs.sheets.monthly import Outcome, Startup
from rmr_desktop.importing.layout.standard import GUIDE_SHEET

TEMPLATES = {
    "contract-terms.xlsx": [sheet for sheet in SHEETS if not sheet.monthly and not sheet.filing],
    "monthly-data.xlsx": [sheet for sheet in SHEETS if sheet.monthly],
    "yearly-filings.xlsx": [sheet for sheet in SHEETS if sheet.filing],
}
_LAST_ROW = 1_048_576
_FORMATS = {Kind.TEXT: "@", Kind.DATE: "yyyy-mm-dd", Kind.MONTH: "yyyy-mm", Kind.MOMENT: "yyyy-mm-dd hh:mm"}
_DARK, _LIGHT = PatternFill("solid", start_color="16365C"), PatternFill("solid", start_color="DCE4EE")
_HOW_TO = (
    "Fill in the sheets that apply, and leave the rest empty. Keep the headings as they are. Columns with a dark "
    "heading are needed; the others only where their help says so. Importing a row again replaces the values it gives."
)


def takes(column: Column[Any]) -> str:
    """What may be entered, in words."""
    if column.choices:
        return ", ".join(column.choices)
    return ", ".join(filter(None, (column.kind.value, column.limits)))


def purpose(sheet: type[Record]) -> str:
    return " ".join((inspect.getdoc(sheet) or "").split())


def template(
    sheets: Sequence[type[Record]], rows: Mapping[type[Record], Iterable[Sequence[Any]]] = {}, about: str = _HOW_TO
) -> bytes:
    """A workbook with a Guide and the given sheets, blank unless `rows` fills them."""
    workbook = Workbook()
    workbook.properties.creator = "RMR Desktop"
    _guide(workbook.worksheets[0], sheets, about)
    for sheet in sheets:
        page = workbook.create_sheet(sheet.sheet)
        page.freeze_panes = "A2"
        page.row_dimensions[1].height = 48
        for column in sheet.columns:
            _add_column(page, column)
        for row in rows.get(sheet, ()):
            page.append(list(row))
            for position, value in enumerate(row, 1):
                if isinstance(value, str) and value.startswith(("=", "#")):  # a name, not a formula or an error
                    page.cell(page.max_row, position).data_type = "s"
    buffer = io.BytesIO()
    workbook.save(buffer)
    return buffer.getvalue()


def proposed_starts(runs: Iterable[Run]) -> bytes:
    about = (
        "These Start-ups are proposed from the meter readings, and are not in the book. Check each row: Started is "
        "the first hour with generation, and Dispatched is Y if energy was requested then. Fill in any blank Hours "
        "Offline, delete what is wrong, and import this file to confirm the rest."
    )
    rows = [[run.unit, run.began, run.offline, "Y" if run.dispatched else "N", str(Outcome.COMPLETED)] for run in runs]
    return template([Startup], {Startup: rows}, about)


def _add_column(page: Worksheet, column: Column[Any]) -> None:
    letter = get_column_letter(column.index + 1)
    needed = column.need not in (Need.OPTIONAL, Need.IF_ANY)
    help = " ".join(filter(None, (column.help, column.unit and f"Unit: {column.unit}.", f"({column.need.value})")))
    cell = page.cell(1, column.index + 1, column.heading)
    cell.font = Font(bold=True, color="FFFFFF" if needed else "16365C")
    cell.fill = _DARK if needed else _LIGHT
    cell.alignment = Alignment(wrap_text=True, vertical="center")
    cell.comment = Comment(help, "RMR Desktop", height=110, width=280)
    page.column_dimensions[letter].width = 26 if column.kind in (Kind.TEXT, Kind.CHOICE) else 17
    page.column_dimensions[letter].number_format = _FORMATS.get(column.kind, "General")
    rule = _validation(column)
    rule.promptTitle, rule.prompt, rule.showInputMessage = column.heading[:32], help[:255], True
    rule.error, rule.showErrorMessage, rule.errorStyle = f"Expected: {takes(column)}."[:255], True, "warning"
    rule.add(f"{letter}2:{letter}{_LAST_ROW}")
    page.add_data_validation(rule)


def _validation(column: Column[Any]) -> DataValidation:
    options: Sequence[object] = ("Y", "N") if column.kind is Kind.FLAG else column.choices
    if column.kind is Kind.WHOLE and column.most is not None and column.least is not None and column.most <= 25:
        options = range(column.least, column.most + 1)
    if options:  # Excel takes a list of at most 255 characters, so the readings go by their numbers
        listed = ",".join(str(getattr(each, "code", each)) for each in options)
        return DataValidation(type="list", formula1=f'"{listed}"', allow_blank=True)
    if column.kind in (Kind.NUMBER, Kind.WHOLE):
        low, high = -(10**13) if column.least is None else column.least, column.most or 10**13
        return DataValidation(
            type="decimal", operator="between", formula1=str(low), formula2=str(high), allow_blank=True
        )
    return DataValidation(allow_blank=True)


def _guide(page: Worksheet, sheets: Sequence[type[Record]], about: str) -> None:
    page.title = GUIDE_SHEET
    page.append([about])
    page.merge_cells("A1:E1")
    page.row_dimensions[1].height = 40
    for sheet in sheets:
        page.append([])
        page.append([sheet.sheet, "Needed", "Takes", "Unit", purpose(sheet)])
        for cell in page[page.max_row]:
            cell.font, cell.fill = Font(bold=True, color="FFFFFF"), _DARK
        for column in sheet.columns:
            page.append([column.heading, column.need.value, takes(column), column.unit or None, column.help])
    for letter, width in zip("ABCDE", (34, 19, 36, 11, 80), strict=True):
        page.column_dimensions[letter].width = width
    for row in page.iter_rows():
        for each in row:
            each.alignment = Alignment(wrap_text=True, vertical="top")
