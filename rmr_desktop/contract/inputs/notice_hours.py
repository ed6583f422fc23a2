"""Spreading notices over the hours of a month, part hours by their length."""

from collections.abc import Sequence
from datetime import datetime, timedelta
from decimal import Decimal
from itertools import pairwise
from typing import NamedTuple, TypeAlias

from rmr_desktop.contract.clock import Month
from rmr_desktop.formula import ARITHMETIC, ZERO, Axis

from .sheets.notices import AvailabilityNotice, DispatchNotice, instant

Notice: TypeAlias = DispatchNotice | AvailabilityNotice
_HOUR, _SECOND = timedelta(hours=1), timedelta(seconds=1)
_PLACES = Decimal("1e-10")


class Covered(NamedTuple):
    """An hour's mean MW, counting time with no notice as 0; whether notices fill it; and the last that applies."""

    mw: Decimal
    whole: bool
    notice: Notice
    share: Decimal
    """Of the hour, under a notice for more than 0 MW."""


class Notices:
    """One unit's notices of one kind that govern some of a month. `rows` must be in order of From."""

    def __init__(self, rows: Sequence[Notice], month: Month) -> None:
        first = instant(datetime(month.year, month.number, 1), None)
        last = first + _HOUR * len(month.hours)
        spans = [
            (instant(row.start, row.repeated), instant(row.end, row.repeated) if row.end else last, row) for row in rows
        ]
        spans = sorted((each for each in spans if each[0] < last and each[1] > first), key=lambda each: each[0])
        edges = {max(first, min(last, edge)) for start, end, _ in spans for edge in (start, end)}
        pieces: dict[int, list[tuple[int, Notice]]] = {}
        for begins, ends in pairwise(sorted(edges)):
            if notice := next((row for start, end, row in reversed(spans) if start <= begins < end), None):
                for hour in range((begins - first) // _HOUR, -((first - ends) // _HOUR)):
                    inside = min(ends, first + _HOUR * (hour + 1)) - max(begins, first + _HOUR * hour)
                    pieces.setdefault(hour, []).append((inside // _SECOND, notice))
        self.hours = {hour: _covered(parts) for hour, parts in pieces.items()}
        self.rows = list(dict.fromkeys(notice for parts in pieces.values() for _, notice in parts))

    @property
    def axis(self) -> Axis:
        labels = [
            (f"{row.start:%Y-%m-%d %H:%M}", f"{row.end:%Y-%m-%d %H:%M}" if row.end else "further notice", _about(row))
            for row in self.rows
        ]
        return Axis(self.rows[0].sheet, ("From", "To", "Notice"), labels)


def _covered(parts: list[tuple[int, Notice]]) -> Covered:
    mean = ARITHMETIC.divide(sum((notice.mw * seconds for seconds, notice in parts), ZERO), 3600)
    share = ARITHMETIC.divide(sum(seconds for seconds, notice in parts if notice.mw), 3600)
    mean, share = (each.quantize(_PLACES, context=ARITHMETIC) for each in (mean, share))
    return Covered(mean, sum(seconds for seconds, _ in parts) == 3600, parts[-1][1], share)


def _about(row: Notice) -> str:
    repeated = row.repeated and f"{row.repeated.lower()} of the repeated hours"
    return (
        ", ".join(filter(None, (row.kind if isinstance(row, DispatchNotice) else None, row.reference, repeated)))
        or "none"
    )
