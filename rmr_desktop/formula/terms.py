"""Terms: a small tree whose every node is one value or a whole column, evaluated in Decimal."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from decimal import Decimal, localcontext
from itertools import accumulate, repeat
from typing import Any, NamedTuple, TypeAlias, TypeVar, cast

from . import operators as op

Value: TypeAlias = Decimal | list[Decimal]
Operand: TypeAlias = "Term | Decimal | int"
Rule = TypeVar("Rule", bound=Callable[..., Any])


class Origin(NamedTuple):
    """The place in a file that a value was read from. One that was typed in has row 0."""

    file: str
    sheet: str
    row: int
    estimated: bool = False
    source_id: int = 0
    """The book's number for that file and sheet, once it holds the value. It is no part of the place."""

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Origin) and self[:4] == other[:4]

    def __ne__(self, other: object) -> bool:
        return not self == other

    def __hash__(self) -> int:
        return hash(self[:4])

    @property
    def table(self) -> str:
        place = f"{self.file}, sheet {self.sheet}" if self.sheet else self.file
        return f"{place} (estimated)" if self.estimated else place

    def __str__(self) -> str:
        return f"{self.table}, row {self.row}" if self.row else self.table


Source: TypeAlias = Origin | str
"""Where an input came from: a place in a file, or else a reason in words."""


@dataclass(frozen=True, eq=False)
class Axis:
    """The rows that columns share: what they are, their labels, and why each was chosen."""

    name: str
    headings: tuple[str, ...]
    labels: Sequence[tuple[str, ...]]
    reasons: Sequence[str] = ()

    def __len__(self) -> int:
        return len(self.labels)

    def describe(self, row: int) -> str:
        pairs = zip(self.headings, self.labels[row], strict=True)
        return ", ".join(f"{heading} {label}" for heading, label in pairs)


class Scope:
    """What a set of named terms is about. It keeps each one, so that each is built once."""

    def __init__(self, title: str) -> None:
        self.title = title
        self.terms: dict[object, Named] = {}
        self.underway: set[object] = set()
        """The equations that are being built, which a substitute must not depend on."""

    @property
    def other_readings(self) -> Sequence[str]:
        """Those that hold here. Where two have a formula for one equation, the first governs."""
        return ()

    def in_force(self, rule: Rule) -> Rule:
        """The function that stands for this one here."""
        return rule

    def revise(self, equation: Any, standard: Term) -> Term:
        """What to use for an equation here, given its standard formula."""
        return standard


class Term:
    """One value, or a column of values along an axis."""

    axis: Axis | None = None
    operands: tuple[Term, ...] = ()

    def compute(self) -> Value:
        raise NotImplementedError

    def evaluate(self) -> Value:
        with localcontext(op.ARITHMETIC):
            return self.compute()

    @property
    def value(self) -> Decimal:
        """The value of a term that is not a column."""
        result = self.evaluate()
        if isinstance(result, list):
            raise TypeError("a column has no single value")
        return result

    @property
    def values(self) -> list[Decimal]:
        """A column's values; a single value counts as a column of one."""
        result = self.evaluate()
        return result if isinstance(result, list) else [result]

    def at(self, row: int | None) -> Decimal:
        """The value in a row; a single value is the same in every row."""
        return self.value if self.axis is None or row is None else self.values[row]

    def __bool__(self) -> bool:
        raise TypeError("a term is neither true nor false: use when(), or test its value")

    def __add__(self, other: Operand) -> Term:
        return Apply(op.ADD, self, other)

    def __radd__(self, other: Operand) -> Term:
        return Apply(op.ADD, other, self)

    def __sub__(self, other: Operand) -> Term:
        return Apply(op.SUBTRACT, self, other)

    def __rsub__(self, other: Operand) -> Term:
        return Apply(op.SUBTRACT, other, self)

    def __mul__(self, other: Operand) -> Term:
        return Apply(op.MULTIPLY, self, other)

    def __rmul__(self, other: Operand) -> Term:
        return Apply(op.MULTIPLY, other, self)

    def __truediv__(self, other: Operand) -> Term:
        return Apply(op.DIVIDE, self, other)

    def __pow__(self, other: Operand) -> Term:
        return Apply(op.POWER, self, other)

    def __neg__(self) -> Term:
        return Apply(op.NEGATE, self)

    def __lt__(self, other: Operand) -> Term:
        return Apply(op.LESS, self, other)

    def __le__(self, other: Operand) -> Term:
        return Apply(op.AT_MOST, self, other)

    def __gt__(self, other: Operand) -> Term:
        return Apply(op.MORE, self, other)

    def __ge__(self, other: Operand) -> Term:
        return Apply(op.AT_LEAST, self, other)

    def equals(self, other: Operand) -> Term:
        return Apply(op.EQUAL, self, other)


class Constant(Term):
    """A number written in an equation."""

    def __init__(self, number: Decimal | int) -> None:
        if not isinstance(number, Decimal | int):
            raise TypeError(f"{number!r} is not exact: write it as a Decimal")
        self.number = Decimal(number)

    def compute(self) -> Value:
        return self.number


class Apply(Term):
    """An operator, applied row by row."""

    def __init__(self, operator: op.Operator, *operands: Operand) -> None:
        self.operator = operator
        self.operands = tuple(each if isinstance(each, Term) else Constant(each) for each in operands)
        self.axis = _shared_axis(self.operands)

    def compute(self) -> Value:
        operator, values = self.operator, [operand.compute() for operand in self.operands]
        if self.axis is None:
            return operator.apply(*values)
        if operator.quick and not any(map(_has_gap, values[: operator.checked])):
            return list(operator.quick(*map(_rows, values)))
        return list(map(operator.apply, *map(_rows, values)))


