"""Changes that are typed in and not imported: edits, removals and new names."""

from collections.abc import Iterator
from typing import Any

from sqlite_utils import Database

from rmr_desktop.contract.inputs.columns import Column, Record, describe
from rmr_desktop.contract.inputs.sheets import SHEETS
from rmr_desktop.contract.problems import RmrError

from .schema import column_name, table_name


class ChangedMeanwhile(RmrError):
    def __init__(self, row: Record) -> None:
        super().__init__(
            f"Another window or command has changed the {row.sheet} row for {describe(row.key)}, or what it rests on. "
            "Nothing was overwritten. Look at it again before you change it."
        )


def referring_to(name: Column[Any]) -> Iterator[Column[Any]]:
    return (column for sheet in SHEETS for column in sheet.columns if column.names is name)


def rename(db: Database, name: Column[str], old: str, new: str) -> None:
    """Also in the versions kept for undoing imports, which are matched by key."""
    db.execute("PRAGMA defer_foreign_keys = ON")
    for column in (name, *referring_to(name)):
        table, field = table_name(column.sheet), column_name(column)
        db.execute(f"UPDATE {table} SET [{field}] = ? WHERE [{field}] = ?", [new, old])
        db.execute(
            "UPDATE replaced_rows SET row = json_set(row, :at, :new) "
            "WHERE sheet = :sheet AND json_extract(row, :at) = :old",
            {"at": f"$.{field}", "new": new, "old": old, "sheet": column.sheet.sheet},
        )
