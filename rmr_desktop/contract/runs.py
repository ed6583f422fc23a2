"""Runs in the meter readings that no Start-up accounts for."""

from collections.abc import Iterator
from datetime import datetime
from typing import NamedTuple

from .clock import REPEATED_HOUR, Hour, Month
from .plant import UnitMonth
from .sheets.monthly import Hourly, Outcome, Startup

LOOK_BACK_MONTHS = 12
REQUEST_HOURS = 3
"""A run counts as dispatched if energy was requested in this many of its first hours."""


class Run(NamedTuple):
    unit: str
    first: Hourly
    began: datetime
    offline: int | None
    """None where the readings do not reach back to the run before."""
    dispatched: bool


def _begins(hour: Hour) -> datetime:
    return datetime(hour.day.year, hour.day.month, hour.day.day, 1 if hour.ending == REPEATED_HOUR else hour.ending - 1)


def _hours_before(month: Month, row: int) -> Iterator[Hour]:
    yield from reversed(month.hours[:row])
    for back in range(1, LOOK_BACK_MONTHS + 1):
        yield from reversed(month.plus(-back).hours)


def _idle_before(unit: UnitMonth, row: int) -> tuple[list[Hour], bool]:
    """The hours off that lead up to one, latest first, and whether a running hour is known to precede them."""
    idle: list[Hour] = []
    for hour in _hours_before(unit.month, row):
        found = unit.records.get(Hourly, unit.name, *hour)
        if found is None or found.metered is None or found.metered > 0:
            return idle, found is not None and found.metered is not None
        idle.append(hour)
    return idle, False


def unstarted_runs(unit: UnitMonth) -> Iterator[Run]:
    running = [row is not None and row.metered is not None and row.metered > 0 for row in unit.hour_rows]
    starts = [row.started for row in unit.records.under(Startup, unit.name) if row.outcome is Outcome.COMPLETED]
    for n, (row, hour) in enumerate(zip(unit.hour_rows, unit.month.hours, strict=True)):
        if row is None or not running[n] or (n and running[n - 1]):
            continue
        idle, known = _idle_before(unit, n)
        if idle and not any(
            _begins(idle[-1]) <= each <= _begins(hour).replace(minute=59, second=59) for each in starts
        ):
            requested = unit.hourly(Hourly.requested).values[n : n + REQUEST_HOURS]
            yield Run(unit.name, row, _begins(hour), len(idle) if known else None, any(requested))
