"""Turning a file's dates, hour numbers and times into Settlement Periods. This is the only place that does."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import UTC, date, datetime, time, timedelta, timezone
from decimal import Decimal
from itertools import pairwise
from math import gcd

from rmr_desktop.contract.clock import PACIFIC, hours_ending
from rmr_desktop.formula import Origin

from .mapping import CHANGEOVERS, CLOCKS, HOURS, Reading
from .shapes import Label

HOUR = timedelta(hours=1)
STANDARD = timezone(-8 * HOUR)
INTERVALS = (5, 10, 15, 30, 60)
_WORDS = {"prevailing": "Pacific prevailing time", "standard": "Pacific standard time all year", "utc": "UTC"}


@dataclass(slots=True, eq=False)
class Tick:
    """One figure and its time as the file gives it. `start` is found here: the interval's first instant."""

    when: datetime
    label: Label | None
    part: int
    """The interval's number within its hour, or 0."""
    value: Decimal | None
    blank: bool
    origin: Origin
    through: date | None = None
    start: datetime | None = None

    @property
    def stamp(self) -> datetime:
        return self.when + timedelta(minutes=self.label.minutes) if self.label else self.when


Series = Sequence[Tick]


@dataclass(frozen=True)
class Hints:
    """What the headings say: "ending" or "beginning", "utc" or "prevailing", or nothing."""

    hours: str
    clock: str


def place(everyone: Sequence[Series], hints: Hints, reading: Reading) -> int:
    """Give each tick its start, or none if it only fills a gap in the layout. Returns the minutes in an interval."""
    ticks = [tick for series in everyone for tick in series]
    zoned = ticks[0].when.tzinfo is not None
    if odd := next((tick for tick in ticks if (tick.when.tzinfo is not None) != zoned), None):
        raise reading.stuck(f"Only some times name their zone: see row {odd.origin.row}.", "Write them all alike.")
    if reading.mapping.hours != "beginning":
        _close_days_at_midnight(everyone)
    numbered = all(tick.label and tick.label.numbered for tick in ticks)
    minutes = _interval(ticks, numbered, reading)
    hours = reading.mapping.hours or _convention(ticks, numbered, hints.hours, reading)
    step = timedelta(minutes=minutes)
    back = (HOUR if numbered or ticks[0].part else step) * (hours == "ending")
    for tick in ticks:
        tick.start = tick.stamp - back + step * max(0, tick.part - 1)
    clock = "" if zoned else reading.mapping.clock or hints.clock or _clock(everyone, step, reading)
    reading.understood.append(
        f"{minutes}-minute intervals, by their {hours}, in {_WORDS.get(clock, 'the zone of each time')}"
    )
    sequential = _sequential_days(everyone, reading) if clock == "prevailing" else set()
    for series in everyone:
        _settle(series, clock, hours, step, sequential, reading)
    return minutes


def _interval(ticks: Sequence[Tick], numbered: bool, reading: Reading) -> int:
    if parts := max(tick.part for tick in ticks):
        minutes = 60 // parts if parts in (1, 2, 4, 12) else 0
    else:
        minutes = 60 if numbered else gcd(60, *{tick.stamp.minute if not tick.stamp.second else 1 for tick in ticks})
    if minutes not in INTERVALS:
        odd = next((tick for tick in ticks if tick.stamp.minute % 5 or tick.stamp.second), ticks[0])
        raise reading.stuck(
            f"The times, such as that in row {odd.origin.row}, are not 5, 10, 15, 30 or 60 minutes apart.",
            "Correct them.",
        )
    return minutes


def _close_days_at_midnight(everyone: Sequence[Series]) -> None:
    """Where every 0 or 00:00 comes straight after the last hour of its own date, it is 24:00."""
    midnights = []
    for series in everyone:
        ordered = series[::-1] if _runs_backward(series) else series
        midnights += [
            (before, tick)
            for before, tick in zip([None, *ordered], ordered, strict=False)
            if tick.label and not tick.label.minutes
        ]
    if all(
        before and before.when == tick.when and before.label and before.label.minutes >= 23 * 60
        for before, tick in midnights
    ):
        for _, tick in midnights:
            tick.label = tick.label and tick.label._replace(minutes=24 * 60)


