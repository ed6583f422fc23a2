"""A row of terms that has a From is a change, and goes to the sheet of such changes."""

from collections.abc import Mapping
from datetime import date

from rmr_desktop.contract.inputs.columns import Record, describe
from rmr_desktop.contract.inputs.dated import CHANGES, dated_columns
from rmr_desktop.contract.inputs.records import Records
from rmr_desktop.contract.inputs.sheets.plant import Facility, Unit
from rmr_desktop.contract.problems import Findings
from rmr_desktop.importing.values.cells import ERASE

from .entries import NONE, Entry


def move_dated(entries: Mapping[type[Record], list[Entry]], held: Records, findings: Findings) -> None:
    """A new unit or Facility begins as its earliest row has it."""
    for sheet, changes in CHANGES.items():
        own = entries[sheet]
        dated = sorted((each for each in own if isinstance(each.values[-1], date)), key=lambda each: each.values[-1])
        own[:] = [each for each in own if not isinstance(each.values[-1], date)]
        for entry in dated:
            day, entry.values[-1] = entry.values[-1], None
            first = next((each for each in own if each.key == entry.key), None) or held.get(sheet, *entry.key)
            if sheet in (Facility, Unit) and _is_as_it_begins(entry, first, entries[changes], held):
                own.append(entry)
                continue
            entries[changes].append(_change(entry, day))
            if first and sheet in (Facility, Unit):
                _check_the_rest(entry, first, findings)


def _is_as_it_begins(entry: Entry, first: Entry | Record | None, changes: list[Entry], held: Records) -> bool:
    has_changes = held.under(CHANGES[entry.sheet], *entry.key) or any(each.key[:1] == entry.key for each in changes)
    alike = (
        entry.values[each.index] in (None, first.values[each.index]) for each in dated_columns(entry.sheet) if first
    )
    return first is None or (all(alike) and not has_changes)


def _change(entry: Entry, day: date) -> Entry:
    sheet = CHANGES[entry.sheet]
    given = {theirs.index: entry.values[ours.index] for ours, theirs in dated_columns(entry.sheet).items()}
    values = [*entry.key, day, *(given.get(n) for n in range(len(sheet.keys), len(sheet.columns)))]
    return Entry(sheet, values, entry.origin, frozenset(range(len(sheet.keys))))


def _check_the_rest(entry: Entry, first: Entry | Record, findings: Findings) -> None:
    dated = dated_columns(entry.sheet)
    for column in (each for each in entry.sheet.columns if each not in dated):
        if entry.values[column.index] not in (None, NONE, ERASE, first.values[column.index]):
            what = f"The {column.heading} of {describe(entry.key)} cannot change from a date."
            remedy = f"Only {' and '.join(each.heading for each in dated)} can. Correct it in a row with no From."
            findings.error(entry.origin, what, remedy)
