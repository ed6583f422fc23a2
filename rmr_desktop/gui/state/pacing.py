"""Keeping the UI thread free: its own longer work is done in turns, and garbage is collected between other things."""

import gc
import sys
import time
from collections import deque
from collections.abc import Callable, Iterable

from PySide6.QtCore import QObject, QTimer

from rmr_desktop.progress import Progress

from .worker import Worker

SWITCH_SECONDS = 0.0002
"""How long the UI thread may wait for the worker to let go of Python's lock. The usual is 5 ms."""
QUIET_MS, BUSY_SECONDS = 400, 0.25
_OWN_TURN_MS = 5
_NEVER = 10**9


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
    """A full collection stops every thread. So it is done once the worker is idle, and now and then in long work."""

    def __init__(self, worker: Worker) -> None:
        super().__init__(worker, singleShot=True, interval=QUIET_MS)
        self._since: float | None = None
        sys.setswitchinterval(SWITCH_SECONDS)
        gc.freeze()  # what is loaded by now stays for good, and need never be looked through
        gc.set_threshold(700, 10, _NEVER)
        self.timeout.connect(gc.collect)
        worker.progressed.connect(self._notice)

    def _notice(self, progress: Progress | None) -> None:
        if progress is None:
            self._since = None
            return self.start()
        self.stop()
        self._since = self._since or time.monotonic()
        if time.monotonic() - self._since > BUSY_SECONDS:
            self._since = time.monotonic()
            QTimer.singleShot(_OWN_TURN_MS, self, _collect_if_due)
        return None


def _collect_if_due() -> None:
    if gc.isenabled() and gc.get_count()[2]:
        gc.collect()
