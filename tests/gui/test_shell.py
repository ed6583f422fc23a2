"""The window around the pages: files, memory, long work, errors, help and access."""

import os
import subprocess
import sys
import threading

from pypdf import PdfReader
from PySide6.QtCore import QMimeData, QPointF, Qt, QUrl
from PySide6.QtGui import QDropEvent

from rmr_desktop.gui.shell.help import PAGES
from rmr_desktop.gui.widgets.theme import Theme
from rmr_desktop.progress import reached
from tests.examples import gas
from tests.support.builder import Data
from tests.support.desk import condenser
from tests.support.paths import FIXTURES


def drop(user, *paths):
    (data := QMimeData()).setUrls([QUrl.fromLocalFile(str(each)) for each in paths])
    user.window.dropEvent(
        QDropEvent(QPointF(), Qt.DropAction.CopyAction, data, Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier)
    )
    user.wait()


def test_dropped_files_are_opened_imported_or_reviewed(user, load, book, tmp_path):
    load(condenser(last="2025-01"))
    more = Data().put("Other Charges", "C1", "2025-01", "Fee", 5).write(tmp_path / "more.xlsx")
    drop(user, more)
    assert "Open or start one first" in user.sees()
    user.click("OK")
    drop(user, book)
    drop(user, more)
    user.click("Import")
    assert "$744,005.00" in user.sees()
    drop(user, FIXTURES / "invoice-3.xlsx")
    assert "Passed" in user.sees() and user.window.windowTitle() == "test.rmr – RMR Desktop"


def test_recent_files_the_theme_and_the_layout_are_remembered(opened, start, book):
    first = opened(condenser(last="2025-01"))
    first.window.resize(790, 600)
    first.window.menus.themes[Theme.DARK].trigger()
    kept = first.window.saveGeometry()
    assert first.window.close()
    again = start()
    assert (
        again.window.preferences.layout("window") == kept and again.window.palette().window().color().lightness() < 80
    )
    again.select("Recent files", 0)
    again.press("Return")
    assert "$744,000.00" in again.sees()
    again.window.choose_theme(Theme.LIGHT)
    again.press("Ctrl+W")
    book.unlink()
    again.window.opening.open_file(book)
    again.wait()
    assert "There is no book at" in again.sees() and not again.window.preferences.recent


def test_a_new_book_never_overwrites_and_an_empty_one_leads_to_its_set_up(user, book, tmp_path):
    book.write_text("precious")
    user.click("Start a new book…")
    user.choose_files(book)
    user.click("Start empty, to import a workbook…")
    assert "already exists" in user.sees() and book.read_text() == "precious"
    user.choose_files(tmp_path / "empty.rmr")
    user.click("Start empty, to import a workbook…")
    for page in ("Invoice", "Billing", "Year", "Contract", "History"):
        user.page(page)
    user.fix("The book has no Owner")
    user.type("Fictional Owner")
    user.fill({"Schedule G Option": "B"})
    user.fix("The book has no RMR unit")
    assert user.top.windowTitle() == "Add a Facility" and not user.window.book.drafts.rows
    user.click("Cancel")
    user.choose_files(condenser(last="2025-02").write(tmp_path / "all.xlsx"))
    user.click("Import files…")
    user.click("Import")
    user.page("Month")
    assert "February 2025\nReady to issue: $672,000.00" in user.sees()


def test_a_refused_or_cancelled_import_changes_nothing_and_a_made_one_can_be_undone(opened, book, tmp_path):
    user = opened(condenser(last="2025-01"))
    before, path = book.read_bytes(), tmp_path / "fee.csv"
    path.write_text("Unit,Month,Description,Amount\nC1,2025-01,Fee,lots\n")
    user.choose_files(path)
    user.click("Import files…")
    assert user.table("Problems")[0][0].startswith("fee.csv, row 2: Amount is “lots”.")
    path.write_text("Unit,Month,Description,Amount\nC1,2025-01,Fee,5\n")
    user.click("Try again")
    user.click("Cancel")
    assert book.read_bytes() == before
    user.click("Import files…")
    user.click("These values are estimates")
    user.click("Import")
    assert any("estimate" in row[2] for row in user.table("Checklist"))

    user.page("History")
    user.tab("Imports")
    user.click("Undo this import…")
    user.click("Undo it")
    user.click("OK")
    assert user.table("Imports")[0][2:] == ["fee.csv", "Undone"]
    user.tab("Backups")
    user.click("Restore this backup…")
    user.click("Restore")
    user.click("OK")
    user.page("Month")
    assert "$744,005.00" in user.sees()


def test_any_option_of_the_importer_can_be_set(opened, tmp_path):
    user = opened(gas.one_unit())
    (path := tmp_path / "m.csv").write_text("Time,Gross,Net\n2025-01-07 09:00,30,20\n")
    user.choose_files(path)
    user.click("Import files…")
    assert user.table("The file")[1] == ["2", "2025-01-07 09:00", "30", "20"]
    user.tab("Every option")
    options = {
        "Columns of figures": "Net",
        "The figures are": "Metered MWh",
        "Measured in": "MWh",
        "Name": "G1",
        "Clock": "UTC",
        "A time marks": "The end",
    }
    user.fill(options)
    user.click("Next ›")
    assert user.table("Totals") == [["G1", "Metered MWh, total", "2025-01-07", "2025-01-07", "1", "20.000"]]


