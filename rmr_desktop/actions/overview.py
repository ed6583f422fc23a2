"""A year at a glance: where each month stands, and what to do next."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from enum import StrEnum
from pathlib import Path
from typing import NamedTuple

from rmr_desktop.billing.standing import Standing
from rmr_desktop.contract.clock import Month, months_of_year
from rmr_desktop.contract.inputs.sheets.opening_balances import FacilityOpening, UnitOpening
from rmr_desktop.contract.inputs.sheets.plant import Unit
from rmr_desktop.formula import ZERO

from .accounts import standing
from .year import Year


class State(StrEnum):
    TO_COME = "Not over yet"
    MISSING = "Missing data"
    DOUBTED = "To check"
    READY = "Ready"
    IN_PART = "Issued in part"
    CHANGED = "Changed since"
    OVERDUE = "Overdue"
    ISSUED = "Issued"
    PAID = "Paid"
    SETTLED = "Settled"


class MonthState(NamedTuple):
    month: Month
    state: State
    troubles: int
    """How many problems it has, or else doubts."""
    now: dict[str, Decimal]
    """By utility. Empty if it cannot be worked out."""
    billed: Decimal | None
    change: Decimal
    """For the utilities that have been billed."""
    outstanding: Decimal


@dataclass(frozen=True)
class Overview:
    months: list[MonthState]
    standing: Standing
    has_units: bool

    @property
    def overdue(self) -> Decimal:
        day = self.standing.day
        return sum(
            (each.outstanding for each, _ in self.standing.owed if each.days_overdue(day) and each.amount > 0), ZERO
        )

    @property
    def unbilled(self) -> Decimal:
        return sum((each.change for each in self.months), ZERO)

    @property
    def next(self) -> MonthState | None:
        """Months before the first one invoiced are taken to have been billed elsewhere."""
        first = min((each.month for each in self.standing.register.live), default=None)
        waiting = [each for each in self.months if first is None or each.month >= first]
        order = [(State.MISSING, State.DOUBTED, State.READY, State.IN_PART), (State.CHANGED,), (State.OVERDUE,)]
        return next((each for states in order for each in waiting if each.state in states), None)


def overview_of(book: Path, year: Year, today: date) -> Overview:
    found = standing(book, today)
    return Overview(list(_months(year, found)), found, any(each.rmr for each in year.records.under(Unit)))


def _months(year: Year, found: Standing) -> Iterator[MonthState]:
    records, register = year.records, found.register
    rows = (row for sheet in (UnitOpening, FacilityOpening) for row in records.under(sheet))
    opened = min((row.values[2] for row in rows if row.key[1] == year.number), default=None)
    for month in months_of_year(year.number):
        billed = {
            name: register.billed(month, name)[0] for name in register.utilities if month in register.months(name)
        }
        is_served = any(unit.is_contracted(month.first, month.last) for unit in records.under(Unit))
        if not billed and (not is_served or (opened and month < opened)):
            continue
        if not billed and month not in year.metered:
            yield MonthState(month, State.MISSING if month.last < found.day else State.TO_COME, 0, {}, None, ZERO, ZERO)
            continue
        problems, now = year.outcome(month)
        changes = [now.get(name, ZERO) - amount for name, amount in billed.items() if now]
        owed = [each for each, _ in found.owed if each.bill.month == month]
        count = problems or (0 if billed else year.doubts(month))
        states = {
            State.MISSING: problems,
            State.DOUBTED if count else State.READY: not billed,
            State.IN_PART: now.keys() - billed.keys(),
            State.CHANGED: any(changes),
            State.OVERDUE: any(each.days_overdue(found.day) and each.amount > 0 for each in owed),
            State.ISSUED: not owed or any(each.outstanding for each in owed),
            State.PAID: any(each.paid for each in owed),
            State.SETTLED: True,
        }
        state, total = (
            next(each for each, holds in states.items() if holds),
            sum(billed.values(), ZERO) if billed else None,
        )
        yield MonthState(
            month, state, count, now, total, sum(changes, ZERO), sum((each.outstanding for each in owed), ZERO)
        )
