"""Proposing how to read someone else's file of meter data, prices or fuel."""

from collections.abc import Sequence
from itertools import pairwise
from typing import Any

from rmr_desktop.contract.inputs.columns import Column
from rmr_desktop.contract.inputs.sheets.monthly import CHANNELS, FuelPrice, Hourly
from rmr_desktop.contract.inputs.sheets.oil import OilUse
from rmr_desktop.contract.problems import Findings
from rmr_desktop.importing.applying.clocks import place
from rmr_desktop.importing.applying.rolling_up import price_day
from rmr_desktop.importing.applying.series import blanks_are_in_doubt, channel_pairs
from rmr_desktop.importing.applying.ticks import Series, gather
from rmr_desktop.importing.layout.shapes import Heading
from rmr_desktop.importing.mapping import NONE
from rmr_desktop.importing.questions import Stuck
from rmr_desktop.importing.reading import UNSETTLED, Role
from rmr_desktop.importing.values import measures
from rmr_desktop.importing.values.inputs import TARGETS, own_measure
from rmr_desktop.importing.values.measures import only_measure, stated_in
from rmr_desktop.importing.values.times import Label, is_date, is_month_only
from rmr_desktop.importing.values.words import says
from rmr_desktop.importing.values.zones import Clock
from rmr_desktop.reading_options import choices_of

from . import codes, figures, owners, qualifiers, repeats, time_columns, timing, titles
from .measuring import Measuring
from .proposal import Proposal
from .subjects import ESTIMATE, is_own_heading, target_of
from .zones import settle_row_zones

ACROSS = "the columns of times"
"""What a series that is spread over them is called, if nothing heads it."""
_QUALIFIERS = Role.ZONE, Role.LENGTH, Role.UNIT, Role.CHANNEL, Role.QUALITY, Role.MULTIPLIER, Role.METER


def propose_series(proposal: Proposal, usual_clock: Clock | None) -> None:
    """First what each column is, and then, with the figures in hand, what their times and blanks mean."""
    proposal.filter_rows(strict=True)
    proposal.given_inputs(TARGETS.values())
    across = time_columns.times_across(proposal)
    for heading in across:
        proposal.use(heading, Role.INPUT)
    time_columns.find_time_columns(proposal, bool(across))
    for heading in (days := time_columns.days_across(proposal)):
        proposal.use(heading, Role.INPUT)
    for heading in filter(None, map(proposal.shape.find, proposal.mapping.values)):
        if heading not in proposal.uses:
            proposal.use(heading, Role.INPUT)
    qualifiers.find_qualifiers(proposal, _QUALIFIERS)
    names_in = owners.find_names_column(proposal)
    timed = bool(across) or timing.has_hours(proposal)
    groups = _groups(proposal, across, days, timed)
    _settle_spelling(proposal, [each for columns in groups.values() for each in columns], days)
    if not proposal.having(Role.DATE) and not days:
        proposal.settle_timing(day=time_columns.day_of_the_file(proposal))
    _settle_columns(proposal, groups, names_in)
    titles.doubt_titles(proposal)
    titles.refuse_further_tables(proposal, dated_by_title=not proposal.having(Role.DATE))
    timing.settle_what_is_covered(proposal, timed)
    _settle_figures(proposal, usual_clock)


def _groups(
    proposal: Proposal, across: dict[Heading, tuple[Label, int]], days: Sequence[Heading], timed: bool
) -> dict[str, list[Heading]]:
    """The columns of each series, by what it is called. Each is given its input here."""
    if not (spread := [*across, *days]):
        chosen = figures.choose_figures(proposal, timed)
        for heading, own in chosen.items():
            target = figures.target_for(proposal, heading, own, timed)
            proposal.use(heading, Role.INPUT, target=target, series=proposal.shape.name_of(heading))
        return {proposal.shape.name_of(each): [each] for each in chosen}
    groups: dict[str, list[Heading]] = {}
    told = proposal.given_inputs(TARGETS.values())
    for heading in (each for each in spread if proposal.told.get(each) != NONE):
        groups.setdefault(" ".join(heading.parts[:-1]), []).append(heading)
    if any(len(each) < 4 for each in groups.values()):  # the row above is a title, and heads no series
        groups = {"": [each for columns in groups.values() for each in columns]}
    for words, columns in groups.items():
        first = next((each for each in columns if each in told), columns[0])
        target = figures.target_for(proposal, first, told.get(first) or target_of(proposal.nameless(words)), timed)
        for heading in columns:
            label, part = across.get(heading, (None, 0))
            proposal.use(heading, Role.INPUT, target=target, series=words or ACROSS, label=label, part=part)
    for heading in (each for each in spread if proposal.told.get(each) == NONE):
        proposal.set_aside(heading, "")
    return {words or ACROSS: columns for words, columns in groups.items()}


