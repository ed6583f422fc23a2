"""Turning a file's dates, hour numbers and times into instants. This is the only place that does."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from datetime import UTC, date, datetime, time, timedelta
from itertools import pairwise

from rmr_desktop.contract.clock import PACIFIC, hours_ending
from rmr_desktop.contract.problems import Findings
from rmr_desktop.importing.reading import Timing
from rmr_desktop.importing.values.times import DAY_MINUTES
from rmr_desktop.importing.values.zones import PREVAILING

from .ticks import Tick

HOUR = timedelta(hours=1)
NO_SUCH_HOUR = "in an hour that the day does not have"
Ticks = Sequence[Tick]


def place(ticks: Ticks, timing: Timing, findings: Findings) -> None:
    """Give each tick its length and its start in UTC, or no start if it only fills a gap in the layout."""
    place_on_its_own_clock(ticks, timing)
    special = changeovers(ticks) if timing.clock == PREVAILING else {}
    for tick in ticks:
        assert tick.start is not None
        if tick.start.tzinfo or not special or day_of(tick) not in special:
            extra = tick.label and (tick.label.marked or number_of(tick) > 24)
            tick.start = tick.start.replace(tzinfo=tick.start.tzinfo or timing.clock.zone).astimezone(UTC)
            if extra:
                _drop(tick, findings)
    for day, own in special.items():
        if naive := [tick for tick in own if tick.start and not tick.start.tzinfo]:
            if day in timing.sequential:
                _count_through(day, naive, findings)
            elif len(hours_ending(day)) == 23:
                _spring(day, naive, findings)
            else:
                _autumn(day, naive, timedelta(minutes=timing.minutes), runs_backward(ticks), findings)


def place_on_its_own_clock(ticks: Ticks, timing: Timing) -> None:
    seen: Counter[datetime] = Counter()
    for tick in ticks:
        if timing.midnight_closes and tick.label and not tick.label.minutes:
            tick.label = tick.label._replace(minutes=DAY_MINUTES)
        if timing.in_order:
            seen[tick.stamp] += 1
            tick.part = (seen[tick.stamp] - 1) % (60 // timing.minutes) + 1
        tick.minutes = _real_length(tick, timing)
        step = timedelta(minutes=tick.minutes)
        by_the_hour = tick.part or (tick.label and tick.label.numbered)
        tick.start = tick.stamp + step * max(0, tick.part - 1)
        if timing.side == "ending":
            tick.start -= HOUR if by_the_hour else step


def _real_length(tick: Tick, timing: Timing) -> int:
    """An end that is read off the wall clock is an hour out where the clock changes."""
    if not tick.minutes:
        return timing.minutes
    if tick.minutes == timing.minutes or tick.when.tzinfo or timing.clock != PREVAILING:
        return tick.minutes
    if len(hours_ending(tick.when.date())) != 24 and (tick.minutes - timing.minutes) % DAY_MINUTES in (60, 23 * 60):
        return timing.minutes
    start, end = (each.replace(tzinfo=PACIFIC) for each in (tick.stamp, tick.stamp + timedelta(minutes=tick.minutes)))
    is_block = tick.minutes > 2 * 60
    return (end.astimezone(UTC) - start.astimezone(UTC)) // timedelta(minutes=1) if is_block else tick.minutes


def day_of(tick: Tick) -> date:
    """The Trading Day: hour 25 belongs to the date beside it."""
    assert tick.start is not None
    return tick.when.date() if tick.label and tick.label.minutes >= 24 * 60 else tick.start.date()


def changeovers(series: Ticks) -> dict[date, list[Tick]]:
    days: dict[date, list[Tick]] = defaultdict(list)
    for tick in series:
        if len(hours_ending(day := day_of(tick))) != 24:
            days[day].append(tick)
    return days


def number_of(tick: Tick) -> int:
    """The hour ending that the file gives it, from 1 to 25."""
    assert tick.start is not None
    return (tick.start.replace(tzinfo=None) - datetime.combine(day_of(tick), time())) // HOUR + 1


def _drop(tick: Tick, findings: Findings) -> None:
    """An hour that the day does not have may be there as a blank or a zero."""
    tick.start, tick.fate = None, NO_SUCH_HOUR
    if tick.value:
        what = f"There is a figure for an hour that {tick.when.date()} does not have on this clock."
        findings.error(tick.origin, what, "Check --clock and --hours, or correct the row.")


def _midnight(day: date) -> datetime:
    return datetime.combine(day, time(), PACIFIC).astimezone(UTC)


def _elapsed(day: date, tick: Tick) -> timedelta:
    assert tick.start is not None
    return tick.start - datetime.combine(day, time())


def _count_through(day: date, ticks: Iterable[Tick], findings: Findings) -> None:
    for tick in ticks:
        if number_of(tick) > len(hours_ending(day)):
            _drop(tick, findings)
        else:
            tick.start = _midnight(day) + _elapsed(day, tick)


def _spring(day: date, ticks: list[Tick], findings: Findings) -> None:
    """The day's second hour may be called 2 or 3, and the other left out, blank or zero."""
    second: dict[timedelta, Tick] = {}
    for tick in sorted(ticks, key=lambda tick: (not tick.value, tick.blank)):
        number, elapsed = number_of(tick), _elapsed(day, tick)
        rival = second.setdefault(elapsed % HOUR, tick) if number in (2, 3) else tick
        if number > 24 or (rival is not tick and rival.stamp != tick.stamp):
            _drop(tick, findings)
        else:
            tick.start = _midnight(day) + (elapsed - HOUR if number >= 3 else elapsed)


def runs_backward(series: Ticks) -> bool:
    return 2 * sum(a.stamp > b.stamp for a, b in pairwise(series)) > len(series)


def _autumn(day: date, ticks: list[Tick], step: timedelta, backward: bool, findings: Findings) -> None:
    """The first three hours have two numbers between them, unless one is marked or called 25."""
    ticks = [tick for tick in ticks if not (number_of(tick) == 25 and tick.blank and _drop_spare(tick, ticks))]
    repeated = [tick for tick in ticks if number_of(tick) == 25 or (tick.label and tick.label.marked)]
    early = [tick for tick in (ticks[::-1] if backward else ticks) if number_of(tick) <= 2 and tick not in repeated]
    times = [_elapsed(day, tick) for tick in early]
    in_order = len(early) * step == 3 * HOUR and sum(b - a != step for a, b in pairwise(times)) == 1
    for tick in ticks:
        elapsed = _elapsed(day, tick)
        if tick in repeated:
            elapsed = 2 * HOUR + elapsed % HOUR
        elif elapsed >= 2 * HOUR:
            elapsed += HOUR
        tick.start = _midnight(day) + elapsed
    if in_order and not repeated:
        for position, tick in enumerate(early):
            tick.start = _midnight(day) + step * position
    elif len(set(times)) < len(times) and not repeated:
        what = f"The rows for the hours that repeat on {day} are incomplete or out of order, and cannot be told apart."
        findings.error(early[0].origin, what, "Put them in time order, or give times with their offset from UTC.")
    elif early and not repeated:
        what = f"The file has only one of the two hours from 01:00 to 02:00 on {day}. It is taken as the first."
        findings.warn(early[-1].origin, what, "Import hour ending 25 as well, and check that this is not their sum.")


def _drop_spare(tick: Tick, ticks: list[Tick]) -> bool:
    """An empty column 25, in a file that shows the repeated hour some other way."""
    if spare := len({each.stamp for each in ticks}) < len(ticks):
        tick.start = None
    return spare
