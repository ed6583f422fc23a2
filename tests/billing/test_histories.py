"""Random billing histories. What should be owed is kept here, from what each step was asked to do."""

import os
import random
from collections import Counter
from contextlib import suppress
from datetime import date, timedelta
from decimal import Decimal

import pytest

from rmr_desktop import actions
from rmr_desktop.contract.clock import Month
from rmr_desktop.contract.kinds import InvoiceKind as Kind
from rmr_desktop.contract.lines import LINES
from rmr_desktop.contract.problems import RmrError
from tests.support.builder import Data
from tests.support.desk import Desk, condenser, debits

MONTHS = Month(2025, 9).through(Month(2025, 12))


class History:
    """From September the cap binds in December, and credits carry, so a correction moves later months too."""

    def __init__(self, desk, seed):
        self.desk, self.book, self.chance = desk, desk.book, random.Random(seed)
        self.data = condenser("2025-12", "2025-09-01").put("Units", "C1", end="2025-12-31")
        self.data.put("Unit Terms", "C1", 2025, afrr=2_500_000, other_outage_hours=6000)
        self.data.put("Outage Adjustments", "C1", 2025, 110, "2026-02")
        self.data.put("Owner", "Fictional Owner", late_billing=self.chance.choice((None, "Next Invoice")))
        for quarter in (f"{year}-{month}" for year in (2028, 2029) for month in ("01", "04", "07", "10")):
            self.data.put("Interest Rates", quarter, 6.1)
        desk.load(self.data)
        self.day, self.done = date(2026, 1, 1), Counter()
        self.cash, self.written_off, self.conceded, self.exported = {}, {}, Decimal(0), []

    @property
    def standing(self):
        return actions.standing(self.book, self.day)

    def play(self, counts):
        for step in self.chance.sample(list(counts), counts=counts.values(), k=sum(counts.values())):
            self.day += timedelta(self.chance.choice((0, 3, 20)))
            with suppress(RmrError):
                getattr(self, step)()
                self.done[step] += 1

    def _number(self):
        return max(1, len(self.standing.register.bills) - self.chance.randint(0, 4))

    def _lately(self):
        return self.day - timedelta(self.chance.choice((0, 0, 9)))

    def correct(self):
        chance, month = self.chance, self.chance.choice(MONTHS)
        rows = [
            ("Hourly", "C1", str(chance.choice(month.days)), 9, 0, chance.randint(0, 100)),
            ("Revenue Credits", "C1", str(month), chance.choice((0, 12_345.67, 900_000))),
            ("Other Charges", "C1", str(month), "Correction", round(chance.uniform(-999, 999), 2)),
            ("Interest Rates", "2026-01", chance.choice((5.5, 8))),
        ]
        self.data.put(*(row := chance.choice(rows)))
        self.desk.load(Data().put(*row), "change.xlsx")

    def issue(self):
        (month,) = self.chance.choices(MONTHS, (4, 3, 2, 1))
        kinds, held = list(Kind), {bill.kind for bill in self.standing.register.live if bill.month == month}
        reached = max(map(kinds.index, held), default=-1)
        kind = kinds[min(3, reached + (self.chance.choice((1, 2)) if reached == 0 else 1))]
        if kind.revises and self.chance.random() < 0.4:
            actions.deem(self.book, month, kind, self.day)
        else:
            actions.issue(self.book, month, kind, self._lately(), self.desk.out)

    def supplement(self):
        actions.issue(self.book, MONTHS[-1], Kind.SUPPLEMENTAL, self.day, self.desk.out)

    def void(self):
        live = [each for each in self.standing.register.live if each.kind is not Kind.FINAL][1:]
        for bill in self.chance.sample(live[-2:], len(live[-2:]))[:1]:
            actions.void(self.book, bill.number, "A test", self.day)

    def pay(self):
        owed = [each for each in self.standing.owed if each[0].outstanding]
        if chosen := self.chance.sample(owed, min(len(owed), self.chance.choice((1, 1, 3)))):
            full, late = sum(each.outstanding for each, _ in chosen), sum(late for _, late in chosen)
            amount = self.chance.choice((full, full, full + late, full + 50, round(full / 3, 2)))
            paid = actions.pay(self.book, {each.bill.number: None for each, _ in chosen}, amount, self._lately())
            self.cash[paid.number] = amount

    def reverse(self):
        for payment in self.chance.sample(found := self.standing.payments, min(1, len(found))):
            actions.reverse(self.book, payment.number, "A test", self.chance.choice((None, self.day)))
            self.cash.pop(payment.number, None)
            self.written_off.pop(payment.number, None)

    def offset(self):
        owed = sorted(self.standing.owed, key=lambda each: each[0].outstanding)
        actions.apply_credit(self.book, owed[0][0].bill.number, owed[-1][0].bill.number, self.day)

    def write_off(self):
        recorded = actions.write_off(self.book, self._number(), self.day, "A test", Decimal(25))
        self.written_off[recorded.number] = 25

    def dispute(self):
        actions.open_dispute(
            self.book, self._number(), Decimal(5000), self.day, "A test", self.chance.choice((None, self.day))
        )

    def resolve(self):
        for dispute in [each for each in self.standing.disputes if not each.resolved_on][:1]:
            actions.resolve(self.book, dispute.number, self.day, refund := Decimal("1234.56"))
            self.conceded += refund

    def reopen(self):
        for dispute in [each for each in self.standing.disputes if each.resolved_on][:1]:
            actions.reopen(self.book, dispute.number, "A test")
            self.conceded -= dispute.refund

    def export(self):
        self.exported += self.desk.ledger("2025-01-01", self.day, "--new")[0]


