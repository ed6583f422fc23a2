"""What each figure's time means: how long it is for, which end it marks, and on which clock."""

from collections import Counter
from collections.abc import Sequence
from datetime import timedelta
from itertools import groupby, pairwise
from math import gcd

from rmr_desktop.contract.clock import Month, hours_ending
from rmr_desktop.contract.inputs.sheets.monthly import FuelPrice, Hourly
from rmr_desktop.importing.applying.clocks import Ticks, place_on_its_own_clock, runs_backward
from rmr_desktop.importing.applying.periods import days_covered
from rmr_desktop.importing.applying.ticks import Series, Tick
from rmr_desktop.importing.applying.time_parts import passes_midnight
from rmr_desktop.importing.layout.shapes import Heading
from rmr_desktop.importing.questions import Stuck
from rmr_desktop.importing.reading import Role
from rmr_desktop.importing.values.cells import BadCell
from rmr_desktop.importing.values.inputs import spellings
from rmr_desktop.importing.values.times import DAY_MINUTES, ends_of, is_month_only
from rmr_desktop.importing.values.words import says
from rmr_desktop.importing.values.zones import PREVAILING, STANDARD, Clock
from rmr_desktop.reading_options import choices_of

from .changeovers import sequential_days, shows_no_changeover, shows_prevailing_time
from .proposal import Proposal
from .time_columns import INTERVALS_AN_HOUR, has_times, numbers_in, side_of
from .zones import settle_clock, settle_row_zones, stated_clocks

LENGTHS = tuple(each for each in choices_of("interval") if each.isdigit())
_MINUTE = timedelta(minutes=1)
_SIDE = r"\b(?:hour|interval|period)[ -](?:end(?:ing)?|begin(?:ning)?|start(?:ing)?)\b(?!:? ?\d)"
_SPELLED = {"five": 5, "ten": 10, "fifteen": 15, "thirty": 30, "quarter": 15, "half": 30}


def has_hours(proposal: Proposal) -> bool:
    stamped = any(has_times(proposal.shape, each) for each in proposal.having(Role.DATE))
    return stamped or bool(proposal.having(Role.HOUR) or proposal.having(Role.INTERVAL))


def settle_what_is_covered(proposal: Proposal, timed: bool) -> None:
    """As far as the columns alone can tell."""
    given, dates = proposal.mapping.interval, proposal.having(Role.DATE)
    cells = [cell for each in dates for cell in proposal.distinct(each)]
    spans = proposal.having(Role.END) or any(ends_of(each)[1:] for each in cells)
    headed = any(each.is_among(spellings("Month")) for each in dates) and len(cells) < 28
    if given in ("day", "month"):
        covers = given
    elif timed:
        covers = "interval"
    else:
        covers = "month" if cells and not spans and (headed or all(map(is_month_only, cells))) else "day"
    proposal.settle_timing(covers=covers, minutes=int(given) if given.isdigit() else 60)
    for heading in proposal.having(Role.INTERVAL):
        _settle_numbering(proposal, heading)


