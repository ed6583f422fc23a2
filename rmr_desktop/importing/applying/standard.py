"""Reading a standard sheet's rows, with every cell checked."""

from collections import Counter
from dataclasses import replace
from datetime import datetime
from decimal import Decimal
from fractions import Fraction
from itertools import repeat
from typing import Any

from rmr_desktop.contract.clock import PACIFIC
from rmr_desktop.contract.inputs.columns import Column, Kind, Need
from rmr_desktop.contract.inputs.sheets.monthly import FuelPrice
from rmr_desktop.contract.inputs.sheets.notices import AvailabilityNotice, DispatchNotice, Pass, is_repeated
from rmr_desktop.contract.problems import Findings
from rmr_desktop.formula import ZERO, Origin
from rmr_desktop.importing.files.grid import is_blank
from rmr_desktop.importing.layout.shapes import Shape
from rmr_desktop.importing.reading import Meaning, Reading, Role, Use
from rmr_desktop.importing.values.cells import ERASE, BadCell, in_range, is_marker, read_cell, read_number
from rmr_desktop.importing.values.inputs import OF_CAPACITY, TARGETS, own_measure
from rmr_desktop.importing.values.measures import PERCENT, SHARE
from rmr_desktop.importing.values.spelling import text_of
from rmr_desktop.importing.values.times import label_of
from rmr_desktop.importing.values.zones import PREVAILING

from .entries import NONE, Capacities, Entry, capacity_of, read_column, tidied, times, warn_of_markers
from .qualified import meanings_in, origins_of
from .tally import Applied, Tally
from .time_parts import joined


def apply_standard(shape: Shape, reading: Reading, capacities: Capacities, findings: Findings) -> Applied:
    """Gives the rows whose key can be read."""
    sheet, uses = reading.sheet, {each.target: each for each in reading.having(Role.INPUT) if each.target}
    assert sheet is not None
    origins = origins_of(shape, reading, replace(uses[sheet.keys[0]], estimated=False))
    read = {column: _read(column, use, shape, reading, origins, findings) for column, use in uses.items()}
    for column in (each for each in uses if each in OF_CAPACITY):
        read[column] = _of_capacity(uses[column], read, shape, reading, capacities, origins, findings)
    _to_pacific_time(read, shape, reading, origins, findings)
    headings, keys = frozenset(column.index for column in read), len(sheet.keys)
    rows = zip(origins, *(read.get(each) or repeat(None) for each in sheet.columns), strict=False)
    entries = [
        Entry(sheet, values, origin, headings) for origin, *values in rows if BadCell not in map(type, values[:keys])
    ]
    if price := uses.get(FuelPrice.price):  # a day that the publisher says has no price has no row
        cells = shape.cells(price.position, reading.rows)
        unpriced = {
            at
            for at, cell, value in zip(origins, cells, read[FuelPrice.price], strict=True)
            if value is None and not is_blank(cell)
        }
        entries = [each for each in entries if each.origin not in unpriced]
    totalled = (use for column, use in uses.items() if column in TARGETS.values() and entries)
    return Applied(entries, [], [_tally(each, entries, read, shape, reading, capacities) for each in totalled])


def _factor(use: Use, cell: object) -> Fraction:
    """From the cell's unit to the book's, but for a share of capacity."""
    assert use.target is not None
    own = own_measure(use.target)
    measure = PERCENT if _is_percent(use.target, cell) else use.measure or own
    return measure.size / own.size


def _is_percent(column: Column[Any], cell: object) -> bool:
    takes_shares = own_measure(column).dimension == SHARE or column in OF_CAPACITY
    return takes_shares and isinstance(cell, str) and cell.rstrip().endswith("%")


def _number(column: Column[Any], cell: object, reading: Reading) -> Decimal:
    return read_number(str(cell).rstrip().removesuffix("%") if _is_percent(column, cell) else cell, reading.spelling)


def _read(
    column: Column[Any], use: Use, shape: Shape, reading: Reading, origins: list[Origin], findings: Findings
) -> list[Any]:
    # Where a blank means none, "N/A" could be either that or a gap, so it is refused.
    may_lack = column.need in (Need.TO_INVOICE, Need.OPTIONAL) or column is FuelPrice.price
    skips_markers = column.kind is Kind.NUMBER and may_lack
    codes = {word: meaning for (at, word), meaning in reading.meanings.items() if at == use.position}
    renames = reading.names if column is column.sheet.keys[0] else {}

    def read(cell: object) -> object:
        if codes and (meaning := codes.get(text_of(cell))) in (Meaning.OFF, Meaning.MISSING):
            return ZERO if meaning is Meaning.OFF else None
        if renames and (name := renames.get(text_of(cell))):
            return name
        if skips_markers and is_marker(cell):
            return None
        if column.kind is Kind.NUMBER and (use.measure or _is_percent(column, cell)) and _has_figure(cell):
            return in_range(column, tidied(times(_number(column, cell, reading), _factor(use, cell))))
        value = read_cell(column, cell, reading.spelling, keep_zone=True)
        if value is None and column.need is Need.KEY:
            raise BadCell("Fill it in, or delete the row.")
        return value

    cells = _moments(use, shape, reading) if column.kind is Kind.MOMENT else shape.cells(use.position, reading.rows)
    values = read_column(column.heading, cells, origins, read, findings)
    if skips_markers:
        warn_of_markers(column.heading, cells, origins, findings)
    if column.need is Need.IF_ANY and any(value is not None and value is not ERASE for value in values):
        return [NONE if value is None else value for value in values]
    return values


