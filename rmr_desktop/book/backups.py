"""Copies of a book, made before each import, issue, large edit, undo, restore and migration, in a folder beside it."""

import re
import sqlite3
from contextlib import closing, suppress
from datetime import UTC, datetime
from pathlib import Path

from sqlite_utils import Database

from rmr_desktop.files import replacing

from .register import RegisterTables

KEPT_OF_EACH = 5
"""For each reason, so that a run of imports cannot push out the copy from before a migration."""
_NAME = re.compile(r"(\d{6}) (\d{4}-\d\d-\d\d \d{6}Z) ((?:before|after) \w+)\.rmr")


def folder_of(book: Path) -> Path:
    return book.with_name(f"{book.name}.backups")


def backups(book: Path) -> list[Path]:
    """Oldest first."""
    return sorted(each for each in folder_of(book).glob("*.rmr") if _NAME.fullmatch(each.name))


def describe_backup(backup: Path) -> tuple[int, datetime, str]:
    """Its number, when it was made, and before or after what."""
    match = _NAME.fullmatch(backup.name)
    assert match is not None
    return int(match[1]), datetime.strptime(match[2], "%Y-%m-%d %H%M%S%z"), match[3]


def back_up(book: Path, reason: str, when: str = "before") -> None:
    """For one from before, call it under the write lock, so that the copy is of just what is about to change."""
    held = backups(book)
    serial = int(held[-1].name[:6]) + 1 if held else 1
    target = folder_of(book) / f"{serial:06} {datetime.now(UTC):%Y-%m-%d %H%M%SZ} {when} {reason}.rmr"
    with (
        replacing(target) as scratch,
        closing(sqlite3.connect(book)) as source,
        closing(sqlite3.connect(scratch)) as copy,
    ):
        copy.execute("PRAGMA journal_mode = OFF")
        source.backup(copy)
    alike = [each for each in backups(book) if each.stem.endswith(f" {when} {reason}")]
    stale = alike[:-KEPT_OF_EACH]
    if stale and _is_damaged(target):  # a sound one may be all that can mend the book
        stale = list(filter(_is_damaged, stale))
    for each in stale:
        with suppress(OSError):
            each.unlink()


def _is_damaged(backup: Path) -> bool:
    """Among its invoices, their files and the payments."""
    try:
        with closing(sqlite3.connect(backup)) as connection:
            RegisterTables(Database(connection, execute_plugins=False)).check()
    except sqlite3.DatabaseError as error:
        return not isinstance(error, sqlite3.OperationalError)  # which an older format's missing tables give
    return False