class Across(Term):
    """The sum of like terms, one for each of several things."""

    def __init__(self, things: str, terms: Iterable[Term]) -> None:
        self.things = things
        self.operands = tuple(terms)
        self.axis = _shared_axis(self.operands)

    def compute(self) -> Value:
        values = [operand.compute() for operand in self.operands]
        if self.axis is None:
            return sum(cast(list[Decimal], values), op.ZERO)
        return list(map(sum, zip(*map(_rows, values), strict=False), repeat(op.ZERO)))


class Spread(Term):
    """One value, as a column."""

    def __init__(self, term: Term, axis: Axis) -> None:
        self.operands = (term,)
        self.axis: Axis = axis

    def compute(self) -> Value:
        return [self.operands[0].value] * len(self.axis)


class Total(Term):
    """The sum of a column."""

    def __init__(self, column: Term) -> None:
        self.operands = (column,)
        self.over = _axis_of(column)

    def compute(self) -> Value:
        return sum(self.operands[0].values, op.ZERO)


class Running(Term):
    """The sum of a column down to each row, that row included."""

    def __init__(self, column: Named) -> None:
        self.column = column
        self.operands = (column,)
        self.axis = _axis_of(column)

    def compute(self) -> Value:
        return list(accumulate(self.column.values))


class Regroup(Term):
    """A column moved to another axis: each new row is the sum or mean of chosen old rows."""

    def __init__(
        self, column: Named, axis: Axis | None, groups: Sequence[Sequence[int]], mean: bool, rows: str = ""
    ) -> None:
        self.rows = rows
        """Which rows they are, in words, where the formula should say."""
        self.column = column
        self.operands = (column,)
        self.axis = axis
        self.groups = groups
        self.mean = mean

    def compute(self) -> Value:
        old = self.column.values
        new = [old[rows[0]] if len(rows) == 1 else sum([old[row] for row in rows], op.ZERO) for rows in self.groups]
        if self.mean:
            new = [op.DIVIDE.apply(each, len(rows)) for each, rows in zip(new, self.groups, strict=True)]
        return new[0] if self.axis is None else new


class Named(Term):
    """A term that a reader knows by name: an input, or the result of an equation."""

    def __init__(self, scope: Scope, name: str, unit: str) -> None:
        self.scope = scope
        self.name = name
        self.unit = unit


class Input(Named):
    """Given values, each of which can say where it came from."""

    def __init__(
        self, scope: Scope, name: str, unit: str, data: Value, source: Callable[[int], Source], axis: Axis | None = None
    ) -> None:
        super().__init__(scope, name, unit)
        self.data = data
        self.source = source
        self.axis = axis
        self.whence: str | None = None
        """All its sources in a line, once they have been asked for."""

    def retype(self, row: int | None, value: Decimal) -> None:
        """Try another value, as one would in a spreadsheet. The results above must then `forget` theirs."""
        source, self.whence = self.source, None
        self.source = lambda n: "typed over in the workbook" if n == (row or 0) else source(n)
        self.data = value if row is None else [*self.values[:row], value, *self.values[row + 1 :]]

    def compute(self) -> Value:
        return self.data


def _axis_of(column: Term) -> Axis:
    if column.axis is None:
        raise TypeError("only a column can be summed")
    return column.axis


def _shared_axis(terms: Sequence[Term]) -> Axis | None:
    axes = {term.axis for term in terms if term.axis is not None}
    if len(axes) > 1:
        raise TypeError("columns of " + " and ".join(sorted(axis.name for axis in axes)) + " do not line up")
    return next(iter(axes), None)


def _rows(value: Value) -> Iterable[Decimal]:
    return value if isinstance(value, list) else repeat(value)


def _has_gap(value: Value) -> bool:
    return any(map(Decimal.is_nan, value)) if isinstance(value, list) else value.is_nan()


def lesser(a: Operand, b: Operand) -> Term:
    return Apply(op.LESSER, a, b)


def greater(a: Operand, b: Operand) -> Term:
    return Apply(op.GREATER, a, b)


def exp(power: Term) -> Term:
    return Apply(op.EXP, power)


def ratio(top: Operand, bottom: Operand) -> Term:
    """A quotient that is zero where the divisor is. With `/`, a zero divisor gives no value."""
    return Apply(op.RATIO, top, bottom)


def when(test: Term, then: Operand, otherwise: Operand) -> Term:
    return Apply(op.IF, test, then, otherwise)


def given(optional: Term) -> Term:
    """1 where an optional input has a value, else 0."""
    return Apply(op.GIVEN, optional)


def rounded(term: Term, places: int) -> Term:
    """Rounded with halves away from zero."""
    return Apply(op.ROUND, term, places)


def across(things: str, terms: Iterable[Term]) -> Term:
    return Across(things, terms)


def total(column: Term) -> Term:
    return Total(column)


def running(column: Named) -> Term:
    return Running(column)


def gather(column: Named, axis: Axis | None, groups: Sequence[Sequence[int]]) -> Term:
    """For each row of `axis`, the sum of a group of the column's rows."""
    return Regroup(column, axis, groups, mean=False)


def subtotal(column: Named, what: str, rows: Sequence[int]) -> Term:
    """The sum of some of a column's rows."""
    return Regroup(column, None, [rows], mean=False, rows=what)


def average(column: Named, axis: Axis | None, groups: Sequence[Sequence[int]]) -> Term:
    """For each row of `axis`, the mean of a group of the column's rows."""
    return Regroup(column, axis, groups, mean=True)


def lookup(term: Named, axis: Axis | None, rows: Iterable[int]) -> Term:
    """For each row of `axis`, one row of the column. A single value stands for all rows."""
    return term if term.axis is None else gather(term, axis, [(row,) for row in rows])
