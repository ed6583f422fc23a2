"""A file's figures, one by one, each with its time as the file gives it. They are sorted into series here."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from datetime import datetime, time, timedelta
from decimal import Decimal
from fractions import Fraction
from typing import Any, NamedTuple

from rmr_desktop.contract.clock import hours_ending
from rmr_desktop.contract.inputs import columns
from rmr_desktop.contract.inputs.columns import Column
from rmr_desktop.contract.inputs.sheets.monthly import Hourly
from rmr_desktop.contract.problems import Findings
from rmr_desktop.formula import ARITHMETIC, ZERO, Origin
from rmr_desktop.importing.files.grid import is_blank
from rmr_desktop.importing.layout.shapes import Shape
from rmr_desktop.importing.reading import Meaning, Reading, Role, Use
from rmr_desktop.importing.values.cells import BadCell, Unreadable, is_marker, read_cell, read_number
from rmr_desktop.importing.values.inputs import takes
from rmr_desktop.importing.values.measures import PERCENT, Measure
from rmr_desktop.importing.values.spelling import text_of
from rmr_desktop.importing.values.times import (
    DAY_MINUTES,
    Label,
    ends_of,
    label_of,
    read_label,
    read_length,
    read_moment,
    rounded_length,
)
from rmr_desktop.importing.values.zones import PREVAILING

from .entries import read_column, warn_of_markers
from .qualified import flags_of, meanings_in, origins_of
from .time_parts import carried_overnight, date_from, with_half

_NUMBER = columns.whole("Interval", "", 0, 300)
_MINUTE = columns.whole("Minute", "", 0, 60)
_CHANNELS: dict[Meaning, Column[Any]] = {Meaning.GENERATION: Hourly.generated, Meaning.LOAD: Hourly.consumed}


@dataclass(slots=True, eq=False)
class Tick:
    row: int
    origin: Origin
    when: datetime
    label: Label | None
    part: int
    """The interval's number within its hour, or 0."""
    minutes: int
    """Its length, or 0 until that is known."""
    through: datetime | None
    value: Decimal | None
    blank: bool
    measure: Measure
    start: datetime | None = None
    """Its first instant, once `clocks` has placed it."""
    worth: Fraction | None = None
    """Once it has been used: what 1 of it has added to the book."""
    fate: str = ""
    """Once it has been set aside: why."""

    @property
    def stamp(self) -> datetime:
        return self.when + timedelta(minutes=self.label.minutes) if self.label else self.when


@dataclass
class Series:
    """One meter's figures for one input."""

    use: Use
    target: Column[Any]
    name: str
    meter: str
    ticks: list[Tick] = field(default_factory=list)


class Gathered(NamedTuple):
    series: list[Series]
    left_out: dict[str, Counter[str]]
    """By the series' heading, how many cells are not wanted, and why."""


class _Rows:
    """The rows of data, read a column at a time."""

    def __init__(self, shape: Shape, reading: Reading, findings: Findings) -> None:
        self.shape, self.reading, self.findings = shape, reading, findings
        self.origins = list(map(shape.grid.origin, reading.rows))

    def cells(self, use: Use | None) -> list[object]:
        return self.shape.cells(use.position, self.reading.rows) if use else [""] * len(self.origins)

    def read(self, use: Use | None, how: Callable[[Any], object], otherwise: object = None) -> list[Any]:
        if use is None:
            return [otherwise] * len(self.origins)
        return read_column(use.heading, self.cells(use), self.origins, how, self.findings)


class _When(NamedTuple):
    when: datetime
    label: Label | None
    part: int
    minutes: int
    through: datetime | None


