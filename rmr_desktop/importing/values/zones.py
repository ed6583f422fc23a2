"""The clocks that a file may name."""

import re
from collections.abc import Collection
from datetime import UTC, date, datetime, time, timedelta, timezone, tzinfo
from typing import NamedTuple
from zoneinfo import ZoneInfo

from rmr_desktop.contract.clock import PACIFIC

from .words import worded


class Clock(NamedTuple):
    name: str
    """As an option gives it."""
    words: str
    zone: tzinfo

    def agrees(self, other: "Clock", days: Collection[date]) -> bool:
        """Whether the two show the same time throughout those days."""
        moments = (datetime.combine(day, at) for day in days for at in (time(), time(23)))
        return all(self.zone.utcoffset(each) == other.zone.utcoffset(each) for each in moments)


def _fixed(hours: int, minutes: int = 0) -> Clock:
    if (hours, minutes) in _NAMED:
        return _NAMED[hours, minutes]
    name = f"UTC{hours:+03}:{minutes:02}"
    return Clock(name, name, timezone(timedelta(hours=hours, minutes=minutes if hours > 0 else -minutes)))


PREVAILING = Clock("prevailing", "Pacific prevailing time", PACIFIC)
STANDARD = Clock("standard", "Pacific standard time all year", timezone(timedelta(hours=-8)))
UNIVERSAL = Clock("utc", "UTC", UTC)
CLOCKS = {each.name: each for each in (PREVAILING, STANDARD, UNIVERSAL)}
_NAMED = {(-8, 0): STANDARD, (0, 0): UNIVERSAL}
_REGIONS = {
    "p": (-8, PREVAILING),
    "m": (-7, Clock("mountain", "Mountain prevailing time", ZoneInfo("America/Denver"))),
    "c": (-6, Clock("central", "Central prevailing time", ZoneInfo("America/Chicago"))),
    "e": (-5, Clock("eastern", "Eastern prevailing time", ZoneInfo("America/New_York"))),
}
_CITIES = {"los angeles": "p", "denver": "m", "chicago": "c", "new york": "e"}
_REGION = r"(?P<region>pacific|mountain|central|eastern)"
_STATEMENT = re.compile(
    r"(?<![a-z])(?:"
    r"\(?(?:utc|gmt) ?-0?[5-8](?::00)?\)? (?P<windows>pacific|mountain|central|eastern) time"
    r"|(?:utc|gmt) ?(?P<hours>[+-] ?\d\d?)(?::?(?P<minutes>[0-5]\d))?"
    r"|(?P<universal>utc|gmt|zulu|greenwich|universal time)"
    r"|(?P<letter>[pmce])(?P<kind>[sdp])t(?!\.? (?:mwh|kwh|mw|gen|net|usage|read))|(?P<short>pt)(?= ?\)|$)"
    rf"|{_REGION} (?:(?P<season>standard|daylight|prevailing)(?: saving)?(?: time)?|time)"
    r"|(?:time ?zone|tz)\W+(?P<zone>pacific|mountain|central|eastern)(?! (?:standard|daylight|prevailing|time))"
    r"|us/(?P<us>pacific|mountain|central|eastern)|america/(?P<city>los angeles|denver|chicago|new york)"
    r"|(?P<standard>(?:local )?standard time|lst|no dst|no daylight saving)|(?P<local>prevailing(?: time)?)"
    r")(?![a-z])"
)
_AFTER_A_TIME = re.compile(r"\d:\d\d(?::\d\d)? ?(?:[ap]m)? ?$")
_BARE_OFFSET = re.compile(r"([+-]\d\d?|0)(?::?([0-5]\d))?")


class Named(NamedTuple):
    """Words that name a clock, and each clock that people mean by them, the literal one first."""

    words: str
    clocks: tuple[Clock, ...]


def _clocks(match: re.Match[str]) -> tuple[Clock, ...]:
    if match["hours"]:
        return (_fixed(int(match["hours"].replace(" ", "")), int(match["minutes"] or 0)),)
    if match["universal"]:
        return (UNIVERSAL,)
    if match["standard"]:
        return (STANDARD,)
    region = next(
        filter(None, match.group("windows", "letter", "region", "us", "zone")), _CITIES.get(match["city"], "p")
    )
    offset, prevailing = _REGIONS[region[0]]
    season = (match["kind"] or match["season"] or "p")[0]
    return (prevailing,) if season == "p" else (_fixed(offset if season == "s" else offset + 1), prevailing)


def clocks_in(text: str) -> list[Named]:
    """Not the zone of one time, as in "Run at 08:00 PST"."""
    words = worded(text)
    found = (each for each in _STATEMENT.finditer(words) if not _AFTER_A_TIME.search(words[: each.start()]))
    return [
        Named(each[0].upper() if len(each[0]) < 4 or each["hours"] else each[0].title(), _clocks(each))
        for each in found
        if abs(int((each["hours"] or "0").replace(" ", ""))) < 15
    ]


def only_clock(text: str) -> Named | None:
    """For a cell that holds a zone and nothing else."""
    words = worded(text)
    if (offset := _BARE_OFFSET.fullmatch(words)) and abs(int(offset[1])) < 15:
        return Named(text, (_fixed(int(offset[1]), int(offset[2] or 0)),))
    aliases = {"z": "utc", "pacific": "pacific time", "local": "prevailing", "local time": "prevailing"}
    found = _STATEMENT.fullmatch(aliases.get(words, words)) and clocks_in(aliases.get(words, words))
    return Named(text, found[0].clocks) if found else None


def without_clocks(text: str) -> str:
    return _STATEMENT.sub(" ", worded(text))
