"""Keeping the UI thread free: its own longer work is done in turns, and garbage is collected between other things."""

import gc
import sys
from collections import deque
from collections.abc import Callable, Iterable

from PySide6.QtCore import QObject, QTimer

from .worker import Worker

SWITCH_SECONDS = 0.0002
"""How long the UI thread may wait for the worker to let go of Python's lock. The usual is 5 ms."""
QUIET_MS = 300
_MOST_YOUNG, _ROUNDS = 6000, 1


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


class Collector(QTimer):
    """Garbage is collected only on the UI thread, where Qt's objects must be freed, and a little at a time.

    The worker reports progress between months, which is just when the last month's figures have become garbage.
    """

    def __init__(self, worker: Worker) -> None:
        super().__init__(worker, interval=QUIET_MS)
        self._worker = worker
        sys.setswitchinterval(SWITCH_SECONDS)
        gc.freeze()  # what is loaded by now stays for good, and need never be looked through
        gc.disable()
        self.timeout.connect(self._tick)
        worker.progressed.connect(lambda: QTimer.singleShot(0, self, _collect_if_due))
        self.start()

    def _tick(self) -> None:
        _collect_if_due() if self._worker.busy or not gc.get_count()[2] else gc.collect()


def _collect_if_due() -> None:
    young, _, rounds = gc.get_count()
    if young > _MOST_YOUNG:
        gc.collect(2 if rounds >= _ROUNDS else 1)
