"""How a file spells numbers and dates. What could be read two ways is never guessed."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import UTC, date, datetime, time, timedelta, timezone
from decimal import Decimal

from rmr_desktop.contract.clock import MONTH_NAMES, Month

DATES = ("month-first", "day-first", "serial-1900", "serial-1904")
DECIMALS = ("point", "comma")
_PLAIN = re.compile(r"(\d+\.?\d*|\.\d+)([eE][+-]?\d{1,3})?", re.ASCII)
_GROUPED = re.compile(r"[1-9]\d{0,2}(,\d{3})+(\.\d*)?", re.ASCII)
_SPACED = re.compile(r"[1-9]\d{0,2}([ '’]\d{3})+([.,]\d*)?", re.ASCII)
_SWAP = str.maketrans(",.", ".,")
_MONTHS = {name.lower()[:n]: number for number, name in enumerate(MONTH_NAMES, 1) for n in (3, 4, 9)}
_ZONES = {"Z": 0, "UTC": 0, "GMT": 0, "PDT": -7, "PST": -8}
_TIME = r"(\d\d?):(\d\d)(?::(\d\d)(\.\d+)?)? ?([AP]M)? ?(Z|UTC|GMT|P[SD]T|[+-]\d\d(?::?\d\d)?)?"
_STAMP = re.compile(rf"(?:(?:MON|TUE|WED|THU|FRI|SAT|SUN)[A-Z]*,? )?(.+?)(?:(?:,? +|T){_TIME})?", re.ASCII)
_YEAR_LAST = re.compile(r"(\d\d?)([/.-])(\d\d?)\2(\d{4}|\d\d)", re.ASCII)
_EPOCHS = {"serial-1900": datetime(1899, 12, 30), "serial-1904": datetime(1904, 1, 1)}


class TwoWays(Exception):
    """A cell that an option would settle."""

    def __init__(self, option: str, question: str, choices: tuple[str, ...]) -> None:
        self.option, self.question, self.choices = option, question, choices


def text_of(cell: object) -> str:
    """Excel keeps 15 digits."""
    return f"{cell:.15g}" if isinstance(cell, float) else str(cell).strip()


def _bare(cell: str) -> tuple[str, int]:
    """The digits and separators, and what to multiply them by."""
    text = unicodedata.normalize("NFKC", cell).replace("−", "-").strip()
    match = re.fullmatch(r"\$? ?\( ?\$? ?([^()+-].*?) ?\)|\$? ?- ?\$?([^()+-].*)|\$? ?([^()+-].*?)-", text)
    body = next(filter(None, match.groups())) if match else re.sub(r"^\+?\$? ?", "", text)
    return re.sub("[ '’]", "", body) if _SPACED.fullmatch(body) else body, -1 if match else 1


def _with_point(text: str) -> Decimal | None:
    return Decimal(text.replace(",", "")) if _PLAIN.fullmatch(text) or _GROUPED.fullmatch(text) else None


def _readings(text: str) -> dict[str, Decimal]:
    both = {"point": _with_point(text), "comma": _with_point(text.translate(_SWAP))}
    return {mark: number for mark, number in both.items() if number is not None}


def is_number(cell: object) -> bool:
    return (isinstance(cell, str) and bool(_readings(_bare(cell)[0]))) or type(cell) in (int, float)


@dataclass(frozen=True)
class Spelling:
    decimal: str = ""
    dates: str = ""
    points_are_usual: bool = True
    """False in a file that semicolons separate, where 1.500 may well be fifteen hundred."""

    @classmethod
    def of(cls, numbers: Iterable[object], dates: Iterable[object], given: Spelling, separator: str) -> Spelling:
        """As the options say, or else as other cells of the file show."""
        texts = [_bare(cell)[0] for cell in numbers if isinstance(cell, str) and ("," in cell or "." in cell)]
        shown = [next(iter(found)) for text in texts if len(found := _readings(text)) == 1]
        if "comma" not in shown and separator != ";":
            shown += ["point" for text in texts if "." in text and _with_point(text) is not None]
        # One "1,5" among commas, or in a workbook, is as likely a slip as a way of writing.
        commas = shown.count("comma") >= (3 if separator in (",", "") else 1) and "point" not in shown
        decimal = "comma" if commas else ""
        if "point" in shown and "comma" not in shown:
            decimal = "point"
        parts = [
            m
            for cell in dates
            if isinstance(cell, str) and (m := _YEAR_LAST.search(cell)) and not re.match(r"\s*\d{4}", cell)
        ]
        day_first, month_first = (any(int(match[n]) > 12 for match in parts) for n in (1, 3))
        order = {(True, False): "day-first", (False, True): "month-first"}.get((day_first, month_first), "")
        return cls(given.decimal or decimal, given.dates or order, separator != ";")

    def number(self, cell: object) -> Decimal:
        """Raises ValueError for what is no number."""
        if type(cell) in (int, float):
            return Decimal(text_of(cell))
        text, sign = _bare(str(cell))
        found = _readings(text)
        if not found or (self.decimal and self.decimal not in found):
            raise ValueError(cell)
        if not self.decimal and "point" in found and len(set(found.values())) == 1:
            return found["point"].copy_sign(Decimal(sign))
        if not self.decimal and ("," in text or not self.points_are_usual):
            raise TwoWays("decimal", f"Is the decimal mark in “{cell}” a point or a comma?", DECIMALS)
        return found[self.decimal or "point"].copy_sign(Decimal(sign))

    def month(self, cell: object) -> Month:
        text = text_of(cell).lower() if isinstance(cell, str | float | int) else ""
        if match := re.fullmatch(r"(?:(\d{4})[-/.](\d\d?)|((?:19|20)\d\d)(\d\d)|(\d\d?)[-/.](\d{4}))", text):
            return Month.parse("-".join(sorted(filter(None, match.groups()), key=len, reverse=True)))
        if (match := re.fullmatch(r"([a-z]+)[ ,.-]+(\d{4}|\d\d)", text)) and match[1] in _MONTHS:
            return Month.parse(f"{_year(match[2])}-{_MONTHS[match[1]]}")
        return Month.of(self.moment(cell))

    def moment(self, cell: object) -> datetime:
        """To the second, since Excel's times are inexact. It has a zone only if the cell names one."""
        if isinstance(cell, datetime):
            exact = cell
        elif isinstance(cell, date):
            exact = datetime.combine(cell, time())
        elif re.fullmatch(r"[3-7]\d{4}(\.\d+)?", text := " ".join(text_of(cell).upper().split())):
            if self.dates not in _EPOCHS:
                raise TwoWays(
                    "dates", f"Does the date {text} count days from 1900, as is usual, or from 1904?", DATES[2:]
                )
            exact = _EPOCHS[self.dates] + timedelta(days=float(text))
        elif match := _STAMP.fullmatch(text):
            exact = datetime.combine(self._day(match[1]), time(), _zone(match[7])) + _elapsed(*match.groups()[1:6])
        else:
            raise ValueError(cell)
        return (exact + timedelta(milliseconds=500)).replace(microsecond=0)

    def _day(self, text: str) -> date:
        if match := re.fullmatch(r"(\d{4})[/.-](\d\d?)[/.-](\d\d?)", text) or re.fullmatch(
            r"(\d{4})(\d\d)(\d\d)", text
        ):
            return date(*map(int, match.groups()))
        if (match := _YEAR_LAST.fullmatch(text)) and (len(match[4]) == 4 or match[2] != "-"):
            first, second = int(match[1]), int(match[3])
            if self.dates not in DATES[:2] and first != second:
                raise TwoWays("dates", f"In “{text}”, does the month or the day come first?", DATES[:2])
            return date(_year(match[4]), *((second, first) if self.dates == "day-first" else (first, second)))
        match re.split(r"[ ,./-]+", text.lower()):
            case [name, day, year] if name in _MONTHS and len(day) < 3:
                return date(_year(year), _MONTHS[name], int(day))
            case [day, name, year] if name in _MONTHS and len(day) < 3:
                return date(_year(year), _MONTHS[name], int(day))
        raise ValueError(text)


