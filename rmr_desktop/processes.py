"""Doing work in other processes, which use the other cores and leave the window's own process free.

multiprocessing is not used, since it has no way to report progress or to stop work where that is safe.
"""

import os
import pickle
import subprocess
import sys
import traceback
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from importlib import import_module
from pathlib import Path
from queue import SimpleQueue
from threading import Thread
from typing import IO, Any, TypeVar

from .contract.problems import RmrError
from .memory import collect_seldom
from .progress import Cancelled, Progress, reached, watched_by

T = TypeVar("T")


class ProcessLost(RmrError):
    def __init__(self) -> None:
        super().__init__(
            "The work stopped before it was done, perhaps for lack of memory. Close other programs, and try again."
        )


def _send(stream: IO[bytes], message: object) -> None:
    stream.write(pickle.dumps(message, pickle.HIGHEST_PROTOCOL))
    stream.flush()


def _command() -> list[str]:
    if getattr(sys, "frozen", False):  # the window's program has no standard streams
        return [str(Path(sys.executable).with_stem("rmr")), "--second-process"]
    return [sys.executable, "-P", "-c", f"from {__name__} import serve; serve()"]


class _Process:
    def __init__(self, heard: "SimpleQueue[tuple[_Process, object]]") -> None:
        self._child = subprocess.Popen(
            _command(),
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            env=os.environ | {"PYTHONPATH": os.pathsep.join(filter(None, sys.path))},
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
        )
        self._listener = Thread(target=self._listen, args=(heard,), daemon=True)
        self._listener.start()

    def _listen(self, heard: "SimpleQueue[tuple[_Process, object]]") -> None:
        assert self._child.stdout is not None
        with self._child.stdout as stream, suppress(Exception):
            while True:
                heard.put((self, pickle.load(stream)))
        heard.put((self, ProcessLost()))

    def tell(self, message: object) -> None:
        assert self._child.stdin is not None
        with suppress(OSError):  # the listener will report that it has gone
            _send(self._child.stdin, message)

    def end(self) -> None:
        assert self._child.stdin is not None
        self._child.kill()
        self._child.wait()
        self._listener.join()
        with suppress(OSError):
            self._child.stdin.close()


class Crew:
    """With no processes, it does the work itself."""

    def __init__(self) -> None:
        self.heard: SimpleQueue[tuple[_Process, object]] = SimpleQueue()
        self.processes: list[_Process] = []

    def do(self, *jobs: Callable[[], T]) -> list[T]:
        """One each. A job and its result must pickle. Each waits at `reached` until it is told to go on."""
        if not self.processes:
            return [job() for job in jobs]
        results: dict[_Process, Any] = {}
        failure: BaseException | None = None
        for process, job in zip(self.processes, jobs, strict=True):
            process.tell(job)
        while len(results) < len(jobs):
            process, message = self.heard.get()
            if isinstance(message, Progress):
                try:
                    reached(*message)
                except Cancelled as stop:
                    failure = failure or stop
                process.tell(failure is None)
            else:
                results.setdefault(process, message)
                failure = failure or (message if isinstance(message, BaseException) else None)
        if failure:
            raise failure
        return [results[each] for each in self.processes]


@contextmanager
def crew(*modules: str) -> Iterator[Crew]:
    """A process for each module, which it loads while the caller gets its work ready."""
    found = Crew()
    with ExitStack() as ending:
        with suppress(OSError):  # where no process may be started
            started: list[_Process] = []
            for module in modules:
                started.append(process := _Process(found.heard))
                ending.callback(process.end)
                process.tell(module)
            found.processes = started
        yield found


def serve() -> None:
    """The other end. It stops when its parent does."""
    import psutil

    orders, answers = sys.stdin.buffer, sys.stdout.buffer
    sys.stdout = sys.stderr
    collect_seldom()
    with suppress(psutil.Error):  # so that the window is never kept from a core
        psutil.Process().nice(getattr(psutil, "BELOW_NORMAL_PRIORITY_CLASS", 5))

    def watch(progress: Progress) -> None:
        _send(answers, progress)
        if not pickle.load(orders):
            raise Cancelled

    with suppress(ImportError):  # the job will meet it too, and report it
        import_module(pickle.load(orders))
    with watched_by(watch):
        while orders.peek(1):  # type: ignore[union-attr]
            try:
                _send(answers, pickle.load(orders)())
            except (RmrError, Cancelled, OSError) as error:
                _send(answers, error)
            except Exception:
                _send(answers, RuntimeError(traceback.format_exc()))
