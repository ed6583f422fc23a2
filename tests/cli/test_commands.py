import csv
import subprocess
import sys

import openpyxl
import pytest

from tests.examples import gas


def test_demo_writes_a_book_and_an_invoice_for_each_utility(rmr, tmp_path):
    result = rmr("demo", "--out", tmp_path)
    invoices = sorted(tmp_path.glob("*.pdf"))
    assert len(invoices) == 2
    assert all("fictional" in path.name and str(path) in result.stdout for path in invoices)
    assert "December 2025 can be invoiced" in rmr("check", tmp_path / "sample.rmr", "--month", "2025-12").stdout


@pytest.mark.parametrize("command", ["check", "invoice", "export", "explain"])
def test_an_incomplete_month_imports_but_is_refused(rmr, load, book, tmp_path, command):
    load(gas.book().drop("Hourly", "G3", *gas.TEN))
    out = tmp_path / "out"
    more = {"invoice": ["--out", out], "export": ["--out", out / "a.csv"], "explain": ["--unit", "G1", "--line", "aca"]}
    result = rmr(command, book, "--month", "2025-01", *more.get(command, ()), exits=1)
    assert "G3 has no Metered MWh for 2025-01-07 hour ending 10" in result.stderr
    assert not out.exists()


@pytest.mark.parametrize(
    "call",
    [
        "check a.rmr",
        "check a.rmr --month 2025-13",
        "export a.rmr --out a.csv",
        "export a.rmr --year 2025 --month 2025-01 --out a.csv",
        "export a.rmr --year 2025 --out a.doc",
        "explain a.rmr --month 2025-01 --unit G1 --line nonsense",
        "explain a.rmr --month 2025-01 --unit G1 --line fuel --hour 2025-02-01 1",
    ],
)
def test_a_wrong_call_exits_with_2(rmr, call):
    assert "Error" in rmr(*call.split(), exits=2).stderr


def test_reading_never_creates_a_book(rmr, book):
    assert "There is no book" in rmr("check", book, "--month", "2025-01", exits=1).stderr
    assert not book.exists()


def test_a_year_runs_to_the_last_month_with_meter_data(rmr, load, book, tmp_path):
    load(gas.one_unit(months=("2025-01", "2025-02")).put("Hourly", "G1", "2025-03-01", 1, availability=100))
    rmr("export", book, "--year", 2025, "--out", tmp_path / "a.csv")
    assert (tmp_path / "a.csv").read_text().splitlines() == [
        "Month,Responsible Utility,Facility,Unit,Line,Amount",
        "2025-01,Coast,Plant,G1,availability,744000.00",
        "2025-02,Coast,Plant,G1,availability,672000.00",
    ]
    assert "no meter data for 2024" in rmr("export", book, "--year", 2024, "--out", tmp_path / "b.csv", exits=1).stderr


@pytest.mark.parametrize("name", ["=1+1", "{=1+1}", 'Peña, "Sur"', "x'); DROP TABLE units;--"])
def test_exported_names_are_as_typed(rmr, load, book, tmp_path, name):
    load(gas.one_unit().put("Facilities", "Plant", "Old"))
    with (tmp_path / "names.csv").open("w", newline="", encoding="utf-8") as file:
        csv.writer(file).writerows([["Facility", "Responsible Utility"], ["Plant", name]])
    rmr("import", book, tmp_path / "names.csv")
    rmr("export", book, "--month", "2025-01", "--out", tmp_path / "a.csv")
    assert list(csv.reader((tmp_path / "a.csv").read_text("utf-8-sig").splitlines()))[1][1] == (
        "'=1+1" if name == "=1+1" else name
    )
    rmr("export", book, "--month", "2025-01", "--out", tmp_path / "a.xlsx")
    sheet = openpyxl.load_workbook(tmp_path / "a.xlsx").active
    assert (sheet["B2"].value, sheet["B2"].data_type, sheet["F2"].value) == (name, "s", 744_000)


def test_explain_goes_down_to_the_source_rows(rmr, load, book):
    load(gas.book())
    call = "explain", book, "--month", "2025-01", "--unit", "g1", "--line"
    text = rmr(*call, "fuel", "--hour", gas.DAY, 11).stdout
    assert text.startswith(f"[C1-0] ISO Unit Monthly Billed Fuel Cost (G1) = ${gas.G1_FUEL:,.2f}")
    assert "= if 50 > 0 then 1.02 × (0.0001 × 50^3 + 0.01 × 50^2 + 8 × 50 + 100)" in text
    for words in ("inputs.xlsx, sheet Hourly, row 156", "sheet Fuel Use, row 2", "mean of 2025-01-07 and 2025-01-08"):
        assert words in text
    assert "G1 has no startup line" in rmr(*call, "startup", exits=1).stderr
    assert "Choose from: G1, G2" in rmr(*call[:5], "G3", "--line", "fuel", exits=1).stderr


def test_an_output_that_cannot_be_written_leaves_nothing(rmr, load, book, tmp_path):
    load(gas.one_unit())
    (tmp_path / "out" / "a.csv").mkdir(parents=True)
    result = rmr("export", book, "--year", 2025, "--out", tmp_path / "out" / "a.csv", exits=1)
    assert "could not be written" in result.stderr
    assert [path.name for path in (tmp_path / "out").iterdir()] == ["a.csv"]


def test_help_loads_neither_qt_nor_pandas():
    command = [sys.executable, "-X", "importtime", "-m", "rmr_desktop.cli", "--help"]
    loaded = subprocess.run(command, capture_output=True, text=True, check=True).stderr
    assert "click" in loaded
    assert "PySide6" not in loaded and "pandas" not in loaded
