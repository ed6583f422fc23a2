"""Random substitute formulas give the same cents in two spreadsheet programs. Set RMR_FORMULAS to try more."""

import os
import random

import pytest

from tests.examples import gas
from tests.support.spreadsheets import (
    needs_gnumeric,
    needs_office,
    recalculate,
    recalculate_in_gnumeric,
    save_workbook,
    shown_lines,
)

COLUMNS = "[Metered MWh]", "[Availability MW]", "[Requested MWh]", "GIVEN([Market Schedule MWh])"
SINGLES = "0", "1", "2", "0.5", "50", "[Maximum Net Dependable Capacity]"
FORMS = [
    *(f"({{}} {sign} {{}})" for sign in ("+", "-", "*", "<", "<=", "=", ">", ">=", ">", "=")),
    *("IF({}, {}, {})", "MIN({}, {})", "MAX({}, {})", "RATIO({}, {})", "ROUND({}, 1)", "(-{})", "(MIN({}, 3) > 1)^2"),
]


def formula(dice, depth, hourly):
    if not depth:
        return dice.choice(COLUMNS + SINGLES if hourly else SINGLES)
    if dice.random() < 0.2:
        column = f"{formula(dice, depth - 1, True)} {dice.choice('><+')} [Metered MWh]"
        return f"{dice.choice(['SUM', 'RUNNING']) if hourly else 'SUM'}({column})"
    return dice.choice(FORMS).format(*(formula(dice, dice.randrange(depth), hourly) for _ in range(3)))


def invoice(hourly, single):
    data = gas.one_unit().put("Hourly", "G1", *gas.TEN, 100, 50, 80, market=20).put("Hourly", "G1", *gas.NOON, 1, 0, 1)
    data.put("Substitute Equations", "Q.2", "2025-01", hourly, "Agreed").put("Fuel Use", "Plant meter", "2025-01", 900)
    return data.put("Substitute Equations", "R.1", "2025-01", single, "Agreed")


@pytest.mark.parametrize(
    "program",
    [pytest.param(recalculate, marks=needs_office), pytest.param(recalculate_in_gnumeric, marks=needs_gnumeric)],
)
def test_a_spreadsheet_gets_the_same_cents(tmp_path, program):
    dice = random.Random(1)
    pairs = [("[Metered MWh] > 0", "1000 * SUM([Availability MW] > 0)")]
    pairs += [
        (formula(dice, 3, True), formula(dice, 3, False)) for _ in range(int(os.environ.get("RMR_FORMULAS", "5")))
    ]
    books = [invoice(*each) for each in pairs]
    assert books[0].lines()["G1", "revenue_credit"] == "743000.00"
    paths = [save_workbook(each.invoices()[0], tmp_path / f"{n}.xlsx") for n, each in enumerate(books)]
    for pair, data, path in zip(pairs, books, program(paths, tmp_path / "again"), strict=True):
        expected = {(unit or "Plant", line): amount for (unit, line), amount in data.lines().items()}
        assert shown_lines(path) == (expected, str(data.invoices()[0].total.amount.value)), pair
