from decimal import Decimal, localcontext
from fractions import Fraction
from math import floor

import pytest
from hypothesis import given as for_all, strategies as st

from rmr_desktop import formula as f
from rmr_desktop.formula.explain import sources
from rmr_desktop.formula.render import Cell, filled, fixed, spreadsheet, words

SCOPE = f.Scope("test")
ROWS = f.Axis("rows", ("Row",), [("1",), ("2",), ("3",)])
PAIR = f.Axis("pairs", ("Pair",), [("1",), ("2",)])


def named(name, data):
    column = isinstance(data, list)
    values = [Decimal(each) for each in data] if column else Decimal(data)
    return f.Input(SCOPE, name, "", values, lambda row: "here", ROWS if column else None)


A, B, X, MISSING = named("a", 6), named("b", -2), named("x", [1, 0, 4]), named("m", "NaN")
CELLS = {A: Cell("Owner's", "B", 2), B: Cell("Here", "B", 3), X: Cell("Here", "D", 10)}
REF = "'Owner''s'!$B$2"


@pytest.mark.parametrize(
    ("term", "values", "in_words", "last_row"),
    [
        (A - (B - X), [9, 8, 12], "a − (b − x)", f"={REF}-($B$3-D12)"),
        ((X + 1) * B, [-4, -2, -10], "(x + 1) × b", "=(D12+1)*$B$3"),
        (A / (B * 3), [-1], "a / (b × 3)", f"={REF}/($B$3*3)"),
        (-(X**2), [-1, 0, -16], "−x^2", "=-(D12^2)"),
        ((-X) ** 2, [1, 0, 16], "(−x)^2", "=(-D12)^2"),
        (f.ratio(B + 10, X), [8, 0, 2], "(b + 10) / x", "=IF(D12=0,0,($B$3+10)/D12)"),
        (f.when(X > 0, B / X, 7), [-2, 7, -0.5], "if x > 0 then b / x else 7", "=IF(D12>0,$B$3/D12,7)"),
        ((X > 2) < 1, [1, 1, 0], "(x > 2) < 1", "=IF(IF(D12>2,1,0)<1,1,0)"),
        (f.lesser(X, 2), [1, 0, 2], "lesser of (x or 2)", "=MIN(D12,2)"),
        (f.greater(X, 2), [2, 2, 4], "greater of (x or 2)", "=MAX(D12,2)"),
        (f.exp(X * 0), [1, 1, 1], "e^(x × 0)", "=EXP(D12*0)"),
        (f.total(X), [5], "Σ over rows (x)", "=SUM($D$10:$D$12)"),
        (f.total(X * B), [-10], "Σ over rows (x × b)", "=SUMPRODUCT($D$10:$D$12*$B$3)"),
        (f.running(X), [1, 1, 5], "running sum (x)", "=SUM(D$10:D12)"),
        (f.across("things", [B, X]) * 2, [-2, -4, 4], "Σ over things (b; x) × 2", "=(B3+D12)*2"),
        (f.average(X, PAIR, [[1], [0, 2]]), [0, 2.5], "mean (x)", "=AVERAGE(D10,D12)"),
        (f.lookup(X, PAIR, [2, 0]), [4, 1], "x", "=D10"),
        (f.rounded(B / 16, 2), [-0.13], "round(b / 16 to 2 places)", "=ROUND(ROUND($B$3/16,8),2)"),
    ],
)
def test_one_term_evaluates_and_renders(term, values, in_words, last_row):
    assert term.values == [Decimal(str(each)) for each in values]
    assert words(term) == in_words
    assert spreadsheet(term, CELLS, "Here", len(values) - 1 if term.axis else None) == last_row


def test_values_are_filled_in():
    assert filled(A - B * X, 2) == "6 − (-2) × 4"
    assert filled(f.average(X, PAIR, [[1], [0, 2]]), 1) == "(1 + 4) / 2"


@pytest.mark.parametrize(
    "term",
    [
        *(choose(*pair) for choose in (f.lesser, f.greater, f.ratio) for pair in ((MISSING, 0), (0, MISSING))),
        *(f.when(MISSING > 0, 1, 2), MISSING * 0, f.rounded(MISSING, 2), A / 0, f.exp(A * 10**9)),
    ],
)
def test_no_operator_turns_a_missing_value_into_a_number(term):
    assert term.value.is_nan()


@for_all(st.integers(-(10**12), 10**12), st.integers(1, 9000))
def test_a_half_cent_rounds_away_from_zero_even_after_a_division(mills, hours):
    exact = Fraction(mills, 1000)
    expected = Fraction(floor(abs(exact) * 100 + Fraction(1, 2)), 100) * (1 if mills > 0 else -1)
    assert f.rounded(named("n", Decimal(mills).scaleb(-3)) / hours * hours, 2).value == expected


def test_the_callers_decimal_context_changes_nothing():
    with localcontext(prec=3):
        assert (named("n", "1234567.89") + 1).value == Decimal("1234568.89")


def test_mistakes_in_writing_an_equation_are_caught():
    with pytest.raises(TypeError, match="not exact"):
        A * 1.02
    with pytest.raises(TypeError, match="do not line up"):
        X + f.lookup(X, PAIR, [0, 1])
    with pytest.raises(TypeError, match="neither true nor false"):
        max(A, B)
    with pytest.raises(TypeError, match="a name of its own"):
        spreadsheet(f.total(f.lesser(X, 1)), CELLS, "Here")


def test_amounts_have_separators_and_no_negative_zero():
    assert [fixed(Decimal(each), 2) for each in ("1234567.885", "-0.001")] == ["1,234,567.89", "0.00"]


def test_an_inputs_sources_follow_a_value_that_is_typed_over():
    column = f.Input(SCOPE, "y", "", [Decimal(1)] * 3, lambda row: f.Origin("a.csv", "", row + 2), ROWS)
    assert sources(column) == "a.csv, rows 2 to 4"
    column.retype(2, Decimal(5))
    assert sources(column) == "a.csv, rows 2 to 3; typed over in the workbook"
