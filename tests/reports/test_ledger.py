import csv
import os
import shutil
import subprocess
from collections import Counter
from decimal import Decimal

import openpyxl
import pytest

from rmr_desktop.billing import ledger
from tests.billing.test_cycle import text_of
from tests.support.builder import Data, mentions
from tests.support.desk import debits

needs_hledger = pytest.mark.skipif(not shutil.which("hledger") and not os.environ.get("CI"), reason="no hledger")
AWKWARD = '=1; a  (b) date: 1 [2/3] "c" | é'
BY_ACCOUNT = {
    "1200": Decimal("718005.21"),
    "1000": 700_000,
    "4110": -1_416_000,
    "4910": -2000,
    "7110": Decimal("-5.21"),
}


@pytest.fixture
def billed(desk, unprinted):
    """January is revised up by 1,000, and adjusted by 1,000 more with 5.21 of interest. February is issued twice."""
    desk.issue("2025-01", "estimated", "2025-02-10")
    desk.charge("2025-01", 1000)
    desk.issue("2025-01", "revised-estimated", "2025-02-20")
    desk.charge("2025-01", 2000)
    desk.issue("2025-01", "adjusted", "2025-03-06")  # due on April 7: 19 days and 7
    desk.issue("2025-02", "estimated", "2025-03-10")
    desk.run("void", 4, "--reason", AWKWARD, "--date", "2025-04-02")
    desk.issue("2025-02", "estimated", "2025-04-03")
    desk.pay(2, 700_000, "2025-03-12", "--note", AWKWARD)
    return desk


def export(desk, kind, name, *options):
    desk.run(
        "ledger", "--from", "2025-01-01", "--to", "2025-12-31", "--format", kind, "--out", desk.out / name, *options
    )
    return desk.out / name


def test_each_event_is_one_balanced_entry_on_its_own_date(billed):
    rows, _ = billed.ledger()
    assert list(rows[0]) == [
        "Date",
        "Entry",
        "Account",
        "Account Name",
        "Debit",
        "Credit",
        "Responsible Utility",
        "Facility",
        "Unit",
        "Line",
        "Memo",
        "Invoice",
    ]
    assert not debits(rows, "Entry") and debits(rows, "Account") == BY_ACCOUNT
    assert debits([row for row in rows if row["Line"] == "receivable"], "Date", "Entry", "Invoice") == {
        ("2025-02-10", "RMR-INV-1", "RMR-00001"): 744_000,
        ("2025-02-20", "RMR-INV-2", "RMR-00001"): -744_000,
        ("2025-02-20", "RMR-INV-2", "RMR-00002"): 745_000,
        ("2025-03-06", "RMR-INV-3", "RMR-00003"): Decimal("1005.21"),
        ("2025-03-10", "RMR-INV-4", "RMR-00004"): 672_000,
        ("2025-03-12", "RMR-PAY-2", "RMR-00002"): -700_000,
        ("2025-04-02", "RMR-VOID-4", "RMR-00004"): -672_000,
        ("2025-04-03", "RMR-INV-5", "RMR-00005"): 672_000,
    }


def test_adjacent_periods_post_everything_once_whatever_is_corrected_since(billed):
    whole, _ = billed.ledger("2025-01-01", "2025-12-31", "--preview")
    first, _ = billed.ledger("2025-01-01", "2025-03-10")
    billed.load(Data().put("Other Charges", "C1", "2025-02", "More", 9).put("Interest Rates", "2025-01", 9))
    second, said = billed.ledger("2025-03-11", "2025-12-31")
    assert first + second == whole and "Warning" not in said
    assert "RMR-INV-4 had been exported before" in billed.ledger("2025-03-10", "2025-03-10")[1]


