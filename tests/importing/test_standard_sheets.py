import re
import zipfile
from datetime import date, datetime
from decimal import Decimal

import openpyxl
import pytest

from rmr_desktop.book import open_book
from rmr_desktop.contract.inputs.sheets.monthly import Hourly, Startup
from rmr_desktop.contract.inputs.sheets.plant import Owner, Unit
from rmr_desktop.files import shipped
from tests.examples import gas
from tests.support.builder import Data, mentions

HOURS = "Unit,Date,Hour Ending"


@pytest.fixture
def give(rmr, load, book, tmp_path):
    """Import text as a CSV file, into a book that has terms but no hours."""
    load(gas.book().drop("Hourly").drop("Start-ups"), "terms.xlsx")

    def run(text, name="data.csv", exits=0, encoding="utf-8"):
        (tmp_path / name).write_text(text, encoding=encoding)
        return rmr("import", book, tmp_path / name, exits=exits)

    return run


def rows(book, sheet=Hourly):
    with open_book(book) as opened:
        return opened.rows(sheet)


def test_each_value_remembers_its_own_file_and_row(give, book):
    give(f"{HOURS},Metered MWh\nG1,2025-01-07,9,0\nG1,2025-01-07,10,12.50\n", "meter.csv")
    give(f"{HOURS},Availability MW\nG1,2025-01-07,10,95\n", "limits.csv")
    row = next(row for row in rows(book) if row.ending == 10)
    assert (row.metered, str(row.origin(Hourly.metered))) == (Decimal("12.5"), "meter.csv, row 3")
    assert (row.availability, str(row.origin(Hourly.availability))) == (95, "limits.csv, row 2")


def test_importing_again_replaces_only_the_values_given(give, book):
    give(f"{HOURS},Metered MWh,Availability MW,Requested MWh\nG1,2025-01-07,10,1,100,7\n")
    result = give(f"{HOURS},Metered MWh,Availability MW,Requested MWh\nG1,2025-01-07,10,2,,\n")
    assert rows(book)[0].values[3:6] == (2, 100, 7)
    assert re.search(r"Hourly +0 +1 +0", result.stdout)
    assert mentions(result.stderr.splitlines(), "Requested MWh is blank", "value stands")
    give(f"{HOURS},Requested MWh\nG1,2025-01-07,10,none\n")
    assert rows(book)[0].values[3:6] == (2, 100, None)


def test_a_blank_among_requests_means_that_there_was_none(give, book):
    give(f"{HOURS},Requested MWh\nG1,2025-01-07,10,7\nG1,2025-01-07,11,8\n")
    result = give(f"{HOURS},Requested MWh\nG1,2025-01-07,10,\nG1,2025-01-07,11,8\n")
    assert {row.ending: row.requested for row in rows(book)} == {10: None, 11: 8}
    assert "removed" in result.stderr


@pytest.mark.parametrize(
    ("row", "words"),
    [
        ("G1,2025-01-07,10,abc,1", ("Metered MWh is “abc”", "plain number")),
        ("G1,2025-01-07,10,inf,1", ("“inf”",)),
        ("G1,2025-01-07,10,#REF!,1", ("“#REF!”",)),
        ("G1,2025-01-07,10,1e400,1", ("ten trillion",)),
        ("G1,2025-01-07,10,1,-5", ("Availability MW is “-5”", "at least 0")),
        ("G1,2025-01-07,10,1,500,1", ("more values than there are headings",)),
        ("G1,2025-02-30,10,1,1", ("Date is “2025-02-30”",)),
        ("G1,2025-01-07,0,1,1", ("Hour Ending is “0”",)),
        ("G1,2025-01-07,1.5,1,1", ("whole number",)),
        ("G1,2025-01-07,25,1,1", ("no hour ending 25",)),
        ("G1,2025-03-09,3,1,1", ("no hour ending 3",)),
        ("G11,2025-01-07,10,1,1", ("“G11” is not on sheet Units", "nearest is “G1”")),
        (",2025-01-07,10,1,1", ("Unit is blank",)),
        ("G1,2025-01-06,1,6,100", ("differs from that in data.csv, row 2",)),
    ],
)
def test_a_bad_row_is_named_and_nothing_changes(give, book, row, words):
    before = book.read_bytes()
    result = give(f"{HOURS},Metered MWh,Availability MW\nG1,2025-01-06,1,5,100\n{row}\n", exits=1)
    assert mentions(result.stderr.splitlines(), "data.csv, row 3", *words)
    assert book.read_bytes() == before


@pytest.mark.parametrize(
    ("headings", "words"),
    [
        (f"{HOURS},Metered MWh,Requsted MWh", "close to “Requested MWh”"),
        (f"{HOURS},Metered MWh,Metered MWh", "appears twice"),
        ("Plant,When,Output", "not those of any input sheet"),
    ],
)
def test_doubtful_headings_are_refused(give, headings, words):
    assert words in give(f"{headings}\n", exits=1).stderr


def test_a_column_that_is_wrong_throughout_does_not_flood_the_report(give):
    rows = "".join(f"G1,2025-01-{day:02},{hour},off\n" for day in range(1, 11) for hour in range(1, 11))
    errors = give(f"{HOURS},Metered MWh\n{rows}", exits=1).stderr.splitlines()
    assert len(errors) == 1 + 25 + 1
    assert "75 more rows, from here to row 101" in errors[-1]


