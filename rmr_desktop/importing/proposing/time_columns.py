"""Which columns of someone else's file say when each figure is."""

import re
from collections.abc import Sequence
from datetime import date

from rmr_desktop.importing.layout.series import DAY_WORDS, HOUR_WORDS, SAMPLE_ROWS
from rmr_desktop.importing.layout.shapes import Heading, Shape
from rmr_desktop.importing.questions import Stuck
from rmr_desktop.importing.reading import Role
from rmr_desktop.importing.values.measures import TIME, stated_in
from rmr_desktop.importing.values.spelling import Spelling, TwoWays, is_number, text_of
from rmr_desktop.importing.values.times import (
    Label,
    dates_in,
    ends_of,
    has_time,
    is_date,
    is_serial,
    label_of,
    months_in,
)
from rmr_desktop.importing.values.words import says

from .proposal import Proposal

_BEGINS = r"start|begin|\bfrom\b|\bhb ?\d*\b"
_ENDS = r"(?<!week)end(ing|time|date)?\b|\bto\b|through|\bthru\b|\bhe ?\d*\b|\bopr hr\b"
_IN_UTC = r"gmt|utc"
_INTERVAL = r"\b(?:interval|intvl|int|sub-?hour|quarter|period)\b(?! (?:start|end|begin))"
_NOT_A_TIME = r"op(erating)? time|service|motoring|\brun\b|online"
_NOT_THE_DAY = r"\brun\b|print|generated|creat|export|download|updat|as of|issued"
_NTH = re.compile(r"(?:[a-z]+[ _#-]?)?(\d{1,3})", re.IGNORECASE)
_PARTS = {Role.DAY: DAY_WORDS, Role.MONTH: r"^month$|^mo$", Role.YEAR: r"^year$|^yr$", Role.MINUTE: r"^minute$"}
INTERVALS_AN_HOUR = (2, 4, 6, 12)


def side_of(heading: Heading) -> str:
    found = [side for side, words in (("beginning", _BEGINS), ("ending", _ENDS)) if heading.says(words)]
    return found[0] if len(found) == 1 else ""


def holds_dates(shape: Shape, heading: Heading) -> bool:
    cells = shape.distinct(heading)[:SAMPLE_ROWS]
    serials = shape.anchor is not None and heading.says(r"date|time") and all(map(is_serial, cells))
    return heading.position == shape.anchor or (bool(cells) and (all(map(is_date, cells)) or bool(serials)))


def has_times(shape: Shape, heading: Heading) -> bool:
    return any(map(has_time, shape.distinct(heading)[:SAMPLE_ROWS]))


def is_hour_column(shape: Shape, heading: Heading) -> bool:
    """A daily file's count of hours, which is always about 24, is no column of hours."""
    cells = shape.cells(heading.position, shape.rows[:SAMPLE_ROWS])
    labels = list(filter(None, map(label_of, cells)))
    counts = len(labels) > 7 and all(label.numbered and label.minutes >= 23 * 60 for label in labels)
    is_clock = bool(labels) and not labels[0].numbered and bool(side_of(heading) or heading.says(_INTERVAL))
    measured = any(each.dimension != TIME for each in stated_in(heading.itself).measures)
    headed = (heading.says(HOUR_WORDS) or is_clock) and not heading.says(_NOT_A_TIME) and not measured
    return bool(headed) and 2 * len(labels) > len(cells) and not counts


def numbers_in(shape: Shape, heading: Heading) -> list[int]:
    """Empty unless all its cells are small whole numbers."""
    texts = [re.sub(r"\.0+$", "", text_of(each)) for each in shape.distinct(heading)[:400]]
    return sorted(map(int, texts)) if all(re.fullmatch(r"\d{1,3}", each, re.ASCII) for each in texts) else []


def is_interval_column(shape: Shape, heading: Heading) -> bool:
    return bool(heading.says(_INTERVAL) and numbers_in(shape, heading)) and not stated_in(heading.text).measures


