"""`rmr inputs`: nothing that a book was given is locked in."""

import pytest

from rmr_desktop import actions
from rmr_desktop.book import open_book
from rmr_desktop.contract.inputs.sheets import SHEETS
from rmr_desktop.contract.inputs.sheets.monthly import Hourly
from rmr_desktop.reports import inputs
from tests.examples import gas
from tests.support.builder import Data
from tests.support.paths import CASES


def contents(book):
    def marked(row):
        return row.values, [
            row.origin(each).estimated for each in row.columns[len(row.keys) :] if each.of(row) is not None
        ]

    with open_book(book) as opened:
        return {sheet: {row.key: marked(row) for row in opened.rows(sheet)} for sheet in SHEETS}


def copy_of(rmr, book):
    rmr("inputs", book, "--out", book.with_suffix(".xlsx"))
    rmr("import", book.with_name("copy.rmr"), book.with_suffix(".xlsx"))
    return book.with_name("copy.rmr")


def test_a_whole_year_comes_back_to_the_cent(rmr, book, tmp_path):
    rmr("import", book, CASES / "thermal" / "inputs.xlsx")
    rmr("export", copy_of(rmr, book), "--year", 2025, "--out", tmp_path / "lines.csv")
    found, expected = (each.read_text("utf-8-sig") for each in (tmp_path / "lines.csv", CASES / "thermal/expected.csv"))
    assert sorted(found.splitlines()) == sorted(expected.splitlines())


def test_every_sheet_of_the_sample_comes_back(rmr, tmp_path):
    book = actions.sample_book(tmp_path)
    assert contents(copy_of(rmr, book)) == contents(book)


@pytest.mark.parametrize("name", ["=1+1", "007", "Total", "Budget x1000 kWh", "<r>a</r>", "2025-01-01"])
def test_names_digits_and_estimates_come_back(rmr, load, book, tmp_path, name):
    data = gas.unit(gas.facility(Data()), name, 2).put("Hourly", name, "2025-11-02", 25, "1.234567890123456789", 90)
    load(data.put("Other Charges", name, "2025-01", "Line one\nline two", -5))
    rmr(
        "import", book, Data().put("Hourly", name, "2025-11-02", 25, None, 80).write(tmp_path / "e.xlsx"), "--estimated"
    )
    assert contents(copy_of(rmr, book)) == contents(book)


def test_hours_that_one_sheet_cannot_hold_go_on_the_next(rmr, load, book, monkeypatch):
    monkeypatch.setattr(inputs, "MOST_ROWS", 600)
    load(gas.one_unit())
    assert len(contents(copy_of(rmr, book))[Hourly]) == 744
