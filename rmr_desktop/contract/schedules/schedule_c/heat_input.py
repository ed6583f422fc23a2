"""Schedule C, Equations C1-3 to C1-7: the fuel that a thermal unit's curve allows, and its cost."""

from collections.abc import Iterator
from decimal import Decimal

from rmr_desktop.contract.inputs.columns import YES_OR_NO
from rmr_desktop.contract.inputs.sheets.monthly import Hourly
from rmr_desktop.contract.inputs.sheets.plant import Fuel, Unit
from rmr_desktop.contract.inputs.sheets.terms import CurveForm, HeatInput
from rmr_desktop.contract.readings import Other
from rmr_desktop.contract.schedules.articles.quantities import billable_share, generation
from rmr_desktop.contract.scopes.facility import UnitMonth
from rmr_desktop.contract.scopes.month import Reading
from rmr_desktop.formula import Result, Term, equation, exp, ratio, total, when

from .fuel_price import hourly_fuel_price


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


@equation("C1-7.2", "Coefficient E Applied", "")
def oil_factor(unit: UnitMonth) -> Term:
    def readings() -> Iterator[Reading]:
        for fuel, row in zip(unit.fuels, unit.hour_rows, strict=True):
            yield (
                Decimal(fuel is not Fuel.GAS),
                row.cite(Hourly.fuel) if row and row.fuel else unit.record.cite(Unit.fuel),
            )

    return when(unit.varying("Burning Oil", YES_OR_NO, unit.hours, readings), unit.term(HeatInput.e), 1)


def _allowed(unit: UnitMonth, curve: Term) -> Term:
    allowed = Decimal("1.02") * curve
    return allowed * oil_factor(unit) if unit.burns_oil else allowed


def _capped(unit: UnitMonth, curve: Term) -> Term:
    return when(generation(unit) > 0, _allowed(unit, curve), 0)


@equation("C1-7a", "Unit Hourly Cap Heat Input", "MMBtu")
def polynomial_heat(unit: UnitMonth) -> Term:
    return _capped(unit, polynomial(unit, generation(unit)))


@equation("C1-7b", "Unit Hourly Cap Heat Input", "MMBtu")
def exponential_heat(unit: UnitMonth) -> Term:
    return _capped(unit, exponential(unit, generation(unit)))


@polynomial_heat.otherwise(Other.CONSTANT_AT_ZERO)
@exponential_heat.otherwise(Other.CONSTANT_AT_ZERO)
def _at_zero_too(unit: UnitMonth) -> Term:
    return _allowed(unit, (exponential if is_exponential(unit) else polynomial)(unit, generation(unit)))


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
