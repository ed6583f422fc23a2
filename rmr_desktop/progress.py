"""How long work says where it has got to, and how whoever is watching can stop it."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import NamedTuple


class Progress(NamedTuple):
    doing: str
    done: int = 0
    of: int = 0
    """0 where the length of the work is not known."""


class Cancelled(BaseException):
    """Not an Exception, so that the guards around other people's parsers let it through."""


_watcher: ContextVar[Callable[[Progress], None] | None] = ContextVar("watcher", default=None)


def reached(doing: str, done: int = 0, of: int = 0) -> None:
    """May raise Cancelled, so call it only where stopping leaves nothing half-done."""
    if watcher := _watcher.get():
        watcher(Progress(doing, done, of))


@contextmanager
def watched_by(watcher: Callable[[Progress], None]) -> Iterator[None]:
    token = _watcher.set(watcher)
    try:
        yield
    finally:
        _watcher.reset(token)
