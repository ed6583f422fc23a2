"""The end of the agreement: what is billed after the term, and what a Final Invoice might leave behind."""

from collections.abc import Iterator
from datetime import date

from rmr_desktop.contract.clock import DAY, Month
from rmr_desktop.contract.inputs.columns import Place
from rmr_desktop.contract.inputs.dated import in_month, tenures
from rmr_desktop.contract.inputs.records import Records
from rmr_desktop.contract.inputs.sheets.adjustments import OtherCharge, OutageAdjustment
from rmr_desktop.contract.inputs.sheets.monthly import RevenueCredit
from rmr_desktop.contract.inputs.sheets.opening_balances import UnitOpening
from rmr_desktop.contract.inputs.sheets.plant import Facility, Unit
from rmr_desktop.contract.inputs.sheets.terms import UnitTerms
from rmr_desktop.contract.problems import Problem

from .bill import Bill
from .register import Register

_ADJUSTMENTS = OutageAdjustment.month, OtherCharge.month, RevenueCredit.month


def units_of(records: Records, utility: str) -> list[Unit]:
    """Each with its term cut down to the time in which its Facility is this utility's."""

    def within(unit: Unit, first: date, last: date) -> Unit:
        cut = {Unit.start: first} if first > unit.first_day else {}
        cut |= {Unit.end: last} if last < unit.last_day else {}
        return Unit(tuple(cut.get(each, each.of(unit)) for each in unit.columns), unit.source) if cut else unit

    held = records.undated
    spans = {row.name: [each[1:] for each in tenures(held, row) if each[0] == utility] for row in held.under(Facility)}
    units = (unit for unit in held.under(Unit) if unit.rmr)
    return [within(unit, *span) for unit in units for span in spans.get(unit.facility, ()) if unit.is_contracted(*span)]


def months_after_the_term(records: Records, utility: str) -> set[Month]:
    """Those that have a credit or charge, although none of the utility's units is under the contract."""

    def is_ours(unit: Unit, month: Month) -> bool:
        return in_month(records, month).by_key(Facility)[unit.facility,].utility == utility

    units = units_of(records, utility)
    found = (
        (unit, column.of(row))
        for column in _ADJUSTMENTS
        for unit in units
        for row in records.under(column.sheet, unit.name)
    )
    return {
        month for unit, month in found if is_ours(unit, month) and all(each.last_day < month.first for each in units)
    }


def left_behind(register: Register, records: Records, bill: Bill) -> Iterator[Problem]:
    """Doubts about an invoice that closes the agreement."""
    units, month = units_of(records, bill.utility), bill.month
    for unit in units:
        if unit.last_day >= month.last + DAY:
            later = [str(row.month) for row in records.under(OutageAdjustment, unit.name) if row.month > month]
            credit = f", nor is its outage adjustment of {' and '.join(later)}" if later else ""
            what = f"The term of {unit.name} runs on after {month.title}. Its later months are not billed{credit}."
            yield Problem(unit.name, what, "Enter its Contract End.", unit.cite(Unit.end).place)
        for terms in records.under(UnitTerms, unit.name):
            is_recent = month.year - 1 <= terms.year <= min(month.year, unit.last_day.year)
            if is_recent and terms.planned_outage_hours and not records.get(OutageAdjustment, unit.name, terms.year):
                what = f"{unit.name} has no statement of the long-term outage hours that it took in {terms.year}."
                remedy = (
                    "Hours not taken are credited to the ISO: enter them now, or bill them on a Supplemental invoice."
                )
                yield Problem(unit.name, what, remedy, Place(OutageAdjustment, (unit.name, terms.year)))
    first = min([month, *register.months(bill.utility)])
    earlier = Month(first.year, 1).through(first.plus(-1))
    if held := [each for each in earlier if _was_served(records, units, each)]:
        what = f"The months from {held[0].title} to {held[-1].title} are on no invoice of this book."
        yield Problem(bill.utility, what, "If they were not billed elsewhere, issue their Estimated invoices first.")


def _was_served(records: Records, units: list[Unit], month: Month) -> bool:
    def is_held(unit: Unit) -> bool:
        opening = records.get(UnitOpening, unit.name, month.year)
        return not opening or opening.first <= month

    return any(unit.is_contracted(month.first, month.last) and is_held(unit) for unit in units)
