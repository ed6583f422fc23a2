"""Reading someone else's file of meter data, prices or fuel into the rows of the standard sheets."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import date, datetime, time
from decimal import Decimal
from typing import Any

from rmr_desktop.contract.clock import FIRST_YEAR, LAST_YEAR, Hour, Month, hour_at
from rmr_desktop.contract.inputs import columns
from rmr_desktop.contract.inputs.columns import Need
from rmr_desktop.contract.inputs.sheets.monthly import FuelPrice, Hourly
from rmr_desktop.contract.inputs.sheets.oil import Oil, OilUse
from rmr_desktop.contract.problems import count
from rmr_desktop.formula import ARITHMETIC, ZERO, Origin

from . import clocks
from .cells import BadCell, in_range, is_marker, read_cell, read_number
from .channels import Channel, find_channels
from .clocks import Hints, Tick
from .entries import NONE, Entry, origins_of, read_column, warn_of_markers
from .grids import cell_at, is_blank
from .guards import Unreadable
from .mapping import BLANKS, Reading
from .names import Names
from .shapes import RANGE, Heading, Label, Shape, label_of
from .spelling import Spelling, text_of
from .timing import Timing, find_timing

_PLACES = Decimal("1e-10")
_PART = columns.whole("Interval", "", 0, 12)
MOST_LISTED = 10


@dataclass(frozen=True)
class _Rows:
    """A grid's rows of data, read a column at a time."""

    shape: Shape
    rows: list[Sequence[object]]
    origins: list[Origin]
    spelling: Spelling
    reading: Reading

    def cells(self, position: int) -> list[object]:
        return [cell_at(row, position) for row in self.rows]

    def read(self, heading: str, cells: list[object], how: Callable[[object], object]) -> list[Any]:
        return read_column(heading, cells, self.origins, how, self.reading)

    def only(self, keep: Sequence[object]) -> "_Rows":
        kept = [n for n, wanted in enumerate(keep) if wanted]
        return replace(self, rows=[self.rows[n] for n in kept], origins=[self.origins[n] for n in kept])


def read_series(shape: Shape, names: Names, usual_clock: str, reading: Reading) -> list[Entry]:
    """`usual_clock` is the one that applies if neither the options nor the file name another."""
    numbers, timing = shape.data_rows(reading), find_timing(shape, reading)
    channels = find_channels(shape, numbers, timing.columns, timing.has_hours, names, reading)
    rows = [shape.grid.rows[n] for n in numbers]
    figures = {cell_at(row, each.position) for channel in channels for each in channel.columns for row in rows}
    spelling = Spelling.of(
        figures, {cell_at(row, timing.day.position) for row in rows}, reading.mapping, shape.grid.separator
    )
    headings = {each.position: each.parts[-1] for each in shape.headings}
    origins = origins_of(shape.grid, numbers, [headings.get(at, "") for at in range(max(headings) + 1)], reading)
    found: list[tuple[Channel, str, list[Tick]]] = []
    for channel in channels:
        owners = list(map(channel.whose, rows))
        data = _Rows(shape, rows, origins, spelling, reading)
        ticks = _ticks(data.only(owners) if any(owners) or not reading.questions else data, timing, channel)
        found += [(channel, name, series) for name, series in ticks.items()]
        measure = (
            channel.conversion.name
            and f", {'per' if channel.target is FuelPrice.price else 'in'} {channel.conversion.name}"
        )
        if ticks:
            reading.understood.append(f"“{channel.label}” as {channel.target.heading}{measure}")
    if not found or reading.findings.errors:
        return []
    hints = Hints(timing.hours, timing.clock or usual_clock)
    minutes = clocks.place([series for *_, series in found], hints, reading) if timing.has_hours else 0
    return [
        entry
        for channel, name, series in found
        for entry in _entries(channel, name, series, minutes, timing, shape, reading)
    ]


def _moment(cell: object, spelling: Spelling, monthly: bool) -> datetime:
    try:
        found = datetime.combine(spelling.month(cell).first, time()) if monthly else spelling.moment(cell)
    except (ValueError, OverflowError):
        found = datetime.min
    if not FIRST_YEAR <= found.year <= LAST_YEAR:
        raise BadCell(f"Enter a date like 2025-07-14, in a year from {FIRST_YEAR} to {LAST_YEAR}.")
    return found


def _label(cell: object) -> Label:
    if (label := label_of(cell)) is None:
        raise BadCell("Enter an hour from 0 to 25, or a time like 13:15.")
    return label


