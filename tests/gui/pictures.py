"""The manual's pictures, of the fictional sample. Draw them again with `pytest tests/gui/pictures.py`."""

from datetime import date, timedelta
from pathlib import Path

from PySide6.QtCore import QRect
from PySide6.QtGui import QScreen
from PySide6.QtTest import QTest

from rmr_desktop import actions
from rmr_desktop.cli import main
from rmr_desktop.contract.clock import Month
from rmr_desktop.contract.kinds import InvoiceKind
from rmr_desktop.gui.widgets.theme import Theme

IMAGES = Path(__file__).parents[2] / "docs" / "images"


def test_draw_them(user, tmp_path, monkeypatch, unprinted):
    def draw(name):
        for _ in range(5):
            user.wait()
        assert user.top.grab().save(str(IMAGES / f"{name}.png"))

    monkeypatch.setattr(QScreen, "availableGeometry", lambda _: QRect(0, 0, 1366, 728))
    user.window.choose_theme(Theme.LIGHT)
    user.click("Start a new book…")
    user.fill({"Name": "Sample Generating Company (fictional)", "Schedule G Option": "A"})
    draw("set-up")
    user.press("Esc")
    user.click("Stop")

    book = actions.sample_book(tmp_path / "sample")
    for month in Month(2025, 1).through(Month(2025, 6)):
        day = month.plus(1).first.replace(day=10)
        for each in actions.issue(book, month, InvoiceKind.ESTIMATED, day, tmp_path / "out").rehearsal.invoices:
            if month.number < 6:
                pay = each.bill.number, "--amount", each.amount_due.value, "--date", each.bill.due
                main(["pay", str(book), *map(str, pay)], standalone_mode=False)
    user.choose_files(book)
    user.click("Open a book…")
    draw("overview")

    hours = ((date(2025, 7, 1) + timedelta(day), hour) for day in range(31) for hour in range(24))
    lines = [f"{day} {hour:02}:00,{46_000 if 16 <= hour < 21 and day.weekday() < 4 else 0}" for day, hour in hours]
    (meter := tmp_path / "Quill CT July.csv").write_text(
        "\n".join(["Hour Beginning (Pacific prevailing),Net kWh", *lines])
    )
    user.choose_files(meter)
    user.click("Import files…")
    user.fill({"Which Unit are these figures for?": "Quill CT"})
    user.click("Next ›")
    draw("import")
    user.click("Cancel")

    user.fill({"Billing Month": "November 2025"})
    user.page("Month")
    draw("checklist")
    user.fill({"Billing Month": "July 2025"})
    user.page("Invoice")
    user.fill({"Responsible Utility": "Seaboard Electric (fictional)"})
    user.tab("Level 2: Units")
    user.select("Invoice table", "Variable O&M Cost", 2)
    draw("invoice")
    user.type("\n")
    QTest.qWait(100)
    draw("hours")
    user.click("Issue…")
    user.fill({"Submitted on": "2025-08-12"})
    user.widget("Folder for the files").setText("Invoices")
    draw("issue")
    user.click("Cancel")
    user.window.choose_theme(Theme.DARK)
    user.page("Year")
    draw("year")
