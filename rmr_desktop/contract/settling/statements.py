"""Settling a month: every earlier month of its Contract Year is worked out first."""

from collections import deque
from collections.abc import Container, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal, localcontext
from itertools import combinations
from typing import NamedTuple

from rmr_desktop.contract.checks.habits import Billed, billed_by
from rmr_desktop.contract.checks.listed import check_before_settling, check_settled
from rmr_desktop.contract.clock import Month
from rmr_desktop.contract.editions import Edition
from rmr_desktop.contract.inputs.columns import Place
from rmr_desktop.contract.inputs.dated import in_month
from rmr_desktop.contract.inputs.records import Edit, Records
from rmr_desktop.contract.inputs.sheets.adjustments import OutageAdjustment
from rmr_desktop.contract.inputs.sheets.invoicing import AgreedReading
from rmr_desktop.contract.inputs.sheets.monthly import Hourly, Imbalance
from rmr_desktop.contract.inputs.sheets.plant import AirBasin, Facility, Owner, Unit
from rmr_desktop.contract.inputs.sheets.special_terms import GeothermalField
from rmr_desktop.contract.lines import Line
from rmr_desktop.contract.problems import Findings, Problem
from rmr_desktop.contract.schedules import schedule_g
from rmr_desktop.contract.schedules.articles import credit_carry
from rmr_desktop.contract.schedules.schedule_c import imbalance
from rmr_desktop.contract.schedules.schedule_o import (
    FacilityStatement,
    UnitStatement,
    add_up,
    by_line,
    rows_of,
    unit_total,
)
from rmr_desktop.contract.schedules.schedule_p import unused_reserve
from rmr_desktop.contract.scopes.balances import account
from rmr_desktop.contract.scopes.facility import FacilityMonth, UnitMonth
from rmr_desktop.contract.scopes.month import Balances, Brought, Sitting
from rmr_desktop.contract.scopes.substitutes import BilledFacility
from rmr_desktop.formula import ARITHMETIC, Input, Named, Result
from rmr_desktop.formula.equations import forget_columns
from rmr_desktop.formula.explain import Step, first_without_value
from rmr_desktop.progress import reached

from . import line_rules


class Closing(NamedTuple):
    """All that one month hands on to the next."""

    balances: Mapping[str, Balances]
    errors: list[Problem]
    billed: tuple[Billed, ...] = ()
    """The lines of each month so far."""


@dataclass(frozen=True)
class Settlement:
    """A month's statements. They mean nothing unless `errors` is empty."""

    month: Month
    facilities: list[FacilityStatement]
    errors: list[Problem]
    """All that stops this month, its earlier months' errors included."""
    left_out: list[Problem]
    """The Facilities whose opening balances come later in the year."""
    closing: Closing

    @property
    def warnings(self) -> list[Problem]:
        return [*self.left_out, *(warning for each in self.facilities for warning in each.facility.findings.warnings)]

    def shrink(self) -> None:
        """Once it has been used. Its terms refer to one another, so their columns would otherwise wait for a
        collection of garbage, and make that long. Any that is asked for again is worked out again.
        """
        for each in self.facilities:
            forget_columns(each.roots)


def first_day_read(terms: Records, year: int) -> date:
    """How far back the hours must go to settle a year, judged from all the other sheets."""
    if any(row.month.year == year > row.year for row in terms.under(OutageAdjustment)):
        return date(year - 1, 1, 1)
    emits = any(row.air_basin is AirBasin.SCAQMD for row in terms.under(Facility))
    return date(year - 1, 7, 1) if emits or terms.under(GeothermalField) else date(year, 1, 1)


def settle(records: Records, month: Month) -> Settlement:
    return deque(settle_through(records, month), maxlen=1).pop()


def settle_through(records: Records, last: Month) -> Iterator[Settlement]:
    """Each month from January to `last`."""
    closing = None
    for month in Month(last.year, 1).through(last):
        reached(f"Working out {month.title}", month.number - 1, last.number)
        yield (settlement := settle_after(records, month, closing))
        closing = settlement.closing
        if month != last:
            settlement.shrink()


def settle_after(
    records: Records, month: Month, before: Closing | None, unchanged: Sequence[FacilityStatement] = ()
) -> Settlement:
    """`before` is None for January. `unchanged` come from a sound settlement of this month, and are not done again."""
    overall, balances = _check_book(records, month), before.balances if before else {}
    overall.errors |= dict.fromkeys(before.errors if before else ())
    names = [row.name for row in records.under(Facility)]
    sittings = {name: Sitting(records, month, dict(balances.get(name, {}))) for name in names}
    settlement = _settle_month(records, month, overall, sittings, {each.facility.name: each for each in unchanged})
    billed = *(before.billed if before else ()), billed_by([] if settlement.errors else settlement.facilities)
    return replace(settlement, closing=settlement.closing._replace(billed=billed))


def settle_alone(
    records: Records, month: Month, brought: Mapping[str, Brought], edition: Edition, only: Container[str] | None = None
) -> Settlement:
    """One month, from each Facility's figures at its start."""
    names = [row.name for row in records.under(Facility) if only is None or row.name in only]
    sittings = {
        name: Sitting(records, month, {}, brought=dict(brought.get(name, {})), edition=edition) for name in names
    }
    return _settle_month(records, month, _check_book(records, month), sittings, {})


