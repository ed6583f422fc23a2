"""Larger inputs, made from the fictional fleet case: ten times the units, and ten years of history."""

import json
from datetime import date
from decimal import Decimal

import xlsxwriter
from python_calamine import CalamineWorkbook

from rmr_desktop.actions.moved_months import CurrentLines
from rmr_desktop.actions.register import register_of
from rmr_desktop.billing.bill import Bill, Item
from rmr_desktop.book import open_book
from rmr_desktop.book.register import IssuedFiles, IssuedRow
from rmr_desktop.contract.clock import DAY, Month
from rmr_desktop.contract.inputs.sheets import SHEETS
from rmr_desktop.contract.inputs.sheets.monthly import FuelPrice, Hourly
from rmr_desktop.contract.kinds import InvoiceKind
from tests.support.paths import CASES

FLEET = CASES / "fleet" / "inputs.xlsx"
YEAR = 2025
NAMES = ("Unit", "Facility", "Fuel Meter")


def write_times_ten(path):
    """Each Facility ten times over, under other names."""
    source = CalamineWorkbook.from_path(FLEET)
    with xlsxwriter.Workbook(path, {"default_date_format": "yyyy-mm-dd hh:mm"}) as workbook:
        for name in source.sheet_names:
            headings, *rows = source.get_sheet_by_name(name).to_python()
            named, sheet = [each in NAMES for each in headings], workbook.add_worksheet(name)
            sheet.write_row(0, 0, headings)
            copies = (
                [f"{cell} {copy}" if mine and cell else cell for cell, mine in zip(row, named, strict=True)]
                for copy in range(10 if any(named) else 1)
                for row in rows
            )
            for number, row in enumerate(copies, 1):
                sheet.write_row(number, 0, row)
    return path


def write_december(book, path):
    """That month's meter readings, as a file to import again."""
    with open_book(book) as opened:
        rows = opened.rows(Hourly, (date(YEAR, 12, 1), date(YEAR, 12, 31)))
    path.write_text(
        "\n".join(["Unit,Date,Hour Ending,Metered MWh", *(f"{r.unit},{r.day},{r.ending},{r.metered:f}" for r in rows)])
    )
    return path


def _earlier(row, back):
    def moved(column):
        value = column.of(row)
        if column.is_year:
            return value - back
        return (
            value.plus(-12 * back)
            if isinstance(value, Month)
            else value.replace(year=value.year - back)
            if isinstance(value, date)
            else value
        )

    return type(row)(tuple(map(moved, row.columns)), row.source)


def _hours_of(year, held):
    for unit in sorted({name for name, _ in held.months}):
        for month in Month(year, 1).through(Month(year, 12)):
            rows = held.of(unit, Month(YEAR, month.number)).rows
            yield from (
                Hourly((unit, *hour, *rows[n % len(rows)].values[3:]), rows[0].source)
                for n, hour in enumerate(month.hours)
            )


def _earlier_prices(held, years):
    """A day at a time, since the case's prices reach into the years on each side."""
    daily = {
        (index, first + n * DAY): (price, row.source)
        for row in held.under(FuelPrice)
        for index, first, last, price in [row.values[:4]]
        for n in range(((last or first) - first).days + 1)
    }
    for (index, day), (price, source) in daily.items():
        for back in range(1, years + 2) if day.year == YEAR else ():
            if (index, then := day.replace(year=YEAR - back)) not in daily and then >= date(YEAR - years - 1, 12, 1):
                yield FuelPrice((index, then, None, price), source)


def add_history(book, years):
    """The same data for each earlier year, and an invoice, without its files, for every month but the last."""
    with open_book(book, write=True) as opened:
        held = opened.records(YEAR)
        for sheet in (each for each in SHEETS if each not in (Hourly, FuelPrice)):
            rows = {
                row.key: row
                for back in range(1, years + 1)
                for row in (_earlier(each, back) for each in held.under(sheet))
            }
            opened.save([row for key, row in rows.items() if not held.get(sheet, *key) and not row.faults()])
        opened.save(list(_earlier_prices(held, years)))
        for year in range(YEAR - years, YEAR):
            opened.save(list(_hours_of(year, held.hours)))
        current, number = CurrentLines(opened), len(register_of(opened).bills)
        for month in Month(YEAR - years, 1).through(Month(YEAR, 11)):
            for utility in opened.utilities():
                lines, day, number = current(month, utility, {}), month.last + DAY, number + 1
                bill = Bill(
                    number,
                    InvoiceKind.ESTIMATED,
                    utility,
                    day,
                    day + 30 * DAY,
                    Item(month, Decimal(0), sum(lines.values(), Decimal(0)), lines),
                )
                opened.register.add_invoice(
                    IssuedRow(number, json.dumps(bill.as_json()), bill.own.now), IssuedFiles("", b"", b"", b"")
                )