@pytest.mark.parametrize("seed", range(int(os.environ.get("RMR_SEEDS", 5))))
def test_the_books_balance_and_nothing_is_stranded(rmr, load, book, tmp_path, unprinted, seed):
    history = History(desk := Desk(rmr, load, book, tmp_path), seed)
    money = {"pay": 8, "reverse": 2, "offset": 2, "write_off": 1, "dispute": 2, "resolve": 2, "reopen": 1, "export": 3}
    actions.issue(book, MONTHS[0], Kind.ESTIMATED, history.day, desk.out)
    history.play({"correct": 8, "issue": 22, "void": 3} | money)
    actions.issue(book, MONTHS[-1], Kind.FINAL, history.day, desk.out)
    history.play(money | {"correct": 2, "supplement": 2, "void": 1, "pay": 4})
    history.play({"resolve": 4})
    history.play({"supplement": 1})
    history.export()
    assert history.done["correct"] == 10 and history.done["issue"] > 5 and len(history.cash) > 2

    standing, posted = history.standing, debits(history.exported, "Line")
    earned = Counter()
    for month in (*MONTHS, Month(2026, 2)):
        for (_, line), amount in history.data.lines(str(month)).items():
            earned[line] -= Decimal(amount)
    assert earned["outage_adjustment"] == 150_000  # 150 hours at $1,000
    assert {line: posted[line] for line in posted if line in LINES} == {k: v for k, v in earned.items() if v}
    assert posted.get("cash", 0) == sum(history.cash.values())
    assert posted.get("refund", 0) + posted.get("write_off", 0) == history.conceded + sum(history.written_off.values())
    assert posted.get("receivable", 0) == standing.balance == sum(each.outstanding for each, _ in standing.owed)
    assert not debits(history.exported, "Entry")

    assert not actions.moved(book) and not standing.refunds
    assert not [late for each, late in standing.owed if each.is_settled and late]
    assert "in every month" in desk.run("reconcile")

    whole = desk.ledger("2025-01-01", "2030-12-31", "--preview")[0]
    assert sorted(map(str, whole)) == sorted(map(str, history.exported))  # each once, and none altered since
    for day in {row["Date"] for row in history.chance.sample(whole, 12)}:
        owed = debits([row for row in whole if row["Date"] <= day], "Line").get("receivable", 0)
        assert owed == desk.standing(day).balance
