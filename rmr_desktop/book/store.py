"""Opening a book, and reading and writing its rows."""

import json
import sqlite3
from collections.abc import Callable, Iterator, Sequence
from contextlib import closing, contextmanager
from datetime import UTC, date, datetime
from functools import cache, lru_cache, partial
from itertools import groupby
from pathlib import Path
from typing import Any, NamedTuple, cast

from sqlite_utils import Database

from ..contract.clock import Month
from ..contract.columns import Record
from ..contract.problems import RmrError
from ..contract.records import Records
from ..contract.settle import first_day_read
from ..contract.sheets import SHEETS
from ..contract.sheets.monthly import Hourly
from ..contract.stored import Stored, restore, store
from ..files import replacing
from ..formula import Origin
from .schema import APPLICATION_ID, FORMAT, column_name, migrate, table_name
from .undo import undo

WAIT_SECONDS = 10


class NoBook(RmrError):
    def __init__(self, path: Path) -> None:
        super().__init__(f"There is no book at {path}. Check the name, or import a workbook to start one.")


class NotABook(RmrError):
    def __init__(self, path: Path) -> None:
        super().__init__(f"{path} is not an RMR Desktop book, and was left as it is. Choose a .rmr file.")


class NewerBook(RmrError):
    def __init__(self, path: Path) -> None:
        super().__init__(f"{path} is from a newer RMR Desktop, and was left as it is. Upgrade to open it.")


class BookUnusable(RmrError):
    def __init__(self, path: Path, cause: sqlite3.Error) -> None:
        super().__init__(
            f"{path} could not be used ({cause}), and was not changed. Check that no other program is "
            "writing to it and that the disk and folder can be written. If it is damaged, restore a copy."
        )


class Book:
    """An open book, inside one transaction."""

    def __init__(self, db: Database) -> None:
        self._db = db

    def records(self, year: int, since: date = date.max) -> Records:
        """All that settling a Contract Year may read, and any earlier hours from `since`."""
        terms = [row for sheet in SHEETS if sheet is not Hourly for row in self.rows(sheet)]
        return Records(
            [*terms, *self.rows(Hourly, (min(since, first_day_read(Records(terms), year)), date(year, 12, 31)))]
        )

    def rows(self, sheet: type[Record], days: tuple[date, date] | None = None) -> list[Record]:
        """A sheet's rows: all, or those whose Date is within `days`."""
        where = " WHERE date BETWEEN ? AND ?" if days else ""
        query = f"SELECT {_column_list(sheet)} FROM {table_name(sheet)}{where}"
        found = self._db.execute(query, [str(day) for day in days or ()]).fetchall()
        if not found:
            return []
        *stored, source_ids, numbers, kept = zip(*found, strict=True)
        columns = [map(cache(partial(restore, c)), cells) for c, cells in zip(sheet.columns, stored, strict=True)]
        sources = {row["id"]: _source(row) for row in self._db.table("sources").rows}
        indexes = {column_name(column): column.index for column in sheet.columns}

        def origin(source_id: int, row: int) -> Origin:
            file, name, estimated = sources[source_id]
            return Origin(file, name, row, estimated)

        def origins(text: str) -> dict[int, Origin]:
            return {indexes[name]: origin(*place) for name, place in json.loads(text).items()}

        return [
            sheet(values, origin(source_id, number), origins(text) if text else None)
            for values, source_id, number, text in zip(
                zip(*columns, strict=True), source_ids, numbers, kept, strict=True
            )
        ]

    def metered_months(self) -> list[Month]:
        """The months that have any meter data."""
        query = "SELECT DISTINCT substr(date, 1, 7) FROM hourly WHERE metered_mwh IS NOT NULL ORDER BY 1"
        return [Month.parse(text) for (text,) in self._db.execute(query)]

    def save(self, rows: Sequence[Record], replaced: Sequence[Record] = ()) -> int:
        """Add rows as one import, and return its number. Each must come after the rows that it refers to.

        `replaced` must have every row that they take the place of, which is kept so that the import can be undone.
        """
        number = cast(int, self._db.table("imports").insert({"imported_at": _now(), "can_undo": 1}).last_pk)

        @cache
        def source_id(file: str, sheet: str, estimated: bool) -> Any:
            source = {"import_id": number, "file": file, "sheet": sheet, "estimated": estimated}
            return self._db.table("sources").insert(source).last_pk

        stored = lru_cache(maxsize=None, typed=True)(store)
        for sheet, group in groupby(replaced, type):
            self._set_aside(number, sheet, [list(map(stored, row.key)) for row in group])
        by_sheet: dict[type[Record], list[Sequence[object]]] = {}
        for row in rows:
            kept = {column_name(row.columns[n]): self._place(at, source_id) for n, at in (row.kept or {}).items()}
            origin = *self._place(row.source, source_id), json.dumps(kept) if kept else None
            by_sheet.setdefault(type(row), []).append((*map(stored, row.values), *origin))
        for sheet, values in by_sheet.items():
            marks = ", ".join("?" * len(values[0]))
            self._db.conn.executemany(
                f"INSERT INTO {table_name(sheet)} ({_column_list(sheet)}) VALUES ({marks})", values
            )
        return number

    @staticmethod
    def _place(origin: Origin, source_id: Callable[[str, str, bool], int]) -> tuple[int, int]:
        """A value that the book already had keeps its source, and so stays with the import that brought it."""
        known = origin.file.source_id if isinstance(origin.file, _HeldFile) else None
        return known or source_id(origin.file, origin.sheet, origin.estimated), origin.row

    def _set_aside(self, number: int, sheet: type[Record], keys: list[list[Stored]]) -> None:
        table = table_name(sheet)
        matching = " AND ".join(f"[{column_name(column)}] = ?" for column in sheet.keys)
        fields = ", ".join(f"'{name}', [{name}]" for name in self._db.table(table).columns_dict)
        keep = f"INSERT INTO replaced_rows (import_id, sheet, row) SELECT ?, ?, json_object({fields}) FROM {table}"
        self._db.execute("PRAGMA defer_foreign_keys = ON")
        self._db.conn.executemany(f"{keep} WHERE {matching}", [(number, sheet.sheet, *key) for key in keys])
        self._db.conn.executemany(f"DELETE FROM {table} WHERE {matching}", keys)

    def imports(self) -> list["PastImport"]:
        files = "SELECT group_concat(file, ', ') FROM (SELECT DISTINCT file FROM sources WHERE import_id = imports.id)"
        found = self._db.execute(f"SELECT id, imported_at, ({files}), undone_at IS NOT NULL FROM imports ORDER BY id")
        return [
            PastImport(number, datetime.fromisoformat(at), files or "", bool(undone))
            for number, at, files, undone in found
        ]

    def undo(self, number: int) -> None:
        undo(self._db, number)
        self._db.table("imports").update(number, {"undone_at": _now()})

    def mappings(self) -> list["SavedMapping"]:
        return [SavedMapping(**row) for row in self._db.table("mappings").rows_where(order_by="name")]

    def save_mapping(self, kinds: Sequence["SavedMapping"]) -> None:
        """It takes the place of any mapping with its name, or for just the same kind of file."""
        for each in kinds:
            self._db.execute(
                "DELETE FROM mappings WHERE name = ? COLLATE NOCASE OR (signature = ? AND family = ?)", each[:3]
            )
        self._db.table("mappings").insert_all(each._asdict() for each in kinds)


