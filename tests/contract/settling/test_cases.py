"""Whole years, through the commands, to the cent."""

import csv
from decimal import Decimal

import pandas as pd
import pytest

from tests.support.builder import Data
from tests.support.paths import CASES, MEASURED

# Real plant data that may not be redistributed. The test runs where a copy lies beside the checkout.


def read(path):
    with path.open(newline="", encoding="utf-8-sig") as file:
        heading, *rows = csv.reader(file)
    return heading, sorted(rows)


@pytest.mark.parametrize(
    ("case", "year"),
    [(CASES / "thermal", 2025), (CASES / "fleet", 2025), (MEASURED, 2017)],
    ids=["thermal", "fleet", "measured"],
)
def test_year_matches_to_the_cent(rmr, book, tmp_path, case, year):
    if not case.exists():
        pytest.skip("the measured case is not here")
    rmr("import", book, case / "inputs.xlsx")
    rmr("export", book, "--year", year, "--out", tmp_path / "lines.csv")
    assert read(tmp_path / "lines.csv") == read(case / "expected.csv")


def opening_balances(sheets):
    """The fleet's figures at the end of June, from the case's own results and not from the product."""
    data, half = Data(), "2025-07"
    facility_of = dict(zip(sheets["Units"]["Unit"], sheets["Units"]["Facility"], strict=True))
    lines = pd.read_csv(CASES / "fleet" / "expected.csv", converters={"Amount": Decimal}, keep_default_na=False)
    billed = lines[lines["Month"] < half].groupby(["Facility", "Unit", "Line"])["Amount"].sum()
    workings = pd.read_csv(CASES / "fleet" / "workings.csv").query("Month < @half")
    for unit, rows in workings.groupby("Unit"):
        counters = rows.iloc[-1][["YTD Counted MWh", "YTD Service Hours", "YTD Start-ups"]]
        amounts = {"fuel": 0} | {line: str(amount) for line, amount in billed[facility_of[unit], unit].items()}
        data.put("Unit Opening Balances", unit, 2025, half, *counters, round(rows["Billable MWh"].sum(), 3), **amounts)
    hours, costs = sheets["Hourly"].query("Date < @half"), sheets["Facility Months"].query("Month < @half")
    generated = hours["Metered MWh"].clip(lower=0).groupby(hours["Unit"].map(facility_of)).sum().round(3)
    for name, rows in workings.groupby(workings["Unit"].map(facility_of)):
        fuel = rows[["Actual Fuel Cost", "Cap Fuel Cost"]].sum().round(6)
        pumping = round(costs.query("Facility == @name")["Pumping Cost"].sum(), 2)
        carried = str(billed.get((name, "", "credit_carry"), 0))
        data.put("Facility Opening Balances", name, 2025, half, carried, *fuel, pumping, *[generated[name]] * 2)
    return data


def test_opening_balances_bill_july_to_december_as_the_full_year_does(rmr, book, tmp_path):
    sheets = pd.read_excel(CASES / "fleet" / "inputs.xlsx", sheet_name=None, engine="calamine")
    files = [opening_balances(sheets).write(tmp_path / "opening.xlsx")]
    del sheets["Opening Tons"]
    for name, rows in sheets.items():
        dated = [] if name == "Fuel Prices" else rows.columns.intersection(["Date", "Started", "Month"])
        files.append(tmp_path / f"{name}.csv")
        (rows[rows[dated[0]] >= "2025-07"] if len(dated) else rows).to_csv(files[-1], index=False)
    rmr("import", book, *files)
    rmr("export", book, "--year", 2025, "--out", tmp_path / "lines.csv")
    expected = [row for row in read(CASES / "fleet" / "expected.csv")[1] if row[0] >= "2025-07"]
    assert read(tmp_path / "lines.csv")[1] == expected
    assert "held only as balances" in rmr("check", book, "--month", "2025-06", exits=1).stderr
