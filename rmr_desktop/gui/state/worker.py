"""Running one job at a time off the UI thread, with its progress and a way to cancel it."""

import time
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor, wait
from dataclasses import dataclass, field
from typing import Any, TypeVar

from PySide6.QtCore import QObject, Qt, QTimer, Signal
from PySide6.QtWidgets import QProgressBar, QWidget

from rmr_desktop.gui.widgets.basic import across, button, label
from rmr_desktop.progress import Cancelled, Progress, watched_by

T = TypeVar("T")
PULSE_MS, LATE_SECONDS, GIVEN_UP_SECONDS = 4, 0.012, 0.25


@dataclass(eq=False)
class _Job:
    doing: str
    then: Callable[[Any], object]
    failed: Callable[[BaseException], object]
    topic: object
    stoppable: bool
    stopping: bool = False
    wanted: bool = True
    future: Future[Any] = field(init=False)


class Worker(QObject):
    """Jobs run in order on one thread, so the book has one writer. Results arrive on the UI thread."""

    progressed = Signal(object)
    """What is under way, or None once all is done."""
    failed = Signal(object)
    _reached = Signal(object)
    _finished = Signal(object)

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._pool = ThreadPoolExecutor(max_workers=1)
        self._jobs: list[_Job] = []
        self._beaten, self._pulse = 0.0, QTimer(self, interval=PULSE_MS, timerType=Qt.TimerType.PreciseTimer)
        self._pulse.timeout.connect(self._beat)
        self._reached.connect(self._show, Qt.ConnectionType.QueuedConnection)
        self._finished.connect(self._deliver, Qt.ConnectionType.QueuedConnection)

    def _beat(self) -> None:
        self._beaten = time.perf_counter()
        if not self._jobs:
            self._pulse.stop()

    def _give_way(self) -> None:
        """Python runs one thread at a time. So while the UI thread is too busy to keep its pulse, the work waits."""
        while LATE_SECONDS < time.perf_counter() - self._beaten < GIVEN_UP_SECONDS:
            time.sleep(PULSE_MS / 1000)

    @property
    def busy(self) -> bool:
        return bool(self._jobs)

    def run(
        self,
        doing: str,
        work: Callable[[], T],
        then: Callable[[T], object],
        failed: Callable[[BaseException], object] | None = None,
        topic: object = None,
        stoppable: bool = True,
    ) -> None:
        """A job takes the place of any earlier one with its `topic`. One that is cancelled fails with Cancelled."""
        if topic is not None:
            self.forget(topic)
        self._jobs.append(job := _Job(doing, then, failed or self.failed.emit, topic, stoppable))
        if len(self._jobs) == 1:
            self._beat()
            self._pulse.start()
            self.progressed.emit(Progress(doing))
        job.future = self._pool.submit(self._do, job, work)
        job.future.add_done_callback(lambda _: self._finished.emit(job))

    def _do(self, job: _Job, work: Callable[[], T]) -> T:
        def watch(progress: Progress) -> None:
            if job.stopping:
                raise Cancelled
            self._reached.emit(progress)

        with watched_by(watch, self._give_way):
            watch(Progress(job.doing))
            return work()

    def forget(self, topic: object) -> None:
        """Stop these jobs, and say nothing of how they ended."""
        for job in (each for each in self._jobs if each.topic == topic):
            job.stopping, job.wanted = True, False

    def cancel(self) -> None:
        for job in self._jobs:
            job.stopping |= job.stoppable

    def drain(self) -> bool:
        """Stop what may be stopped and wait for the rest. False if something that had to be done has failed."""
        self.cancel()
        wait(each.future for each in self._jobs)
        return not any(each.future.exception() for each in self._jobs if not each.stoppable)

    def finish(self) -> None:
        self.cancel()
        self._pool.shutdown()
        self._jobs.clear()

    def _show(self, progress: Progress) -> None:
        if self._jobs:
            self.progressed.emit(progress)

    def _deliver(self, job: _Job) -> None:
        if job not in self._jobs:
            return
        self._jobs.remove(job)
        try:
            if job.wanted:
                job.failed(error) if (error := job.future.exception()) else job.then(job.future.result())
        finally:
            if not self._jobs:
                self.progressed.emit(None)


class Activity(QWidget):
    """What the worker is doing. It takes no room while there is nothing."""

    def __init__(self, worker: Worker, with_cancel: bool = True) -> None:
        super().__init__()
        self.words, self.bar = label(wrap=False), QProgressBar(textVisible=False)
        self.words.setMaximumWidth(480)
        self.bar.setAccessibleName("Progress")
        self.bar.setFixedSize(130, self.fontMetrics().height() - 2)
        self.cancel = button("Cancel", worker.cancel)
        self.cancel.setAccessibleName("Cancel the work under way")
        layout = across(None, self.words, self.bar, self.cancel)
        layout.setContentsMargins(0, 0, 0, 0)
        self.setLayout(layout)
        self.cancel.setVisible(with_cancel)
        self.hide()
        worker.progressed.connect(self._show)

    def _show(self, progress: Progress | None) -> None:
        self.setVisible(progress is not None)
        if progress:
            self.words.setText(f"{progress.doing}…")
            self.bar.setMaximum(progress.of)
            self.bar.setValue(progress.done)
