"""Starting a Contract Year's terms from those of the year before."""

from collections.abc import Iterator
from datetime import date
from typing import Any

from rmr_desktop.contract.clock import Month
from rmr_desktop.formula import Origin

from .columns import Column, Record
from .conditions import changes_in
from .records import Records
from .sheets.emissions import EmissionCurve
from .sheets.payments import CoOwner
from .sheets.plant import Unit
from .sheets.schedule_a import RepairObligation
from .sheets.special_terms import LimitationPeriod
from .sheets.terms import CapitalItem, HeatInput, MonthlyLimit, StartupTerms, UnitTerms

COPIED: tuple[type[Record], ...] = (
    *(UnitTerms, MonthlyLimit, CapitalItem, HeatInput, StartupTerms),
    *(EmissionCurve, LimitationPeriod, RepairObligation, CoOwner),
)
NOT_COPIED = (
    "Filed Charges, Geothermal Fields and opening balances belong to one year, and are not copied. Nor are Capital "
    "Items that ended, or the terms of units whose contract has."
)


def next_year(records: Records, year: int) -> list[Record]:
    """The rows that the year after lacks."""
    copies = (_moved_on(row, records) for sheet in COPIED for row in _of_year(records, sheet, year))
    shared = {row.unit for row in records.under(CoOwner) if row.year == year + 1}  # one more would pass 100%
    new = (row for row in copies if records.get(type(row), *row.key) is None)
    return [row for row in new if not (isinstance(row, CoOwner) and row.unit in shared)]


def year_of(row: Record) -> int:
    return next(each.year if isinstance(each, Month) else each for each in row.key if isinstance(each, Month | int))


def _of_year(records: Records, sheet: type[Record], year: int) -> Iterator[Record]:
    for row in (each for each in records.under(sheet) if year_of(each) == year):
        unit = records.get(Unit, row.key[0]) if sheet.keys[0].names is Unit.name else None
        closed = unit and (unit.last_day if unit.rmr else unit.retired or date.max).year <= year
        if not closed and not (isinstance(row, CapitalItem) and (row.through or date.max).year <= year):
            yield row


def _moved_on(row: Record, records: Records) -> Record:
    year = year_of(row)

    def value(column: Column[Any]) -> object:
        held = column.of(row)
        if column is UnitTerms.condition:
            changes = changes_in(records, row.key[0], year)
            return changes[-1].condition if changes else held
        if column is CapitalItem.start:
            return None
        if column.is_year:
            return year + 1
        return held.plus(12) if isinstance(held, Month) else held

    return type(row)(tuple(map(value, row.columns)), Origin(f"copied from {year}", row.sheet, 0))
