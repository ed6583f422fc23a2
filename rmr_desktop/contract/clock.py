"""Months, days and Settlement Periods in Pacific prevailing time."""

from __future__ import annotations

import calendar
import re
from collections.abc import Iterable
from datetime import UTC, date, datetime, time, timedelta
from functools import cache, lru_cache
from typing import NamedTuple
from zoneinfo import ZoneInfo

PACIFIC = ZoneInfo("America/Los_Angeles")
DAY = timedelta(days=1)
REPEATED_HOUR = 25
FIRST_YEAR, LAST_YEAR = 1990, 2100
# Not calendar.month_name, which follows the locale that Qt sets.
MONTH_NAMES = (
    *("January", "February", "March", "April", "May", "June"),
    *("July", "August", "September", "October", "November", "December"),
)


class Hour(NamedTuple):
    """A Settlement Period, numbered as in the ISO's OASIS files."""

    day: date
    ending: int

    def __str__(self) -> str:
        return f"{self.day} hour ending {self.ending}"


class Month(NamedTuple):
    """A Billing Month."""

    year: int
    number: int

    @classmethod
    def of(cls, day: date) -> Month:
        return cls(day.year, day.month)

    @classmethod
    def parse(cls, text: str) -> Month:
        match = re.fullmatch(r"(\d{4})-(\d\d?)", text.strip())
        if not match or not 1 <= int(match[2]) <= 12 or not FIRST_YEAR <= int(match[1]) <= LAST_YEAR:
            raise ValueError(f"“{text}” is not a month. Write it like 2025-07.")
        return cls(int(match[1]), int(match[2]))

    def __str__(self) -> str:
        return f"{self.year}-{self.number:02}"

    @property
    def title(self) -> str:
        return f"{MONTH_NAMES[self.number - 1]} {self.year}"

    @property
    def first(self) -> date:
        return date(self.year, self.number, 1)

    @property
    def last(self) -> date:
        return _days(self)[-1]

    @property
    def days(self) -> list[date]:
        return list(_days(self))

    @property
    def hours(self) -> tuple[Hour, ...]:
        return _hours(self)

    def plus(self, months: int) -> Month:
        year, index = divmod(self.year * 12 + self.number - 1 + months, 12)
        return Month(year, index + 1)

    def through(self, last: Month) -> list[Month]:
        return [self.plus(n) for n in range((last.year - self.year) * 12 + last.number - self.number + 1)]


class BidDays(NamedTuple):
    """The day that a bid is for, and the day on which it is submitted."""

    operating: date
    submitted: date


def months_of_year(year: int) -> list[Month]:
    return Month(year, 1).through(Month(year, 12))


@cache
def _days(month: Month) -> tuple[date, ...]:
    return tuple(month.first + DAY * offset for offset in range(calendar.monthrange(*month)[1]))


@cache
def _hours(month: Month) -> tuple[Hour, ...]:
    return tuple(Hour(day, ending) for day in month.days for ending in hours_ending(day))


@cache
def hours_ending(day: date) -> tuple[int, ...]:
    """A day's hours in time order: 1, 2, 4 … in spring, and 1, 2, 25, 3 … in autumn."""
    start, end = (datetime.combine(each, time(), PACIFIC).astimezone(UTC) for each in (day, day + DAY))
    hour = timedelta(hours=1)
    if end - start == DAY:
        return tuple(range(1, 25))
    return tuple(hour_at(start + hour * n).ending for n in range((end - start) // hour))


def hours_in_year(year: int) -> int:
    return 8784 if calendar.isleap(year) else 8760


def long_date(day: date) -> str:
    return f"{MONTH_NAMES[day.month - 1]} {day.day}, {day.year}"


@lru_cache(maxsize=40_000)
def hour_at(instant: datetime) -> Hour:
    """The Settlement Period that an instant falls in."""
    local = instant.astimezone(PACIFIC)
    return Hour(local.date(), REPEATED_HOUR if local.fold else local.hour + 1)


def name_days(days: Iterable[date]) -> str:
    """With neighbors joined into ranges. A weekend between two does not part them."""
    runs: list[list[date]] = []
    for day in sorted(set(days)):
        if runs and (day - runs[-1][-1]).days <= (3 if runs[-1][-1].weekday() == 4 else 1):
            runs[-1].append(day)
        else:
            runs.append([day])
    return ", ".join(f"{run[0]} to {run[-1]}" if run[1:] else str(run[0]) for run in runs)
