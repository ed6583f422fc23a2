"""A month with nothing missing raises no doubt. Take one thing away, and it does, with the dollars where it can.

G1 is 100 MW. Gas is $4.98, a barrel of No. 2 oil is 5.796 MMBtu, and each MWh billed also earns $3 + $0.30 + $0.05.
"""

import pytest

from rmr_desktop.contract.checks.habits import KINDS
from rmr_desktop.contract.clock import Month
from rmr_desktop.contract.inputs.columns import Need
from rmr_desktop.contract.inputs.sheets import SHEETS
from rmr_desktop.contract.settling.open_doubts import open_doubts
from rmr_desktop.contract.settling.statements import settle
from tests.examples import gas
from tests.support.builder import mentions
from tests.support.desk import condenser

MONTHS = "2025-01", "2025-02", "2025-03"
DAY, HOUR = "2025-03-04", ("G1", "2025-03-04", "10")
START = "G1", f"{DAY} 08:00"


def complete(condition=2):
    """It runs for one hour on a Tuesday of each month."""
    data = gas.one_unit(condition, MONTHS)
    for day in ("2025-01-07", "2025-02-04", DAY):
        data.put("Hourly", "G1", day, "10", 100, requested=100, market=0)
        data.put("Start-ups", "G1", f"{day} 08:00", 9, "Y", "Completed")
        data.put("Fuel Use", "Plant meter", day[:7], 1200).put("Revenue Credits", "G1", day[:7], 4000)
    return data


def doubts(data, month="2025-03"):
    records = data.records()
    settlement = settle(records, Month.parse(month))
    assert not settlement.errors
    return list(map(str, open_doubts(records, settlement)))


def total(data):
    return data.invoices("2025-03")[0].total.amount.value


@pytest.mark.parametrize("condition", [1, 2])
@pytest.mark.parametrize("month", MONTHS)
def test_a_complete_month_raises_none(condition, month):
    assert not doubts(complete(condition), month)


@pytest.mark.parametrize("condition", [1, 2])
def test_generation_with_no_dispatch_is_priced_at_what_was_lost(condition):
    data = complete(condition).put("Hourly", *HOUR, requested=None)
    lost = total(complete(condition)) - total(data)
    assert lost > 5000  # about 1,100 MMBtu
    assert mentions(doubts(data), "G1 generates 100 MWh with no dispatch", f"${lost:,} higher")
    assert mentions(doubts(data), "1 Start-up marked dispatched, after which no energy is requested")


def test_generation_far_beyond_the_request_is_priced_at_what_was_lost():
    data = complete().put("Hourly", *HOUR, requested=50)
    assert mentions(doubts(data), "G1 generates 50 MWh more than", f"${total(complete()) - total(data):,} higher")
    assert not doubts(data.put("Hourly", *HOUR, requested=80))


def test_a_condition_1_start_that_was_requested_and_not_sold_was_dispatched():
    data = complete(1).put("Start-ups", *START, dispatched="N")
    assert mentions(doubts(data), "1 Start-up marked not dispatched")
    assert not mentions(doubts(data.put("Hourly", *HOUR, market=100, hybrid=0)), "marked not dispatched")


def test_generation_above_a_derating():
    """An hour pays $1,000 at 100 MW."""
    data = complete().put("Hourly", *HOUR, availability=10)
    assert mentions(doubts(data), "more than its Availability MW of 10", "$900.00 higher")
    assert not doubts(data.put("Hourly", *HOUR, availability=90))


def test_availability_that_is_only_the_output():
    data = complete().idle("G1", "2025-03", 0)
    for day in ("04", "11", "18"):
        data.put("Hourly", "G1", f"2025-03-{day}", "10", 100, 100, requested=100, market=0)
    assert mentions(doubts(data), "0 in every hour of March 2025 in which it is idle", "$740,000.00 higher")  # 743 − 3


@pytest.mark.parametrize(
    ("sheet", "key", "values", "words"),
    [
        ("Unit Terms", ("G1", 2025), {"afrr": 80_000_000}, "$800.00 for each kW of capacity, where $500.00 or less"),
        ("Unit Terms", ("G1", 2025), {"capacity": 1000}, "$8.00 for each kW of capacity, where $15.00 or more"),
        ("Unit Terms", ("G1", 2025), {"om_rate": 30}, "Variable O&M Rate is $30.00 a MWh"),
        ("Unit Terms", ("G1", 2025), {"max_mwh": 50_000}, "6% of capacity"),
        ("Rates", ("Plant", "Shrinkage", "2025-01-01"), {"value": 0.8}, "Shrinkage is 0.8, where 0.05 or less"),
        ("Rates", ("Plant", "Gas Transportation", "2025-02-15"), {"value": 8.91}, "8.91, against 0.891 before"),
        ("Rates", ("Plant", "Gas Transportation", "2025-03-31"), {"value": 0.0891}, "0.0891, against 0.891 before"),
        ("Facility Months", ("Plant", "2025-03"), {"power_mwh": 10}, "$1,000.00 a MWh, against $100.00 before"),
        ("Facility Months", ("Plant", "2025-03"), {"other_fuel": 400_000}, "Other Fuel Cost is $4.00 for each kW"),
    ],
)
def test_a_slipped_digit(sheet, key, values, words):
    assert mentions(doubts(complete().put(sheet, *key, **values)), words)