def test_all_problems_come_together_and_no_book_is_left(load, tmp_path):
    data = gas.book().put("Unit Terms", "G1", 2025, afrr=None, condition=3).put("Units", "G2", type="Nuclear")
    errors = load(data.put("Rates", "Plant", "Shrinkage", "2025-01-01", 1.5), exits=1).stderr.splitlines()
    assert "4 problems" in errors[0]
    assert mentions(errors, "inputs.xlsx, sheet Unit Terms, row 2", "AFRR is missing")
    assert mentions(errors, "sheet Units, row 3", "Nuclear", "Thermal, Geothermal")
    assert [path.name for path in tmp_path.iterdir()] == ["inputs.xlsx"]


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("unit; DATE ;hour ending;metered  mwh\n g1 ;2025-01-14;10;1234.5\n", "utf-8-sig"),
        (f"{HOURS},Metered MWh\nG1,1/14/2025,10,1.2345E3\n".replace(",", "\t"), "utf-16"),
        (f'Peña meter report\n\n{HOURS},Metered MWh\nG1,2025-01-14 00:00:00,10.0,"1,234.50"\n,,,\n', "cp1252"),
    ],
)
def test_ordinary_spellings_read_alike(give, book, text, encoding):
    give(text, encoding=encoding)
    assert rows(book)[0].values[:4] == ("G1", date(2025, 1, 14), 10, Decimal("1234.5"))


def sheet_of(path, name, *lines):
    workbook = openpyxl.Workbook()
    workbook.active.title = name
    for line in lines:
        workbook.active.append(line)
    workbook.save(path)
    return path


@pytest.mark.parametrize(("cell", "words"), [("=1+1", "no saved result"), ("#REF!", "#REF!"), (True, "plain number")])
def test_a_cell_that_only_looks_usable_is_refused(give, rmr, book, tmp_path, cell, words):
    lines = [*HOURS.split(","), "Requested MWh"], ["G1", date(2025, 1, 7), 9, 1], ["G1", date(2025, 1, 7), 10, cell]
    result = rmr("import", book, sheet_of(tmp_path / "a.xlsx", "Hourly", *lines), exits=1)
    assert mentions(result.stderr.splitlines(), "sheet Hourly, row 3", words)


def test_cells_are_read_as_excel_shows_them(give, rmr, book, tmp_path):
    started = datetime(2025, 1, 7, 7, 59, 59, 999_000)
    lines = ["Unit", "Started", "Hours Offline", "Dispatched", "Outcome"], ["G1", started, 0.1 + 0.2, True, "completed"]
    rmr("import", book, sheet_of(tmp_path / "a.xlsx", "Start ups", *lines))
    assert rows(book, Startup)[0].values[1:5] == (datetime(2025, 1, 7, 8), Decimal("0.3"), True, "Completed")


def test_units_named_by_numbers_stay_apart(load, book):
    load(gas.unit(gas.unit(gas.facility(Data()), 1, 2), "01", 2))
    assert {row.name for row in rows(book, Unit)} == {"1", "01"}


def test_a_book_has_one_owner(give, book):
    assert "takes the place of Fictional Owner" in give("Name,Schedule G Option\nRenamed,B\n").stderr
    assert [row.name for row in rows(book, Owner)] == ["Renamed"]
    assert "second Owner" in give("Name,Schedule G Option\nOne,A\nTwo,A\n", exits=1).stderr


def test_a_fuel_meter_belongs_to_one_facility(load):
    data = gas.unit(gas.facility(gas.book(), "Other"), "X", 2, at="Other").put("Units", "X", meter="Plant meter")
    assert "at both Plant and Other" in load(data, exits=1).stderr


def test_a_dry_run_previews_and_writes_nothing(rmr, book, tmp_path):
    result = rmr("import", book, gas.book().write(tmp_path / "a.xlsx"), "--dry-run")
    assert re.search(r"Hourly +2,232 +0 +0", result.stdout)
    assert not book.exists()


@pytest.mark.parametrize("kind", ["absent", "text", "cut off", "other zip", "picture"])
def test_an_unreadable_file_gets_a_message(rmr, book, tmp_path, kind):
    path = tmp_path / ("a.png" if kind == "picture" else "a.xlsx")
    if kind == "other zip":
        with zipfile.ZipFile(path, "w") as archive:
            archive.writestr("hello.txt", "hello")
    elif kind != "absent":
        path.write_bytes(gas.book().write(path).read_bytes()[:3000] if kind == "cut off" else b"hello")
    assert path.name in rmr("import", book, path, exits=1).stderr
    assert not book.exists()


def test_a_filled_in_template_imports(rmr, book, tmp_path):
    workbook = openpyxl.load_workbook(shipped("templates", "contract-terms.xlsx"))
    workbook["Owner"].append(["Peña", None, None, None, None, "B"])
    workbook.save(tmp_path / "a.xlsx")
    assert not rmr("import", book, tmp_path / "a.xlsx", shipped("templates", "monthly-data.xlsx")).stderr
    assert rows(book, Owner)[0].name == "Peña"
    assert any(rule.formula1 == '"A,B"' for rule in workbook["Owner"].data_validations.dataValidation)
