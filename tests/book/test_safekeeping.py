"""History, backups, locks, and what happens when the process or the disk gives out."""

import json
import os
import shutil
import sqlite3
import subprocess
import sys
import tempfile
from contextlib import closing
from pathlib import Path

import pytest

from rmr_desktop import actions
from rmr_desktop.book import open_book
from rmr_desktop.book.backups import KEPT_OF_EACH, backups, folder_of
from rmr_desktop.book.schema import APPEND_ONLY
from tests.support.builder import Data, mentions
from tests.support.desk import condenser
from tests.support.paths import ROOT

pytestmark = pytest.mark.usefixtures("unprinted")
forks = pytest.mark.skipif(not hasattr(os, "fork"), reason="it needs fork")


def test_the_history_has_who_what_and_both_values(desk, monkeypatch):
    monkeypatch.setenv("LOGNAME", "analyst")
    desk.load(Data().put("Unit Terms", "C1", 2025, afrr=8_100_000))
    desk.issue("2025-01", "estimated", "2025-02-10")
    desk.run("undo", 2)
    assert [line.split("  ", 1)[1] for line in desk.run("history", "--find", "afrr").splitlines()] == [
        "analyst  import 2  Unit Terms, C1, 2025, AFRR: 8000000 to 8100000",
        "analyst  undo of import 2  Unit Terms, C1, 2025, AFRR: 8100000 to 8000000",
    ]
    assert mentions(desk.run("history").splitlines(), "issue  RMR-00001: Estimated invoice for January 2025")


@pytest.mark.parametrize("table", APPEND_ONLY)
def test_what_was_issued_or_recorded_cannot_be_altered(desk, table):
    desk.issue("2025-01", "estimated", "2025-02-10")
    desk.run("pay", 1, "--amount", 5, "--date", "2025-03-01")
    with closing(sqlite3.connect(desk.book)) as db:
        for statement in (f"DELETE FROM {table}", f"UPDATE {table} SET rowid = rowid + 100"):
            with pytest.raises(sqlite3.IntegrityError, match="can only be added"):
                db.execute(statement)


def test_backups_rotate_and_a_refused_import_makes_none(desk):
    desk.issue("2025-01", "estimated", "2025-02-10")
    for amount in range(KEPT_OF_EACH + 2):
        desk.charge("2025-01", amount)
    desk.load(Data().put("Other Charges", "Nobody", "2025-01", "Bad", 1), exits=1)
    assert [(int(each.name[:6]), each.stem.split()[-1]) for each in backups(desk.book)] == [
        *((n, "issue") for n in (1, 2)),
        *((n, "import") for n in range(5, 10)),
    ]


def test_restoring_brings_back_the_inputs_and_keeps_what_was_issued(desk):
    desk.charge("2025-01", 500)
    desk.issue("2025-01", "estimated", "2025-02-10")
    assert "billed 744,500.00, now 744,000.00" in desk.run("restore", 1)
    assert "RMR-00002 for Coast: -500.00" in desk.issue("2025-01", "adjusted", "2025-02-10")
    assert mentions(desk.run("history").splitlines(), "restore", "Amount 500 to removed")
    assert "as import 3" in desk.charge("2025-01", 7)
    assert "before restore" in desk.run("backups")


def test_a_damaged_book_is_set_aside_and_replaced(desk):
    desk.issue("2025-01", "estimated", "2025-02-10")
    desk.charge("2025-01", 500)
    desk.book.write_bytes(damaged := desk.book.read_bytes()[:9000])
    assert "damaged" in desk.run("invoices", exits=1)
    assert "Check the last invoice number" in desk.run("restore", 2)
    assert "RMR-00001" in desk.run("invoices")
    assert [each.read_bytes() for each in folder_of(desk.book).glob("damaged*")] == [damaged]


def test_a_second_writer_is_refused_and_a_reader_is_not(desk, monkeypatch):
    monkeypatch.setattr("rmr_desktop.book.connection.WAIT_SECONDS", 0.05)
    with open_book(desk.book, write=True):
        assert "another window or command is writing" in desk.issue("2025-01", "estimated", "2025-02-10", exits=1)
        assert "can be invoiced" in desk.run("check", "--month", "2025-01")
    assert "RMR-00001" in desk.issue("2025-01", "estimated", "2025-02-10")


def test_an_output_file_in_the_way_stops_the_issue(desk):
    (blocker := desk.out / "RMR-00001 2025-01 Coast Estimated.xlsx").parent.mkdir()
    blocker.write_text("precious")
    assert "nothing was issued" in desk.issue("2025-01", "estimated", "2025-02-10", exits=1)
    assert ([each.read_text() for each in desk.out.iterdir()], desk.standing().register.bills) == (["precious"], [])


def test_files_that_cannot_take_their_names_are_safe_in_the_book(desk, monkeypatch):
    def locked(path, target, replace=Path.replace):
        if target.suffix == ".xlsx":
            raise PermissionError(13, "Permission denied")
        return replace(path, target)

    with monkeypatch.context() as patch:
        patch.setattr(Path, "replace", locked)
        assert "RMR-00001 is issued and safe in the book" in desk.issue("2025-01", "estimated", "2025-02-10", exits=1)
    assert not list(desk.out.iterdir())
    desk.run("reprint", 1, "--out", desk.out)
    assert sorted(each.read_bytes() for each in desk.out.iterdir()) == [b"pdf", b"workbook"]


def crash(what, *how):
    """In a folder that any user can reach, since the read-only trial gives up root."""
    with tempfile.TemporaryDirectory() as name:
        (root := Path(name)).chmod(0o755)
        if what == "migration":
            shutil.copy(ROOT / "tests" / "fixtures" / "format-1.rmr", root / "start.rmr")
        else:
            actions.import_files(root / "start.rmr", [condenser("2025-01").write(root / "inputs.xlsx")])
        Data().idle("C1", "2025-01", 50).write(root / "change.xlsx")
        command = [sys.executable, "-m", "tests.support.crashes", what, root, *map(str, how)]
        return json.loads(subprocess.run(command, cwd=ROOT, check=True, stdout=subprocess.PIPE).stdout)


@forks
@pytest.mark.parametrize("what", ["import", "issue", "migration"])
def test_killed_at_100_random_points_the_book_is_as_before_or_as_after(what):
    outcomes = crash(what)
    assert outcomes["changes"] and outcomes["before"] + outcomes["after"] == 100, outcomes


@forks
@pytest.mark.parametrize(
    ("what", "how"), [("import", 20_000), ("issue", 600_000), ("issue", "read-only"), ("import", "read-only")]
)
def test_a_full_disk_or_a_read_only_folder_gives_a_message_and_loses_nothing(what, how):
    found = crash(what, how)
    assert any(words in found["message"] for words in ("disk", "folder that you can write to")), found
    assert found["unchanged"] and not found["left"], found
