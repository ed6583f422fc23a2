"""Keeping Python's garbage collector out of the way of work that makes a great many objects."""

import atexit
import gc
from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def uncollected() -> Iterator[None]:
    """Each full collection looks at every object so far, with all threads stopped, and here would find nothing."""
    was_on = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_on:
            gc.enable()


def collect_seldom() -> None:
    """For a process that has no window. It also skips the last collection, which only delays the exit."""
    gc.set_threshold(50_000, 2, 1)
    atexit.register(gc.freeze)
