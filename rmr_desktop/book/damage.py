"""Telling that what a book holds is no longer what was written to it."""

import hashlib
import io
import json
import re
import sqlite3
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager


class Damage(sqlite3.DatabaseError):
    """`open_book` words it for the user, as it does the damage that SQLite finds."""


@contextmanager
def reading(what: str) -> Iterator[None]:
    """The book's values were sound when they were written, so one that cannot be read has been damaged."""
    try:
        yield
    except (
        ValueError,
        ArithmeticError,
        LookupError,
        TypeError,
        AttributeError,
        zlib.error,
        zipfile.BadZipFile,
    ) as error:
        raise Damage(f"{what} cannot be read") from error


def digest(row: tuple[object, ...]) -> str:
    found = hashlib.sha256()
    for value in row:
        found.update(hashlib.sha256(value if isinstance(value, bytes) else repr(value).encode()).digest())
    return found.hexdigest()


def check_own_sums(contents: bytes, pdf: bytes, workbook: bytes) -> None:
    """Files from before the book kept digests still have the checksums of their compressed parts."""
    json.loads(zlib.decompress(contents))
    with zipfile.ZipFile(io.BytesIO(workbook)) as archive:
        if archive.testzip() or not pdf.startswith(b"%PDF") or b"%%EOF" not in pdf[-32:]:
            raise ValueError
    for stream in re.finditer(rb"/FlateDecode[^>]*>>\s*stream\r?\n", pdf):
        reader = zlib.decompressobj()
        reader.decompress(memoryview(pdf)[stream.end() :])
        if not reader.eof:
            raise ValueError
