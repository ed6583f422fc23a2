"""A book with two units and an index, and a short way to import other people's files into it."""

import csv

import pytest
import xlsxwriter

from rmr_desktop.book import open_book
from rmr_desktop.contract.inputs.sheets.monthly import Hourly
from rmr_desktop.contract.inputs.sheets.terms import UnitTerms
from tests.examples import gas

from .builder import Data


class Bench:
    def __init__(self, rmr, book, folder):
        self.rmr, self.book, self.folder = rmr, book, folder

    def text(self, rows, *options, name="meter.csv", exits=0, **dialect):
        with (self.folder / name).open("w", newline="", encoding="utf-8") as file:
            file.write(rows) if isinstance(rows, str) else csv.writer(file, **dialect).writerows(rows)
        return self.file(self.folder / name, *options, exits=exits)

    def workbook(self, sheets, *options, exits=0, **settings):
        path = self.folder / "meter.xlsx"
        with xlsxwriter.Workbook(path, {"default_date_format": "yyyy-mm-dd hh:mm", **settings}) as workbook:
            for name, rows in sheets.items():
                page = workbook.add_worksheet(name)
                for number, row in enumerate(rows):
                    page.write_row(number, 0, row)
        return self.file(path, *options, exits=exits)

    def file(self, path, *options, exits=0):
        return self.rmr("import", self.book, path, *options, exits=exits).output

    def capacities(self, *mw):
        rows = [[f"G{n}", 2025, each] for n, each in enumerate(mw, 1)]
        self.text([["Unit", "Contract Year", UnitTerms.capacity.heading], *rows], name="capacities.csv")

    def rows(self, sheet):
        with open_book(self.book) as opened:
            return sorted(opened.rows(sheet), key=lambda row: row.key)

    def hours(self, unit="G1", column=Hourly.metered):
        found = [row for row in self.rows(Hourly) if row.unit == unit and column.of(row) is not None]
        return {(str(row.day), row.ending): float(column.of(row)) for row in found}


@pytest.fixture
def bench(rmr, load, book, tmp_path):
    load(gas.unit(gas.unit(gas.facility(Data()), "G1", 2), "G2", 2).put("Gas Indices", "Plant", "Hub", "Flow"))
    return Bench(rmr, book, tmp_path)