def _dates(rows: _Rows) -> tuple[list[Any], list[object]]:
    """Each row's date or time, and the end of its span where the same cell gives one."""
    reading, column = rows.reading, rows.reading.one(Role.DATE)
    if days := reading.one(Role.DAY):
        parts = zip(*(rows.cells(reading.one(each)) for each in (Role.YEAR, Role.MONTH, Role.DAY)), strict=True)
        texts = [date_from(reading.timing.day or datetime.min, *each) for each in parts]
        whens = read_column(
            days.heading, texts, rows.origins, lambda c: read_moment(c, reading.spelling), rows.findings
        )
        return whens, rows.cells(None)
    if column is None:
        day = reading.timing.day or datetime.min
        return [datetime.combine(day, time())] * len(rows.origins), rows.cells(None)
    cells = rows.cells(column)
    if reading.one(Role.HOUR) or reading.one(Role.INTERVAL):  # a date may stand only beside its first hour
        for n in range(1, len(cells)):
            cells[n] = cells[n - 1] if is_blank(cells[n]) else cells[n]
    spans, monthly = list(map(ends_of, cells)), reading.timing.covers == "month"
    firsts = [each[0] for each in spans]
    whens = read_column(
        column.heading, firsts, rows.origins, lambda cell: read_moment(cell, reading.spelling, monthly), rows.findings
    )
    return whens, [each[-1] if each[1:] else "" for each in spans]


def _labels(rows: _Rows) -> list[Any]:
    reading = rows.reading
    labels = rows.read(reading.one(Role.HOUR), read_label)
    if halves := reading.one(Role.HALF):
        pairs = list(zip(labels, rows.cells(halves), strict=True))
        labels = read_column(
            halves.heading, pairs, rows.origins, lambda c: with_half(*c) if type(c[0]) is Label else c[0], rows.findings
        )
    if column := reading.one(Role.MINUTE):
        minutes = zip(labels, rows.read(column, lambda cell: read_cell(_MINUTE, cell, None) or 0), strict=True)
        labels = [Label(at.minutes + n, False) if (type(at), type(n)) == (Label, int) else n for at, n in minutes]
    return labels


