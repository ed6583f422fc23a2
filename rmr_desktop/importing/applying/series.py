"""Reading someone else's file of meter data, prices or fuel into the rows of the standard sheets."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import date, datetime, timedelta
from fractions import Fraction
from itertools import pairwise

from rmr_desktop.contract.clock import DAY, PACIFIC, Month
from rmr_desktop.contract.inputs.columns import Need
from rmr_desktop.contract.inputs.sheets.monthly import CHANNELS, FuelPrice, Hourly
from rmr_desktop.contract.problems import Findings, count
from rmr_desktop.formula import ARITHMETIC, ZERO
from rmr_desktop.importing.layout.shapes import Shape
from rmr_desktop.importing.reading import Reading, Role, Timing

from . import clocks
from .entries import Capacities
from .rolling_up import MOST_LISTED, roll_up
from .tally import Applied, Part, Tally
from .ticks import Series, Tick, gather


def apply_series(shape: Shape, reading: Reading, capacities: Capacities, findings: Findings) -> Applied:
    found, left_out = gather(shape, reading, findings)
    if findings.errors:
        return Applied()
    if reading.several == "add":
        found = [each for series in found for each in _told_apart(series, reading.timing)]
    for series in found:
        _place(series.ticks, reading.timing, findings)
        _once_each(series, findings)
        _fill_blanks(series, reading)
        if series.use.running:
            _take_differences(series, reading.timing, findings)
    for pair in channel_pairs(found):
        _match_channels(*pair, reading, findings)
    applied = Applied()
    for series in found:
        if series.target is Hourly.consumed and all((each.value or 0) <= 0 for each in series.ticks):
            _turn_positive(series)
        entries = roll_up(series, reading, capacities, findings)
        applied.parts.append(Part(series.meter, series.name, series.target, entries))
    applied.tallies = list(_tallies(reading, list(zip(found, applied.parts, strict=True)), left_out))
    return applied


def _told_apart(series: Series, timing: Timing) -> Iterator[Series]:
    """Rows for one time that nothing tells apart are taken as each meter's in turn."""
    seen = Counter((tick.stamp, tick.part) for tick in series.ticks)
    meters = Counter(seen.values()).most_common(1)[0][0]
    if meters == 1 or timing.in_order:
        yield series
        return
    seen.clear()
    parts = [replace(series, meter=f"{series.meter}, meter {n + 1}", ticks=[]) for n in range(meters)]
    for tick in series.ticks:
        parts[seen[tick.stamp, tick.part] % meters].ticks.append(tick)
        seen[tick.stamp, tick.part] += 1
    yield from parts


def _place(ticks: Sequence[Tick], timing: Timing, findings: Findings) -> None:
    if timing.covers == "interval":
        clocks.place(ticks, timing, findings)
    elif timing.side == "ending":  # a gas day is known by the date on which it begins
        for tick in ticks:
            tick.when -= DAY


def _at(tick: Tick) -> datetime:
    return tick.start or tick.when.replace(hour=0, minute=0, tzinfo=None)


def _once_each(series: Series, findings: Findings) -> None:
    kept: dict[datetime, Tick] = {}
    clashes: list[tuple[Tick, Tick]] = []
    repeats: list[tuple[Tick, Tick]] = []
    for tick in (each for each in series.ticks if not _is_spare(each)):
        if (first := kept.setdefault(_at(tick), tick)) is tick:
            continue
        tick.fate = "a repeat"
        same = (first.value, first.measure, first.through) == (tick.value, tick.measure, tick.through)
        (repeats if same else clashes).append((first, tick))
    for first, tick in clashes[:MOST_LISTED]:
        what = f"{series.name} has two different figures for one time: this, and that in row {first.origin.row}."
        findings.error(tick.origin, what, "Keep one of the two rows.")
    if repeats:
        what = f"{series.name} has {count(len(repeats), 'figure')} twice, such as this and that in row "
        findings.warn(repeats[0][1].origin, f"{what}{repeats[0][0].origin.row}.", "Each counts once.")


def _is_spare(tick: Tick) -> bool:
    """An empty column 25 has no place on the clock."""
    if tick.start is None and tick.label is not None:
        tick.fate = clocks.NO_SUCH_HOUR
    return tick.fate == clocks.NO_SUCH_HOUR


def blanks_are_in_doubt(series: Series) -> bool:
    """Elsewhere the column itself says what a blank is: none, or a value to be worked out."""
    target = series.target
    return target in CHANNELS or (target.need in (Need.TO_INVOICE, Need.REQUIRED) and target is not FuelPrice.price)


