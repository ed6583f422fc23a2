"""What a file's hours show on the days when clocks change."""

from collections import defaultdict
from collections.abc import Sequence
from datetime import date, timedelta
from itertools import pairwise

from rmr_desktop.contract.clock import hours_ending
from rmr_desktop.importing.applying.clocks import HOUR, Ticks, changeovers, day_of, number_of
from rmr_desktop.importing.applying.ticks import Tick
from rmr_desktop.importing.questions import Enquiry
from rmr_desktop.reading_options import choices_of


def shows_prevailing_time(everyone: Sequence[Ticks], step: timedelta) -> bool:
    days = ((day, ticks, series) for series in everyone for day, ticks in changeovers(series).items())
    return any(_shows_changeover(*each, step) for each in days)


def shows_no_changeover(everyone: Sequence[Ticks], step: timedelta) -> bool:
    """Whether a day on which Pacific clocks change has the usual 24 hours."""
    days = (ticks for series in everyone for ticks in changeovers(series).values())
    filled = ([(each.stamp, each.part) for each in ticks if not each.blank and number_of(each) < 25] for ticks in days)
    return any(len(each) == len(set(each)) == 24 * HOUR // step for each in filled) and not shows_prevailing_time(
        everyone, step
    )


def _shows_changeover(day: date, ticks: list[Tick], series: Ticks, step: timedelta) -> bool:
    """Whether a day has just its 23 or 25 hours, and not because the file stops short or has a chance gap."""
    filled = [tick for tick in ticks if not tick.blank]
    if (
        len(filled) * step != len(hours_ending(day)) * HOUR
        or len({(each.stamp, each.part) for each in filled}) * step < 23 * HOUR
    ):
        return False
    if len(hours_ending(day)) == 25:
        return sum(number_of(tick) in (1, 2, 25) for tick in filled) * step == 3 * HOUR
    skips_one = sum(number_of(tick) in (2, 3) for tick in filled) * step == HOUR
    ends_at_23 = bool(ticks[0].label and ticks[0].label.numbered) and max(map(number_of, filled)) == 23
    return skips_one or (ends_at_23 and day_of(series[-1]) > day)


def sequential_days(everyone: Sequence[Ticks], enquiry: Enquiry, counted_all_day: bool) -> frozenset[date]:
    """The changeover days whose hours are counted straight through, 1 to 23 or 1 to 25.

    Where intervals are `counted_all_day`, those after the 96th quarter can only be the day's last.
    """
    days: dict[date, list[list[Tick]]] = defaultdict(list)
    for series in everyone:
        for day, ticks in changeovers(series).items():
            if ticks[0].label and ticks[0].label.numbered and not ticks[0].when.tzinfo:
                days[day].append(ticks)

    def is_counted(day: date) -> bool:
        return counted_all_day and any(number_of(t) == 25 and not t.blank for ticks in days[day] for t in ticks)

    return frozenset(day for day in days if is_counted(day) or _numbering(day, days[day], enquiry) == "sequence")


def _numbering(day: date, everyone: list[list[Tick]], enquiry: Enquiry) -> str:
    listed = [[number_of(tick) for tick in ticks] for ticks in everyone]
    filled = {number_of(tick) for ticks in everyone for tick in ticks if not tick.blank}
    running = {number_of(tick) for ticks in everyone for tick in ticks if tick.value}
    if len(hours_ending(day)) == 25:
        beside = all((2, 25) in pairwise(each) or (25, 2) in pairwise(each) for each in listed if 25 in each)
        if beside or any(each.count(1) != each.count(3) or each.count(2) != each.count(3) for each in listed):
            return "clock"
        question = f"On {day}, is hour 25 the repeated hour, as on the ISO's clock, or the last of a sequence from 1?"
    else:
        numbers = {number for each in listed for number in each}
        if (
            24 in running
            or not {2, 3} <= numbers
            or (24 in filled and not {2, 3} <= filled)
            or (24 in filled and not running)
        ):
            return "clock"
        if {2, 3} <= running or ({2, 3} <= filled and 24 not in filled) or 24 not in numbers:
            return "sequence"
        if not running:
            return "clock"
        question = f"On {day}, do the hours keep their numbers on the clock, or run in a sequence from 1 to 23?"
    return enquiry.settle("changeover", question, choices_of("changeover"))
