"""Which of the system's libraries Qt lacks on Linux. Qt itself would only abort, or name the wrong one."""

import os
import re
import shutil
import subprocess
import sys
from importlib.util import find_spec
from pathlib import Path

_IRREGULAR = {"libglib-2.0": "libglib2.0-0", "libgthread-2.0": "libglib2.0-0", "libz": "zlib1g"}


def package_of(library: str) -> str:
    """Debian's name for it: libxcb-icccm.so.4 is in libxcb-icccm4, and libdbus-1.so.3 in libdbus-1-3."""
    stem, _, version = library.lower().partition(".so.")
    return _IRREGULAR.get(stem) or f"{stem}{'-' * stem[-1].isdigit()}{version}"


def not_found_for(files: list[Path]) -> list[str]:
    said = subprocess.run(
        ["ldd", *files], capture_output=True, text=True, env=os.environ | {"LC_ALL": "C"}, check=False
    )
    return sorted(set(re.findall(r"(\S+) => not found", said.stdout)))


def advice() -> str:
    """Empty if nothing is missing."""
    qt = find_spec("PySide6")
    if sys.platform != "linux" or getattr(sys, "frozen", False) or not (qt and qt.origin and shutil.which("ldd")):
        return ""
    platform = os.environ.get("QT_QPA_PLATFORM") or ("wayland" if os.environ.get("WAYLAND_DISPLAY") else "xcb")
    folder = Path(qt.origin).parent
    files = list(folder.glob("Qt/lib/libQt6Widgets.so*"))
    files += folder.glob("Qt/plugins/platforms/libqxcb.so") if platform == "xcb" else ()
    if not files or not (missing := not_found_for(files)):
        return ""
    packages = " ".join(sorted(set(map(package_of, missing))))
    return f"Qt lacks some of the system's libraries. On Debian or Ubuntu: apt install {packages}"


if __name__ == "__main__":
    print(advice())
