"""The Owner's substitute equations: which one is in force, and what its names mean."""

from collections.abc import Iterator
from functools import partial
from typing import Any, get_type_hints

from rmr_desktop.contract.assumptions import ASSUMPTIONS
from rmr_desktop.contract.inputs.columns import Column, Kind
from rmr_desktop.contract.inputs.sheets.invoicing import Substitute
from rmr_desktop.contract.inputs.sheets.monthly import FacilityCosts, Hourly
from rmr_desktop.contract.inputs.sheets.plant import Facility
from rmr_desktop.contract.inputs.sheets.terms import HeatInput, StartupTerms, UnitTerms
from rmr_desktop.formula import EQUATIONS, NO_VALUE, Equation, Named, Term
from rmr_desktop.formula.parse import BadFormula, parse
from rmr_desktop.formula.substitute import is_called, substitute
from rmr_desktop.formula.terms import Constant

from .facility import FacilityMonth, UnitMonth
from .month import MonthScope, Sitting


def replaced_by(row: Substitute) -> Equation[Any]:
    """An assumption can be replaced where one equation embodies it."""
    found = [each for each in EQUATIONS.values() if is_called(each.number, row.number)]
    if assumed := [each for each in ASSUMPTIONS if is_called(each.number, row.number)]:
        found = [each for each in EQUATIONS.values() if assumed[0] in each.assumes]
        if len(found) != 1:
            choices = f" Its equations are {', '.join(each.number for each in found)}." if found else ""
            raise BadFormula(f"No one equation embodies {row.number}.", f"Name the equation to replace.{choices}")
    if not found:
        raise BadFormula(f"“{row.number}” is not an equation or assumption.", "Take the number from an invoice.")
    if found[0].number.startswith("O."):
        raise BadFormula(f"{row.number} only adds up lines.", "Replace the equation of a line instead.")
    if found[0].number.startswith("I."):
        raise BadFormula(
            f"{row.number} is about invoices already issued.", "To change a rate, use sheet Interest Rates."
        )
    return found[0]


def faults(row: Substitute) -> list[tuple[str, str]]:
    """What can be seen to be wrong with no month to try it on."""
    try:
        replaced_by(row)
        parse(row.formula)
    except BadFormula as bad:
        return [(bad.what, bad.remedy)]
    return [("Through is before From.", "Correct one of them.")] if row.through and row.through < row.start else []


class Substitutes:
    """Those in force at one Facility in one month."""

    def __init__(self, sitting: Sitting, facility: str) -> None:
        rows = [row for row in sitting.records.under(Substitute) if row.applies(facility, sitting.month)]
        self.rows = {replaced_by(row): row for row in sorted(rows, key=lambda row: row.start)}
        self._building: set[tuple[MonthScope, Equation[Any]]] = set()

    def __call__(self, equation: Equation[Any], scope: MonthScope, standard: Term) -> Term:
        row = self.rows.get(equation)
        if row is None:
            return standard
        if (scope, equation) in self._building:
            raise BadFormula("The formula depends on its own result.", "Write [Standard] for the usual result.")
        for reading in (each for each in scope.other_readings if each in equation.others):
            if "[standard]" not in row.formula.casefold().replace(" ", ""):
                what = f"The substitute for {row.number} would set aside the reading “{reading}”, which also holds."
                scope.findings.error(row.cite(Substitute.formula), what, "End one of them, or build on [Standard].")
        self._building.add((scope, equation))
        try:
            return substitute(
                equation, scope, standard, parse(row.formula), partial(_is_own, scope), partial(_elsewhere, scope)
            )
        except BadFormula as bad:
            scope.findings.error(row.cite(Substitute.formula), f"Substitute for {row.number}: {bad.what}", bad.remedy)
            return standard * Constant(NO_VALUE)
        finally:
            self._building.remove((scope, equation))


def _outward(scope: MonthScope) -> Iterator[MonthScope]:
    yield scope
    if isinstance(scope, UnitMonth):
        yield scope.facility
    elif scope.parent is not None:
        yield from _outward(scope.parent)


def _is_own(scope: MonthScope, term: Named) -> bool:
    """Not another unit's."""
    return isinstance(term.scope, MonthScope) and term.scope.home in _outward(scope)


def _elsewhere(start: MonthScope, name: str) -> Term | None:
    """Any equation or input of the scope, its unit or its Facility."""
    for scope in _outward(start):
        named = [each for each in EQUATIONS.values() if is_called(each.number, name) or is_called(each.name, name)]
        fitting = [each for each in named if isinstance(scope, next(iter(get_type_hints(each.build).values())))]
        if fitting[1:]:
            numbers = " or ".join(f"[{each.number}]" for each in fitting)
            raise BadFormula(f"[{name}] is the name of several equations.", f"Write {numbers}.")
        if fitting:
            return _result(fitting[0], scope)
        if (found := _input(scope, name)) is not None:
            return found
    return None


def _result(equation: Equation[Any], scope: MonthScope) -> Term:
    if equation not in scope.terms and equation in scope.underway:
        raise BadFormula(f"The formula depends on its own result, through [{equation.name}].", "Leave that out.")
    try:
        return equation(scope)
    except (KeyError, AssertionError, IndexError):  # it reads rows or terms that only other units have
        raise BadFormula(f"[{equation.name}] does not apply to {scope.title}.", "Leave that out.") from None


def _input(scope: MonthScope, name: str) -> Term | None:
    def called(columns: tuple[Column[Any], ...]) -> Column[Any] | None:
        numbers = (each for each in columns if each.kind is Kind.NUMBER)
        return next((each for each in numbers if is_called(each.name, name) or is_called(each.heading, name)), None)

    if isinstance(scope, UnitMonth) and (column := called(Hourly.columns)):
        return scope.hourly(column)
    if isinstance(scope, UnitMonth) and (
        column := called(UnitTerms.columns + HeatInput.columns + StartupTerms.columns)
    ):
        return scope.term(column)
    if isinstance(scope, FacilityMonth) and (column := called(FacilityCosts.columns)):
        return scope.read(column, scope.name, scope.month)
    return None


class BilledFacility(FacilityMonth):
    """With the Owner's substitute equations in force, in whichever month it is looked at."""

    def __init__(self, sitting: Sitting, record: Facility) -> None:
        super().__init__(sitting, record)
        sitting.revise = Substitutes(sitting, self.name)
