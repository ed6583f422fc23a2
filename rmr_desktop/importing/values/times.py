"""Cells that say when: dates, spans, hour numbers and times of day."""

import re
from datetime import date, datetime, time, timedelta
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from rmr_desktop.contract.clock import FIRST_YEAR, LAST_YEAR, MONTH_NAMES

from .cells import BadCell
from .spelling import Spelling, TwoWays, is_number, text_of, time_of_day

DAY_MINUTES = 24 * 60
_RANGE = re.compile(r"\s+(?:-|–|to|through|thru)\s+|(?<=/\d{4})[-–](?=\d\d?/)|(?<=:\d\d)–", re.IGNORECASE)
_HOURS_RANGE = re.compile(r"(\d\d?:\d\d(?: ?[AP]M)?) ?(?:-|–|to) ?(\d\d?:\d\d(?: ?[AP]M)?)", re.IGNORECASE)
_HOUR = re.compile(
    r"(?:h[a-z]*(?: ?(?:ending|beginning))?)?[ _]?(\d\d?)(?:00)? ?(\*|x|r|b|d|dst|\(2\))?", re.IGNORECASE
)
_A_MONTH = "|".join(f"{name}|{name[:3]}" for name in MONTH_NAMES)
_DATE_IN_TEXT = re.compile(
    rf"\b(?:\d{{4}}-\d\d?-\d\d?|\d\d?[/.]\d\d?[/.]\d{{2,4}}|\d\d?-\d\d?-\d{{4}}|(?:19|20)\d\d[01]\d[0-3]\d"
    rf"|(?:{_A_MONTH})\.? \d\d?,? \d{{4}}|\d\d?[ -](?:{_A_MONTH})[ -]\d{{2,4}})\b",
    re.IGNORECASE,
)


class Label(NamedTuple):
    """An hour's number or a time of day, in minutes. A marked one is the repeated hour."""

    minutes: int
    numbered: bool
    marked: bool = False
    length: int = 0
    """For one like 16:00-16:15, which is known by its start."""


def _to_the_minute(elapsed: timedelta) -> int:
    """Times that a spreadsheet has filled down drift by fractions of a second."""
    return round(elapsed.total_seconds() / 60)


def rounded_length(minutes: int) -> int:
    """00:00 to 00:14 is a quarter of an hour."""
    return minutes + 1 if minutes % 5 == 4 else minutes


@lru_cache(maxsize=4096, typed=True)
def label_of(cell: object) -> Label | None:
    if (elapsed := time_of_day(cell)) is not None:
        return Label(_to_the_minute(elapsed), numbered=False)
    text = re.sub(r"[.,]0+$", "", text_of(cell))
    if (span := _HOURS_RANGE.fullmatch(text)) and (start := label_of(span[1])) and (end := label_of(span[2])):
        return start._replace(length=rounded_length((end.minutes - start.minutes) % DAY_MINUTES))
    match = _HOUR.fullmatch(text[:-2] if re.fullmatch(r"\d\d?00", text) else text)
    return Label(60 * int(match[1]), True, bool(match[2])) if match and int(match[1]) <= 25 else None


def read_label(cell: object) -> Label:
    if (label := label_of(cell)) is None:
        raise BadCell("Enter an hour from 0 to 25, or a time like 13:15.")
    return label


def ends_of(cell: object) -> list[object]:
    """The two ends of a span that is written in one cell, or else the cell."""
    return list(_RANGE.split(cell, maxsplit=1)) if isinstance(cell, str) else [cell]


@lru_cache(maxsize=4096, typed=True)
def is_date(cell: object) -> bool:
    if isinstance(cell, date):
        return cell.year >= 1905
    if is_number(cell):
        return bool(re.fullmatch(r"(19|20)\d\d[01]\d[0-3]\d", text_of(cell)))
    try:
        return isinstance(cell, str) and bool(Spelling().month(ends_of(cell)[0]))
    except TwoWays:
        return True
    except (ValueError, OverflowError):
        return False


def is_serial(cell: object) -> bool:
    return bool(re.fullmatch(r"[3-7]\d{4}(\.\d+)?", text_of(cell)))


def is_month_only(cell: object) -> bool:
    """Like 2025-07 or Jul-25."""
    return isinstance(cell, str) and is_date(cell) and len(re.findall(r"\d+|[^\W\d]+", cell)) == 2


def has_time(cell: object) -> bool:
    """Other than midnight, which is also how a plain date is often written."""
    found = re.search(r"(\d\d?):(\d\d)(?::\d\d)? ?([AP]M)?|^\d{5}\.(\d+)", str(cell), re.IGNORECASE)
    if not found or re.match(r"12:00(:00)? ?AM", found[0], re.IGNORECASE):
        return False
    return bool(re.search("[1-9]", found[0] if found[1] else found[4]))


def dates_in(text: str) -> list[str]:
    return [each for each in _DATE_IN_TEXT.findall(text) if is_date(each)]


def months_in(text: str) -> list[str]:
    """The first day of each month that it names."""
    named = re.findall(rf"\b({_A_MONTH})\.?,? (\d{{4}})\b", text, re.IGNORECASE)
    return [
        *(f"1 {month} {year}" for month, year in named),
        *(f"{each}-01" for each in re.findall(r"\b20\d\d-[01]\d\b", text)),
    ]


def read_moment(cell: object, spelling: Spelling, monthly: bool = False) -> datetime:
    """To the nearest minute."""
    try:
        found = datetime.combine(spelling.month(cell).first, time()) if monthly else spelling.moment(cell)
    except (ValueError, OverflowError):
        found = datetime.min
    if not FIRST_YEAR <= found.year <= LAST_YEAR:
        raise BadCell(f"Enter a date like 2025-07-14, in a year from {FIRST_YEAR} to {LAST_YEAR}.")
    return (found + timedelta(seconds=30)).replace(second=0)


def read_length(cell: object, hours_in_one: Fraction | None) -> int:
    """In minutes, from a cell like 15, 00:15, "15 min" or PT15M. `hours_in_one` is what its heading gives."""
    if (elapsed := time_of_day(cell)) is not None:
        return _to_the_minute(elapsed)
    found = re.fullmatch(r"(?:PT)?(\d*\.?\d+)[ -]?([hms])?[a-z]*", text_of(cell), re.IGNORECASE)
    if not found:
        raise BadCell("Enter the interval's length in minutes, like 15.")
    own = {"h": Fraction(1), "m": Fraction(1, 60), "s": Fraction(1, 3600)}.get((found[2] or "").lower())
    minutes = 60 * Fraction(found[1]) * (own or hours_in_one or Fraction(1, 60))
    if not 1 <= round(minutes) <= DAY_MINUTES:
        raise BadCell("Enter a length from a minute to a day.")
    return round(minutes)