def _ticks(data: _Rows, timing: Timing, channel: Channel) -> dict[str, list[Tick]]:
    spelling, size = data.spelling, len(data.rows)
    dates = data.cells(timing.day.position)
    for n in range(1, size if timing.hour else 0):  # a date may stand only beside its first hour
        dates[n] = dates[n - 1] if is_blank(dates[n]) else dates[n]
    ranges = [RANGE.split(cell) if isinstance(cell, str) else [cell] for cell in dates]
    whens = data.read(
        timing.day.text, [each[0] for each in ranges], lambda cell: _moment(cell, spelling, timing.monthly)
    )
    labels = data.read(timing.hour.text, data.cells(timing.hour.position), _label) if timing.hour else [None] * size
    parts = (
        data.read("Interval", data.cells(timing.part.position), lambda cell: read_cell(_PART, cell, spelling) or 0)
        if timing.part
        else [0] * size
    )
    ends = data.cells(timing.through.position) if timing.through else [each[-1] if each[1:] else "" for each in ranges]
    throughs = data.read("The last date", ends, lambda cell: read_cell(FuelPrice.through, cell, spelling))

    def figure(cell: object) -> Decimal | None:
        if isinstance(cell, Unreadable):
            read_cell(channel.target, cell, spelling)
        return None if is_blank(cell) or is_marker(cell) else read_number(cell, spelling)

    times = data.read(channel.times.text, data.cells(channel.times.position), figure) if channel.times else None
    read = [(each, cells := data.cells(each.position), data.read(each.text, cells, figure)) for each in channel.columns]
    for heading, cells, _ in read:
        warn_of_markers(f"“{heading.text}”", cells, data.origins, data.reading)
    found: dict[str, list[Tick]] = defaultdict(list)
    for n, row in enumerate(data.rows):
        for heading, cells, values in read:
            label = label_of(heading.cell) if data.shape.hour_columns else labels[n]
            value, factor = values[n], times[n] if times else 1
            if BadCell not in map(type, (whens[n], label, parts[n], value, factor, throughs[n])):
                value = (
                    ZERO
                    if factor == 0 and is_blank(cells[n])
                    else None
                    if None in (value, factor)
                    else ARITHMETIC.multiply(value, factor)
                )
                tick = Tick(
                    whens[n], label, parts[n], value, value is None and is_blank(cells[n]), data.origins[n], throughs[n]
                )
                found[channel.whose(row) or ""].append(tick)
    return found


def _converted(channel: Channel, amount: Decimal, parts: int = 1) -> Decimal:
    exact = ARITHMETIC.divide(ARITHMETIC.multiply(amount, channel.conversion.times), channel.conversion.over * parts)
    return exact if -int(exact.as_tuple().exponent) < 20 else exact.quantize(_PLACES, context=ARITHMETIC)


def _entry(channel: Channel, key: Sequence[object], value: object, origin: Origin, reading: Reading) -> Entry:
    target = channel.target
    values: list[Any] = [*key, *[None] * (len(target.sheet.columns) - len(key))]
    try:
        values[target.index] = in_range(target, value) if isinstance(value, Decimal) else value
    except BadCell as bad:
        reading.findings.error(origin, f"{target.heading} comes to {value}.", str(bad))
        values[target.index] = bad
    return Entry(target.sheet, values, origin, frozenset([*range(len(key)), target.index]))


