"""Text files: their encoding, and columns that are separated or lined up."""

import codecs
import csv
import io
import re
from collections import Counter
from itertools import islice

from rmr_desktop.cell_text import unguarded
from rmr_desktop.contract.problems import Findings

from . import guards
from .fixed_width import lined_up
from .grid import Grid
from .guards import Unusable, too_large

SEPARATORS = ",;\t|"
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}


class NotText(Unusable):
    def __init__(self) -> None:
        remedy = "Save it as .xlsx or CSV UTF-8, or use --encoding."
        super().__init__("This is not a workbook, or text in a known encoding.", remedy)


def _encodings(content: bytes, given: str) -> list[str]:
    start = content[:400]
    if marked := next((each for mark, each in _MARKS.items() if content.startswith(mark)), given):
        return [marked]
    if start[1::2].count(0) > len(start) / 4:
        return ["utf-16-le"]
    return ["utf-16-be"] if start[::2].count(0) > len(start) / 4 else ["utf-8", "cp1252"]


def decode(name: str, content: bytes, encoding: str, findings: Findings) -> str:
    for attempt in _encodings(content, encoding):
        try:
            text = content.decode(attempt).removeprefix("\ufeff").rstrip("\x1a\x00")
        except (UnicodeDecodeError, LookupError):
            continue
        if re.search(r"[\x00-\x08]|^%PDF", text[:5000]):
            break
        if attempt == "cp1252" != encoding and (word := re.search(r"[^\s,;\"<>]*[^\x00-\x7f][^\s,;\"<>]*", text)):
            what = f"It was read as Windows-1252, which gives “{word[0]}”."
            findings.warn(name, what, "If that is wrong, use --encoding.")
        return text
    raise NotText


def read_text(name: str, text: str) -> Grid:
    if max(text.count("\n"), text.count("\r")) > guards.MOST_ROWS:
        raise too_large(f"it has more than {guards.MOST_ROWS:,} rows")

    def fit(separator: str) -> tuple[float, bool]:
        """Headings have no decimal commas, so the true separator gives the largest share of rows of one width."""
        rows = islice(csv.reader(io.StringIO(text[:60_000], newline=""), delimiter=separator), 200)
        widths = Counter(map(len, rows))
        alike = max((rows for width, rows in widths.items() if width > 1), default=0)
        return alike / max(1, widths.total()), separator != ","

    stated = re.match(r"sep=(.)\r?\n", text)
    separator = stated[1] if stated else max(SEPARATORS, key=fit)
    if not stated and fit(separator)[0] < 1 and (rows := lined_up(text, separator)):
        return Grid(name, "", rows, " ")
    if text.count(separator) > guards.MOST_CELLS:
        raise too_large(f"it has more than {guards.MOST_CELLS:,} cells")
    reader = csv.reader(io.StringIO(text, newline=""), delimiter=separator, strict=True, skipinitialspace=True)
    try:
        rows = [list(map(unguarded, row)) for row in reader] if "'" in text else list(reader)
        return Grid(name, "", rows, separator)
    except csv.Error as error:
        what = f"Near row {reader.line_num} the text cannot be read ({error})."
        raise Unusable(what, "Look for a stray quote.") from None
