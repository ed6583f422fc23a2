"""Opening a book's file: locks, migrations and backups, and what can go wrong."""

import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path

from sqlite_utils import Database

from rmr_desktop.contract.problems import RmrError
from rmr_desktop.files import replacing

from .backups import back_up
from .history import Change
from .schema import APPLICATION_ID, FORMAT, migrate
from .store import Book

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


class BookDamaged(RmrError):
    def __init__(self, path: Path, cause: object) -> None:
        self.path, self.finding = path, f"{path} is damaged ({cause}), and was not changed."
        super().__init__(f"{self.finding} Restore a backup, from the window or with rmr restore.")


class BookUnusable(RmrError):
    def __init__(self, path: Path, why: str) -> None:
        super().__init__(f"{path} was not changed: {why}")


_TROUBLES = {
    sqlite3.SQLITE_BUSY: "another window or command is writing to it. Try again when that has finished.",
    sqlite3.SQLITE_FULL: "the disk is full. Make room, and try again.",
    sqlite3.SQLITE_IOERR: "the disk could not be written or read. Check that it has room and is connected.",
    sqlite3.SQLITE_READONLY: "it or its folder is read-only. Copy it to a folder that you can write to.",
    sqlite3.SQLITE_CANTOPEN: "it or its folder cannot be written. Copy it to a folder that you can write to.",
}


def _trouble(path: Path, error: sqlite3.Error) -> RmrError:
    code = (getattr(error, "sqlite_errorcode", 0) or 0) & 0xFF
    if code == sqlite3.SQLITE_NOTADB:
        return NotABook(path)
    return BookUnusable(path, _TROUBLES[code]) if code in _TROUBLES else BookDamaged(path, error)


@contextmanager
def open_book(
    path: Path, *, write: bool = False, create: bool = False, backup: str = "", rehearse: bool = False
) -> Iterator[Book]:
    """Without `write` the file is never touched; with it, changes are kept only if the block succeeds.

    With `create`, a book that does not exist starts empty. `backup` is the reason for a copy made before
    the changes are kept. With `rehearse`, changes go to a copy in memory.
    """
    try:
        if path.exists():
            opening = _existing(path, write, backup, rehearse)
        elif not create:
            raise NoBook(path)
        else:
            opening = _new(path) if write else scratch_book()
        with opening as book:
            yield book
    except sqlite3.Error as error:
        raise _trouble(path, error) from error


@contextmanager
def scratch_book() -> Iterator[Book]:
    """An empty one, only in memory."""
    with _transaction(sqlite3.connect(":memory:")) as book:
        yield book


@contextmanager
def _new(path: Path) -> Iterator[Book]:
    with replacing(path) as scratch:
        with _transaction(sqlite3.connect(scratch)) as book:
            yield book
        if path.exists():
            raise FileExistsError("another program has just created it")


def _format_of(path: Path, connection: sqlite3.Connection) -> int:
    application, version = (
        connection.execute(f"PRAGMA {name}").fetchone()[0] for name in ("application_id", "user_version")
    )
    if application != APPLICATION_ID:
        raise NotABook(path)
    if version > FORMAT:
        raise NewerBook(path)
    return int(version)


@contextmanager
def _existing(path: Path, write: bool, backup: str, rehearse: bool) -> Iterator[Book]:
    if not path.is_file():
        raise NotABook(path)
    with closing(sqlite3.connect(path, timeout=WAIT_SECONDS)) as file:
        older, connection = _format_of(path, file) < FORMAT, file
        if rehearse or (older and not write):
            connection = sqlite3.connect(":memory:")
            file.backup(connection)
        # Changes stay in memory until the commit, so until then the file is as it was, for readers and the backup.
        connection.execute("PRAGMA cache_spill = OFF")
        with _transaction(connection, "IMMEDIATE" if write else "DEFERRED") as book:
            _format_of(path, connection)  # again, under the lock
            yield book
            if write and (older or (backup and connection.total_changes)):
                back_up(path, "migration" if older else backup)


@contextmanager
def _transaction(connection: sqlite3.Connection, mode: str = "DEFERRED") -> Iterator[Book]:
    with closing(connection):  # closing rolls back whatever was not committed
        db = Database(connection, execute_plugins=False)
        connection.execute("PRAGMA foreign_keys = ON")
        connection.execute(f"BEGIN {mode}")
        if (version := connection.execute("PRAGMA user_version").fetchone()[0]) < FORMAT:
            migrate(db)
        book = Book(db)
        if 0 < version < FORMAT:
            book.history.add("migration", [Change("Book format", str(version), str(FORMAT))])
        yield book
        connection.commit()