def test_a_slipped_credit_is_priced_and_is_seen_in_january_too():
    data = complete().put("Revenue Credits", "G1", "2025-03", 400).put("Revenue Credits", "G1", "2025-01", 400)
    assert mentions(doubts(data, "2025-01"), "$4.00 for each MWh generated, where $10.00 or more")
    data.put("Revenue Credits", "G1", "2025-01", 4000)
    assert mentions(doubts(data), "$4.00 for each MWh generated, against $40.00 before", "$3,600.00 lower")


def test_a_slipped_rate_is_doubted_only_while_it_holds():
    data = complete().put("Rates", "Plant", "ACA Charge", "2025-02-01", 0.5)
    data.put("Rates", "Plant", "ACA Charge", "2025-03-01", 0.06)
    assert not doubts(data, "2025-01") and not doubts(data)
    assert mentions(doubts(data, "2025-02"), "0.5, against 0.05 before", "$45.00 lower")


def test_a_market_schedule_explains_a_condition_1_run():
    data = complete(1).put("Hourly", *HOUR, requested=0, market=100).put("Start-ups", *START, dispatched="N")
    assert not doubts(data)


def test_a_forgotten_revenue_credit_is_priced_from_the_last_and_a_zero_answers_it():
    data = complete().drop("Revenue Credits", "G1", "2025-03").put("Hourly", *HOUR, 90, requested=90)
    (doubt,) = doubts(data)
    assert "has no revenue credit" in doubt and "$3,600.00 lower" in doubt
    assert not doubts(data.put("Revenue Credits", "G1", "2025-03", 0))


@pytest.mark.parametrize(
    ("condition", "rows", "words"),
    [
        (2, [("Hourly", HOUR, {"market": None})], ["has no Market Schedule MWh"]),
        (2, [("Start-ups", START, {"dispatched": "N"})], ["marked not dispatched", "higher"]),
        (1, [("Hourly", HOUR, {"market": 30})], ["has no Hybrid MWh", "lower"]),
        (2, [("Oil Use", ("Plant meter", "2025-03", "No. 2 Distillate", 10), {})], ["10 barrels", "about $289"]),
        (2, [("Hourly", HOUR, {"metered": 1235.74})], ["generates up to 1,235.74 MWh", "At its capacity"]),
        (2, [("Rates", ("Plant", "ACA Charge", "2025-03-01", 50), {})], ["ACA Charge of G1 is $5,000", "$50.00 a MWh"]),
        (
            2,
            [("Other Charges", ("G1", "2025-03", "Slip", 900_000), {})],
            ["Other Charges of G1 is $900,000, against $0"],
        ),
        (
            2,
            [("Hourly", HOUR, {"market": 5}), ("Imbalance", ("Plant", DAY, 700, "Y"), {})],
            ["imbalance has no Market Part"],
        ),
        (
            2,
            [("Unit Terms", ("G1", 2024, 2, 100, 8_000_000, None, 500, 260, 500_000, 8000, 24, 3), {})],
            ["long-term outage hours planned for 2024"],
        ),
    ],
)
def test_what_the_rest_of_the_month_shows(condition, rows, words):
    data = complete(condition)
    for sheet, values, named in rows:
        data.put(sheet, *values, **named)
    assert mentions(doubts(data), *words), doubts(data)


def test_a_start_at_night_with_no_word_of_work_hours():
    data = condenser("2025-03").put("Start-up Terms", "C1", 2025, labor_normal=100, labor_outside=350)
    data.put("Units", "C1", type="Hydro")
    for month in MONTHS:
        data.put("Monthly Limits", "C1", month, 50_000)
    data.put("Start-ups", "C1", f"{DAY} 05:00", 9, "Y", "Completed")
    assert mentions(doubts(data), "Outside Work Hours blank", "$250.00 higher")


def test_a_condenser_that_draws_power_with_no_motoring():
    assert mentions(doubts(condenser("2025-03").put("Hourly", "C1", DAY, 10, -2)), "draws power with no Motoring")


@pytest.mark.parametrize(
    ("sheet", "values", "named", "words"),
    [
        ("Other Charges", ("G1", "{month}", "Fee", 700), {}, ["no Other Charges", "$700 a month"]),
        ("Imbalance", ("Plant", "{day}", 50, "N"), {}, ["Plant has no Imbalance"]),
        ("Facility Months", ("Plant", "{month}"), {"other_fuel": 300}, ["no Other Fuel Cost", "$300 a month"]),
        ("Hourly", ("G1", "{day}", "10"), {"hybrid": 5}, ["no Hybrid MWh", "each of the 2 months before"]),
    ],
)
def test_data_that_every_earlier_month_had(sheet, values, named, words):
    def with_it(*days):
        data = complete()
        for day in days:
            data.put(sheet, *(v.format(day=day, month=day[:7]) if isinstance(v, str) else v for v in values), **named)
        return doubts(data)

    assert mentions(with_it("2025-01-07", "2025-02-04"), *words)
    assert not with_it("2025-02-04")


def test_every_blank_that_means_none_has_been_thought_of():
    elsewhere = {
        "Through",  # a day with no price is an error
        "Outside Work Hours",
        "Market Part",
        "Reduction MWh",  # nothing in a book shows the ISO's election
    }
    blanks = {each for sheet in SHEETS if sheet.monthly for each in sheet.columns if each.need is Need.IF_ANY}
    assert {each.heading for each in blanks - {kind.column for kind in KINDS}} == elsewhere
