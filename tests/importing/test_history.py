"""Saved mappings, undoing, and estimates."""

import random
import shutil
from pathlib import Path

import pytest

from rmr_desktop import actions
from rmr_desktop.contract.inputs.sheets.monthly import Hourly
from rmr_desktop.contract.inputs.sheets.plant import Owner
from rmr_desktop.contract.inputs.sheets.terms import UnitTerms
from tests.examples import gas
from tests.support.meters import Bench
from tests.support.paths import FIXTURES
from tests.support.spreadsheets import sheets

DAY = "2025-07-14"
OPTIONS = "--name", "G1", "--clock", "standard", "--hours", "beginning"


def meter(day=DAY):
    return f"Time,Net kWh\n{day} 13:00,5000\n"


def test_a_saved_mapping_makes_next_month_one_step(bench):
    bench.text(meter(), *OPTIONS, "--save-mapping", "Unit one", name="G one July 2025.csv")
    assert "with the mapping “Unit one”" in bench.text(meter("2025-08-14"), name="G_one-aug-2025.csv")
    assert bench.hours() == {(DAY, 15): 5, ("2025-08-14", 15): 5}


def test_like_headings_alone_do_not_say_whose_figures_they_are(bench):
    bench.text(meter(), *OPTIONS, "--save-mapping", "Unit one", name="one.csv")
    assert '--mapping, one of: "Unit one", none' in bench.text(meter(), name="two.csv", exits=1)
    bench.text(meter(), "--mapping", "unit ONE", "--name", "G2", name="two.csv")
    assert bench.hours("G2") == {(DAY, 15): 5}
    assert "The book has: Unit one" in bench.text(meter(), "--mapping", "Other", exits=1)


def test_a_dry_run_saves_no_mapping(bench):
    bench.text(meter(), *OPTIONS, "--save-mapping", "Unit one", "--dry-run")
    assert "--clock" in bench.text(meter(), exits=1)


def state(bench):
    return [
        (row.key, [(c.of(row), str(row.origin(c))) for c in row.columns[3:] if c.of(row) is not None])
        for row in bench.rows(Hourly)
    ]


@pytest.mark.parametrize("seed", range(6))
def test_undoing_any_imports_leaves_the_book_as_if_they_had_never_been_made(bench, rmr, tmp_path, seed):
    chance, files = random.Random(seed), {}
    shutil.copy(bench.book, tmp_path / "start.rmr")
    for n in range(6):
        columns = chance.sample(["Metered MWh", "Availability MW", "Billable MWh"], chance.randint(1, 2))
        rows = [
            f"G1,{DAY},{hour},{','.join(chance.choice('012') for _ in columns)}"
            for hour in chance.sample(range(1, 5), 2)
        ]
        (path := tmp_path / f"{n}.csv").write_text("\n".join([f"Unit,Date,Hour Ending,{','.join(columns)}", *rows]))
        files[actions.import_files(bench.book, [path]).number] = path
    for number in chance.sample(list(files), len(files)):
        actions.undo_import(bench.book, number)
        del files[number]
        replay = Bench(rmr, Path(shutil.copy(tmp_path / "start.rmr", tmp_path / "replay.rmr")), tmp_path)
        for path in files.values():
            actions.import_files(replay.book, [path])
        assert state(bench) == state(replay)


def test_undo_takes_the_last_import_by_default_and_only_once(bench, rmr):
    bench.text("Name,Schedule G Option\nRenamed,B\n", name="owner.csv")
    bench.text("Unit,Contract Year,AFRR\nG1,2025,5\n", name="afrr.csv")
    assert "afrr.csv" in rmr("undo", bench.book).stdout
    assert "owner.csv" in rmr("undo", bench.book).stdout
    assert (bench.rows(UnitTerms)[0].afrr, [row.name for row in bench.rows(Owner)]) == (8_000_000, ["Fictional Owner"])
    assert rmr("imports", bench.book).stdout.count("(undone)") == 2
    assert "already been undone" in rmr("undo", bench.book, 2, exits=1).stderr
    assert "no such import" in rmr("undo", bench.book, 9, exits=1).stderr


@pytest.mark.parametrize(
    "later", [f"Unit,Date,Hour Ending,Metered MWh\nG1,{DAY},1,5\n", "Unit,Contract Year,AFRR\nG1,2025,5\n"]
)
def test_an_import_that_later_ones_rest_on_is_not_undone(bench, rmr, later):
    bench.text(later)
    before = bench.book.read_bytes()
    assert "first" in rmr("undo", bench.book, 1, exits=1).stderr
    assert bench.book.read_bytes() == before


def test_an_import_from_before_undoing_existed_is_not_half_undone(rmr, book):
    shutil.copy(FIXTURES / "format-3.rmr", book)
    assert "an earlier version made it" in rmr("undo", book, exits=1).stderr


def test_estimates_are_flagged_until_actuals_replace_them(rmr, load, book, tmp_path):
    def check():
        return rmr("check", book, "--month", "2025-01").stdout

    load(gas.one_unit())
    bench, hours = Bench(rmr, book, tmp_path), "Unit,Date,Hour Ending,Metered MWh"
    assert "take the place of actual" in bench.text(f"{hours},Estimated\nG1,{gas.DAY},1,-1,Y\nG1,{gas.DAY},2,-1,N\n")
    bench.text("Fuel Meter,Month,MMBtu\nPlant meter,2025-01,0\n", "--estimated", name="fuel.csv")
    assert "Metered MWh of G1 is estimated in 1 of 744 hours" in check()
    assert "Fuel Meter Reading of Plant, Fuel Meter Plant meter is estimated" in check()
    rmr("invoice", book, "--month", "2025-01", "--out", tmp_path / "out")
    (workbook,) = (tmp_path / "out").glob("*.xlsx")
    assert "fuel.csv (estimated), row 2" in str(sheets(workbook)["Inputs"])
    rmr("verify", workbook)
    bench.text(f"{hours}\nG1,{gas.DAY},1,-1\n")
    bench.text("Fuel Meter,Month,MMBtu\nPlant meter,2025-01,0\n")
    assert "estimated" not in check()
