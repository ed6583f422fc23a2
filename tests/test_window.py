import re

import pytest
from pypdf import PdfReader
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFileDialog

from rmr_desktop.gui.messages import Message
from rmr_desktop.gui.window import MainWindow

from .examples import gas


@pytest.fixture
def window(qtbot):
    qtbot.addWidget(window := MainWindow())
    window.show()
    return window


@pytest.fixture
def do(qtbot, window, monkeypatch):
    """Trigger something, answering its file dialog with `path`, and wait until the window is idle."""

    def run(trigger, path=None):
        for name, answer in (
            ("getSaveFileName", (str(path), "")),
            ("getOpenFileName", (str(path), "")),
            ("getOpenFileNames", ([str(path)], "")),
            ("getExistingDirectory", str(path)),
        ):
            monkeypatch.setattr(QFileDialog, name, lambda *args, answer=answer, **kwargs: answer)
        trigger()
        qtbot.waitUntil(lambda: not window.worker.busy, timeout=60_000)

    return run


def message(window):
    (shown,) = [each for each in window.findChildren(Message) if each.isVisible()]
    return shown


def cells(view):
    model = view.model()
    return [[model.index(row, n).data() for n in range(model.columnCount())] for row in range(model.rowCount())]


def test_from_a_new_book_to_a_saved_pdf(window, do, qtbot, tmp_path):
    do(window.new_action.trigger, tmp_path / "mine")
    assert window.pages.currentWidget() is window.empty
    assert not window.save_action.isEnabled()

    do(window.import_action.trigger, gas.book().put("Facilities", "Plant", "<b>Coast</b>").write(tmp_path / "in.xlsx"))
    assert re.search(r"Hourly +2,232 +0 +0", message(window).details.toPlainText())
    do(message(window).buttons.buttons()[0].click)
    page = window.invoice
    assert page.heading.text() == "Draft invoice for January 2025: <b>Coast</b>"
    assert page.heading.textFormat() is Qt.TextFormat.PlainText
    assert cells(page.view)[0][0] == "Plant"

    page.tabs.setCurrentIndex(1)
    assert cells(page.view)[0][:2] == ["G1", f"{gas.G1_TOTAL:,.2f}"]
    page.tabs.setCurrentIndex(2)
    figure = page.view.visualRect(page.view.model().index(1, 2))
    qtbot.mouseClick(page.view.viewport(), Qt.MouseButton.LeftButton, pos=figure.center())
    assert page.derivation.topLevelItem(0).text(1) == "$185,500.00"
    assert page.derivation.topLevelItem(0).child(1).text(2) == "Source: in.xlsx, sheet Unit Terms, row 2"
    page.tabs.setCurrentIndex(3)
    assert page.view.model().rowCount() == 744

    do(window.save_action.trigger, tmp_path / "out")
    (pdf,) = (tmp_path / "out").glob("*.pdf")
    assert page.amount.text().removeprefix("Total ") in PdfReader(pdf).pages[0].extract_text()
    assert (tmp_path / "mine.rmr").exists()


def test_an_incomplete_month_lists_its_problems(window, do, load, book):
    load(gas.one_unit(months=("2025-01", "2025-02")).drop("Fuel Use", "Plant meter", "2025-02"))
    do(window.open_action.trigger, book)
    assert cells(window.problems.view)[0][:2] == ["Sheet Fuel Use", "There is no row for Plant meter, 2025-02."]
    assert not window.save_action.isEnabled()
    do(lambda: window.months.setCurrentIndex(0))
    assert window.pages.currentWidget() is window.invoice
    assert window.save_action.isEnabled()


def test_a_cancelled_or_refused_import_changes_nothing(window, do, load, book, tmp_path):
    load(gas.one_unit())
    before = book.read_bytes()
    do(window.open_action.trigger, book)
    do(window.import_action.trigger, gas.book().write(tmp_path / "good.xlsx"))
    do(message(window).reject)
    do(window.import_action.trigger, gas.book().put("Units", "G1", rmr="maybe").write(tmp_path / "bad.xlsx"))
    assert "bad.xlsx, sheet Units, row 2" in message(window).details.toPlainText()
    assert book.read_bytes() == before


def test_new_book_never_overwrites(window, do, book):
    book.write_text("precious")
    do(window.new_action.trigger, book)
    assert "already exists" in message(window).headline.text()
    assert book.read_text() == "precious"


def test_an_unexpected_error_is_shown_and_logged(window, do, monkeypatch, tmp_path):
    monkeypatch.setattr("rmr_desktop.gui.messages.user_log_path", lambda *args, **kwargs: tmp_path)
    do(lambda: window.worker.run("Failing…", lambda: 1 / 0, print))
    assert "ZeroDivisionError" in message(window).details.toPlainText()
    assert "ZeroDivisionError" in (tmp_path / "errors.log").read_text()


def test_a_meter_file_is_asked_about_once_and_can_be_undone(window, do, load, book, tmp_path):
    def total():
        return window.invoice.amount.text()

    load(gas.one_unit().put("Hourly", "G1", *gas.TEN, requested=100))
    do(window.open_action.trigger, book)
    (tmp_path / "meter Jan.csv").write_text("Time,Net kWh\n2025-01-07 09:00,10000\n2025-01-07 10:00,0\n")
    do(window.import_action.trigger, tmp_path / "meter Jan.csv")
    questions = message(window)
    assert not questions.buttons.buttons()[0].isEnabled()
    for question, box in questions.boxes.items():
        box.setCurrentText(
            {"name": "G1", "hours": "The beginning", "clock": "Pacific prevailing time"}[question.option]
        )
    do(questions.buttons.buttons()[0].click)
    message(window).save_as.setText("Plant meter")
    do(message(window).accept)
    assert total() == "Total $744,033.50"

    (tmp_path / "meter Feb.csv").write_text("Time,Net kWh\n2025-01-07 09:00,20000\n")
    do(window.import_action.trigger, tmp_path / "meter Feb.csv")
    assert "with the mapping “Plant meter”" in message(window).details.toPlainText()
    do(message(window).accept)
    assert total() == "Total $744,067.00"

    do(window.undo_action.trigger)
    do(message(window).accept)
    assert total() == "Total $744,033.50"
    do(window.starts_action.trigger, tmp_path / "starts.xlsx")
    assert "1 proposed Start-up" in message(window).headline.text()
