"""Finding the files that ship with the product, and writing files whole or not at all."""

import re
import secrets
from collections.abc import Iterable, Iterator, Mapping
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

from .contract.problems import RmrError

LONGEST_NAME = 60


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


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """A scratch file that takes the place of `path` if the block succeeds."""
    scratch = path.with_name(f".{secrets.token_hex(6)}.part")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        if path.is_file():  # Windows refuses while Excel has it, which must be known before any file is replaced
            path.open("r+b").close()
        yield scratch
        scratch.replace(path)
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