def total_supposing(statement: FacilityStatement, edit: Edit) -> Decimal | None:
    """What a Facility's month would come to on other data, or None if that could not be billed."""
    facility = statement.facility
    sitting = Sitting(
        facility.records.edited(edit),
        facility.month,
        {},
        brought=dict(facility.sitting.brought),
        edition=facility.sitting.edition,
    )
    with localcontext(ARITHMETIC):
        other = _settle_facility(BilledFacility(sitting, facility.record))
        return None if other is None or other.total.amount.value.is_nan() else other.total.amount.value


def _settle_month(
    records: Records,
    month: Month,
    overall: Findings,
    sittings: dict[str, Sitting],
    kept: Mapping[str, FacilityStatement],
) -> Settlement:
    """Adds the month's errors to `overall`, and brings each sitting's balances to the month's end."""
    statements, left_out = [], []
    for row in (each for each in records.under(Facility) if each.name in sittings):
        if row.name in kept:
            statements.append(kept[row.name])
            sittings[row.name] = kept[row.name].facility.sitting
            continue
        facility = BilledFacility(sittings[row.name], row)
        check_before_settling(facility)
        if facility.opened and month < facility.opened:
            left_out.append(Problem(row.name, f"Months before {facility.opened.title} are held only as balances."))
            continue
        with localcontext(ARITHMETIC):
            if statement := _settle_facility(facility):
                statements.append(statement)
                check_settled(statement)
                _close(statement, sound=not overall.errors)
        overall.errors |= facility.findings.errors
    errors, balances = list(overall.errors), {name: each.balances for name, each in sittings.items()}
    return Settlement(month, statements, errors, left_out, Closing(balances, errors))


def _check_book(records: Records, month: Month) -> Findings:
    findings, facilities = Findings(), dict[str, str]()
    for unit in in_month(records, month).under(Unit):
        if unit.meter and facilities.setdefault(unit.meter, unit.facility) != unit.facility:
            what = f"Fuel Meter “{unit.meter}” is at both {facilities[unit.meter]} and {unit.facility}."
            findings.error(unit.cite(Unit.meter), what, "Give each Facility's meters their own names.")
    for one, other in combinations(records.under(AgreedReading), 2):
        is_apart = one.start != other.start or len({one.facility, other.facility} - {None}) > 1
        if one.reading.rivals(other.reading) and not is_apart and one.start <= month:
            what = f"{one.reading.code} and {other.reading.code} cannot both hold from {one.start.title}."
            findings.error(other.cite(), what, "Delete one of the two rows.")
    if not records.under(Owner):
        findings.error(f"Sheet {Owner.sheet}", "The book has no Owner.", "Enter it, or import it.", Place(Owner))
    if not any(unit.rmr for unit in records.under(Unit)):
        findings.error(
            f"Sheet {Unit.sheet}",
            "The book has no RMR unit.",
            "Enter or import the Facilities and their Units.",
            Place(Unit),
        )
    return findings


def _settle_facility(facility: FacilityMonth) -> FacilityStatement | None:
    """None until the Facility has been billed in the year."""
    units = [each for each in map(_settle_unit, facility.units) if each.lines]
    if not units:
        return None
    shown: list[Named] = [*imbalance.allocation(facility)]
    if shown:
        shown += [*imbalance.tiers(facility), imbalance.imbalances(facility).column(Imbalance.charge)]
    if unused_reserve.applies(facility):
        if unused_reserve.is_last_month(facility):
            account(facility, Line.EMISSION_RESERVE).amount = unused_reserve.reserve_payment(facility)
        else:
            shown += unused_reserve.carry_forward(facility)
    if any(figures.amount is not None for unit in units for figures in unit.lines.values()):
        account(facility, Line.CREDIT_CARRY).amount = credit_carry.credit_carry(facility)
        shown += credit_carry.year_end(facility)
    own = rows_of(facility)
    shown += [closing() for closing in list(facility.sitting.closings.values())]
    lines = by_line(facility.name, "units", [*(unit.lines for unit in units), own])
    total = add_up(facility.name, "units and Facility lines", [*(unit.total for unit in units), *own.values()])
    return FacilityStatement(facility, units, own, lines, total, shown)


def _settle_unit(unit: UnitMonth) -> UnitStatement:
    for line, amount in line_rules.unit_lines(unit).items():
        account(unit, line).amount = amount
    lines, total = rows_of(unit), unit_total(unit)
    if not unit.days:
        return UnitStatement(unit, lines, {}, total, [], [])
    subtotals = {group: rule(unit) for group, rule in line_rules.SUBTOTALS.items()}
    notices = [unit.listed(type(each.rows[0]).mw, each.axis, each.rows) for each in unit.notices.values()]
    shown: list[Named] = [unit.hourly(Hourly.market), *unit.channels, *notices]
    return UnitStatement(unit, lines, subtotals, total, schedule_g.counters(unit), shown)


def _close(statement: FacilityStatement, sound: bool) -> None:
    """Carry the balances on. Where no input was missing, a figure that still has no value is an error."""
    sitting = statement.facility.sitting
    sitting.balances.update({key: closing().value for key, closing in sitting.closings.items()})
    if sound and not sitting.findings.errors:
        for root in statement.roots:
            if isinstance(root, Result) and root.axis is None and root.value.is_nan():
                _report_incalculable(first_without_value(Step(root)), sitting)


def _report_incalculable(step: Step, sitting: Sitting) -> None:
    inputs = [part for part in step.parts() if isinstance(part.term, Input)]
    where = inputs[-1].details[0].removeprefix("Source: ") if inputs else step.term.scope.title
    what = f"{step.title} cannot be worked out for {sitting.month.title}: it {' '.join(step.details[:2])}."
    sitting.findings.error(where, what, "Correct the zero divisor or the value that is far too large.")
