"""Runs in the meter readings that no Start-up accounts for."""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from datetime import datetime, timedelta
from decimal import Decimal
from typing import NamedTuple

from rmr_desktop.contract.clock import REPEATED_HOUR, Hour
from rmr_desktop.contract.inputs.sheets.monthly import Hourly, Outcome, Startup
from rmr_desktop.contract.scopes.facility import UnitMonth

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

    @property
    def as_start(self) -> Startup:
        given = self.unit, self.began, Decimal(self.offline or 0), self.dispatched, Outcome.COMPLETED
        return Startup((*given, *[None] * (len(Startup.columns) - len(given))), self.first.source)


def _begins(hour: Hour) -> datetime:
    return datetime(hour.day.year, hour.day.month, hour.day.day, 1 if hour.ending == REPEATED_HOUR else hour.ending - 1)


def _hours_before(
    unit: UnitMonth, metered: Sequence[Decimal | None], row: int
) -> Iterator[tuple[Hour, Decimal | None]]:
    hours = unit.month.hours
    yield from ((hours[n], metered[n]) for n in reversed(range(row)))
    for month in (unit.month.plus(-back) for back in range(1, LOOK_BACK_MONTHS + 1)):
        earlier = unit.records.hours.of(unit.name, month).column(Hourly.metered)
        yield from zip(reversed(month.hours), reversed(earlier), strict=True)


def _idle(before: Iterator[tuple[Hour, Decimal | None]]) -> tuple[list[Hour], bool]:
    """The hours off that lead up to one, latest first, and whether a running hour is known to precede them."""
    idle: list[Hour] = []
    for hour, metered in before:
        if metered is None or metered > 0:
            return idle, metered is not None
        idle.append(hour)
    return idle, False


def unstarted_runs(unit: UnitMonth) -> Iterator[Run]:
    metered = unit.held.column(Hourly.metered)
    running = [each is not None and each > 0 for each in metered]
    starts = [row.started for row in unit.records.under(Startup, unit.name) if row.outcome is Outcome.COMPLETED]
    for n, hour in enumerate(unit.month.hours):
        if not running[n] or (n and running[n - 1]):
            continue
        (idle, known), began = _idle(_hours_before(unit, metered, n)), _begins(hour)
        unstarted = idle and bisect_left(starts, _begins(idle[-1])) == bisect_left(starts, began + timedelta(hours=1))
        if unstarted and (row := unit.hour_rows[n]):
            requested = unit.hourly(Hourly.requested).values[n : n + REQUEST_HOURS]
            yield Run(unit.name, row, began, len(idle) if known else None, any(requested))
