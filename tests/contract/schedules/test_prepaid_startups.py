"""A condenser prepays $3,840 for each of 24 Start-ups. One after 10 hours offline costs $1,300."""

from decimal import Decimal

import pytest

from rmr_desktop.contract.clock import Month
from rmr_desktop.contract.settling.open_doubts import open_doubts
from tests.examples import gas
from tests.support.builder import Data, mentions

CHARGE = 3840 * 24
LINES = "prepaid_startup", "startup_adjustment", "startup"


def plant(first, last, condition=1, **term):
    """It starts on the 20th of each month."""
    data = gas.unit(gas.facility(Data()), "C1", 1, "Synchronous Condenser").put("Units", "C1", **term)
    for month in Month(2025, first).through(Month(2025, last)):
        data.idle("C1", str(month), 100).put("Start-ups", "C1", f"{month}-20 09:00", 10, "Y", "Completed")
    return data.put("Unit Terms", "C1", 2025, condition)


def billed(data, *months):
    found = (data.lines(f"2025-{month:02}") for month in months)
    return [tuple(float(lines.get(("C1", line), 0)) for line in LINES) for lines in found]


def test_a_term_from_july_bills_the_whole_charge():
    assert billed(plant(7, 12, start="2025-07-01"), 7, 12) == [(CHARGE / 6, -2540, 0)] * 2


def test_a_part_month_counts_as_its_share_of_days():
    found = [each[0] for each in billed(plant(9, 12, start="2025-09-16"), 9, 10, 11, 12)]
    assert found == [round(CHARGE / 7, 2), *[round(CHARGE * 2 / 7, 2)] * 3]
    assert sum(Decimal(str(each)) for each in found) == CHARGE


def test_a_move_to_condition_2_leaves_each_start_paid_its_cost():
    data = plant(1, 4).put("Condition Changes", "C1", "2025-03-01", 2)
    found = billed(data, 1, 2, 3, 4)
    assert found[1:] == [(7680, -2540, 0), (2 * 3840 - 2 * 7680, 0, 1300), (0, 0, 1300)]
    assert sum(map(sum, found)) == 4 * 1300 and not data.warnings("2025-03")


@pytest.mark.parametrize(("end", "starts"), [("2025-03-31", 3), ("2025-03-15", 2)])
def test_a_term_that_ends_early_is_closed_in_its_last_month(end, starts):
    assert sum(map(sum, billed(plant(1, 3, end=end), 1, 2, 3))) == starts * 1300


def test_no_more_than_the_prepaid_starts_are_charged_at_the_close():
    data = plant(1, 3, end="2025-03-31").put("Unit Terms", "C1", 2025, max_starts=2)
    assert billed(data, 3) == [(2 * 3840 - 2 * 640, 0, 0)]


def test_a_move_to_condition_1_prepays_nothing_that_year():
    assert billed(plant(1, 2, condition=2).put("Condition Changes", "C1", "2025-02-01", 1), 2) == [(0, 0, 1300)]


def test_a_return_within_the_month_is_not_prepaid_again_and_is_warned_of():
    data = plant(1, 2).put("Condition Changes", "C1", "2025-02-05", 2).put("Condition Changes", "C1", "2025-02-10", 1)
    assert billed(data, 2) == [(3840 - 7680, 0, 1300)]
    assert mentions(data.warnings("2025-02"), "Condition 2 on 2025-02-05", "first of a month")


def test_closing_needs_the_opening_balance_that_other_months_do_without():
    data = plant(2, 3, end="2025-03-31").put("Facility Opening Balances", "Plant", 2025, "2025-02", 0)
    data.put("Unit Opening Balances", "C1", 2025, "2025-02", 0, 0, 1, None, 186_000, 0, None, 0)
    assert not data.errors("2025-02") and mentions(data.errors("2025-03"), "Prepaid Start-up Charge is missing")
    assert billed(data.put("Unit Opening Balances", "C1", 2025, prepaid_startup=7680), 3)[0][0] == 3 * 3840 - 2 * 7680


def test_a_hydro_unit_under_condition_2_is_warned_of():
    data = (
        gas.unit(gas.facility(Data()), "H1", 2, "Hydro")
        .idle("H1", "2025-01", 100)
        .put("Monthly Limits", "H1", "2025-01", 9)
    )
    assert mentions(data.warnings(), "H1 is under Condition 2")


@pytest.mark.parametrize(("opening", "doubted"), [(7680, True), (15_360, False)])
def test_an_opening_balance_that_would_leave_the_year_short_is_doubted(opening, doubted):
    data = plant(8, 8, start="2025-07-01").put("Facility Opening Balances", "Plant", 2025, "2025-08", 0)
    data.put(
        "Unit Opening Balances", "C1", 2025, "2025-08", 0, 0, 1, None, 186_000, 0, None, 0, prepaid_startup=opening
    )
    assert mentions(list(map(str, open_doubts(data.records(), data.settle("2025-08")))), "about $15,360.00") == doubted
