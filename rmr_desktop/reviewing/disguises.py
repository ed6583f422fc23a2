"""The ways in which a workbook could show something other than what its cells hold."""

import io
import re
import zipfile
from collections.abc import Iterator
from functools import cache

from defusedxml.ElementTree import iterparse

from rmr_desktop.billing.untrusted import printable
from rmr_desktop.reports.workbook.said import DATA_SHEET

_DECORATION = re.compile(r'\[\$\$?(-\w+)?\]|\[red\]|[_*].|"\$"|\\?[$ ]', re.IGNORECASE)
_DIGITS = r"(#,##0|#,###|0|#)(\.[0#]+)?"
_PLAIN = re.compile(
    rf'(general|{_DIGITS})(;(\\?-{_DIGITS}|\\?\({_DIGITS}\\?\))(;({_DIGITS}|"-"\?*|\\-\?*)(;@)?)?)?|@', re.IGNORECASE
)
_PARTS = {
    "drawings": "a picture, chart, comment or text box, which could cover a figure",
    "media": "a picture, chart, comment or text box, which could cover a figure",
    "chartsheets": "a sheet that is a chart",
    "vbaProject.bin": "macros",
}
_NOT_SHOWN = 2
"""A row or column that is smaller than this, in points or letters, is as good as hidden."""


@cache
def is_honest(number_format: str, ours: str) -> bool:
    """Whether a number format shows a value's own digits and sign, as the usual number and currency ones do."""
    unquoted = [re.sub(r'["\\]', "", each) for each in (number_format, ours)]
    return unquoted[0] == unquoted[1] or bool(_PLAIN.fullmatch(_DECORATION.sub("", number_format)))


def disguises(content: bytes, sheets: dict[str, str]) -> Iterator[str]:
    """`sheets` gives each sheet's part, by its name."""
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        folders = {folder for name in archive.namelist() for folder in name.split("/")}
        yield from dict.fromkeys(f"It has {what}." for folder, what in _PARTS.items() if folder in folders)
        for name, part in sheets.items():
            if name != DATA_SHEET:
                yield from dict.fromkeys(
                    f"Sheet {printable(name)} has {each}." for each in _of_sheet(archive.read(part))
                )


def _of_sheet(xml: bytes) -> Iterator[str]:
    for _, element in iterparse(io.BytesIO(xml)):
        tag, get = element.tag.rpartition("}")[2], element.get
        if tag in ("row", "col") and (
            get("hidden") in ("1", "true") or float(get("ht") or get("width") or 9) < _NOT_SHOWN
        ):
            yield "hidden rows or columns"
        elif tag in ("conditionalFormatting", "mergeCell", "drawing", "legacyDrawing", "picture", "dataValidation"):
            yield "merged cells" if tag == "mergeCell" else "conditional formats, or something laid over its cells"
        elif tag.endswith(("Header", "Footer")) and re.search(r"\d,\d{3}\.\d\d", element.text or ""):
            yield "an amount in its printed header or footer"
        if tag == "row":
            element.clear()
