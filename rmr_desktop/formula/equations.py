"""Equations: a function that builds a term, with the number, name and unit that readers know."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from typing import Any, Generic, TypeVar, cast

from rmr_desktop.progress import give_way

from .terms import Named, Scope, Term, Value, rounded

S_contra = TypeVar("S_contra", bound=Scope, contravariant=True)

EQUATIONS: dict[str, Equation[Any]] = {}
"""Every equation that has been declared, by number."""


@dataclass(frozen=True)
class Assumption:
    """Something taken as true that an equation rests on."""

    number: str
    text: str
    standing: str


@dataclass(frozen=True, eq=False)
class Equation(Generic[S_contra]):
    """Called with a scope, it gives that scope's result."""

    number: str
    name: str
    unit: str
    build: Callable[[S_contra], Term]
    assumes: tuple[Assumption, ...]
    places: int | None
    yearly: bool
    """Whether it belongs to the yearly work, and so is on no invoice."""
    others: dict[str, Callable[[S_contra], Term]] = field(default_factory=dict)
    """Its formula under each other reading that changes it."""

    def otherwise(self, *readings: str) -> Callable[[Callable[[S_contra], Term]], Callable[[S_contra], Term]]:
        def declare(build: Callable[[S_contra], Term]) -> Callable[[S_contra], Term]:
            self.others.update(dict.fromkeys(readings, build))
            return build

        return declare

    @property
    def summary(self) -> str | None:
        """The builder's docstring, printed in place of a formula whose terms differ with every use."""
        return self.build.__doc__

    def __call__(self, scope: S_contra) -> Result:
        if self not in scope.terms:
            scope.underway.add(self)
            try:
                reading = next((each for each in scope.other_readings if each in self.others), "")
                standard = (self.others[reading] if reading else scope.in_force(self.build))(scope)
                body = scope.revise(self, standard)
            finally:
                scope.underway.discard(self)
            scope.terms[self] = Result(self, scope, body, body is not standard, reading)
        return cast(Result, scope.terms[self])


class Result(Named):
    """An equation applied to one scope. It is computed once, when first asked for."""

    def __init__(
        self, equation: Equation[Any], scope: Scope, body: Term, is_substitute: bool = False, reading: str = ""
    ) -> None:
        super().__init__(scope, equation.name, equation.unit)
        self.equation = equation
        self.body = body
        self.is_substitute, self.reading = is_substitute, reading
        self.formula = body if equation.places is None else rounded(body, equation.places)
        self.operands = (self.formula,)
        self.axis = body.axis
        self._value: Value | None = None

    def forget(self) -> None:
        """Have it computed again when it is next asked for."""
        self._value = None

    def compute(self) -> Value:
        if self._value is None:
            give_way()
            self._value = self.formula.compute()
        return self._value


def equation(
    number: str, name: str, unit: str, *assumes: Assumption, places: int | None = None, yearly: bool = False
) -> Callable[[Callable[[S_contra], Term]], Equation[S_contra]]:
    """Declare an equation. With `places`, its result is rounded."""

    def declare(build: Callable[[S_contra], Term]) -> Equation[S_contra]:
        if number in EQUATIONS:
            raise ValueError(f"equation {number} is declared twice")
        EQUATIONS[number] = declared = Equation(number, name, unit, build, assumes, places, yearly)
        return declared

    return declare


def walk(roots: Iterable[Term]) -> list[Named]:
    """Every named term at or under the roots, once, each after all that it depends on."""
    seen: set[Term] = set()
    found: list[Named] = []

    def visit(term: Term) -> None:
        seen.add(term)
        for operand in term.operands:
            if operand not in seen:
                visit(operand)
        if isinstance(term, Named):
            found.append(term)

    for root in roots:
        if root not in seen:
            visit(root)
    return found


def forget_columns(roots: Iterable[Term]) -> None:
    for term in walk(roots):
        if term.axis is not None and isinstance(term, Result):
            term.forget()
