"""Opening an invoice file that came from someone else. Nothing in it is run, and its size is bounded first.

The libraries for each kind of file are loaded only when one is opened.
"""

import io
import logging
import warnings
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cached_property
from itertools import islice
from pathlib import Path
from typing import TYPE_CHECKING, Any, cast

from rmr_desktop.billing import Invoice
from rmr_desktop.billing.contents import Contents
from rmr_desktop.billing.untrusted import NewerFormat, printable
from rmr_desktop.contract.problems import RmrError
from rmr_desktop.importing.files.guards import MEGABYTE
from rmr_desktop.reports.workbook.said import DATA_SHEET, unpack

if TYPE_CHECKING:
    from pypdf import PdfReader

    from .pdf.tying import Tied
    from .sheet_cells import Cells
    from .workbook_outline import Outline

LARGEST_FILE = 100 * MEGABYTE
LARGEST_UNPACKED = 500 * MEGABYTE
LARGEST_DATA = 70 * MEGABYTE
MOST_PAGES = 20_000

logging.getLogger("pypdf").setLevel(logging.CRITICAL)


class NotAnInvoice(RmrError):
    def __init__(self, path: Path, why: str) -> None:
        self.why = why
        super().__init__(f"{path.name} cannot be checked: {why}. Ask for the PDF or workbook as RMR Desktop wrote it.")


class ForeignFile(NotAnInvoice):
    def __init__(self, path: Path) -> None:
        super().__init__(path, "it is not an RMR Desktop invoice, or its data has been taken out")


@contextmanager
def guarded(path: Path) -> Iterator[None]:
    """Parsers fail on damaged files in more ways than they document."""
    try:
        with warnings.catch_warnings(action="ignore"):
            yield
    except RmrError:
        raise
    except NewerFormat:
        raise RmrError(f"{path.name} is from a newer RMR Desktop. Upgrade to open it.") from None
    except Exception as error:
        raise NotAnInvoice(path, f"it is damaged or cut off ({printable(str(error))[:120] or 'no detail'})") from error


@dataclass(frozen=True)
class PdfFile:
    path: Path
    contents: Contents
    reader: "PdfReader"
    content: bytes

    def tied(self, invoice: Invoice) -> "Tied":
        from .pdf.tying import tie

        with guarded(self.path):
            return tie(self.reader.pages, invoice, self.contents)

    def additions(self) -> list[str]:
        """Anything but links and an unseen signature that is laid over a page, or that acts when the file is opened."""

        def is_unseen(note: Any) -> bool:
            left, bottom, right, top = note["/Rect"]
            is_link = (
                note.get("/Subtype") == "/Link" and not {"/AP", "/BS"} & set(note) and note.get("/Border") == [0, 0, 0]
            )
            return bool(is_link) or (note.get("/FT") == "/Sig" and (left == right or bottom == top))

        with guarded(self.path):
            pages, root = enumerate(self.reader.pages, 1), self.reader.root_object
            noted = [n for n, page in pages if not all(is_unseen(each.get_object()) for each in page.annotations or ())]
            inner = {key for name in ("/Names", "/AcroForm") if name in root for key in cast(Any, root[name])}
            acts = {"/OpenAction", "/AA", "/OCProperties", "/Collection", "/JavaScript", "/XFA"} & {*root, *inner}
            return [
                *(f"Page {n} has a note or box laid over it." for n in noted),
                *["It has scripts or layers."] * bool(acts),
            ]


@dataclass(frozen=True)
class WorkbookFile:
    path: Path
    contents: Contents
    content: bytes
    outline: "Outline"

    @cached_property
    def _read(self) -> tuple[dict[str, "Cells"], list[str]]:
        from .sheet_cells import TooManyCells

        with guarded(self.path):
            try:
                return self.outline.read_sheets(f"Checking {self.path.name}")
            except TooManyCells:
                raise NotAnInvoice(self.path, "it has far more cells than an invoice does") from None

    @property
    def sheets(self) -> dict[str, "Cells"]:
        return self._read[0]

    def additions(self) -> list[str]:
        return self._read[1]


def read_bounded(path: Path) -> bytes:
    """At most one byte more than the largest file that is allowed."""
    try:
        with path.open("rb") as file:
            return file.read(LARGEST_FILE + 1)
    except OSError as error:
        raise RmrError(f"{path} cannot be read: {error.strerror}. Check its name and folder.") from error


def open_invoice(path: Path, content: bytes | None = None) -> PdfFile | WorkbookFile:
    """With `content`, the path only names it."""
    content = read_bounded(path) if content is None else content
    if len(content) > LARGEST_FILE:
        raise NotAnInvoice(path, f"it is larger than {LARGEST_FILE // MEGABYTE} MB")
    with guarded(path):
        if content.startswith(b"%PDF-"):
            return _open_pdf(path, content)
        if content.startswith(b"PK"):
            return _open_workbook(path, content)
    raise ForeignFile(path)


def is_invoice(path: Path) -> bool:
    """Whether a file is one to review, and not one to import. It says nothing of whether the file is sound."""
    return path.suffix.lower() == ".pdf" or has_sheet(path, DATA_SHEET)


def has_sheet(path: Path, name: str) -> bool:
    try:
        with zipfile.ZipFile(path) as archive, archive.open("xl/workbook.xml") as part:
            return f'name="{name}"'.encode() in part.read(MEGABYTE)
    except (OSError, KeyError, RuntimeError, zipfile.BadZipFile, zlib.error):
        return False


def _open_pdf(path: Path, content: bytes) -> PdfFile:
    from rmr_desktop.reports.pdf.attach import ATTACHMENT

    reader, data = attached_data(path, content, ATTACHMENT)
    return PdfFile(path, Contents.read(data), reader, content)


def attached_data(path: Path, content: bytes, name: str) -> tuple["PdfReader", bytes]:
    from pypdf import PdfReader

    if b"%%EOF" not in content[-1024:]:
        raise NotAnInvoice(path, "it is cut off")
    reader = PdfReader(io.BytesIO(content))
    attached = [each for each in islice(reader.attachment_list, 100) if each.name == name]
    if len(attached) != 1:
        raise ForeignFile(path)
    if len(reader.pages) > MOST_PAGES or len(data := attached[0].content) > LARGEST_DATA:
        raise NotAnInvoice(path, "it is far larger than an invoice")
    return reader, data


def _outline(path: Path, content: bytes, data_sheet: str) -> "Outline":
    from .workbook_outline import Outline

    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        if sum(part.file_size for part in archive.infolist()) > LARGEST_UNPACKED:
            raise NotAnInvoice(path, f"it unpacks to more than {LARGEST_UNPACKED // MEGABYTE} MB")
        if "xl/workbook.xml" not in archive.namelist() or data_sheet.encode() not in archive.read("xl/workbook.xml"):
            raise ForeignFile(path)
    return Outline(content, data_sheet)


def hidden_data(path: Path, content: bytes, name: str) -> bytes:
    return unpack(_outline(path, content, name).chunks(), LARGEST_DATA)


def _open_workbook(path: Path, content: bytes) -> WorkbookFile:
    outline = _outline(path, content, DATA_SHEET)
    return WorkbookFile(path, Contents.read(unpack(outline.chunks(), LARGEST_DATA)), content, outline)
