"""Reading one cell as its column's kind of value."""

import re
import unicodedata
from dataclasses import dataclass
from datetime import date, datetime, time
from decimal import Decimal
from typing import Any

from rmr_desktop.contract.clock import FIRST_YEAR, LAST_YEAR, PACIFIC, Month
from rmr_desktop.contract.inputs.columns import Column, Kind, Need

from .spelling import Spelling, text_of
from .words import plain

ERASE_WORD = "none"
ERASE = object()
"""A cell that asks for the book's value to be removed."""

LARGEST_NUMBER = Decimal("1e13")
MOST_PLACES = 40
_FLAGS = {"y": True, "yes": True, "true": True, "1": True, "n": False, "no": False, "false": False, "0": False}
_NOT_AVAILABLE = {".", "-", "--", "—", "–", "n/a", "na", "n.a.", "null", "nan"}
_OTHER_SPELLINGS = {"canceled": "cancelled"}
_USUAL = Spelling()


class BadCell(Exception):
    """Its argument is the remedy."""


def shown(cell: object) -> str:
    """A cell as an error message quotes it."""
    if isinstance(cell, Unreadable):
        return cell.what
    text = text_of(cell)
    return f"“{text[:60]}{'…' if len(text) > 60 else ''}”" if text else "blank"


def is_marker(cell: object) -> bool:
    """Whether it is one of the ways in which publishers say that there is no figure. None of them is zero."""
    return isinstance(cell, str) and cell.strip().casefold() in _NOT_AVAILABLE


def read_cell(column: Column[Any], cell: object, spelling: Spelling | None, keep_zone: bool = False) -> object:
    """The value, or None for a blank, or ERASE. Raises BadCell, or TwoWays.

    A time that names its zone is turned into Pacific time, unless the caller will do that.
    """
    if isinstance(cell, Unreadable):
        raise BadCell("Open the file in Excel, put a value or a working formula there, and save it.")
    if isinstance(cell, str):
        cell = cell.strip()
        if not cell:
            return None
        if cell.casefold() == ERASE_WORD and column.need not in (Need.KEY, Need.REQUIRED):
            return ERASE
    match column.kind:
        case Kind.TEXT:
            return _text(cell, column.longest)
        case Kind.NUMBER if isinstance(cell, str) and cell.endswith("%") and not column.unit:
            return in_range(column, read_number(cell[:-1], spelling or _USUAL).scaleb(-2))
        case Kind.NUMBER | Kind.WHOLE:
            return in_range(column, read_number(cell, spelling or _USUAL))
        case Kind.FLAG:
            return _one_of(_FLAGS, cell, "Enter Y or N.")
        case Kind.CHOICE:
            among = {plain(name): each for each in column.choices for name in (each, getattr(each, "code", each))}
            return _one_of(among, cell, f"Enter one of: {', '.join(column.choices)}.")
    when = _time(column.kind, cell, spelling or _USUAL)
    if isinstance(when, datetime) and when.tzinfo and not keep_zone:
        return when.astimezone(PACIFIC).replace(tzinfo=None, fold=0)
    return when


def _text(cell: object, longest: int) -> str:
    text = unicodedata.normalize("NFC", text_of(cell)).replace("\r\n", "\n").replace("\N{NO-BREAK SPACE}", " ")
    if len(text) > longest or re.search(r"[\x00-\x08\x0b-\x1f\ufffe\uffff]", text):
        raise BadCell(f"Enter at most {longest} characters, all of them printable.")
    return text


def _one_of(among: dict[str, Any], cell: object, remedy: str) -> object:
    word = plain(text_of(cell))
    if (word := _OTHER_SPELLINGS.get(word, word)) not in among or text_of(cell).startswith(("-", ".")):
        raise BadCell(remedy)
    return among[word]


def read_number(cell: object, spelling: Spelling) -> Decimal:
    try:
        number = spelling.number(cell)
    except ValueError:
        raise BadCell(f"Enter a plain number, like {'1234,5' if spelling.decimal == 'comma' else '1234.5'}.") from None
    if not number.is_finite() or abs(number) >= LARGEST_NUMBER or -int(number.as_tuple().exponent) > MOST_PLACES:
        raise BadCell(f"Enter a number below ten trillion, with at most {MOST_PLACES} decimal places.")
    return number


def in_range(column: Column[Any], number: Decimal) -> Decimal | int:
    whole = column.kind is Kind.WHOLE
    if not column.allows(number) or (whole and number != int(number)):
        raise BadCell(f"Enter a {column.kind.value} that is {column.limits}.")
    return int(number) if whole else number


def _time(kind: Kind, cell: object, spelling: Spelling) -> date | Month:
    example = {Kind.DATE: "2025-07-14", Kind.MONTH: "2025-07", Kind.MOMENT: "2025-07-14 05:30"}[kind]
    remedy = f"Enter a {kind.value} like {example}, in a year from {FIRST_YEAR} to {LAST_YEAR}."
    try:
        value = spelling.month(cell) if kind is Kind.MONTH else spelling.moment(cell)
    except (ValueError, OverflowError):
        raise BadCell(remedy) from None
    if not FIRST_YEAR <= value.year <= LAST_YEAR:
        raise BadCell(remedy)
    if isinstance(value, Month):
        return value
    if kind is Kind.MOMENT:
        return value
    if value.time() != time():
        raise BadCell(remedy)
    return value.date()


@dataclass(frozen=True)
class Unreadable:
    """A cell that looks blank but is not: an error value, or a formula with no saved result."""

    what: str


TIMES = (Kind.DATE, Kind.MONTH, Kind.MOMENT)
