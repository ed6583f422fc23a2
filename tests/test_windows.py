"""What differs on Windows, brought about on whichever system runs the tests."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from .examples import gas

OPEN_FILES = Path("/proc/self/fd")


def test_a_workbook_open_in_excel_leaves_its_pdf_unchanged_too(rmr, load, book, tmp_path, monkeypatch):
    monkeypatch.setattr("rmr_desktop.actions.drafts.render", lambda *_: (b"pdf", b"workbook"))
    load(gas.one_unit())
    call = "invoice", book, "--month", "2025-01", "--out", (out := tmp_path / "out")
    rmr(*call)
    for each in (written := sorted(out.iterdir())):
        each.write_bytes(b"earlier")
    opening, replacing = Path.open, Path.replace

    def refuse(path):
        if path == locked:
            raise PermissionError(13, "The file is being used by another process")

    monkeypatch.setattr(Path, "replace", lambda path, target: refuse(target) or replacing(path, target))
    monkeypatch.setattr(
        Path, "open", lambda path, mode="r", **more: (mode != "rb" and refuse(path)) or opening(path, mode, **more)
    )
    for locked in written:
        said = rmr(*call, exits=1).stderr
        assert locked.name in said and "Close it" in said
        assert {each: each.read_bytes() for each in out.iterdir()} == dict.fromkeys(written, b"earlier")


@pytest.mark.skipif(sys.platform != "linux", reason="it needs /proc")
def test_no_file_is_renamed_or_deleted_while_open_or_left_open(rmr, load, book, tmp_path, monkeypatch, unprinted):
    def held():
        return {target for each in OPEN_FILES.iterdir() if tmp_path in (target := each.resolve()).parents}

    def only_if_closed(act):
        def checked(*paths, **more):
            assert not held() & set(map(Path, paths))
            moved.append(paths)
            return act(*paths, **more)

        return checked

    moved = []
    for name in ("replace", "unlink"):
        monkeypatch.setattr(os, name, only_if_closed(getattr(os, name)))
    load(gas.one_unit())
    load(gas.one_unit().put("Hourly", "G1", *gas.TEN, metered=5))
    rmr("issue", book, "--month", "2025-01", "--kind", "estimated", "--date", "2025-02-10", "--out", tmp_path)
    rmr("export", book, "--month", "2025-01", "--out", tmp_path / "lines.xlsx")
    book.write_bytes(b"damaged")
    rmr("restore", book, "1")
    assert len(moved) > 8 and not held()


def test_another_code_page_and_time_zone_with_no_zone_files_change_nothing(tmp_path):
    """March has a 23-hour day. A file opened with no stated encoding is an error here."""
    data = gas.one_unit(months=("2025-01", "2025-02", "2025-03")).put("Facilities", "Plant", "Peña 発電")
    data.write(tmp_path / "inputs.xlsx")
    foreign = {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0", "PYTHONIOENCODING": "cp437"}
    foreign |= {"TZ": "Pacific/Kiritimati", "PYTHONTZPATH": "", "PYTHONWARNDEFAULTENCODING": "1"}
    script = """
import warnings
from rmr_desktop.cli import main
warnings.filterwarnings("error", category=EncodingWarning, module="rmr_desktop")
for call in ("import a.rmr inputs.xlsx", "export a.rmr --month 2025-03 --out a.csv",
             "journal a.rmr --month 2025-03 --out j.csv",
             "explain a.rmr --month 2025-03 --unit G1 --line availability"):
    main(call.split(), standalone_mode=False)
"""
    done = subprocess.run([sys.executable, "-c", script], cwd=tmp_path, env=os.environ | foreign, capture_output=True)
    assert done.returncode == 0, done.stderr
    assert "Σ over hours" in done.stdout.decode()
    row = "2025-03,Peña 発電,Plant,G1,availability,743000.00"  # 743 hours at $1,000
    assert row in (tmp_path / "a.csv").read_text(encoding="utf-8-sig").splitlines()


@pytest.mark.skipif(not shutil.which("makensis") and not os.environ.get("CI"), reason="NSIS is not installed")
def test_the_installer_compiles_and_uninstalls_only_its_own_files(tmp_path):
    from installer.windows import compile_installer

    for name in ("rmr.exe", "rmr-desktop.exe", "_internal/a/$b.dll"):
        (path := tmp_path / "programs" / name).parent.mkdir(parents=True, exist_ok=True)
        path.write_text(name, encoding="utf-8")
    assert compile_installer(tmp_path / "programs", tmp_path / "rmr-setup.exe").read_bytes()[:2] == b"MZ"
    assert (tmp_path / "remove.nsh").read_text(encoding="utf-8-sig").splitlines() == [
        r'Delete "$INSTDIR\rmr.exe"',
        r'Delete "$INSTDIR\rmr-desktop.exe"',
        r'Delete "$INSTDIR\_internal\a\$$b.dll"',
        r'RMDir "$INSTDIR\_internal\a"',
        r'RMDir "$INSTDIR\_internal"',
    ]
