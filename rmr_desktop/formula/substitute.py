"""Putting a typed formula in the place of an equation's own."""

from collections.abc import Callable, Iterator
from itertools import count
from typing import Any

from .equations import Equation, Result
from .parse import BadFormula, Formula
from .terms import Named, Regroup, Scope, Spread, Term

STANDARD = "standard"
"""The name by which a substitute refers to the formula that it replaces."""


def is_called(name: str, wanted: str) -> bool:
    return name.casefold().split() == wanted.casefold().split()


def substitute(
    equation: Equation[Any],
    scope: Scope,
    standard: Term,
    formula: Formula,
    is_own: Callable[[Named], bool],
    elsewhere: Callable[[str], Term | None],
) -> Term:
    """A name means a term of the standard formula, else the nearest own term under it, else what `elsewhere` finds."""
    steps = count(1)

    def step(suffix: object, name: str, unit: str, body: Term) -> Result:
        return Result(Equation(f"{equation.number}.{suffix}", name, unit, lambda _: body, (), None, False), scope, body)

    as_standard = step("s", f"{equation.name}, standard", equation.unit, standard)

    def find(name: str) -> list[Term]:
        if is_called(STANDARD, name):
            return [as_standard]
        for depth, layer in enumerate(_layers(standard)):
            if found := [
                term for term, named in layer.items() if _matches(named, name) and (not depth or is_own(named))
            ]:
                return found
        if (other := elsewhere(name)) is not None:
            return [other]
        nearest = dict.fromkeys(f"[{named.name}]" for named in next(_layers(standard), {}).values())
        raise BadFormula(
            f"[{name}] is not known here.", f"The standard formula uses {', '.join(nearest) or 'no names'}."
        )

    def name_step(term: Term) -> Named:
        number = next(steps)
        return step(f"s{number}", f"{equation.name}, step {number}", "", term)

    body = formula.build(find, name_step)
    if body.axis is None and standard.axis is not None:
        return Spread(body, standard.axis)
    if body.axis is not None and body.axis is not standard.axis:
        wanted = "one value" if standard.axis is None else f"a column of {standard.axis.name}"
        raise BadFormula(f"The formula gives a column of {body.axis.name}, not {wanted}.", "Add it up with SUM( ).")
    return body


def _matches(term: Named, name: str) -> bool:
    return is_called(term.name, name) or (isinstance(term, Result) and is_called(term.equation.number, name))


def _direct(term: Term) -> Iterator[tuple[Term, Named]]:
    """The terms that a formula names, each as the formula uses it: moved to its axis, if it was."""
    if isinstance(term, Named):
        yield term, term
    elif isinstance(term, Regroup):
        yield term, term.column
    else:
        for operand in term.operands:
            yield from _direct(operand)


def _layers(body: Term) -> Iterator[dict[Term, Named]]:
    seen: set[Named] = set()
    bodies = [body]
    while layer := {term: named for each in bodies for term, named in _direct(each) if named not in seen}:
        yield layer
        seen.update(layer.values())
        bodies = [named.body for named in layer.values() if isinstance(named, Result)]