def _length(start: datetime, end: datetime | Label | None) -> int:
    if isinstance(end, Label):
        return rounded_length((end.minutes - start.hour * 60 - start.minute) % DAY_MINUTES)
    if end is None:
        return 0
    alike = end.replace(tzinfo=start.tzinfo and (end.tzinfo or start.tzinfo))
    return rounded_length((alike - start) // timedelta(minutes=1))


def _times(rows: _Rows) -> Iterator[_When | None]:
    reading, timing = rows.reading, rows.reading.timing

    def read_end(cell: object) -> datetime | Label | None:
        if is_blank(cell):
            return None
        return (timing.covers == "interval" and label_of(cell)) or read_moment(cell, reading.spelling)

    (whens, ends), labels = _dates(rows), _labels(rows)
    ends = rows.cells(end) if (end := reading.one(Role.END)) else ends
    unit = (length := reading.one(Role.LENGTH)) and length.measure
    found = zip(
        carried_overnight(whens, labels) if timing.overnight and not rows.findings.errors else whens,
        labels,
        rows.read(reading.one(Role.INTERVAL), lambda cell: read_cell(_NUMBER, cell, reading.spelling)),
        rows.read(length, lambda cell: read_length(cell, unit.size if unit else None), 0),
        read_column("The end", ends, rows.origins, read_end, rows.findings),
        meanings_in(rows.shape, reading, reading.one(Role.ZONE)),
        strict=True,
    )
    for when, label, number, minutes, until, clock in found:
        if BadCell in map(type, (when, label, number, minutes, until)):
            yield None
            continue
        if clock and clock != PREVAILING and not when.tzinfo:
            when = when.replace(tzinfo=clock.zone)
            if label and (label.minutes == 25 * 60 or label.marked) and len(hours_ending(when.date())) == 25:
                label = Label(2 * 60 if label.minutes == 25 * 60 else label.minutes, label.numbered)
        part = 0
        if number is not None:
            hour, place = divmod(number - timing.first_number, 60 // timing.minutes)
            label, part = label or Label(60 * (hour + 1), numbered=True), place + 1
        if timing.covers != "interval":
            yield _When(when, None, 0, 0, until)
        else:
            stamp = when + timedelta(minutes=label.minutes) if label else when
            yield _When(when, label, part, minutes or _length(stamp, until) or (label.length if label else 0), None)


def gather(shape: Shape, reading: Reading, findings: Findings) -> Gathered:
    rows = _Rows(shape, reading, findings)
    whens = list(_times(rows))
    found: dict[tuple[str, Column[Any], str, str], Series] = {}
    left_out: dict[str, Counter[str]] = {}
    for use in reading.having(Role.INPUT):
        for key, tick in _ticks(use, rows, whens, left_out.setdefault(use.series, Counter())):
            if (series := found.get((use.series, *key))) is None:
                series = found[use.series, *key] = Series(use, *key)
            series.ticks.append(tick)
    for series in found.values():
        series.ticks.sort(key=lambda tick: (series.use.day and tick.when, tick.row))
    return Gathered(list(found.values()), left_out)


def _figure(cell: object, use: Use, reading: Reading) -> Decimal | None:
    assert use.target is not None
    if isinstance(cell, Unreadable):
        read_cell(use.target, cell, reading.spelling)
    if (meaning := reading.meanings.get((use.position, text_of(cell)))) in (Meaning.OFF, Meaning.MISSING):
        return ZERO if meaning is Meaning.OFF else None
    if is_blank(cell) or is_marker(cell):
        return None
    return read_number(str(cell).rstrip()[:-1] if _is_percent(cell, use) else cell, reading.spelling)


def _is_percent(cell: object, use: Use) -> bool:
    return isinstance(cell, str) and cell.rstrip().endswith("%") and bool(use.target and takes(use.target, PERCENT))


def _ticks(
    use: Use, rows: _Rows, whens: Sequence[_When | None], left_out: Counter[str]
) -> Iterator[tuple[tuple[Column[Any], str, str], Tick]]:
    """Each with its series' input, name and meter."""
    shape, reading, cells = rows.shape, rows.reading, rows.cells(use)
    assert use.target is not None
    theirs = list(map(text_of, rows.cells(reading.one(Role.NAME))))
    meters = list(map(text_of, rows.cells(reading.one(Role.METER))))
    names = [use.name or reading.names.get(each) for each in theirs]
    measures, channels = (meanings_in(shape, reading, reading.about(use, role)) for role in (Role.UNIT, Role.CHANNEL))
    flags = flags_of(shape, reading, use)
    unwanted = list(map(_why_unwanted, names, measures, channels, flags))
    left_out.update(why for why, cell in zip(unwanted, cells, strict=True) if why and not is_blank(cell))
    cells = ["" if why else cell for why, cell in zip(unwanted, cells, strict=True)]
    origins = origins_of(shape, reading, use)
    values = read_column(use.heading, cells, origins, lambda cell: _figure(cell, use, reading), rows.findings)
    warn_of_markers(f"“{use.heading}”", cells, origins, rows.findings)
    factors = rows.read(reading.about(use, Role.MULTIPLIER), lambda cell: _figure(cell, use, reading), 1)
    for n, (at, value, factor, name) in enumerate(zip(whens, values, factors, names, strict=True)):
        if unwanted[n] or at is None or not name or BadCell in (type(value), type(factor)):
            continue
        blank, measure = is_blank(cells[n]), PERCENT if _is_percent(cells[n], use) else measures[n] or use.measure
        if factor == 0 and blank:
            value = ZERO
        elif value is not None and factor != 1:
            value = None if factor is None else ARITHMETIC.multiply(value, factor)
        if measure is None and value is not None:
            rows.findings.error(origins[n], f"The row does not say what “{use.heading}” is in.", "Fill in its unit.")
        when = datetime.combine(use.day, time(), at.when.tzinfo) if use.day else at.when
        label, part = (use.label, use.part) if use.label else (at.label, at.part)
        minutes = at.minutes or (use.label.length if use.label else 0)
        tick = Tick(
            reading.rows[n], origins[n], when, label, part, minutes, at.through, value, blank, measure or PERCENT
        )
        tick.fate = "no figure" if value is None and not blank else ""
        meter = ", ".join(filter(None, (theirs[n] or use.series, meters[n])))
        yield (_CHANNELS.get(channels[n], use.target), name, meter), tick


def _why_unwanted(name: str | None, measure: object, channel: object, flag: object) -> str:
    if not name:
        return "another name's"
    if measure is Meaning.LEFT_OUT:
        return "in another kind of unit"
    if channel is Meaning.LEFT_OUT:
        return "of another channel"
    return "flagged as no reading" if flag is Meaning.MISSING else ""
