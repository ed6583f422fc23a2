"""A workbook whose cells are right, but which shows something else."""

import openpyxl
import pytest
from openpyxl.styles import Font, PatternFill
from openpyxl.styles.colors import Color

from rmr_desktop import actions, reviewing
from tests.examples import gas


@pytest.fixture(scope="module")
def workbook(tmp_path_factory):
    return actions.save_invoices(gas.one_unit().invoices(), tmp_path_factory.mktemp("invoice"))[1]


def verdict_after(change, workbook, folder):
    change(book := openpyxl.load_workbook(workbook))
    book.save(folder / "changed.xlsx")
    return reviewing.verify(folder / "changed.xlsx")


def rate(book):
    return next(cell for row in book["Inputs"].iter_rows() for cell in row if cell.value == 0.05)


@pytest.mark.parametrize(
    ("change", "words"),
    [
        (lambda book: setattr(book.calculation, "fullPrecision", False), "rounded as they are shown"),
        (lambda book: setattr(book["Level 0"], "print_area", "A1:B3"), "print area"),
        (lambda book: setattr(rate(book), "number_format", "0"), "may disguise"),
        (lambda book: setattr(rate(book), "number_format", "#,##0.0"), "may disguise"),
        (lambda book: setattr(rate(book), "font", Font(color="FFFFFF")), "hides it"),
        (lambda book: setattr(rate(book), "font", Font(color=Color(theme=0))), "hides it"),
        (lambda book: setattr(rate(book), "font", Font(size=1)), "hides it"),
        (lambda book: setattr(rate(book), "fill", PatternFill("solid", "000000")), "hides it"),
    ],
)
def test_it_fails(workbook, tmp_path, change, words):
    verdict = verdict_after(change, workbook, tmp_path)
    assert not verdict.passed and words in "".join(verdict.report())


def test_a_highlight_and_more_places_do_no_harm(workbook, tmp_path):
    def change(book):
        cell = rate(book)
        cell.fill, cell.font, cell.number_format = PatternFill("solid", "FFFF00"), Font(color="FF0000"), "$#,##0.0000"

    assert verdict_after(change, workbook, tmp_path).passed
