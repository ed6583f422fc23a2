"""All the rows that a settlement may read, found by key."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Mapping
from functools import cached_property
from typing import Any, NamedTuple, TypeVar, cast

from .columns import Record

R = TypeVar("R", bound=Record)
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
        self._groups: dict[tuple[type[Record], int], dict[Key, list[Record]]] = {}
        for row in rows:
            self._rows[type(row)][row.key] = row

    def edited(self, edit: Edit) -> Records:
        """A copy, which shares the sheets that the edit leaves alone."""
        touched, copy = set(map(type, edit.rows)), Records(())
        copy._rows |= self._rows | {sheet: dict(self.by_key(sheet)) for sheet in touched}
        copy._groups = {at: groups for at, groups in self._groups.copy().items() if at[0] not in touched}
        for row in edit.removed:
            copy._rows[type(row)].pop(row.key, None)
        for row in edit.added:
            copy._rows[type(row)][row.key] = row
        return copy

    @cached_property
    def has_estimates(self) -> bool:
        rows = (row for sheet in self._rows.values() for row in sheet.values())
        return any(row.source.estimated or (row.kept and any(at.estimated for at in row.kept.values())) for row in rows)

    def by_key(self, sheet: type[R]) -> Mapping[Key, R]:
        return cast(Mapping[Key, R], self._rows.get(sheet, {}))

    def get(self, sheet: type[R], *key: object) -> R | None:
        return self.by_key(sheet).get(key)

    def under(self, sheet: type[R], *prefix: object) -> list[R]:
        """The rows whose key begins with `prefix`."""
        if (sheet, len(prefix)) not in self._groups:
            groups: dict[Key, list[Record]] = defaultdict(list)
            for key, row in sorted(self.by_key(sheet).items()):
                groups[key[: len(prefix)]].append(row)
            self._groups[sheet, len(prefix)] = groups
        return cast(list[R], self._groups[sheet, len(prefix)].get(prefix, []))
