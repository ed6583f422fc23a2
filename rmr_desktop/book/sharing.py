"""A book in a synced folder or on a share, where SQLite's lock does not keep two computers apart."""

import json
import os
import platform
import re
import sqlite3
import time
from collections.abc import Iterator
from contextlib import closing, suppress
from pathlib import Path
from typing import NamedTuple

from rmr_desktop.contract.problems import Problem
from rmr_desktop.files import is_running, safe_names

from .history import who

RENEW_SECONDS = 240
GONE_AFTER_SECONDS = 4 * RENEW_SECONDS
_SYNCED = re.compile(
    r"(OneDrive|Dropbox|SharePoint|Nextcloud|ownCloud|Egnyte|Google ?Drive|iCloud ?Drive)(?:$|[ (-].*)"
    r"|(My Drive|Shared drives|Box|Box Sync|CloudStorage|Mobile Documents)",
    re.IGNORECASE,
)
_NETWORK = re.compile(r"nfs\d?|cifs|smb\w*|afpfs|(?:fuse\.)?(?:sshfs|webdav|davfs|rclone)")
_COPY = re.compile(r"[ ._(-].*conflict.*|-(?=[\w-]*[a-z])[\w-]+| \(\d+\)| \d", re.IGNORECASE)
"""What syncing adds to a name. OneDrive adds the computer's."""


def unsafe_folder(book: Path) -> Problem | None:
    folder = book.resolve().parent
    service = next((found[1] or found[2] for part in folder.parts if (found := _SYNCED.fullmatch(part))), None)
    roots = (Path(path) for name, path in os.environ.items() if name.upper().startswith("ONEDRIVE") and path)
    if service or any(map(folder.is_relative_to, roots)):
        what = f"It is in a folder that {service or 'OneDrive'} syncs, so two computers can change it at once."
    elif _is_on_a_network(folder):
        what = "It is on a network share, where its lock may not hold."
    else:
        return None
    return Problem(book.name, what, "Use it from one computer only, or move it to a local folder.")


def _is_on_a_network(folder: Path) -> bool:
    import psutil

    mounts = [each for each in psutil.disk_partitions(all=True) if folder.is_relative_to(each.mountpoint)]
    nearest = max(reversed(mounts), key=lambda each: len(each.mountpoint), default=None)
    is_remote = nearest is not None and (_NETWORK.fullmatch(nearest.fstype) or "remote" in nearest.opts.split(","))
    return bool(is_remote) or str(folder).startswith("\\\\")


class Copy(NamedTuple):
    """Another file that syncing seems to have made of the same book."""

    path: Path
    issued_only_there: list[int]

    @property
    def problem(self) -> Problem:
        numbers = ", ".join(map(str, self.issued_only_there))
        has = f" It has issued number {numbers}, which this book has not." if numbers else ""
        what = f"This looks like a conflict copy of the book, with changes made on another computer.{has}"
        return Problem(self.path.name, what, "Compare their histories, keep one, and move the other out of the folder.")


def _record_of(path: Path) -> tuple[object, set[tuple[int, str]]]:
    """Its first import, which tells one book from another, and its invoices."""
    born, issued = None, set()
    with suppress(sqlite3.Error), closing(sqlite3.connect(f"{path.resolve().as_uri()}?mode=ro", 1, uri=True)) as file:
        born = file.execute("SELECT imported_at, (SELECT min(name) FROM owner) FROM imports ORDER BY id").fetchone()
        issued = set(file.execute("SELECT number, bill FROM invoices"))
    return born, issued


def conflict_copies(book: Path) -> Iterator[Copy]:
    for other in sorted(book.parent.glob(f"*{book.suffix}")):
        short, long = sorted((book.stem, other.stem), key=len)
        if long.startswith(short) and _COPY.fullmatch(added := long.removeprefix(short)):
            (born, ours), (also_born, theirs) = _record_of(book), _record_of(other)
            if "conflict" in added.lower() or (born and born == also_born):
                yield Copy(other, sorted(number for number, _ in theirs - ours))


class Opener(NamedTuple):
    user: str
    computer: str
    process: int

    @property
    def is_here(self) -> bool:
        return self.computer == platform.node()

    def problem(self, book: Path) -> Problem:
        if self.is_here:
            return Problem(book.name, f"{self.user} has it open in another window on this computer.")
        what = f"{self.user} has it open on {self.computer}, and changes made there may not have arrived."
        return Problem(book.name, what, "Have it closed there, and let it sync.")


def _own_note(book: Path) -> Path:
    return book.with_name(f".{book.name}.open {safe_names([platform.node()])[0]} {os.getpid()}")


def say_open(book: Path) -> None:
    """A note beside the book, which syncs as the book does. It must be renewed to be believed."""
    with suppress(OSError):
        _own_note(book).write_text(json.dumps([who(), platform.node(), os.getpid()]), encoding="utf-8")


def say_closed(book: Path) -> None:
    with suppress(OSError):
        _own_note(book).unlink()


def openers(book: Path) -> Iterator[Opener]:
    """Of the other programs that have it open. The notes of those that have gone are cleared away."""
    for note in book.parent.glob(".*.open *"):
        with suppress(OSError, ValueError, TypeError, OverflowError):
            if note.name.startswith(f".{book.name}.open ") and note != _own_note(book):
                opener = Opener(*json.loads(note.read_text(encoding="utf-8")))
                is_old = time.time() - note.stat().st_mtime > GONE_AFTER_SECONDS
                if is_old or (opener.is_here and not is_running(opener.process)):
                    note.unlink()
                else:
                    yield opener


def hazards(book: Path) -> list[Problem]:
    """Signs that another computer is changing the book too."""
    elsewhere = (each.problem(book) for each in openers(book) if not each.is_here)
    return [*(each.problem for each in conflict_copies(book)), *elsewhere]


def cautions(book: Path) -> list[Problem]:
    """Those, and whatever else is worth knowing on opening it."""
    here = (each.problem(book) for each in openers(book) if each.is_here)
    return [*hazards(book), *here, *filter(None, [unsafe_folder(book)])]
