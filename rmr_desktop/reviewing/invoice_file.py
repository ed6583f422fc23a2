"""Opening an invoice file that came from someone else. Nothing in it is run, and its size is bounded first."""

import io
import logging
import warnings
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import closing, contextmanager
from dataclasses import dataclass
from functools import cached_property
from itertools import islice
from pathlib import Path
from typing import Any

from openpyxl import load_workbook
from pypdf import PdfReader

from rmr_desktop.billing.contents import Contents, NewerFormat
from rmr_desktop.billing.untrusted import printable
from rmr_desktop.contract.problems import RmrError
from rmr_desktop.importing.files.guards import MEGABYTE
from rmr_desktop.progress import reached
from rmr_desktop.reports.pdf.attach import ATTACHMENT, page_digest
from rmr_desktop.reports.workbook.seal import DATA_SHEET, Written, say_formula, say_value, unpack

LARGEST_FILE = 100 * MEGABYTE
LARGEST_UNPACKED = 500 * MEGABYTE
LARGEST_DATA = 70 * MEGABYTE
MOST_PAGES = MOST_ROWS = 20_000
MOST_COLUMNS = 500
MOST_CELLS = 10_000_000

logging.getLogger("pypdf").setLevel(logging.CRITICAL)


class NotAnInvoice(RmrError):
    def __init__(self, path: Path, why: str) -> None:
        super().__init__(f"{path.name} cannot be checked: {why}. Ask for the PDF or workbook as RMR Desktop wrote it.")


class ForeignFile(NotAnInvoice):
    def __init__(self, path: Path) -> None:
        super().__init__(path, "it is not an RMR Desktop invoice, or its data has been taken out")


@contextmanager
def _guarded(path: Path) -> Iterator[None]:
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
    reader: PdfReader

    def digests(self) -> list[str]:
        with _guarded(self.path):
            return list(map(page_digest, self.reader.pages))

    def summary_text(self) -> tuple[str, str]:
        """That of the letter, and that of Levels 0 to 2."""
        with _guarded(self.path):
            marks = [each for each in self.reader.outline if not isinstance(each, list)]

            def page_of(*titles: str) -> int | None:
                mark = next((each for each in marks if str(each.title).startswith(titles)), None)
                return self.reader.get_destination_page_number(mark) if mark else None

            pages = [page.extract_text() for page in self.reader.pages[: page_of("Level 3", "Notes") or 50]]
            letter = page_of("Level 0") or 1
            return " ".join(pages[:letter]), " ".join(pages[letter:])

    def annotated_pages(self) -> list[int]:
        """Those with something other than a link laid over them."""
        with _guarded(self.path):
            pages = enumerate(self.reader.pages, 1)
            return [
                n
                for n, page in pages
                if any(each.get_object().get("/Subtype") != "/Link" for each in page.annotations or ())
            ]


@dataclass(frozen=True)
class WorkbookFile:
    path: Path
    contents: Contents
    content: bytes
    names: dict[str, str]

    @cached_property
    def cells(self) -> Written:
        """Formulas where there are any, and otherwise values."""
        said: Written = {}
        for sheet, at, cell in self._each_cell(saved=False):
            formula = getattr(cell.value, "text", cell.value) if cell.data_type == "f" else None
            said.setdefault(sheet, {})[at] = say_value(cell.value) if formula is None else say_formula(str(formula))
        return said

    @cached_property
    def values(self) -> dict[tuple[str, tuple[int, int]], object]:
        """What each cell showed when the file was saved."""
        return {(sheet, at): cell.value for sheet, at, cell in self._each_cell(saved=True)}

    def _each_cell(self, saved: bool) -> Iterator[tuple[str, tuple[int, int], Any]]:
        seen = 0
        with _guarded(self.path), closing(_load(self.content, saved)) as workbook:
            for sheet in (each for each in workbook.worksheets if each.title != DATA_SHEET):
                reached(f"Checking {self.path.name}")
                sheet.reset_dimensions()
                for number, row in enumerate(sheet.iter_rows()):
                    seen += len(row) + 1
                    if number >= MOST_ROWS or len(row) > MOST_COLUMNS or seen > MOST_CELLS:
                        raise NotAnInvoice(self.path, "it has far more cells than an invoice does")
                    for column, cell in enumerate(row):
                        if cell.value not in (None, ""):
                            yield sheet.title, (number, column), cell


def _load(content: bytes, saved: bool) -> Any:
    return load_workbook(io.BytesIO(content), read_only=True, data_only=saved, keep_links=False)


def open_invoice(path: Path) -> PdfFile | WorkbookFile:
    try:
        with path.open("rb") as file:
            content = file.read(LARGEST_FILE + 1)
    except OSError as error:
        raise RmrError(f"{path} cannot be read: {error.strerror}. Check its name and folder.") from error
    if len(content) > LARGEST_FILE:
        raise NotAnInvoice(path, f"it is larger than {LARGEST_FILE // MEGABYTE} MB")
    with _guarded(path):
        if content.startswith(b"%PDF-"):
            return _open_pdf(path, content)
        if content.startswith(b"PK"):
            return _open_workbook(path, content)
    raise ForeignFile(path)


def is_invoice(path: Path) -> bool:
    """Whether a file is one to review, and not one to import. It says nothing of whether the file is sound."""
    if path.suffix.lower() == ".pdf":
        return True
    try:
        with zipfile.ZipFile(path) as archive, archive.open("xl/workbook.xml") as part:
            return f'name="{DATA_SHEET}"'.encode() in part.read(MEGABYTE)
    except (OSError, KeyError, RuntimeError, zipfile.BadZipFile, zlib.error):
        return False


def _open_pdf(path: Path, content: bytes) -> PdfFile:
    if b"%%EOF" not in content[-1024:]:
        raise NotAnInvoice(path, "it is cut off")
    reader = PdfReader(io.BytesIO(content))
    attached = [each for each in islice(reader.attachment_list, 100) if each.name == ATTACHMENT]
    if len(attached) != 1:
        raise ForeignFile(path)
    if len(reader.pages) > MOST_PAGES or len(data := attached[0].content) > LARGEST_DATA:
        raise NotAnInvoice(path, "it is far larger than an invoice")
    return PdfFile(path, Contents.read(data), reader)


def _open_workbook(path: Path, content: bytes) -> WorkbookFile:
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        if sum(part.file_size for part in archive.infolist()) > LARGEST_UNPACKED:
            raise NotAnInvoice(path, f"it unpacks to more than {LARGEST_UNPACKED // MEGABYTE} MB")
        if "xl/workbook.xml" not in archive.namelist() or DATA_SHEET.encode() not in archive.read("xl/workbook.xml"):
            raise ForeignFile(path)
    with closing(_load(content, saved=True)) as workbook:
        rows = workbook[DATA_SHEET].iter_rows(min_row=2, max_row=MOST_ROWS, max_col=1, values_only=True)
        contents = Contents.read(unpack([str(text) for (text,) in rows if text], LARGEST_DATA))
        names = {name: f"={each.attr_text}" for name, each in workbook.defined_names.items()}
        for sheet in workbook.worksheets:  # a name of one sheet would hide the workbook's
            local = getattr(sheet, "defined_names", {})
            names |= {f"{name} on {sheet.title}": f"={local[name].attr_text}" for name in local if name[:6] != "_xlnm."}
    return WorkbookFile(path, contents, content, names)
