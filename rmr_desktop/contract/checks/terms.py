"""Terms that are impossible, that disagree, or that cover only part of the year."""

from decimal import Decimal

from rmr_desktop.contract import assumptions as a
from rmr_desktop.contract.clock import DAY, Month
from rmr_desktop.contract.inputs import capital_items
from rmr_desktop.contract.inputs.columns import Place
from rmr_desktop.contract.inputs.conditions import changes_in
from rmr_desktop.contract.inputs.sheets.opening_balances import BILLED, UnitOpening
from rmr_desktop.contract.inputs.sheets.plant import UnitType
from rmr_desktop.contract.inputs.sheets.special_terms import ConditionChange, FiledCapitalCharges
from rmr_desktop.contract.inputs.sheets.terms import CapitalItem, UnitTerms
from rmr_desktop.contract.lines import Line
from rmr_desktop.contract.schedules.schedule_b.hourly_charges import filed_and_computed, target_available_hours
from rmr_desktop.contract.scopes.balances import account
from rmr_desktop.contract.scopes.facility import FacilityMonth, UnitMonth
from rmr_desktop.formula.render import fixed


def no_target_hours(unit: UnitMonth) -> None:
    if not (hours := target_available_hours(unit).value).is_nan() and hours <= 0:
        what = f"The outage hours of {unit.name} leave it no Target Available Hours in {unit.month.year}."
        unit.findings.error(unit.term(UnitTerms.other_outage_hours).source(0), what, "Correct the outage hours.")


def filed_charges_differ(unit: UnitMonth) -> None:
    for filed, computed in filed_and_computed(unit):
        for row, difference in enumerate((filed - computed).values):
            if abs(difference) > Decimal("0.01"):
                figures = f"filed as {filed.at(row)}, but its terms give {fixed(computed.at(row), 4)}"
                what = f"The {computed.name} of {filed.scope.title} is {figures}."
                unit.findings.warn(filed.source(row), what, "The filed figure is billed. Check both.")
    for item in unit.records.under(FiledCapitalCharges, unit.name, unit.month.year):
        if all(each.project != item.project for each in capital_items.capital_items(unit.records, *item.key[:2])):
            unit.no_row(Place(CapitalItem, item.key[:3]), ", which has a filed charge")


def part_of_the_year(unit: UnitMonth) -> None:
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


def first_months_differ(facility: FacilityMonth) -> None:
    for row in facility.openings[1:]:
        if row.first != facility.opened:
            what = f"First Month is {row.first}, but {facility.opened} in {facility.openings[0].source}."
            facility.findings.error(row.cite(), what, "Give a Facility and all its units the same First Month.")


def irregular_condition(unit: UnitMonth) -> None:
    for row in changes_in(unit.records, unit.name, unit.month.year):
        if row.start in unit.days[1:] and unit.condition_on(row.start - DAY)[0] != row.condition:
            what = f"{unit.name} moves to Condition {row.condition} on {row.start}."
            remedy = "Later editions of the agreement allow a move only on the first of a month. Check the date."
            unit.findings.warn(row.cite(ConditionChange.start), what, remedy)
    if unit.type is UnitType.HYDRO and (days := unit.days_under(2)):
        remedy = "Later editions of the agreement allow a hydro unit only Condition 1. Check the Condition."
        unit.findings.warn(unit.condition_on(days[0])[1], f"{unit.name} is under Condition 2.", remedy)
