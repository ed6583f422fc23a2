"""The book's record of issued invoices, and of what has happened to them. Rows are only ever added."""

from datetime import date
from decimal import Decimal
from enum import StrEnum
from typing import NamedTuple

from sqlite_utils import Database

from rmr_desktop.formula import ZERO


class Act(StrEnum):
    DEEM = "deemed revised"
    VOID = "voided"
    RENAME = "utility renamed"
    PAY = "payment"
    DISPUTE = "dispute opened"
    PROTEST = "paid under protest"
    STEP = "dispute step"
    RESOLVE = "dispute resolved"


class Event(NamedTuple):
    act: Act
    invoice: int
    day: date
    amount: Decimal = ZERO
    text: str = ""
    dispute: int | None = None


class IssuedRow(NamedTuple):
    number: int
    bill: str
    amount_due: Decimal


class IssuedFiles(NamedTuple):
    name: str
    contents: bytes
    pdf: bytes
    workbook: bytes


class RegisterTables:
    def __init__(self, db: Database) -> None:
        self._db = db

    def invoices(self) -> list[IssuedRow]:
        rows = self._db.execute("SELECT number, bill, amount_due FROM invoices ORDER BY number")
        return [IssuedRow(number, bill, Decimal(amount)) for number, bill, amount in rows]

    def files(self, number: int) -> IssuedFiles:
        query = "SELECT name, contents, pdf, workbook FROM invoice_files WHERE number = ?"
        return IssuedFiles(*self._db.execute(query, [number]).fetchone())

    def add_invoice(self, row: IssuedRow, files: IssuedFiles) -> None:
        self._db.table("invoices").insert(row._asdict() | {"amount_due": f"{row.amount_due:f}"})
        self._db.table("invoice_files").insert({"number": row.number, **files._asdict()})

    def events(self) -> list[Event]:
        rows = self._db.execute("SELECT act, invoice, day, amount, text, dispute FROM invoice_events ORDER BY id")
        return [
            Event(Act(act), invoice, date.fromisoformat(day), Decimal(amount), *rest)
            for act, invoice, day, amount, *rest in rows
        ]

    def add_event(self, event: Event) -> None:
        texts = {"act": str(event.act), "day": str(event.day), "amount": f"{event.amount:f}"}
        self._db.table("invoice_events").insert(event._asdict() | texts)
