"""Proposing how to read a standard sheet. Its headings settle most things, but titles and extra columns count too."""

import difflib
import re
from contextlib import suppress
from datetime import date
from itertools import pairwise
from typing import Any

from rmr_desktop.contract.clock import hours_ending
from rmr_desktop.contract.inputs.columns import Column, Kind
from rmr_desktop.contract.inputs.sheets.monthly import Hourly
from rmr_desktop.contract.inputs.sheets.plant import Unit
from rmr_desktop.importing.layout.shapes import Aside, Heading
from rmr_desktop.importing.layout.standard import Table
from rmr_desktop.importing.mapping import NONE
from rmr_desktop.importing.reading import Role
from rmr_desktop.importing.values.cells import TIMES
from rmr_desktop.importing.values.inputs import TARGETS, own_measure
from rmr_desktop.importing.values.measures import stated_in
from rmr_desktop.importing.values.spelling import Spelling, TwoWays, text_of
from rmr_desktop.importing.values.times import label_of
from rmr_desktop.importing.values.words import fold, plain
from rmr_desktop.importing.values.zones import PREVAILING, Clock

from . import codes, owners, qualifiers, titles
from .measuring import Measuring
from .proposal import Proposal
from .time_columns import has_times, holds_dates, is_hour_column, side_of
from .zones import settle_clock, settle_row_zones, stated_clocks


def propose_standard(proposal: Proposal, table: Table, spelling: Spelling, takes_clock: bool) -> None:
    """Without `takes_clock`, --clock was given for another file of the import, and is not for this sheet."""
    proposal.settle(sheet=table.sheet, spelling=spelling)
    columns = _columns(proposal, table)
    for column, heading in columns.items():
        proposal.use(heading, Role.INPUT, "its heading", target=column)
    proposal.filter_rows(strict=False)
    for column, heading in columns.items():
        if column.kind is Kind.MOMENT:
            _find_other_half(proposal, heading)
    _other_columns(proposal, table, columns)
    _settle_rows(proposal, columns)
    for column, heading in columns.items():
        _settle_column(proposal, column, heading)
    _settle_clock(proposal, columns, takes_clock)
    _remark_on_autumn(proposal, columns)
    if table.sheet.monthly:
        titles.doubt_titles(proposal)
        titles.refuse_further_tables(proposal)


def _columns(proposal: Proposal, table: Table) -> dict[Column[Any], Heading]:
    headings = {each.position: each for each in proposal.shape.headings}
    found = {column: headings[at] for column, at in table.positions.items() if headings[at] not in proposal.told}
    found |= {column: heading for heading, column in proposal.given_inputs(table.sheet.columns).items()}
    if lacking := [each.heading for each in table.sheet.keys if each not in found]:
        raise proposal.enquiry.stuck(f"No column is left to give {lacking[0]}.", "Give one that role.")
    return found


def _find_other_half(proposal: Proposal, heading: Heading) -> None:
    """A date may have its time in the next column, and a time its date in one before."""
    shape, cells = proposal.shape, proposal.distinct(heading)
    if cells and all(map(label_of, cells)):
        earlier = [each for each in shape.headings if each.position < heading.position and each not in proposal.told]
        for dates in [each for each in earlier if holds_dates(shape, each)][-1:]:
            proposal.use(dates, Role.DATE, "it holds the dates of the times after it")
            proposal.ask_of_spelling(proposal.distinct(dates), proposal.spelling.moment)
    elif cells and not has_times(shape, heading):
        after = [each for each in proposal.free if each.position == heading.position + 1 and proposal.distinct(each)]
        if (
            after
            and is_hour_column(shape, after[0])
            and (side_of(after[0]) != "beginning" or not after[0].says("hb|hour"))
        ):
            proposal.use(after[0], Role.HOUR, "it holds the times of the dates before it", beside=heading.position)
        elif all(isinstance(each, str) and ":" not in each for each in cells):
            proposal.enquiry.warn(f"“{heading.text}” has no times. Each is taken as 00:00, at the start of its day.")


