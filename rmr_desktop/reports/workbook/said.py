"""What a workbook's cells say, in a form that survives being saved again by Excel or LibreOffice."""

import base64
import re
import zlib
from decimal import Decimal

DATA_SHEET = "File Data"
DATA_NOTE = "This sheet holds the invoice's own data (JSON, zlib, Base64), from which rmr verify works it out again."
_CHUNK = 30_000
_LITERAL = re.compile(r"(?<![\w$.])(\d+\.?\d*|\.\d+)(E[+-]?\d+)?(?![\w!])")


def as_number(value: Decimal | float) -> float:
    """A spreadsheet keeps 15 digits."""
    return float(f"{value:.15g}") if value else float(value)


def say_formula(formula: str) -> str:
    """Programs differ in quoting sheet names, in spacing and case, and in how they spell numbers."""
    bare = re.sub(r"['\s]", "", formula).upper()
    return (
        _LITERAL.sub(lambda match: f"{float(match[0]):.15g}", bare)
        if "E-" in bare or "." in bare or "E+" in bare
        else bare
    )


def say_value(value: object) -> str:
    """“#” and a number, or “'” and text."""
    if isinstance(value, Decimal | float | int) and not isinstance(value, bool):
        return f"#{float(value) + 0:.15g}"
    return "'" + " ".join(str(value).replace("x005F_", "").split())  # which openpyxl drops wherever it stands


def pack(data: bytes) -> list[str]:
    text = base64.b64encode(zlib.compress(data)).decode()
    return [text[start : start + _CHUNK] for start in range(0, len(text), _CHUNK)]


def unpack(chunks: list[str], most: int) -> bytes:
    """Raises ValueError if the data is damaged, or would come to more than `most` bytes."""
    reader = zlib.decompressobj()
    try:
        data = reader.decompress(base64.b64decode("".join(chunks), validate=True), most)
    except zlib.error as error:
        raise ValueError("its data sheet is damaged") from error
    if not reader.eof:
        raise ValueError("its data sheet is cut off or far too large")
    return data