def _settle_numbering(proposal: Proposal, heading: Heading) -> None:
    numbers, name = numbers_in(proposal.shape, heading), proposal.shape.name_of(heading)
    if not numbers:
        raise proposal.enquiry.stuck(f"“{name}” does not hold interval numbers.", "Give it another role.")
    first = min(1, numbers[0])
    most = numbers[-1] + 1 - first
    in_an_hour = most if proposal.having(Role.HOUR) and most <= 12 else round(most / 24)
    fills = most == in_an_hour or abs(most - 24 * in_an_hour) <= in_an_hour
    stated = _stated_minutes(proposal)
    if proposal.mapping.interval.isdigit():
        minutes = int(proposal.mapping.interval)
    elif fills and in_an_hour in (1, *INTERVALS_AN_HOUR) and stated in (0, 60 // in_an_hour):
        minutes = 60 // in_an_hour
    else:
        proposal.enquiry.ask("interval", f"“{name}” runs to {numbers[-1]}. How long is each interval?", LENGTHS)
        raise Stuck
    proposal.settle_timing(minutes=minutes, first_number=first)


def _stated_minutes(proposal: Proposal) -> int:
    """As in "15-minute data"."""
    lines = [*proposal.shape.statements, *(each.text for each in proposal.having(Role.INPUT))]
    pattern = r"\b(?:5|10|15|20|30|five|ten|fifteen|thirty)[ -]?min|\b(?:quarter|half)[ -]hour"
    found = {said.replace("-", " ").replace("min", " ").split()[0] for line in lines if (said := says(line, pattern))}
    return int(_SPELLED.get(word := found.pop(), word)) if len(found) == 1 else 0


def is_daily(everyone: Sequence[Series]) -> bool:
    """Fuel and prices that are stamped once a day, as at the start of a gas day."""
    if any(each.target.sheet is Hourly for each in everyone):
        return False
    stamps = [sorted({tick.stamp for tick in each.ticks}) for each in everyone]
    gaps = [after - before for each in stamps for before, after in pairwise(each)]
    lengths = [tick.minutes for each in everyone for tick in each.ticks if tick.minutes]
    long = DAY_MINUTES - 60
    return (
        bool(gaps or lengths) and all(each >= long * _MINUTE for each in gaps) and all(each >= long for each in lengths)
    )


def settle_days(proposal: Proposal, everyone: Sequence[Series], stamped: bool) -> None:
    enquiry, (column, *_) = proposal.enquiry, [*proposal.having(Role.DATE), None]
    ticks = [tick for each in everyone for tick in each.ticks]
    if stamped and column and not any(tick.through for tick in ticks) and everyone[0].target is not FuelPrice.price:
        question = "Does each time mark the end of its day, or the beginning?"
        side = proposal.mapping.hours or side_of(column) or enquiry.ask("hours", question, choices_of("hours"))
        proposal.settle_timing(side=side)
        enquiry.remarks.append(f"a figure for each day, by its {side}")
    timing = proposal.reading.timing
    for series in (each for each in everyone if each.target is not FuelPrice.price):
        _doubt_months(proposal, series, timing.covers)
        try:
            periods = zip(series.ticks, days_covered(series.ticks, timing), strict=True)
        except BadCell:
            continue  # which is reported when the reading is applied
        if odd := next((tick for tick, days in periods if Month.of(days[0]) != Month.of(days[-1])), None):
            assert odd.through is not None
            question = f"The period from {odd.when.date()} to {odd.through.date()} is in two months. Where does it go?"
            proposal.settle(periods=enquiry.settle("periods", question, choices_of("periods")))


def _doubt_months(proposal: Proposal, series: Series, covers: str) -> None:
    days = {tick.when.date() for tick in series.ticks if not tick.through}
    if covers == "day" and days and not proposal.mapping.interval and len(set(map(Month.of, days))) == len(days):
        question = "There is only one date in each month. Is each figure for that day, or for its whole month?"
        proposal.enquiry.ask("interval", question, ["month", "day"])


def settle_overnight(proposal: Proposal, everyone: Sequence[Series]) -> bool:
    """True if a date's hours, such as those of a shift from 07:00, are to run on into the next day."""

    def turns(ticks: list[Tick]) -> bool:
        labels = [each.label for each in ticks if each.label and each.label.minutes <= DAY_MINUTES]
        falls = [(before, after) for before, after in pairwise(labels) if after.minutes < before.minutes]
        return len(falls) == 1 and passes_midnight(*falls[0]) and 0 < labels[-1].minutes < labels[0].minutes

    answer = proposal.mapping.overnight
    days = (list(own) for each in everyone for _, own in groupby(each.ticks, lambda tick: tick.when))
    if not answer and proposal.having(Role.HOUR) and (odd := next(filter(turns, days), None)):
        question = (
            f"The hours of {odd[0].when.date()} run on past midnight, to row {odd[-1].origin.row}. Whose are those?"
        )
        answer = proposal.enquiry.ask("overnight", question, choices_of("overnight"))
    proposal.settle_timing(overnight=answer == "next")
    return answer == "next"


def settle_intervals(proposal: Proposal, everyone: Sequence[Series], usual: Clock | None) -> None:
    series, enquiry = [each.ticks for each in everyone], proposal.enquiry
    ticks = [tick for each in series for tick in each]
    zoned = ticks[0].when.tzinfo is not None
    if not proposal.having(Role.ZONE) and (
        odd := next((t for t in ticks if (t.when.tzinfo is not None) != zoned), None)
    ):
        raise enquiry.stuck(f"Only some times name their zone: see row {odd.origin.row}.", "Write them all alike.")
    timer = next(iter([*proposal.having(Role.HOUR), *(h for h, use in proposal.uses.items() if use.label)]), None)
    columns = [*proposal.having(Role.DATE), *filter(None, [timer])]
    closes = proposal.mapping.hours != "beginning" and _midnight_closes(series)
    counted = bool(ticks[0].part) and not proposal.having(Role.HOUR)
    side = "ending" if counted else _side(proposal, ticks, timer or next(iter(columns), None), closes)
    minutes = _minutes(proposal, series)
    proposal.settle_timing(minutes=minutes, side=side, midnight_closes=closes)
    for each in series:
        place_on_its_own_clock(each, proposal.reading.timing)
    days = {tick.when.date() for tick in ticks}
    if zoned or settle_row_zones(proposal, days):
        clock, words = PREVAILING, "the zone of each time"
    else:
        stated = stated_clocks(proposal, columns)
        is_open = not proposal.mapping.clock and all(each.clocks == (STANDARD, PREVAILING) for each in stated)
        if is_open and shows_prevailing_time(series, minutes * _MINUTE):
            stated, usual = [], PREVAILING
        elif usual and shows_no_changeover(series, minutes * _MINUTE):
            usual = None
        clock = settle_clock(proposal, stated, days, usual)
        words = clock.words
    sequential = sequential_days(series, enquiry, counted) if clock == PREVAILING else frozenset()
    proposal.settle_timing(clock=clock, sequential=sequential)
    enquiry.remarks.append(f"{minutes}-minute intervals, by their {side}, in {words}")
    flags = [each for each in proposal.having(Role.ASIDE) if each.says(r"\bdst\b|daylight|repeat")]
    for day in (each for each in days if flags and clock == PREVAILING and not zoned and len(hours_ending(each)) == 25):
        what = f"“{flags[0].text}” is not read. The two hours that repeat on {day} were taken in the file's order."
        enquiry.warn(what, "Check that daylight time comes first.")
    enquiry.remarks += [f"the hours of {day} counted straight through" for day in sorted(sequential)]


def _midnight_closes(everyone: Sequence[Ticks]) -> bool:
    """Where every 0 or 00:00 comes straight after the last hour of its own date, it is 24:00."""
    ordered = (series[::-1] if runs_backward(series) else series for series in everyone)
    pairs = (pair for series in ordered for pair in pairwise([None, *series]))
    midnights = [(before, tick) for before, tick in pairs if tick and tick.label and not tick.label.minutes]
    return bool(midnights) and all(
        before and before.when == tick.when and before.label and before.label.minutes >= 23 * 60
        for before, tick in midnights
    )


def _side(proposal: Proposal, ticks: Sequence[Tick], timer: Heading | None, closes: bool) -> str:
    """Hour 0 can only begin an hour, and 24 or 24:00 only end one. Midnight as 00:00 may be either."""
    if ticks[0].minutes and not proposal.having(Role.LENGTH):  # each row gives both ends
        return "beginning"
    labels = {tick.label.minutes or (DAY_MINUTES if closes else 0) for tick in ticks if tick.label}
    said = {side_of(timer)} - {""} if timer else set()
    titled = (says(line, _SIDE) for line in proposal.shape.statements)
    said |= {"ending" if "end" in each else "beginning" for each in titled if each}
    if 0 in labels and all(tick.label and tick.label.numbered for tick in ticks):
        said.add("beginning")
    elif DAY_MINUTES in labels and 0 not in labels:
        said.add("ending")
    if (given := proposal.mapping.hours) and said and given not in said:
        what = f"The file shows each time as its interval's {said.pop()}, but it was read as the {given}."
        proposal.enquiry.warn(what, "Leave out --hours if the file is right.")
    if not given and len(said) == 1:
        return said.pop()
    question = "Does each time or hour mark the end of its interval, or the beginning?"
    return proposal.enquiry.settle("hours", question, choices_of("hours"))


def _minutes(proposal: Proposal, everyone: Sequence[Ticks]) -> int:
    ticks, enquiry = [tick for each in everyone for tick in each], proposal.enquiry
    if lengths := Counter(tick.minutes for tick in ticks if tick.minutes):
        return min(60, max(1, lengths.most_common(1)[0][0]))
    if proposal.having(Role.INTERVAL) or proposal.mapping.interval:
        return proposal.reading.timing.minutes
    if parts := max(tick.part for tick in ticks):
        return 60 // parts
    minutes = gcd(60, *{tick.stamp.minute for tick in ticks})
    gaps = Counter((b - a) // _MINUTE for each in everyone for a, b in pairwise(sorted({t.stamp for t in each})))
    if str(minutes) not in LENGTHS or (minutes == 1 and [gap for gap, _ in gaps.most_common(1)] != [1]):
        odd = next((tick for tick in ticks if tick.stamp.minute % 5), ticks[0])
        what = f"The times, such as that in row {odd.origin.row}, are not 1, 5, 10, 15, 20, 30 or 60 minutes apart."
        raise enquiry.stuck(what, "Correct them.")
    if (stated := _stated_minutes(proposal)) and stated != minutes:
        question = f"The file speaks of {stated}-minute intervals, but its times show {minutes}. How long is each?"
        enquiry.ask("interval", question, [str(minutes), str(stated)])
    elif len(gaps) == 1 and gaps.total() > len(everyone) + bool(ticks[0].label) and (gap := next(iter(gaps))) > minutes:
        enquiry.ask(
            "interval", f"The times are {gap:,} minutes apart. How long is each figure for?", [str(minutes), "day"]
        )
    return minutes