def _other_columns(proposal: Proposal, table: Table, columns: dict[Column[Any], Heading]) -> None:
    """A misspelled optional heading would otherwise read as a column of blanks."""
    qualifiers.find_qualifiers(proposal, (Role.ZONE, Role.QUALITY, Role.UNIT, Role.MULTIPLIER))
    for heading in (*proposal.having(Role.UNIT), *proposal.having(Role.MULTIPLIER)):
        name = proposal.shape.name_of(heading)
        question = f"Sheet {table.sheet.sheet} takes no unit or multiplier from “{name}”. Is it to be left out?"
        proposal.enquiry.ask("role", question, [NONE], f"{name}=")
    qualifiers.settle_flags(proposal)
    where, findings = table.grid.origin(table.heading_row), proposal.enquiry.findings
    absent = {plain(column.heading): column.heading for column in table.sheet.columns if column not in columns}
    for heading in proposal.unused:
        proposal.set_aside(
            heading, f"it is not part of sheet {table.sheet.sheet}" if proposal.distinct(heading) else "it is empty"
        )
        words, near = plain(heading.cell), difflib.get_close_matches(plain(heading.cell), absent, n=1, cutoff=0.75)
        if heading in proposal.told or words == "estimated":
            continue
        if any(words == plain(each.heading) for each in columns):
            findings.error(where, f"The heading “{heading.cell}” appears twice.", "Remove or rename one of the two.")
        elif near:
            name = proposal.shape.name_of(heading)
            question = f"The heading “{heading.cell}” is not known, but is close to “{absent[near[0]]}”. Is it that?"
            proposal.enquiry.ask("role", question, [absent[near[0]], NONE], f"{name}=")
        else:
            name = f"“{heading.text}”" if heading.parts else table.grid.letter(heading.position)
            findings.warn(where, f"Column {name} is not part of sheet {table.sheet.sheet}, and was left out.")


def _settle_rows(proposal: Proposal, columns: dict[Column[Any], Heading]) -> None:
    shape, findings = proposal.shape, proposal.enquiry.findings
    for number in (n for n, why in shape.aside.items() if why is not Aside.HEADING):
        findings.warn(shape.grid.origin(number), "This row is a total, a note or a line of units, and was left out.")
    qualifiers.drop_void_rows(proposal)
    key = next(iter(columns)).sheet.keys[0]
    if key.names in (Unit.name, Unit.meter):
        _settle_names(proposal, key, columns[key])
    firsts: dict[tuple[object, ...], int] = {}
    repeats = {n: first for n in proposal.rows if (first := firsts.setdefault(tuple(shape.grid.rows[n]), n)) != n}
    for number, first in list(repeats.items())[:25]:
        findings.warn(shape.grid.origin(number), f"The row repeats row {shape.grid.number(first)}, and counts once.")
    proposal.set_rows_aside(dict.fromkeys(repeats, "a repeat"))


def _settle_names(proposal: Proposal, key: Column[Any], heading: Heading) -> None:
    """Under the sheet's own heading an unknown name is a slip, reported later. Under a synonym it is theirs."""
    known, theirs = proposal.names.among(key.heading), proposal.words(heading)
    names = {each: proposal.renamed.get(fold(each)) or known.get(fold(each)) for each in theirs}
    if plain(heading.cell) != plain(key.heading):
        owners.ask_whose(proposal, [each for each, name in names.items() if not name], key, any(names.values()))
        names = {each: name or NONE for each, name in names.items()}
    if NONE in names.values():
        proposal.keep_rows(heading, lambda cell: names.get(text_of(cell)) != NONE, "another name's")
    proposal.settle(names=names)


