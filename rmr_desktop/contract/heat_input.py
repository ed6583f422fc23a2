"""Schedule C, Equations C1-3 to C1-7: the fuel that a thermal unit's curve allows, and its cost."""

from decimal import Decimal

from ..formula import Result, Term, equation, exp, ratio, total, when
from .fuel_price import hourly_fuel_price
from .plant import UnitMonth
from .quantities import billable_share, generation
from .sheets.terms import CurveForm, HeatInput


def _coefficients(unit: UnitMonth) -> list[Term]:
    return [unit.term(column) for column in (HeatInput.a, HeatInput.b, HeatInput.c, HeatInput.d)]


def polynomial(unit: UnitMonth, x: Term) -> Term:
    a, b, c, d = _coefficients(unit)
    return a * x**3 + b * x**2 + c * x + d


def exponential(unit: UnitMonth, x: Term) -> Term:
    a, b, c, d = _coefficients(unit)
    return a * (b + c * x + d * exp(unit.term(HeatInput.f) * x))


def is_exponential(unit: UnitMonth) -> bool:
    curve = unit.records.get(HeatInput, unit.name, unit.month.year)
    return curve is not None and curve.form is CurveForm.EXPONENTIAL


@equation("C1-7a", "Unit Hourly Cap Heat Input", "MMBtu")
def polynomial_heat(unit: UnitMonth) -> Term:
    x = generation(unit)
    return when(x > 0, Decimal("1.02") * polynomial(unit, x), 0)


@equation("C1-7b", "Unit Hourly Cap Heat Input", "MMBtu")
def exponential_heat(unit: UnitMonth) -> Term:
    x = generation(unit)
    return when(x > 0, Decimal("1.02") * exponential(unit, x), 0)


def heat(unit: UnitMonth) -> Result:
    return exponential_heat(unit) if is_exponential(unit) else polynomial_heat(unit)


@equation("C1-7.1", "Monthly Cap Heat Input", "MMBtu")
def monthly_heat(unit: UnitMonth) -> Term:
    return total(heat(unit))


@equation("C1-6", "ISO Unit Hourly Cap Heat Input", "MMBtu")
def iso_heat(unit: UnitMonth) -> Term:
    return heat(unit) * billable_share(unit)


@equation("C1-6.1", "ISO Unit Monthly Cap Heat Input", "MMBtu")
def monthly_iso_heat(unit: UnitMonth) -> Term:
    return total(iso_heat(unit))


@equation("C1-5", "ISO Unit Hourly Cap Fuel Cost", "$")
def cap_cost(unit: UnitMonth) -> Term:
    return iso_heat(unit) * hourly_fuel_price(unit)


@equation("C1-5.1", "ISO Unit Monthly Cap Fuel Cost", "$")
def monthly_cap_cost(unit: UnitMonth) -> Term:
    return total(cap_cost(unit))


@equation("C1-3", "ISO Monthly Fuel Price", "$/MMBtu")
def monthly_fuel_price(unit: UnitMonth) -> Term:
    return ratio(monthly_cap_cost(unit), monthly_iso_heat(unit))
