"""A month against those before it: data that they all had, and lines far from their usual size."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from decimal import Decimal
from typing import Any, NamedTuple, TypeAlias

from rmr_desktop.contract.clock import Month
from rmr_desktop.contract.inputs.columns import Column, Place, Record
from rmr_desktop.contract.inputs.sheets.adjustments import OtherCharge, PreemptedAncillary
from rmr_desktop.contract.inputs.sheets.monthly import (
    FacilityCosts,
    Hourly,
    Imbalance,
    PreemptedEnergy,
    RevenueCredit,
    Startup,
)
from rmr_desktop.contract.inputs.sheets.notices import DispatchNotice
from rmr_desktop.contract.inputs.sheets.oil import OilUse
from rmr_desktop.contract.inputs.sheets.terms import UnitTerms
from rmr_desktop.contract.lines import Group, Line
from rmr_desktop.contract.problems import Problem
from rmr_desktop.contract.schedules.articles.quantities import monthly_billable, monthly_generation
from rmr_desktop.contract.schedules.schedule_o import FacilityStatement, UnitStatement
from rmr_desktop.contract.scopes.facility import UnitMonth
from rmr_desktop.formula import ZERO
from rmr_desktop.formula.render import dollars, fixed

from .doubt import Doubt


class UnitBilled(NamedTuple):
    lines: Mapping[Line, Decimal]
    mwh: Decimal


Billed: TypeAlias = Mapping[str, UnitBilled]
"""One month, by unit."""
FACTOR, LEAST_MONTHS, LEAST_DOLLARS = 3, 2, Decimal(1000)
UNSTEADY_SHARE = Decimal("0.25")
"""A line that is new, or that follows the dispatch, is unusual only if it is out by this share of the usual total."""
LOOK_BACK = 3
"""Early in a year, the sheets that are not hourly are also looked at in the year before."""
_STEADY = Line.AVAILABILITY, Line.SURCHARGE, Line.OTHER
_BY_THE_MWH = Line.FUEL, Line.EMISSIONS, Line.VARIABLE_OM, Line.SCHEDULING_COORDINATOR, Line.ACA
_BY_MONTH = Hourly, RevenueCredit, OtherCharge, OilUse, FacilityCosts
_VARIABLE = tuple(line for line in Line if line.group is Group.VARIABLE)


class Kind(NamedTuple):
    """A kind of data that a month may lack without being refused, and the lines that it feeds."""

    column: Column[Any]
    lines: tuple[Line, ...] = ()
    needs_a_run: bool = False

    @property
    def name(self) -> str:
        return self.column.heading if self.column.sheet in (Hourly, FacilityCosts) else self.column.sheet.sheet


KINDS = (
    Kind(Hourly.requested, _VARIABLE, needs_a_run=True),
    Kind(Hourly.hybrid, needs_a_run=True),
    Kind(Hourly.fuel, needs_a_run=True),
    Kind(Hourly.deficiency, (Line.PENALTY,), needs_a_run=True),
    Kind(Hourly.motoring, (Line.MOTORING,)),
    Kind(Startup.started, (Line.STARTUP, Line.STARTUP_ADJUSTMENT), needs_a_run=True),
    Kind(RevenueCredit.amount, (Line.REVENUE_CREDIT,), needs_a_run=True),
    Kind(PreemptedEnergy.original, (Line.PREEMPTED_ENERGY,)),
    Kind(PreemptedAncillary.scheduled, (Line.PREEMPTED_ANCILLARY,)),
    Kind(OtherCharge.amount, (Line.OTHER,)),
    Kind(OilUse.barrels, needs_a_run=True),
    Kind(Imbalance.charge, (Line.FUEL_IMBALANCE,)),
    Kind(FacilityCosts.other_fuel, (Line.OTHER_FUEL,)),
)


def _billed(unit: UnitStatement) -> UnitBilled:
    lines = {line: amount.value for line, (amount, _) in unit.lines.items() if amount is not None}
    return UnitBilled(lines, monthly_billable(unit.unit).value)


def billed_by(statements: Sequence[FacilityStatement]) -> Billed:
    return {unit.unit.name: _billed(unit) for each in statements for unit in each.units if unit.unit.days}


def _holder(unit: UnitMonth, sheet: type[Record]) -> str | None:
    names: dict[str, str | None] = {"Facility": unit.facility.name, "Fuel Meter": unit.record.meter}
    return names.get(sheet.keys[0].heading, unit.name)


def _values(unit: UnitMonth, column: Column[Any]) -> Callable[[Month], Sequence[object]]:
    if column is Hourly.requested:
        return lambda month: [*unit.records.hours.of(unit.name, month).column(column), *_notices(unit, month)]
    if column.sheet is Hourly:
        return lambda month: (
            held.column(column) if (held := unit.records.hours.of(unit.name, month)).has_any(column) else ()
        )
    rows = unit.records.under(column.sheet, _holder(unit, column.sheet))
    return lambda month: [
        column.of(row) for row in rows if (row.key[1].year, _number(row.key[1])) == (month.year, month.number)
    ]


def _number(when: Any) -> int:
    return int(when.number if isinstance(when, Month) else when.month)


def _notices(unit: UnitMonth, month: Month) -> list[Decimal]:
    return [row.mw for row in unit.records.under(DispatchNotice, unit.name) if Month.of(row.start) == month]


def _months_before(unit: UnitMonth, kind: Kind) -> list[Month]:
    month = unit.month
    this_year = Month(month.year, 1).through(month.plus(-1))
    found = [each for each in this_year if unit.records.hours.of(unit.name, each).count]
    if kind.column.sheet is not Hourly and unit.records.get(UnitTerms, unit.name, month.year - 1):
        found[:0] = month.plus(-LOOK_BACK).through(Month(month.year - 1, 12))
    return [each for each in found if unit.record.is_contracted(each.first, each.last)]


def data_that_stopped(statement: FacilityStatement, earlier: Sequence[Billed]) -> Iterator[Doubt]:
    """A 0 says that there was none, and so answers it."""
    for kind in KINDS:
        units = {_holder(each, kind.column.sheet): each for each in statement.facility.rmr_units}
        for name, unit in units.items():
            values = _values(unit, kind.column)
            sharing = [each for each in statement.facility.rmr_units if _holder(each, kind.column.sheet) == name]
            is_idle = kind.needs_a_run and not any(monthly_generation(each).value for each in sharing)
            if name is None or is_idle or any(each is not None for each in values(unit.month)):
                continue
            months = _months_before(unit, kind)
            if len(months) > (kind.column is OtherCharge.amount) and all(
                any(values(each)) for each in reversed(months)
            ):
                what = f"{name} has no {kind.name} in {unit.month.title}, unlike {_named(months)}."
                key = (name, *unit.month.hours[0]) if kind.column.sheet is Hourly else (name, unit.month)
                place = Place(kind.column.sheet, key if kind.column.sheet in _BY_MONTH else (name,), kind.column)
                yield Doubt(Problem(name, what, f"Enter any that there was.{_usually(sharing, kind, earlier)}", place))


def _named(months: Sequence[Month]) -> str:
    return f"each of the {len(months)} months before" if months[1:] else months[0].title


def _usually(units: Sequence[UnitMonth], kind: Kind, earlier: Sequence[Billed]) -> str:
    billed = (each[unit.name] for each in earlier for unit in units if unit.name in each)
    amounts = (each.lines.get(line, ZERO) for each in billed for line in kind.lines)
    mean = sum(amounts, ZERO) / len(earlier) if earlier else ZERO
    return f" This year it has come to {dollars(fixed(mean, 0))} a month." if mean else ""


def unusual_lines(statement: FacilityStatement, earlier: Sequence[Billed]) -> Iterator[Doubt]:
    for unit in (each for each in statement.units if each.unit.days):
        months = [each[unit.unit.name] for each in earlier if unit.unit.name in each]
        for line in unit.lines if len(months) >= LEAST_MONTHS else ():
            if comparison := _unusual(line, _billed(unit), months):
                what = f"The {line.title} of {unit.unit.name} is {comparison} in earlier months."
                yield Doubt(Problem(unit.unit.name, what, "Check the data behind it."))


def _unusual(line: Line, now: UnitBilled, months: Sequence[UnitBilled]) -> str:
    """In words, or nothing."""
    amount, past = now.lines.get(line, ZERO), [each.lines.get(line, ZERO) for each in months]
    usual_total = sum((abs(value) for each in months for value in each.lines.values()), ZERO) / len(months)
    is_steady = line in _STEADY and any(past)
    if _is_far(amount, past, LEAST_DOLLARS if is_steady else max(LEAST_DOLLARS, UNSTEADY_SHARE * usual_total)):
        return f"{dollars(fixed(amount, 0))}, against {_span(past, 0)}"
    rates = [each.lines.get(line, ZERO) / each.mwh for each in months if each.mwh]
    if line in _BY_THE_MWH and now.mwh and any(rates) and _is_far(amount, [r * now.mwh for r in rates], LEAST_DOLLARS):
        return f"{dollars(fixed(amount, 0))}, or {dollars(fixed(amount / now.mwh, 2))} a MWh, against {_span(rates, 2)}"
    return ""


def _is_far(amount: Decimal, past: Sequence[Decimal], least_gap: Decimal) -> bool:
    size, least, most = abs(amount), min(map(abs, past)), max(map(abs, past))
    return size > max(FACTOR * most, most + least_gap) or size < min(least / FACTOR, least - least_gap)


def _span(values: Sequence[Decimal], places: int) -> str:
    return " to ".join(dict.fromkeys(dollars(fixed(end(values), places)) for end in (min, max)))