def test_an_entry_in_a_period_already_exported_is_pointed_out_until_it_is_exported(billed):
    billed.ledger("2025-01-01", "2025-03-31")
    billed.pay(3, 1005.21, "2025-03-30")
    said = billed.ledger("2025-04-03", "2025-04-30")[1].splitlines()
    assert mentions(said, "RMR-PAY-3", "2025-03-30", "already exported", "does not have it")
    assert mentions(said, "RMR-VOID-4 fell between two exports")
    assert {row["Entry"] for row in billed.ledger("2025-01-01", "2025-04-30", "--new")[0]} == {
        "RMR-PAY-3",
        "RMR-VOID-4",
    }
    assert "Warning" not in billed.ledger("2025-05-01", "2025-05-31")[1]
    (kept := billed.out / "kept.csv").write_text("What was exported")
    call = "ledger", "--from", "2025-01-01", "--to", "2025-05-31", "--new", "--out"
    assert "nothing new" in billed.run(*call, kept, exits=1) and kept.read_text() == "What was exported"
    assert "leaves out 8 entries exported before, to ledger.csv" in billed.run(*call, billed.out / "empty.csv")


def test_a_void_takes_effect_by_the_day_of_its_reissue_unless_it_has_been_exported(desk, unprinted):
    for month in ("2025-01", "2025-02"):
        desk.issue(month, "estimated", "2025-03-10")
    desk.run("void", 1, "--reason", "Wrong")
    desk.issue("2025-01", "estimated", "2025-03-11")
    assert desk.posted("2025-03-11")["receivable"] == 744_000 + 672_000
    desk.run("void", 2, "--reason", "Wrong", "--date", "2025-04-01")
    desk.ledger()
    assert "cannot be before that" in desk.issue("2025-02", "estimated", "2025-03-11", exits=1)


def test_a_waived_invoice_is_written_off(desk, unprinted):
    desk.issue("2025-01", "estimated", "2025-02-10")
    desk.load(
        Data().put("Owner", "Fictional Owner", option="A", waives="Y").put("Other Charges", "C1", "2025-01", "Small", 9)
    )
    desk.issue("2025-01", "adjusted", "2025-02-13")
    assert desk.posted()["write_off"] == Decimal("9.01") and desk.posted()["receivable"] == 744_000


def test_a_refused_export_writes_and_records_nothing(billed, tmp_path, monkeypatch):
    (accounts := tmp_path / "map.csv").write_text(
        "Line,Account,Account Name\nreceivable,1,\navailability,2,\nother,3,\n"
    )
    held, call = (
        billed.book.read_bytes(),
        ("ledger", "--from", "2025-01-01", "--to", "2025-12-31", "--out", tmp_path / "a.csv"),
    )
    assert "no account for the line cash" in billed.run(*call, "--accounts", accounts, exits=1)
    assert "is the map of accounts" in billed.run(*call[:-1], accounts, "--accounts", accounts, exits=1)
    monkeypatch.setattr(ledger, "_of_payments", lambda register: ())
    assert "comes to 1,418,005.21, but the invoices to 718,005.21" in billed.run(*call, exits=1)
    assert billed.book.read_bytes() == held and not (tmp_path / "a.csv").exists()


@needs_hledger
def test_hledger_accepts_the_journal_and_finds_the_same_balances(billed):
    billed.load(Data().put("Facilities", "Plant", AWKWARD))
    path = export(billed, "hledger", "ledger.journal")

    def hledger(*words):
        environment = os.environ | {"LC_ALL": "C.UTF-8"}
        return subprocess.run(
            ["hledger", "-f", path, *words], check=True, capture_output=True, encoding="utf-8", env=environment
        ).stdout

    hledger("check", "ordereddates")
    _, *rows, _ = csv.reader(hledger("balance", "-O", "csv").splitlines())
    assert {name[:4]: Decimal(amount.removesuffix(" USD")) for name, amount in rows} == BY_ACCOUNT
    assert "45000.00 USD" in hledger("balance", "1200", "tag:invoice=RMR-00002")