def times_across(proposal: Proposal) -> dict[Heading, tuple[Label, int]]:
    """For a file with a row for each day: the columns that are its hours or intervals, and each one's place."""
    headings = [each for each in proposal.shape.headings if each.parts]
    counted = {each: int(found[1]) for each in headings if (found := _NTH.fullmatch(text_of(each.cell)))}
    numbers = list(counted.values())
    per_hour = round(len(numbers) / 24)
    if (
        per_hour in INTERVALS_AN_HOUR
        and numbers == list(range(numbers[0], numbers[0] + len(numbers)))
        and numbers[0] < 2
    ):
        places = {each: divmod(n - numbers[0], per_hour) for each, n in counted.items()}
        return {each: (Label(60 * (hour + 1), True), part + 1) for each, (hour, part) in places.items()}
    labels = {each: label for each in headings if (label := label_of(each.cell))}
    spelled_out = [each for each, label in labels.items() if not label.numbered or each.says(r"^h[eb] ?\d")]
    if len(labels) < 23 and (len(spelled_out) < 4 or any(is_hour_column(proposal.shape, each) for each in headings)):
        return {}
    return {each: (label, 0) for each, label in labels.items()}


def days_across(proposal: Proposal) -> list[Heading]:
    """For a file with a row for each hour and a column for each day."""
    return [each for each in proposal.free if is_date(each.cell)] if proposal.shape.anchor is None else []


def find_time_columns(proposal: Proposal, across: bool) -> None:
    shape = proposal.shape
    dated = [each for each in proposal.free if holds_dates(shape, each) and not is_date(each.cell)]
    day = _date_column(proposal, dated) if shape.anchor is not None or proposal.given(Role.DATE) else None
    stamped = day is not None and has_times(shape, day)
    hours = [] if across else [each for each in proposal.free if each not in dated and is_hour_column(shape, each)]
    hour = next(iter(proposal.given(Role.HOUR) or sorted(hours, key=lambda h: side_of(h) != "beginning")), None)
    if hour and not stamped:
        proposal.use(hour, Role.HOUR, "it holds hours")
    _find_end(proposal, day, dated, hours, stamped)
    _find_parts(proposal, has_dates=day is not None)
    numbered = proposal.given(Role.INTERVAL) or [each for each in proposal.free if is_interval_column(shape, each)]
    for heading in numbered:
        numbers = numbers_in(shape, heading)
        if heading not in proposal.told and numbers in ([5], [10], [15], [30], [60]) and proposal.rows[1:]:
            proposal.use(heading, Role.LENGTH, "it holds a length in minutes")
        elif not (stamped or across or numbers == [0] or proposal.having(Role.INTERVAL) or _has_minutes(proposal)):
            proposal.use(heading, Role.INTERVAL, "it numbers the intervals")
    for heading in (each for each in (*dated, *hours, *numbered) if each not in proposal.uses):
        proposal.set_aside(heading, "the time is taken from other columns")


def _find_parts(proposal: Proposal, has_dates: bool) -> None:
    def fits(role: Role, heading: Heading) -> bool:
        if role is Role.HALF:
            words = proposal.words(heading)[:5]
            return bool(words) and all(says(each, r"^[ap]\.?m\.?$") for each in words)
        return bool(heading.says(_PARTS[role]) and proposal.distinct(heading))

    of_hours = (Role.HALF, Role.MINUTE) if proposal.having(Role.HOUR) else ()
    for role in (*(() if has_dates else (Role.DAY, Role.MONTH, Role.YEAR)), *of_hours):
        found = proposal.given(role) or [each for each in proposal.free if fits(role, each)]
        if found and not (role is Role.MINUTE and _has_minutes(proposal)):
            proposal.use(found[0], role, "it holds part of the time")


