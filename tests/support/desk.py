"""A small book to bill from. Its unit is a condenser at $1,000 an hour, so every month's total is easy to know."""

import csv
from collections import defaultdict
from datetime import date
from decimal import Decimal

import pytest

from rmr_desktop import actions
from rmr_desktop.contract.clock import Month
from tests.examples import gas

from .builder import Data


def condenser(last="2025-06", start=None):
    data = gas.unit(gas.facility(Data()), "C1", 2, "Synchronous Condenser").put("Units", "C1", start=start)
    for month in Month.parse((start or "2025-01")[:7]).through(Month.parse(last)):
        data.idle("C1", str(month), 100)
    for year in (2025, 2026, 2027):
        for quarter in ("01", "04", "07", "10"):
            data.put("Interest Rates", f"{year}-{quarter}", 7.3)  # 0.02% a day
    return data


@pytest.fixture
def unprinted(monkeypatch):
    """For tests of the cycle's arithmetic, which would otherwise spend all their time laying out pages."""
    monkeypatch.setattr("rmr_desktop.actions.issuing.render", lambda *_: (b"pdf", b"workbook"))


def debits(rows, *columns):
    found = defaultdict(Decimal)
    for row in rows:
        key = tuple(row[each] for each in columns)
        found[key if key[1:] else key[0]] += Decimal(row["Debit"]) - Decimal(row["Credit"])
    return {key: amount for key, amount in found.items() if amount}


class Desk:
    def __init__(self, rmr, load, book, folder):
        self.rmr, self.load, self.book, self.out = rmr, load, book, folder / "out"

    def run(self, command, *arguments, exits=0):
        return self.rmr(command, self.book, *arguments, exits=exits).output

    def issue(self, month, kind, day, *options, exits=0):
        return self.run(
            "issue", "--month", month, "--kind", kind, "--date", day, "--out", self.out, *options, exits=exits
        )

    def charge(self, month, amount):
        return self.load(Data().put("Other Charges", "C1", month, "Correction", amount), "correction.xlsx").output

    def standing(self, as_of="2027-01-01"):
        return actions.standing(self.book, date.fromisoformat(as_of))

    def pay(self, numbers, amount, day, *options, exits=0):
        return self.run("pay", *str(numbers).split(), "--amount", amount, "--date", day, *options, exits=exits)

    def ledger(self, first="2025-01-01", last="2030-12-31", *options):
        """Its rows, and what the command said."""
        (out := self.out / "ledger.csv").unlink(missing_ok=True)
        said = self.run("ledger", "--from", first, "--to", last, "--out", out, *options)
        return list(csv.DictReader(out.read_text(encoding="utf-8-sig").splitlines())), said

    def posted(self, last="2030-12-31"):
        """The ledger's debits less credits, by line."""
        return debits(self.ledger("2025-01-01", last, "--preview")[0], "Line")

    def due(self, number):
        return str(self.standing().register.amounts_due[number])


@pytest.fixture
def desk(rmr, load, book, tmp_path):
    load(condenser())
    return Desk(rmr, load, book, tmp_path)
