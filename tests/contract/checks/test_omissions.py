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
