"""Schedule B's hourly charges and penalty rates, as computed and as filed (Tables B-1 to B-5)."""

from collections.abc import Iterator
from datetime import date

from rmr_desktop.contract import assumptions as a
from rmr_desktop.contract.clock import hours_in_year
from rmr_desktop.contract.inputs.sheets.special_terms import FiledCapitalCharges, FiledCharges
from rmr_desktop.contract.inputs.sheets.terms import CapitalItem, UnitTerms
from rmr_desktop.contract.scopes.facility import CapitalItemMonth, UnitMonth, by_day
from rmr_desktop.contract.scopes.month import Numeric, Reading
from rmr_desktop.formula import NO_VALUE, Input, Result, Term, across, equation, given, lesser, when


@equation("B-10", "Target Available Hours", "h")
def target_available_hours(unit: UnitMonth) -> Term:
    year = unit.stated("Hours in the Calendar Year", "h", hours_in_year(unit.month.year), "the calendar")
    return year - (unit.term(UnitTerms.other_outage_hours) + unit.term(UnitTerms.planned_outage_hours))


@equation("B-5", "Hourly Availability Rate", "$/h")
def availability_rate(unit: UnitMonth) -> Term:
    return unit.term(UnitTerms.afrr) / target_available_hours(unit)


def _option_factor(unit: UnitMonth) -> Term:
    return unit.term(UnitTerms.factor, needed=bool(unit.days_under(1)))


@equation("B-4", "Hourly Availability Charge", "$/h")
def computed_charge(unit: UnitMonth) -> Term:
    return availability_rate(unit) * when(unit.condition.equals(2), 1, _option_factor(unit))


@equation("B-9", "Hourly Capital Item Rate", "$/h")
def item_rate(item: CapitalItemMonth) -> Term:
    return item.term(CapitalItem.cost) / target_available_hours(item.unit)


@equation("B-8.1", "Surcharge Payment Factor", "")
def surcharge_factor(item: CapitalItemMonth) -> Term:
    agreed = item.term(CapitalItem.factor, needed=False)
    return when(item.unit.condition.equals(2), 1, when(given(agreed), agreed, _option_factor(item.unit)))


@equation("B-8", "Hourly Capital Item Charge", "$/h")
def computed_item_charge(item: CapitalItemMonth) -> Term:
    return item_rate(item) * surcharge_factor(item)


@equation("B.21", "Hourly Penalty Rate", "$/h")
def computed_penalty_rate(unit: UnitMonth) -> Term:
    return lesser(availability_rate(unit), 3 * availability_charge(unit))


@equation("B.22", "Hourly Surcharge Penalty Rate", "$/h")
def computed_item_penalty_rate(item: CapitalItemMonth) -> Term:
    return lesser(item_rate(item), 3 * _item_charge(item))


def _filed(scope: UnitMonth | CapitalItemMonth, column: Numeric) -> Input:
    """The figure filed for the Condition of each day, if there is one."""
    unit, key = (
        (scope, (scope.name, scope.month.year)) if isinstance(scope, UnitMonth) else (scope.unit, scope.record.key)
    )

    def on(day: date) -> Reading:
        condition = unit.condition_on(day)[0]
        return (NO_VALUE, "not entered") if condition.is_nan() else scope.cell(column, *key, condition, needed=False)

    return by_day(scope, column.name, column.unit, unit.days, on)


def _is_filed(scope: UnitMonth | CapitalItemMonth, column: Numeric) -> bool:
    return not all(value.is_nan() for value in _filed(scope, column).values)


def _governing(filed: Input, computed: Result) -> Term:
    return when(given(filed), filed, computed)


@equation("B.25", "Governing Hourly Availability Charge", "$/h", a.FILED_CHARGES)
def filed_charge(unit: UnitMonth) -> Term:
    return _governing(_filed(unit, FiledCharges.charge), computed_charge(unit))


@equation("B.26", "Governing Hourly Capital Item Charge", "$/h", a.FILED_CHARGES)
def filed_item_charge(item: CapitalItemMonth) -> Term:
    return _governing(_filed(item, FiledCapitalCharges.charge), computed_item_charge(item))


@equation("B.27", "Governing Hourly Penalty Rate", "$/h", a.FILED_CHARGES)
def filed_penalty_rate(unit: UnitMonth) -> Term:
    return _governing(_filed(unit, FiledCharges.penalty_rate), computed_penalty_rate(unit))


@equation("B.28", "Governing Hourly Surcharge Penalty Rate", "$/h", a.FILED_CHARGES)
def filed_item_penalty_rate(item: CapitalItemMonth) -> Term:
    return _governing(_filed(item, FiledCapitalCharges.penalty_rate), computed_item_penalty_rate(item))


def availability_charge(unit: UnitMonth) -> Result:
    return filed_charge(unit) if _is_filed(unit, FiledCharges.charge) else computed_charge(unit)


def _item_charge(item: CapitalItemMonth) -> Result:
    return filed_item_charge(item) if _is_filed(item, FiledCapitalCharges.charge) else computed_item_charge(item)


def _penalty_rate(unit: UnitMonth) -> Result:
    return filed_penalty_rate(unit) if _is_filed(unit, FiledCharges.penalty_rate) else computed_penalty_rate(unit)


def _item_penalty_rate(item: CapitalItemMonth) -> Result:
    filed = _is_filed(item, FiledCapitalCharges.penalty_rate)
    return filed_item_penalty_rate(item) if filed else computed_item_penalty_rate(item)


@equation("B-7.1", "Sum of Hourly Capital Item Charges", "$/h")
def item_charges(unit: UnitMonth) -> Term:
    return across("Capital Items", (item.while_in_effect(_item_charge(item)) for item in unit.current_items))


def installment(item: CapitalItemMonth) -> Term:
    """A twelfth of its annual cost, times its factor, for the days on which it is in effect."""
    unit, agreed = item.unit, item.term(CapitalItem.factor, needed=False)
    first, second = (
        item.stated(f"Days in Effect under Condition {n}", "", len({*item.days} & {*unit.days_under(n)}), "its dates")
        for n in (1, 2)
    )
    paid = first * when(given(agreed), agreed, _option_factor(unit)) + second if first.value else second
    return (
        item.term(CapitalItem.cost)
        / 12
        * paid
        / unit.stated("Days in the Month", "", unit.month.last.day, "the calendar")
    )


@equation("B.23", "Sum of Hourly Penalty Rates", "$/h")
def penalty_rates(unit: UnitMonth) -> Term:
    items = (item.while_in_effect(_item_penalty_rate(item)) for item in unit.current_items)
    return _penalty_rate(unit) + across("Capital Items", items)


def filed_and_computed(unit: UnitMonth) -> Iterator[tuple[Input, Result]]:
    yield _filed(unit, FiledCharges.charge), computed_charge(unit)
    yield _filed(unit, FiledCharges.penalty_rate), computed_penalty_rate(unit)
    for item in unit.current_items:
        yield _filed(item, FiledCapitalCharges.charge), computed_item_charge(item)
        yield _filed(item, FiledCapitalCharges.penalty_rate), computed_item_penalty_rate(item)
