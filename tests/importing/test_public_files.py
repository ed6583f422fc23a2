"""Publishers' own files, unedited, against totals and changeover hours worked out here with pandas.

The files may not be redistributed. These tests run where a copy lies beside the checkout.
"""

import pandas as pd
import pytest

from rmr_desktop import actions
from rmr_desktop.contract.inputs.sheets.monthly import FuelPrice, FuelUse
from rmr_desktop.importing import Mapping, NotImported
from tests.examples import gas
from tests.support.builder import Data
from tests.support.meters import Bench
from tests.support.paths import PUBLIC

pytestmark = pytest.mark.skipif(not PUBLIC.exists(), reason="the public files are not here")
UNITS = "--rename", "1=G1", "--rename", "2=G2"


def check_epa(bench, table, spring, autumn):
    """Hours 0 to 23 of standard time: in summer, hour 0 is hour ending 2."""
    for number, rows in table.groupby("unit"):
        hours, by_time = bench.hours(f"G{number}"), rows.set_index(["day", "hour"])["mwh"]
        assert len(hours) == 8760
        assert sum(hours.values()) == pytest.approx(rows["mwh"].sum())
        for day, hour, ending in ((spring, 1, 2), (spring, 2, 4), (autumn, 0, 2), (autumn, 1, 25), (autumn, 2, 3)):
            assert hours[day, ending] == pytest.approx(by_time[day, hour])
        summer = rows[(rows["day"] > spring) & (rows["day"] < autumn) & (rows["hour"] < 23) & (rows["mwh"] > 0)]
        assert len(summer) > 20
        assert [hours[day, hour + 2] for day, hour in summer[["day", "hour"]].values] == pytest.approx(
            list(summer["mwh"])
        )


def test_rathdrum(bench):
    path = PUBLIC / "cems_rathdrum_ct_2017.csv"
    common = "--names-in", "UNITID", "--clock", "standard"
    bench.file(path, *common, *UNITS, "--values", "GLOAD (MW)", "--times", "OP_TIME")
    raw = pd.read_csv(path)
    days = pd.to_datetime(raw["OP_DATE"], format="%m-%d-%Y").astype(str)
    table = {
        "unit": raw["UNITID"],
        "day": days,
        "hour": raw["OP_HOUR"],
        "mwh": (raw["GLOAD (MW)"] * raw["OP_TIME"]).fillna(0),
    }
    check_epa(bench, pd.DataFrame(table), "2017-03-12", "2017-11-05")
    bench.file(path, *common, "--rename", "1=Plant meter", "--values", "HEAT_INPUT (mmBtu)", "--blank", "off")
    assert float(sum(row.mmbtu for row in bench.rows(FuelUse))) == pytest.approx(
        raw.query("UNITID == 1")["HEAT_INPUT (mmBtu)"].sum()
    )


def test_ormond_beach(bench):
    bench.capacities(741, 750)
    path = PUBLIC / "campd_ormond_beach_2025.csv"
    assert "is gross" in bench.file(path, *UNITS, "--clock", "standard", "--blank", "off")
    table = pd.read_csv(path).iloc[:, 2:].set_axis(["unit", "day", "hour", "mwh"], axis=1).fillna(0)
    check_epa(bench, table, "2025-03-09", "2025-11-02")


def test_oasis(bench):
    path = PUBLIC / "oasis_PRC_LMP_DAM_2019-11.csv"
    options = "--names-in", "NODE", "--rename", "SP26SLAK_5_N001=G1", "--values", "MW", "--into", "Metered MWh"
    assert "--where, one of: LMP_TYPE=LMP" in bench.file(path, *options, exits=1)
    bench.file(path, *options, "--where", "LMP_TYPE=LMP")
    rows = pd.read_csv(path).query("NODE == 'SP26SLAK_5_N001' and LMP_TYPE == 'LMP'")
    assert len(rows) == 721  # the import reads the GMT stamps; this reads the ISO's own dates and hours
    assert bench.hours() == {(day, hour): mw for day, hour, mw in rows[["OPR_DT", "OPR_HR", "MW"]].values}