def _year(text: str) -> int:
    return int(text) + (len(text) == 2) * (2000 if int(text) < 90 else 1900)


def _zone(text: str | None) -> timezone | None:
    if text is None:
        return None
    if text in _ZONES:
        return timezone(timedelta(hours=_ZONES[text])) if _ZONES[text] else UTC
    return timezone(int(text[0] + "1") * timedelta(hours=int(text[1:3]), minutes=int(text[3:].strip(":") or 0)))


def _elapsed(
    hour: str | None, minute: str | None, second: str | None, fraction: str | None, half: str | None
) -> timedelta:
    hours, minutes, seconds = (int(part or 0) for part in (hour, minute, second))
    elapsed = timedelta(hours=hours % 12 + 12 * (half == "PM") if half else hours, minutes=minutes, seconds=seconds)
    if minutes > 59 or seconds > 59 or elapsed > timedelta(hours=24) or (half and hours > 12):
        raise ValueError(hour)
    return elapsed + timedelta(seconds=float(fraction or 0))


def time_of_day(cell: object) -> timedelta | None:
    """For a cell like 13:15, 1:15 PM or 24:00."""
    if isinstance(cell, datetime) and cell.year < 1905:  # how a workbook keeps 24:00
        elapsed = cell - datetime.combine(cell, time()) or timedelta(hours=24)
    elif isinstance(cell, time):
        elapsed = datetime.combine(date.min, cell) - datetime.min
    elif isinstance(cell, timedelta):
        elapsed = cell
    elif isinstance(cell, str) and (match := re.fullmatch(_TIME, cell.strip().upper())) and not match[6]:
        try:
            elapsed = _elapsed(*match.groups()[:5])
        except ValueError:
            return None
    else:
        return None
    return timedelta(seconds=round(elapsed.total_seconds()))
