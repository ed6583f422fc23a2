"""Compiling the Windows installer, which NSIS can do on any system."""

import os
import shutil
import subprocess
from pathlib import Path

from rmr_desktop import __version__


def _removal(programs: Path, path: Path) -> str:
    name = "\\".join(path.relative_to(programs).parts).replace("$", "$$")
    return f'{"RMDir" if path.is_dir() else "Delete"} "$INSTDIR\\{name}"\n'


def compile_installer(programs: Path, out: Path, icon: Path | None = None, *first: str) -> Path:
    """The uninstaller removes just the files that were installed, so it is given their list.

    `first` are commands to go before the script.
    """
    removals = (_removal(programs, each) for each in sorted(programs.rglob("*"), reverse=True))
    (listed := programs.with_name("remove.nsh")).write_text("".join(removals), encoding="utf-8-sig")
    makensis = shutil.which("makensis") or Path(os.environ.get("PROGRAMFILES(X86)", ""), "NSIS", "makensis.exe")
    defined = {"VERSION": __version__, "PROGRAMS": programs, "REMOVE": listed, "OUT": out, "ICON": icon}
    options = [f"-D{name}={value}" for name, value in defined.items() if value]
    subprocess.run(
        [makensis, "-WX", "-V2", *(f"-X{each}" for each in first), *options, Path(__file__).with_suffix(".nsi")],
        check=True,
    )
    return out
