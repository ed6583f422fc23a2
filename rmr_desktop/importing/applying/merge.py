"""Laying a sheet's entries over the rows that the book holds."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple

from rmr_desktop.contract.inputs.columns import Column, Need, Record, describe
from rmr_desktop.contract.inputs.records import Key
from rmr_desktop.contract.inputs.sheets.invoicing import Substitute
from rmr_desktop.contract.inputs.sheets.plant import Owner, Unit
from rmr_desktop.contract.problems import Findings, count
from rmr_desktop.contract.scopes import substitutes
from rmr_desktop.importing.values.cells import ERASE, ERASE_WORD, BadCell

from .entries import NONE, Entry


def row_faults(row: Record) -> list[tuple[str, str]]:
    return substitutes.faults(row) if isinstance(row, Substitute) else row.faults()


class Altered(NamedTuple):
    """A value that the book has, and that an import changes."""

    column: Column[Any]
    key: Key
    old: object
    new: object


@dataclass
class Changes:
    """How many of a sheet's rows are new to the book, changed, or the same."""

    new: int = 0
    changed: int = 0
    same: int = 0
    altered: list[Altered] = field(default_factory=list)


@dataclass
class Merge:
    """One sheet's entries, laid over the rows that the book holds."""

    sheet: type[Record]
    held: Mapping[Key, Record]
    findings: Findings
    may_have_bad_cells: bool = True
    changes: Changes = field(default_factory=Changes)
    rows: list[Record] = field(default_factory=list)
    replaced: list[Record] = field(default_factory=list)
    _blanked: dict[tuple[Column[Any], bool], list[Entry]] = field(default_factory=lambda: defaultdict(list))
    _estimates: list[Record] = field(default_factory=list)

    @cached_property
    def _required(self) -> list[Column[Any]]:
        return [each for each in self.sheet.columns if each.need is Need.REQUIRED]

    def run(self, entries: list[Entry]) -> "Merge":
        """It empties `entries`, and lets go of each as it is done, so that a large file is not in memory twice."""
        first: dict[Key, Entry] = {}
        repeats: dict[Key, list[Entry]] = defaultdict(list)
        keys = len(self.sheet.keys)
        for entry in entries:
            if first.setdefault(key := tuple(entry.values[:keys]), entry) is not entry:
                repeats[key].append(entry)
        entries.clear()
        owners, is_empty = list(first.values()) if self.sheet is Owner else [], not self.held
        for key in list(first):
            entry, old = first.pop(key), None if is_empty else self.held.get(key)
            if old is None and not (repeats and key in repeats):
                values = [None if each is NONE or each is ERASE else each for each in entry.values]
                self._add(self.sheet(tuple(values), entry.origin), None)
            else:
                self._add(self._combine([entry, *repeats.get(key, ())], old), old)
        self._report_blanks()
        if self._estimates:
            what = f"Estimates take the place of actual values in {count(len(self._estimates), 'row')}."
            self.findings.warn(self._estimates[0].source, what, "Undo the import if that was not meant.")
        if self.sheet is Owner:
            self._keep_one_owner(owners)
        if self.sheet is Unit:
            self._keep_meters_apart()
        return self

    def _combine(self, entries: list[Entry], old: Record | None) -> Record:
        last = entries[-1]
        values, kept = list(last.values), {}
        for column in self.sheet.columns[len(self.sheet.keys) :]:
            values[column.index], origin = self._value(column, entries, old)
            if origin is not last.origin:
                kept[column.index] = origin
        return self.sheet(tuple(values), last.origin, kept or None)

    def _value(self, column: Column[Any], entries: list[Entry], old: Record | None) -> tuple[object, Any]:
        at = column.index
        giving = [entry for entry in entries if entry.values[at] is not None and entry.values[at] is not NONE]
        for entry in giving[1:]:
            pair = giving[0].values[at], entry.values[at]
            if pair[0] != pair[1] and not any(isinstance(value, BadCell) for value in pair):
                key = describe(tuple(entry.values[: len(self.sheet.keys)]))
                what = f"{column.heading} for {key} differs from that in {giving[0].origin}."
                self.findings.error(entry.origin, what, "Keep one of the two rows.")
        if giving:
            return None if giving[0].values[at] is ERASE else giving[0].values[at], giving[0].origin
        blank = [entry for entry in entries if at in entry.headings]
        cleared = any(entry.values[at] is NONE for entry in blank)
        if old is not None and column.of(old) is not None:
            self._blanked[column, cleared] += blank[:1]
            if not cleared:
                return column.of(old), old.origin(column)
        if blank:
            return None, blank[0].origin
        return None, old.origin(column) if old else entries[-1].origin

    def _add(self, row: Record, old: Record | None) -> None:
        lacking = self._required and [each for each in self._required if row.values[each.index] is None]
        for column in lacking:
            what = f"{column.heading} is missing for {describe(row.key)}."
            self.findings.error(row.source, what, f"Enter it under the heading {column.heading}, or delete the row.")
        if not lacking and not (self.may_have_bad_cells and BadCell in map(type, row.values)):
            for what, remedy in row_faults(row):
                self.findings.error(row.source, what, remedy)
        self.rows.append(row)
        if old is None:
            self.changes.new += 1
            return
        self.replaced.append(old)
        marks = [
            (row.origin(each).estimated, old.origin(each).estimated)
            for each in row.columns[len(row.keys) :]
            if each.of(old) is not None
        ]
        if (True, False) in marks:
            self._estimates.append(row)
        if old.values == row.values and all(now == was for now, was in marks):
            self.changes.same += 1
        else:
            self.changes.changed += 1
            pairs = zip(row.columns, old.values, row.values, strict=True)
            self.changes.altered += (Altered(c, row.key, was, now) for c, was, now in pairs if was not in (None, now))

    def _report_blanks(self) -> None:
        for (column, cleared), entries in self._blanked.items():
            if entries:
                what = f"{column.heading} is blank in {count(len(entries), 'row')} for which the book had a value."
                outcome = (
                    "A blank means none, so that value is removed."
                    if cleared
                    else (f"The book's value stands. To remove one, type “{ERASE_WORD}” in the cell.")
                )
                self.findings.warn(entries[0].origin, what, outcome)

    def _keep_one_owner(self, owners: list[Entry]) -> None:
        for entry in owners[1:]:
            self.findings.error(entry.origin, "This is a second Owner.", "Keep a separate book for each Owner.")
        for row in [row for row in self.held.values() if row.key != self.rows[0].key]:
            self.replaced.append(row)
            self.findings.warn(owners[0].origin, f"This Owner takes the place of {describe(row.key)}.")

    def _keep_meters_apart(self) -> None:
        facilities: dict[str, str] = {}
        for row in {**self.held, **{row.key: row for row in self.rows}}.values():
            meter, facility = Unit.meter.of(row), Unit.facility.of(row)
            if meter and facilities.setdefault(meter, facility) != facility:
                what = f"Fuel Meter “{meter}” is at both {facilities[meter]} and {facility}."
                self.findings.error(row.origin(Unit.meter), what, "Give each Facility's meters their own names.")
