"""Each operator once: its arithmetic, its wording and its spreadsheet form.

As in a spreadsheet, a value that cannot be had is itself a value (NaN) and spreads to all that
depends on it. No operator may swallow one, except `IF` in the branch that it does not take.
"""

import operator
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from decimal import ROUND_HALF_UP, Context, Decimal
from enum import IntEnum
from functools import cache

ARITHMETIC = Context(prec=40, traps=[])
NO_VALUE = Decimal("NaN")
ZERO = Decimal(0)
ONE = Decimal(1)

# Dividing and multiplying back leaves dust in the last digits, enough to turn an exact half
# cent into 0.4999... of one. Rounding clears it first, here and (more coarsely) in spreadsheets.
_DUST = Decimal("1e-20")


class Rank(IntEnum):
    """How tightly a piece of text binds, which decides where brackets go."""

    CHOICE = 0
    COMPARISON = 1
    SUM = 2
    PRODUCT = 3
    POWER = 4
    ATOM = 5


@dataclass(frozen=True)
class Notation:
    """A template, its rank, and the least rank that each operand needs to go unbracketed."""

    template: str
    rank: Rank = Rank.ATOM
    needs: tuple[Rank, ...] = (Rank.COMPARISON,) * 3


@dataclass(frozen=True)
class Operator:
    """A function of one row's values."""

    apply: Callable[..., Decimal]
    words: Notation
    cell: Notation
    quick: Callable[..., Iterable[Decimal]] | None = None
    """The same over whole columns, for use only where none of the first `checked` operands has a NaN."""
    checked: int = 2


def _divide(top: Decimal, bottom: Decimal) -> Decimal:
    return top / bottom if bottom else NO_VALUE


def _power(base: Decimal, exponent: Decimal) -> Decimal:
    return _finite(base**exponent)


def _ratio(top: Decimal, bottom: Decimal) -> Decimal:
    if bottom:
        return top / bottom
    return top if top.is_nan() else ZERO


def _lesser(a: Decimal, b: Decimal) -> Decimal:
    if a <= b:
        return a
    return b if b < a else NO_VALUE


def _greater(a: Decimal, b: Decimal) -> Decimal:
    if a >= b:
        return a
    return b if b > a else NO_VALUE


def _finite(value: Decimal) -> Decimal:
    return value if value.is_finite() else NO_VALUE


def _choose(test: Decimal, yes: Decimal, no: Decimal) -> Decimal:
    if not test:
        return no
    return NO_VALUE if test.is_nan() else yes


def _round(value: Decimal, places: Decimal) -> Decimal:
    return value.quantize(_DUST).quantize(ONE.scaleb(-places), ROUND_HALF_UP) + 0  # + 0: never -0.00


def _infix(
    apply: Callable[..., Decimal], word: str, sign: str, rank: Rank, right: Rank, left: Rank | None = None
) -> Operator:
    needs = rank if left is None else left, right
    return Operator(apply, Notation(f"{{}} {word} {{}}", rank, needs), Notation(f"{{}}{sign}{{}}", rank, needs))


def _comparison(holds: Callable[[Decimal, Decimal], bool], word: str, sign: str) -> Operator:
    def apply(a: Decimal, b: Decimal) -> Decimal:
        if holds(a, b):
            return ONE
        return NO_VALUE if a.is_nan() or b.is_nan() else ZERO

    def quick(a: Iterable[Decimal], b: Iterable[Decimal]) -> Iterable[Decimal]:
        return map((ZERO, ONE).__getitem__, map(holds, a, b))

    return replace(_infix(apply, word, sign, Rank.COMPARISON, Rank.SUM, left=Rank.SUM), quick=quick)


ADD = _infix(operator.add, "+", "+", Rank.SUM, Rank.SUM)
SUBTRACT = _infix(operator.sub, "−", "-", Rank.SUM, Rank.PRODUCT)
MULTIPLY = _infix(operator.mul, "×", "*", Rank.PRODUCT, Rank.PRODUCT)
DIVIDE = _infix(_divide, "/", "/", Rank.PRODUCT, Rank.POWER)
LESS = _comparison(operator.lt, "<", "<")
AT_MOST = _comparison(operator.le, "≤", "<=")
MORE = _comparison(operator.gt, ">", ">")
AT_LEAST = _comparison(operator.ge, "≥", ">=")
EQUAL = _comparison(operator.eq, "=", "=")
NEGATE = Operator(
    operator.neg,
    Notation("−{}", Rank.SUM, (Rank.PRODUCT,)),
    Notation("-{}", Rank.SUM, (Rank.ATOM,)),  # a spreadsheet reads -A1^2 as (-A1)^2
)
POWER = Operator(
    _power,
    Notation("{}^{}", Rank.POWER, (Rank.ATOM, Rank.ATOM)),
    Notation("{}^{}", Rank.POWER, (Rank.ATOM, Rank.ATOM)),
    lambda bases, exponents: map(cache(_power), bases, exponents),
)
RATIO = Operator(
    _ratio,
    Notation("{} / {}", Rank.PRODUCT, (Rank.PRODUCT, Rank.POWER)),
    Notation("IF({1}=0,0,{0}/{1})", needs=(Rank.PRODUCT, Rank.POWER)),
)
EXP = Operator(lambda value: _finite(value.exp()), Notation("e^({})", Rank.POWER), Notation("EXP({})"))
LESSER = Operator(
    _lesser,
    Notation("lesser of ({} or {})"),
    Notation("MIN({},{})"),
    lambda a, b: [x if x <= y else y for x, y in zip(a, b, strict=False)],
)
GREATER = Operator(
    _greater,
    Notation("greater of ({} or {})"),
    Notation("MAX({},{})"),
    lambda a, b: [x if x >= y else y for x, y in zip(a, b, strict=False)],
)
IF = Operator(
    _choose,
    Notation("if {} then {} else {}", Rank.CHOICE, (Rank.COMPARISON, Rank.COMPARISON, Rank.CHOICE)),
    Notation("IF({},{},{})"),
    lambda tests, yes, no: [y if test else n for test, y, n in zip(tests, yes, no, strict=False)],
    checked=1,
)
GIVEN = Operator(
    lambda value: ZERO if value.is_nan() else ONE,
    Notation("{} is given", Rank.COMPARISON),
    Notation("ISNUMBER({})"),
    lambda values: map((ONE, ZERO).__getitem__, map(Decimal.is_nan, values)),
    checked=0,
)
ROUND = Operator(_round, Notation("round({} to {} places)"), Notation("ROUND(ROUND({},8),{})"))

TESTS = LESS, AT_MOST, MORE, AT_LEAST, EQUAL, GIVEN
"""Here these give 1 or 0. In a spreadsheet they give TRUE or FALSE, which only arithmetic turns into those."""
ARITHMETICAL = ADD, SUBTRACT, MULTIPLY, DIVIDE, NEGATE, POWER
