"""Every screen, at each size that people use. With RMR_SCREENS=FOLDER: all sizes, both themes, and pictures."""

import os
import re
from collections import Counter
from pathlib import Path

import pytest
from PySide6.QtCore import QRect, Qt
from PySide6.QtGui import QScreen
from PySide6.QtWidgets import (
    QAbstractButton,
    QAbstractItemView,
    QAbstractSpinBox,
    QComboBox,
    QHeaderView,
    QLabel,
    QLineEdit,
    QPlainTextEdit,
    QPushButton,
    QScrollArea,
    QTabBar,
    QWidget,
)

from rmr_desktop.files import safe_names
from rmr_desktop.gui.widgets.fitting import keep_on_screen
from rmr_desktop.gui.widgets.theme import Theme
from tests.support.audited import issue, running

from .tour import Tour

FOLDER = os.environ.get("RMR_SCREENS")
SCREENS = {
    "1366x768": (1366, 728),
    "1366x768 at 125": (1093, 574),
    "1920x1080 at 150": (1280, 680),
    "1920x1080 at 200": (960, 500),
    "half of 1920x1080 at 150": (640, 680),
}
"""In Qt's units, less the task bar."""
CASES = (
    [(size, theme) for size in SCREENS for theme in (Theme.LIGHT, Theme.DARK)]
    if FOLDER
    else [("1920x1080 at 200", Theme.DARK)]
)
CONTROLS = QAbstractItemView, QComboBox, QLineEdit, QPlainTextEdit, QAbstractSpinBox, QTabBar


def faults_in_view(user, screen):
    top = user.top
    if not screen.contains(top.geometry()):
        yield f"it is at {top.geometry()}"
    for area in user.visible(QScrollArea):  # a page of a PDF, and the roles over a file's columns, may scroll
        if area.horizontalScrollBar().maximum() and area not in (
            getattr(top, "area", None),
            getattr(getattr(top, "file", None), "strip", None),
        ):
            yield f"it is {area.horizontalScrollBar().maximum()} too wide"
    for each in user.visible(QPushButton):
        if each.width() < each.fontMetrics().horizontalAdvance(each.text().replace("&", "")):
            yield f"the button {each.text()} is cut"
    for each in user.visible(QLabel):
        if each.wordWrap() and each.text() and each.height() < each.heightForWidth(each.width()):
            yield f"“{each.text()[:40]}” is cut"
    for each in user.visible(QWidget):
        is_own = (
            isinstance(each, CONTROLS) and not isinstance(each, QHeaderView) and not isinstance(each.parent(), CONTROLS)
        )
        if is_own and not (each.accessibleName() and each.focusPolicy() & Qt.FocusPolicy.TabFocus):
            yield f"{each} has no name, or Tab misses it"
    texts = [each.text() for each in user.visible(QAbstractButton)] + [
        each.text() for each in user.visible(QLabel) if each.buddy()
    ]
    texts += [each.text() for each in user.window.menuBar().actions() if top is user.window]
    keys = Counter(key.lower() for text in texts for key in re.findall("&(.)", text.replace("&&", "")))
    yield from (
        f"Alt+{key} is used {n} times: {[t for t in texts if '&' + key in t.lower()]}"
        for key, n in keys.items()
        if n > 1
    )


def everything(user, tour, book, folder):
    yield from tour.tabs("Welcome")
    user.choose_files(book)
    user.click("Open a book…")
    (meter := folder / "iso.csv").write_text("Unit,Date,Hour Ending,Metered MWh\nG1,2025-01-07,10,80\n")
    user.choose_files(meter)
    user.press("Ctrl+I")
    yield from tour.dialog("Import")
    user.window.opening.open_audit([folder / "invoices"])
    user.wait()
    user.choose_files(meter)
    user.click("Compare with my data…")
    user.click("Compare")
    user.window.opening.open_file(min((folder / "invoices").glob("*.pdf")))
    user.wait()
    yield from tour.pages(("Plant", "G1"))
    user.window.menus.logo.trigger()
    user.wait()
    yield from tour.dialog("Logo")


@pytest.mark.parametrize(("size", "theme"), CASES)
def test_every_screen_fits_is_named_and_has_its_help(start, load, rmr, book, tmp_path, monkeypatch, size, theme):
    load(running(0, last=2)[0].put("Owner", "Fictional Owner", address="<b>1 Way</b>"))
    issue(book, 1)
    rmr("pay", book, "RMR-00001", "--amount", 1000, "--date", "2025-03-12")
    rmr("dispute", book, "RMR-00001", "--amount", 500, "--date", "2025-03-13", "--reason", "Hours")
    screen = QRect(0, 0, *SCREENS[size])
    monkeypatch.setattr(QScreen, "availableGeometry", lambda _: screen)
    window = (user := start()).window
    window.choose_theme(theme)
    keep_on_screen(window, screen.size())
    user.wait()
    guide = (Path(__file__).parents[2] / "docs" / "window.md").read_text(encoding="utf-8")
    faults = []
    for n, name in enumerate(everything(user, Tour(user, monkeypatch), book, tmp_path)):
        for _ in range(5):  # each layout hears from the one inside it a turn later
            user.wait()
        faults += [f"{name}: {each}" for each in faults_in_view(user, screen)]
        assert f"\n## {window.stack.currentWidget().help}\n" in guide
        if FOLDER:
            (folder := Path(FOLDER, f"{size} {theme}")).mkdir(parents=True, exist_ok=True)
            user.top.grab().save(str(folder / f"{n:03} {safe_names([name])[0]}.png"))
    assert n > 60 and not faults, "\n".join(faults)
