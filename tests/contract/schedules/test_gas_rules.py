"""The corners of Schedules B, C Part 1 and D, each worked from the contract."""

import pytest

from tests.examples.gas import DAY, TEN, one_unit, unit
from tests.support.builder import mentions


def one_run(day=DAY, months=("2025-01",)):
    """100 MWh in one hour: 1,122 MMBtu by the curve, and more by the meter, so fuel is 1,122 × the price."""
    data = one_unit(months=months).put("Hourly", "G1", day, 10, metered=100, requested=100)
    return data.put("Fuel Use", "Plant meter", day[:7], 1500)


def priced_by_date(basis):
    """One index whose price is its day of the month, and no transportation."""
    data = one_unit().drop("Gas Indices").put("Gas Indices", "Plant", "X", basis)
    for day in range(-5, 40):
        month, number = ("2024-12", day + 31) if day < 1 else ("2025-02", day - 31) if day > 31 else ("2025-01", day)
        data.put("Fuel Prices", "X", f"{month}-{number:02}", None, day)
    return data.put("Rates", "Plant", "Gas Transportation", "2025-01-01", 0)


def gas_prices(data):
    (invoice,) = data.invoices()
    return next(term for term in invoice.terms if term.name == "Gas Price").values


@pytest.mark.parametrize(
    ("basis", "monday_13th_to_sunday_19th"),
    [
        ("Gas Daily", [13.5, 14.5, 15.5, 16.5, (17 + 20) / 2, 20.5, 20.5]),
        ("NGI", [13.5, 14.5, 15.5, 16.5, (17 + 20) / 2, 20.5, 20.5]),
        ("Btu Daily", [(10 + 13) / 2, 13.5, 14.5, 15.5, 16.5, (17 + 20) / 2, (17 + 20) / 2]),
        ("Flow", [13, 14, 15, 16, 17, 18, 19]),
    ],
)
def test_table_c1_8(basis, monday_13th_to_sunday_19th):
    week = gas_prices(priced_by_date(basis))[12:19]
    assert [float(price) / 1.02 for price in week] == pytest.approx(monday_13th_to_sunday_19th)


def test_a_holiday_needs_prices_within_four_days_on_both_sides():
    data = priced_by_date("Flow")
    for day in range(10, 14):
        data.drop("Fuel Prices", "X", f"2025-01-{day}")
    assert float(gas_prices(data)[9]) == pytest.approx(1.02 * (9 + 14) / 2)
    assert mentions(data.drop("Fuel Prices", "X", "2025-01-14").errors(), "X has no price for 2025-01-10, 2025-01-14")


def test_an_index_that_alone_lacks_a_date_is_left_out():
    data = one_run().put("Fuel Prices", "BTU", DAY, None, 6).drop("Fuel Prices", "GD", "2025-01-08")
    assert data.lines()["G1", "fuel"] == "6732.00"  # 1,122 × (1.02 × (4 + 6) / 2 + 0.9)
    assert mentions(map(str, data.invoices()[0].notes), "GD", "left out of 2025-01-07, 2025-01-08")


def test_a_day_with_no_usable_index_is_refused():
    data = one_run().drop("Fuel Prices", "GD", "2025-01-08").drop("Fuel Prices", "BTU", "2025-01-06")
    assert mentions(data.errors(), "None of the indices", DAY)


def test_overlapping_prices_that_disagree_are_refused():
    assert mentions(one_run().put("Fuel Prices", "GD", "2025-01-04", "2025-01-06", 9).errors(), "another price")


def test_delivered_cannot_be_mixed_with_other_bases():
    assert mentions(one_run().put("Gas Indices", "Plant", "GD", "Delivered").errors(), "Delivered")


def test_fuel_held_back_by_the_cap_is_released_when_a_later_month_runs_under_it():
    data = one_run(months=("2025-01", "2025-02")).put("Hourly", "G1", "2025-02-04", 10, metered=100, requested=100)
    data.put("Fuel Use", "Plant meter", "2025-02", 700)
    assert data.lines("2025-01")["G1", "fuel"] == "5587.56"  # the cap: 1,122 × 4.98
    assert data.lines("2025-02")["G1", "fuel"] == "5368.44"  # (1,500 + 700) × 4.98 − 5,587.56


def test_negative_fuel_stands_with_a_warning_and_is_no_base_for_imbalance_tiers():
    data = one_run().put("Fuel Use", "Plant meter", "2025-01", 100).put("Imbalance", "Plant", DAY, 1000, "Y")
    lines = data.put("Start-ups", "G1", f"{DAY} 08:00", 48, "N", "Completed").lines()
    assert lines["G1", "fuel"] == "-478.08"  # (100 − 196) × 4.98
    assert lines["G1", "fuel_imbalance"] == "1000.00"
    assert mentions(data.warnings(), "negative", "-478.08")


def test_an_idle_month_shares_imbalance_equally_and_recovers_no_other_fuel():
    data = unit(one_unit(), "G2", 2).idle("G2", "2025-01", 0).put("Imbalance", "Plant", DAY, 1000.01, "Y")
    lines = data.put("Facility Months", "Plant", "2025-01", other_fuel=500).lines()
    assert lines["G1", "fuel_imbalance"] == lines["G2", "fuel_imbalance"] == "500.01"
    assert ("G1", "other_fuel") not in lines
    assert mentions(data.warnings(), "None of the Other Fuel Cost")


def test_the_penalty_cannot_make_the_option_payment_negative():
    data = one_unit(1).idle("G1", "2025-01", 0).put("Hourly", "G1", *TEN, availability=100, deficiency=1)
    assert (data.lines()["G1", "availability"], data.lines()["G1", "penalty"]) == ("250.00", "-250.00")


def test_december_pays_only_what_is_left_of_the_yearly_caps():
    data = one_unit(months=[f"2025-{n:02}" for n in range(1, 13)]).put("Capital Items", "G1", 2025, "CP", 80_000)
    data.put("Unit Terms", "G1", 2025, afrr=8_500_000, planned_outage_hours=0, other_outage_hours=260)
    assert data.lines("2025-12")["G1", "availability"] == "484000.00"  # 8,500 − 8,016 hours at $1,000
    assert float(data.lines("2025-12")["G1", "surcharge"]) == pytest.approx(80_000 * 484 / 8500, abs=0.06)


@pytest.mark.parametrize(("offline", "committed", "fraction"), [(0, 1, 1 / 2), (8, 1, 1 / 2), (9, 1, 1 / 5), (9, 7, 1)])
def test_a_cancelled_start_uses_the_lead_time_that_its_hours_offline_exceed(offline, committed, fraction):
    lines = one_unit().put("Start-ups", "G1", f"{DAY} 08:00", offline, "Y", "Cancelled", committed).lines()
    cost = (2 * offline + 100) * 4.98 + (0.5 * offline + 6 + 2) * 100
    assert lines["G1", "startup"] == f"{fraction * cost:.2f}"


@pytest.mark.parametrize(("dispatched", "outcome"), [("N", "Completed"), ("Y", "Failed")])
def test_market_and_failed_starts_are_not_paid(dispatched, outcome):
    assert ("G1", "startup") not in one_unit().put("Start-ups", "G1", f"{DAY} 08:00", 9, dispatched, outcome, 1).lines()