class _HeldFile(str):
    """The name of a file that the book already has as a source."""

    source_id: int


class PastImport(NamedTuple):
    number: int
    when: datetime
    files: str
    undone: bool

    def __str__(self) -> str:
        return f"{self.number}  {self.when.astimezone():%Y-%m-%d %H:%M}  {self.files}{' (undone)' * self.undone}"


class SavedMapping(NamedTuple):
    """Options for the importer, and the headings and file name by which it knows a file that they suit."""

    name: str
    signature: str
    family: str
    options: str


def _now() -> str:
    return datetime.now(UTC).isoformat(timespec="seconds")


def _source(row: dict[str, Any]) -> tuple[str, str, bool]:
    file = _HeldFile(row["file"])
    file.source_id = row["id"]
    return file, row["sheet"], bool(row["estimated"])


def _column_list(sheet: type[Record]) -> str:
    """In brackets, because SQLite takes a missing column in double quotes for a string."""
    return ", ".join([*(f"[{column_name(column)}]" for column in sheet.columns), "source_id, source_row, kept_from"])


@contextmanager
def open_book(path: Path, *, write: bool = False, create: bool = False) -> Iterator[Book]:
    """Without `write` the file is never touched; with it, changes are kept only if the block succeeds.

    With `create`, a book that does not exist starts empty.
    """
    try:
        if path.exists():
            opening = _existing(path, write)
        elif not create:
            raise NoBook(path)
        else:
            opening = _new(path) if write else _transaction(sqlite3.connect(":memory:"))
        with opening as book:
            yield book
    except sqlite3.Error as error:
        foreign = getattr(error, "sqlite_errorcode", None) == sqlite3.SQLITE_NOTADB
        raise (NotABook(path) if foreign else BookUnusable(path, error)) from error


@contextmanager
def _new(path: Path) -> Iterator[Book]:
    with replacing(path) as scratch:
        with _transaction(sqlite3.connect(scratch)) as book:
            yield book
        if path.exists():
            raise FileExistsError("another program has just created it")


@contextmanager
def _existing(path: Path, write: bool) -> Iterator[Book]:
    if not path.is_file():
        raise NotABook(path)
    with closing(sqlite3.connect(path, timeout=WAIT_SECONDS)) as file:
        application, version = (
            file.execute(f"PRAGMA {name}").fetchone()[0] for name in ("application_id", "user_version")
        )
        if application != APPLICATION_ID:
            raise NotABook(path)
        if version > FORMAT:
            raise NewerBook(path)
        connection = file
        if version < FORMAT and not write:
            connection = sqlite3.connect(":memory:")
            file.backup(connection)
        with _transaction(connection, "IMMEDIATE" if write else "DEFERRED") as book:
            yield book


@contextmanager
def _transaction(connection: sqlite3.Connection, mode: str = "DEFERRED") -> Iterator[Book]:
    with closing(connection):  # closing rolls back whatever was not committed
        db = Database(connection, execute_plugins=False)
        connection.execute("PRAGMA foreign_keys = ON")
        connection.execute(f"BEGIN {mode}")
        if connection.execute("PRAGMA user_version").fetchone()[0] < FORMAT:
            migrate(db)
        yield Book(db)
        connection.commit()