def test_quickbooks_desktop_gets_its_three_header_rows_and_one_receivable_an_entry(billed):
    rows = [line.split("\t") for line in export(billed, "iif", "a.iif").read_text(encoding="cp1252").splitlines()]
    assert [row[0] for row in rows[:6]] == ["!TRNS", "!SPL", "!ENDTRNS", "TRNS", "SPL", "ENDTRNS"]
    lines = [dict(zip(rows[0], row, strict=True)) for row in rows[3:] if row != ["ENDTRNS"]]
    owed = [line for line in lines if line["ACCNT"] == "Accounts receivable - ISO"]
    assert [(line["DATE"], line["AMOUNT"], line["NAME"]) for line in owed[:2]] == [
        ("02/10/2025", "744000.00", "California ISO"),
        ("02/20/2025", "1000.00", "California ISO"),
    ]
    assert len(owed) == len({line["DOCNUM"] for line in lines}) == 7 and {line["TRNSTYPE"] for line in lines} == {
        "GENERAL JOURNAL"
    }
    assert sum(Decimal(line["AMOUNT"]) for line in lines) == 0


@pytest.mark.parametrize(
    ("kind", "entry", "account", "receivable", "first"),
    [
        (
            "qbo",
            "Journal No.",
            "Account Name",
            "Accounts receivable - ISO",
            {"Journal Date": "10/02/2025", "Debits": "744000.00", "Name": "CAISO"},
        ),
        (
            "xero",
            "*Narration",
            "*AccountCode",
            "1200",
            {"*Date": "10/02/2025", "*TaxRate": "Tax Exempt", "*Amount": "744000.00"},
        ),
        ("netsuite", "External ID", "Account", "1200", {"Date": "10/02/2025", "Debit": "744000.00", "Name": "CAISO"}),
    ],
)
def test_each_programs_csv_balances(billed, kind, entry, account, receivable, first):
    path = export(billed, kind, "a.csv", "--day-first", "--customer", "CAISO")
    rows, totals = list(csv.DictReader(path.read_text(encoding="utf-8-sig").splitlines())), Counter()
    for row in rows:
        debit, credit = (
            Decimal(next(filter(None, map(row.get, names)), 0))
            for names in (("Debit", "Debits", "*Amount"), ("Credit", "Credits"))
        )
        totals[row[entry]] += debit - credit
        totals[receivable] += (debit - credit) * (row[account] == receivable)
    assert first.items() <= rows[0].items() and len(totals) == 8
    assert {name: amount for name, amount in totals.items() if amount} == {receivable: BY_ACCOUNT["1200"]}


@pytest.mark.parametrize(
    ("day", "ages"),
    [
        ("2025-03-12", [45_000 + 1005.21 + 672_000, 0, 0, 0, 0]),
        ("2025-04-11", [672_000, 45_000 + 1005.21, 0, 0, 0]),
        ("2025-04-12", [672_000, 1005.21, 45_000, 0, 0]),
        ("2025-06-11", [0, 0, 672_000, 1005.21, 45_000]),
    ],
)
def test_the_statement_ages_each_invoice_from_its_due_date(billed, day, ages):
    billed.run("account", "--as-of", day, "--from", "2025-03-01", "--out", billed.out / "account")
    pdf, workbook = sorted((billed.out / "account").iterdir())
    sheets = {sheet.title: list(sheet.values) for sheet in openpyxl.load_workbook(workbook, data_only=True)}
    assert sheets["Ageing"][1] == ("Coast", *ages, 718_005.21) and sheets["Open items"][-1][5] == 718_005.21
    assert (sheets["Activity"][1][3], sheets["Activity"][-1][3]) == (745_000, 718_005.21)
    assert "$718,005.21 is owed to the Owner" in text_of(pdf)


def test_the_reconciliation_shows_what_is_not_yet_billed_and_can_fail(billed, monkeypatch):
    billed.charge("2025-01", 2500)
    said = billed.run("reconcile", "--out", billed.out / "reconciled").splitlines()
    assert mentions(said, "2025-01", "746,500.00", "746,000.00", " 500.00") and mentions(
        said, "2025-03", "its Estimated invoice", "743,000.00"
    )
    assert (
        mentions(said, "Receivable, by the ledger", "718,005.21")
        and len(list((billed.out / "reconciled").iterdir())) == 2
    )
    monkeypatch.setattr("rmr_desktop.billing.register.Register.billed", lambda *_: (Decimal(1), {}))
    assert "January 2025, Coast, is out by -745,999.00" in billed.run("reconcile", exits=1)
