"""From one series' figures to the book's hours, months or daily prices."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from datetime import date, datetime, timedelta
from decimal import Decimal, localcontext
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from rmr_desktop.contract.clock import DAY, PACIFIC, Hour, Month, hour_at, hours_ending
from rmr_desktop.contract.inputs.columns import Need
from rmr_desktop.contract.inputs.sheets.monthly import FuelPrice, Hourly
from rmr_desktop.contract.inputs.sheets.oil import Oil, OilUse
from rmr_desktop.contract.problems import Findings, count
from rmr_desktop.formula import ARITHMETIC, ZERO, Origin
from rmr_desktop.importing.reading import Reading
from rmr_desktop.importing.values.cells import BadCell
from rmr_desktop.importing.values.inputs import OF_CAPACITY
from rmr_desktop.importing.values.measures import SHARE, Measure

from .entries import NONE, Capacities, Entry, capacity_of, entry_of, times
from .periods import days_covered, month_with_most
from .ticks import Series, Tick

MOST_LISTED = 10


class Piece(NamedTuple):
    """As much of a tick as falls in one hour, month or day, and what 1 of the tick adds to that."""

    tick: Tick
    worth: Fraction
    start: datetime | date
    length: int
    """In minutes, or in days."""


def roll_up(series: Series, reading: Reading, capacities: Capacities, findings: Findings) -> list[Entry]:
    ticks = [each for each in series.ticks if each.value is not None and not each.fate]
    try:
        if series.target is FuelPrice.price:
            return list(_prices(series, ticks, reading, findings))
        if series.target.sheet is Hourly:
            return list(_hours(series, ticks, capacities, findings))
        return list(_months(series, ticks, reading, findings))
    except BadCell as bad:
        findings.error(
            ticks[0].origin.table, f"“{series.use.series}” cannot be read as {series.target.heading}.", str(bad)
        )
        return []


def _used(pieces: Sequence[Piece]) -> tuple[Decimal, Origin]:
    """Their sum, and their first row, which is an estimate if any of them is."""
    for piece in pieces:
        piece.tick.worth = piece.worth if piece.tick.worth is None else piece.tick.worth + piece.worth
    with localcontext(ARITHMETIC):
        total = sum((times(each.tick.value or ZERO, each.worth) for each in pieces), ZERO)
    origin = pieces[0].tick.origin
    return total, origin._replace(estimated=True) if any(each.tick.origin.estimated for each in pieces) else origin


def _leave_out(pieces: Sequence[Piece], why: str) -> None:
    for piece in pieces:
        piece.tick.fate = why


@lru_cache(maxsize=256)
def _over(measure: Measure, minutes: int) -> Fraction:
    return measure.size * Fraction(minutes, 60)


def _by_hour(tick: Tick) -> Iterator[Piece]:
    """A rate is integrated over its interval. Only a rate can be spread over several hours."""
    start, left = tick.start, tick.minutes
    assert start is not None
    is_level = tick.measure.is_rate or tick.measure.dimension == SHARE
    if left <= 0:
        raise BadCell(f"Row {tick.origin.row} ends before it begins. Correct it.")
    if not is_level and start.minute + left > 60:
        raise BadCell(f"Row {tick.origin.row} is one amount for parts of several hours. Give each hour its own.")
    while left:
        minutes = min(left, 60 - start.minute)
        yield Piece(tick, _over(tick.measure, minutes) if is_level else tick.measure.size, start, minutes)
        start, left = start + timedelta(minutes=minutes), left - minutes


def _fills(pieces: list[Piece]) -> bool:
    """Whether they cover their hour just once."""
    minute = 0
    for piece in sorted(pieces, key=lambda each: each.start):
        assert isinstance(piece.start, datetime)
        if piece.start.minute < minute:
            raise BadCell(f"Row {piece.tick.origin.row} covers time that another row does. Keep one of the two.")
        minute = piece.start.minute + piece.length
    return sum(each.length for each in pieces) == 60


def _hours(series: Series, ticks: list[Tick], capacities: Capacities, findings: Findings) -> Iterator[Entry]:
    hours: dict[Hour, list[Piece]] = defaultdict(list)
    for piece in (each for tick in ticks for each in _by_hour(tick)):
        hour = hour_at(piece.start)
        if series.target in OF_CAPACITY and piece.tick.measure.dimension == SHARE:
            piece = piece._replace(worth=piece.worth * Fraction(capacity_of(capacities, series.name, hour.day.year)))
        hours[hour].append(piece)
    short = []
    for hour, pieces in hours.items():
        if _fills(pieces):
            amount, origin = _used(pieces)
            none = series.target.need is Need.IF_ANY and all(each.tick.blank for each in pieces)
            yield entry_of(series.target, [series.name, *hour], NONE if none else amount, origin, findings)
        else:
            _leave_out(pieces, "in a part-filled hour")
            short.append((hour, pieces))
    for hour, pieces in short[:MOST_LISTED]:
        what = f"{series.name} has only {len(pieces)} of the {-(-60 // pieces[0].length)} intervals of {hour}."
        findings.warn(pieces[0].tick.origin, what, "That hour was left out.")
    if rest := short[MOST_LISTED:]:
        findings.warn(ticks[0].origin.table, f"{count(len(rest), 'more part-filled hour')} of {series.name} too.")


def _by_month(ticks: list[Tick], reading: Reading) -> Iterator[tuple[Month, Piece]]:
    if reading.timing.covers == "interval":
        for tick in ticks:
            assert tick.start is not None
            worth = _over(tick.measure, tick.minutes) if tick.measure.is_rate else tick.measure.size
            yield Month.of(hour_at(tick.start).day), Piece(tick, worth, tick.start, tick.minutes)
        return
    for tick, days in zip(ticks, days_covered(ticks, reading.timing), strict=True):
        measure, months = tick.measure, {Month.of(each) for each in days}
        hours = [24 if measure.daily else len(hours_ending(day)) for day in days]
        if reading.periods == "most" and len(months) > 1:
            month = month_with_most(days)
            yield month, Piece(tick, measure.size * (sum(hours) if measure.is_rate else 1), month.first, month.last.day)
            continue
        for day, length in zip(days, hours, strict=True):
            yield (
                Month.of(day),
                Piece(tick, measure.size * length if measure.is_rate else measure.size / len(days), day, 1),
            )


def _months(series: Series, ticks: list[Tick], reading: Reading, findings: Findings) -> Iterator[Entry]:
    months: dict[Month, list[Piece]] = defaultdict(list)
    for month, piece in _by_month(ticks, reading):
        months[month].append(piece)
    oil = [Oil(reading.oil)] if series.target is OilUse.barrels else []
    for month, pieces in months.items():
        needed = len(month.hours) * 60 if reading.timing.covers == "interval" else month.last.day
        covered = sum(each.length for each in pieces)
        if covered > needed or len({each.start for each in pieces}) < len(pieces):
            what = f"{series.name} has readings that cover some of {month.title} twice."
            findings.error(pieces[-1].tick.origin, what, "Keep one reading for each day.")
        elif covered == needed:
            yield entry_of(series.target, [series.name, month, *oil], *_used(pieces), findings)
        else:
            _leave_out(pieces, "in a part-filled month")
            what = (
                f"{series.name} has only {len(pieces)} of the {needed // pieces[0].length} readings of {month.title}."
            )
            remedy = "That month was left out."
            if series.use.running:
                remedy += " A running total needs a reading at each end of the month."
            findings.warn(pieces[0].tick.origin, what, remedy)


def price_day(tick: Tick) -> date:
    return tick.start.astimezone(PACIFIC).date() if tick.start else tick.when.date()


def _prices(series: Series, ticks: list[Tick], reading: Reading, findings: Findings) -> Iterator[Entry]:
    days: dict[date, list[Tick]] = defaultdict(list)
    for tick in sorted(ticks, key=lambda each: each.start or each.when):
        days[price_day(tick)].append(tick)
    for day, own in days.items():
        chosen = {"mean": own, "last": own[-1:]}.get(reading.day_price, own[:1])
        for tick in own:
            tick.fate = "another hour of a day that has its price"
        price, origin = _used([Piece(each, each.measure.size / len(chosen), day, 1) for each in chosen])
        through = own[0].through and own[0].through.date()
        if reading.timing.covers == "month":
            through = Month.of(day).last
        elif own[0].through and own[0].through.time() == own[0].when.time() != datetime.min.time():
            through = (own[0].through - DAY).date()  # from 07:00 to 07:00 is one gas day
        yield entry_of(FuelPrice.price, [series.name, day, through], price, origin, findings)
