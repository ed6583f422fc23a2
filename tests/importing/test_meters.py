"""Channels, several meters, registers and flags."""

import pytest

from rmr_desktop.contract.inputs.sheets.monthly import FuelUse, Hourly
from tests.examples import gas
from tests.support.invoice_files import everything_in
from tests.support.meters import Bench

DAY, G1 = "2025-07-14", ("--name", "G1", "--clock", "prevailing")


def test_both_channels_are_kept_and_shown_in_level_3(load, rmr, book, tmp_path):
    load(gas.one_unit())
    bench = Bench(rmr, book, tmp_path)
    bench.text(f"Date,HE,Channel,MWh\n{gas.DAY},10,GEN,61.234\n{gas.DAY},10,LOAD,1.111\n", *G1)
    (row,) = (each for each in bench.rows(Hourly) if each.metered)
    assert list(map(str, (row.generated, row.consumed, row.metered))) == ["61.234", "1.111", "60.123"]
    rmr("invoice", bench.book, "--month", "2025-01", "--out", tmp_path / "out")
    for path in (tmp_path / "out").iterdir():
        assert all(each in everything_in(path) for each in ("61.234", "1.111", "Load Channel")), path
        assert "PASSED" in rmr("verify", path).stdout


def test_a_corrected_channel_nets_again_and_a_corrected_net_clears_them(bench):
    bench.text(f"Unit,Date,Hour Ending,Generation Channel MWh,Load Channel MWh\nG1,{DAY},1,50,2\n")
    bench.text(f"Unit,Date,Hour Ending,Load Channel MWh\nG1,{DAY},1,3\n")
    assert bench.hours() == {(DAY, 1): 47}
    bench.text(f"Unit,Date,Hour Ending,Metered MWh\nG1,{DAY},1,40\n")
    assert [(row.metered, row.generated, row.consumed) for row in bench.rows(Hourly)] == [(40, None, None)]


@pytest.mark.parametrize("gap", ["", "N/A"])
def test_an_hour_that_lacks_the_load_of_its_neighbours_is_not_netted(bench, gap):
    headings = "Unit,Date,Hour Ending,Generation Channel MWh,Load Channel MWh"
    said = bench.text(f"{headings}\nG1,{DAY},1,30,2\nG1,{DAY},2,30,{gap}\nG2,{DAY},2,30,\n")
    assert "row 3: There is generation and no load channel for 1 hour" in said
    assert (bench.hours(), bench.hours("G2")) == ({(DAY, 1): 28}, {(DAY, 2): 30})
    assert "not netted" in bench.text(f"{headings}\nG1,{DAY},3,30,\n")
    bench.text(f"{headings}\nG1,{DAY},2,,0\nG1,{DAY},3,,4\n")
    assert bench.hours() == {(DAY, 1): 28, (DAY, 2): 30, (DAY, 3): 26}


def test_a_gap_in_a_load_that_came_after_the_generation_is_doubted_and_priced(load, rmr, book, tmp_path):
    load(gas.one_unit().put("Hourly", "G1", *gas.TEN, requested=50))
    bench = Bench(rmr, book, tmp_path)
    bench.text(f"Unit,Date,Hour Ending,Generation Channel MWh\nG1,{gas.DAY},10,50\nG1,{gas.DAY},11,2\n")
    doubt = "G1 has no Load Channel MWh for 2025-01-07 hour ending 10"
    assert doubt not in rmr("check", book, "--month", "2025-01").output
    assert doubt in bench.text(f"Unit,Date,Hour Ending,Load Channel MWh\nG1,{gas.DAY},11,2\n")
    priced = "At its usual load of 2 MWh, the invoice would be $6.70 lower."  # 2 × (3 + 0.30 + 0.05)
    assert priced in rmr("check", book, "--month", "2025-01").output


@pytest.mark.parametrize("headings", ["Unit,From,To,Fuel (MMBtu)", "Unit,From,To,Fuel", "Resource,From,To,Fuel"])
def test_fuel_from_one_time_to_another_is_not_taken_for_a_change_of_fuel(bench, headings):
    rows = "".join(f"Main,2025-02-{day:02},2025-02-{day:02},10\n" for day in range(1, 29))
    options = "--into", "MMBtu", "--measure", "MMBtu", "--name", "Plant meter"
    assert "Fuel Use" in bench.text(f"{headings}\n{rows}", *options)
    assert [(str(row.month), row.mmbtu) for row in bench.rows(FuelUse)] == [("2025-02", 280)]


def test_a_change_of_fuel_is_still_known_by_its_headings(bench):
    assert "Unit Changes" in bench.text("Unit,From,Fuel,Note\nG1,2025-03-01,Distillate,Converted\n")


@pytest.mark.parametrize(("blank", "hours"), [("off", {1: -2, 2: 49}), ("missing", {2: 49})])
def test_an_interval_with_one_channel_is_asked_about(bench, blank, hours):
    text = f"Date,HE,Channel,MWh\n{DAY},1,LOAD,2\n{DAY},2,GEN,50\n{DAY},2,LOAD,1\n"
    assert "only one of G1's two channels" in bench.text(text, *G1, exits=1)
    bench.text(text, *G1, "--blank", blank)
    assert bench.hours() == {(DAY, hour): mwh for hour, mwh in hours.items()}


