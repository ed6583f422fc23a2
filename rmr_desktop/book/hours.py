"""Reading hours in bulk. SQLite packs each unit's month into a few strings, which are unpacked only as needed.

A year of a hundred units is then some tens of megabytes, where a million row objects would be twenty times that.
"""

import json
import re
from collections.abc import Iterable, Sequence
from datetime import date
from functools import cache, lru_cache
from typing import Any

from sqlite_utils import Database

from rmr_desktop.contract.clock import Month
from rmr_desktop.contract.inputs.columns import Column, Kind
from rmr_desktop.contract.inputs.hours import Hours, UnitHours
from rmr_desktop.contract.inputs.sheets.monthly import Hourly
from rmr_desktop.contract.inputs.stored import restore

from .origins import Origins
from .schema import column_name

MONTHS_UNPACKED = 12
"""Few, because each collection of garbage looks through all their rows."""
COLUMNS_UNPACKED = 500
_VALUES = Hourly.columns[len(Hourly.keys) :]
_FIELDS = *(f"[{column_name(each)}]" for each in _VALUES), "source_id", "source_row", "kept_from"
_PACKED = ", ".join(f"CASE WHEN count({each}) THEN json_group_array({each}) END" for each in _FIELDS)
_QUERY = f"""
    SELECT count(*), json_group_array(substr(date, 9) * 100 + hour_ending), {_PACKED}
    FROM hourly WHERE unit = ? AND date BETWEEN ? AND ?
"""
_NUMBERS = re.compile(r'\[(?:"-?[0-9]++(?:\.[0-9]++)?+",?+|null,?+)*+\]')
_ANY_READING = """
    SELECT min(date) FROM hourly WHERE unit = ? AND date >= ? AND metered_mwh IS NOT NULL
"""


@cache
def _positions(month: Month) -> dict[int, int]:
    return {hour.day.day * 100 + hour.ending: n for n, hour in enumerate(month.hours)}


@cache
def _every_hour(month: Month) -> str:
    """As SQLite packs a month that has them all in order."""
    return json.dumps(list(_positions(month)), separators=(",", ":"))


class _Packed(UnitHours):
    def __init__(self, unit: str, month: Month, origins: Origins, count: int, hours: str, *fields: str | None) -> None:
        self.unit, self.month, self.origins, self.count = unit, month, origins, count
        self._hours, self._fields = hours, fields
        sources = json.loads(fields[-3] or "[]") if origins.has_estimates else ()
        self.has_estimates = origins.has_estimates and (bool(fields[-1]) or any(map(origins.is_estimate, set(sources))))

    def check(self) -> None:
        """Raises now whatever unpacking would raise later, when the book is closed. It is far quicker."""
        for column, text in zip(_VALUES, self._fields, strict=False):
            if text and not (column.kind is Kind.NUMBER and _NUMBERS.fullmatch(text)):
                self.column(column)
        sources, kept = (set(json.loads(self._fields[each] or "[]")) for each in (-3, -1))
        for source in sources:
            self.origins.of(source, 0)
        for text in kept:
            self.origins.kept(Hourly, text)
        if self._hours != _every_hour(self.month) and not _positions(self.month).keys() >= set(json.loads(self._hours)):
            raise ValueError

    def stored(self, field: int) -> list[Any]:
        positions = _positions(self.month)
        aligned: list[Any] = [None] * len(positions)
        if text := self._fields[field]:
            if self._hours == _every_hour(self.month):
                return list(json.loads(text))
            for hour, value in zip(json.loads(self._hours), json.loads(text), strict=True):
                aligned[positions[hour]] = value
        return aligned

    def column(self, column: Column[Any]) -> Sequence[Any]:
        return _column(self, column) if self.has_any(column) else (None,) * len(self.month.hours)

    def has_any(self, column: Column[Any]) -> bool:
        return bool(self._fields[column.index - len(Hourly.keys)])

    @property
    def rows(self) -> Sequence[Hourly | None]:
        return _unpacked(self)


@lru_cache(maxsize=COLUMNS_UNPACKED)
def _column(packed: _Packed, column: Column[Any]) -> tuple[Any, ...]:
    stored = packed.stored(column.index - len(Hourly.keys))
    return tuple(map({each: restore(column, each) for each in set(stored)}.__getitem__, stored))


@lru_cache(maxsize=MONTHS_UNPACKED)
def _unpacked(packed: _Packed) -> list[Hourly | None]:
    values, origins = zip(*map(packed.column, _VALUES), strict=True), packed.origins
    return [
        None
        if source is None
        else Hourly((packed.unit, *hour, *own), origins.of(source, row), origins.kept(Hourly, kept))
        for hour, own, source, row, kept in zip(
            packed.month.hours, values, *map(packed.stored, (-3, -2, -1)), strict=True
        )
    ]


def _units(db: Database) -> list[str]:
    return [name for (name,) in db.execute("SELECT unit FROM units")]


def read_hours(db: Database, origins: Origins, months: Iterable[Month]) -> Hours:
    found, units = {}, _units(db)
    for month in months:
        for unit in units:
            count, *packed = db.execute(_QUERY, [unit, str(month.first), str(month.last)]).fetchone()
            if count:
                found[unit, month] = _Packed(unit, month, origins, count, *packed)
                found[unit, month].check()
    return Hours(found)


def metered_months(db: Database) -> list[Month]:
    """It skips through the index from month to month, so that years of hours cost next to nothing."""
    found = set()
    for unit in _units(db):
        since = date.min
        while day := db.execute(_ANY_READING, [unit, str(since)]).fetchone()[0]:
            found.add(month := Month.parse(day[:7]))
            since = month.plus(1).first
    return sorted(found)
