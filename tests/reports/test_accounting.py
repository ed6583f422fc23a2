import csv
from collections import Counter
from decimal import Decimal

import pytest

from rmr_desktop.contract.lines import LINES, LedgerLine
from rmr_desktop.files import shipped
from tests.examples import gas
from tests.support.spreadsheets import needs_office, recalculate, sheets


@pytest.fixture(autouse=True)
def two_months(load):
    data = gas.one_unit(months=("2025-01", "2025-02")).put("Hourly", "G1", *gas.TEN, 100, requested=100)
    load(data.put("Revenue Credits", "G1", "2025-01", 1000).put("Other Charges", "G1", "2025-02", "Refund", -700_000))


def journal(path):
    return list(csv.DictReader(path.read_text().splitlines()))


def test_each_journal_entry_balances(rmr, book, tmp_path):
    rmr("journal", book, "--year", 2025, "--out", tmp_path / "j.csv")
    rows, balance = journal(tmp_path / "j.csv"), Counter()
    for row in rows:
        balance[row["Entry"]] += Decimal(row["Debit"]) - Decimal(row["Credit"])
    assert balance == {"RMR 2025-01 Coast": 0, "RMR 2025-02 Coast": 0}
    sides = {(row["Date"], row["Line"]): (row["Account"], row["Debit"], row["Credit"]) for row in rows}
    assert sides["2025-01-31", "receivable"] == ("1200", "743335.00", "0.00")
    assert sides["2025-01-31", "revenue_credit"] == ("4610", "1000.00", "0.00")
    assert sides["2025-02-28", "receivable"] == ("1200", "0.00", "28000.00")


def test_the_map_of_accounts_can_be_edited_and_must_cover_the_lines(rmr, book, tmp_path):
    standard, mine = shipped("templates", "accounts.csv").read_text(), tmp_path / "mine.csv"
    assert {row["Line"] for row in csv.DictReader(standard.splitlines())} == {
        *LINES,
        *(each.code for each in LedgerLine),
    }
    call = "journal", book, "--month", "2025-02", "--out", tmp_path / "j.csv", "--accounts", mine
    mine.write_text(standard.replace("other,4910", "other,007-10"))
    rmr(*call)
    assert [row["Account"] for row in journal(tmp_path / "j.csv")] == ["1200", "4110", "007-10"]
    mine.write_text(standard.replace("other,4910,RMR other", ""))
    assert "no account for the line other" in rmr(*call, exits=1).stderr


@needs_office
def test_the_accountants_workbook(rmr, book, tmp_path):
    rmr("export", book, "--year", 2025, "--out", tmp_path / "a.xlsx")
    for path in (tmp_path / "a.xlsx", *recalculate([tmp_path / "a.xlsx"], tmp_path / "office")):
        pages = sheets(path)
        assert pages["Lines"][1] == ["2025-01", "Coast", "Plant", "G1", "availability", 744_000]
        assert pages["Months by line"][1] == ["Monthly Availability Payment", 744_000, 672_000, 1_416_000]
        assert pages["Months by line"][-1] == ["Total", 743_335, -28_000, 715_335]
        assert pages["Year to date"][-1][-1] == 715_335
        assert len(pages["Hourly detail"]) == 1 + 744 + 672
        assert pages["Hourly detail"][154][1:] == [10, "Plant", "G1", 100, 100, 100, 100, 1, 1122, 4.98, 5587.56]
