"""A unit is read whole, wherever it is stated, and one of the wrong dimension is never converted."""

from fractions import Fraction

import pytest

from rmr_desktop.contract.inputs.sheets.monthly import FuelPrice, FuelUse, Hourly
from rmr_desktop.contract.inputs.sheets.notices import AvailabilityNotice
from rmr_desktop.contract.inputs.sheets.terms import UnitTerms
from rmr_desktop.importing.values import measures
from rmr_desktop.importing.values.measures import stated_in

DAY, G1 = "2025-07-14", ("--name", "G1", "--clock", "prevailing")


@pytest.mark.parametrize(
    ("heading", "dimension", "size"),
    [
        ("Net (MW·h)", measures.ENERGY, 1),
        ("NET_KWH", measures.ENERGY, Fraction(1, 1000)),
        ("NetMW", measures.POWER, 1),
        ("MWh/h", measures.POWER, 1),
        ("MW Hour Ending", measures.POWER, 1),
        ("Gas, thousands of therms", measures.FUEL, 100),
        ("Flow Dth/d", measures.FUEL_RATE, Fraction(1, 24)),
        ("Flow gpm", measures.OIL_RATE, Fraction(60, 42)),
        ("Price ¢/therm", measures.GAS_PRICE, Fraction(1, 10)),
        ("fuel_price_usd_per_mmbtu", measures.GAS_PRICE, 1),
        ("Avail. pct", measures.SHARE, Fraction(1, 100)),
    ],
)
def test_a_heading_gives_a_dimension_and_a_size(heading, dimension, size):
    assert [(each.dimension, each.size) for each in stated_in(heading).measures] == [(dimension, size)]


@pytest.mark.parametrize("heading", ["$/MWh", "Net MVARh", "Heat rate (Btu/kWh)", "Ramp (MW/min)", "Energy ($)"])
def test_what_is_no_energy_is_not_taken_for_it(bench, heading):
    bench.text(f"Unit,Date,Hour Ending,{heading}\nG1,{DAY},1,50\n", exits=1)
    assert not bench.hours()


def test_money_is_no_quantity_whatever_the_options_say(bench):
    options = "--values", "$/MWh", "--into", "Metered MWh", "--measure", "MWh"
    assert "money cannot be read as" in bench.text(f"Date,HE,$/MWh\n{DAY},1,50\n", *G1, *options, exits=1)


@pytest.mark.parametrize(
    ("above", "heading", "under", "cell"),
    [
        ("", "Net Generation (kWh)", "", 50_000),
        ("", "Metered MWh (kWh)", "", 50_000),
        ("", "Net Generation", ",,,kWh\n", 50_000),
        ("All values in kWh\n", "Net Generation", "", 50_000),
        ("", "Net Generation (000s kWh)", "", 50),
    ],
)
def test_a_standard_sheet_honours_a_unit_too(bench, above, heading, under, cell):
    bench.text(f"{above}Unit,Date,Hour Ending,{heading}\n{under}G1,{DAY},1,{cell}\n")
    assert bench.hours() == {(DAY, 1): 50}


@pytest.mark.parametrize(
    ("text", "answer", "mwh"),
    [
        ("Values in kWh\nUnit,Date,Hour Ending,Metered MWh\nG1,{},1,50\n", ("--measured", "Metered MWh=kWh"), 0.05),
        ("Unit,Date,Hour Ending,Net kWh x1000\nG1,{},1,50\n", ("--scale", "Net kWh x1000=1000"), 50),
        ("Unit,Date,Hour Ending,Net kWh,Multiplier\nG1,{},1,50,400\n", ("--times", "Multiplier"), 20),
        ("Budget 2025\nUnit,Date,Hour Ending,Metered MWh\nG1,{},1,50\n", ("--accept", "budget"), 50),
    ],
)
def test_what_is_left_over_and_could_change_the_meaning_is_a_question(bench, text, answer, mwh):
    assert f"Settle it with {answer[0]}" in bench.text(text.format(DAY), exits=1)
    bench.text(text.format(DAY), *answer)
    assert bench.hours() == {(DAY, 1): mwh}


def test_a_share_is_of_that_years_capacity(bench):
    bench.capacities(80, 250)
    bench.text(f"Unit,Date,Hour Ending,Availability MW\nG1,{DAY},1,50%\nG2,{DAY},1,50%\nG2,{DAY},2,50\n")
    assert [row.availability for row in bench.rows(Hourly)] == [40, 125, 50]
    bench.text(f"Unit,From,To,Limit (%)\nG2,{DAY} 06:00,{DAY} 09:00,10\n")
    assert [row.mw for row in bench.rows(AvailabilityNotice)] == [25]
    refused = bench.text("Unit,Date,Hour Ending,Availability (%)\nG1,2024-07-14,1,50\n", exits=1)
    assert "enter the Unit Terms of G1 for 2024" in refused


def test_terms_are_converted(bench):
    bench.text(f"Unit,Contract Year,AFRR ($000),{UnitTerms.capacity.heading} (kW)\nG1,2025,7500,90000\n")
    assert [(row.afrr, row.capacity) for row in bench.rows(UnitTerms)] == [(7_500_000, 90), (8_000_000, 100)]


def test_a_rate_is_integrated_over_each_rows_own_length(bench):
    rows = [[f"{DAY} 09:00", 15, 40], [f"{DAY} 09:15", 45, 80], [f"{DAY} 10:00", 120, 30]]
    bench.text([["Start", "Duration (min)", "Net MW"], *rows], *G1)
    assert bench.hours() == {(DAY, 10): 70, (DAY, 11): 30, (DAY, 12): 30}


def test_a_daily_rate_by_the_hour_counts_the_long_day(bench):
    rows = [[f"2025-11-{day:02}", 10] for day in range(1, 31)]
    bench.text([["Date", "Average flow (MMBtu/hr)"], *rows], "--name", "Plant meter")
    assert [row.mmbtu for row in bench.rows(FuelUse)] == [7210]


def test_each_price_has_its_rows_unit(bench):
    bench.text(f"Index,Date,Price,UOM\nHub,{DAY},0.42,$/therm\nHub,2025-07-15,430,cents/Dth\n")
    assert [float(row.price) for row in bench.rows(FuelPrice)] == [4.2, 4.3]


@pytest.mark.parametrize(
    ("way", "months"), [("prorate", {"2025-07": 3100}), ("most", {"2025-07": 3000, "2025-08": 3100})]
)
def test_a_bill_that_crosses_a_months_end(bench, way, months):
    text = "From,To,MMBtu\n2025-06-21,2025-07-20,3000\n2025-07-21,2025-08-20,3100\n"
    assert "--periods" in bench.text(text, "--name", "Plant meter", exits=1)
    bench.text(text, "--name", "Plant meter", "--periods", way)
    assert {str(row.month): row.mmbtu for row in bench.rows(FuelUse)} == months
