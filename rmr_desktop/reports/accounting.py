"""The accountants' workbook: the lines, months by line, the year to date, and every hour."""

import io
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from decimal import Decimal

import pandas as pd
from xlsxwriter import Workbook

from rmr_desktop.billing import InvoiceLine, lines_of
from rmr_desktop.contract.inputs.sheets.monthly import Hourly
from rmr_desktop.contract.inputs.sheets.plant import UnitType
from rmr_desktop.contract.lines import Line
from rmr_desktop.contract.schedules.articles import quantities
from rmr_desktop.contract.schedules.schedule_c import heat_input
from rmr_desktop.contract.schedules.schedule_c.fuel_price import hourly_fuel_price
from rmr_desktop.contract.settling.statements import Settlement

from .export import COLUMNS, line_rows
from .workbook.plain import QUANTITY, add_sheet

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
            add_sheet(book, "Lines", COLUMNS, line_rows(self.lines), 5)
            add_sheet(
                book, "Months by line", ["Line", *self.months, "Total"], self._by_month(), 1, totals=True, across=True
            )
            headings = [*_WHOSE, "Line", f"Year to date, {self.months[-1]}"]
            add_sheet(book, "Year to date", headings, self.to_date, 4, totals=True)
            for part, start in enumerate(range(0, len(self.hours), _MOST_ROWS), 1):
                name = "Hourly detail" + (f" {part}" if part > 1 else "")
                add_sheet(book, name, _HOURLY, self.hours[start : start + _MOST_ROWS], 4, QUANTITY)
        return buffer.getvalue()

    def _by_month(self) -> list[Sequence[object]]:
        lines = pd.DataFrame(line_rows(self.lines), columns=COLUMNS, dtype=object)
        sums = lines.groupby(["Line", "Month"])["Amount"].sum().unstack(fill_value=0)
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
