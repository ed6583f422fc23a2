"""Running one job at a time off the UI thread."""

from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor
from typing import Any, TypeVar

from PySide6.QtCore import QObject, Qt, Signal

T = TypeVar("T")


class Worker(QObject):
    """Jobs run in order on one thread, so the book has one writer. Results arrive on the UI thread."""

    doing = Signal(str)
    """What is under way, or "" once all is done."""
    failed = Signal(object)
    _finished = Signal(object, object)

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._pool = ThreadPoolExecutor(max_workers=1)
        self._pending = 0
        self._finished.connect(self._deliver, Qt.ConnectionType.QueuedConnection)

    @property
    def busy(self) -> bool:
        return self._pending > 0

    def run(self, doing: str, job: Callable[[], T], then: Callable[[T], object]) -> None:
        self._pending += 1
        self.doing.emit(doing)
        self._pool.submit(job).add_done_callback(lambda future: self._finished.emit(future, then))

    def finish(self) -> None:
        """Let the job under way end, so that closing never cuts a write short."""
        self._pool.shutdown()
        self._finished.disconnect()
        self._pending = 0

    def _deliver(self, future: Future[Any], then: Callable[[Any], object]) -> None:
        if not self.busy:
            return
        self._pending -= 1
        if not self.busy:
            self.doing.emit("")
        if error := future.exception():
            self.failed.emit(error)
        else:
            then(future.result())