def _convention(ticks: Sequence[Tick], numbered: bool, headed: str, reading: Reading) -> str:
    """Hour 0 can only begin an hour, and 24 or 24:00 only end one. Midnight as 00:00 may be either."""
    labels = {tick.label.minutes for tick in ticks if tick.label}
    shown = "beginning" if numbered and 0 in labels else "ending" if 24 * 60 in labels and 0 not in labels else ""
    if len(said := {headed, shown} - {""}) == 1:
        return said.pop()
    return reading.ask("hours", "Does each time or hour mark the end of its interval, or the beginning?", HOURS)


def _day(tick: Tick) -> date:
    """The Trading Day: hour 25 belongs to the date beside it."""
    assert tick.start is not None
    return tick.when.date() if tick.label and tick.label.minutes >= 24 * 60 else tick.start.date()


def _changeovers(series: Series) -> dict[date, list[Tick]]:
    days: dict[date, list[Tick]] = defaultdict(list)
    for tick in series:
        if len(hours_ending(day := _day(tick))) != 24:
            days[day].append(tick)
    return days


def _clock(everyone: Sequence[Series], step: timedelta, reading: Reading) -> str:
    if any(
        _shows_changeover(day, ticks, series, step)
        for series in everyone
        for day, ticks in _changeovers(series).items()
    ):
        return "prevailing"
    return reading.ask(
        "clock", "Are the times Pacific prevailing time, Pacific standard time all year, or UTC?", CLOCKS
    )


def _shows_changeover(day: date, ticks: list[Tick], series: Series, step: timedelta) -> bool:
    """Whether a day has just its 23 or 25 hours, and not because the file stops short or has a chance gap."""
    filled = [tick for tick in ticks if not tick.blank]
    if (
        len(filled) * step != len(hours_ending(day)) * HOUR
        or len({(each.stamp, each.part) for each in filled}) * step < 23 * HOUR
    ):
        return False
    if len(hours_ending(day)) == 25:
        return sum(_number(tick) in (1, 2, 25) for tick in filled) * step == 3 * HOUR
    skips_one = sum(_number(tick) in (2, 3) for tick in filled) * step == HOUR
    ends_at_23 = bool(ticks[0].label and ticks[0].label.numbered) and max(map(_number, filled)) == 23
    return skips_one or (ends_at_23 and _day(series[-1]) > day)


def _number(tick: Tick) -> int:
    """The hour ending that the file gives it, from 1 to 25."""
    assert tick.start is not None
    return (tick.start.replace(tzinfo=None) - datetime.combine(_day(tick), time())) // HOUR + 1


def _sequential_days(everyone: Sequence[Series], reading: Reading) -> set[date]:
    """The changeover days whose hours are counted straight through, 1 to 23 or 1 to 25."""
    days: dict[date, list[list[Tick]]] = defaultdict(list)
    for series in everyone:
        for day, ticks in _changeovers(series).items():
            if ticks[0].label and ticks[0].label.numbered:
                days[day].append(ticks)
    return {day for day, found in days.items() if _numbering(day, found, reading) == "sequence"}


def _numbering(day: date, everyone: list[list[Tick]], reading: Reading) -> str:
    listed = [[_number(tick) for tick in ticks] for ticks in everyone]
    filled = {_number(tick) for ticks in everyone for tick in ticks if not tick.blank}
    running = {_number(tick) for ticks in everyone for tick in ticks if tick.value}
    if len(hours_ending(day)) == 25:
        beside = all((2, 25) in pairwise(each) or (25, 2) in pairwise(each) for each in listed if 25 in each)
        if beside or any(each.count(1) != each.count(3) or each.count(2) != each.count(3) for each in listed):
            return "clock"
        question = f"On {day}, is hour 25 the repeated hour, as on the ISO's clock, or the last of a sequence from 1?"
    else:
        numbers = {number for each in listed for number in each}
        if (
            24 in running
            or not {2, 3} <= numbers
            or (24 in filled and not {2, 3} <= filled)
            or (24 in filled and not running)
        ):
            return "clock"
        if {2, 3} <= running or ({2, 3} <= filled and 24 not in filled) or 24 not in numbers:
            return "sequence"
        if not running:
            return "clock"
        question = f"On {day}, do the hours keep their numbers on the clock, or run in a sequence from 1 to 23?"
    return reading.mapping.changeover or reading.ask("changeover", question, CHANGEOVERS)


