"""Tables B-1 to B-4 and D-0, which give a unit's hourly figures under both Conditions whichever it is under."""

from __future__ import annotations

from datetime import date
from decimal import Decimal

from rmr_desktop.contract.inputs import capital_items
from rmr_desktop.contract.inputs.conditions import changes_in, prepaid_term
from rmr_desktop.contract.inputs.sheets.terms import CapitalItem, UnitTerms
from rmr_desktop.contract.schedules.schedule_d.startups import prepaid_cost
from rmr_desktop.contract.scopes.facility import CapitalItemMonth, UnitMonth
from rmr_desktop.contract.scopes.month import Reading
from rmr_desktop.formula import Result, Term, equation, walk

from . import hourly_charges


class UnderCondition(UnitMonth):
    """A unit as if under one Condition. What does not depend on that is the unit's own, and is not repeated."""

    def __init__(self, unit: UnitMonth, condition: int, items: list[CapitalItemMonth]) -> None:
        super().__init__(unit.facility, unit.record)
        self.title, self._condition = f"{unit.name}, Condition {condition}", condition
        self.terms |= unit.terms
        self.items = [CapitalItemMonth(self, each.record) for each in items]
        for ours, theirs in zip(self.items, items, strict=True):
            ours.terms |= theirs.terms

    def condition_on(self, day: date) -> Reading:
        return Decimal(self._condition), "the table's column"


class UnitRates:
    def __init__(self, unit: UnitMonth) -> None:
        records, year = unit.records, unit.month.year
        self.unit = unit
        self.items = [CapitalItemMonth(unit, row) for row in capital_items.capital_items(records, unit.name, year)]
        changes = [row.condition for row in changes_in(records, unit.name, year)]
        self.is_prepaid = prepaid_term(records, unit.record, year) is not None
        ever_under_1 = 1 in (unit.cell(UnitTerms.condition, unit.name, year)[0], *changes)
        self.factor = unit.term(UnitTerms.factor, needed=ever_under_1)
        hourly_charges.availability_rate(unit)
        for item in self.items:
            hourly_charges.item_rate(item)
            item.term(CapitalItem.factor, needed=False)
        conditions = (2,) if self.factor.value.is_nan() else (1, 2)
        self.under = {each: UnderCondition(unit, each, self.items) for each in conditions}

    def results(self) -> list[Result]:
        """All that the tables of Schedule B show or rest on."""
        shown = [hourly_charges.target_available_hours(self.unit)]
        for unit in self.under.values():
            shown += [hourly_charges.computed_charge(unit), hourly_charges.computed_penalty_rate(unit)]
            for item in unit.items:
                shown += [hourly_charges.computed_item_charge(item), hourly_charges.computed_item_penalty_rate(item)]
        return [each for each in walk(shown) if isinstance(each, Result)]


@equation("D.37", "Annual Prepaid Start-up Charge", "$", places=2, yearly=True)
def annual_prepaid_charge(unit: UnitMonth) -> Term:
    return prepaid_cost(unit) * unit.term(UnitTerms.max_starts)
