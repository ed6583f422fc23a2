"""Terms that change from a month on: the rows as they stand in one month, and an edit turned into such a change."""

from collections.abc import Iterator
from datetime import date
from typing import Any

from rmr_desktop.contract.clock import DAY, Month

from .columns import Column, Record
from .records import Edit, Key, Records
from .sheets.changes import FacilityChange, GasIndexChange, LeadTimeChange, UnitChange
from .sheets.invoicing import AgreedReading
from .sheets.plant import Facility, Unit
from .sheets.terms import GasIndex, LeadTime

CHANGES: dict[type[Record], type[Record]] = {
    Facility: FacilityChange,
    Unit: UnitChange,
    LeadTime: LeadTimeChange,
    GasIndex: GasIndexChange,
}
"""For a sheet, that of its changes. A change's key is the row's, and then its From."""
_WHOLE_ROWS = LeadTime, GasIndex


def dated_columns(sheet: type[Record]) -> dict[Column[Any], Column[Any]]:
    """Each column that can change, with the one that gives its change."""
    changes = {each.heading: each for each in CHANGES[sheet].columns[len(sheet.keys) + 1 :]}
    return {each: changes[each.heading] for each in sheet.columns if each.heading in changes}


def in_month(records: Records, month: Month) -> Records:
    held = records.undated
    due = tuple(
        (sheet, row) for sheet, changes in CHANGES.items() for row in held.under(changes) if row.key[-1] <= month.first
    )

    def changes() -> Edit:
        rows: dict[tuple[type[Record], Key], Record | None] = {}
        for sheet, change in due:
            at = sheet, change.key[:-1]
            rows[at] = _changed(sheet, rows.get(at, held.get(sheet, *at[1])), change)
        return Edit(
            tuple(filter(None, (held.get(sheet, *key) for sheet, key in rows))), tuple(filter(None, rows.values()))
        )

    return held.dated(due, changes) if due else held


def _changed(sheet: type[Record], old: Record | None, change: Record) -> Record | None:
    given = {ours: theirs for ours, theirs in dated_columns(sheet).items() if theirs.of(change) is not None}
    if sheet in _WHOLE_ROWS:
        old = (
            sheet((*change.key[:-1], *[None] * (len(sheet.columns) - len(sheet.keys))), change.source)
            if given
            else None
        )
    if old is None:
        return None
    values = tuple(given[each].of(change) if each in given else each.of(old) for each in sheet.columns)
    origins = {ours.index: change.origin(theirs) for ours, theirs in given.items()}
    return sheet(values, old.source, {**(old.kept or {}), **origins})


def tenures(records: Records, facility: Facility) -> Iterator[tuple[str, date, date]]:
    """Each Responsible Utility that a Facility has had, with its first and last day."""
    begun = [
        (facility.utility, date.min),
        *((row.utility, row.start) for row in records.under(FacilityChange, facility.name)),
    ]
    lasts = [*(first - DAY for _, first in begun[1:]), date.max]
    return ((utility, first, last) for (utility, first), last in zip(begun, lasts, strict=True))


def readings_in(records: Records, facility: str | None, month: Month) -> list[AgreedReading]:
    """The latest first. It takes the place of any earlier one that it cannot hold beside."""
    found: list[AgreedReading] = []
    for row in sorted(records.under(AgreedReading), key=lambda row: row.start, reverse=True):
        if row.applies(facility, month) and not any(row.reading.rivals(each.reading) for each in found):
            found.append(row)
    return found


def undated_in(edit: Edit) -> list[tuple[Record | None, Record | None]]:
    """The rows, before and after, whose change would bear on every month. A new or removed unit has none."""
    old, new = ({(type(row), row.key): row for row in rows if type(row) in CHANGES} for rows in edit)
    whole = {key[0] for (sheet, key) in old.keys() ^ new.keys() if sheet in (Facility, Unit)}
    found = []
    for at in old | new:
        was, now = old.get(at), new.get(at)
        differs = not (was and now) or any(
            each.of(was) not in (each.of(now), *[None] * (at[0] is Unit)) for each in dated_columns(at[0])
        )
        if differs and at[1][0] not in whole:
            found.append((was, now))
    return found


def from_month(records: Records, edit: Edit, month: Month) -> Edit:
    """The same edit, but with those changes holding only from this month."""
    removed, added = list(edit.removed), list(edit.added)
    for was, now in undated_in(edit):
        row = now or was
        assert row is not None
        sheet, columns = type(row), dated_columns(type(row))
        earlier = records.get(CHANGES[sheet], *row.key, month.first)
        given = {theirs: theirs.of(earlier) for theirs in columns.values() if earlier and sheet is Unit}
        given |= {
            theirs: ours.of(now)
            for ours, theirs in columns.items()
            if now and (sheet in _WHOLE_ROWS or not was or ours.of(was) != ours.of(now))
        }
        rest = [given.get(each) for each in CHANGES[sheet].columns[len(row.key) + 1 :]]
        change = CHANGES[sheet]((*row.key, month.first, *(rest if now else [*rest[:-1], True])), row.source)
        removed = [*(each for each in removed if each is not was), *filter(None, [earlier])]
        added = [*(each for each in added if each is not now), change]
        if (
            was
            and now
            and (kept := tuple(each.of(was if each in columns else now) for each in sheet.columns)) != was.values
        ):
            removed, added = [*removed, was], [*added, sheet(kept, now.source, now.kept)]
    return Edit(tuple(removed), tuple(added))
