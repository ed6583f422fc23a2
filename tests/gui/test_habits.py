"""What the hands of a spreadsheet's user do without thinking."""

import csv
from datetime import date

import openpyxl
import pytest
from pypdf import PdfReader
from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QContextMenuEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QMenu

from rmr_desktop import actions
from rmr_desktop.billing.payments import payments
from rmr_desktop.contract.inputs.sheets.monthly import Hourly, Startup
from rmr_desktop.contract.inputs.sheets.terms import UnitTerms
from tests.examples import gas
from tests.support.desk import condenser

from .test_editing import GRID, held
from .user import words_of


def right_click(user, name, row, column, choice):
    view = user.select(name, row, column)
    at = view.visualRect(view.currentIndex()).center()
    QApplication.sendEvent(view.viewport(), QContextMenuEvent(QContextMenuEvent.Reason.Mouse, at, view.mapToGlobal(at)))
    menu = next(each for each in view.findChildren(QMenu) if each.isVisible())
    action = next(each for each in menu.actions() if words_of(each).startswith(choice))
    QTest.mouseClick(menu, Qt.MouseButton.LeftButton, pos=menu.actionGeometry(action).topLeft() + QPoint(9, 5))
    user.wait()
    return view


def issue_january(user):
    user.click("Issue…")
    user.fill({"Submitted on": "2025-02-10"})
    user.click("Issue")
    user.click("OK")


def available(book):
    return [row.availability for row in held(book, Hourly)]


@pytest.mark.parametrize("typed", ["2026-01-07", "1/7/2026", "January 7, 2026", "Wed, January 7, 2026", "7 Jan 2026"])
def test_a_typed_date_is_that_date(hours, book, unprinted, typed):
    issue_january(hours)
    hours.page("Billing")
    hours.click("Record a payment…")
    for text, echo in (("2026-02-30", "not a date"), (typed, "Wed, January 7, 2026")):
        hours.fill({"Date": text, "Amount ($)": "5"})
        assert hours.widget("Date").echo == echo and not payments(actions.read_register(book))
        hours.click("Record the payment")
    assert [each.first.day for each in payments(actions.read_register(book))] == [date(2026, 1, 7)]


def test_undo_takes_back_a_bad_cell_before_the_good_one(hours, book):
    hours.select(GRID, 0, 3)
    hours.type("50\nlots\n")
    hours.press("Ctrl+Z")
    assert [row[3] for row in hours.table(GRID)[:2]] == ["50", "100"] and available(book)[0] == 50


def test_undo_asks_before_it_passes_an_issue_and_shows_where_it_went(hours, book, unprinted):
    hours.select(GRID, 30, 3)
    hours.type("90\n")
    issue_january(hours)
    hours.page("Billing")
    hours.press("Ctrl+Z")
    assert "RMR-00001 was issued" in hours.sees() and "90 to 100" in hours.sees()
    hours.type("\n")
    assert available(book)[30] == 90
    hours.press("Ctrl+Z")
    hours.click("Undo it")
    at = hours.widget(GRID).currentIndex()
    assert (at.row(), at.column(), available(book)[30]) == (30, 3, 100)
    assert all(each in hours.sees() for each in ("$743,900.00", "$744,000.00", "$100.00"))


@pytest.mark.parametrize("keys", ["Ctrl+U", "Ctrl+D", "Ctrl+K", "Ctrl+E", "Ctrl+H"])
def test_a_shortcut_never_changes_the_field_that_has_the_focus(opened, book, keys):
    user = opened(condenser(last="2025-01"))
    user.page("Contract")
    user.select("Owner, Facilities and units", "C1")
    user.tab("Schedule B")
    (field := user.widget("AFRR, $")).setFocus()
    field.selectAll()
    was = field.text()
    user.press(keys)
    assert field.text() == was and held(book, UnitTerms)[0].afrr == 8_000_000
    assert (user.top is not user.window) == (keys in ("Ctrl+U", "Ctrl+E"))


def test_escape_asks_before_it_drops_the_set_up(user):
    user.click("Start a new book…")
    user.type("Fictional")
    user.press("Esc")
    user.press("Esc")
    assert user.widget("Name").text() == "Fictional"
    user.press("Esc")
    user.click("Stop")
    assert user.top is user.window


def test_looking_and_then_proposing_adds_a_start_once(opened, book):
    user = opened(gas.one_unit().put("Hourly", "G1", *gas.TEN, metered=50))
    user.fix("no completed Start-up")
    user.click("Propose Start-ups…")
    user.click("Add 1 Start-up")
    user.type("200\n")
    assert len(held(book, Startup)) == 1 and len(user.table(GRID)) == 2 and "not saved" not in user.sees()


def test_fill_down_and_the_sum_of_a_selection(hours, book):
    hours.select(GRID, 0, 3)
    hours.type("62.5\n")
    hours.select(GRID, 0, 3)
    for keys in ("Shift+Down", "Shift+Down", "Ctrl+D"):
        hours.press(keys)
    assert available(book)[:4] == [62.5, 62.5, 62.5, 100] and "Sum: 187.5    Count: 3" in hours.sees()
    hours.press("Ctrl+Z")
    assert available(book)[:3] == [62.5, 100, 100]


