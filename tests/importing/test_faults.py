"""Small fictional files in layouts that mislead, each against its right value. The values are model-labelled."""

import shlex
from datetime import datetime
from decimal import Decimal

import pytest

from rmr_desktop.contract.inputs.sheets.monthly import FuelPrice, FuelUse, Hourly
from rmr_desktop.contract.inputs.sheets.notices import AvailabilityNotice
from rmr_desktop.contract.problems import Findings
from rmr_desktop.importing.files.formats import read_grids
from tests.support.meters import Bench
from tests.support.paths import FIXTURES

FILES, DAY = FIXTURES / "imports", "2025-07-14"
UNIT, GAS, LOCAL, METERED = '--name "Unit 1"', '--name "Main Gas"', "--clock prevailing", '--into "Metered MWh"'
THE_RUN = {(DAY, hour): 80 for hour in (17, 18, 19, 20)}


class Plant(Bench):
    def read(self, name, *options, exits=0):
        return self.file(FILES / name, *shlex.split(" ".join(options)), exits=exits)

    def running(self, unit="Unit 1", column=Hourly.metered):
        return {hour: mwh for hour, mwh in self.hours(unit, column).items() if mwh}


@pytest.fixture
def plant(rmr, book, tmp_path):
    rmr("import", book, FILES / "terms.xlsx")
    return Plant(rmr, book, tmp_path)


@pytest.mark.parametrize(
    ("name", "options"),
    [
        *((name, (UNIT, LOCAL)) for name in ("mw-h.csv", "hourly-in-heading.csv", "span-in-one-cell.csv")),
        *((name, (UNIT, LOCAL)) for name in ("download.zip", "fixed-width.txt")),
        *((name, ()) for name in ("html-table.xls", "spreadsheetml-2003.xls")),
        ("utc-minus-8.csv", (UNIT,)),
    ],
)
def test_the_run(plant, name, options):
    plant.read(name, *options)
    assert plant.running() == THE_RUN


@pytest.mark.parametrize(
    ("name", "options", "total"),
    [
        ("wide-96-numbered.csv", (METERED, LOCAL, "--measure MWh"), 640),
        ("mris-mixed-uom.csv", (UNIT, METERED, "--values VALUE"), 78.06),
        ("mris-mixed-uom.csv", (UNIT, METERED, "--values VALUE --measure MWh"), 78.06),
        ("ten-minute-numbered.csv", (), 324),
        ("excel-subtotals.xlsx", (UNIT, LOCAL), 1581),
        ("time-drift.xlsx", (UNIT, LOCAL), 1581),
        ("merged-gross-net.xlsx", (METERED, LOCAL), 1581),
    ],
)
def test_the_total(plant, name, options, total):
    plant.read(name, *options)
    assert sum(plant.hours("Unit 1").values()) == pytest.approx(total)


@pytest.mark.parametrize(
    ("name", "options", "asks", "answer", "expected"),
    [
        ("price-as-meter.csv", (METERED, "--measure MWh", LOCAL), "Which column", "--values Quantity", THE_RUN),
        ("zone-column.csv", (), "says “PST”", "--clock standard", THE_RUN),
        (
            "sentinel.csv",
            (UNIT, LOCAL),
            "has -9999",
            "--means=-9999=missing",
            {hour: 80 for hour in THE_RUN if hour[1] != 18},
        ),
    ],
)
def test_a_question_leads_to_the_right_hours(plant, name, options, asks, answer, expected):
    assert asks in plant.read(name, *options, exits=1)
    plant.read(name, *options, answer)
    assert plant.running() == expected
    assert ((DAY, 18) in plant.hours("Unit 1")) == ((DAY, 18) in expected)


def test_a_percentage_is_of_capacity(plant):
    plant.read("availability-percent.csv")
    assert list(plant.hours("Unit 3", Hourly.availability).values()) == [250] * 12 + [125] * 12


@pytest.mark.parametrize("name", ["price-cents.csv", "price-title-therm.csv"])
def test_prices_come_to_dollars_an_mmbtu(plant, name):
    plant.read(name)
    assert plant.rows(FuelPrice)[0].price == Decimal("4.24")


def test_hourly_gas_prices_give_one_a_day(plant):
    plant.read("prc-fuel.csv", "--name Citygate")
    assert [(str(row.start), float(row.price)) for row in plant.rows(FuelPrice)] == [(DAY, 4.25), ("2025-07-15", 4.35)]


