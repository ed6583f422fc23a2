"""Undoing any one import, value by value, while keeping what later imports brought.

An import keeps each row that it replaces. So a row has a chain of versions: those kept, and the present one.
Undoing takes the import's values out of every later version, and puts back what they had replaced.
"""

import json
from typing import Any, TypeAlias

from sqlite_utils import Database

from rmr_desktop.contract.inputs.columns import Need, Record, describe
from rmr_desktop.contract.inputs.sheets import SHEETS
from rmr_desktop.contract.inputs.sheets.plant import Owner
from rmr_desktop.contract.problems import RmrError

from .schema import column_name, table_name

Version: TypeAlias = dict[str, Any]


class CannotUndo(RmrError):
    def __init__(self, number: int, why: str) -> None:
        super().__init__(f"Import {number} cannot be undone, and the book is unchanged: {why}")


def undo(db: Database, number: int) -> None:
    found = list(db.table("imports").rows_where("id = ?", [number]))
    if not found or found[0]["typed"]:
        raise CannotUndo(number, "the book has no such import.")
    if found[0]["undone_at"]:
        raise CannotUndo(number, "it has already been undone.")
    if not found[0]["can_undo"]:
        raise CannotUndo(number, "an earlier version made it, which kept no record of what it replaced.")
    sources = {row["id"] for row in db.table("sources").rows_where("import_id = ?", [number])}
    db.execute("PRAGMA defer_foreign_keys = ON")
    for sheet in SHEETS:
        _undo_sheet(db, sheet, number, sources)
    db.execute("DELETE FROM replaced_rows WHERE import_id = ?", [number])
    if db.execute("PRAGMA foreign_key_check").fetchone() or db.table(table_name(Owner)).count > 1:
        raise CannotUndo(number, "later imports or edits rest on its Owner, Facilities or Units. Undo those first.")


def _undo_sheet(db: Database, sheet: type[Record], number: int, sources: set[int]) -> None:
    table, keys = table_name(sheet), [column_name(column) for column in sheet.keys]
    before: dict[tuple[Any, ...], Version] = {}
    later = []
    for kept in db.table("replaced_rows").rows_where("sheet = ? AND import_id >= ?", [sheet.sheet, number]):
        version = json.loads(kept["row"])
        if kept["import_id"] == number:
            before[tuple(version[key] for key in keys)] = version
        else:
            later.append((kept["id"], version))

    def without(version: Version) -> Version | None:
        return _without(sheet, version, sources, before.get(tuple(version[key] for key in keys)), number)

    for row_id, version in later:
        if (rewritten := without(version)) is None:
            db.execute("DELETE FROM replaced_rows WHERE id = ?", [row_id])
        elif rewritten is not version:
            db.execute("UPDATE replaced_rows SET row = ? WHERE id = ?", [json.dumps(rewritten), row_id])
    marks = ", ".join("?" * len(sources))
    touched = list(
        db.query(f"SELECT * FROM {table} WHERE source_id IN ({marks}) OR kept_from IS NOT NULL", list(sources))
    )
    changed = [(version, now) for version in touched if (now := without(version)) is not version]
    matching = " AND ".join(f"[{key}] = ?" for key in keys)
    db.conn.executemany(f"DELETE FROM {table} WHERE {matching}", [[old[key] for key in keys] for old, _ in changed])
    # Only an Owner is ever replaced by a row with another key, and so needs putting back from `before`.
    names = list(db.table(table).columns_dict)
    restored = [*(now for _, now in changed if now), *(before.values() if sheet is Owner and changed else ())]
    listed, blanks = ", ".join(f"[{name}]" for name in names), ", ".join("?" * len(names))
    insert = f"INSERT OR IGNORE INTO {table} ({listed}) VALUES ({blanks})"
    db.conn.executemany(insert, [[version.get(name) for name in names] for version in restored])


def _origins(version: Version, names: list[str]) -> dict[str, list[int]]:
    kept = json.loads(version["kept_from"] or "{}")
    return {name: kept.get(name, [version["source_id"], version["source_row"]]) for name in names}


def _without(
    sheet: type[Record], version: Version, sources: set[int], before: Version | None, number: int
) -> Version | None:
    """The version itself if the import has no part in it, and None if the import made it."""
    if version["source_id"] in sources:
        return before
    columns = {column_name(column): column for column in sheet.columns[len(sheet.keys) :]}
    origins = _origins(version, list(columns))
    if not (theirs := [name for name in columns if origins[name][0] in sources]):
        return version
    own, rewritten = [version["source_id"], version["source_row"]], dict(version)
    for name in theirs:
        rewritten[name], origins[name] = (before.get(name), _origins(before, [name])[name]) if before else (None, own)
        if rewritten[name] is None and columns[name].need is Need.REQUIRED:
            key = describe(tuple(version[column_name(column)] for column in sheet.keys))
            raise CannotUndo(
                number, f"only part of its {sheet.sheet} row for {key} was changed later. Undo that first."
            )
    kept = {name: origin for name, origin in origins.items() if origin != own}
    return rewritten | {"kept_from": json.dumps(kept) if kept else None}
