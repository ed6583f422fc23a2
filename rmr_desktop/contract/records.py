"""All the rows that a settlement may read, found by key."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from functools import cached_property
from typing import Any, TypeVar, cast

from .columns import Record

R = TypeVar("R", bound=Record)
Key = tuple[Any, ...]


class Records:
    """Rows come back in key order, so the order in which they were given changes nothing."""

    def __init__(self, rows: Iterable[Record]) -> None:
        self._rows: dict[type[Record], dict[Key, Record]] = defaultdict(dict)
        self._groups: dict[tuple[type[Record], int], dict[Key, list[Record]]] = {}
        for row in rows:
            self._rows[type(row)][row.key] = row

    @cached_property
    def has_estimates(self) -> bool:
        rows = (row for sheet in self._rows.values() for row in sheet.values())
        return any(row.source.estimated or (row.kept and any(at.estimated for at in row.kept.values())) for row in rows)

    def by_key(self, sheet: type[R]) -> Mapping[Key, R]:
        return cast(Mapping[Key, R], self._rows[sheet])

    def get(self, sheet: type[R], *key: object) -> R | None:
        return self.by_key(sheet).get(key)

    def under(self, sheet: type[R], *prefix: object) -> list[R]:
        """The rows whose key begins with `prefix`."""
        if (sheet, len(prefix)) not in self._groups:
            groups = self._groups[sheet, len(prefix)] = defaultdict(list)
            for key, row in sorted(self._rows[sheet].items()):
                groups[key[: len(prefix)]].append(row)
        return cast(list[R], self._groups[sheet, len(prefix)].get(prefix, []))
