"""Turning rows into an equation's inputs, and naming what is missing instead of using zero."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any, Self, TypeAlias, TypeVar, cast

from rmr_desktop.contract.clock import Month
from rmr_desktop.contract.editions import CURRENT, Edition
from rmr_desktop.contract.inputs.columns import Column, Need, Place, Record, describe
from rmr_desktop.contract.inputs.dated import in_month, readings_in
from rmr_desktop.contract.inputs.records import Records
from rmr_desktop.contract.inputs.sheets.invoicing import AgreedReading
from rmr_desktop.contract.problems import Findings
from rmr_desktop.contract.readings import Other
from rmr_desktop.formula import NO_VALUE, ZERO, Assumption, Axis, Equation, Input, Result, Scope, Source, Term
from rmr_desktop.formula.terms import Rule

Numeric: TypeAlias = Column[Decimal | int | None]
Reading: TypeAlias = tuple[Decimal, Source]
Balances: TypeAlias = dict[tuple[Column[Any], str], Decimal]
"""Year-to-date figures, by their opening-balance column and whose they are."""
Brought: TypeAlias = dict[tuple[Column[Any], str], Reading]
K = TypeVar("K")
P = TypeVar("P", bound=Scope)


@dataclass
class Sitting:
    """What all the scopes of one Facility's month share."""

    records: Records
    month: Month
    balances: Balances
    """Year-to-date figures at the end of the month before."""
    findings: Findings = field(default_factory=Findings)
    closings: dict[tuple[Column[Any], str], Callable[[], Result]] = field(default_factory=dict)
    """How to bring each balance that was read to the end of this month."""
    brought: Brought = field(default_factory=dict)
    """The figures that were brought into this month, wherever they were found."""
    revise: Callable[[Equation[Any], MonthScope, Term], Term] | None = None
    """Puts the Owner's substitute equations in."""
    assumes: set[Assumption] = field(default_factory=set)
    """Assumptions that came into play in choosing inputs, beyond those of the equations."""
    edition: Edition = CURRENT
    agreed: Sequence[AgreedReading] = ()
    forks: set[Other] = field(default_factory=set)
    """The other readings under which different rows would be chosen here."""

    def __post_init__(self) -> None:
        self.records = in_month(self.records, self.month)

    def read_as_agreed(self, facility: str) -> None:
        self.agreed = readings_in(self.records, facility, self.month)


class MonthScope(Scope):
    """A Facility, a unit or a part of one, in one month."""

    one_of_several = False
    """Whether its terms need its name beside theirs, to tell them from those of others like it."""

    def __init__(self, sitting: Sitting, name: str, parent: MonthScope | None = None) -> None:
        super().__init__(name if parent is None else f"{parent.title}, {name}")
        self.name: str = name
        self.parent = parent
        self.sitting = sitting
        self.records = sitting.records
        self.month = sitting.month
        self.findings = sitting.findings
        self._parts: dict[object, Scope] = {}

    @property
    def parts(self) -> list[Scope]:
        return list(self._parts.values())

    @property
    def other_readings(self) -> Sequence[str]:
        return [row.reading for row in self.sitting.agreed]

    def chooses_by(self, reading: Other) -> bool:
        self.sitting.forks.add(reading)
        return reading in self.other_readings

    def in_force(self, rule: Rule) -> Rule:
        return cast(Rule, self.sitting.edition.rules.get(rule, rule))

    def revise(self, equation: Equation[Any], standard: Term) -> Term:
        return self.sitting.revise(equation, self, standard) if self.sitting.revise else standard

    def part(self, kind: Callable[[Self, K], P], key: K) -> P:
        """A smaller scope within this one, made once."""
        if (kind, key) not in self._parts:
            self._parts[kind, key] = kind(self, key)
        return cast(P, self._parts[kind, key])

    @property
    def home(self) -> MonthScope:
        """The Facility or unit under which this scope's terms are shown."""
        return self if self.parent is None else self.parent.home

    def _once(self, key: object, make: Callable[[], Input]) -> Input:
        if key not in self.terms:
            self.terms[key] = make()
        return cast(Input, self.terms[key])

    def single(self, name: str, unit: str, reading: Callable[[], Reading]) -> Input:
        """An input with one value. Like the others below, it is made only once."""

        def make() -> Input:
            value, source = reading()
            return Input(self, name, unit, value, lambda _: source)

        return self._once(name, make)

    def series(self, name: str, unit: str, axis: Axis, readings: Callable[[], Iterable[Reading]]) -> Input:
        """An input with a value for each row of an axis."""

        def make() -> Input:
            rows = list(readings())
            return Input(self, name, unit, [value for value, _ in rows], lambda row: rows[row][1], axis)

        return self._once((name, axis), make)

    def varying(self, name: str, unit: str, axis: Axis, readings: Callable[[], Iterable[Reading]]) -> Input:
        """One value if every row has the same reading, and otherwise a series."""

        def make() -> Input:
            rows = list(readings())
            if rows and rows.count(rows[0]) == len(rows):
                return self.single(name, unit, lambda: rows[0])
            return self.series(name, unit, axis, lambda: rows)

        return self._once((name, axis), make)

    def stated(self, name: str, unit: str, value: Decimal | int, reason: str) -> Input:
        return self.single(name, unit, lambda: (Decimal(value), reason))

    def nothing(self, what: str, reason: str) -> Input:
        """Zero dollars, because what would be paid for did not happen."""
        return self.stated(what, "$", 0, reason)

    def read(self, column: Numeric, *key: object, needed: bool = True) -> Input:
        """One cell, by its row's key."""
        return self.single(column.name, column.unit, lambda: self.cell(column, *key, needed=needed))

    def listed(self, column: Numeric, axis: Axis, rows: Sequence[Record], needed: bool = True) -> Input:
        """One column of some rows."""
        return self.series(column.name, column.unit, axis, lambda: (self.reading(column, row, needed) for row in rows))

    def cell(self, column: Numeric, *key: object, needed: bool = True) -> Reading:
        row = self.records.get(column.sheet, *key)
        if row is not None:
            return self.reading(column, row, needed)
        if column.need is Need.IF_ANY:
            return ZERO, f"no row on sheet {column.sheet.sheet}, so there was none"
        return self.no_row(Place(column.sheet, key, column)) if needed else (NO_VALUE, "not entered")

    def reading(self, column: Numeric, row: Record, needed: bool = True) -> Reading:
        value = column.of(row)
        if value is None and column.need is Need.IF_ANY:
            return ZERO, row.cite(column)
        if value is None and needed:
            self.blank(column, row)
        return NO_VALUE if value is None else Decimal(value), row.cite(column)

    def blank(self, column: Column[Any], row: Record) -> None:
        what = f"{column.heading} is missing for {describe(row.key)}."
        self.findings.error(row.source, what, "Enter it, or import it.", row.cite(column).place)

    def no_row(self, at: Place, more: str = "", remedy: str = "Enter the row, or import it.") -> Reading:
        self.findings.error(f"Sheet {at.sheet.sheet}", f"There is no row for {describe(at.key)}{more}.", remedy, at)
        return NO_VALUE, "missing"
