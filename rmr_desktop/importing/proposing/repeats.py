"""Rows that fall on one time, and figures that only ever rise. Each may be something other than it seems."""

from collections import defaultdict
from collections.abc import Sequence
from decimal import Decimal
from itertools import pairwise

from rmr_desktop.contract.clock import hours_ending
from rmr_desktop.contract.inputs.sheets.monthly import FuelPrice, Hourly
from rmr_desktop.importing.applying.ticks import Series, Tick
from rmr_desktop.importing.files.grid import cell_at
from rmr_desktop.importing.layout.shapes import Heading
from rmr_desktop.importing.questions import Answer
from rmr_desktop.importing.reading import Role
from rmr_desktop.importing.values import measures
from rmr_desktop.importing.values.spelling import is_number
from rmr_desktop.importing.values.words import says
from rmr_desktop.reading_options import choices_of

from .proposal import Proposal
from .subjects import RUNNING
from .time_columns import INTERVALS_AN_HOUR, holds_dates, numbers_in

_ADD, _SAME = Answer("several", "add", "add them up"), Answer("several", "same", "they are the same reading")
_LEAST_RISES = 6


def _crowded(series: Series) -> list[list[Tick]]:
    """The times that have several figures, if that is the rule. A stray repeat is dealt with where it stands."""
    times: dict[object, list[Tick]] = defaultdict(list)
    for tick in series.ticks:
        times[tick.stamp, tick.part, tick.label and tick.label.marked].append(tick)
    shared = [each for each in times.values() if each[1:] and not (len(each) == 2 and _clocks_repeat(each[0]))]
    is_rule = 4 * len(shared) > len(times) and (len(shared) > 1 or len(times) == 1)
    return shared if is_rule else []


def _clocks_repeat(tick: Tick) -> bool:
    return tick.stamp.hour <= 2 and len(hours_ending(tick.when.date())) == 25


def _telling_apart(proposal: Proposal, crowded: list[list[Tick]]) -> Heading | None:
    """A column that is set aside, and has a word or a number for each of a time's rows."""
    rows, most = proposal.shape.grid.rows, max(map(len, crowded))

    def tells(heading: Heading) -> bool:
        cells = ([cell_at(rows[tick.row], heading.position) for tick in each] for each in crowded[:50])
        few = len(proposal.distinct(heading)) <= (most if is_number(next(iter(proposal.distinct(heading)), "")) else 50)
        return few and all(len(set(each)) > 1 for each in cells)

    found = [each for each in proposal.having(Role.ASIDE) if tells(each)]
    return min(
        found, key=lambda each: (holds_dates(proposal.shape, each), is_number(proposal.distinct(each)[0])), default=None
    )


def settle_crowding(proposal: Proposal, everyone: Sequence[Series]) -> bool:
    """True if a column has been given a role, so that the series must be gathered again."""
    several, enquiry = proposal.mapping.several, proposal.enquiry
    for crowded in filter(None, map(_crowded, everyone)):
        heading, most = _telling_apart(proposal, crowded), max(map(len, crowded))
        by_the_hour = proposal.reading.timing.covers == "interval" and all(
            not (t.part or t.stamp.minute) for t in crowded[0]
        )
        if several == "add" and heading:
            proposal.use(heading, Role.METER, "its meters are added up")
            return True
        if by_the_hour and proposal.mapping.interval == str(60 // most) and most in INTERVALS_AN_HOUR:
            proposal.settle_timing(in_order=True)
            return False
        rows = proposal.shape.grid.rows
        pasted_twice = all(
            rows[a.row] == rows[b.row] and b.row - a.row > 1 for own in crowded for a, b in pairwise(own)
        )
        if several or pasted_twice:
            continue
        if heading:
            name = proposal.shape.name_of(heading)
            others = [_ADD, _SAME]
            if by_the_hour and numbers_in(proposal.shape, heading):
                others.insert(0, Answer("role", f"{name}=interval", "it numbers the intervals"))
            question = f"There are several figures for each time. Which “{name}” is wanted?"
            enquiry.ask("where", question, proposal.words(heading), f"{name}=", others=others)
        else:
            intervals = Answer("interval", str(60 // most), f"they are its {60 // most}-minute intervals, in order")
            question = f"There are up to {most} figures for each time, such as in rows {crowded[0][0].origin.row} and "
            others = [intervals] if by_the_hour and most in INTERVALS_AN_HOUR else []
            enquiry.ask(
                "several", f"{question}{crowded[0][1].origin.row}. What are they?", choices_of("several"), others=others
            )
    return False


def _only_rises(series: Series, proposal: Proposal) -> bool:
    """Output can rise all day, but not past the unit's capacity."""
    ticks = sorted((each for each in series.ticks if each.value is not None), key=lambda each: (each.stamp, each.part))
    steps = [(after.value or 0) - (before.value or 0) for before, after in pairwise(ticks)]
    if series.target.sheet is not Hourly:
        return sum(each > 0 for each in steps) >= _LEAST_RISES and min(steps) >= 0
    if not steps or max(steps) <= 0 or -min(steps) > max(steps) / 20:
        return False
    capacity = proposal.capacities.get((series.name, ticks[-1].when.year))
    last = (ticks[-1].value or 0) * Decimal(float(ticks[-1].measure.size))
    return (
        capacity is not None
        and len(steps) > 2
        and last > Decimal("1.5") * capacity
        and last > max(steps) * Decimal(float(ticks[-1].measure.size))
    )


def settle_running_totals(proposal: Proposal, everyone: Sequence[Series]) -> None:
    amounts = measures.ENERGY, measures.FUEL, measures.OIL
    for series in (each for each in everyone if each.target is not FuelPrice.price):
        if not any(tick.measure.dimension in amounts for tick in series.ticks):
            continue
        columns = [each for each, use in proposal.uses.items() if use.series == series.use.series]
        lines = [columns[0].text, *proposal.shape.statements]
        word = next(filter(None, (says(proposal.nameless(each), RUNNING) for each in lines)), "")
        kind = proposal.mapping.running
        if not kind and (word or _only_rises(series, proposal)):
            why = f"The file says “{word}”" if word else "The figures only ever rise"
            proposal.enquiry.ask("running", f"{why}. Is “{series.use.series}” a running total?", choices_of("running"))
        elif kind not in ("", "no"):
            proposal.enquiry.remarks.append(f"“{series.use.series}” as a running total")
            for heading in columns:
                proposal.amend(heading, running=kind)