def _entries(
    channel: Channel, name: str, ticks: list[Tick], minutes: int, timing: Timing, shape: Shape, reading: Reading
) -> Iterator[Entry]:
    if channel.target is FuelPrice.price:
        for tick in (each for each in ticks if each.value is not None):
            yield _entry(
                channel,
                [name, tick.when.date(), tick.through],
                _converted(channel, tick.value or ZERO),
                tick.origin,
                reading,
            )
        return
    ticks = _once_each([tick for tick in ticks if tick.start or not minutes], name, shape, reading)
    _fill_blanks(ticks, channel, reading)
    if channel.target.sheet is Hourly:
        yield from _hours(channel, name, ticks, 60 // minutes, reading)
    else:
        yield from _months(channel, name, ticks, minutes, timing.monthly, reading)


def _once_each(ticks: list[Tick], name: str, shape: Shape, reading: Reading) -> list[Tick]:
    kept: dict[datetime, Tick] = {}
    clashes = [
        (first, tick) for tick in ticks if (first := kept.setdefault(tick.start or tick.when, tick)).value != tick.value
    ]
    if len(clashes) * 3 > len(ticks):
        _ask_which_series(ticks, clashes[0], shape, reading)
    for first_tick, tick in clashes[:MOST_LISTED]:
        what = f"{name} has two different figures for one time: this, and that in row {first_tick.origin.row}."
        reading.findings.error(tick.origin, what, "Keep one of the two rows.")
    return list(kept.values())


def _ask_which_series(ticks: list[Tick], clash: tuple[Tick, Tick], shape: Shape, reading: Reading) -> None:
    """So many clashes mean that the file mixes series, which some column of words tells apart."""

    def word(tick: Tick, heading: Heading) -> str:
        return text_of(cell_at(shape.grid.rows[tick.origin.row - 1], heading.position))

    words = [each for each in shape.headings if not shape.holds_numbers(each) and not shape.holds_dates(each)]
    if heading := next((each for each in words if word(clash[0], each) != word(clash[1], each)), None):
        name, choices = shape.name_of(heading), dict.fromkeys(word(tick, heading) for tick in ticks)
        reading.ask("where", f"There are several figures for each time. Which “{name}” is wanted?", choices, f"{name}=")


def _fill_blanks(ticks: list[Tick], channel: Channel, reading: Reading) -> None:
    blanks = [tick for tick in ticks if tick.blank]
    if not blanks or channel.target.need is Need.OPTIONAL:
        return
    question = f"“{channel.label}” is blank in row {blanks[0].origin.row}. Was the unit off, or is the figure missing?"
    if channel.target.need is Need.IF_ANY or (reading.mapping.blank or reading.ask("blank", question, BLANKS)) == "off":
        for tick in blanks:
            tick.value = ZERO
        reading.understood.append("blanks as zero")


def _origin(ticks: list[Tick]) -> Origin:
    """The first row of several, estimated if any of them is."""
    return (
        ticks[0].origin._replace(estimated=any(tick.origin.estimated for tick in ticks))
        if ticks[1:]
        else ticks[0].origin
    )


def _hours(channel: Channel, name: str, ticks: list[Tick], per_hour: int, reading: Reading) -> Iterator[Entry]:
    hours: dict[Hour, list[Tick]] = defaultdict(list)
    for tick in ticks:
        if tick.value is not None and tick.start:
            hours[hour_at(tick.start)].append(tick)
    for hour, parts in hours.items():
        if len(parts) == per_hour:
            amount = _converted(
                channel,
                sum((tick.value or ZERO for tick in parts), ZERO),
                per_hour if channel.conversion.averaged else 1,
            )
            none = channel.target.need is Need.IF_ANY and all(tick.blank for tick in parts)
            yield _entry(channel, [name, *hour], NONE if none else amount, _origin(parts), reading)
    short = [(hour, parts) for hour, parts in hours.items() if len(parts) < per_hour]
    for hour, parts in short[:MOST_LISTED]:
        what = f"{name} has only {len(parts)} of the {per_hour} intervals of {hour}."
        reading.findings.warn(parts[0].origin, what, "That hour was left out.")
    if short[MOST_LISTED:]:
        reading.findings.warn(
            reading.where, f"{count(len(short) - MOST_LISTED, 'more part-filled hour')} of {name} too."
        )


def _months(
    channel: Channel, name: str, ticks: list[Tick], minutes: int, monthly: bool, reading: Reading
) -> Iterator[Entry]:
    months: dict[Month, list[Tick]] = defaultdict(list)
    for tick in ticks:
        if tick.value is not None:
            day: date = hour_at(tick.start).day if tick.start else tick.when
            months[Month.of(day)].append(tick)
    oil = (
        [Oil(reading.mapping.oil or reading.ask("oil", "Which oil is it?", Oil))]
        if channel.target is OilUse.barrels
        else []
    )
    for month, parts in months.items():
        needed = 1 if monthly else len(month.hours) * 60 // minutes if minutes else month.last.day
        if len(parts) == needed:
            amount = _converted(channel, sum((tick.value or ZERO for tick in parts), ZERO))
            yield _entry(channel, [name, month, *oil], amount, _origin(parts), reading)
        else:
            what = f"{name} has only {len(parts)} of the {needed} readings of {month.title}."
            reading.findings.warn(
                parts[0].origin, what, "That month was left out. For monthly totals, head the dates Month."
            )
