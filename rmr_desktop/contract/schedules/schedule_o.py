"""Schedule O's levels: a unit's lines (Level 2) add up to its Facility's (Level 1) and the Owner's (Level 0)."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from rmr_desktop.contract import assumptions as a
from rmr_desktop.contract.lines import Group, Line
from rmr_desktop.contract.scopes.balances import Holder, account, line_to_date
from rmr_desktop.contract.scopes.facility import FacilityMonth, UnitMonth
from rmr_desktop.formula import Input, Named, Result, Scope, Term, across, equation


class Figures(NamedTuple):
    """One row of a statement. A line billed only in earlier months has no amount."""

    amount: Result | None
    to_date: Result


class Summary(Scope):
    """A row that adds up other rows."""

    def __init__(self, title: str, of: str, rows: Iterable[Figures]) -> None:
        super().__init__(title)
        self.of = of
        self.rows = list(rows)


@equation("O.2", "Total", "$", a.ROUNDING)
def month_total(summary: Summary) -> Term:
    """Σ of a unit's lines (Level 2), of a Facility's units and own lines (Level 1), or of the Facilities (Level 0)"""
    return across(summary.of, (row.amount for row in summary.rows if row.amount is not None))


@equation("O.3", "Total Year to Date", "$")
def total_to_date(summary: Summary) -> Term:
    """Σ of the same rows' Year to Date"""
    return across(summary.of, (row.to_date for row in summary.rows))


class Total(NamedTuple):
    """A sum of rows."""

    amount: Result
    to_date: Result


def add_up(title: str, of: str, rows: Iterable[Figures | Total]) -> Total:
    summary = Summary(title, of, (Figures(*row) for row in rows))
    return Total(month_total(summary), total_to_date(summary))


def rows_of(holder: Holder) -> dict[Line, Figures]:
    """The lines posted this month, and those that the holder had earlier in the year."""
    accounts = [account(holder, line) for line in Line]
    return {each.line: Figures(each.amount, line_to_date(each)) for each in accounts if each.is_open}


def _unit_summary(unit: UnitMonth, of: str) -> Summary:
    return Summary(unit.name, of, rows_of(unit).values())


def unit_total(unit: UnitMonth) -> Total:
    summary = unit.part(_unit_summary, "lines")
    return Total(month_total(summary), total_to_date(summary))


def by_line(title: str, of: str, parts: Sequence[Mapping[Line, Figures | Total]]) -> dict[Line, Total]:
    lines = [line for line in Line if any(line in part for part in parts)]
    return {line: add_up(f"{title}, {line.title}", of, (p[line] for p in parts if line in p)) for line in lines}


@dataclass(frozen=True)
class UnitStatement:
    """Level 2."""

    unit: UnitMonth
    lines: dict[Line, Figures]
    subtotals: dict[Group, Result]
    total: Total
    counters: list[tuple[Result, Input]]
    shown: list[Named]
    """Inputs and results that Schedule O wants on the invoice although no line depends on them."""


@dataclass(frozen=True)
class FacilityStatement:
    """Level 1."""

    facility: FacilityMonth
    units: list[UnitStatement]
    own_lines: dict[Line, Figures]
    lines: dict[Line, Total]
    total: Total
    shown: list[Named]
    memos: dict[str, object] = field(default_factory=dict, compare=False)
    """What has been worked out from it."""

    @property
    def holders(self) -> list[tuple[str, dict[Line, Figures]]]:
        """Each unit's name and lines, and then the Facility's own lines, with no name."""
        return [*((each.unit.name, each.lines) for each in self.units), ("", self.own_lines)]

    @property
    def is_billed(self) -> bool:
        """False once its contract has ended, when it is there only for the year to date."""
        return any(figures.amount is not None for figures in self.own_lines.values())

    @property
    def roots(self) -> list[Named]:
        """The terms from which all the statement's others can be reached."""
        roots: list[Named] = []
        for unit in self.units:
            roots += [unit.total.amount, *unit.subtotals.values(), *(term for pair in unit.counters for term in pair)]
            roots += [unit.total.to_date, *unit.shown]
        return [*roots, *self.shown, *(term for row in (*self.lines.values(), self.total) for term in row)]