def _settle_spelling(proposal: Proposal, columns: Sequence[Heading], days: Sequence[Heading]) -> None:
    numbers = [cell for each in columns for cell in proposal.distinct(each) if isinstance(cell, str)]
    dates = time_columns.date_cells(proposal)
    spelling = proposal.settle_spelling(numbers, dates)
    proposal.ask_of_spelling((each for each in dates if not is_month_only(each)), spelling.moment)
    if days and proposal.enquiry.has_asked("dates"):
        raise Stuck
    for heading in days:
        proposal.amend(heading, day=spelling.moment(heading.cell).date())


def _settle_columns(proposal: Proposal, groups: dict[str, list[Heading]], names_in: Heading | None) -> None:
    chosen = [each for columns in groups.values() for each in columns]
    others = [each for each in proposal.unused if proposal.distinct(each) and figures.holds_figures(proposal, each)]
    qualifiers.attach(proposal, [columns[0] for columns in groups.values()], others)
    targets = [target for columns in groups.values() if (target := proposal.uses[columns[0]].target)]
    qualifiers.settle_flags(proposal)
    qualifiers.settle_channels(proposal, targets)
    if names_in:
        owners.settle_row_names(proposal, names_in, targets[0].sheet.keys[0])
    for (label, columns), target in zip(groups.items(), targets, strict=True):
        _settle_series(proposal, label, columns, target, len(groups) > 1)
    is_level = any(use.measure and use.measure.is_rate for use in proposal.uses.values())
    qualifiers.settle_multiplier(proposal, is_level)
    figures.set_the_rest_aside(proposal, chosen)
    if OilUse.barrels in targets:
        proposal.settle(oil=proposal.enquiry.settle("oil", "Which oil is it?", choices_of("oil")))


def _settle_series(
    proposal: Proposal, label: str, columns: list[Heading], target: Column[Any], of_several: bool
) -> None:
    first, mapping = columns[0], proposal.mapping
    is_spread = bool(proposal.uses[first].label) or is_date(first.cell)
    parts = first.parts[:-1] if is_spread else first.parts
    own = "" if is_spread else first.itself
    words = own if stated_in(own).measures else " ".join(parts)
    measuring = Measuring(proposal, columns, target, words)
    found: dict[str, Any]
    if _rows_give_units(proposal, first, target, words):
        found = {"why": "in each row's own unit", "measure": None}
        if measuring.scaled(own_measure(target)) != own_measure(target):
            raise proposal.enquiry.stuck("--scale cannot be used where each row has its unit.", "Use --times.")
    else:
        is_standard = is_own_heading(own, target) or figures.is_oasis_gas_report(proposal)
        found = measuring.settle(is_standard, "measure")._asdict()
    if not proposal.having(Role.NAME):
        says_what = target in CHANNELS or bool(target_of(proposal.nameless(words)))
        found["name"] = owners.name_of_column(proposal, parts, target.sheet.keys[0], of_several, says_what)
    for heading in columns:
        proposal.amend(heading, **found, estimated=bool(says(proposal.nameless(words), ESTIMATE)))
    if found.get("name") == "":
        for heading in columns:
            proposal.set_aside(heading, "it is of no one in the book")
        return
    titles.doubt_heading(proposal, first, target, bool(mapping.values or mapping.into or first in proposal.told))
    codes.settle_states(proposal, columns, label)
    codes.settle_sentinels(proposal, columns, target, label)
    unit = proposal.uses[first].measure
    proposal.enquiry.remarks.append(
        f"“{label}” as {target.heading}, in {unit.name if unit else 'the unit of each row'}"
    )


def _rows_give_units(proposal: Proposal, figures_in: Heading, target: Column[Any], words: str) -> bool:
    about = (each for each in proposal.having(Role.UNIT) if proposal.uses[each].beside in (None, figures_in.position))
    if (heading := next(about, None)) is None:
        return False
    headed = only_measure(proposal.mapping.measure) or next(iter(stated_in(words).measures), None)
    if qualifiers.settle_row_units(proposal, heading, target, headed):
        return True
    name, units = proposal.shape.name_of(heading), proposal.words(heading)
    if target is FuelPrice.price and all(only_measure(each) == measures.DOLLARS for each in units):
        proposal.set_aside(heading, "it says only that the prices are in dollars")
    else:
        question = f"“{name}” says {', '.join(units)}, and {target.heading} is not measured so. Is it to be left out?"
        proposal.enquiry.ask("role", question, [NONE], f"{name}=")
        proposal.set_aside(heading, UNSETTLED)
    return False


