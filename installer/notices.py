"""The licence notices of everything that a build holds, found from the files that went into it."""

import re
import shutil
import subprocess
import sys
import sysconfig
from collections.abc import Iterable, Iterator
from importlib.metadata import Distribution, distribution, distributions
from pathlib import Path

HERE = Path(__file__).parent
_LICENCE_FILE = re.compile(r"licen[cs]e|copying|notice", re.IGNORECASE)
OPENING = """RMR Desktop includes the software and fonts below, each under its own licence.

Qt and Qt for Python (PySide6, Shiboken6) are used unchanged under the GNU Lesser General Public License, version 3,
whose text is at the end. They are separate library files in this program's PySide6 and shiboken6 folders, and you may
replace them with your own builds. Their source, and the notices of the components inside them, are at
https://code.qt.io and https://doc.qt.io/qt-6/licenses-used-in-qt.html."""


def _text(path: Path) -> str:
    return path.read_text(encoding="utf-8", errors="replace").strip()


def _library(library: Distribution) -> tuple[str, str]:
    about = library.metadata
    files = [each for each in library.files or () if ".dist-info" in str(each) and _LICENCE_FILE.search(str(each))]
    stated = about.get_all("License-Expression") or about.get_all("License") or []
    classed = [each for each in about.get_all("Classifier") or () if each.startswith("License ::")]
    if not (texts := [_text(Path(each.locate())) for each in files] or stated or classed):
        raise SystemExit(f"{library.name} states no licence. Leave it out of the build, or find its licence.")
    return f"{library.name} {library.version}", "\n\n".join(texts)


def _libraries(sources: set[Path]) -> Iterator[tuple[str, str]]:
    for library in sorted(distributions(), key=lambda each: each.name.lower()):
        used = any(Path(each.locate()) in sources for each in library.files or ())
        if used and library.name.lower() not in ("rmr-desktop", "pyinstaller"):
            yield _library(library)
    yield _library(distribution("pyinstaller"))  # each program starts in its bootloader


def _system_libraries(sources: set[Path]) -> Iterator[tuple[str, str]]:
    """On Linux, PyInstaller also takes libraries from the system."""
    taken = sorted(each for each in sources if each.parts[1:2] == ("lib",) or each.parts[1:3] == ("usr", "lib"))
    if taken and not shutil.which("dpkg-query"):
        raise SystemExit("Build on Debian or Ubuntu, where the licences of the system's libraries can be looked up.")
    if taken:
        patterns = [f"*/{each.parent.name}/{each.name}" for each in taken]
        owners = subprocess.run(["dpkg-query", "--search", *patterns], capture_output=True, text=True, check=False)
        for package in sorted({line.partition(":")[0] for line in owners.stdout.splitlines()}):
            if (path := Path("/usr/share/doc", package, "copyright")).exists():
                yield package, _text(path)
        yield from ((each.name, _text(each)) for each in Path("/usr/share/common-licenses").glob("[AL]*-2.[01]"))


def _python() -> tuple[str, str]:
    places = (Path(sysconfig.get_path("stdlib"), "LICENSE.txt"), Path(sys.base_prefix, "LICENSE.txt"))
    return f"Python {sys.version.split()[0]}", _text(next(each for each in places if each.exists()))


def write_notices(path: Path, collected: Iterable[str]) -> Path:
    sources = set(map(Path, collected))
    notices = [
        _python(),
        *_libraries(sources),
        ("Liberation Sans", _text(HERE.parent / "resources" / "fonts" / "LICENSE.txt")),
        *_system_libraries(sources),
        *((each.stem, _text(each)) for each in sorted((HERE / "licenses").iterdir(), reverse=True)),
    ]
    sections = (f"{'=' * 78}\n{title}\n{'=' * 78}\n\n{text}" for title, text in notices)
    path.write_text("\n\n\n".join([OPENING, *sections]) + "\n", encoding="utf-8")
    return path
