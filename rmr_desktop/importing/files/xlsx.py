"""What calamine cannot tell of an .xlsx file: cells that only look blank or show a unit, and mostly empty sheets.

Calamine makes room for all that lies between a sheet's first cell and its last, so a sparse sheet is closed up first.
"""

import io
import posixpath
import re
import zipfile
from collections import deque
from collections.abc import Iterator
from typing import IO, NamedTuple

from defusedxml import ElementTree

from rmr_desktop.importing.values.cells import Unreadable

from .grid import closed_up, column_letter, numbers_before
from .guards import MEGABYTE, check_cells
from .number_formats import as_shown, telling_styles

_LONGEST_TAG = 8 * MEGABYTE
_SPARSE_FROM = 200_000
"""A sheet that spans fewer cells is left as it is, however few of them are filled."""
_SUSPECT = re.compile(rb"t=[\"']e[\"']|(?:</(?:\w+:)?f>|<(?:\w+:)?f\b[^>]*/>)(?!\s*<(?:\w+:)?v>[^<])")
_FILLED_CELL = re.compile(rb"<(?:\w+:)?c [^>]*?r=[\"']([A-Z]{1,3})(\d+)[\"'][^>]*?(?<!/)>")
_ADDRESS = re.compile(rb"( r=[\"'])([A-Z]{0,3})(\d+)")
_WIDE_CELL = re.compile(rb" r=[\"'][A-Z]{2,3}\d")
_EMPTY = re.compile(rb"<(?:\w+:)?(?:c|row|dimension) [^>]*/>")

Unseen = tuple[str, int, int, Unreadable | str]
"""A sheet, a row and a column counted from 0, and what the cell really shows."""


class Inspected(NamedTuple):
    content: bytes
    """The workbook as calamine is to read it."""
    unseen: list[Unseen]
    numbers: dict[str, tuple[list[int], list[int]]]
    """For each sheet that was closed up, what its rows and columns were."""


def inspect_xlsx(content: bytes, archive: zipfile.ZipFile) -> Inspected:
    """Each part is read to its end, which proves that its stated size is true."""
    sheets, closed, found = _sheet_names(archive), {}, Inspected(content, [], {})
    styles = telling_styles(archive)
    for entry in archive.infolist():
        if (sheet := sheets.get(entry.filename)) is None:
            deque(_pieces(archive, entry), maxlen=0)
            continue
        suspect, scattered = _glance(archive, entry)
        if scattered and (places := _sparse_places(archive, entry)):
            closed[entry.filename] = _close_up(archive, entry, *places)
            found.numbers[sheet] = numbers_before(places[0]), numbers_before(places[1])
        for piece in (
            ([closed[entry.filename]] if entry.filename in closed else _pieces(archive, entry)) if styles else ()
        ):
            found.unseen.extend((sheet, *_place(address), text) for address, text in as_shown(piece, styles))
        if suspect:
            with io.BytesIO(closed[entry.filename]) if entry.filename in closed else archive.open(entry) as part:
                found.unseen.extend(_unseen(sheet, part))
    return found._replace(content=_with_parts(archive, closed)) if closed else found


def local_name(tag: str) -> str:
    return tag.rpartition("}")[2]


def _sheet_names(archive: zipfile.ZipFile) -> dict[str, str]:
    """By part. Namespaces are passed over, since Strict workbooks have their own."""
    if not {"xl/workbook.xml", "xl/_rels/workbook.xml.rels"} <= set(archive.namelist()):
        return {}
    links = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    parts = {each.get("Id"): posixpath.normpath(posixpath.join("xl", each.get("Target", ""))) for each in links}
    elements = ElementTree.fromstring(archive.read("xl/workbook.xml")).iter()
    sheets = ({local_name(k): v for k, v in each.items()} for each in elements if local_name(each.tag) == "sheet")
    return {parts[each["id"]].lstrip("/"): each["name"] for each in sheets}


