"""What issuing adds to a month's invoice: its number and dates, what was billed before, and the amount due."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from decimal import Decimal
from functools import partial
from typing import Any, NamedTuple, TypeAlias

from rmr_desktop.contract import assumptions as a
from rmr_desktop.contract.clock import Month
from rmr_desktop.contract.editions import CURRENT
from rmr_desktop.contract.inputs.names import Renaming, as_now
from rmr_desktop.contract.inputs.numbering import label_of
from rmr_desktop.contract.inputs.sheets.changes import NameOf
from rmr_desktop.contract.kinds import InvoiceKind
from rmr_desktop.contract.lines import LINES, Line
from rmr_desktop.contract.schedules.articles.interest import Debt, Period, Stated, interest
from rmr_desktop.formula import ZERO, Result, Term, across, equation, greater, when

from .position import Position
from .untrusted import printable, read_amount

Snapshot: TypeAlias = dict[tuple[str, str, Line], Decimal]
"""A month's lines that are not zero, by Facility, unit and line."""
MOST_ITEMS, MOST_PARTS = 2000, 200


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


def _stored(periods: list[Period]) -> list[list[str]]:
    return [
        [str(each.first), str(each.last), f"{each.percent:f}", each.source, *["366"] * each.has_366] for each in periods
    ]


def _periods(stored: list[Any]) -> list[Period]:
    return [
        Period(date.fromisoformat(first), date.fromisoformat(last), read_amount(percent), printable(source), bool(leap))
        for first, last, percent, source, *leap in stored[:80]
    ]


class Late(NamedTuple):
    """An invoice that was paid late: each amount, with the days by which it was."""

    number: int
    label: str
    parts: list[tuple[Decimal, list[Period]]]

    def as_json(self) -> list[Any]:
        return [self.number, self.label, [[f"{amount:f}", _stored(over)] for amount, over in self.parts]]

    @classmethod
    def from_json(cls, stored: list[Any]) -> Late:
        parts = [(read_amount(amount), _periods(over)) for amount, over in stored[2][:MOST_PARTS] if over]
        return cls(int(stored[0]), printable(stored[1]), parts)


@dataclass(frozen=True)
class Item:
    """One month brought up to date, the refund of a dispute over it, or the late interest on one of its invoices."""

    month: Month
    billed: Decimal
    now: Decimal
    lines: Snapshot = field(default_factory=dict)
    changes: list[LineChange] = field(default_factory=list)
    periods: list[Period] = field(default_factory=list)
    dispute: int | None = None
    late: Late | None = None

    @property
    def is_month(self) -> bool:
        return not (self.dispute or self.late)

    @property
    def title(self) -> str:
        if self.late:
            return f"Late interest on {self.late.label}"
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
            "periods": _stored(self.periods),
            "dispute": self.dispute,
            "late": self.late and self.late.as_json(),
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
        amounts = read_amount(stored["billed"]), read_amount(stored["now"])
        return cls(
            Month.parse(stored["month"]),
            *amounts,
            lines,
            changes,
            _periods(stored["periods"]),
            stored["dispute"] and int(stored["dispute"]),
            Late.from_json(stored["late"]) if stored.get("late") else None,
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
    edition: int = CURRENT.number
    """Of the rules by which its months were worked out."""

    @property
    def month(self) -> Month:
        return self.own.month

    @property
    def label(self) -> str:
        return self.name or label_of(self.number, self.month)

    @property
    def items(self) -> list[Item]:
        return [self.own, *self.prior]

    @property
    def months(self) -> set[Month]:
        return {item.month for item in self.items}

    @property
    def stage(self) -> tuple[object, ...]:
        """What a payment is made on: it follows an invoice through its revision or reissue."""
        alone = self.number if self.kind is InvoiceKind.SUPPLEMENTAL else None
        return self.month, self.utility, self.kind.revises or self.kind, alone

    def renamed(self, renamings: Sequence[Renaming]) -> Bill:
        facility, unit = (partial(as_now, renamings, kind) for kind in (NameOf.FACILITY, NameOf.UNIT))

        def renamed(item: Item) -> Item:
            lines = {(facility(at), unit(name), line): amount for (at, name, line), amount in item.lines.items()}
            changes = [each._replace(facility=facility(each.facility), unit=unit(each.unit)) for each in item.changes]
            return replace(item, lines=lines, changes=changes)

        utility = as_now(renamings, NameOf.UTILITY, self.utility)
        return replace(self, utility=utility, own=renamed(self.own), prior=list(map(renamed, self.prior)))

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
            int(stored.get("edition", 1)),
        )


class TrueUp(Stated):
    """An item as terms. The invoice's own month takes its amount from Level 0."""

    def __init__(self, item: Item, total: Term | None = None) -> None:
        super().__init__(item.title)
        self.item = item
        why = "the dispute's resolution" if item.dispute else "that month, worked out on current data"
        self.late = [self._late_part(*each) for each in item.late.parts] if item.late else []
        self.now: Term = self.state("Now Due", "$", item.now, why) if total is None else total
        if item.late:
            self.now = late_interest(self)
        before = "the interest billed or received before" if item.late else "the invoices issued before"
        self.billed = self.state("Previously Billed", "$", item.billed, before)
        self.difference = difference(self)
        self.debt = Debt(item.title, self.difference, item.periods)
        self.interest = interest(self.debt)

    def _late_part(self, amount: Decimal, over: list[Period]) -> Debt:
        title = f"{self.title}, paid {over[-1].last}"
        return Debt(title, Stated(title).state("Amount Paid Late", "$", amount, "the payments recorded"), over)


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


@equation("I.7", "Late Interest", "$", a.LATE_INTEREST)
def late_interest(true_up: TrueUp) -> Term:
    """Σ over the amounts paid late of the Interest on each, from the due date to its payment"""
    return across("amounts paid late", map(interest, true_up.late))
