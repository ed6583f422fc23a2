"""The Import dialog."""

import xlsxwriter

from rmr_desktop.book import open_book
from rmr_desktop.contract.inputs.sheets.monthly import Hourly
from tests.examples import gas

METER = "G1 meter, Pacific Time\n\nInterval Start,Net MW,Spare MW\n" + "".join(
    f"2025-01-07 09:{minute:02},{mw},8\n" for minute, mw in ((0, 20), (15, 24), (30, 20), (45, 24))
)


def begin(opened, tmp_path, text):
    user = opened(gas.one_unit())
    (path := tmp_path / "m.csv").write_text(text)
    user.choose_files(path)
    user.click("Import files…")
    return user


def metered(book):
    with open_book(book) as opened:
        return [row.metered for row in opened.rows(Hourly) if row.metered]


def test_a_role_and_a_unit_are_changed_above_their_column(opened, tmp_path, book):
    user = begin(opened, tmp_path, METER)
    boxes = ["Role of Interval Start", "Role of Net MW", "Unit of Net MW", "Role of Spare MW"]
    assert [user.widget(each).currentText() for each in boxes] == [
        "Date or time stamp",
        "Metered MWh",
        "MW",
        "Set aside",
    ]
    assert user.table("Totals")[0][-1] == "22.000"
    user.fill({"Unit of Net MW": "MWh", "Role of Spare MW": "Load Channel MWh"})
    user.fill({"Role of Net MW": "Generation Channel MWh"})
    user.tab("Control totals")
    assert [row[4:6] for row in user.table("Control totals")] == [["88.000", "88.000"], ["32.000", "8.000"]]
    user.tab("Values that change (1)")
    assert user.table("Values that change") == [["Hourly", "G1, 2025-01-07, 10", "Metered MWh", "0", "80"]]
    assert not metered(book)
    user.click("Import")
    assert metered(book) == [80]


def test_answers_can_be_forgotten(opened, tmp_path):
    user = begin(opened, tmp_path, METER)
    user.fill({"Unit of Net MW": "MWh"})
    user.click("Forget my answers")
    assert user.table("Totals")[0][-1] == "22.000"


def test_a_surprise_must_be_answered_before_the_import(opened, tmp_path, book):
    user = begin(opened, tmp_path, "Unit,Date,Hour Ending,Net Generation\nG1,2025-01-07,10,80000\n")
    assert "800 times its capacity" in user.sees() and not user.button("Next ›").isEnabled()
    (question,) = user.top.asked.boxes
    user.fill({question.text: "It is in kWh"})
    user.click("Next ›")
    user.click("Import")
    assert metered(book) == [80]


def test_all_the_inputs_are_exported(opened, tmp_path, rmr):
    user = opened(gas.one_unit())
    user.press("Ctrl+E")
    user.click("All the book's inputs")
    user.choose_files(tmp_path / "all.xlsx")
    user.click("Save…")
    rmr("import", tmp_path / "copy.rmr", tmp_path / "all.xlsx")
    rmr("export", tmp_path / "copy.rmr", "--year", 2025, "--out", tmp_path / "lines.csv")
    assert "availability,744000.00" in (tmp_path / "lines.csv").read_text()


def test_a_file_that_changes_after_its_preview_is_shown_again(opened, tmp_path, book):
    user = begin(opened, tmp_path, METER)
    (tmp_path / "m.csv").write_text(METER.replace(",20,", ",40.0,"))
    user.click("Import")
    assert "has changed since it was shown" in user.sees() and not metered(book)
    assert user.table("Totals")[0][-1] == "32.000"


def test_a_change_is_for_the_sheet_in_view_and_is_looked_at_afresh(opened, tmp_path):
    user = opened(gas.unit(gas.one_unit(), "G2", 2))
    with xlsxwriter.Workbook(tmp_path / "m.xlsx") as workbook:
        for name, figure in (("G1", 40_000), ("G2", 50)):
            page = workbook.add_worksheet(name)
            for row, cells in enumerate((["Date", "HE (PPT)", "Net MWh"], ["2025-01-07", 10, figure])):
                page.write_row(row, 0, cells)
    user.choose_files(tmp_path / "m.xlsx")
    user.click("Import files…")
    user.fill({next(iter(user.top.asked.boxes)).text: "It is right as it is"})
    user.click("Next ›")
    user.fill({"Unit of Net MWh": "GWh"})
    assert "times its capacity" in user.sees()
    user.fill({"Unit of Net MWh": "kWh"})
    assert [row[-1] for row in user.table("Totals")] == ["40.000", "50.000"]


def test_the_chart_marks_a_missing_hour(opened, tmp_path):
    user = opened(gas.one_unit())
    hours = "".join(f"G1,2025-02-01,{hour},{'' if hour == 6 else 5}\n" for hour in range(1, 25))
    (path := tmp_path / "gap.csv").write_text(f"Unit,Date,Hour Ending,Metered MWh\n{hours}")
    user.choose_files(path)
    user.click("Import files…")
    assert "with 1 missing (○)" in user.sees() and list(user.top.chart.chart.marks.getData()[0]) == [5.5]
