"""The days that a daily figure, a month's or a bill's stands for."""

from collections import Counter
from collections.abc import Sequence
from datetime import date
from itertools import pairwise

from rmr_desktop.contract.clock import DAY, Month
from rmr_desktop.importing.reading import Timing
from rmr_desktop.importing.values.cells import BadCell

from .ticks import Tick

LONGEST_PERIOD = 366


def days_covered(ticks: Sequence[Tick], timing: Timing) -> list[list[date]]:
    spans = sorted({(tick.when.date(), tick.through.date()) for tick in ticks if tick.through})
    read_to_read = any(before[1] == after[0] for before, after in pairwise(spans))
    return [_days(tick, timing, read_to_read) for tick in ticks]


def _days(tick: Tick, timing: Timing, read_to_read: bool) -> list[date]:
    """A bill runs from one reading of the meter to the next, so one of its two dates is another bill's."""
    first = tick.when.date()
    if timing.covers == "month":
        return Month.of(first).days
    if tick.through is None:
        return [first]
    last = tick.through.date()
    if not 0 <= (last - first).days < LONGEST_PERIOD:
        raise BadCell(f"The period in row {tick.origin.row} runs from {first} to {last}. Correct it.")
    month = Month.of(first)
    if (first, last) == (month.last, month.plus(1).last):
        first += DAY
    elif (first, last) == (month.first, month.plus(1).first) or (read_to_read and last > first):
        last -= DAY
    return [first + DAY * n for n in range((last - first).days + 1)]


def month_with_most(days: Sequence[date]) -> Month:
    """The later one, on a tie."""
    return Counter(map(Month.of, reversed(days))).most_common(1)[0][0]
