"""Damaging a book."""

import sqlite3
from contextlib import closing


def spoil(book, sql):
    """As a bad disk would, with no regard for the triggers."""
    with closing(sqlite3.connect(book)) as file, file:
        file.create_function("flip", 1, lambda b: b[: len(b) // 2] + bytes([b[len(b) // 2] ^ 1]) + b[len(b) // 2 + 1 :])
        triggers = file.execute("SELECT name, sql FROM sqlite_master WHERE type = 'trigger'").fetchall()
        for name, _ in triggers:
            file.execute(f"DROP TRIGGER {name}")
        assert file.execute(sql).rowcount
        for _, again in triggers:
            file.execute(again)
