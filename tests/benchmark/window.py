"""How soon the invoice is current after an edit, and the longest that the UI thread goes unanswered."""

import json
import sys
import time
from decimal import Decimal
from pathlib import Path

from PySide6.QtCore import QEventLoop, QSettings, Qt, QTimer
from PySide6.QtWidgets import QApplication, QDialog, QTabBar

from rmr_desktop import actions
from rmr_desktop.contract.inputs.columns import Place
from rmr_desktop.contract.inputs.sheets.monthly import Hourly
from rmr_desktop.contract.inputs.sheets.plant import Unit
from rmr_desktop.gui.app import open_window
from rmr_desktop.gui.state.pacing import QUIET_MS, Turns

EDITED_UNITS = 4


def pause(milliseconds):
    QTimer.singleShot(milliseconds, (loop := QEventLoop()).quit)
    loop.exec()


class Watch:
    """A timer that should fire every 2 ms. Its longest gap is the longest stall."""

    def __init__(self, window):
        self.window, self.stalls, self._last, self._doing = window, {}, time.perf_counter(), ""
        self._timer = QTimer(interval=2, timerType=Qt.TimerType.PreciseTimer, timeout=self._tick)
        self._timer.start()

    def _tick(self):
        now = time.perf_counter()
        self.stalls[self._doing] = max(self.stalls.get(self._doing, 0), now - self._last)
        self._last = now

    def do(self, doing, act):
        self._doing, self._last = doing, time.perf_counter()
        act()
        pause(30)
        while self.window.worker.busy or any(each.isActive() for each in self.window.findChildren(Turns)):
            pause(30)
        pause(QUIET_MS + 100)  # which takes in the collection of garbage


def time_edits(watch, window):
    """Three running hours of each of some units, typed into the grid."""
    book, grid, taken = window.book, window.month.data.grid.view, []
    started = None

    def arrived():
        nonlocal started
        if started and book.worked:
            taken.append(time.perf_counter() - started)
            started = None

    def type_in():
        nonlocal started
        started, index = time.perf_counter(), grid.currentIndex()
        grid.model().setData(index, str(Decimal(index.data()) + 1))

    book.changed.connect(arrived)  # the last to hear, so the page has been brought up to date by then
    for unit in book.records.under(Unit)[:EDITED_UNITS]:
        for row in sorted(book.records.hours.of(unit.name, book.month).rows, key=lambda row: -row.metered)[:3]:
            watch.do("editing", lambda row=row: window.go_to(Place(Hourly, row.key, Hourly.metered)))
            watch.do("editing", type_in)
            assert book.worked.invoices
    return taken


def visit_pages(watch, window):
    def tabs(depth):
        for bar in [each for each in window.findChildren(QTabBar) if each.isVisible()][depth : depth + 1]:
            for n in range(bar.count()):
                watch.do("turning pages", lambda bar=bar, n=n: bar.setCurrentIndex(n))
                tabs(depth + 1)

    for name in ("Month", "Invoice", "Billing", "Year", "Filings", "History", "Contract"):
        watch.do("turning pages", lambda name=name: window.turn_to(name))
        tabs(0)
    for place in (Place(Unit, ("SF 1",)), Place(Hourly)):
        watch.do("turning pages", lambda place=place: window.go_to(place))
        tabs(0)


def write_drafts(window, folder):
    window.worker.run("Saving", lambda: actions.save_invoices(window.book.worked.invoices, folder), len)


def main(book, to_import=None):
    app = QApplication([])
    window = open_window(app, QSettings(str(book.with_suffix(".ini")), QSettings.Format.IniFormat))
    window.resize(1366, 700)
    pause(300)
    watch = Watch(window)
    watch.do("opening the book", lambda: window.opening.open_book(book))
    edits = time_edits(watch, window)
    if to_import:
        visit_pages(watch, window)
        watch.do("writing the invoices", lambda: write_drafts(window, book.parent / "drafts"))
        watch.do("importing", lambda: window.opening.import_files([to_import]))
        watch.do("importing", window.findChildren(QDialog)[-1].go_ahead.click)
    window.shut_down()
    print(json.dumps({"edits": edits, "stalls": watch.stalls}))


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))
