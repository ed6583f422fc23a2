import pytest

from rmr_desktop.contract.inputs.sheets.monthly import Startup
from rmr_desktop.reports.outline import outline
from tests.examples import gas
from tests.examples.contract import noticed
from tests.support.builder import Data, mentions
from tests.support.meters import Bench


def test_level_3_lists_the_notices():
    tables = {
        t.title: t for c in outline(noticed().invoices()[0]) if c.dense for part in c.parts for t in part.tables()
    }
    assert [[cell.text for cell in row.cells] for row in tables["Dispatch Notices"].rows] == [
        ["2025-01-07 09:15", "2025-01-07 11:00", "Day-Ahead, DN-1", "60"],
        ["2025-01-07 10:30", "2025-01-07 10:45", "Adjustment", "100"],
    ]
    assert len(tables["Availability Notices"].rows) == 2


def test_an_hourly_value_governs_over_a_notice_with_a_warning():
    data = noticed().put("Hourly", "G1", *gas.TEN, requested=10)
    assert data.lines()["G1", "variable_om"] == "240.00"  # (10 + 70) × 3
    assert mentions(data.warnings(), "differs from its notices", "hour ending 10")


def test_an_hour_that_availability_notices_only_partly_cover_is_missing():
    data = noticed().put("Availability Notices", "G1", "2024-12-01 00:00", "2025-01-31 23:30")
    assert mentions(data.errors(), "no Availability MW for 2025-01-31 hour ending 24")


@pytest.mark.parametrize(
    ("start", "end", "which", "hours"),
    [
        ("11-02 00:00", "11-02 03:00", None, 4),
        ("11-02 00:00", "11-02 01:30", "First", 1.5),
        ("11-02 00:00", "11-02 01:30", "Second", 2.5),
        ("03-09 00:00", "03-09 04:00", None, 3),
    ],
)
def test_a_notice_across_a_changeover_lasts_its_real_length(start, end, which, hours):
    month = f"2025-{start[:2]}"
    data = (
        gas.one_unit()
        .put("Units", "G1", start=f"{month}-01")
        .idle("G1", month)
        .put("Fuel Use", "Plant meter", month, 0)
    )
    data.put("Availability Notices", "G1", "2025-01-01 00:00", None, 0)
    data.put("Availability Notices", "G1", f"2025-{start}", f"2025-{end}", 100, None, which)
    assert data.lines(month)["G1", "availability"] == f"{1000 * hours:.2f}"


def test_a_notice_in_the_repeated_hour_must_say_which(load):
    data = gas.one_unit().put("Dispatch Notices", "G1", "2025-11-02 01:30", "2025-11-02 05:00", 50)
    assert "Repeated Hour: First or Second" in load(data, exits=1).stderr


def running():
    data = gas.one_unit().put("Fuel Use", "Plant meter", "2025-01", 3 * 1100)
    for day, ending, requested in (("02", 8, None), ("07", 10, 100), ("07", 11, 100)):
        data.put("Hourly", "G1", f"2025-01-{day}", ending, 100, requested=requested)
    return data


def test_proposed_start_ups_enter_the_book_only_when_confirmed(rmr, load, book, tmp_path):
    assert "2 runs in January 2025 with no completed Start-up" in load(running()).stderr
    bench, proposal = Bench(rmr, book, tmp_path), tmp_path / "starts.xlsx"
    rmr("starts", book, "--month", "2025-01", "--out", proposal)
    assert "Hours Offline is missing for G1, 2025-01-02 07:00" in bench.file(proposal, exits=1)
    load(Data().put("Hourly", "G1", "2024-12-31", 23, 50).put("Hourly", "G1", "2024-12-31", 24, 0))
    rmr("starts", book, "--month", "2025-01", "--out", proposal)
    assert not bench.rows(Startup)
    bench.file(proposal)
    assert [(str(row.started), row.offline, row.dispatched) for row in bench.rows(Startup)] == [
        ("2025-01-02 07:00:00", 1 + 24 + 7, False),
        ("2025-01-07 09:00:00", 5 * 24 + 1, True),
    ]
    assert "Every run has its Start-up" in rmr("starts", book, "--month", "2025-01", "--out", proposal).stdout


def plausible():
    data = running().put("Start-ups", "G1", "2025-01-02 07:40", 9, "N", "Completed")
    return data.put("Start-ups", "G1", "2025-01-07 03:00", 9, "Y", "Completed")


def test_plausible_data_draws_no_warning(load):
    assert not load(plausible()).stderr


@pytest.mark.parametrize(
    ("row", "words"),
    [
        (("Hourly", "G1", *gas.TEN, 100_000), "Were kWh taken for MWh?"),
        (("Hourly", "G1", *gas.TEN, 100, 0), "generates while its Availability MW is 0"),
        (("Fuel Prices", "GD", gas.DAY, None, 40), "GD is 40 on 2025-01-07, against 4.00"),
        (("Fuel Use", "Plant meter", "2025-01", 33_000), "33,000 MMBtu for January 2025; the heat curves give 3,536"),
        (("Start-ups", "G1", "2025-01-07 03:00", 9, "Y", "Failed", 1), "the first from 2025-01-07 09:00"),
    ],
)
def test_implausible_data_is_imported_with_a_warning(rmr, load, book, row, words):
    assert words in load(plausible().put(*row), options=("--accept", "size")).stderr
    assert words in rmr("check", book, "--month", "2025-01").stdout
