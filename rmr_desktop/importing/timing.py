"""Which columns of someone else's file say when each row is."""

import re
from dataclasses import dataclass

from .grids import cell_at
from .headings import spellings
from .mapping import Reading
from .shapes import SAMPLE_ROWS, Heading, Shape, one_of

_BEGINS, _ENDS = (
    r"start|begin|\bfrom\b|\bhb ?\d*\b",
    r"(?<!week)end(ing|time|date)?\b|\bto\b|through|\bhe ?\d*\b|\bopr hr\b",
)
_HOUR_WORDS = r"hour|\bhr\b|\bh[eb]\b|^time\b|\btime\W*$|interval (end|start|begin)"
_INTERVAL_NUMBERS = ("interval", "oprinterval", "intervalnumber", "int")


@dataclass(frozen=True)
class Timing:
    day: Heading
    hour: Heading | None
    part: Heading | None
    through: Heading | None
    has_hours: bool
    monthly: bool
    hours: str
    clock: str
    """These two are what the headings say, if anything."""
    columns: set[Heading]
    """All that are about time, used or not."""


def _has_times(shape: Shape, heading: Heading) -> bool:
    cells = (cell_at(row, heading.position) for row in shape.grid.rows[shape.first : shape.first + SAMPLE_ROWS])
    return any(map(_has_time, cells))


def _has_time(cell: object) -> bool:
    """Other than midnight, which is also how a plain date is often written."""
    found = re.search(r"(\d\d?):(\d\d)(?::\d\d)? ?([AP]M)?|^\d{5}\.(\d+)", str(cell), re.IGNORECASE)
    return bool(
        found
        and re.search("[1-9]", found[0] if found[1] else found[4])
        and not re.match(r"12:00(:00)? ?AM", found[0], re.IGNORECASE)
    )


def _side(heading: Heading) -> str:
    begins, ends = heading.says(_BEGINS, itself=True), heading.says(_ENDS, itself=True)
    return "" if begins == ends else "beginning" if begins else "ending"


def find_timing(shape: Shape, reading: Reading) -> Timing:
    dated = [each for each in shape.headings if shape.holds_dates(each)]
    stamps = [each for each in dated if _has_times(shape, each)]
    ends = [each for each in dated if _side(each) == "ending"]
    starts = [each for each in stamps or dated if each not in ends] or stamps or dated
    exact = [each for each in starts if stamps and each.says(r"gmt|utc", itself=True)]  # these need no clock
    day = one_of(shape, exact or starts, "date-column", "Which column's dates are to be used?", reading)
    if day is None:
        raise reading.stuck("The column of dates has no heading.", "Give it one.")
    others = [each for each in shape.headings if each not in (*dated, *shape.hour_columns) and shape.holds_labels(each)]
    hours = [each for each in others if each.says(_HOUR_WORDS) and not each.says(r"op(erating)? time|service|motoring")]
    parts = [each for each in others if each.is_among(_INTERVAL_NUMBERS)]
    hour = (
        None
        if day in stamps or shape.hour_columns
        else next(iter(sorted(hours, key=lambda h: _side(h) != "beginning")), None)
    )
    if hour is None and parts and day not in stamps:
        raise reading.stuck(
            "The intervals are numbered, but no column gives their hours.", "Add a column headed Hour Ending."
        )
    timer = hour or (shape.hour_columns[0] if shape.hour_columns else day)
    has_hours = timer is not day or day in stamps
    through = (
        next((each for each in ends if each is not day), None)
        if not has_hours and (_side(day) or len(dated) == 2)
        else None
    )
    clock = (
        "utc"
        if any(each.says(r"gmt|utc", itself=True) for each in (day, timer))
        else "prevailing"
        if timer.says(r"prevailing|\bppt\b")
        else ""
    )
    monthly = day.is_among(spellings("Month")) and not has_hours
    used = {*dated, *hours, *parts}
    return Timing(
        day, hour, parts[0] if hour and parts else None, through, has_hours, monthly, _side(timer), clock, used
    )
