"""Build both programs for this system, try them, and leave the file to hand out in dist/.

Run it through `python installer/run.py build`, which installs what it needs. With `programs` it only builds them,
and with `try FOLDER` it only tries those in the folder.
"""

import os
import platform
import shutil
import subprocess
import sys
import tarfile
import tempfile
from pathlib import Path

from PIL import Image
from PySide6.QtCore import Qt
from PySide6.QtGui import QImage, QPainter
from PySide6.QtSvg import QSvgRenderer
from windows import compile_installer

from rmr_desktop import __version__

HERE = Path(__file__).resolve().parent
WORK, DIST = HERE.parent / "build", HERE.parent / "dist"
PROGRAMS = WORK / "programs" / "rmr-desktop"
BUNDLE = WORK / "programs" / "RMR Desktop.app"
ICON = HERE.parent / "resources" / "icons" / "rmr-desktop.svg"
NOTICES = WORK / "THIRD-PARTY-NOTICES.txt"


def run(*command: object) -> None:
    subprocess.run(list(map(str, command)), check=True)


def draw_icons() -> None:
    (image := QImage(1024, 1024, QImage.Format.Format_ARGB32)).fill(Qt.GlobalColor.transparent)
    with QPainter(image) as painter:
        QSvgRenderer(str(ICON)).render(painter)
    image.save(str(WORK / "icon.png"))
    with Image.open(WORK / "icon.png") as drawn:
        drawn.save(WORK / "icon.ico")
        drawn.save(WORK / "icon.icns")


def try_out(programs: Path) -> None:
    """With no Python to be found: from the sample to verified invoices, and the window opening its book."""
    with tempfile.TemporaryDirectory() as folder:
        bare = {name: value for name, value in os.environ.items() if not name.upper().startswith("PYTHON")}
        bare |= {"PATH": folder, "QT_QPA_PLATFORM": "offscreen", "RMR_SIGN_PASSWORD": "for this trial only"}

        def start(program: str, *arguments: object) -> None:
            subprocess.run([programs / program, *map(str, arguments)], cwd=folder, env=bare, check=True, timeout=600)

        start("rmr", "demo", "--out", ".")
        start("rmr", "certificate", "Fictional Owner", "--out=owner.p12")
        start(
            "rmr",
            "issue",
            "sample.rmr",
            "--month=2025-01",
            "--kind=estimated",
            "--date=2025-02-10",
            "--out=issued",
            "--sign=owner.p12",
        )
        for invoice in sorted(Path(folder, "issued").iterdir()):
            start("rmr", "verify", invoice)
        start("rmr", "audit", "issued")
        start("rmr", "calendar", "sample.rmr", "--out=deadlines.ics")
        start("rmr", "annual", "sample.rmr", "--year=2026", "--out=filings")
        try:
            start("rmr-desktop", "--self-test", "sample.rmr")
        finally:
            print(*(each.read_text(encoding="utf-8") for each in Path(folder).glob("faults.txt")))


def for_macos(out: Path) -> Path:
    (disk := WORK / "disk").mkdir()
    run("ditto", BUNDLE, disk / BUNDLE.name)
    shutil.copy(NOTICES, disk)
    (disk / "Applications").symlink_to("/Applications")
    run("hdiutil", "create", "-ov", "-format", "UDZO", "-volname", "RMR Desktop", "-srcfolder", disk, out)
    return out


def for_linux(out: Path) -> Path:
    def anonymous(entry: tarfile.TarInfo) -> tarfile.TarInfo:
        entry.uid, entry.gid, entry.uname, entry.gname = 0, 0, "", ""
        return entry

    for each in (ICON, *(HERE / "linux").iterdir()):
        shutil.copy(each, PROGRAMS)
    with tarfile.open(out, "w:gz", compresslevel=6) as archive:
        archive.add(PROGRAMS, PROGRAMS.name, filter=anonymous)
    return out


def build_programs() -> None:
    shutil.rmtree(WORK, ignore_errors=True)
    WORK.mkdir()
    DIST.mkdir(exist_ok=True)
    draw_icons()
    places = f"--workpath={WORK}", f"--distpath={PROGRAMS.parent}"
    run(sys.executable, "-m", "PyInstaller", "--log-level=WARN", *places, HERE / "rmr-desktop.spec")
    shutil.copy(NOTICES, PROGRAMS)


def main() -> None:
    build_programs()
    system, name = platform.system(), f"rmr-desktop-{__version__}"
    try_out(BUNDLE / "Contents" / "MacOS" if system == "Darwin" else PROGRAMS)
    if system == "Windows":
        made = compile_installer(PROGRAMS, DIST / f"{name}-windows-setup.exe", WORK / "icon.ico")
    elif system == "Darwin":
        made = for_macos(DIST / f"{name}-macos-{platform.machine()}.dmg")
    else:
        made = for_linux(DIST / f"{name}-linux-{platform.machine()}.tar.gz")
    print(f"Built {made}")


if __name__ == "__main__":
    if sys.argv[1:] == ["programs"]:
        build_programs()
    elif sys.argv[1:2] == ["try"]:
        try_out(Path(sys.argv[2]))
    else:
        main()
