"""What an import brings, by unit, index or meter, and the proof that the book then holds it."""

from collections.abc import Iterable, Iterator, Mapping
from decimal import Decimal
from functools import cached_property
from itertools import compress, islice, repeat
from typing import Any

from rmr_desktop.contract.clock import Month
from rmr_desktop.contract.inputs.columns import Column, describe
from rmr_desktop.contract.inputs.hours import Hours
from rmr_desktop.contract.inputs.records import Key
from rmr_desktop.contract.inputs.sheets.monthly import FuelPrice, Hourly
from rmr_desktop.contract.problems import Problem
from rmr_desktop.formula import ZERO, Origin
from rmr_desktop.importing.applying.entries import Entry
from rmr_desktop.importing.values.inputs import TARGETS

from .controls import OUR_FAULT

_AVERAGED = Hourly.availability, FuelPrice.price


class Brought:
    """One column of one name."""

    def __init__(self, column: Column[Any], name: str, values: dict[Key, Decimal], origins: dict[Key, Origin]) -> None:
        self.column, self.name, self.values = column, name, values
        """By the row's key, less its name."""
        self.origins = origins

    def __reduce__(self) -> tuple[Any, ...]:
        """Once it is proved, only its first origin is of use."""
        return (
            Brought,
            (self.column, self.name, self.values, dict(islice(self.origins.items(), 1))),
            {"summary": self.summary},
        )

    @cached_property
    def by_month(self) -> dict[Month, dict[Key, Decimal]]:
        months = {when: when if isinstance(when, Month) else Month.of(when) for when in {key[0] for key in self.values}}
        found: dict[Month, dict[Key, Decimal]] = {month: {} for month in sorted(set(months.values()))}
        for key, value in self.values.items():
            found[months[key[0]]][key] = value
        return found

    @cached_property
    def summary(self) -> tuple[str, str, str, str, int, Decimal]:
        """With a total, or a mean where a total would say nothing."""
        is_mean, total = self.column in _AVERAGED, sum(self.values.values(), ZERO)
        heading = f"{self.column.heading}, {'mean' if is_mean else 'total'}"
        first, last, number = min(self.values)[0], max(self.values)[0], len(self.values)
        return self.name, heading, str(first), str(last), number, total / number if is_mean else total

    def held_by(self, rows: Mapping[Key, Any], month: Month) -> Mapping[Key, Decimal | None]:
        """What some rows of its sheet have for a month, by the same keys as its own values."""
        if isinstance(rows, Hours):
            return dict(zip(month.hours, rows.of(self.name, month).column(self.column), strict=True))
        return {key: self.column.of(row) for key in self.by_month[month] if (row := rows.get((self.name, *key)))}

    def in_time_order(self) -> list[tuple[str, Decimal | None]]:
        """Every hour, day or month from its first to its last, named, with None where it has no value."""
        months = min(self.by_month).through(max(self.by_month))
        values: list[tuple[str, Decimal | None]]
        if self.column.sheet is Hourly:
            hours = (hour for month in months for hour in month.hours)
            values = [(f"{hour.day} HE {hour.ending}", self.values.get(hour)) for hour in hours]
        elif self.column is FuelPrice.price:
            values = [(str(day), self.values.get((day,))) for month in months for day in month.days]
        else:
            totals = {month: sum(own.values(), ZERO) for month, own in self.by_month.items()}
            values = [(str(month), totals.get(month)) for month in months]
        given = [n for n, (_, value) in enumerate(values) if value is not None]
        return values[given[0] : given[-1] + 1] if given else []


def brought_by(entries: Iterable[list[Entry]]) -> Iterator[Brought]:
    for rows in (each for each in entries if each):
        columns = [each for each in rows[0].sheet.columns if each in TARGETS.values()]
        by_name: dict[str, list[Entry]] = {}
        for entry in rows if columns else ():
            by_name.setdefault(entry.values[0], []).append(entry)
        for name, own in sorted(by_name.items()):
            cells = list(zip(*(each.values for each in own), strict=True))
            places = list(zip(*cells[1 : len(rows[0].sheet.keys)], strict=True))
            origins = dict(zip(places, (each.origin for each in own), strict=True))
            for column in columns:
                given = list(map(isinstance, cells[column.index], repeat(Decimal)))
                if any(given):
                    values = dict(compress(zip(places, cells[column.index], strict=True), given))
                    rows_of = compress(zip(places, (each.origin for each in own), strict=True), given)
                    yield Brought(column, name, values, origins if all(given) else dict(rows_of))


def not_in_the_book(brought: Brought, hours: Hours, rows: Mapping[Key, Any]) -> Iterator[Problem]:
    """Every value is read back. `rows` are the book's of its sheet, if that is not Hourly."""
    column, name = brought.column, brought.name
    for month, values in brought.by_month.items():
        held = brought.held_by(hours if column.sheet is Hourly else rows, month)
        if not values.items() <= held.items():
            key = next(key for key, value in values.items() if held.get(key) != value)
            what = f"{column.heading} for {describe((name, *key))} is {values[key]}, but the book has {held.get(key)}."
            yield Problem(brought.origins[key], what, OUR_FAULT)
