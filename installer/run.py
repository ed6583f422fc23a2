"""Set up RMR Desktop in .venv, using only Python itself, and then run it.

python installer/run.py         open the application on the sample
python installer/run.py test    run the tests; further arguments go to pytest
python installer/run.py build   build this system's installer, into dist/
python installer/run.py wine    run the tests, the build and the installer on Windows CPython, under Wine
"""

import hashlib
import os
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
VENV = ROOT / ".venv"
PYTHON = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
SAMPLE = ROOT / "sample-output"
OPENS_WINDOW = "from PySide6.QtWidgets import QApplication; QApplication([])"
WHAT_QT_LACKS = "-m", "rmr_desktop.gui.system_libraries"
PINS = ROOT / "installer" / "pins.txt"


def python(*arguments: object, quiet: bool = False, **environment: str) -> int:
    command = [str(PYTHON), *map(str, arguments)]
    return subprocess.run(command, cwd=ROOT, capture_output=quiet, env=os.environ | environment, check=False).returncode


def set_up(extras: str, *options: object) -> None:
    """Install once, and again when pyproject.toml changes or the folder moves."""
    stamp = VENV / f"installed{extras}"
    wanted = hashlib.sha256((ROOT / "pyproject.toml").read_bytes() + bytes(ROOT)).hexdigest()
    if PYTHON.exists() and stamp.exists() and stamp.read_text(encoding="ascii") == wanted:
        return
    print("Setting up in .venv. The first time takes a few minutes.", flush=True)
    if subprocess.run([sys.executable, "-m", "venv", str(VENV)], check=False).returncode:
        sys.exit("Python could not create .venv. On Debian or Ubuntu: apt install python3-venv")
    if python("-m", "pip", "install", "--quiet", "--disable-pip-version-check", *options, "--editable", f".{extras}"):
        sys.exit("The libraries could not be installed. Check the network connection and try again.")
    stamp.write_text(wanted, encoding="ascii")


def open_sample() -> int:
    set_up("")
    built = (SAMPLE / "sample.rmr").exists() and any(SAMPLE.glob("*.pdf"))
    if not built and (failed := python("-m", "rmr_desktop.cli", "demo", "--out", SAMPLE)):
        return failed
    unseen = os.environ.get("QT_QPA_PLATFORM") in ("offscreen", "minimal")
    if unseen or python("-c", OPENS_WINDOW, quiet=True):
        print(f"No window can be opened here. The sample's invoices are in {SAMPLE}", flush=True)
        if os.environ.get("DISPLAY") or os.environ.get("WAYLAND_DISPLAY"):
            python(*WHAT_QT_LACKS)
        return 0
    return python("-m", "rmr_desktop.gui", SAMPLE / "sample.rmr")


def test(arguments: list[str]) -> int:
    set_up("[test]")
    if python("-c", OPENS_WINDOW, quiet=True, QT_QPA_PLATFORM="offscreen"):
        print("Qt cannot start here, so the window's tests are left out.", flush=True)
        python(*WHAT_QT_LACKS, QT_QPA_PLATFORM="offscreen")
        if os.environ.get("CI"):
            return 1
        arguments = ["-p", "no:pytest-qt", "--ignore", "tests/gui", *arguments]
    return python("-m", "pytest", "--numprocesses", "auto", "--maxprocesses", "4", "--dist", "worksteal", *arguments)


def main(arguments: list[str]) -> int:
    if tuple(sys.version_info) < (3, 11):
        sys.exit("RMR Desktop needs Python 3.11 or later.")
    if arguments[:1] == ["test"]:
        return test(arguments[1:])
    if arguments == ["build"]:
        (VENV / "installed[build]").unlink(missing_ok=True)  # another command may have moved a library off its pin
        set_up("[build]", "--constraint", PINS)
        return python(ROOT / "installer" / "build.py")
    if arguments[:1] == ["wine"]:
        set_up("[wine]")
        return python(ROOT / "installer" / "wine.py", *arguments[1:])
    if arguments:
        print(__doc__, file=sys.stderr)
        return 2
    return open_sample()


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