def _settle_figures(proposal: Proposal, usual_clock: Clock | None) -> None:
    def gathered() -> list[Series]:
        return gather(proposal.shape, proposal.reading, Findings()).series  # bad cells are reported when it is applied

    everyone, mapping = gathered(), proposal.mapping
    proposal.settle(several=mapping.several)
    if not everyone:
        return
    stamped = timing.has_hours(proposal)
    if proposal.reading.timing.covers == "interval" and not mapping.interval and timing.is_daily(everyone):
        proposal.settle_timing(covers="day")
        everyone = gathered()
    if proposal.having(Role.ZONE) and proposal.reading.timing.covers == "interval":
        settle_row_zones(proposal, {tick.when.date() for each in everyone for tick in each.ticks})
        everyone = gathered()
    if timing.settle_overnight(proposal, everyone):
        everyone = gathered()
    if repeats.settle_crowding(proposal, everyone):
        everyone = gathered()
    if proposal.reading.timing.covers == "interval":
        timing.settle_intervals(proposal, everyone, usual_clock)
    elif any(each.target.sheet is Hourly for each in everyone):
        raise proposal.enquiry.stuck(
            "A figure for a whole day cannot be shared among its hours.", "Import hourly figures."
        )
    else:
        timing.settle_days(proposal, everyone, stamped)
    _doubt_assumed_energy(proposal)
    repeats.settle_running_totals(proposal, everyone)
    _settle_blanks(proposal, everyone)
    _settle_parts_of_an_hour(proposal, everyone)
    _settle_hourly_prices(proposal, everyone)


def _doubt_assumed_energy(proposal: Proposal) -> None:
    """Over a whole hour, MW and MWh are the same figure."""
    uses = proposal.uses.values() if proposal.reading.timing.minutes < 60 else ()
    for use in (each for each in uses if each.assumed and each.measure and each.measure.dimension == measures.ENERGY):
        what = f"“{use.series}” has no unit. It was read as MWh, and each hour's intervals were added up."
        proposal.enquiry.warn(what, "If it is in MW, say so with --measure.")


def _settle_blanks(proposal: Proposal, everyone: Sequence[Series]) -> None:
    timed, question = proposal.reading.timing.covers == "interval", ""
    for series in everyone:
        blanks = [tick for tick in series.ticks if tick.blank and tick.value is None]
        if timed and blanks:
            place(series.ticks, proposal.reading.timing, Findings())
        if blanks_are_in_doubt(series) and (blank := next((each for each in blanks if each.start or not timed), None)):
            question = question or f"“{series.use.series}” is blank in row {blank.origin.row}. Was the unit off, or is"
    for made, used in channel_pairs(everyone):
        times = [{(tick.stamp, tick.part) for tick in each.ticks} for each in (made, used)]
        if times[0] != times[1] and made.ticks[0].minutes == used.ticks[0].minutes:
            question = question or f"Some times have only one of {made.name}'s two channels. Was the other off, or is"
    if question:
        blank_means = proposal.enquiry.settle("blank", f"{question} the figure missing?", choices_of("blank"))
        proposal.settle(blank=blank_means)
        proposal.enquiry.remarks.append("blanks as zero" if blank_means == "off" else "blanks as missing")


def _settle_parts_of_an_hour(proposal: Proposal, everyone: Sequence[Series]) -> None:
    """In a quarter of an hour, Service Hours of 1 can only be the share of it, and 0.25 is most likely the time."""
    minutes = proposal.reading.timing.minutes
    for heading, use in list(proposal.uses.items()):
        if use.assumed and use.measure and use.measure.dimension == measures.TIME:
            values = [t.value or 0 for each in everyone if each.use.series == use.series for t in each.ticks]
            if max(values, default=0) * 60 > minutes + 1:
                proposal.amend(heading, measure=measures.FRACTION)


def _settle_hourly_prices(proposal: Proposal, everyone: Sequence[Series]) -> None:
    for series in (each for each in everyone if each.target is FuelPrice.price and each.ticks[0].start):
        place(series.ticks, proposal.reading.timing, Findings())
        prices = {(price_day(tick), tick.value) for tick in series.ticks if tick.value is not None}
        days = sorted(day for day, _ in prices)
        if odd := next((day for day, following in pairwise(days) if day == following), None):
            question = f"{series.name} has more than one price on {odd}, and the contract takes one a day. Which?"
            proposal.settle(day_price=proposal.enquiry.settle("day-price", question, choices_of("day-price")))
