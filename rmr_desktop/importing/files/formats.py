"""Reading a file into grids of cells, one for each sheet. Its content, not its name, says what it is."""

import io
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path, PurePosixPath

from rmr_desktop.contract.problems import Findings

from . import guards
from .grid import Grid
from .guards import Unusable, too_large
from .markup import is_markup, read_markup
from .text import decode, read_text
from .workbooks import read_workbook

WORKBOOKS = (".xlsx", ".xlsm", ".xls", ".xlsb", ".ods")
TEXT_FILES = (".csv", ".tsv", ".txt")
OTHER_FILES = (".zip", ".xml", ".htm", ".html", ".prn", ".dat")
_ZIP, _OLD_EXCEL = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_NOT_DATA = (".pdf", ".doc", ".docx", ".rtf", ".md", ".png", ".jpg", ".jpeg", ".gif", ".xsd", ".css")


def read_grids(path: Path, findings: Findings, encoding: str = "") -> list[Grid]:
    try:
        with path.open("rb") as file:
            content = file.read(guards.LARGEST_FILE + 1)
    except OSError as error:
        findings.error(str(path), f"The file cannot be read: {error.strerror or error}.", "Check its name and folder.")
        return []
    with _reported(path.name, findings):
        _check_size(len(content))
        if _is_archive(content):
            return list(_members(path.name, content, findings, encoding))
        return _grids(path.name, content, findings, encoding)
    return []


@contextmanager
def _reported(name: str, findings: Findings) -> Iterator[None]:
    try:
        yield
    except Unusable as unusable:
        findings.error(name, *unusable.args)
    except Exception as error:  # several parsers, each of which fails on a damaged file in its own ways
        what = f"The file is damaged or has a password ({str(error)[:100]})."
        findings.error(name, what, "Open it in Excel and save it again as .xlsx, with no password.")


def _check_size(size: int) -> None:
    if size > guards.LARGEST_FILE:
        raise too_large(f"it is over {guards.LARGEST_FILE // guards.MEGABYTE} MB")


def _grids(name: str, content: bytes, findings: Findings, encoding: str) -> list[Grid]:
    if content.startswith((_ZIP, _OLD_EXCEL)):
        return read_workbook(name, content)
    text = decode(name, content, encoding, findings)
    return read_markup(name, text) if is_markup(text) else [read_text(name, text)]


def _is_archive(content: bytes) -> bool:
    """Workbooks are zips too."""
    if not content.startswith(_ZIP):
        return False
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        return not any(each.startswith("xl/") or each == "content.xml" for each in archive.namelist())


def _members(name: str, content: bytes, findings: Findings, encoding: str) -> Iterator[Grid]:
    """Each is read from memory. Nothing is unpacked to the disk."""
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        guards.check_unpacked(archive)
        members = [each for each in archive.infolist() if not each.is_dir() and "__MACOSX" not in each.filename]
        if len(members) > guards.MOST_MEMBERS:
            raise too_large(f"it holds more than {guards.MOST_MEMBERS:,} files")
        room = guards.LARGEST_UNPACKED
        for member in members:
            path, where = PurePosixPath(member.filename), f"{name}/{member.filename}"
            if path.suffix.lower() in _NOT_DATA or path.name.startswith(".") or path.stem.lower() == "readme":
                findings.warn(where, "This is not a file of data, and was left out.")
                continue
            with _reported(where, findings):
                _check_size(member.file_size)
                if _is_archive(inner := archive.read(member)):
                    raise Unusable("This is a zip inside a zip.", "Unpack the outer one, and import what is in it.")
                if (room := room - _unpacked_size(inner)) < 0:
                    raise too_large(f"its zip unpacks to more than {guards.LARGEST_UNPACKED // guards.MEGABYTE} MB")
                yield from _grids(where, inner, findings, encoding)


def _unpacked_size(content: bytes) -> int:
    if not content.startswith(_ZIP):
        return len(content)
    with zipfile.ZipFile(io.BytesIO(content)) as workbook:
        return sum(each.file_size for each in workbook.infolist())