def _fill_blanks(series: Series, reading: Reading) -> None:
    if series.target.need is Need.IF_ANY or (reading.blank == "off" and blanks_are_in_doubt(series)):
        measure = next((each.measure for each in series.ticks if not each.blank), series.use.measure)
        for tick in (each for each in series.ticks if each.blank and each.value is None and not series.use.running):
            tick.value, tick.measure = ZERO, measure or tick.measure


def _period(tick: Tick, kind: str) -> date | Month | None:
    day = tick.start.astimezone(PACIFIC).date() if tick.start else tick.when.date()
    if kind == "daily":
        return day
    return Month.of(day) if kind == "monthly" else None


def _follows(before: Tick, tick: Tick, timing: Timing) -> bool:
    if timing.covers == "month":
        return Month.of(before.when).plus(1) == Month.of(tick.when)
    return _at(tick) - _at(before) == (timedelta(minutes=before.minutes) if tick.start else DAY)


def _take_differences(series: Series, timing: Timing, findings: Findings) -> None:
    """Each interval's amount is the rise in the running total."""
    kind = series.use.running
    ticks = sorted((each for each in series.ticks if each.value is not None and not each.fate), key=_at)
    rises = {}
    for before, tick in pairwise([None, *ticks]):
        assert tick is not None and tick.value is not None
        local = tick.start.astimezone(PACIFIC) if tick.start else _at(tick)
        begins = not (local.hour or local.minute) and (kind == "daily" or (kind == "monthly" and local.day == 1))
        if begins:
            rises[tick] = tick.value
        elif before and _follows(before, tick, timing) and _period(before, kind) == _period(tick, kind):
            rise = rises[before if kind == "opening" else tick] = ARITHMETIC.subtract(tick.value, before.value or ZERO)
            if (rise < 0 and series.target is not Hourly.metered) or -rise > abs(before.value or ZERO) / 2 > 0:
                what = f"The running total falls from {before.value} to {tick.value}."
                findings.error(tick.origin, what, "If the meter was reset or rolled over, import each side apart.")
    for tick in ticks:
        tick.value, tick.fate = rises.get(tick), "" if tick in rises else "only a starting point for the running total"


def channel_pairs(found: Sequence[Series]) -> Iterator[tuple[Series, Series]]:
    """A unit's generation and load, where the file has just one of each."""
    for name in dict.fromkeys(each.name for each in found):
        made, used = ([each for each in found if (each.name, each.target) == (name, at)] for at in CHANNELS)
        if len(made) == len(used) == 1:
            yield made[0], used[0]


def _match_channels(made: Series, used: Series, reading: Reading, findings: Findings) -> None:
    """An interval that one channel lacks is 0 there if a blank is, and otherwise cannot be netted."""
    present = [{_at(t): t for t in each.ticks if t.value is not None and not t.fate} for each in (made, used)]
    if {tick.minutes for tick in present[0].values()} != {tick.minutes for tick in present[1].values()}:
        return
    for other, own, theirs in ((used, present[0], present[1]), (made, present[1], present[0])):
        listed = set(map(_at, other.ticks))
        alone = [tick for at, tick in own.items() if at not in theirs]
        for tick in alone:
            if reading.blank == "off" and _at(tick) not in listed:
                other.ticks.append(replace(tick, value=ZERO, blank=True))
            else:
                tick.fate = "without its other channel"
        if dropped := [each for each in alone if each.fate]:
            what = f"{made.name} has only one of its two channels in {count(len(dropped), 'interval')}."
            findings.warn(dropped[0].origin, what, "Those hours were left out.")


def _turn_positive(series: Series) -> None:
    """Some meters give load as negative generation."""
    for tick in (each for each in series.ticks if each.value):
        tick.measure = tick.measure.scaled(Fraction(-1), "below zero")


def _tallies(
    reading: Reading, found: Sequence[tuple[Series, Part]], left_out: dict[str, Counter[str]]
) -> Iterator[Tally]:
    for heading, aside in left_out.items():
        uses = [each for each in reading.having(Role.INPUT) if each.series == heading]
        own = [(series, part) for series, part in found if series.use.series == heading]
        assert uses[0].target is not None
        tally = Tally(heading, uses[0].target, [each.position for each in uses], aside=aside, is_series=True)
        for series, part in own:
            sign = -1 if series.target is Hourly.consumed and tally.target is not Hourly.consumed else 1
            tally.entries += part.entries
            for tick in (each for each in series.ticks if not each.blank):
                if tick.worth is not None:
                    tally.read[tick.value or ZERO, sign * tick.worth] += 1
                elif tick.fate:
                    tally.aside[tick.fate] += 1
        yield tally