def test_a_damaged_book_offers_its_backup(user, load, book):
    load(condenser(last="2025-01"))
    load(Data().put("Other Charges", "C1", "2025-01", "Fee", 5), "more.xlsx")
    book.write_bytes(b"\0" * 5000)
    drop(user, book)
    user.click("Restore")
    user.click("OK")
    assert "$744,000.00" in user.sees()


def test_long_work_is_off_the_ui_thread_shows_progress_and_can_be_cancelled(opened, book, tmp_path, qtbot, monkeypatch):
    def render(*_):
        threads.append(threading.current_thread())
        while True:
            reached("Printing", 1, 4)
            threading.Event().wait(0.01)

    user, threads = opened(condenser(last="2025-01")), []
    monkeypatch.setattr("rmr_desktop.actions.issuing.render", render)
    before = book.read_bytes()
    user.click("Issue…")
    user.button("Issue").click()
    qtbot.waitUntil(lambda: "Printing…" in user.sees())
    assert (user.widget("Progress").value(), user.widget("Progress").maximum()) == (1, 4)
    user.click("Cancel")
    assert threads != [threading.main_thread()] and user.top is user.window
    assert book.read_bytes() == before and not list(tmp_path.glob("Invoices/*"))


def test_a_book_changed_since_the_preview_is_not_issued(opened, load, unprinted):
    user = opened(condenser(last="2025-01"))
    user.click("Issue…")
    load(Data().put("Other Charges", "C1", "2025-01", "Fee", 5), "more.xlsx")
    user.click("Issue")
    assert "Nothing was done: the book has changed" in user.sees()
    user.click("Cancel")
    assert "Ready to issue: $744,005.00" in user.sees()  # coming back to the window noticed it


def test_a_preview_is_drawn_in_the_window_and_can_go_to_the_pdf_reader(opened):
    user = opened(condenser(last="2025-01"))
    user.page("Invoice")
    user.click("Preview PDF")
    first = user.widget("The page").pixmap().toImage()
    user.click("Next ›")
    assert first.width() > 600 and user.widget("The page").pixmap().toImage() != first and not user.opened
    user.click("Open in your PDF reader")
    assert "$744,000.00" in PdfReader(user.opened[0]).pages[0].extract_text()


def test_an_unexpected_error_is_shown_and_logged_and_loses_no_typing(opened, tmp_path):
    user = opened(condenser(last="2025-01"))
    user.tab("Data")
    user.select("The month's data", 0, 3)
    user.type("oops\n")
    user.window.worker.run("Failing", lambda: 1 / 0, print)
    user.wait()
    assert "ZeroDivisionError" in user.sees() and "ZeroDivisionError" in (tmp_path / "errors.log").read_text()
    user.click("OK")
    assert user.table("The month's data")[0][3] == "oops"


def test_the_year_says_when_each_limit_falls(opened):
    data = condenser(last="2025-02").put("Unit Terms", "C1", 2025, max_hours=12, motoring_rate=1, max_starts=0)
    user = opened(
        data.put("Hourly", "C1", "2025-01-01", 1, motoring=1).put("Hourly", "C1", "2025-02-01", 1, motoring=1)
    )
    user.page("Year")
    assert "C1: $1,416,000 of $8,000,000\n⚠ On course to be reached in November 2025" in user.sees()  # on day 334
    assert "C1: 2 of 12 h\n⚠ On course to be reached in December 2025" in user.sees()  # on day 59 × 6
    assert "C1: 0 of 500,000 MWh\nNot on course to be reached this year" in user.sees()
    assert "C1: 0 of 0\n⚠ Reached in January 2025" in user.sees()


def test_f1_opens_the_manual_at_the_page_in_view(opened):
    user = opened(condenser(last="2025-01"))
    user.press("Ctrl+3")
    user.press("F1")
    text = user.widget("Help")
    assert text.textCursor().block().text() == "Billing"
    text.anchorClicked.emit(QUrl("billing.md#co-owners"))
    assert text.textCursor().block().text() == "Co-owners"
    for title in PAGES.values():
        user.select("Pages of the manual", title)
        assert len(text.toPlainText()) > 500


def test_a_file_that_macos_sends_as_an_event_is_opened(tmp_path):
    """In a process of its own, since it needs the product's application object."""
    script = """
from PySide6.QtGui import QFileOpenEvent
from rmr_desktop.gui import main
from rmr_desktop.gui.shell import application, opening

def run(app):
    app.sendEvent(app, QFileOpenEvent("some book.rmr"))

application.Application.exec = run
opening.Opening.open_file = lambda _, path: print(path)
main()
"""
    settings = os.environ | {"XDG_CONFIG_HOME": str(tmp_path)}
    done = subprocess.run([sys.executable, "-c", script], env=settings, capture_output=True, text=True, check=True)
    assert done.stdout == "some book.rmr\n"
