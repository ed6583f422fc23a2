"""Changes that are typed in and not imported: edits, removals and new names."""

import json
from collections.abc import Iterator
from typing import Any

from sqlite_utils import Database

from rmr_desktop.contract.inputs.columns import Column, Record, describe
from rmr_desktop.contract.inputs.names import Renaming, columns_naming
from rmr_desktop.contract.inputs.sheets import SHEETS
from rmr_desktop.contract.inputs.sheets.changes import NameOf
from rmr_desktop.contract.problems import RmrError

from .schema import column_name, table_name

_IN_MAPPINGS = NameOf.UNIT, NameOf.METER, NameOf.INDEX


class ChangedMeanwhile(RmrError):
    def __init__(self, row: Record) -> None:
        super().__init__(
            f"Another window or command has changed the {row.sheet} row for {describe(row.key)}, or what it rests on. "
            "Nothing was overwritten. Look at it again before you change it."
        )


def referring_to(name: Column[Any]) -> Iterator[Column[Any]]:
    return (column for sheet in SHEETS for column in sheet.columns if column.names is name)


def rename(db: Database, change: Renaming) -> None:
    """Also in the saved mappings, and in the versions kept for undoing imports, which are matched by key."""
    kind, old, new = change
    db.execute("PRAGMA defer_foreign_keys = ON")
    for column in columns_naming(kind):
        table, field = table_name(column.sheet), column_name(column)
        db.execute(f"UPDATE {table} SET [{field}] = ? WHERE [{field}] = ?", [new, old])
        db.execute(
            "UPDATE replaced_rows SET row = json_set(row, :at, :new) "
            "WHERE sheet = :sheet AND json_extract(row, :at) = :old",
            {"at": f"$.{field}", "new": new, "old": old, "sheet": column.sheet.sheet},
        )
    for key, text in db.execute("SELECT rowid, options FROM mappings").fetchall() if kind in _IN_MAPPINGS else ():
        options = json.loads(text)
        if options.get("name") == old:
            options["name"] = new
        if pairs := options.get("rename"):
            options["rename"] = [each.removesuffix(old) + new if each.endswith(f"={old}") else each for each in pairs]
        db.execute("UPDATE mappings SET options = ? WHERE rowid = ?", [json.dumps(options), key])
