"""What issuing adds to a month's invoice: its number and dates, what was billed before, and the amount due."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from datetime import date
from decimal import Decimal
from typing import Any, NamedTuple, TypeAlias

from rmr_desktop.contract import assumptions as a
from rmr_desktop.contract.clock import Month
from rmr_desktop.contract.inputs.numbering import label_of
from rmr_desktop.contract.kinds import InvoiceKind
from rmr_desktop.contract.lines import LINES, Line
from rmr_desktop.contract.schedules.articles.interest import Debt, Period, Stated, interest
from rmr_desktop.formula import ZERO, Result, Term, across, equation, greater, when

from .position import Position
from .untrusted import printable, read_amount

Snapshot: TypeAlias = dict[tuple[str, str, Line], Decimal]
"""A month's lines that are not zero, by Facility, unit and line."""
MOST_ITEMS = 2000


class LineChange(NamedTuple):
    facility: str
    unit: str
    line: Line
    before: Decimal
    after: Decimal
    causes: tuple[str, ...] = ()


def line_changes(before: Snapshot, after: Snapshot) -> list[LineChange]:
    pairs = ((key, before.get(key, ZERO), after.get(key, ZERO)) for key in after | before)
    return [LineChange(*key, was, now) for key, was, now in pairs if was != now]


@dataclass(frozen=True)
class Item:
    """One month brought up to date, or the refund of a dispute over it."""

    month: Month
    billed: Decimal
    now: Decimal
    lines: Snapshot = field(default_factory=dict)
    changes: list[LineChange] = field(default_factory=list)
    periods: list[Period] = field(default_factory=list)
    dispute: int | None = None

    @property
    def title(self) -> str:
        return f"Refund of dispute {self.dispute}, {self.month.title}" if self.dispute else self.month.title

    def as_json(self) -> dict[str, Any]:
        return {
            "month": str(self.month),
            "billed": f"{self.billed:f}",
            "now": f"{self.now:f}",
            "lines": [
                [facility, unit, line.code, f"{amount:f}"] for (facility, unit, line), amount in self.lines.items()
            ],
            "changes": [
                [*each[:2], each.line.code, f"{each.before:f}", f"{each.after:f}", list(each.causes)]
                for each in self.changes
            ],
            "periods": [[str(each.first), str(each.last), f"{each.percent:f}", each.source] for each in self.periods],
            "dispute": self.dispute,
        }

    @classmethod
    def from_json(cls, stored: dict[str, Any]) -> Item:
        lines = {
            (printable(f), printable(u), LINES[code]): read_amount(amount) for f, u, code, amount in stored["lines"]
        }
        changes = [
            LineChange(
                printable(f), printable(u), LINES[code], read_amount(was), read_amount(now), tuple(map(printable, why))
            )
            for f, u, code, was, now, why in stored["changes"]
        ]
        periods = [
            Period(date.fromisoformat(first), date.fromisoformat(last), read_amount(percent), printable(source))
            for first, last, percent, source in stored["periods"][:80]
        ]
        amounts = read_amount(stored["billed"]), read_amount(stored["now"])
        return cls(
            Month.parse(stored["month"]),
            *amounts,
            lines,
            changes,
            periods,
            stored["dispute"] and int(stored["dispute"]),
        )


@dataclass(frozen=True)
class Bill:
    number: int
    kind: InvoiceKind
    utility: str
    submitted: date
    due: date
    own: Item
    prior: list[Item] = field(default_factory=list)
    """The Prior Period Change Worksheet."""
    replaces: int | None = None
    waives: bool = False
    remarks: list[str] = field(default_factory=list)
    name: str = ""
    """Its number by the Owner's pattern."""
    position: Position | None = None

    @property
    def month(self) -> Month:
        return self.own.month

    @property
    def label(self) -> str:
        return self.name or label_of(self.number, self.month)

    @property
    def items(self) -> list[Item]:
        return [self.own, *self.prior]

    def without_causes(self) -> Bill:
        """For a redacted copy: the causes quote inputs."""
        return replace(self, own=replace(self.own, changes=[each._replace(causes=()) for each in self.own.changes]))

    def as_json(self) -> dict[str, Any]:
        plain = {
            "submitted": str(self.submitted),
            "due": str(self.due),
            "position": self.position and self.position.as_json(),
        }
        return (
            vars(self)
            | plain
            | {"kind": self.kind.value, "own": self.own.as_json(), "prior": [each.as_json() for each in self.prior]}
        )

    @classmethod
    def from_json(cls, stored: dict[str, Any]) -> Bill:
        return cls(
            int(stored["number"]),
            InvoiceKind(stored["kind"]),
            printable(stored["utility"]),
            date.fromisoformat(stored["submitted"]),
            date.fromisoformat(stored["due"]),
            Item.from_json(stored["own"]),
            list(map(Item.from_json, stored["prior"][:MOST_ITEMS])),
            stored["replaces"] and int(stored["replaces"]),
            bool(stored["waives"]),
            list(map(printable, stored["remarks"])),
            printable(stored.get("name", "")),
            Position.from_json(stored["position"]) if stored.get("position") else None,
        )


class TrueUp(Stated):
    """An item as terms. The invoice's own month takes its amount from Level 0."""

    def __init__(self, item: Item, total: Term | None = None) -> None:
        super().__init__(item.title)
        self.item = item
        why = "the dispute's resolution" if item.dispute else "that month, worked out on current data"
        self.now = self.state("Now Due", "$", item.now, why) if total is None else total
        self.billed = self.state("Previously Billed", "$", item.billed, "the invoices issued before")
        self.difference = difference(self)
        self.debt = Debt(item.title, self.difference, item.periods)
        self.interest = interest(self.debt)


class Reckoning(Stated):
    """A bill as terms."""

    def __init__(self, bill: Bill, total: Term | None = None) -> None:
        super().__init__(bill.label)
        self.bill = bill
        self.own, self.prior = TrueUp(bill.own, total), [TrueUp(item) for item in bill.prior]

    @property
    def due(self) -> Result:
        return unless_small(self) if self.bill.waives else amount_due(self)


@equation("I.3", "Difference", "$", a.TRUE_UP)
def difference(true_up: TrueUp) -> Term:
    """Now Due, which for the invoice's own month is Level 0's total, − Previously Billed"""
    return true_up.now - true_up.billed


@equation("I.4", "Prior Period Changes", "$")
def prior_changes(reckoning: Reckoning) -> Term:
    return across("earlier months and refunds", (each.difference + each.interest for each in reckoning.prior))


@equation("I.5", "Amount Due", "$", a.DUE_DATES, a.BUSINESS_DAYS)
def amount_due(reckoning: Reckoning) -> Term:
    own = reckoning.own.difference + reckoning.own.interest
    return own + prior_changes(reckoning) if reckoning.prior else own


@equation("I.6", "Amount Due, unless under $10", "$", a.SMALL_AMOUNTS)
def unless_small(reckoning: Reckoning) -> Term:
    due = amount_due(reckoning)
    return when(greater(due, -due) < 10, 0, due)
