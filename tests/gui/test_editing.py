"""Forms and grids."""

from datetime import date

import pytest
from PySide6.QtCore import QLocale
from PySide6.QtWidgets import QApplication

from rmr_desktop import actions
from rmr_desktop.book import open_book
from rmr_desktop.contract.clock import Month
from rmr_desktop.contract.inputs.columns import Place
from rmr_desktop.contract.inputs.sheets import SHEETS
from rmr_desktop.contract.inputs.sheets.monthly import Hourly, Startup
from rmr_desktop.contract.inputs.sheets.plant import Unit
from rmr_desktop.contract.inputs.sheets.terms import UnitTerms
from rmr_desktop.gui.entry.grid import GridView
from tests.examples import gas
from tests.support.builder import Data
from tests.support.desk import condenser

GRID = "The month's data"


def held(book, sheet):
    with open_book(book) as opened:
        return sorted(opened.rows(sheet), key=lambda row: row.key)


def test_a_typed_hour_moves_the_invoice_and_can_be_undone_and_redone(hours, book):
    hours.select(GRID, 0, 3)
    hours.type("50\n25\n")
    assert "$742,750.00" in hours.sees()
    hours.press("Ctrl+Z")
    hours.press("Ctrl+Z")
    assert "$744,000.00" in hours.sees()
    assert str(held(book, Hourly)[0].origin(Hourly.availability)) == "inputs.xlsx, sheet Hourly, row 2"
    hours.press("Ctrl+Y")
    first = held(book, Hourly)[0]
    assert first.availability == 50 and "typed in on" in str(first.origin(Hourly.availability))
    assert first.origin(Hourly.metered).file == "inputs.xlsx"
    hours.page("History")
    assert hours.table("Changes")[0][2:] == ["edit", "Hourly, C1, 2025-01-01, 1, Availability MW", "100", "50"]


def test_a_bad_cell_is_kept_in_view_and_out_of_the_book(hours, book):
    before = book.read_bytes()
    hours.select(GRID, 0, 3)
    hours.type("-5\n")
    assert "Enter a number that is at least 0." in hours.sees() and "1 row not saved yet" in hours.sees()
    hours.click("Issue…")
    assert "cannot be saved yet" in hours.sees()
    hours.click("Cancel")
    assert not hours.window.close()
    hours.click("Cancel")
    hours.page("Year")
    hours.click("Show")
    assert QApplication.focusWidget().currentIndex().data() == "-5"
    hours.click("Discard")
    assert hours.table(GRID)[0][3] == "100" and book.read_bytes() == before


def test_a_block_goes_to_excel_and_back_as_one_step(hours, book):
    view = hours.select(GRID, 0, 0)
    hours.paste("Date\tHour Ending\tMetered MWh\tAvailability MW\r\n1/1/2025\t1\t0\t10\r\n1/1/2025\t2\t(0.5)\t20\r\n")
    assert [(str(row.metered), row.availability) for row in held(book, Hourly)[:3]] == [
        ("0", 10),
        ("-0.5", 20),
        ("0", 100),
    ]
    view.clearSelection()
    view.selectRow(1)
    hours.press("Ctrl+C")
    assert QApplication.clipboard().text().rstrip() == "2025-01-01\t2\t-0.5\t20"
    hours.press("Ctrl+Z")
    view.clearSelection()
    view.selectColumn(3)
    hours.paste("50\r\n")
    assert "$372,000.00" in hours.sees()
    hours.press("Del")
    assert "1 problem stops the invoice" in hours.sees()
    hours.tab("Coverage")
    hours.fill({"Column of the Hourly sheet": "Availability MW"})
    assert "744 hours missing" in hours.sees()


@pytest.mark.parametrize(
    ("row", "column", "text", "words"),
    [
        (0, 3, "10\nlots\n", "Pasted row 2: Availability MW is “lots”."),
        (1, 0, "2025-01-01\t1\t7\n", "Its Hour Ending is “1”, but it would land on 2."),
        (743, 3, "1\n2\n", "do not fit"),
        (0, 11, "Gas\t1\t1\tmore\n", "do not fit"),
    ],
)
def test_a_bad_paste_is_refused_whole(hours, book, row, column, text, words):
    before = book.read_bytes()
    hours.select(GRID, row, column)
    hours.paste(text)
    assert words in hours.sees() and book.read_bytes() == before and not hours.window.book.drafts.rows


