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
_pause: ContextVar[Callable[[], None] | None] = ContextVar("pause", default=None)


def give_way() -> None:
    """Let the window catch up, if it is behind. It never raises, and is cheap enough for every equation."""
    if pause := _pause.get():
        pause()


def reached(doing: str, done: int = 0, of: int = 0) -> None:
    """May raise Cancelled, so call it only where stopping leaves nothing half-done."""
    if watcher := _watcher.get():
        watcher(Progress(doing, done, of))


@contextmanager
def watched_by(watcher: Callable[[Progress], None], pause: Callable[[], None] | None = None) -> Iterator[None]:
    token, pausing = _watcher.set(watcher), _pause.set(pause)
    try:
        yield
    finally:
        _watcher.reset(token)
        _pause.reset(pausing)
