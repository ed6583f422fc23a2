"""Credits that may be taken twice, or not at all."""

from rmr_desktop.contract.clock import Month
from rmr_desktop.contract.inputs.sheets.adjustments import OtherCharge, OutageAdjustment
from rmr_desktop.contract.inputs.sheets.monthly import RevenueCredit
from rmr_desktop.contract.inputs.sheets.terms import UnitTerms
from rmr_desktop.contract.lines import Line
from rmr_desktop.contract.schedules.articles.credit_carry import lapses, refundable, year_end
from rmr_desktop.contract.schedules.articles.credits import hours_not_taken, outage_years
from rmr_desktop.contract.schedules.schedule_b.option_payment import current_availability_payment
from rmr_desktop.contract.scopes.balances import account
from rmr_desktop.contract.scopes.facility import FacilityMonth, UnitMonth
from rmr_desktop.formula import ZERO
from rmr_desktop.formula.render import fixed


def outage_credited_twice(unit: UnitMonth) -> None:
    """The ISO should not be credited for hours that the yearly cap had already left unpaid."""
    for year in outage_years(unit) if unit.record.rmr else ():
        if not hours_not_taken(year).value > 0:
            continue
        months = [unit.facility.in_month(month) for month in Month(year.row.year, 1).through(year.month)]
        units = [each for facility in months for each in facility.rmr_units if each.name == unit.name]
        withheld = (
            sum((current_availability_payment(each).value for each in units), ZERO) - year.term(UnitTerms.afrr).value
        )
        if withheld.is_nan():
            what = f"The book lacks some of the hours of {year.title}, so it cannot tell whether the cap withheld pay."
            unit.findings.warn(
                year.row.cite(), what, "Check that the outage adjustment does not take those hours twice."
            )
        elif withheld > 0:
            what = f"The cap in Equation B-2 had already withheld ${fixed(withheld, 2)} from {year.title}."
            unit.findings.warn(year.row.cite(), what, "The outage adjustment may take those hours a second time.")


def rows_of_other_unit(unit: UnitMonth) -> None:
    if unit.record.rmr:
        return
    rows = [row for sheet in (RevenueCredit, OtherCharge) for row in unit.records.under(sheet, unit.name, unit.month)]
    for row in [*rows, *(row for row in unit.records.under(OutageAdjustment, unit.name) if row.month == unit.month)]:
        unit.findings.warn(row.cite(), f"{unit.name} is not an RMR unit, so this row is not billed.")


def unused_credit(facility: FacilityMonth) -> None:
    if account(facility, Line.CREDIT_CARRY).amount is None or not year_end(facility):
        return
    if (lapsed := lapses(facility).value) > 0:
        facility.findings.note(facility.name, f"${fixed(lapsed, 2)} of unused Condition 1 revenue credit lapses.")
    if (owed := refundable(facility).value) > 0:
        what = f"${fixed(owed, 2)} of Condition 2 revenue credit is unused at the end of the Contract Year."
        facility.findings.warn(facility.name, what, "It is not carried into the next. A refund may be owed to the ISO.")
