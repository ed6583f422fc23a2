"""Whether a grid with a standard sheet's keys is that sheet, or is really in another layout, interval or clock."""

from collections import Counter

from rmr_desktop.contract.clock import hours_ending
from rmr_desktop.contract.inputs.sheets.monthly import FuelPrice, FuelUse, Hourly
from rmr_desktop.importing.layout.shapes import Heading
from rmr_desktop.importing.layout.standard import Table
from rmr_desktop.importing.reading import Role
from rmr_desktop.importing.values import measures
from rmr_desktop.importing.values.measures import stated_in
from rmr_desktop.importing.values.spelling import Spelling, is_number
from rmr_desktop.importing.values.times import ends_of, label_of
from rmr_desktop.importing.values.words import fold, says
from rmr_desktop.importing.values.zones import PREVAILING

from .proposal import Proposal
from .qualifiers import role_of
from .standard import changeover_hours, days_in
from .subjects import LOAD, NET, RUNNING, TWO_WAY, target_of
from .time_columns import has_times, holds_dates, is_hour_column, is_interval_column, side_of
from .zones import stated_clocks

_OF_ANY_SHEET = Role.QUALITY, Role.ASIDE


def is_series(trial: Proposal, table: Table, spelling: Spelling) -> bool:
    if table.sheet not in (Hourly, FuelPrice, FuelUse):
        return False
    trial.settle(spelling=spelling)
    shape, roles = trial.shape, set(Role) - set(_OF_ANY_SHEET)
    others = [each for each in shape.headings if each.position not in table.positions.values()]
    if trial.mapping.shapes_rows or any(fold(each) in roles for each in trial.told.values()):
        return True
    if others and not table.has_values:
        return not trial.told
    keys = [next(each for each in shape.headings if each.position == table.positions[key]) for key in table.sheet.keys]
    others = [each for each in others if each not in trial.told]
    if any(role_of(trial, each) in roles for each in others) or _is_crowded(trial, keys, others):
        return True
    if any(says(trial.nameless(line), RUNNING) for line in shape.statements):
        return True
    return (
        _is_not_plain_hours(trial, table, keys, others)
        if table.sheet is Hourly
        else _is_not_plain_dates(trial, table, keys[1], others)
    )


def _is_crowded(trial: Proposal, keys: list[Heading], others: list[Heading]) -> bool:
    """An hour may have one row of actual values and another of estimates."""
    flags = [each for each in others if role_of(trial, each) is Role.QUALITY]
    rows = Counter(zip(*map(trial.cells, (*keys, *flags)), strict=True))
    shared = sum(each > 1 for each in rows.values())
    return (shared > 1 and 4 * shared > len(rows)) or (shared == len(rows) == 1 and len(trial.rows) > 2)


def _is_not_plain_dates(trial: Proposal, table: Table, day: Heading, others: list[Heading]) -> bool:
    shape = trial.shape
    if table.sheet is FuelPrice and not table.is_exact:
        return True
    spans = any(ends_of(each)[1:] for each in trial.distinct(day)) or has_times(shape, day)
    timed = any(
        is_hour_column(shape, each) or (holds_dates(shape, each) and side_of(each) == "ending") for each in others
    )
    texts = *shape.statements, *(each.text for each in shape.headings)
    rates = any(each.dimension == measures.FUEL_RATE for text in texts for each in stated_in(text).measures)
    return (
        spans or timed or rates or (table.sheet is FuelUse and len(trial.distinct(day)) >= 28 and _is_daily(trial, day))
    )


def _is_daily(trial: Proposal, day: Heading) -> bool:
    days = set(days_in(trial, day).values())
    return len({(each.year, each.month) for each in days}) * 7 < len(days)


def _is_not_plain_hours(trial: Proposal, table: Table, keys: list[Heading], others: list[Heading]) -> bool:
    shape, (_, day, hour) = trial.shape, keys
    metered = next((each for each in shape.headings if each.position == table.positions.get(Hourly.metered)), None)
    may_be_gross = metered is not None and not metered.says(NET)
    for heading in others:
        units = {each.dimension for each in stated_in(heading.text).measures}
        is_another_input = measures.POWER in units and target_of(heading.text) in set(Hourly.columns) - set(
            table.positions
        )
        is_channel = may_be_gross and heading.says(f"{LOAD}|{TWO_WAY}") and units & {measures.ENERGY, measures.POWER}
        if is_interval_column(shape, heading) or is_another_input or is_channel:
            return True
    if any(each.clocks != (PREVAILING,) for each in stated_clocks(trial, [day, hour])):
        return True
    if any(says(line, r"\b(?:hour|interval)[ -](?:begin|start)") for line in shape.statements):
        return True
    labels = [label_of(each) for each in trial.distinct(hour)]
    from_zero = len(labels) == 24 and all(label and label.minutes < 24 * 60 for label in labels)
    if from_zero or (labels and all(labels) and not all(map(is_number, trial.distinct(hour)))):
        return True
    return any(
        not table.is_exact or (len(theirs) == len(ours := hours_ending(on)) and set(theirs) != set(map(str, ours)))
        for (_, on), theirs in changeover_hours(trial, *keys).items()
    )
