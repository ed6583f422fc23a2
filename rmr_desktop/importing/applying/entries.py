"""Rows as a file gives them, and reading a column of cells with every bad one reported."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache
from typing import Any, TypeAlias

from rmr_desktop.contract.inputs.columns import Column, Record
from rmr_desktop.contract.problems import Findings, count
from rmr_desktop.formula import ARITHMETIC, Origin
from rmr_desktop.importing.values.cells import BadCell, in_range, is_marker, shown
from rmr_desktop.importing.values.spelling import TwoWays

NONE = object()
"""A blank that says there was none: it is in such a column, and other rows of the file fill that column."""
MOST_LISTED = 25
_PLACES = Decimal("1e-10")
Capacities: TypeAlias = Mapping[tuple[str, int], Decimal]
"""By unit and Contract Year."""


@dataclass(slots=True)
class Entry:
    """A row as a file gives it: None where it gives no value, and a BadCell where it gives a bad one."""

    sheet: type[Record]
    values: list[Any]
    origin: Origin
    headings: frozenset[int]
    """The indexes of the columns that its file has."""

    @property
    def key(self) -> tuple[Any, ...]:
        return tuple(self.values[: len(self.sheet.keys)])


def entry_of(target: Column[Any], key: Sequence[object], value: object, origin: Origin, findings: Findings) -> Entry:
    """A row that gives one value."""
    values: list[Any] = [*key, *[None] * (len(target.sheet.columns) - len(key))]
    try:
        values[target.index] = in_range(target, tidied(value)) if isinstance(value, Decimal) else value
    except BadCell as bad:
        findings.error(origin, f"{target.heading} comes to {value:.6g}.", str(bad))
        values[target.index] = bad
    return Entry(target.sheet, values, origin, frozenset([*range(len(key)), target.index]))


def times(amount: Decimal, factor: Fraction) -> Decimal:
    return ARITHMETIC.divide(ARITHMETIC.multiply(amount, factor.numerator), factor.denominator)


def tidied(exact: Decimal) -> Decimal:
    """A conversion that does not come out even keeps ten places."""
    return exact if -int(exact.as_tuple().exponent) < 20 else exact.quantize(_PLACES, context=ARITHMETIC)


def capacity_of(capacities: Capacities, unit: str, year: int) -> Decimal:
    if (unit, year) not in capacities:
        raise BadCell(f"It is a share of capacity, so enter the Unit Terms of {unit} for {year} first.")
    return capacities[unit, year]


def read_column(
    heading: str, cells: Sequence[object], origins: Sequence[Origin], read: Callable[[Any], object], findings: Findings
) -> list[Any]:
    """Each cell's value, or a BadCell, which is reported."""

    @lru_cache(maxsize=None, typed=True)  # typed, or TRUE would pass for 1
    def attempt(cell: object) -> object:
        try:
            return read(cell)
        except TwoWays as open_point:
            return BadCell(f"{open_point.question} Say so with --{open_point.option}.")
        except BadCell as bad:
            return bad

    values = list(map(attempt, cells))
    if BadCell not in set(map(type, values)):
        return values
    bad = [row for row, value in enumerate(values) if isinstance(value, BadCell)]
    for row in bad[:MOST_LISTED]:
        findings.error(origins[row], f"{heading} is {shown(cells[row])}.", str(values[row]))
    if rest := bad[MOST_LISTED:]:
        what = f"{heading} cannot be read in {len(rest):,} more rows, from here to row {origins[rest[-1]].row}."
        findings.error(origins[rest[0]], what, "Correct the whole column.")
    return values


def warn_of_markers(heading: str, cells: Sequence[object], origins: Sequence[Origin], findings: Findings) -> None:
    if any(map(is_marker, set(cells))):
        marked = [row for row, cell in enumerate(cells) if is_marker(cell)]
        what = f"{heading} is {shown(cells[marked[0]])}, or the like, in {count(len(marked), 'row')}."
        findings.warn(origins[marked[0]], what, "That is taken as no figure, not as zero.")