def _has_minutes(proposal: Proposal) -> bool:
    labels = (label_of(cell) for each in proposal.having(Role.HOUR) for cell in proposal.distinct(each))
    return any(label and label.minutes % 60 for label in labels)


def _date_column(proposal: Proposal, dated: list[Heading]) -> Heading:
    shape = proposal.shape
    stamps = [each for each in dated if has_times(shape, each) and not each.says(_NOT_THE_DAY)]
    starts = [each for each in stamps or dated if side_of(each) != "ending"] or stamps or dated
    exact = [each for each in starts if stamps and each.says(_IN_UTC)]  # these need no clock
    found = proposal.given(Role.DATE) or exact or [each for each in starts if not each.says(_NOT_THE_DAY)] or starts
    day = proposal.one_of(found, "date-column", "Which column's dates are to be used?")
    if day is None:
        raise proposal.enquiry.stuck("No column is left to give the dates.", "Name one with --date-column.")
    proposal.use(day, Role.DATE, "it holds dates")
    return day


def _find_end(
    proposal: Proposal, day: Heading | None, dated: Sequence[Heading], hours: Sequence[Heading], stamped: bool
) -> None:
    """The column that says where each figure's span ends, if the one in use says where it begins."""
    start = next(iter(proposal.having(Role.HOUR)), day)
    if start is None or side_of(start) == "ending":
        return
    if start != day:
        ends = [each for each in hours if not any(map(is_number, proposal.distinct(each)))] if side_of(start) else []
    else:
        alike = (each for each in dated if has_times(proposal.shape, each) == stamped)
        ends = [each for each in alike if bool(each.says(_IN_UTC)) == bool(start.says(_IN_UTC))]
        ends = ends if side_of(start) or len(dated) == 2 else []
    ends = proposal.given(Role.END) or [each for each in ends if each != start and side_of(each) == "ending"]
    if ends:
        proposal.use(ends[0], Role.END, "it says where each span ends")


def date_cells(proposal: Proposal) -> list[object]:
    """All that must be read as dates."""
    columns = [*proposal.having(Role.DATE), *proposal.having(Role.END)]
    cells = [end for each in columns for cell in proposal.distinct(each) for end in ends_of(cell)]
    return [*cells, *(each.cell for each in proposal.shape.headings if is_date(each.cell))]


def day_of_the_file(proposal: Proposal) -> date:
    """For one with no column of dates: from --date, or a title that is not about when the report was made."""
    if proposal.having(Role.DAY) and proposal.having(Role.MONTH) and proposal.having(Role.YEAR):
        return date.min
    titles = map(proposal.nameless, proposal.shape.statements)
    lines = (part for each in titles for part in re.split(rf"(?i)(?={_NOT_THE_DAY})", each))
    found = months_in if proposal.having(Role.DAY) else dates_in
    stated = [each for line in lines if not says(line, _NOT_THE_DAY) for each in found(line)]
    texts = [proposal.mapping.date] if proposal.mapping.date else stated
    spelling = Spelling.of((), texts, proposal.spelling, "")
    try:
        days = sorted({spelling.moment(each).date() for each in texts})
    except TwoWays as open_point:
        proposal.enquiry.ask(open_point.option, open_point.question, open_point.choices)
        raise Stuck from None
    except ValueError:
        raise proposal.enquiry.stuck(f"“{texts[0]}” is not a date.", "Write it like 2025-07-14.") from None
    if len(days) != 1:
        question = "The file has hours, and no one date. Which day is it for?"
        if proposal.having(Role.DAY):
            question = "The file has days, and no one month. Give any date in its month."
        proposal.enquiry.ask("date", question, list(map(str, days)) or ["YYYY-MM-DD"], free=True)
        raise Stuck
    when = f"{days[0]:%Y-%m}" if proposal.having(Role.DAY) else days[0]
    proposal.enquiry.remarks.append(f"dated {when}{'' if proposal.mapping.date else ', from the title'}")
    return days[0]
