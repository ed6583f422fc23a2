"""Books in synced folders, and files that Windows holds for a moment."""

import json
import os
import shutil
import subprocess
import sys
import time
from pathlib import Path
from types import SimpleNamespace

import psutil
import pytest

from rmr_desktop import files
from rmr_desktop.book import sharing
from tests.support.builder import Data

JANUARY = "2025-01", "estimated", "2025-02-10"


@pytest.mark.parametrize(
    ("folder", "service"),
    [("OneDrive - Fictional", "OneDrive"), ("Dropbox (Team)", "Dropbox"), ("My Drive", "My Drive"), ("Boxes", None)],
)
def test_a_synced_folder(tmp_path, folder, service):
    found = sharing.unsafe_folder(tmp_path / folder / "Billing" / "a.rmr")
    assert f"that {service} syncs" in str(found) if service else found is None


def test_a_share(desk, monkeypatch):
    mounts = ("/", "ext4"), (str(desk.book.parent), "cifs")
    found = [SimpleNamespace(mountpoint=at, fstype=kind, opts="rw") for at, kind in mounts]
    monkeypatch.setattr(psutil, "disk_partitions", lambda all: found)
    assert "on a network share" in desk.run("check", "--month", "2025-01")


@pytest.mark.parametrize("added", ["-DESKTOP-4F7", " (conflicted copy 2025-02-10)", " (1)", ".sync-conflict-20250210"])
def test_a_conflict_copy_is_a_doubt_and_its_numbers_are_not_used_again(desk, unprinted, tmp_path, added):
    other = Path(shutil.copy(desk.book, tmp_path / f"test{added}.rmr"))
    assert "looks like a conflict copy" in desk.issue(*JANUARY, "--strict", exits=1)
    desk.rmr(
        "issue", other, "--month", "2025-01", "--kind", "estimated", "--date", "2025-02-10", "--out", tmp_path / "x"
    )
    assert "has the number RMR-00001" in desk.issue(*JANUARY, exits=1)


def test_another_book_with_a_like_name_is_no_conflict(desk, rmr, tmp_path):
    rmr("import", tmp_path / "test-north.rmr", Data().put("Owner", "Another", option="A").write(tmp_path / "o.xlsx"))
    shutil.copy(desk.book, tmp_path / "test-2024.rmr")
    assert not sharing.hazards(desk.book)


def test_a_number_that_is_in_the_folder_is_not_used_again_by_the_same_owner(desk, tmp_path):
    (tmp_path / "away").mkdir()
    twin = Path(shutil.copy(desk.book, tmp_path / "away"))
    desk.issue(*JANUARY)
    desk.book = twin
    assert "has the number RMR-00001" in desk.issue("2025-02", "estimated", "2025-03-10", exits=1)
    desk.load = lambda data, name: desk.rmr("import", twin, data.write(tmp_path / name))
    desk.load(Data().put("Owner", "Another Owner", option="A"), "owner.xlsx")
    desk.issue("2025-02", "estimated", "2025-03-10")


def test_a_book_that_is_open_on_another_computer(desk, unprinted):
    note = desk.book.with_name(".test.rmr.open OFFICE-2 77")
    note.write_text(json.dumps(["second", "OFFICE-2", 77]))
    assert "second has it open on OFFICE-2" in desk.issue(*JANUARY, "--strict", exits=1)
    os.utime(note, (0, time.time() - 3600))
    desk.issue(*JANUARY, "--strict")
    assert not note.exists()


@pytest.mark.parametrize(("refusals", "written"), [(3, True), (99, False)])
def test_a_rename_is_tried_again(tmp_path, monkeypatch, refusals, written):
    def replace(scratch, target):
        if next(tries) < refusals:
            raise PermissionError(13, "Access is denied")
        return scratch.rename(target)

    tries = iter(range(100))
    monkeypatch.setattr(Path, "replace", replace)
    monkeypatch.setattr(time, "sleep", lambda _: None)
    if written:
        files.write_all({tmp_path / "a": b"x"})
    else:
        with pytest.raises(files.CannotWrite, match="Access is denied"):
            files.write_all({tmp_path / "a": b"x"})
    assert [each.name for each in tmp_path.iterdir()] == ["a"] * written


def test_what_a_crash_left_is_cleared_and_nothing_else(tmp_path):
    crash = "import os, sys, pathlib; from rmr_desktop.files import replacing as r"
    crash += "\nwith r(pathlib.Path(sys.argv[1])) as scratch: scratch.write_text('x'); os._exit(1)"
    subprocess.run([sys.executable, "-c", crash, tmp_path / "a"], check=False)
    assert len(list(tmp_path.iterdir())) == 1
    for name, age in ((".0123456789ab.part", 3600), (".ba9876543210.part", 0), (".film.part", 3600)):
        (tmp_path / name).touch()
        os.utime(tmp_path / name, (0, time.time() - age))
    files.write_all({tmp_path / "b": b"", tmp_path / "c": b""})
    assert sorted(each.name for each in tmp_path.iterdir()) == [".ba9876543210.part", ".film.part", "b", "c"]
