"""Schedule C, Equation C1-8 for oil, and the conversion of barrels."""

from datetime import date
from decimal import Decimal

from rmr_desktop.contract import assumptions as a
from rmr_desktop.contract.clock import DAY, name_days
from rmr_desktop.contract.inputs.columns import Place
from rmr_desktop.contract.inputs.sheets.oil import Measure, Oil, OilPrice, Product
from rmr_desktop.contract.inputs.sheets.plant import Fuel
from rmr_desktop.contract.inputs.sheets.terms import RateName
from rmr_desktop.contract.readings import Other
from rmr_desktop.contract.scopes.facility import FacilityMonth
from rmr_desktop.contract.scopes.month import MonthScope, Reading
from rmr_desktop.formula import ONE, Axis, Term, average, equation

MMBTU_PER_BARREL = {
    Oil.NO_1: Decimal("5.754"),
    Oil.NO_2: Decimal("5.796"),
    Oil.JET: Decimal("5.650"),
    Oil.RESIDUAL: Decimal("6.258"),
}
CONVERSIONS = "Schedule C's conversion coefficients"
OLDEST_PRICE = 7 * DAY

_OILS = {Product.DIESEL: Oil.NO_2, Product.JET: Oil.JET, Product.RESIDUAL: Oil.RESIDUAL}
_PRODUCTS = {
    Fuel.DISTILLATE: (Product.DIESEL, Product.JET),
    Fuel.JET: (Product.JET,),
    Fuel.RESIDUAL: (Product.RESIDUAL,),
}


class OilPrices(MonthScope):
    """One oil's prices, for the days on which a unit of the Facility was on it, unless others are asked for."""

    one_of_several = True

    def __init__(
        self, facility: FacilityMonth, fuel: Fuel, days: list[date] | None = None, priced_on: date | None = None
    ) -> None:
        super().__init__(facility.sitting, fuel, facility)
        self.facility, self.fuel = facility, fuel
        units = dict.fromkeys(each for unit in facility.thermal_rmr_units for each in unit.meter.units)
        hours = self.month.hours
        burned = (hours[n].day for unit in units for n, each in enumerate(unit.fuels) if each is fuel)
        self.days = days or sorted(set(burned))
        self._priced_on = [priced_on or day for day in self.days]
        chosen = [[self._price_for(product, day) for product in _PRODUCTS[fuel]] for day in self._priced_on]
        self._report_gaps(chosen)
        self.rows = sorted({row for rows in chosen for row in rows if row}, key=lambda row: row.key)
        labels = [(str(row.product), str(row.day), str(row.per)) for row in self.rows]
        self.quotes = Axis(f"{fuel} quotes", ("Product", "Date", "Per"), labels)
        self.groups = [[self.rows.index(row) for row in rows if row] for rows in chosen]
        reasons = [f"Uses {' and '.join(f'{row.product} of {row.day}' for row in rows if row)}." for rows in chosen]
        self.axis = Axis(f"days on {fuel}", ("Trading Day",), [(str(day),) for day in self.days], reasons)

    def _price_for(self, product: Product, day: date) -> OilPrice | None:
        first, last = (date.min, day) if product is Product.RESIDUAL else (day - OLDEST_PRICE, day - DAY)
        rows = self.records.under(OilPrice, self.facility.name, product)
        return next((row for row in reversed(rows) if first <= row.day <= last), None)

    def _report_gaps(self, chosen: list[list[OilPrice | None]]) -> None:
        for n, product in enumerate(_PRODUCTS[self.fuel]):
            if days := [day for day, rows in zip(self._priced_on, chosen, strict=True) if rows[n] is None]:
                dated = "on or before" if product is Product.RESIDUAL else "in the seven days before"
                self.no_row(Place(OilPrice, (self.facility.name, product)), f", dated {dated} {name_days(days)}")


def _per_barrel(row: OilPrice) -> Reading:
    return Decimal(42) if row.per is Measure.GALLON else ONE, row.cite(OilPrice.per)


def _heat_content(row: OilPrice) -> Reading:
    return ONE if row.per is Measure.MMBTU else MMBTU_PER_BARREL[_OILS[row.product]], CONVERSIONS


@equation("C1-8.7", "Oil Product Price", "$/MMBtu", a.OIL_PRICE)
def product_price(oil: OilPrices) -> Term:
    quantity = oil.series("Gallons a Barrel, or 1", "", oil.quotes, lambda: map(_per_barrel, oil.rows))
    heat = oil.series("MMBtu a Barrel, or 1", "", oil.quotes, lambda: map(_heat_content, oil.rows))
    return oil.listed(OilPrice.price, oil.quotes, oil.rows) * quantity / heat


@product_price.otherwise(Other.AVERAGED_FIRST)
def _as_distillate(oil: OilPrices) -> Term:
    """Dividing each barrel's price by the one factor is the same as dividing their mean."""
    if oil.fuel is not Fuel.DISTILLATE:
        return product_price.build(oil)

    def to_a_barrel(row: OilPrice) -> Reading:
        return (MMBTU_PER_BARREL[_OILS[row.product]], CONVERSIONS) if row.per is Measure.MMBTU else _per_barrel(row)

    quantity = oil.series("Its Measure to a Barrel", "", oil.quotes, lambda: map(to_a_barrel, oil.rows))
    heat = oil.stated("MMBtu a Barrel of No. 2 Distillate", "", MMBTU_PER_BARREL[Oil.NO_2], CONVERSIONS)
    return oil.listed(OilPrice.price, oil.quotes, oil.rows) * quantity / heat


@equation("C1-8.8", "Oil Price", "$/MMBtu", a.OIL_HOURS)
def oil_price(oil: OilPrices) -> Term:
    commodity = average(product_price(oil), oil.axis, oil.groups)
    if oil.fuel is Fuel.RESIDUAL:
        return commodity
    rate = RateName.DISTILLATE_TRANSPORTATION
    return commodity + oil.varying(
        rate, "$/MMBtu", oil.axis, lambda: (oil.facility.rate_on(rate, day) for day in oil.days)
    )