def _settle(series: Series, clock: str, hours: str, step: timedelta, sequential: set[date], reading: Reading) -> None:
    special = _changeovers(series) if clock == "prevailing" else {}
    zone = UTC if clock == "utc" else STANDARD if clock == "standard" else PACIFIC
    for tick in series:
        assert tick.start is not None
        if tick.start.tzinfo or _day(tick) not in special:
            extra = tick.label and (tick.label.marked or _number(tick) > 24)
            tick.start = tick.start.replace(tzinfo=tick.start.tzinfo or zone).astimezone(UTC)
            if extra:
                _drop(tick, reading)
    for day, ticks in special.items():
        if naive := [tick for tick in ticks if tick.start and not tick.start.tzinfo]:
            if day in sequential:
                _count_through(day, naive, reading)
            elif len(hours_ending(day)) == 23:
                _spring(day, naive, reading)
            else:
                _autumn(day, naive, step, _runs_backward(series), reading)


def _drop(tick: Tick, reading: Reading) -> None:
    """An hour that the day does not have may be there as a blank or a zero."""
    tick.start = None
    if tick.value:
        what = f"There is a figure for an hour that {tick.when.date()} does not have on this clock."
        reading.findings.error(tick.origin, what, "Check --clock and --hours, or correct the row.")


def _midnight(day: date) -> datetime:
    return datetime.combine(day, time(), PACIFIC).astimezone(UTC)


def _elapsed(day: date, tick: Tick) -> timedelta:
    assert tick.start is not None
    return tick.start - datetime.combine(day, time())


def _count_through(day: date, ticks: Iterable[Tick], reading: Reading) -> None:
    for tick in ticks:
        if _number(tick) > len(hours_ending(day)):
            _drop(tick, reading)
        else:
            tick.start = _midnight(day) + _elapsed(day, tick)


def _spring(day: date, ticks: list[Tick], reading: Reading) -> None:
    """The day's second hour may be called 2 or 3, and the other left out, blank or zero."""
    second: dict[timedelta, Tick] = {}
    for tick in sorted(ticks, key=lambda tick: (not tick.value, tick.blank)):
        number, elapsed = _number(tick), _elapsed(day, tick)
        rival = second.setdefault(elapsed % HOUR, tick) if number in (2, 3) else tick
        if number > 24 or (rival is not tick and rival.stamp != tick.stamp):
            _drop(tick, reading)
        else:
            tick.start = _midnight(day) + elapsed - HOUR * (number >= 3)


def _runs_backward(series: Series) -> bool:
    return 2 * sum(a.stamp > b.stamp for a, b in pairwise(series)) > len(series)


def _autumn(day: date, ticks: list[Tick], step: timedelta, backward: bool, reading: Reading) -> None:
    """The first three hours have two numbers between them, unless one is marked or called 25."""
    ticks = [tick for tick in ticks if not (_number(tick) == 25 and tick.blank and _drop_spare(tick, ticks))]
    repeated = [tick for tick in ticks if _number(tick) == 25 or (tick.label and tick.label.marked)]
    early = [tick for tick in (ticks[::-1] if backward else ticks) if _number(tick) <= 2 and tick not in repeated]
    times = [_elapsed(day, tick) for tick in early]
    in_order = len(early) * step == 3 * HOUR and sum(b - a != step for a, b in pairwise(times)) == 1
    for tick in ticks:
        elapsed = _elapsed(day, tick)
        tick.start = _midnight(day) + (
            2 * HOUR + elapsed % HOUR if tick in repeated else elapsed + HOUR * (elapsed >= 2 * HOUR)
        )
    if in_order and not repeated:
        for position, tick in enumerate(early):
            tick.start = _midnight(day) + step * position
    elif len(set(times)) < len(times) and not repeated:
        what = f"The rows for the hours that repeat on {day} are incomplete or out of order, and cannot be told apart."
        reading.findings.error(
            early[0].origin, what, "Put them in time order, or give times with their offset from UTC."
        )
    elif early and not repeated:
        what = f"The file has only one of the two hours from 01:00 to 02:00 on {day}. It is taken as the first."
        reading.findings.warn(
            early[-1].origin, what, "Import hour ending 25 as well, and check that this is not their sum."
        )


def _drop_spare(tick: Tick, ticks: list[Tick]) -> bool:
    """An empty column 25, in a file that shows the repeated hour some other way."""
    if spare := len({each.stamp for each in ticks}) < len(ticks):
        tick.start = None
    return spare
