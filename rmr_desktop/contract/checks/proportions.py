"""Terms, rates and monthly sums that have slipped a digit: beyond belief, or far from all that came before.

A slip in one of these moves every month alike, so comparing a month's lines with earlier ones cannot show it.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from rmr_desktop.contract.inputs.columns import Column, Record
from rmr_desktop.contract.inputs.sheets.monthly import FacilityCosts, RevenueCredit
from rmr_desktop.contract.inputs.sheets.plant import UnitType
from rmr_desktop.contract.inputs.sheets.terms import Rate, RateName, UnitTerms
from rmr_desktop.contract.problems import Problem
from rmr_desktop.contract.scopes.facility import FacilityMonth, UnitMonth
from rmr_desktop.formula import ZERO
from rmr_desktop.formula.render import dollars, fixed

from .doubt import Doubt, with_values
from .omissions import generated_in

FACTOR = 3
LEAST_MWH = 100
"""Less says nothing of a price."""
_KW = 1000


def _money(value: Decimal) -> str:
    return dollars(fixed(value, 2))


@dataclass(frozen=True)
class Figure:
    """A column's value, perhaps for each unit of something else. A 0 is taken as meant."""

    column: Column[Any]
    words: str
    """With a place for the figure."""
    least: Decimal | int = 0
    most: Decimal | int | None = None
    per: Callable[[Any], Decimal | None] = lambda _: Decimal(1)
    shown: Callable[[Decimal], str] = _money

    def of(self, row: Record) -> Decimal | None:
        value, base = self.column.of(row), self.per(row)
        return value / base if value and base else None

    def doubts(self, row: Record | None, earlier: Sequence[Record] = ()) -> Iterator[Doubt]:
        if row is None or (now := self.of(row)) is None:
            return
        past, what = list(filter(None, map(self.of, earlier))), f"{row.key[0]}: {self.words.format(self.shown(now))}"
        if past and not any(each / FACTOR <= now <= each * FACTOR for each in past):
            problem = Problem(row.cite(self.column), f"{what}, against {self.shown(past[-1])} before.", "Check it.")
            edit = with_values(self.column, [(row, round(self.column.of(row) * past[-1] / now, 6))])
            yield Doubt(problem, "At the earlier figure", edit)
        elif now < self.least or (self.most is not None and now > self.most):
            bound, side = (self.least, "more") if now < self.least else (self.most or 0, "less")
            limit = f"{self.shown(Decimal(bound))} or {side}"
            yield Doubt(Problem(row.cite(self.column), f"{what}, where {limit} is usual.", "Check it."))


_TERMS = (
    Figure(UnitTerms.capacity, "the Maximum Net Dependable Capacity is {}", shown=lambda mw: f"{mw:,f} MW"),
    Figure(UnitTerms.om_rate, "the Variable O&M Rate is {} a MWh", most=25),
    Figure(UnitTerms.steam_price, "the Steam Price is {} a MWh", most=100),
    Figure(UnitTerms.prepaid_fuel_price, "the Prepaid Fuel Price is {} a MMBtu", 1, 40),
    Figure(UnitTerms.prepaid_energy_price, "the Prepaid Energy Price is {} a MWh", 20, 600),
)
_TERMS_BY_SIZE = (
    Figure(UnitTerms.afrr, "the AFRR is {} for each kW of capacity", 15, 500, lambda row: row.capacity * _KW),
    Figure(
        UnitTerms.max_mwh,
        "the Maximum Annual MWh is {} of capacity over the Maximum Annual Service Hours",
        15,
        200,
        lambda row: row.capacity * row.max_hours / 100,
        lambda percent: f"{fixed(percent, 0)}%",
    ),
)
_MOST_OF_RATE: dict[RateName, Decimal | int] = {
    RateName.GAS_TRANSPORTATION: 5,
    RateName.SHRINKAGE: Decimal("0.05"),
    RateName.SCHEDULING_COORDINATOR: 2,
    RateName.ACA: Decimal("0.3"),
}
_POWER = Figure(FacilityCosts.power_cost, "auxiliary power costs {} a MWh", 20, 600, FacilityCosts.power_mwh.of)


def terms_out_of_proportion(unit: UnitMonth) -> Iterator[Doubt]:
    terms, before = (unit.records.get(UnitTerms, unit.name, unit.month.year - n) for n in (0, 1))
    for figure in _TERMS if unit.type is UnitType.CONDENSER else (*_TERMS, *_TERMS_BY_SIZE):
        yield from figure.doubts(terms, [before] if before else [])


def rates_out_of_proportion(facility: FacilityMonth) -> Iterator[Doubt]:
    """Those in force in the month. A step stops being news in the Contract Year after it."""
    month = facility.month
    for name in RateName:
        figure = Figure(Rate.value, f"the {name} is {{}}", most=_MOST_OF_RATE.get(name), shown="{:,f}".format)
        rows = [row for row in facility.records.under(Rate, facility.name, name) if row.start <= month.last]
        for n, row in enumerate(rows):
            if not any(later.start <= month.first for later in rows[n + 1 :]):
                yield from figure.doubts(row, rows[:n] if row.start.year == month.year else ())


def costs_out_of_proportion(facility: FacilityMonth) -> Iterator[Doubt]:
    rows = facility.records.under(FacilityCosts, facility.name)
    row = facility.records.get(FacilityCosts, facility.name, facility.month)
    yield from _POWER.doubts(row, [each for each in rows if each.month < facility.month])
    kw = _KW * sum((unit.term(UnitTerms.capacity).value for unit in facility.thermal_rmr_units), ZERO)
    words = "the Other Fuel Cost is {} for each kW of capacity"
    yield from Figure(FacilityCosts.other_fuel, words, -3, 3, lambda _: kw).doubts(row)


def credit_out_of_proportion(unit: UnitMonth) -> Iterator[Doubt]:
    """All that a Condition 2 unit makes is sold for the ISO, so its credit follows the market's price."""

    def sold(row: RevenueCredit) -> Decimal | None:
        return mwh if (mwh := generated_in(unit, row.month)) >= LEAST_MWH else None

    if not unit.days_under(1):
        rows = unit.records.under(RevenueCredit, unit.name)
        earlier = [row for row in rows if row.month.year == unit.month.year and row.month < unit.month]
        figure = Figure(RevenueCredit.amount, "the revenue credit is {} for each MWh generated", 10, 1000, sold)
        yield from figure.doubts(unit.records.get(RevenueCredit, unit.name, unit.month), earlier)