def _moments(use: Use, shape: Shape, reading: Reading) -> list[object]:
    own, is_start = shape.cells(use.position, reading.rows), use.target is not None and use.target.need is Need.KEY
    dates = [each for each in reading.having(Role.DATE) if each.position < use.position]
    if hours := reading.about(use, Role.HOUR):
        halves = own, shape.cells(hours.position, reading.rows)
    elif dates and any(map(label_of, own)):
        halves = shape.cells(dates[-1].position, reading.rows), own
    else:
        return own
    return [joined(day, at, is_start, reading.spelling) for day, at in zip(*halves, strict=True)]


def _has_figure(cell: object) -> bool:
    return isinstance(cell, int | float) or (isinstance(cell, str) and any(map(str.isdigit, cell)))


def _is_share(use: Use, cell: object) -> bool:
    assert use.target is not None
    in_shares = use.measure is not None and use.measure.dimension == SHARE
    return use.target in OF_CAPACITY and (in_shares or _is_percent(use.target, cell))


def _of_capacity(
    use: Use,
    read: dict[Column[Any], list[Any]],
    shape: Shape,
    reading: Reading,
    capacities: Capacities,
    origins: list[Origin],
    findings: Findings,
) -> list[Any]:
    assert use.target is not None
    values, cells = list(read[use.target]), shape.cells(use.position, reading.rows)
    shares, lacking = {cell for cell in set(cells) if _is_share(use, cell)}, set()
    units, dates = (read[each] for each in use.target.sheet.keys[:2])
    for n, cell in enumerate(cells if shares else ()):
        if cell in shares and isinstance(values[n], Decimal) and BadCell not in (type(units[n]), type(dates[n])):
            try:
                values[n] *= capacity_of(capacities, units[n], dates[n].year)
            except BadCell as bad:
                values[n] = bad
                if str(bad) not in lacking:
                    findings.error(origins[n], f"“{use.heading}” cannot be turned into MW.", str(bad))
                lacking.add(str(bad))
    return values


def _to_pacific_time(
    read: dict[Column[Any], list[Any]], shape: Shape, reading: Reading, origins: list[Origin], findings: Findings
) -> None:
    """A notice that then falls in the repeated hour is told which of the two it is in."""
    sheet, moments = reading.sheet, [each for each in read if each.kind is Kind.MOMENT]
    if not moments:
        return
    passes: list[Any] = []
    for n, own in enumerate(meanings_in(shape, reading, reading.one(Role.ZONE))):
        clock, folds = own or reading.timing.clock, set()
        for column in moments:
            if isinstance(when := read[column][n], datetime) and (when.tzinfo or clock != PREVAILING):
                local = when.replace(tzinfo=when.tzinfo or clock.zone).astimezone(PACIFIC)
                read[column][n] = naive = local.replace(tzinfo=None, fold=0)
                folds |= {local.fold} if is_repeated(naive) else set()
        if len(folds) > 1:
            what = "It begins in the first of the two hours that clocks repeat, and ends in the second."
            findings.error(origins[n], what, "Split it into two notices: one for each hour.")
        passes.append(list(Pass)[folds.pop()] if folds else None)
    if sheet in (AvailabilityNotice, DispatchNotice) and any(passes):
        column = AvailabilityNotice.repeated if sheet is AvailabilityNotice else DispatchNotice.repeated
        read[column] = [found or given for found, given in zip(passes, read.get(column) or repeat(None), strict=False)]


def _tally(
    use: Use,
    entries: list[Entry],
    read: dict[Column[Any], list[Any]],
    shape: Shape,
    reading: Reading,
    capacities: Capacities,
) -> Tally:
    column = use.target
    assert column is not None
    tally, cells = Tally(use.heading, column, [use.position], entries=entries), shape.cells(use.position, reading.rows)
    outcomes = dict(zip(cells, read[column], strict=True))
    usual = Counter[Decimal]()
    for cell, times_seen in Counter(cells).items():
        if isinstance(cell, float) and isinstance(outcomes[cell], Decimal) and not (reading.meanings or use.measure):
            usual[read_number(cell, reading.spelling)] += times_seen
        elif reading.meanings.get((use.position, text_of(cell))) is Meaning.OFF or outcomes[cell] is ERASE:
            tally.read[ZERO, Fraction(1)] += times_seen
        elif not isinstance(outcomes[cell], Decimal):
            tally.aside["no figure"] += 0 if is_blank(cell) else times_seen
        elif _is_share(use, cell):
            keys = zip(cells, *(read[each] for each in column.sheet.keys[:2]), strict=True)
            held = (capacities.get((unit, getattr(day, "year", 0)), ZERO) for each, unit, day in keys if each == cell)
            tally.read.update((_number(column, cell, reading), _factor(use, cell) * Fraction(mw)) for mw in held)
        else:
            tally.read[_number(column, cell, reading), _factor(use, cell)] += times_seen
    as_it_is = Fraction(1)
    tally.read.update({(number, as_it_is): times_seen for number, times_seen in usual.items()})
    return tally