def test_abroad_an_ambiguous_number_is_not_guessed(start, load, book, monkeypatch):
    monkeypatch.setattr(QLocale, "system", lambda: QLocale("de_DE"))
    load(condenser(last="2025-01"))
    (user := start()).window.opening.open_book(book)
    user.wait()
    user.page("Month")
    user.tab("Data")
    user.select(GRID, 0, 2)
    user.type("1,500\n")
    assert "a point or a comma?" in user.sees() and held(book, Hourly)[0].metered == 0


def test_rows_of_a_list_are_added_refused_as_twins_and_deleted(hours, book):
    hours.select("Kind of data", "Other Charges")
    hours.select(GRID, 0)
    hours.type("c1\t2025-01\t=1+1\t")
    assert "It still needs Amount." in hours.sees()
    hours.type("250\n")
    assert "$744,250.00" in hours.sees() and hours.table(GRID)[0] == ["C1", "2025-01", "=1+1", "250.00"]
    hours.select(GRID, 1)
    hours.paste("C1\t2025-01\t=1+1\t9\n")
    assert "There is already a row for C1, 2025-01, =1+1." in hours.sees()
    hours.click("OK")
    hours.select(GRID, 0, 2)
    hours.press("Ctrl+C")
    assert 'mso-number-format:"\\@"\'>=1+1<' in QApplication.clipboard().mimeData().html()
    hours.click("Delete rows")
    assert "$744,000.00" in hours.sees() and len(hours.table(GRID)) == 1


def test_the_coverage_map_shows_each_gap_and_leads_to_it(opened):
    user = opened(condenser(last="2025-03").drop("Hourly", "C1", "2025-03-09", 4))
    user.tab("Coverage")
    rows = user.table(name := "Coverage, with days down and hours ending across")
    assert rows[8][1:5] == ["", None, "✗", ""] and "1 hour missing" in user.sees()  # clocks skip hour ending 3
    user.select(name, 8, 3)
    user.type("0\t100\n")
    assert "Ready to issue: $743,000.00" in user.sees()


def test_a_gap_in_an_earlier_month_leads_back_to_that_month(opened):
    user = opened(condenser(last="2025-02").put("Hourly", "C1", "2025-01-31", 24, availability=None))
    assert ["Earlier months", "1 problem"] in [row[:2] for row in user.table("Checklist")]
    user.fix("2025-01-31 hour ending 24")
    user.type("100\n")
    user.press("Alt+Right")
    assert "February 2025\nReady to issue: $672,000.00" in user.sees()


def test_rates_follow_the_typing_and_the_term_is_saved_on_leaving_it(opened, book):
    user = opened(condenser(last="2025-01"))
    user.page("Contract")
    user.select("Owner, Facilities and units", "C1")
    user.tab("Schedule B")
    user.fill({"AFRR, $": "4000000"})
    rates = {row[0]: row[2] for row in user.table("Figures that follow from Monthly Option Payment")}
    assert (rates["Target Available Hours"], rates["Hourly Availability Charge"]) == ("8,000.00", "500.0000")
    assert held(book, UnitTerms)[0].afrr == 8_000_000
    user.fill({"Fixed Option Payment Factor": "25"})
    assert held(book, UnitTerms)[0].afrr == 4_000_000 and "at least 0 and at most 1" in user.sees()
    user.type("%")
    assert user.window.close()
    assert str(held(book, UnitTerms)[0].factor) == "0.25"


def test_every_column_of_every_sheet_can_be_reached(opened):
    data = gas.one_unit().put("Project Requests", "G1", "Pump", "2025-01-01", "Unplanned Repairs", "Draft")
    user = opened(data.put("Progress Reports", "G1", "Pump", "2025-02-01", "2025-03-01"))
    known = {
        "Project": "Pump",
        "Report Date": date(2025, 2, 1),
        "Unit": "G1",
        "Facility": "Plant",
        "Fuel Meter": "Plant meter",
        "Contract Year": 2025,
        "Name": "Fictional Owner",
    }
    for sheet in SHEETS:
        key = tuple(
            known[each.heading]
            for each in sheet.keys
            if each.heading in known and all(k.heading in known for k in sheet.keys[: each.index])
        )
        for column in (each for each in sheet.columns[len(sheet.keys) :] if each.is_held):
            user.window.go_to(Place(sheet, key, column))
            user.wait()
            focus = QApplication.focusWidget()
            if isinstance(focus, GridView):
                assert focus.source.columns[focus.currentIndex().column()] is column
                break
            assert focus.isVisible() and focus.accessibleName().partition(",")[0] == column.heading


