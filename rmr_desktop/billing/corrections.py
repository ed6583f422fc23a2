"""A change that someone proposes to one value of the inputs, and laying such changes over rows."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from datetime import date
from decimal import Decimal
from typing import Any, NamedTuple

from rmr_desktop.contract.clock import DAY, Month
from rmr_desktop.contract.inputs.columns import Column, Record, describe
from rmr_desktop.contract.inputs.names import Renaming, as_now
from rmr_desktop.contract.inputs.records import Edit, Key, Records
from rmr_desktop.contract.inputs.sheets.changes import FacilityChange, FormerName
from rmr_desktop.contract.inputs.sheets.invoicing import Confidential
from rmr_desktop.contract.inputs.sheets.monthly import FuelPrice, Hourly
from rmr_desktop.contract.inputs.sheets.parties import NoticeAddress, Signatory
from rmr_desktop.contract.inputs.sheets.payments import CoOwner
from rmr_desktop.contract.inputs.sheets.plant import Facility, Owner
from rmr_desktop.contract.inputs.stored import store
from rmr_desktop.formula import Origin
from rmr_desktop.importing.typed import as_typed

from .stored_rows import BY_NAME, column_of, value_of

NOT_OPEN_TO_OTHERS = Owner, Facility, NoticeAddress, Signatory, Confidential, CoOwner, FacilityChange, FormerName
"""They say who is paid and who is told, so no one else's file may propose a change to them."""


class Correction(NamedTuple):
    sheet: type[Record]
    key: Key
    column: Column[Any] | None
    """None to take the row out."""
    was: object = None
    now: object = None
    adds: bool = False
    """Whether the row is to be made where there is none."""
    months: frozenset[Month] | None = None
    """In pricing it, the only months on whose invoices it bears."""

    @property
    def subject(self) -> str:
        if self.sheet is Hourly:
            return f"{self.key[0]}, {self.key[1]} hour ending {self.key[2]}"
        return f"{self.sheet.sheet}: {describe(self.key)}"

    @property
    def texts(self) -> tuple[str, str, str, str]:
        """What, which value, and the value as billed and as proposed."""
        if self.column is None:
            return self.subject, "The whole row", "there", "taken out"
        was, now = ("none" if each is None else _shown(each) for each in (self.was, self.now))
        return self.subject, self.column.heading, was, now

    @property
    def month(self) -> Month | None:
        """That of a row of monthly data."""
        dated = next((each for each in self.key if isinstance(each, date | Month)), None)
        return (Month.of(dated) if isinstance(dated, date) else dated) if self.sheet.monthly else None

    def by_names(self, renamings: Sequence[Renaming]) -> "Correction":
        def now(column: Column[Any], value: Any) -> Any:
            return as_now(renamings, (column.names or column).heading, value)

        return self._replace(key=tuple(map(now, self.sheet.keys, self.key)))

    def as_json(self) -> list[Any]:
        heading = self.column and self.column.heading
        return [self.sheet.sheet, list(map(store, self.key)), heading, store(self.was), store(self.now), self.adds]

    @classmethod
    def from_json(cls, stored: list[Any]) -> "Correction":
        name, key, heading, was, now, adds = stored
        sheet = BY_NAME[name]
        column = None if heading is None else column_of(sheet, heading)
        if sheet in NOT_OPEN_TO_OTHERS or column in sheet.keys:
            raise ValueError(f"it proposes a change to {sheet.sheet}, which a claim may not")
        values = [None if each is None or column is None else value_of(column, each) for each in (was, now)]
        keys = tuple(value_of(*each) for each in zip(sheet.keys, key, strict=True))
        return cls(sheet, keys, column, values[0], values[1], bool(adds))


def _shown(value: object) -> str:
    return f"{round(value, 6).normalize():,f}" if isinstance(value, Decimal) else as_typed(value)


def between(before: Record | None, after: Record | None) -> list[Correction]:
    """What would make the one row the other."""
    row = before or after
    assert row is not None
    if after is None:
        return [Correction(type(row), row.key, None)]
    pairs = ((each, before and each.of(before), each.of(after)) for each in row.columns[len(row.keys) :])
    return [
        Correction(type(row), row.key, column, was, now, before is None) for column, was, now in pairs if was != now
    ]


def corrections_in(edit: Edit) -> list[Correction]:
    removed = {(type(row), row.key): row for row in edit.removed}
    return [each for row in edit.added for each in between(removed.get((type(row), row.key)), row)]


def by_day(rows: Iterable[FuelPrice]) -> Iterator[FuelPrice]:
    """A price that covers a range, as a row for each of its days."""
    for row in rows:
        for n in range(((row.through or row.start) - row.start).days + 1):
            day = row.start + DAY * n
            yield FuelPrice((row.index, day, day if row.through and not n else None, row.price), row.source)


def edit_for(records: Records, corrections: Sequence[Correction], origin: Origin, month: Month | None = None) -> Edit:
    """Those that bear on these rows. With `month`, they are one invoice's, and gain no row of another month."""
    rows: dict[tuple[type[Record], Key], Record | None] = {}
    corrections = [each for each in corrections if month is None or month in (each.months or {month})]
    priced = {each.key for each in corrections if each.sheet is FuelPrice}
    for ranged in (
        row for index in {key[0] for key in priced} for row in records.under(FuelPrice, index) if row.through
    ):
        if any(each.key in priced for each in by_day([ranged])):
            rows |= {(FuelPrice, each.key): each for each in by_day([ranged])}
    wanted = defaultdict(list)
    for each in corrections:
        wanted[each.sheet, each.key].append(each)
    for (sheet, key), own in wanted.items():
        row = rows.get((sheet, key)) or records.get(sheet, *key)
        if row or (own[0].adds and (month is None or own[0].month in (None, month))):
            rows[sheet, key] = None if own[0].column is None else _changed(sheet, key, row, own, origin)
    removed = (records.get(sheet, *key) for sheet, key in rows)
    return Edit(tuple(filter(None, removed)), tuple(filter(None, rows.values())))


def _changed(sheet: type[Record], key: Key, row: Record | None, own: Sequence[Correction], origin: Origin) -> Record:
    values = list(row.values) if row else [*key, *[None] * (len(sheet.columns) - len(key))]
    for each in own:
        values[each.column.index if each.column else 0] = each.now
    if bounds := [each.now for each in own if each.column is Hourly.billable and isinstance(each.now, Decimal)]:
        values[Hourly.billable.index] = min(bounds)
    return sheet(tuple(values), origin)