def _settle_column(proposal: Proposal, column: Column[Any], heading: Heading) -> None:
    spelling = proposal.spelling
    if column.kind in TIMES:
        unclear = (each for each in proposal.distinct(heading) if not (isinstance(each, date) or label_of(each)))
        proposal.ask_of_spelling(unclear, spelling.month if column.kind is Kind.MONTH else spelling.moment)
    if column.kind in (Kind.NUMBER, Kind.WHOLE):
        proposal.ask_of_spelling(
            (each for each in proposal.distinct(heading) if isinstance(each, str)), spelling.number
        )
    if column.kind is not Kind.NUMBER or not proposal.distinct(heading):
        return
    is_own = fold(heading.text) == fold(column.heading)
    says_its_unit = column in TARGETS.values() and stated_in(column.heading).measures
    words = heading.text if says_its_unit or not is_own else ""
    if (
        not is_own
        and re.match(rf"{re.escape(fold(column.heading))}\W", fold(heading.text))
        and stated_in(heading.text[len(column.heading) :]).measures
    ):
        words = heading.text[len(column.heading) :].strip()
    found = Measuring(proposal, [heading], column, words).settle(is_standard=True, option="measured")
    if not found.measure.is_like(own_measure(column)):
        proposal.amend(heading, measure=found.measure, why=found.why)
        proposal.enquiry.remarks.append(f"“{heading.text}” as {column.heading}, in {found.measure.name}")
    proposal.amend(heading, assumed=found.assumed)
    if column in TARGETS.values():
        codes.settle_sentinels(proposal, [heading], column, heading.text)


def days_in(proposal: Proposal, heading: Heading) -> dict[object, date]:
    """By cell, those that can be read."""
    found = {}
    for cell in proposal.distinct(heading):
        with suppress(ValueError, OverflowError, TwoWays):
            found[cell] = proposal.spelling.moment(cell).date()
    return found


def _settle_clock(proposal: Proposal, columns: dict[Column[Any], Heading], takes_clock: bool) -> None:
    timed = [heading for column, heading in columns.items() if column.kind is Kind.MOMENT]
    hourly = [heading for column, heading in columns.items() if column.heading == Hourly.ending.heading]
    stated = stated_clocks(proposal, timed or hourly) if timed or hourly else []
    if not (stated or proposal.having(Role.ZONE) or (timed and proposal.mapping.clock)):
        return
    if not (stated or proposal.having(Role.ZONE) or takes_clock):
        proposal.enquiry.warn(
            "--clock was used for the other files, and not for this standard sheet.",
            "Import it by itself if it is not in Pacific prevailing time.",
        )
        return
    dated = (heading for column, heading in columns.items() if column.kind in (Kind.DATE, Kind.MOMENT))
    days = {day for heading in dated for day in days_in(proposal, heading).values()}
    clock = settle_row_zones(proposal, days) or settle_clock(proposal, stated, days, PREVAILING)
    if hourly and not all(
        each.agrees(PREVAILING, days) for each in (clock, *proposal.meanings.values()) if isinstance(each, Clock)
    ):
        raise proposal.enquiry.stuck("This sheet's hours must be in Pacific prevailing time.", "Renumber them.")
    proposal.settle_timing(clock=clock)
    proposal.enquiry.remarks.append(f"in {'the zone of each row' if proposal.having(Role.ZONE) else clock.words}")


def changeover_hours(
    proposal: Proposal, unit: Heading, day: Heading, hour: Heading
) -> dict[tuple[object, date], list[str]]:
    """Each unit's hour numbers, in the file's order, on the days when clocks change."""
    special = {cell: each for cell, each in days_in(proposal, day).items() if len(hours_ending(each)) != 24}
    found: dict[tuple[object, date], list[str]] = {}
    for name, cell, number in zip(*map(proposal.cells, (unit, day, hour)), strict=True) if special else ():
        if cell in special:
            found.setdefault((name, special[cell]), []).append(text_of(number).removesuffix(".0"))
    return found


def _remark_on_autumn(proposal: Proposal, columns: dict[Column[Any], Heading]) -> None:
    if Hourly.ending not in columns:
        return
    found = changeover_hours(proposal, *(columns[each] for each in Hourly.keys))
    for day in dict.fromkeys(day for (_, day), numbers in found.items() if ("24", "25") in pairwise(numbers)):
        what = (
            f"The hours of {day} run 1 to 25, which is not the ISO's order. Hour 25 was read as the repeated hour, "
            "from 01:00 to 02:00 standard time, and hour 24 as the day's last."
        )
        proposal.enquiry.warn(what, "If they are counted straight through, import it again with --changeover sequence.")