@pytest.mark.parametrize(
    ("text", "options"),
    [
        (
            "Date,HE,Meter,Net MWh\n{0},1,A,10\n{0},1,B,10\n{0},2,A,20\n{0},2,B,5\n",
            ("--rename", "A=G1", "--rename", "B=G1"),
        ),
        ("Date,HE,CT Net MWh,ST Net MWh\n{0},1,10,10\n{0},2,20,5\n", ("--name", "G1")),
        ("Date,HE,Net MWh\n{0},1,10\n{0},1,10\n{0},2,20\n{0},2,5\n", ("--name", "G1")),
    ],
)
def test_several_meters_add_only_on_request(bench, text, options):
    assert "--several" in bench.text(text.format(DAY), *options, "--clock", "prevailing", exits=1)
    bench.text(text.format(DAY), *options, "--clock", "prevailing", "--several", "add")
    assert bench.hours() == {(DAY, 1): 20, (DAY, 2): 25}


def test_meters_in_two_files_add_and_an_hour_needs_both(bench, tmp_path):
    (other := tmp_path / "other.csv").write_text(f"Date,HE,Net MWh\n{DAY},1,7\n")
    report = bench.text(f"Date,HE,Net MWh\n{DAY},1,10\n{DAY},2,10\n", other, *G1, "--several", "add")
    assert bench.hours() == {(DAY, 1): 17} and "only 1 of its 2 meters" in report


@pytest.mark.parametrize(
    ("kind", "readings", "hours"),
    [
        ("closing", [9000, 9000, 9080, 9150, 9150], {2: 0, 3: 80, 4: 70, 5: 0}),
        ("opening", [9000, 9000, 9080, 9150, 9150], {1: 0, 2: 80, 3: 70, 4: 0}),
        ("daily", [10, 90, 170, 240, 240], {1: 10, 2: 80, 3: 80, 4: 70, 5: 0}),
    ],
)
def test_figures_that_only_rise_may_be_a_running_total(bench, kind, readings, hours):
    rows = [["Date", "HE", "Net MWh"], *([DAY, n, each] for n, each in enumerate(readings, 1))]
    assert "only ever rise" in bench.text(rows, *G1, exits=1)
    bench.text(rows, *G1, "--running", kind)
    assert bench.hours() == {(DAY, hour): mwh for hour, mwh in hours.items()}


def test_a_register_that_rolls_over_is_refused(bench):
    rows = [["Date", "HE", "Register MWh"], [DAY, 1, 99_950], [DAY, 2, 99_990], [DAY, 3, 30]]
    assert "falls from 99990 to 30" in bench.text(rows, *G1, "--into", "Metered MWh", "--running", "closing", exits=1)


@pytest.mark.parametrize("code", ["-999", "-99.9", "99999", "32767"])
def test_a_code_for_a_gap_is_asked_about_on_the_standard_sheet_too(bench, code):
    text = f"Unit,Date,Hour Ending,Metered MWh\nG1,{DAY},1,50\nG1,{DAY},2,{code}\n"
    assert "often marks a gap" in bench.text(text, exits=1)
    bench.text(text, f"--means={code}=missing")
    assert bench.hours() == {(DAY, 1): 50}


def test_flags_mark_estimates_and_gaps_and_an_unknown_one_is_asked_about(bench):
    rows = [
        ["Date", "HE", "Net MWh", "Quality"],
        *([DAY, n, 50, q] for n, q in enumerate(["Good", "E", "Bad", "Q7"], 1)),
    ]
    assert "What does “Q7”" in bench.text(rows, *G1, exits=1)
    bench.text(rows, *G1, "--means", "Q7=actual")
    found = [(row.ending, row.origin(Hourly.metered).estimated) for row in bench.rows(Hourly)]
    assert found == [(1, False), (2, True), (4, False)]


@pytest.mark.parametrize(
    ("text", "options"),
    [
        ("Date,HE,Net MWh,Valid\n{0},1,50,Y\n{0},2,0,N\n", ()),
        ("Date,HE,Net MWh,Missing\n{0},1,50,N\n{0},2,0,Y\n", ()),
        (
            "Date,HE,Net MWh,Substituted,Questionable\n{0},1,50,FALSE,FALSE\n{0},2,0,FALSE,TRUE\n",
            ("--means", "TRUE=missing"),
        ),
        ("G1 (-1 = no data)\nDate,HE,Net MWh\n{0},1,50\n{0},2,-1\n", ("--means=-1=missing",)),
    ],
)
def test_a_reading_that_the_file_disowns_is_left_out(bench, text, options):
    bench.text(text.format(DAY), *G1, *options)
    assert bench.hours() == {(DAY, 1): 50}


@pytest.mark.parametrize(
    ("title", "heading", "asks"),
    [
        ("", "G1+2 Net MWh", "--name"),
        ("", "Net MWh excluding G2", "--name"),
        ("G1 day-ahead schedule", "Net MWh", "--accept schedule"),
        ("G1\nUnits: MVARh", "Net Generation", "--measured"),
        ("G1", "Availability (% of 90 MW)", '--accept "of 90 mw"'),
    ],
)
def test_figures_that_may_be_something_else_are_asked_about(bench, title, heading, asks):
    assert asks in bench.text(f"{title}\n\nDate,HE,{heading}\n{DAY},1,50\n", "--clock", "prevailing", exits=1)


def test_net_consumption_has_its_sign_turned_on_request(bench):
    text, options = f"Date,HE,Net Consumption MWh\n{DAY},1,0.4\n", (*G1, "--into", "Metered MWh")
    assert "its sign is to be turned" in bench.text(text, *options, exits=1)
    bench.text(text, *options, "--scale", "Net Consumption MWh=-1")
    assert bench.hours() == {(DAY, 1): -0.4}


def test_a_sheets_name_and_its_title_must_agree(bench):
    sheets = {"G1": [["G2 hourly generation"], [], ["Date", "HE", "Net MWh"], [DAY, 1, 50]]}
    assert "Which Unit" in bench.workbook(sheets, "--clock", "prevailing", exits=1)
