"""Reading one cell as its column's kind of value. What could be read two ways is refused."""

import re
import unicodedata
from collections.abc import Iterable
from datetime import date, datetime, time, timedelta
from decimal import Decimal
from typing import Any

from ..contract.clock import FIRST_YEAR, LAST_YEAR, PACIFIC, Month
from ..contract.columns import Column, Kind, Need
from .grids import Unreadable
from .headings import plain

ERASE_WORD = "none"
ERASE = object()
"""A cell that asks for the book's value to be removed."""

LARGEST_NUMBER = Decimal("1e13")
MOST_PLACES = 40
LONGEST_TEXT = 500
_FLAGS = {"y": True, "yes": True, "true": True, "n": False, "no": False, "false": False}
_NUMBER = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d{1,3})?", re.ASCII)
_GROUPED = re.compile(r"[+-]?[1-9]\d{0,2}((,\d{3})+\.\d+|(,\d{3}){2,})", re.ASCII)
_SLASHED = re.compile(r"(\d\d?)/(\d\d?)/(\d{4})(?: +(\d\d?):(\d\d)(?::(\d\d))?)?")
_ISO = re.compile(r"\d{4}-\d\d-\d\d([ T].+)?")


class BadCell(Exception):
    """Its argument is the remedy."""


def month_comes_first(cells: Iterable[object]) -> bool | None:
    """For dates like 7/14/2025, whether the month is first; None if the cells do not settle it."""
    found = [match for cell in cells if isinstance(cell, str) and (match := _SLASHED.fullmatch(cell.strip()))]
    day_first, month_first = (any(int(match[part]) > 12 for match in found) for part in (1, 2))
    return None if day_first == month_first else month_first


def shown(cell: object) -> str:
    """A cell as an error message quotes it."""
    if isinstance(cell, Unreadable):
        return cell.what
    text = f"{cell:.15g}" if isinstance(cell, float) else str(cell)
    return f"“{text[:60]}{'…' * (len(text) > 60)}”"


def read_cell(column: Column[Any], cell: object, month_first: bool | None) -> object:
    """The value, or None for a blank, or ERASE."""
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
            return _text(cell)
        case Kind.NUMBER | Kind.WHOLE:
            return _in_range(column, _number(cell))
        case Kind.FLAG:
            return _one_of(_FLAGS, cell, "Enter Y or N.")
        case Kind.CHOICE:
            among = {plain(each): each for each in column.choices}
            return _one_of(among, cell, f"Enter one of: {', '.join(column.choices)}.")
    return _time(column.kind, cell, month_first)


def _text(cell: object) -> str:
    text = unicodedata.normalize("NFC", f"{cell:.15g}" if isinstance(cell, float) else str(cell))
    text = text.replace("\r\n", "\n").replace("\N{NO-BREAK SPACE}", " ")
    if len(text) > LONGEST_TEXT or re.search(r"[\x00-\x08\x0b-\x1f\ufffe\uffff]", text):
        raise BadCell(f"Enter at most {LONGEST_TEXT} characters, all of them printable.")
    return text


def _one_of(among: dict[str, Any], cell: object, remedy: str) -> object:
    if plain(cell) not in among:
        raise BadCell(remedy)
    return among[plain(cell)]


def _number(cell: object) -> Decimal:
    text = f"{cell:.15g}" if isinstance(cell, float) else str(cell)  # Excel keeps 15 digits
    text = re.sub(r"^([+-]?)\$ ?", r"\1", text.replace("−", "-"))
    if _GROUPED.fullmatch(text):
        text = text.replace(",", "")
    if not _NUMBER.fullmatch(text):
        raise BadCell("Enter a plain number, like 1234.5, with no commas or words.")
    number = Decimal(text)
    if abs(number) >= LARGEST_NUMBER or -int(number.as_tuple().exponent) > MOST_PLACES:
        raise BadCell(f"Enter a number below ten trillion, with at most {MOST_PLACES} decimal places.")
    return number


def _in_range(column: Column[Any], number: Decimal) -> Decimal | int:
    whole = column.kind is Kind.WHOLE
    if not column.allows(number) or (whole and number != int(number)):
        raise BadCell(f"Enter a {column.kind.value} that is {column.limits}.")
    return int(number) if whole else number


def _time(kind: Kind, cell: object, month_first: bool | None) -> date | Month:
    example = {Kind.DATE: "2025-07-14", Kind.MONTH: "2025-07", Kind.MOMENT: "2025-07-14 05:30"}[kind]
    remedy = f"Enter a {kind.value} like {example}, in a year from {FIRST_YEAR} to {LAST_YEAR}."
    try:
        if kind is Kind.MONTH and isinstance(cell, str) and len(cell) <= len(example):
            return Month.parse(cell)
        moment = _moment(cell, month_first)
    except (ValueError, OverflowError):
        raise BadCell(remedy) from None
    if not FIRST_YEAR <= moment.year <= LAST_YEAR or (kind is Kind.DATE and moment.time() != time()):
        raise BadCell(remedy)
    return moment if kind is Kind.MOMENT else moment.date() if kind is Kind.DATE else Month.of(moment)


def _moment(cell: object, month_first: bool | None) -> datetime:
    if isinstance(cell, str) and (match := _SLASHED.fullmatch(cell)):
        first, second, year, hour, minute, seconds = (int(part or 0) for part in match.groups())
        if month_first is None and first != second:
            raise BadCell("The file does not show whether day or month comes first. Write dates like 2025-07-14.")
        month, day = (first, second) if month_first else (second, first)
        return datetime(year, month, day, hour, minute, seconds)
    if isinstance(cell, str) and _ISO.fullmatch(cell):
        cell = datetime.fromisoformat(cell)
    if isinstance(cell, datetime):
        local = cell.astimezone(PACIFIC).replace(tzinfo=None) if cell.tzinfo else cell
        return (local + timedelta(milliseconds=500)).replace(microsecond=0)  # Excel's times are inexact
    if isinstance(cell, date):
        return datetime.combine(cell, time())
    raise ValueError(cell)
