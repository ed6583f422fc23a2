"""Reading a sheet's formulas, saved values and number formats in one pass. openpyxl needs two, and is slow at each."""

import io
from collections.abc import Callable, Iterator, Sequence
from functools import cache
from typing import NamedTuple
from xml.etree.ElementTree import Element, TreeBuilder, XMLParser

from defusedxml import ElementTree as defused
from openpyxl.formula.translate import Translator
from openpyxl.utils import column_index_from_string, get_column_letter

MOST_ROWS, MOST_COLUMNS = 20_000, 500
_PIECE = 2**18
_MAIN = "{http://schemas.openxmlformats.org/spreadsheetml/2006/main}"
_ROW, _CELL, _VALUE, _FORMULA, _INLINE, _TEXT = (_MAIN + each for each in ("row", "c", "v", "f", "is", "t"))


class TooManyCells(ValueError):
    pass


class Held(NamedTuple):
    formula: str
    value: object
    """What it showed when the file was saved."""
    number_format: str
    is_legible: bool = True


Cells = dict[tuple[int, int], Held]
"""By row and column, from 0."""


@cache
def _column(letters: str) -> int:
    return column_index_from_string(letters) - 1


def _value(cell: Element, strings: Sequence[object]) -> object:
    kind = cell.get("t", "n")
    if kind == "inlineStr":
        return "".join(each.text or "" for inline in cell.iter(_INLINE) for each in inline.iter(_TEXT)) or None
    if not (text := cell.findtext(_VALUE)):
        return None
    if kind == "n":
        return int(text) if text.lstrip("-").isdecimal() else float(text)
    return str(strings[int(text)]) if kind == "s" else str(text != "0") if kind == "b" else text


def _parts(xml: bytes) -> Iterator[Element]:
    """The rows, each let go as it comes, and then the rest. iterparse takes half as long again."""
    next(defused.iterparse(io.BytesIO(xml), ("start",)))  # which refuses entities, and none can be declared later
    top = (builder := TreeBuilder()).start("top", {})
    parser = XMLParser(target=builder)
    for start in range(0, len(xml), _PIECE):
        parser.feed(xml[start : start + _PIECE])
        for rows in top.iterfind(f"*/{_MAIN}sheetData"):
            yield from rows[:-1]
            del rows[:-1]
    parser.close()
    yield from (each for each in top.iter() if each.tag not in (_CELL, _VALUE, _FORMULA))


def read_sheet(
    xml: bytes, strings: Sequence[object], formats: Sequence[tuple[str, bool]], notice: Callable[[Element], None]
) -> Cells:
    """`notice` is shown every part of the sheet but its cells."""
    cells: Cells = {}
    shared: dict[str | None, Translator] = {}
    row = -1
    for element in _parts(xml):
        notice(element)
        if element.tag != _ROW:
            continue
        row, column = int(element.get("r", row + 2)) - 1, -1
        for cell in element:
            letters = (place := cell.get("r", "")).rstrip("0123456789")
            column = _column(letters) if place else column + 1
            if row >= MOST_ROWS or column >= MOST_COLUMNS:
                raise TooManyCells
            if place and int(place[len(letters) :]) != row + 1:
                raise ValueError(f"cell {place} is out of its row")
            found, formula = cell.find(_FORMULA), ""
            if found is not None:
                formula = f"={found.text or ''}"
                if found.get("t") == "shared":
                    here, group = f"{get_column_letter(column + 1)}{row + 1}", found.get("si")
                    formula = shared[group].translate_formula(here) if group in shared else formula
                    shared[group] = shared.get(group) or Translator(formula, here)
            if (value := _value(cell, strings)) not in (None, "") or formula:
                cells[row, column] = Held(formula, value, *formats[int(cell.get("s", 0))])
    return cells