def _pieces(archive: zipfile.ZipFile, entry: zipfile.ZipInfo) -> Iterator[bytes]:
    """A megabyte or so at a time, cut only where a row ends."""
    rest = b""
    with archive.open(entry) as part:
        while read := part.read(MEGABYTE):
            whole, mark, tail = read.rpartition(b"row>")
            if mark:
                yield rest + whole + mark
                rest = b""
            rest += tail
            if len(rest) > _LONGEST_TAG:
                yield rest
                rest = b""
    yield rest


def _glance(archive: zipfile.ZipFile, entry: zipfile.ZipInfo) -> tuple[bool, bool]:
    """Whether a sheet may have unseen cells, and whether it may be sparse. It is far quicker than finding out."""
    suspect, wide, cells, last = False, False, 0, 0
    for piece in _pieces(archive, entry):
        wide = wide or bool(_WIDE_CELL.search(piece))
        signs = any(sign in piece for sign in (b"<f", b":f", b'"e"', b"'e'"))
        suspect = suspect or (signs and bool(_SUSPECT.search(piece)))
        cells += piece.count(b"c>")
        if address := _ADDRESS.match(piece, max(0, piece.rfind(b" r="))):
            last = max(last, int(address[3]))
    return suspect, wide or last > cells


def _column_number(letters: bytes) -> int:
    return sum((each - 64) * 26**n for n, each in enumerate(reversed(letters)))


def _place(address: bytes) -> tuple[int, int]:
    letters = address.rstrip(b"0123456789")
    return int(address[len(letters) :]) - 1, _column_number(letters) - 1


def _sparse_places(archive: zipfile.ZipFile, entry: zipfile.ZipInfo) -> tuple[dict[int, int], dict[int, int]] | None:
    """The new numbers of the rows and the columns, if closing up is worth it."""
    letters, numbers = set(), set()
    for found in map(_FILLED_CELL.findall, _pieces(archive, entry)):
        letters |= {column for column, _ in found}
        numbers |= {row for _, row in found}
    rows, columns = closed_up(set(map(int, numbers))), closed_up(set(map(_column_number, letters)))
    after = max(rows.values(), default=0) * max(columns.values(), default=0)
    check_cells(after)
    return (rows, columns) if max(rows, default=0) * max(columns, default=0) > max(_SPARSE_FROM, 2 * after) else None


def _close_up(archive: zipfile.ZipFile, entry: zipfile.ZipInfo, rows: dict[int, int], columns: dict[int, int]) -> bytes:
    def moved(address: re.Match[bytes]) -> bytes:
        column = column_letter(columns.get(_column_number(address[2]), 1)) if address[2] else ""
        return address[1] + f"{column}{rows.get(int(address[3]), 1)}".encode()

    def in_tag(tag: re.Match[bytes]) -> bytes:
        return _ADDRESS.sub(moved, tag[0])

    pieces = (_EMPTY.sub(b"", each) for each in _pieces(archive, entry))
    return b"".join(re.sub(rb"<(?:\w+:)?(?:c|row) [^>]*>", in_tag, each) for each in pieces)


def _with_parts(archive: zipfile.ZipFile, parts: dict[str, bytes]) -> bytes:
    with zipfile.ZipFile(buffer := io.BytesIO(), "w", zipfile.ZIP_DEFLATED, compresslevel=1) as copy:
        for name in archive.namelist():
            copy.writestr(name, parts.get(name) or archive.read(name))
    return buffer.getvalue()


def _unseen(sheet: str, part: IO[bytes]) -> Iterator[Unseen]:
    number = 0
    for _, row in ElementTree.iterparse(part):
        if local_name(row.tag) != "row":
            continue
        number, column = int(row.get("r") or number + 1), 0
        for cell in row:
            column = _column_number(cell.get("r", "").rstrip("0123456789").encode()) or column + 1
            inner = {local_name(each.tag): each.text for each in cell}
            if cell.get("t") == "e":
                yield sheet, number - 1, column - 1, Unreadable(f"the error {inner.get('v')}")
            elif "f" in inner and not inner.get("v") and cell.get("t", "n") == "n":
                yield sheet, number - 1, column - 1, Unreadable("a formula with no saved result")
        row.clear()
