"""A unit is read whole, wherever it is stated, and one of the wrong dimension is never converted."""

from fractions import Fraction

import pytest
import xlsxwriter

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


@pytest.mark.parametrize(
    ("heading", "shape", "cell", "mw"),
    [("Availability (%)", "0%", 1.01, 101), ("Availability", "0.0%", 0.5, 50), ("Availability", '0" kW"', 5e4, 50)],
)
def test_a_cell_is_read_as_excel_shows_it(bench, tmp_path, heading, shape, cell, mw):
    with xlsxwriter.Workbook(tmp_path / "shown.xlsx") as workbook:
        page = workbook.add_worksheet()
        page.write_row(0, 0, ["Unit", "Date", "Hour Ending", heading])
        page.write_row(1, 0, ["G1", DAY, 1])
        page.write_formula(1, 3, f"={cell}", workbook.add_format({"num_format": shape}), cell)
    bench.file(tmp_path / "shown.xlsx")
    assert bench.hours(column=Hourly.availability) == {(DAY, 1): mw}


def test_a_unit_after_each_figure(bench):
    bench.text(f"Date,HE,Net Generation\n{DAY},1,900 kWh\n{DAY},2,50000 kWh\n", *G1)
    assert bench.hours() == {(DAY, 1): 0.9, (DAY, 2): 50}


@pytest.mark.parametrize(
    ("heading", "options", "mmbtu"),
    [("Average Daily Dth", (), 31_000), ("kBtu", (), 1), ("M therms", ("--scale", "M therms=100"), 10_000)],
)
def test_a_months_fuel(bench, heading, options, mmbtu):
    text = f"Month,{heading}\nJul 2025,1000\n"
    if options:
        assert "to be multiplied by" in bench.text(text, "--name", "Plant meter", exits=1)
    bench.text(text, "--name", "Plant meter", *options)
    assert [row.mmbtu for row in bench.rows(FuelUse)] == [mmbtu]


def test_a_saved_mapping_gives_way_to_what_the_next_file_says(bench):
    gas = "--name", "Plant meter", "--values", "Mcf", "--heat-content", "1.05", "--save-mapping", "Gas"
    bench.text("Month,Mcf,BTU Factor\nJul 2025,1000,1.05\n", *gas)
    bench.text("Month,Mcf,BTU Factor\nAug 2025,1000,1010\n")
    assert [row.mmbtu for row in bench.rows(FuelUse)] == [1050, 1010]
    bench.text(f"Date,HE,Net\n{DAY},1,9000\n", *G1, "--measure", "kWh", "--save-mapping", "Meter", name="G1.csv")
    assert "the saved mapping says kWh" in bench.text(f"In MWh\nDate,HE,Net\n{DAY},1,9\n", name="G1.csv", exits=1)
    assert "the file's name says G2" in bench.text(f"Date,HE,Net\n{DAY},1,9\n", *G1, name="G2.csv", exits=1)


def test_a_price_may_be_headed_by_its_index_and_unit_alone(bench):
    bench.text(f"Date,Hub ($/MMBtu)\n{DAY},4.1\n")
    assert [(row.index, float(row.price)) for row in bench.rows(FuelPrice)] == [("Hub", 4.1)]
