"""The Hourly sheet, kept by unit and month. Equations read it a column at a time, and seldom need a row."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from datetime import date
from functools import cache, cached_property
from typing import Any

from rmr_desktop.contract.clock import Month

from .columns import Column
from .sheets.monthly import Hourly


@cache
def _places(day: date) -> dict[int, tuple[Month, int]]:
    month = Month.of(day)
    return {hour.ending: (month, n) for n, hour in enumerate(month.hours) if hour.day == day}


def rows_of_day(day: date) -> list[int]:
    """Where a day's hours stand among its month's."""
    return [n for _, n in _places(day).values()]


class UnitHours:
    """One unit's month. Its lists have an entry for each of the month's hours, with None where there is nothing."""

    def __init__(self, rows: Sequence[Hourly | None]) -> None:
        self._rows = rows

    @property
    def rows(self) -> Sequence[Hourly | None]:
        return self._rows

    def column(self, column: Column[Any]) -> Sequence[Any]:
        index = column.index
        return [None if row is None else row.values[index] for row in self.rows]

    def has_any(self, column: Column[Any]) -> bool:
        return any(each is not None for each in self.column(column))

    @cached_property
    def count(self) -> int:
        return sum(row is not None for row in self.rows)

    @cached_property
    def has_estimates(self) -> bool:
        return any(row.has_estimates for row in self.rows if row)


class Hours(Mapping[tuple[Any, ...], Hourly]):
    """It never changes. A month may come from the book still packed, as a kind of UnitHours."""

    def __init__(self, months: Mapping[tuple[str, Month], UnitHours]) -> None:
        self.months = months

    def of(self, unit: str, month: Month) -> UnitHours:
        return self.months.get((unit, month)) or UnitHours([None] * len(month.hours))

    def edited(self, removed: Iterable[Hourly], added: Iterable[Hourly]) -> Hours:
        changed: dict[tuple[str, Month], list[Hourly | None]] = {}
        for rows, keep in ((removed, False), (added, True)):
            for row in rows:
                unit, day, ending = row.values[:3]
                month, n = _places(day)[ending]
                if (unit, month) not in changed:
                    changed[unit, month] = list(self.of(unit, month).rows)
                changed[unit, month][n] = row if keep else None
        return Hours({**self.months, **{key: UnitHours(rows) for key, rows in changed.items()}})

    def __getitem__(self, key: tuple[Any, ...]) -> Hourly:
        place = _places(key[1]).get(key[2]) if len(key) == len(Hourly.keys) else None
        if place and (held := self.months.get((key[0], place[0]))) and (row := held.rows[place[1]]):
            return row
        raise KeyError(key)

    def __iter__(self) -> Iterator[tuple[Any, ...]]:
        return (row.key for held in self.months.values() for row in held.rows if row)

    def __bool__(self) -> bool:
        return bool(self.months)

    def __len__(self) -> int:
        return sum(held.count for held in self.months.values())