def test_an_edit_goes_to_the_rows_in_view_when_they_are_sorted_or_filtered(opened, book, tmp_path):
    data = condenser(last="2025-01")
    for hour, value in ((3, 20), (5, 9), (7, 30)):
        data.put("Hourly", "C1", "2025-01-01", hour, availability=value)
    user = opened(data)
    user.tab("Data")
    view = right_click(user, GRID, 0, 3, "Sort up")
    assert view.rows_in_view()[:4] == [4, 2, 6, 0]
    user.select(GRID, 4, 3)
    user.paste("1\r\n2\r\n")
    assert available(book)[:7] == [100, 100, 2, 100, 1, 100, 30]

    right_click(user, GRID, 0, 3, "Show all")
    user.press("Ctrl+F")
    user.type("< 50")
    user.click("Only these rows")
    assert "3 of 744 rows" in user.sees()
    user.choose_files(tmp_path / "few.csv")
    right_click(user, GRID, 2, 3, "Save this table")
    user.click("OK")
    saved = csv.DictReader((tmp_path / "few.csv").read_text(encoding="utf-8-sig").splitlines())
    assert [(row["Hour Ending"], row["Availability MW"]) for row in saved] == [("3", "2"), ("5", "1"), ("7", "30")]
    user.select(GRID, 2, 3)
    for keys in ("Shift+Down", "Shift+Down", "Ctrl+D"):
        user.press(keys)
    assert available(book)[:8] == [100, 100, 2, 100, 2, 100, 2, 100]


def test_a_saved_table_has_numbers_as_numbers_and_text_as_text(opened, tmp_path):
    user = opened(condenser(last="2025-01").put("Other Charges", "C1", "2025-01", "=1+1", "1250.5"))
    user.tab("Data")
    user.select("Kind of data", "Other Charges")
    assert user.table(GRID)[0][3] == "1,250.50"
    user.choose_files(tmp_path / "t.xlsx")
    right_click(user, GRID, 0, 0, "Save this table")
    cells = openpyxl.load_workbook(tmp_path / "t.xlsx").active[2]
    assert [(each.value, each.data_type) for each in cells[2:]] == [("=1+1", "s"), (1250.5, "n")]


def test_after_undo_only_the_undone_cell_is_selected(hours, book):
    hours.select(GRID, 0, 3)
    hours.type("50\n")
    hours.press("Ctrl+Z")
    hours.paste("7")
    assert available(book)[:2] == [7, 100]


@pytest.mark.parametrize("keys", ["Alt+Right", "Ctrl+U", "Ctrl+S", "F5"])
def test_a_shortcut_takes_in_what_is_being_typed(hours, book, tmp_path, keys):
    hours.select(GRID, 0, 3)
    hours.type("0")
    hours.choose_files(tmp_path / "out")
    hours.press(keys)
    assert available(book)[0] == 0 and hours.window.menus.undo.isEnabled()
    if keys == "Ctrl+U":
        assert hours.table("What will be issued")[0][-1] == "743,000.00"
    if keys == "Ctrl+S":
        assert "$743,000.00" in PdfReader(next((tmp_path / "out").glob("*.pdf"))).pages[0].extract_text()


def test_escape_takes_back_a_term_and_a_shortcut_takes_it_in(opened, book):
    user = opened(condenser(last="2025-01"))
    user.page("Contract")
    user.select("Owner, Facilities and units", "C1")
    user.tab("Schedule B")
    user.fill({"AFRR, $": "9"})
    user.press("Esc")
    user.type("\t")
    assert held(book, UnitTerms)[0].afrr == 8_000_000 and user.widget("AFRR, $").text().replace(",", "") == "8000000"
    user.fill({"AFRR, $": "4000000"})
    user.press("Ctrl+U")
    assert user.table("What will be issued")[0][-1] == "372,000.00"
    user.fill({"Submitted on": "2/10/62"})
    assert "February 10, 2062 is" in user.sees() and not user.button("Issue").isEnabled()


def test_an_arrow_leaves_a_cell_and_ctrl_enter_fills_the_selection(hours, book):
    hours.select(GRID, 0, 2)
    hours.type("44")
    hours.press("Right")
    hours.type("60")
    hours.press("Down")
    for keys in ("Shift+Down", "Shift+Down"):
        hours.press(keys)
    hours.type("40")
    hours.press("Ctrl+Return")
    assert held(book, Hourly)[0].metered == 44 and available(book)[:5] == [60, 40, 40, 40, 100]


@pytest.mark.parametrize(
    ("typed", "rows"), [(">= 1/29/2025", 72), ("1/4/2025", 24), ("< Jan 2, 2025", 24), ("> soon", 0)]
)
def test_a_filter_reads_dates_as_a_date_field_does(hours, typed, rows):
    hours.select(GRID, 0, 0)
    hours.press("Ctrl+F")
    hours.type(typed)
    assert f" {rows} of 744 rows" in hours.sees().replace("\n", " ")
