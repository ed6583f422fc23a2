"""Whole years, through the commands, to the cent."""

import csv
from pathlib import Path

import pytest

CASES = Path(__file__).parent / "cases"
# Real plant data that may not be redistributed. The test runs where a copy lies beside the checkout.
MEASURED = Path(__file__).parents[2] / "shared" / "cases" / "measured"


def read(path):
    with path.open(newline="", encoding="utf-8-sig") as file:
        heading, *rows = csv.reader(file)
    return heading, sorted(rows)


@pytest.mark.parametrize(("case", "year"), [(CASES / "thermal", 2025), (MEASURED, 2017)], ids=["thermal", "measured"])
def test_year_matches_to_the_cent(rmr, book, tmp_path, case, year):
    if not case.exists():
        pytest.skip("the measured case is not here")
    rmr("import", book, case / "inputs.xlsx")
    rmr("export", book, "--year", year, "--out", tmp_path / "lines.csv")
    assert read(tmp_path / "lines.csv") == read(case / "expected.csv")
