"""A row that is typed or pasted in the window, put through the checks that an imported one gets."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from datetime import date, datetime
from decimal import Decimal
from typing import Any, TypeAlias

from rmr_desktop.contract.inputs.columns import Column, Kind, Need, Record, describe
from rmr_desktop.contract.inputs.records import Key, Records
from rmr_desktop.contract.inputs.sheets.plant import Unit
from rmr_desktop.formula import Origin

from .applying.merge import row_faults
from .names import is_name, names_for
from .values.cells import ERASE, BadCell, read_cell
from .values.spelling import Spelling, TwoWays
from .values.words import fold

Texts: TypeAlias = dict[Column[Any], str]
"""What was typed, by column."""


def typed_today(sheet: type[Record]) -> Origin:
    return Origin(f"typed in on {date.today()}", sheet.sheet, 0)


def as_typed(value: object) -> str:
    """Text that reads back as the same value."""
    if isinstance(value, bool):
        return "Y" if value else "N"
    if isinstance(value, datetime):
        return f"{value:%Y-%m-%d %H:%M:%S}".removesuffix(":00")
    if isinstance(value, Decimal):
        return f"{value:f}"
    return "" if value is None else str(value)


def choices_for(column: Column[Any], records: Records) -> list[str]:
    """What a drop-down offers. Where the column declares names, a new one may be typed too."""
    if column.kind is Kind.FLAG:
        return ["Y", "N"]
    if column.kind is Kind.WHOLE and column.most == 2:
        return ["1", "2"]
    return sorted(names_for(column, records).values()) if is_name(column) else list(map(str, column.choices))


@dataclass(frozen=True)
class Checked:
    row: Record
    """With None for whatever is blank or cannot be read."""
    faults: dict[Column[Any] | None, str]
    """By column, or under None for the row as a whole."""
    lacking: list[Column[Any]]

    @property
    def is_sound(self) -> bool:
        return not self.faults and not self.lacking

    @property
    def is_empty(self) -> bool:
        return not self.faults and all(value is None for value in self.row.values[len(self.row.keys) :])

    @property
    def complaints(self) -> list[str]:
        needs = [f"It still needs {', '.join(each.heading for each in self.lacking)}."] if self.lacking else []
        return [*(f"{column.heading}: {fault}" if column else fault for column, fault in self.faults.items()), *needs]


def check_typed(sheet: type[Record], key: Key | None, texts: Texts, records: Records, spelling: Spelling) -> Checked:
    """Lay the texts over the row with this key, which need not exist yet. A new row of a list has no key."""
    old = None if key is None else records.get(sheet, *key)
    values = list(old.values) if old else [*(key or ()), *[None] * (len(sheet.columns) - len(key or ()))]
    faults: dict[Column[Any] | None, str] = {}
    for column, text in texts.items():
        try:
            values[column.index] = _read(column, text, records, spelling)
        except BadCell as bad:
            values[column.index], faults[column] = None, str(bad)
    row = sheet(tuple(values), typed_today(sheet), _kept(old, values, texts))
    needed = (each for each in sheet.columns if each.need in (Need.KEY, Need.REQUIRED))
    lacking = [each for each in needed if each.of(row) is None and each not in faults]
    if not faults and not lacking and (whole := " ".join(_whole_row_faults(row, key, records))):
        faults[None] = whole
    return Checked(row, faults, lacking)


def _read(column: Column[Any], text: str, records: Records, spelling: Spelling) -> object:
    try:
        value = read_cell(column, text, spelling)
    except TwoWays as open_point:
        raise BadCell(f"{open_point.question} Write it like 1500.5, or 2025-07-14.") from None
    if isinstance(value, str) and is_name(column):
        known = names_for(column, records)
        if column.names is not None and fold(value) not in known:
            raise BadCell(f"“{value}” is not on sheet {column.names.sheet.sheet}. Choose a name that is.")
        return known.get(fold(value), value)
    return None if value is ERASE else value


def _kept(old: Record | None, values: list[object], texts: Texts) -> Mapping[int, Origin] | None:
    """A value keeps its origin unless it changes, or is an estimate that is typed again as the actual value."""
    if old is None:
        return None
    same = (each for each in old.columns[len(old.keys) :] if each.of(old) == values[each.index])
    return {each.index: old.origin(each) for each in same if not (each in texts and old.origin(each).estimated)} or None


def _whole_row_faults(row: Record, key: Key | None, records: Records) -> Iterator[str]:
    yield from (f"{what} {remedy}" for what, remedy in row_faults(row))
    if row.key != key and records.get(type(row), *row.key):
        yield f"There is already a row for {describe(row.key)}. Change that one instead."
    if isinstance(row, Unit) and row.meter:
        others = (each for each in records.under(Unit) if each.meter == row.meter and each.key != key)
        if elsewhere := next((each.facility for each in others if each.facility != row.facility), None):
            yield f"Fuel Meter “{row.meter}” is at {elsewhere}. Give each Facility's meters their own names."