@pytest.mark.parametrize(
    ("name", "day", "endings"),
    [("march_2025", "2025-03-09", [1, 2, 4]), ("november_2024", "2024-11-03", [1, 2, 25, 3])],
)
def test_ems_load(bench, name, day, endings):
    bench.capacities(20_000, 200)
    path = PUBLIC / f"ems_hourly_load_{name}.xlsx"
    bench.file(path, "--rename", "PGE=G1", "--rename", "VEA=G2", "--into", "Metered MWh", "--measure", "MW")
    table = pd.read_excel(path, engine="openpyxl").dropna(subset="HR")
    for unit, column in (("G1", "PGE"), ("G2", "VEA")):
        hours = bench.hours(unit)
        assert (len(hours), sum(hours.values())) == (len(table), pytest.approx(table[column].sum()))
        in_order = table[pd.to_datetime(table["Date"]) == day][column]
        assert [hours[day, ending] for ending in endings] == pytest.approx(list(in_order[: len(endings)]))


@pytest.mark.parametrize(
    ("name", "options", "read"),
    [
        ("eia_RNGWHHDd.xls", (), lambda path: pd.read_excel(path, sheet_name=1, header=2, engine="calamine")),
        ("henry_hub_daily.csv", (), pd.read_csv),
        (
            "fred_DHHNGSP_dots.csv",
            ("--into", "Price", "--measure", "MMBtu"),
            lambda path: pd.read_csv(path, na_values="."),
        ),
        ("caiso_prc_fuel_FRSCE3_daily_2023-2025.csv", (), lambda path: pd.read_csv(path).iloc[:, [0, 4]]),
    ],
)
def test_prices(bench, name, options, read):
    bench.file(PUBLIC / name, "--name", "Hub", *options)
    expected = {str(day)[:10]: price for day, price in read(PUBLIC / name).dropna().values}
    assert {str(row.start): float(row.price) for row in bench.rows(FuelPrice)} == pytest.approx(expected)


LOAD = {"measure": ["MW"], "rename": ["PGE=G1", "SCE=none", "SDGE=none", "VEA=G2", "CAISO=none"]}
EPA = {"rename": ["1=G1", "2=G2"], "clock": ["standard"]}
QUESTIONS = {
    "caiso_prc_fuel_FRSCE3_daily_2023-2025.csv": {},
    "fred_MPRIME.csv": {},
    "eia_RNGWHHDd.xls": {"name": ["Hub"]},
    "henry_hub_daily.csv": {"name": ["Hub"]},
    "fred_DHHNGSP_dots.csv": {"into": ["Price"], "measure": ["MMBtu"], "name": ["Hub"]},
    "campd_ormond_beach_2025.csv": EPA | {"blank": ["off"]},
    "cems_rathdrum_ct_2017.csv": EPA | {"names-in": ["UNITID"], "values": ["GLOAD (MW)"], "times": ["OP_TIME"]},
    "ems_hourly_load_march_2025.xlsx": LOAD,
    "ems_hourly_load_november_2024.xlsx": LOAD,
    "oasis_PRC_LMP_DAM_2019-11.csv": {
        "into": ["Metered MWh"],
        "rename": ["SP26SLAK_5_N001=G1", "NP15SLAK_5_N001=none", "ZP26SLAK_5_N001=none"],
        "where": ["LMP_TYPE=LMP"],
    },
}


@pytest.mark.parametrize("name", QUESTIONS)
def test_only_these_questions_are_asked(rmr, load, book, tmp_path, name):
    load(gas.unit(gas.unit(gas.facility(Data()), "G1", 2), "G2", 2))
    bench = Bench(rmr, book, tmp_path)
    bench.capacities(*{"cam": (741, 750), "ems": (20_000, 200)}.get(name[:3], (100, 100)))
    options, asked = Mapping(), set()
    while True:
        try:
            actions.import_files(bench.book, [PUBLIC / name], dry_run=True, options=options)
            break
        except NotImported as refusal:
            new = {each.option for each in refusal.questions} - asked
            assert new and new <= set(QUESTIONS[name]), [str(each) for each in refusal.problems]
        asked |= new
        for answer in ((option, value) for option in new for value in QUESTIONS[name][option]):
            options = options.with_option(*answer)
    assert asked == set(QUESTIONS[name])
