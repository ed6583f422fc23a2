"""The ways in which a workbook could show something other than what its cells hold."""

import re
from collections.abc import Iterable
from decimal import ROUND_HALF_UP, Decimal
from functools import cache
from typing import Any
from xml.etree.ElementTree import Element

from openpyxl.styles.colors import COLOR_INDEX

from rmr_desktop.formula import ARITHMETIC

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
_SMALLEST, _LEAST_CONTRAST = 5, 0.2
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


def hides_digits(number_format: str, ours: str, value: Decimal) -> bool:
    """Whether it rounds away some of what was shown when the workbook was issued."""

    def shown(shape: str) -> Decimal:
        if (digits := re.search(r"[0#](?:\.([0#]+))?(?![0#,.])", shape)) is None:
            return value
        return value.quantize(Decimal(1).scaleb(-min(len(digits[1] or ""), 15)), ROUND_HALF_UP, ARITHMETIC)

    return abs(shown(number_format) - value) > abs(shown(ours) - value)


def _lightness(color: Any, usual: float) -> float:
    """From 0 for black to 1 for white."""
    if color is None or color.type == "auto" or (color.type == "indexed" and color.indexed >= len(COLOR_INDEX)):
        return usual
    if color.type == "theme":
        light = {0: 1.0, 1: 0.0, 2: 0.9, 3: 0.25}.get(color.theme, 0.5)
    else:
        red, green, blue = bytes.fromhex((color.rgb if color.type == "rgb" else COLOR_INDEX[color.indexed])[-6:])
        light = (0.3 * red + 0.59 * green + 0.11 * blue) / 255
    return float(light + color.tint * (1 - light if color.tint > 0 else light))


def is_legible(font: Any, fill: Any) -> bool:
    if fill.tagname == "gradientFill":
        return False
    ground = _lightness(fill.fgColor, 0) if fill.patternType else 1
    return (font.sz or _SMALLEST) >= _SMALLEST and abs(_lightness(font.color, 0) - ground) >= _LEAST_CONTRAST
