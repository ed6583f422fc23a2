"""The accountants' workbook: the lines, months by line, the year to date, and every hour."""

import io
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from typing import Any

import pandas as pd
from xlsxwriter import Workbook
from xlsxwriter.utility import xl_range

from rmr_desktop.billing import InvoiceLine, lines_of
from rmr_desktop.cell_text import write_text
from rmr_desktop.contract.inputs.sheets.monthly import Hourly
from rmr_desktop.contract.inputs.sheets.plant import UnitType
from rmr_desktop.contract.lines import Line
from rmr_desktop.contract.schedules.articles import quantities
from rmr_desktop.contract.schedules.schedule_c import heat_input
from rmr_desktop.contract.schedules.schedule_c.fuel_price import hourly_fuel_price
from rmr_desktop.contract.settling.statements import Settlement
from rmr_desktop.formula import ZERO

from .export import COLUMNS, lines_frame
from .workbook.write import HEADER, TINT

MONEY, QUANTITY = "#,##0.00;-#,##0.00", "#,##0.000"
_WHOSE = ["Responsible Utility", "Facility", "Unit"]
_HOURLY = [
    *("Date", "Hour Ending", "Facility", "Unit", "Metered MWh", "Availability MW", "Requested MWh", "Billable MWh"),
    *("Service Hours", "ISO Heat Input MMBtu", "Fuel Price $/MMBtu", "Cap Fuel Cost $"),
]
_MOST_ROWS = 1_000_000


@dataclass
class Accounts:
    """Gathers months as they are settled, keeping only what the sheets need."""

    lines: list[InvoiceLine] = field(default_factory=list)
    hours: list[Sequence[object]] = field(default_factory=list)
    to_date: list[Sequence[object]] = field(default_factory=list)
    months: list[str] = field(default_factory=list)

    def add(self, settlement: Settlement) -> None:
        self.months.append(str(settlement.month))
        self.lines += lines_of(settlement.facilities)
        self.hours += _hours(settlement)
        self.to_date = list(_to_date(settlement))

    def workbook(self) -> bytes:
        buffer = io.BytesIO()
        with Workbook(buffer, {"in_memory": True}) as book:
            _sheet(book, "Lines", COLUMNS, lines_frame(self.lines).to_numpy().tolist(), 5)
            _sheet(
                book, "Months by line", ["Line", *self.months, "Total"], self._by_month(), 1, totals=True, across=True
            )
            headings = [*_WHOSE, "Line", f"Year to date, {self.months[-1]}"]
            _sheet(book, "Year to date", headings, self.to_date, 4, totals=True)
            for part, start in enumerate(range(0, len(self.hours), _MOST_ROWS), 1):
                name = "Hourly detail" + (f" {part}" if part > 1 else "")
                _sheet(book, name, _HOURLY, self.hours[start : start + _MOST_ROWS], 4, QUANTITY)
        return buffer.getvalue()

    def _by_month(self) -> list[Sequence[object]]:
        sums = lines_frame(self.lines).groupby(["Line", "Month"])["Amount"].sum().unstack(fill_value=0)
        table = pd.DataFrame(sums).reindex(columns=self.months, fill_value=0)
        return [[line.title, *map(Decimal, table.loc[line.code])] for line in Line if line.code in table.index]


def _to_date(settlement: Settlement) -> Iterator[Sequence[object]]:
    for statement in settlement.facilities:
        facility = statement.facility.record
        for unit, lines in statement.holders:
            for line, figures in lines.items():
                if figures.to_date.value:
                    yield facility.utility, facility.name, unit, line.title, figures.to_date.value


def _hours(settlement: Settlement) -> Iterator[Sequence[object]]:
    for unit in (unit for statement in settlement.facilities for unit in statement.facility.rmr_units):
        terms = [
            *map(unit.hourly, (Hourly.metered, Hourly.availability, Hourly.requested)),
            *(rule(unit) for rule in (quantities.billable, quantities.service_hours)),
        ]
        if unit.type is UnitType.THERMAL:
            terms += [rule(unit) for rule in (heat_input.iso_heat, hourly_fuel_price, heat_input.cap_cost)]
        for hour, *values in zip(unit.month.hours, *(term.values for term in terms), strict=True):
            yield hour.day, hour.ending, unit.facility.name, unit.name, *values


def _sheet(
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
    label = book.add_format({"align": "left"})
    strong = book.add_format({"num_format": shape, "bold": True, "bg_color": TINT})
    for column, heading in enumerate(headings):
        sheet.write_string(
            0, column, heading, book.add_format(HEADER | {"align": "right" if column >= labels else "left"})
        )
        wide = max((len(str(row[column])) for row in rows[:5000] if column < labels), default=0)
        sheet.set_column(column, column, min(44, max(wide + 3, 13 if column < labels else 19)))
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
