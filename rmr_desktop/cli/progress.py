"""Showing what a long command is doing, on one line of a terminal."""

import shutil
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, TextIO, cast

from rmr_desktop.progress import Progress, watched_by

QUIET_SECONDS, EVERY_SECONDS = 0.7, 0.1


class _Line:
    def __init__(self, stream: TextIO) -> None:
        self._stream, self._next, self._width = stream, time.monotonic() + QUIET_SECONDS, 0

    def show(self, progress: Progress) -> None:
        if (now := time.monotonic()) >= self._next:
            share = f" {100 * progress.done // progress.of}%" if progress.of else ""
            said = "".join(each if each.isprintable() else "?" for each in f"{progress.doing}…{share}")
            self._write(said[: shutil.get_terminal_size().columns - 1])
            self._next = now + EVERY_SECONDS

    def clear(self) -> None:
        if self._width:
            self._write("")

    def _write(self, text: str) -> None:
        self._stream.write(f"\r{text.ljust(self._width)}\r")
        self._stream.flush()
        self._width = len(text)


class _Clearing:
    """A stream that takes the line away before anything else is written."""

    def __init__(self, stream: TextIO, line: _Line) -> None:
        self._stream, self._line = stream, line

    def write(self, text: str) -> int:
        self._line.clear()
        return self._stream.write(text)

    def __getattr__(self, name: str) -> Any:
        return getattr(self._stream, name)


@contextmanager
def shown_in_terminal() -> Iterator[None]:
    out, err = sys.stdout, sys.stderr
    if not (err and err.isatty()):
        yield
        return
    line = _Line(err)
    sys.stdout, sys.stderr = (cast(TextIO, _Clearing(each, line)) for each in (out, err))
    try:
        with watched_by(line.show):
            yield
    finally:
        line.clear()
        sys.stdout, sys.stderr = out, err
