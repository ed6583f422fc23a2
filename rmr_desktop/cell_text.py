"""Keeping users' text as text on its way into a spreadsheet, and back out."""

import re
from typing import Any

_FORMULA = re.compile(r"'*\s*[=+@-]|'*[\t\r]")


def guarded(text: str) -> str:
    """For CSV and the clipboard: an apostrophe before whatever a spreadsheet would work out."""
    return f"'{text}" if _FORMULA.match(text) else text


def unguarded(text: str) -> str:
    return text[1:] if text[:1] == "'" and _FORMULA.match(text) else text


def write_text(sheet: Any, row: int, column: int, text: str, *cell_format: Any) -> None:
    """XlsxWriter takes text between <r> and </r> for XML of its own, unless it comes in pieces."""
    if text.startswith("<r>") and text.endswith("</r>"):
        sheet.write_rich_string(row, column, text[0], text[1], text[2:], *cell_format)
    else:
        sheet.write_string(row, column, text, *cell_format)
