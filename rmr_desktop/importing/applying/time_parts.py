"""Dates and times that a file spreads over several columns."""

from collections.abc import Sequence
from contextlib import suppress
from datetime import date, datetime, timedelta
from itertools import pairwise

from rmr_desktop.importing.values.cells import BadCell
from rmr_desktop.importing.values.spelling import Spelling, TwoWays, text_of
from rmr_desktop.importing.values.times import Label, label_of

_NOON = 12 * 60


def date_from(base: date, year: object, month: object, day: object) -> str:
    """As text, so that one which is no date is reported like any other."""
    year_text, month_text = text_of(year) or str(base.year), text_of(month) or str(base.month)
    if not month_text.isdecimal():
        return f"{text_of(day)} {month_text} {year_text}"
    return f"{year_text}-{month_text}-{text_of(day)}"


def with_half(label: Label, half: object) -> Label:
    """12 AM is 0, which closes its day where it comes last."""
    if (word := text_of(half).upper().replace(".", "")) not in ("AM", "PM", "A", "P") or label.minutes >= _NOON + 60:
        raise BadCell("Enter AM or PM, beside an hour from 1 to 12.")
    return label._replace(minutes=label.minutes % _NOON + _NOON * (word[0] == "P"))


def passes_midnight(before: Label, after: Label) -> bool:
    return 20 * 60 <= before.minutes <= 24 * 60 and after.minutes <= 2 * 60


def carried_overnight(whens: list[datetime], labels: Sequence[Label | None]) -> list[datetime]:
    """Each time that the hours pass midnight under one date, the day moves on."""
    moved, days = whens[:1], 0
    for (was, before), (when, after) in pairwise(zip(whens, labels, strict=True)):
        days = days + bool(before and after and passes_midnight(before, after)) if when == was else 0
        moved.append(when + timedelta(days=days) if days else when)
    return moved


def joined(day: object, at: object, is_start: bool, spelling: Spelling) -> object:
    """A standard sheet's date and time. A bare number is an hour ending, which the span takes in."""
    if label := label_of(at):
        with suppress(ValueError, TwoWays):
            return spelling.moment(day) + timedelta(minutes=label.minutes - 60 * (label.numbered and is_start))
    return f"{text_of(day)} at {text_of(at) or 'no time'}" if text_of(day) or text_of(at) else ""