@pytest.mark.parametrize(
    ("name", "options", "months"),
    [
        ("fuel-rate-per-hour.csv", (GAS, LOCAL, "--hours beginning"), {"2025-02": 89_600}),
        ("bill-period.csv", (), {"2025-07": 52_000, "2025-08": 61_000}),
        ("gas-day-0700.csv", (GAS, LOCAL), {"2025-07": 31_000}),
    ],
)
def test_fuel(plant, name, options, months):
    plant.read(name, *options)
    assert {str(row.month): row.mmbtu for row in plant.rows(FuelUse)} == months


def test_a_register_needs_a_reading_at_each_end_of_the_month(plant):
    assert "a running total?" in plant.read("gas-register.csv", GAS, exits=1)
    assert "only 30 of the 31" in plant.read("gas-register.csv", GAS, "--running closing", exits=1)
    whole = (FILES / "gas-register.csv").read_text().replace("\n", "\n2025-06-30,500000\n", 1)
    plant.text(whole, "--name", "Main Gas", "--running", "closing")
    assert [(str(row.month), row.mmbtu) for row in plant.rows(FuelUse)] == [("2025-07", 31_000)]


def test_a_state_in_place_of_a_figure_is_asked_about(plant):
    options = METERED, LOCAL, "--measure MW --hours beginning"
    assert "says “Shutdown”" in plant.read("pi-states.csv", *options, exits=1)
    plant.read("pi-states.csv", *options, "--means Shutdown=off")
    assert [(len(hours), sum(hours.values())) for hours in map(plant.hours, ("Unit 1", "Unit 2"))] == [(24, 320)] * 2


def test_notices_take_the_clock(plant):
    plant.read("notices-gmt.csv", "--clock utc")
    assert [row.start for row in plant.rows(AvailabilityNotice)] == [datetime(2025, 7, 14, 16)]


def test_hours_1_to_25_say_how_they_were_read(plant):
    assert "not the ISO's order" in plant.read("autumn-1-to-25.csv")
    as_the_isos = [hour for _, hour in plant.running()]
    plant.read("autumn-1-to-25.csv", "--changeover sequence")
    assert [hour + 1 for _, hour in plant.running()] == as_the_isos


def test_equal_intervals_are_not_repeats(plant):
    plant.read("interval-number-flat.csv", LOCAL, '--values EXPECTED_ENERGY_MWH --into "Requested MWh" --hours ending')
    assert sum(plant.hours("Unit 1", Hourly.requested).values()) == 312


def test_channels_net_and_a_flag_marks_an_estimate(plant):
    plant.read("mris-gen-load.csv", UNIT, METERED, "--values VALUE")
    found = [(row.ending, float(row.metered), row.origin(Hourly.metered).estimated) for row in plant.rows(Hourly)]
    assert found == [(16, -0.3, False), (17, 78, True)]


def test_delivered_and_received_are_asked_about(plant):
    assert "Which way is which?" in plant.read("delivered-received.csv", UNIT, LOCAL, exits=1)
    plant.read("delivered-received.csv", UNIT, LOCAL, '--role "Energy Received (kWh)=Generation Channel MWh"')
    assert sum(plant.hours("Unit 1").values()) == pytest.approx(314)


def test_an_error_in_a_strict_workbook_is_no_blank(plant):
    assert "row 19: Net MWh is the error #REF!" in plant.read("strict-error.xlsx", UNIT, LOCAL, "--blank off", exits=1)


def test_a_hidden_sheet_is_named_and_left_out(plant):
    assert "sheet Budget: This sheet is hidden" in plant.read("hidden-sheet.xlsx")
    assert plant.running() == THE_RUN


def test_curtailments_become_what_is_left(plant):
    plant.read("outage-report.csv", '--rename "Quail Ridge 1=Unit 1"')
    assert [(str(row.start), str(row.end), row.mw) for row in plant.rows(AvailabilityNotice)] == [
        ("2025-07-14 16:00:00", "2025-07-14 20:00:00", 70),
        ("2025-07-15 06:00:00", "2025-07-16 06:00:00", 0),
    ]


def test_a_stray_cell_adds_one_row_and_not_a_million(plant):
    (grid,) = read_grids(FILES / "stray-cell-Z1048576.xlsx", Findings())
    assert (len(grid.rows), grid.number(3), grid.letter(len(grid.rows[3]) - 1)) == (4, 1_048_576, "Z")
    plant.read("stray-cell-Z1048576.xlsx", '--rename "Marrow 1=Unit 1"')
    assert list(plant.hours("Unit 1").values()) == [5]
