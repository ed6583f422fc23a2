"""The live workbook, recalculated by a spreadsheet engine that is not ours.

Set RMR_EVERY_MONTH=1 to recalculate every invoice of each case instead of one.
"""

import os
from decimal import Decimal

import openpyxl
import pytest

from rmr_desktop import actions
from rmr_desktop.contract.clock import Month
from rmr_desktop.formula import Result
from rmr_desktop.formula.render import words
from rmr_desktop.reviewing import verify
from tests.contract.settling.test_cases import read
from tests.examples import WORKED, gas
from tests.support.paths import CASES, MEASURED
from tests.support.spreadsheets import edited, hour_cell, needs_office, recalculate, save_workbook, sheets, shown_lines


@needs_office
@pytest.mark.parametrize(
    ("case", "month"),
    [(CASES / "fleet", Month(2025, 11)), (CASES / "thermal", Month(2025, 12)), (MEASURED, Month(2017, 8))],
    ids=["fleet", "thermal", "measured"],
)
def test_libreoffice_gets_the_same_cent_on_every_line(book, tmp_path, case, month):
    if not case.exists():
        pytest.skip("the measured case is not here")
    actions.import_files(book, [case / "inputs.xlsx"])
    written, every = {}, os.environ.get("RMR_EVERY_MONTH")
    for when in Month(month.year, 1).through(Month(month.year, 12)) if every else [month]:
        for each in actions.view_month(book, when).invoices()[: None if every else 1]:
            written[str(when), each.utility] = save_workbook(each, tmp_path / f"{when} {each.utility}.xlsx")
    for key, path in zip(written, recalculate(written.values(), tmp_path / "office"), strict=True):
        rows = [row for row in read(case / "expected.csv")[1] if tuple(row[:2]) == key]
        expected = {(unit or facility, line): amount for _, _, facility, unit, line, amount in rows}
        assert shown_lines(path) == (expected, f"{sum(map(Decimal, expected.values())):.2f}")


@needs_office
@pytest.mark.slow
def test_every_formula_of_every_equation_recalculates_and_still_verifies(tmp_path):
    paths, forms = [], set()
    for each in WORKED:  # only those that write some formula in a new way
        own = {(term.equation.number, words(term.body)) for term in each.terms if isinstance(term, Result)}
        if {form for form in own - forms if form[0][0] != "O"}:
            paths.append(save_workbook(each.invoices[0], tmp_path / f"{len(paths)}.xlsx"))
            forms |= own
    for path in recalculate(paths, tmp_path / "office"):
        verdict = verify(path)
        assert verdict.passed and not any("no saved value" in each for each in verdict.remarks), list(verdict.report())


@needs_office
def test_one_meter_reading_moves_level_0_and_fails_verification(rmr, tmp_path):
    original = save_workbook(gas.book().invoices()[0], tmp_path / "original.xlsx")

    def change(workbook):
        hour_cell(workbook, "G1", "Metered MWh").value = 70

    (result,) = recalculate([edited(original, tmp_path / "edited.xlsx", change)], tmp_path / "office")
    lines, total = shown_lines(result)
    assert lines == gas.book().put("Hourly", "G1", *gas.TEN, metered=70).lines()
    assert lines["G1", "variable_om"] == "300.00"  # (70 − 20 + 50) × 3
    assert total != shown_lines(original)[1]
    report = rmr("verify", result, exits=1).stdout
    assert "Metered MWh (G1; Date 2025-01-07, Hour Ending 10): was 100, and is now 70." in report
    assert "(G1): shows 300.00, but the recorded data gives 330.00." in report
    assert "Formulas overwritten" not in report


def test_formulas_are_live_short_and_saved_with_their_values(tmp_path):
    path = save_workbook(gas.book().invoices()[0], tmp_path / "a.xlsx")
    workbook = openpyxl.load_workbook(path)
    cells = [cell for sheet in workbook for row in sheet.iter_rows() for cell in row if cell.value is not None]
    formulas = {cell.value for cell in cells if cell.data_type == "f"}
    assert "=AFRR_G1/Target_Available_Hours_G1" in formulas
    assert max(map(len, formulas)) < 300
    assert {cell.font.color.rgb for cell in cells if cell.data_type == "n"} == {"FF0000FF"}  # every number is an input
    assert not any(cell.font.color and cell.font.color.rgb == "FF0000FF" for cell in cells if cell.data_type == "f")
    assert all(sheet.freeze_panes for sheet in workbook if sheet.sheet_state == "visible")
    assert shown_lines(path)[0] == gas.book().lines()


def test_earlier_months_are_labelled_inputs(tmp_path):
    (invoice,) = gas.one_unit(months=("2025-01", "2025-02")).invoices("2025-02")
    inputs = sheets(save_workbook(invoice, tmp_path / "a.xlsx"))["Inputs"]
    assert ["Monthly Availability Payment brought forward", "G1", 744_000, "$", "the end of January 2025"] in inputs


NAMES = ["=1+1", "<b>", "A/B", "Peña", "{=2}", "'C1'", "History", "R1C1", "x" * 40 + "1", "x" * 40 + "2", "発電 😀"]


@needs_office
def test_awkward_names_come_out_as_typed_and_break_no_formula(issue, tmp_path):
    data = gas.one_unit().put("Facilities", "Plant", "=2+2 & <i>")
    for name in NAMES:
        gas.unit(data, name, 2, "Synchronous Condenser").put("Other Charges", name, "2025-01", "=3+3", 1)
        data.idle(name, "2025-01", 50) if name in NAMES[:4] else data.put("Units", name, end="2024-12-31")
    files = issue(data)
    (result,) = recalculate([files[1]], tmp_path / "office")
    lines = shown_lines(result)[0]
    assert [lines[name, "availability"] for name in NAMES[:4]] == ["372000.00"] * 4
    assert [lines[name, "other"] for name in NAMES] == ["1.00"] * len(NAMES)
    cells = {cell for rows in sheets(result).values() for row in rows for cell in row}
    assert {*NAMES, "=2+2 & <i>"} <= cells
    assert verify(files[0]).passed and verify(result).passed
