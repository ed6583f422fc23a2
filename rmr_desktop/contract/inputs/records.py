"""All the rows that a settlement may read, found by key."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Container, Iterable, Mapping
from functools import cached_property
from typing import Any, NamedTuple, TypeVar, cast

from .columns import Record
from .hours import Hours
from .sheets.monthly import Hourly

R = TypeVar("R", bound=Record)
T = TypeVar("T")
Key = tuple[Any, ...]


class Edit(NamedTuple):
    """A row that is changed is in both."""

    removed: tuple[Record, ...] = ()
    added: tuple[Record, ...] = ()

    @property
    def inverse(self) -> Edit:
        return Edit(self.added, self.removed)

    @property
    def rows(self) -> tuple[Record, ...]:
        return self.removed + self.added


class Records:
    """Rows come back in key order, so the order in which they were given changes nothing.

    They never change, so several threads may read them.
    """

    def __init__(self, rows: Iterable[Record]) -> None:
        self._rows: dict[type[Record], dict[Key, Record]] = defaultdict(dict)
        self._memos: dict[tuple[type[Record], object], object] = {}
        self._undated: Records | None = None
        self._dated: dict[object, Records] = {}
        hourly = []
        for row in rows:
            if isinstance(row, Hourly):
                hourly.append(row)
            else:
                self._rows[type(row)][row.key] = row
        self.hours = Hours({}).edited((), hourly)

    def with_hours(self, hours: Hours) -> Records:
        copy = Records(())
        copy._rows |= self._rows
        copy._memos = {at: kept for at, kept in self._memos.copy().items() if at[0] is not Hourly}
        copy.hours = hours
        return copy

    def edited(self, edit: Edit) -> Records:
        """A copy, which shares all that the edit leaves alone."""
        removed, added = ([row for row in rows if isinstance(row, Hourly)] for rows in edit)
        touched, copy = set(map(type, edit.rows)) - {Hourly}, self.with_hours(self.hours.edited(removed, added))
        copy._rows |= {sheet: dict(self.by_key(sheet)) for sheet in touched}
        copy._memos = {at: kept for at, kept in copy._memos.items() if at[0] not in touched}
        for row in (each for each in edit.removed if type(each) in touched):
            copy._rows[type(row)].pop(row.key, None)
        for row in (each for each in edit.added if type(each) in touched):
            copy._rows[type(row)][row.key] = row
        return copy

    @property
    def undated(self) -> Records:
        """These rows as the book holds them, where they have been brought to some month."""
        return self._undated or self

    def dated(self, tag: object, changes: Callable[[], Edit]) -> Records:
        """With some changes laid over them. It is made once for each `tag`."""
        if tag not in self._dated:
            (copy := self.edited(changes()))._undated = self
            self._dated[tag] = copy
        return self._dated[tag]

    def is_same_for(self, other: Records, units: Container[str]) -> bool:
        """Whether the one is the other but for edits to the hours of other units."""
        ours, theirs = self.hours.months, other.hours.months
        sheets = self._rows.keys() | other._rows.keys()
        return all(self._rows.get(each) is other._rows.get(each) for each in sheets) and all(
            ours.get(key) is theirs.get(key) for key in ours.keys() | theirs.keys() if key[0] in units
        )

    @cached_property
    def has_estimates(self) -> bool:
        def has_any(sheet: type[Record]) -> bool:
            return self.memo(sheet, "estimates", lambda: any(row.has_estimates for row in self._rows[sheet].values()))

        return any(each.has_estimates for each in self.hours.months.values()) or any(map(has_any, self._rows))

    def by_key(self, sheet: type[R]) -> Mapping[Key, R]:
        return cast(Mapping[Key, R], self.hours if sheet is Hourly else self._rows.get(sheet, {}))

    def memo(self, sheet: type[Record], tag: object, make: Callable[[], T]) -> T:
        """Something worked out from one sheet alone, which is kept through edits to the others."""
        if (sheet, tag) not in self._memos:
            self._memos[sheet, tag] = make()
        return cast(T, self._memos[sheet, tag])

    def get(self, sheet: type[R], *key: object) -> R | None:
        return self.by_key(sheet).get(key)

    def under(self, sheet: type[R], *prefix: object) -> list[R]:
        """The rows whose key begins with `prefix`."""

        def grouped() -> dict[Key, list[R]]:
            groups = defaultdict(list)
            for key, row in sorted(self.by_key(sheet).items()):
                groups[key[: len(prefix)]].append(row)
            return groups

        return self.memo(sheet, len(prefix), grouped).get(prefix, [])
