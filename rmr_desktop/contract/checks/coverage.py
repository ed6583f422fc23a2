"""The checks of a Facility's month that go beyond a missing input."""

from rmr_desktop.contract import assumptions as a
from rmr_desktop.contract.clock import Month
from rmr_desktop.contract.inputs.sheets.adjustments import OtherCharge, OutageAdjustment
from rmr_desktop.contract.inputs.sheets.monthly import FacilityCosts, Imbalance, RevenueCredit
from rmr_desktop.contract.inputs.sheets.opening_balances import BILLED, UnitOpening
from rmr_desktop.contract.lines import Line
from rmr_desktop.contract.schedules.articles import credits, quantities
from rmr_desktop.contract.schedules.schedule_b import hourly_charges, option_payment
from rmr_desktop.contract.schedules.schedule_c import billed_fuel, imbalance
from rmr_desktop.contract.schedules.schedule_o import FacilityStatement
from rmr_desktop.contract.scopes.balances import account
from rmr_desktop.contract.scopes.facility import FacilityMonth, UnitMonth
from rmr_desktop.formula import Input, Origin, walk


def review(facility: FacilityMonth) -> None:
    for unit in facility.rmr_units:
        quantities.review(unit)
        hourly_charges.review(unit)
        option_payment.review(unit)
        _review_term(unit)
    for unit in facility.units:
        credits.review(unit) if unit.record.rmr else _review_other_unit(unit)
    if facility.thermal_rmr_units:
        billed_fuel.review(facility)
        imbalance.review(facility)
        if facility.record.air_basin is None:
            facility.findings.note(facility.name, "No Air Basin is given, so no emissions cost is billed.")
    elif facility.rmr_units:
        _review_idle_fuel_costs(facility)


def _review_term(unit: UnitMonth) -> None:
    record, year = unit.record, unit.month.year
    if not (record.is_contracted(*[Month(year, 1).first] * 2) and record.is_contracted(*[Month(year, 12).last] * 2)):
        unit.sitting.assumes.add(a.PART_YEAR)
    if len(unit.days) < unit.month.last.day:
        unit.findings.note(unit.name, f"The contract covers {unit.days[0]} to {unit.days[-1]} of this month.")
    opening = unit.records.get(UnitOpening, unit.name, year)
    if opening and unit.was_contracted_before(opening.first):
        unit.findings.note(unit.name, f"The figures for months before {opening.first.title} are opening balances.")
        if lacking := [line.title for line in Line if account(unit, line).is_open and BILLED[line].of(opening) is None]:
            what = f"With no opening balance, these lines' year to date starts in {opening.first.title}"
            unit.findings.note(unit.name, f"{what}: {', '.join(lacking)}.")


def _review_other_unit(unit: UnitMonth) -> None:
    rows = [row for sheet in (RevenueCredit, OtherCharge) for row in unit.records.under(sheet, unit.name, unit.month)]
    for row in [*rows, *(row for row in unit.records.under(OutageAdjustment, unit.name) if row.month == unit.month)]:
        unit.findings.warn(row.cite(), f"{unit.name} is not an RMR unit, so this row is not billed.")


def _review_idle_fuel_costs(facility: FacilityMonth) -> None:
    costs = facility.records.get(FacilityCosts, facility.name, facility.month)
    charged = [row for row in facility.records.under(Imbalance, facility.name) if row.day in facility.days]
    for row in [*charged, *([costs] if costs and costs.other_fuel else [])]:
        facility.findings.warn(row.cite(), f"{facility.name} has no thermal RMR unit, so this fuel cost is not billed.")


def review_opening(facility: FacilityMonth) -> None:
    for row in facility.openings[1:]:
        if row.first != facility.opened:
            what = f"First Month is {row.first}, but {facility.opened} in {facility.openings[0].source}."
            facility.findings.error(row.cite(), what, "Give a Facility and all its units the same First Month.")


def review_estimates(statement: FacilityStatement) -> None:
    facility = statement.facility
    for term in walk(statement.roots) if facility.records.has_estimates else ():
        sources = map(term.source, range(len(term.values))) if isinstance(term, Input) else ()
        if marked := [each for each in sources if isinstance(each, Origin) and each.estimated]:
            rows = f" in {len(marked):,} of {len(term.axis):,} {term.axis.name}" if term.axis else ""
            what = f"{term.name} of {term.scope.title} is estimated{rows} for {facility.month.title}."
            facility.findings.warn(marked[0].table, what, "Actual values will replace it on a later invoice.")
