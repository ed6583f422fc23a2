"""Who changed what, and when. Triggers refuse any change to what is recorded here."""

import getpass
from collections.abc import Iterable, Iterator
from datetime import UTC, datetime
from itertools import groupby
from typing import NamedTuple

from sqlite_utils import Database

from rmr_desktop.contract.inputs.columns import Record, describe
from rmr_desktop.contract.inputs.stored import store

from .damage import reading

LISTED_ROWS = 200
"""More new rows than this on one sheet are recorded as a count. Each still knows its own file and row."""


class Change(NamedTuple):
    subject: str
    old: str = ""
    new: str = ""


class Logged(NamedTuple):
    at: datetime
    who: str
    action: str
    change: Change

    def __str__(self) -> str:
        subject, old, new = self.change
        values = f": {new}" if new else ""
        if old:
            values = f": {old} to {new or 'blank'}"
        return f"{self.at.astimezone():%Y-%m-%d %H:%M:%S}  {self.who}  {self.action}  {subject}{values}"


def now() -> str:
    return datetime.now(UTC).isoformat(timespec="seconds")


def who() -> str:
    try:
        return getpass.getuser()
    except (OSError, KeyError, ImportError):
        return "unknown"


class History:
    def __init__(self, db: Database) -> None:
        self._db = db

    def add(self, action: str, changes: Iterable[Change]) -> None:
        head = now(), who(), action
        query = "INSERT INTO history (at, who, action, subject, old, new) VALUES (?, ?, ?, ?, ?, ?)"
        self._db.conn.executemany(query, ((*head, *change) for change in changes))

    def read(self, containing: str = "") -> list[Logged]:
        about = "instr(lower(action || ' ' || subject), lower(?))"
        query = f"SELECT at, who, action, subject, old, new FROM history WHERE {about} ORDER BY id"
        rows = self._db.execute(query, [containing])
        with reading("the history"):
            return [Logged(datetime.fromisoformat(at), by, action, Change(*change)) for at, by, action, *change in rows]


def _text(value: object) -> str:
    if isinstance(value, bool):
        return "Y" if value else "N"
    return "" if value is None else str(store(value))


def _whole(row: Record) -> str:
    return (
        "; ".join(f"{c.heading} {_text(c.of(row))}" for c in row.columns[len(row.keys) :] if c.of(row) is not None)
        or "present"
    )


def row_changes(before: Iterable[Record], after: Iterable[Record]) -> Iterator[Change]:
    """Every value that differs or is lost. `after` must come sheet by sheet."""
    old = {(type(row), row.key): row for row in before}
    for sheet, rows in groupby(after, type):
        added = []
        for row in rows:
            if (was := old.pop((sheet, row.key), None)) is None:
                added.append(row)
            elif was.values != row.values:
                for column in (each for each in row.columns if each.of(was) != each.of(row)):
                    subject = f"{row.sheet}, {describe(row.key)}, {column.heading}"
                    yield Change(subject, _text(column.of(was)) or "blank", _text(column.of(row)))
        if len(added) > LISTED_ROWS:
            yield Change(added[0].sheet, new=f"{len(added):,} new rows, from {added[0].source.table}")
        else:
            yield from (Change(f"{row.sheet}, {describe(row.key)}", new=_whole(row)) for row in added)
    yield from (Change(f"{row.sheet}, {describe(row.key)}", _whole(row), "removed") for row in old.values())
