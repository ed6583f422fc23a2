"""Run as a program by the tests: it forks, and the child works on a book while it is killed or hampered."""

import json
import os
import random
import resource
import shutil
import signal
import sqlite3
import sys
import time
from contextlib import closing
from datetime import date
from pathlib import Path

from rmr_desktop import actions
from rmr_desktop.actions import issuing
from rmr_desktop.book import open_book
from rmr_desktop.book.backups import backups
from rmr_desktop.contract.clock import Month
from rmr_desktop.contract.kinds import InvoiceKind
from rmr_desktop.contract.problems import RmrError
from rmr_desktop.contract.schedules.articles.interest import due_date

NOBODY = 65534
issuing.render = lambda *_: (b"p" * 400_000, b"w" * 400_000)  # so that the kills land in the writing


def work(what, book, folder):
    if what == "issue":
        actions.issue(book, Month(2025, 1), InvoiceKind.ESTIMATED, date(2025, 2, 10), folder / "out")
    elif what == "import":
        actions.import_files(book, [folder.parent / "change.xlsx"])
    else:
        with open_book(book, write=True):
            pass


def state(book):
    """All that a book holds, less the times of day."""
    with closing(sqlite3.connect(book)) as db:
        assert db.execute("PRAGMA integrity_check").fetchall() == [("ok",)]
        columns = "SELECT t.name, group_concat('[' || c.name || ']') FROM sqlite_master t, pragma_table_info(t.name) c"
        tables = db.execute(
            f"{columns} WHERE c.name NOT LIKE '%\\_at' ESCAPE '\\' AND c.name != 'at' GROUP BY 1"
        ).fetchall()
        return db.execute("PRAGMA user_version").fetchall(), [
            db.execute(f"SELECT {names} FROM {name}").fetchall() for name, names in tables
        ]


def fresh(root):
    shutil.rmtree(folder := root / "trial", ignore_errors=True)
    folder.mkdir()
    return Path(shutil.copy(root / "start.rmr", folder / "book.rmr")), folder


def forked(job):
    if (child := os.fork()) == 0:
        try:
            job()
        finally:
            os._exit(0)
    return child


def kill_at_random(what, root):
    before = state(fresh(root)[0])
    work(what, *fresh(root))
    book, folder = fresh(root)
    began = time.monotonic()
    os.waitpid(forked(lambda: work(what, book, folder)), 0)
    after, length, chance = state(book), time.monotonic() - began, random.Random(what)
    outcomes = {"before": 0, "after": 0, "neither": 0}
    while sum(outcomes.values()) < 100:
        book, folder = fresh(root)
        child = forked(lambda book=book, folder=folder: work(what, book, folder))
        time.sleep(length * chance.uniform(0, 1.2))
        os.kill(child, signal.SIGKILL)
        if (
            os.WIFSIGNALED(os.waitpid(child, 0)[1]) or state(book) != after
        ):  # else it finished first, and does not count
            found = state(book)
            whole = all(state(each) == before for each in backups(book))
            whole &= all(found == after and each.stat().st_size == 400_000 for each in folder.glob("out/RMR*"))
            outcomes[
                "neither" if not whole or found not in (before, after) else "before" if found == before else "after"
            ] += 1
        else:
            length *= 0.97
    return outcomes | {"changes": before != after}


def hampered(what, root, how):
    """`how` is the most bytes that a file may have, or else "read-only"."""
    work(what, *fresh(root))  # which loads all that is needed, while that can still be read
    book, folder = fresh(root)
    before, (reader, writer) = state(book), os.pipe()

    def job():
        if how == "read-only":
            folder.chmod(0o555)
            os.geteuid() or os.setuid(NOBODY)
        else:
            signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
            resource.setrlimit(resource.RLIMIT_FSIZE, (int(how), int(how)))
        try:
            work(what, book, folder)
        except RmrError as error:
            os.write(writer, str(error).encode())

    os.waitpid(forked(job), 0)
    os.close(writer)
    folder.chmod(0o755)
    left = [each.name for each in folder.rglob("*") if each.is_file() and each != book and each not in backups(book)]
    return {"message": os.read(reader, 9999).decode(), "unchanged": state(book) == before, "left": left}


if __name__ == "__main__":
    due_date(date(2025, 2, 10))
    what, root, *how = sys.argv[1:]
    print(json.dumps(hampered(what, Path(root), *how) if how else kill_at_random(what, Path(root))))
