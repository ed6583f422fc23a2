"""The ways in which a workbook could show something other than what its cells hold."""

import re
from collections.abc import Iterable
from functools import cache
from xml.etree.ElementTree import Element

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


def added_parts(names: Iterable[str]) -> list[str]:
    folders = {folder for name in names for folder in name.split("/")}
    return list(dict.fromkeys(f"It has {what}." for folder, what in _PARTS.items() if folder in folders))


def disguise_in(element: Element) -> str:
    """What this part of a sheet is, if it is one."""
    tag, get = element.tag.rpartition("}")[2], element.get
    if tag in ("row", "col") and (get("hidden") in ("1", "true") or float(get("ht") or get("width") or 9) < _NOT_SHOWN):
        return "hidden rows or columns"
    if tag in ("conditionalFormatting", "mergeCell", "drawing", "legacyDrawing", "picture", "dataValidation"):
        return "merged cells" if tag == "mergeCell" else "conditional formats, or something laid over its cells"
    is_margin = tag.endswith(("Header", "Footer"))
    return (
        "an amount in its printed header or footer"
        if is_margin and re.search(r"\d,\d{3}\.\d\d", element.text or "")
        else ""
    )
