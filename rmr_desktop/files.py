"""Finding the files that ship with the product, and writing files whole or not at all."""

import os
import platform
import re
import secrets
import time
import zlib
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

from .contract.problems import RmrError

LONGEST_NAME = 60
RETRY_SECONDS = 0.02, 0.05, 0.1, 0.2, 0.4, 0.8
LEFT_AFTER_SECONDS = 600
_SCRATCH = re.compile(
    r"\.(?:(?P<process>\d{1,9})-(?P<computer>[0-9a-f]{8})-[0-9a-f]{8}|[0-9a-f]{12})\.part(?:-journal)?"
)


class CannotWrite(RmrError):
    def __init__(self, path: Path, cause: OSError) -> None:
        super().__init__(
            f"{path} could not be written: {cause.strerror or cause}. "
            "Close it if another program has it open, check the disk, or choose another folder."
        )


def shipped(*parts: str) -> Path:
    """A path under resources/ or templates/: inside the package when installed, beside it in a checkout."""
    package = Path(__file__).parent
    inside = package.joinpath(*parts)
    return inside if inside.exists() else package.parent.joinpath(*parts)


def _computer() -> str:
    return f"{zlib.crc32(platform.node().encode()):08x}"


def is_running(process: int) -> bool:
    import psutil

    return psutil.pid_exists(process)


def _patiently(act: Callable[[], object]) -> None:
    """On Windows a virus scanner, the indexer or OneDrive holds a new file for a moment."""
    for pause in RETRY_SECONDS:
        with suppress(PermissionError):
            act()
            return
        time.sleep(pause)
    act()


def clear_leftovers(folder: Path) -> None:
    """The scratch files of a program that has ended. Where that cannot be told, those that are old."""
    for path in folder.glob(".*.part*"):
        with suppress(OSError):
            found = _SCRATCH.fullmatch(path.name)
            if found and found["computer"] == _computer():
                is_left = int(found["process"]) != os.getpid() and not is_running(int(found["process"]))
            else:
                is_left = bool(found) and time.time() - path.stat().st_mtime > LEFT_AFTER_SECONDS
            if is_left:
                path.unlink()


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """A scratch file that takes the place of `path` if the block succeeds."""
    scratch = path.with_name(f".{os.getpid()}-{_computer()}-{secrets.token_hex(4)}.part")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        clear_leftovers(path.parent)
        if path.is_file():  # Windows refuses while Excel has it, which must be known before any file is replaced
            _patiently(lambda: path.open("r+b").close())
        yield scratch
        _patiently(lambda: scratch.replace(path))
    except OSError as error:
        raise CannotWrite(path, error) from error
    finally:
        with suppress(OSError):
            scratch.unlink()


def write_all(contents: Mapping[Path, bytes]) -> list[Path]:
    """Write every file in full before any takes its place."""
    with ExitStack() as stack:
        for path, content in contents.items():
            stack.enter_context(replacing(path)).write_bytes(content)
    return list(contents)


def safe_names(texts: Iterable[str], forbidden: str = r'<>:"/\|?*', longest: int = LONGEST_NAME) -> list[str]:
    """Users' words as parts of names that every system accepts, and that differ even ignoring case."""
    names: dict[str, str] = {}
    for text in texts:
        base = re.sub(rf"[\x00-\x1f{re.escape(forbidden)}]", "_", text)
        name, copy = base[:longest].strip(" .") or "_", 1
        while name.casefold() in names:
            copy += 1
            name = f"{base[: longest - len(str(copy)) - 3]} ({copy})"
        names[name.casefold()] = name
    return list(names.values())


def stamp_of(path: Path) -> tuple[int, int] | None:
    """What changes when the file does."""
    with suppress(OSError):
        found = path.stat()
        return found.st_mtime_ns, found.st_size
    return None
