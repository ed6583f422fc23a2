"""Test data, written as a user would fill in the sheets."""

from collections import defaultdict
from functools import lru_cache

import xlsxwriter

from rmr_desktop.billing import invoices_for, lines_of
from rmr_desktop.cell_text import write_text
from rmr_desktop.contract.clock import Month
from rmr_desktop.contract.inputs.records import Records
from rmr_desktop.contract.inputs.sheets import SHEETS
from rmr_desktop.contract.settling.statements import settle
from rmr_desktop.formula import Origin
from rmr_desktop.importing.values.cells import read_cell

BY_NAME = {sheet.sheet: sheet for sheet in SHEETS}
_read = lru_cache(maxsize=None, typed=True)(read_cell)


class Data:
    """Rows by sheet. Values go in the sheet's column order, or by the columns' Python names."""

    def __init__(self):
        self.sheets = defaultdict(dict)

    def put(self, sheet, *values, **named):
        """Add a row, or change the one with that key."""
        declared = BY_NAME[sheet]
        key = tuple(map(str, values[: len(declared.keys)]))
        row = self.sheets[sheet].setdefault(key, [None] * len(declared.columns))
        row[: len(values)] = values
        for name, value in named.items():
            row[getattr(declared, name).index] = value
        return self

    def drop(self, sheet, *prefix):
        doomed = [key for key in self.sheets[sheet] if key[: len(prefix)] == tuple(map(str, prefix))]
        assert doomed, f"no {sheet} row begins {prefix}"
        for key in doomed:
            del self.sheets[sheet][key]
        return self

    def idle(self, unit, month, availability=None):
        """A whole month of hours in which the unit did not run."""
        for day, ending in Month.parse(month).hours:
            self.put("Hourly", unit, str(day), ending, 0, availability)
        return self

    def records(self):
        def rows():
            for name, sheet in self.sheets.items():
                for number, row in enumerate(sheet.values(), 2):
                    cells = zip(BY_NAME[name].columns, row, strict=True)
                    values = tuple(None if cell is None else _read(column, cell, None) for column, cell in cells)
                    yield BY_NAME[name](values, Origin("inputs.xlsx", name, number))

        return Records(rows())

    def settle(self, month="2025-01"):
        return settle(self.records(), Month.parse(month))

    def errors(self, month="2025-01"):
        return [str(each) for each in self.settle(month).errors]

    def warnings(self, month="2025-01"):
        return [str(each) for each in self.settle(month).warnings]

    def invoices(self, month="2025-01"):
        records = self.records()
        return invoices_for(records, settle(records, Month.parse(month)))

    def lines(self, month="2025-01"):
        """The amounts that are not zero, as text, by unit and line."""
        settlement = self.settle(month)
        assert not settlement.errors, settlement.errors
        return {(each.unit, each.line.code): str(each.amount) for each in lines_of(settlement.facilities)}

    def write(self, path):
        with xlsxwriter.Workbook(path, {"strings_to_formulas": False, "strings_to_urls": False}) as workbook:
            for name, rows in self.sheets.items():
                page = workbook.add_worksheet(name)
                page.write_row(0, 0, [column.heading for column in BY_NAME[name].columns])
                for number, row in enumerate(rows.values(), 1):
                    page.write_row(number, 0, row)
                    for column in (n for n, cell in enumerate(row) if str(cell).startswith("<r>")):
                        write_text(page, number, column, row[column])
        return path


def mentions(messages, *words):
    """Whether one message has all the words."""
    return any(all(word in message for word in words) for message in messages)
