"""The book's record of issued invoices, and of what has happened to them. Rows are only ever added."""

import json
from datetime import date
from decimal import Decimal
from enum import StrEnum
from typing import Any, NamedTuple, cast

from sqlite_utils import Database

from rmr_desktop.formula import ZERO

from .damage import Damage, check_own_sums, digest, reading


class Act(StrEnum):
    DEEM = "deemed revised"
    VOID = "voided"
    RENAME = "utility renamed"
    NEW_NAME = "renamed"
    PAY = "payment"
    DISPUTE = "dispute opened"
    CORRECTIONS = "corrections proposed"
    PROTEST = "paid under protest"
    STEP = "dispute step"
    RESOLVE = "dispute resolved"
    OFFSET = "credit applied"
    WRITE_OFF = "written off"
    WAIVE = "late interest waived"
    INTEREST = "late interest received"
    REVERSE = "reversed"


class Event(NamedTuple):
    act: Act
    invoice: int
    day: date
    amount: Decimal = ZERO
    text: str = ""
    dispute: int | None = None
    follows: int | None = None
    """The id of the first part of the same payment or offset. For a reversal, that of what it reverses."""
    id: int = 0
    """0 until it is recorded."""


class Export(NamedTuple):
    """One writing of the ledger."""

    at: str
    first: date
    last: date
    file: str
    entries: list[str]


class IssuedRow(NamedTuple):
    number: int
    bill: str
    amount_due: Decimal


class IssuedFiles(NamedTuple):
    name: str
    contents: bytes
    pdf: bytes
    workbook: bytes


class Approval(NamedTuple):
    at: str
    who: str
    subject: str
    """Which month, utility and kind."""
    digest: str


_SUBJECTS = {
    "invoices": "invoice",
    "invoice_files": "the files of invoice",
    "invoice_events": "billing event",
    "ledger_exports": "export of the ledger",
}
"""The tables whose rows have digests, each by the row's first column."""


def _digest(table: str, row: tuple[object, ...]) -> str:
    """Events have gained an eighth column. Where it is empty, the digest is what it was without it."""
    return digest(row[:7] if table == "invoice_events" and row[7:] == (None,) else row)


def add_digests(db: Database, table: str, key: int | None = None) -> None:
    for row in db.execute(f"SELECT * FROM {table} WHERE ? IN (rowid, 0)", [key or 0]).fetchall():
        db.execute("INSERT INTO digests (subject, key, digest) VALUES (?, ?, ?)", [table, row[0], _digest(table, row)])


class RegisterTables:
    def __init__(self, db: Database) -> None:
        self._db = db

    def _digests(self, table: str) -> dict[int, str]:
        return dict(self._db.execute("SELECT key, digest FROM digests WHERE subject = ?", [table]).fetchall())

    def _whole(self, table: str) -> list[Any]:
        rows, digests = self._db.execute(f"SELECT * FROM {table} ORDER BY rowid").fetchall(), self._digests(table)
        if odd := {row[0]: _digest(table, row) for row in rows}.items() ^ digests.items():
            raise Damage(f"{_SUBJECTS[table]} {min(odd)[0]} is not as it was recorded")
        return list(rows)

    def invoices(self) -> list[IssuedRow]:
        with reading("an issued invoice"):
            return [IssuedRow(n, bill, Decimal(due)) for n, bill, due in self._whole("invoices") if json.loads(bill)]

    def files(self, number: int) -> IssuedFiles:
        row = self._db.execute("SELECT * FROM invoice_files WHERE number = ?", [number]).fetchone()
        with reading(f"the files of invoice {number}"):
            if (kept := self._digests("invoice_files").get(number)) is None:
                check_own_sums(*row[2:])
            elif digest(row) != kept:
                raise Damage(f"the files of invoice {number} are not as they were issued")
        return IssuedFiles(*row[1:])

    def add_invoice(self, row: IssuedRow, files: IssuedFiles) -> None:
        self._db.table("invoices").insert(row._asdict() | {"amount_due": f"{row.amount_due:f}"})
        self._db.table("invoice_files").insert({"number": row.number, **files._asdict()})
        for table in ("invoices", "invoice_files"):
            add_digests(self._db, table, row.number)

    def events(self) -> list[Event]:
        with reading("a payment or other billing event"):
            return [
                Event(Act(act), invoice, date.fromisoformat(day), Decimal(amount), text, dispute, follows, key)
                for key, act, invoice, day, amount, text, dispute, follows in self._whole("invoice_events")
            ]

    def _add(self, table: str, row: dict[str, object]) -> int:
        key = cast(int, self._db.table(table).insert(row).last_pk)
        add_digests(self._db, table, key)
        return key

    def add_event(self, event: Event) -> int:
        texts = {"id": None, "act": str(event.act), "day": str(event.day), "amount": f"{event.amount:f}"}
        return self._add("invoice_events", event._asdict() | texts)

    def exports(self) -> list[Export]:
        with reading("an export of the ledger"):
            return [
                Export(at, date.fromisoformat(first), date.fromisoformat(last), file, json.loads(entries))
                for _, at, first, last, file, entries in self._whole("ledger_exports")
            ]

    def add_export(self, export: Export) -> None:
        texts = {"first": str(export.first), "last": str(export.last), "entries": json.dumps(export.entries)}
        self._add("ledger_exports", export._asdict() | texts)

    def approvals(self, subject: str) -> list[Approval]:
        query = "SELECT at, who, subject, digest FROM approvals WHERE subject = ? ORDER BY id"
        return [Approval(*row) for row in self._db.execute(query, [subject])]

    def add_approval(self, approval: Approval) -> None:
        self._db.table("approvals").insert(approval._asdict())

    def check(self) -> None:
        self.events()
        self.exports()
        for each in self.invoices():
            self.files(each.number)

    def mend_from(self, other: "RegisterTables") -> None:
        """Put back each row that a sound copy has too. Rows are never changed, so the copy's are the true ones."""
        db = self._db
        db.execute("PRAGMA defer_foreign_keys = ON")
        db.execute("PRAGMA recursive_triggers = OFF")  # so that REPLACE does not set off those that refuse a DELETE
        for table in _SUBJECTS:
            ours, theirs = self._digests(table), other._digests(table)
            for row in other._db.execute(f"SELECT * FROM {table}"):
                held = db.execute(f"SELECT * FROM {table} WHERE rowid = ?", [row[0]]).fetchone()
                is_same_record = ours.get(row[0]) == theirs.get(row[0])
                if is_same_record and held != row:
                    db.execute(f"INSERT OR REPLACE INTO {table} VALUES ({', '.join('?' * len(row))})", row)
