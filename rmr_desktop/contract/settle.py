"""Settling a month: every earlier month of its Contract Year is worked out first."""

from collections import deque
from collections.abc import Iterator
from dataclasses import dataclass
from decimal import localcontext

from ..formula import ARITHMETIC, Input, Named, Result
from ..formula.explain import Step, first_without_value
from . import payments, quantities, schedule_b, thermal_fuel, unbuilt
from .clock import Month
from .plant import FacilityMonth, UnitMonth
from .problems import Findings, Problem
from .records import Records
from .scope import Balances, Sitting
from .sheets.monthly import Hourly
from .sheets.plant import Facility, Owner, Unit
from .statement import FacilityStatement, UnitStatement, add_up, by_line, post


@dataclass(frozen=True)
class Settlement:
    """A month's statements. They mean nothing unless `errors` is empty."""

    month: Month
    facilities: list[FacilityStatement]
    errors: list[Problem]
    """All that stops this month, its earlier months' errors included."""

    @property
    def warnings(self) -> list[Problem]:
        return [warning for each in self.facilities for warning in each.facility.findings.warnings]


def settle(records: Records, month: Month) -> Settlement:
    return deque(settle_through(records, month), maxlen=1).pop()


def settle_through(records: Records, last: Month) -> Iterator[Settlement]:
    """Each month from January to `last`."""
    overall = _check_book(records)
    balances: dict[str, Balances] = {row.name: {} for row in records.under(Facility)}
    for month in Month(last.year, 1).through(last):
        statements = []
        for row in records.under(Facility):
            facility = FacilityMonth(Sitting(records, month, balances[row.name]), row)
            if facility.rmr_units and not unbuilt.refuse_kinds(facility):
                with localcontext(ARITHMETIC):
                    statements.append(_settle_facility(facility))
                    balances[row.name] = _close(statements[-1], sound=not overall.errors)
            overall.errors |= facility.findings.errors
        yield Settlement(month, statements, list(overall.errors))


def _check_book(records: Records) -> Findings:
    findings = Findings()
    if not records.under(Owner):
        findings.error(f"Sheet {Owner.sheet}", "The book has no Owner.", "Add the row and import it.")
    if not any(unit.rmr for unit in records.under(Unit)):
        findings.error(f"Sheet {Unit.sheet}", "The book has no RMR unit.", "Import the Facilities and their Units.")
    return findings


def _settle_facility(facility: FacilityMonth) -> FacilityStatement:
    units = [_settle_unit(unit) for unit in facility.rmr_units]
    thermal_fuel.review(facility)
    own = post(facility, {})
    lines = by_line(facility.name, "units", [*(unit.lines for unit in units), own])
    total = add_up(facility.name, "units and Facility lines", [*(unit.total for unit in units), *own.values()])
    return FacilityStatement(facility, units, own, lines, total)


def _settle_unit(unit: UnitMonth) -> UnitStatement:
    lines = post(unit, payments.unit_lines(unit))
    quantities.review(unit)
    schedule_b.review(unit)
    unbuilt.refuse_events(unit)
    subtotals = {group: rule(unit) for group, rule in payments.SUBTOTALS.items()}
    shown: list[Named] = [unit.hourly(Hourly.market)]
    total = add_up(unit.name, "lines", lines.values())
    return UnitStatement(unit, lines, subtotals, total, payments.counters(unit), shown)


def _close(statement: FacilityStatement, sound: bool) -> Balances:
    """Next month's balances. Where no input was missing, a figure that still has no value is an error."""
    sitting = statement.facility.sitting
    closed = sitting.balances | {key: closing() for key, closing in list(sitting.closings.items())}
    if sound and not sitting.findings.errors:
        for root in statement.roots:
            if isinstance(root, Result) and root.axis is None and root.value.is_nan():
                _report_incalculable(first_without_value(Step(root)), sitting)
    return closed


def _report_incalculable(step: Step, sitting: Sitting) -> None:
    inputs = [part for part in step.parts() if isinstance(part.term, Input)]
    where = inputs[-1].details[0].removeprefix("from ") if inputs else step.term.scope.title
    what = f"{step.title} cannot be worked out for {sitting.month.title}: it {' '.join(step.details[:2])}."
    sitting.findings.error(where, what, "Correct the zero divisor or the value that is far too large.")