def test_schedule_a_has_its_fifteen_sections(opened):
    user = opened(gas.one_unit())
    user.page("Contract")
    user.select("Owner, Facilities and units", "G1")
    assert [
        line.partition(".")[0]
        for line in user.sees().splitlines()
        if line[:3].rstrip(". ").isdigit() and ". " in line[:4]
    ] == [str(n) for n in range(1, 16)]


def test_units_are_added_renamed_copied_and_removed(opened, book):
    user = opened(gas.one_unit())
    user.page("Contract")
    user.select("Owner, Facilities and units", "Plant")
    user.click("Add unit…")
    user.fill({"Unit": "g1", "RMR": "N"})
    user.click("Next ›")
    assert "There is already a row for G1." in user.sees()
    user.fill({"Unit": "Peaker", "Type": "Hydro"})
    user.click("Next ›")
    user.click("Finish")
    user.select("Owner, Facilities and units", "G1")
    user.click("Rename…")
    user.type("Unit <1>\n")
    assert {row.unit for row in held(book, Hourly)} == {"Unit <1>"} and "Unit <1>" in user.sees()

    user.click("Copy to next year…")
    user.click("Copy")
    assert user.widget("Contract Year").currentText() == "2026"
    user.type("9000000\n")
    assert [(row.year, row.afrr, row.max_starts) for row in held(book, UnitTerms)] == [
        (2025, 8_000_000, 24),
        (2026, 9_000_000, 24),
    ]

    user.click("Remove…")
    assert "Hourly: 744 rows" in user.sees() and "Fuel Use: 1 row" in user.sees()
    user.click("Remove")
    assert [row.name for row in held(book, Unit)] == ["Peaker"] and not held(book, Hourly)
    for _ in range(4):
        user.click("Undo")
    assert str(actions.view_month(book, Month(2025, 1)).invoices()[0].total.amount.value) == "744000.00"
    assert {row.unit for row in held(book, Hourly)} == {"G1"}


def test_a_change_made_elsewhere_is_never_overwritten(hours, load, book):
    load(Data().put("Hourly", "C1", "2025-01-01", 1, 0, 70), "theirs.xlsx")
    hours.select(GRID, 0, 3)
    hours.type("50\n")
    assert "That change was not saved. Another window or command has changed" in hours.sees()
    assert "Availability MW: 50" in hours.sees()
    hours.click("OK")
    assert held(book, Hourly)[0].availability == 70 and hours.table(GRID)[0][3] == "70"


def test_substitutes_and_confidential_marks_are_made_from_the_invoice(opened, tmp_path):
    user = opened(condenser(last="2025-01"))
    user.page("Invoice")
    user.tab("Level 2: Units")
    user.select("Invoice table", "Monthly Availability Payment", 2)
    user.click("Substitute…")
    user.type("[AFRR] / 10\tAgreed\n")
    user.select("Confidential Data", "Unit Terms", 1)
    user.type("Y\n")
    user.page("Invoice")
    assert "Total $800,000.00" in user.sees()
    user.choose_files(tmp_path / "out")
    user.window.invoice.redacted.trigger()
    user.wait()
    assert (
        sorted(each.name for each in (tmp_path / "out").iterdir())[0] == "RMR invoice 2025-01 Coast draft redacted.pdf"
    )


def test_an_input_leads_from_the_invoice_to_its_cell(opened):
    user = opened(condenser(last="2025-01"))
    user.page("Invoice")
    user.tab("Level 3: Hours")
    user.select("Invoice table", 30, 3)
    user.click("Source row…")
    user.click("Go to it in the book")
    user.type("0\n")
    assert user.table(GRID)[30][:4] == ["2025-01-02", "7", "0", "0"] and "$743,000.00" in user.sees()


def test_proposed_start_ups_are_added_when_confirmed(opened, book):
    user = opened(gas.one_unit().put("Hourly", "G1", *gas.TEN, metered=50))
    user.tab("Data")
    user.select("Kind of data", "Start-ups")
    user.click("Propose Start-ups…")
    assert user.table("Proposed Start-ups") == [["G1", "2025-01-07 09:00", "", "N", "Completed"]]
    user.click("Add 1 Start-up")
    user.type("200\n")  # the hours offline, which the readings do not reach back to
    assert [row.offline for row in held(book, Startup)] == [200]
