"""Keeping the UI thread free: its own longer work is done in turns, and garbage is collected between other things."""

import gc
import sys
import time
from collections import deque
from collections.abc import Callable, Iterable

from PySide6.QtCore import QObject, Qt, QTimer

from .worker import LATE_SECONDS, Worker

SWITCH_SECONDS = 0.0002
"""How long the UI thread may wait for the worker to let go of Python's lock. The usual is 5 ms."""
QUIET_MS = 300
_LULL_MS = 4
_DUE, _DUE_AT_WORK, _OVERDUE = 2000, 14_000, 100_000
"""New objects since the last collection. A fleet's month makes more than the second, and an edit fewer."""


class Turns(QTimer):
    """Runs steps one at a time, with painting and input in between. New steps take the place of any still waiting."""

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent, interval=1)
        self._steps: deque[Callable[[], object]] = deque()
        self.timeout.connect(self._next)

    def take(self, steps: Iterable[Callable[[], object]]) -> None:
        self._steps = deque(steps)
        self.start() if self._steps else self.stop()

    def _next(self) -> None:
        step = self._steps.popleft()
        if not self._steps:
            self.stop()
        step()


class Collector(QObject):
    """Garbage is collected only on the UI thread, where Qt's objects must be freed, and a month's worth at a time.

    The worker reports progress between months, which is just when the last month's figures have become garbage.
    """

    def __init__(self, worker: Worker) -> None:
        super().__init__(worker)
        sys.setswitchinterval(SWITCH_SECONDS)
        gc.freeze()  # what is loaded by now stays for good, and need never be looked through
        gc.disable()
        self._worker, self._asked = worker, 0.0
        self._lull = QTimer(self, interval=_LULL_MS, singleShot=True, timerType=Qt.TimerType.PreciseTimer)
        self._lull.timeout.connect(self._collect)
        (regular := QTimer(self, interval=QUIET_MS)).timeout.connect(self._await_lull)
        regular.start()
        worker.progressed.connect(self._await_lull)

    def _await_lull(self) -> None:
        if gc.get_count()[0] > (_DUE_AT_WORK if self._worker.busy else _DUE) and not self._lull.isActive():
            self._asked = time.perf_counter()
            self._lull.start()

    def _collect(self) -> None:
        """Not straight after other work, which would make one long pause of the two."""
        if time.perf_counter() - self._asked > LATE_SECONDS and gc.get_count()[0] < _OVERDUE:
            self._await_lull()
        else:
            gc.collect()
