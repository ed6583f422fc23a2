"""What an import would do, for a person to check before it is saved."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from pathlib import Path
from typing import Any, NamedTuple

from rmr_desktop.contract.clock import FIRST_YEAR, Month
from rmr_desktop.contract.inputs.sheets.monthly import FuelPrice, FuelUse, Hourly
from rmr_desktop.contract.inputs.sheets.oil import OilUse
from rmr_desktop.contract.problems import Problem
from rmr_desktop.formula import ZERO
from rmr_desktop.formula.render import fixed

from .entries import Entry

_TOTALLED = {
    Hourly: (Hourly.metered, Hourly.availability, Hourly.requested, Hourly.hybrid, Hourly.billable, Hourly.market),
    FuelPrice: (FuelPrice.price,),
    FuelUse: (FuelUse.mmbtu,),
    OilUse: (OilUse.barrels,),
}
_AVERAGED = (Hourly.availability, FuelPrice.price)


@dataclass
class Changes:
    """How many of a sheet's rows are new to the book, changed, or the same."""

    new: int = 0
    changed: int = 0
    same: int = 0


class Subtotal(NamedTuple):
    """One column of one unit, index or meter: a total, or a mean where a total would say nothing."""

    name: str
    column: str
    first: str
    last: str
    values: int
    figure: Decimal


@dataclass(frozen=True)
class ImportReport:
    sheets: dict[str, Changes]
    subtotals: list[Subtotal]
    warnings: list[Problem]
    understood: dict[str, str] = field(default_factory=dict)
    """How each file in another layout was read."""
    number: int | None = None
    """By which the import can be undone, once it is saved."""

    moved: Sequence[str] = ()
    """The issued months that, after it, differ from what was billed."""
    months: Sequence[Month] = ()
    """Those that it has hours or Fuel Meter readings for."""
    first_year: int = FIRST_YEAR
    """No earlier year's invoices can be moved by it."""
    mapped: Collection[Path] = ()
    """The files that are not standard sheets."""

    def lines(self) -> Iterator[str]:
        """In columns, for a fixed-width font."""
        for where, how in self.understood.items():
            yield f"Read {where}: {how}."
        yield f"{'Sheet':<28}{'New':>9}{'Changed':>9}{'Same':>9}"
        yield from (
            f"{sheet:<28}{rows.new:>9,}{rows.changed:>9,}{rows.same:>9,}" for sheet, rows in self.sheets.items()
        )
        if self.subtotals:
            wide = max(len(each.name) for each in self.subtotals) + 3
            yield from ("", f"{'Of':<{wide}}{'Column':<28}{'From':<12}{'To':<12}{'Values':>7}{'Figure':>18}")
            for name, column, first, last, values, figure in self.subtotals:
                yield f"{name:<{wide}}{column:<28}{first:<12}{last:<12}{values:>7,}{fixed(figure, 3):>18}"
        if self.moved:
            yield from (
                "",
                "Issued months that now differ from what was billed:",
                *(f"- {each}" for each in self.moved),
            )


def subtotals(entries: Iterable[list[Entry]]) -> Iterator[Subtotal]:
    for rows in (each for each in entries if each and each[0].sheet in _TOTALLED):
        keys = len(rows[0].sheet.keys)
        by_name: dict[str, list[list[Any]]] = {}
        for entry in rows:
            by_name.setdefault(entry.values[0], []).append(entry.values)
        for name, own in sorted(by_name.items()):
            places, columns = [tuple(each[1:keys]) for each in own], list(zip(*own, strict=True))
            for column in _TOTALLED[rows[0].sheet]:
                if found := {at: v for at, v in zip(places, columns[column.index], strict=True) if type(v) is Decimal}:
                    figure = sum(found.values(), ZERO) / (len(found) if column in _AVERAGED else 1)
                    heading = f"{column.heading}, {'mean' if column in _AVERAGED else 'total'}"
                    yield Subtotal(name, heading, str(min(found)[0]), str(max(found)[0]), len(found), figure)
