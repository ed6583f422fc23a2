"""The book's tables, and the migrations that bring an older book up to date.

A sheet's table derives from its declaration. Sheets only ever gain columns, so a migration that
follows a change to them is one more call to `_add_sheets`.
"""

import re
from functools import cache
from typing import Any

from sqlite_utils import Database, Migrations

from rmr_desktop.contract.inputs.columns import Column, Kind, Record
from rmr_desktop.contract.inputs.sheets import SHEETS

from .register import add_digests

APPLICATION_ID = int.from_bytes(b"RMRD")
FORMAT = 11
APPEND_ONLY = ("invoices", "invoice_files", "invoice_events", "history")

migrations = Migrations("rmr_desktop")


@cache
def _identifier(words: str) -> str:
    return re.sub(r"[^a-z0-9]+", "_", words.lower())


def table_name(sheet: type[Record]) -> str:
    return _identifier(sheet.sheet)


def column_name(column: Column[Any]) -> str:
    return _identifier(column.heading)


def _column_type(column: Column[Any]) -> type:
    """Numbers are stored as text, which keeps every digit."""
    return int if column.kind in (Kind.WHOLE, Kind.FLAG) else str


def _add_sheets(db: Database) -> None:
    for sheet in SHEETS:
        table = db.table(table_name(sheet))
        if held := {name for _, name, *_ in db.execute(f"PRAGMA table_info({table.name})")}:
            for column in sheet.columns:
                if column_name(column) not in held:
                    table.add_column(column_name(column), _column_type(column))
            continue
        references = [
            (column_name(column), table_name(column.names.sheet), column_name(column.names))
            for column in sheet.columns
            if column.names is not None and column.names.sheet.keys == (column.names,)
        ]
        columns = {column_name(column): _column_type(column) for column in sheet.columns}
        keys = tuple(map(column_name, sheet.keys))
        table.create(
            columns | {"source_id": int, "source_row": int, "kept_from": str},
            pk=keys if len(keys) > 1 else keys[0],
            not_null={*keys, "source_id", "source_row"},
            foreign_keys=[*references, ("source_id", "sources", "id")],
        )


def _only_added_to(db: Database, *tables: str) -> None:
    """Table.transform() would drop these triggers."""
    for table in tables:
        for verb in ("UPDATE", "DELETE"):
            refusal = f"SELECT RAISE(ABORT, 'rows of {table} can only be added')"
            db.execute(f"CREATE TRIGGER no_{verb.lower()}_{table} BEFORE {verb} ON {table} BEGIN {refusal}; END")


@migrations()
def format_1(db: Database) -> None:
    db.table("imports").create({"id": int, "imported_at": str}, pk="id", not_null={"imported_at"})
    db.table("sources").create(
        {"id": int, "import_id": int, "file": str, "sheet": str},
        pk="id",
        not_null={"import_id", "file", "sheet"},
        foreign_keys=[("import_id", "imports", "id")],
    )
    _add_sheets(db)


@migrations()
def format_2(db: Database) -> None:
    _add_sheets(db)


@migrations()
def format_3(db: Database) -> None:
    _add_sheets(db)


@migrations()
def format_4(db: Database) -> None:
    _add_sheets(db)
    db.table("sources").add_column("estimated", int, not_null_default=0)
    db.table("imports").add_column("can_undo", int, not_null_default=0).add_column("undone_at", str)
    kept = {"id": int, "import_id": int, "sheet": str, "row": str}
    db.table("replaced_rows").create(kept, pk="id", foreign_keys=[("import_id", "imports", "id")])
    mappings = {"name": str, "signature": str, "family": str, "options": str}
    db.table("mappings").create(mappings, pk=("name", "signature", "family"))


@migrations()
def format_5(db: Database) -> None:
    _add_sheets(db)
    invoice = ("invoices", "number")
    db.table("invoices").create({"number": int, "bill": str, "amount_due": str}, pk="number")
    files = {"number": int, "name": str, "contents": bytes, "pdf": bytes, "workbook": bytes}
    db.table("invoice_files").create(files, pk="number", foreign_keys=[("number", *invoice)])
    events = {"id": int, "act": str, "invoice": int, "day": str, "amount": str, "text": str, "dispute": int}
    db.table("invoice_events").create(events, pk="id", foreign_keys=[("invoice", *invoice)])
    db.table("history").create(
        {"id": int} | dict.fromkeys(("at", "who", "action", "subject", "old", "new"), str), pk="id"
    )
    _only_added_to(db, *APPEND_ONLY)


@migrations()
def format_6(db: Database) -> None:
    _add_sheets(db)
    db.table("imports").add_column("typed", int, not_null_default=0)


@migrations()
def format_7(db: Database) -> None:
    _add_sheets(db)


@migrations()
def format_8(db: Database) -> None:
    _add_sheets(db)


@migrations()
def format_9(db: Database) -> None:
    """Older invoices' files get no digest, which would take long, and would vouch for any damage that they have."""
    _add_sheets(db)
    db.table("digests").create({"subject": str, "key": int, "digest": str}, pk=("subject", "key"))
    db.table("approvals").create({"id": int} | dict.fromkeys(("at", "who", "subject", "digest"), str), pk="id")
    db.table("logo").create({"picture": bytes, "digest": str})
    _only_added_to(db, "digests", "approvals")
    for table in ("invoices", "invoice_events"):
        add_digests(db, table)


@migrations()
def format_10(db: Database) -> None:
    _add_sheets(db)
    db.table("invoice_events").add_column("follows", int)
    columns = {"id": int} | dict.fromkeys(("at", "first", "last", "file", "entries"), str)
    db.table("ledger_exports").create(columns, pk="id")
    _only_added_to(db, "ledger_exports")


@migrations()
def format_11(db: Database) -> None:
    _add_sheets(db)


def migrate(db: Database) -> None:
    with db.atomic():
        migrations.apply(db)
        db.execute(f"PRAGMA application_id = {APPLICATION_ID}")
        db.execute(f"PRAGMA user_version = {FORMAT}")
