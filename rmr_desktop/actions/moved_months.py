"""Issued months worked out again on today's data, and how far they have moved from what was billed."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import date
from typing import NamedTuple

from rmr_desktop.billing import InvoiceLine, lines_of
from rmr_desktop.billing.bill import LineChange, Snapshot
from rmr_desktop.billing.causes import moved_by_edition
from rmr_desktop.billing.moved import Moved, moved_months
from rmr_desktop.billing.register import Register
from rmr_desktop.book import Book
from rmr_desktop.contract.clock import FIRST_YEAR, Month
from rmr_desktop.contract.editions import CURRENT
from rmr_desktop.contract.problems import Problem, Refused
from rmr_desktop.contract.schedules.superseded import EDITIONS
from rmr_desktop.contract.settling.statements import Settlement, settle_through
from rmr_desktop.formula.render import fixed

from .issued_copies import by_todays_names
from .register import register_of


def describe_moved(each: Moved) -> str:
    amounts = (
        f"billed {fixed(each.billed, 2)}, now {fixed(each.now, 2)}, a change of {fixed(each.now - each.billed, 2)}"
    )
    return " ".join([f"{each.month.title}, {each.utility}: {amounts}. It goes on {each.billed_next}.", *each.causes])


def after_change(book: Book, since: int = FIRST_YEAR) -> list[str]:
    """Which issued months, from that year on, have moved."""
    try:
        return list(map(describe_moved, moved_in(book, since)))
    except Refused as refusal:
        return [refusal.headline]


class _Kept(NamedTuple):
    lines: list[InvoiceLine]
    errors: list[Problem]
    as_balances: set[object]


class CurrentLines:
    """Settles each year once, and only as far as is asked for."""

    def __init__(self, book: Book) -> None:
        self._book = book
        self._years: dict[int, Iterator[Settlement]] = {}
        self._months: dict[Month, _Kept] = {}

    def keep(self, settlement: Settlement) -> None:
        lines = [] if settlement.errors else lines_of(settlement.facilities)
        self._months[settlement.month] = _Kept(lines, settlement.errors, {each.where for each in settlement.left_out})

    def __call__(self, month: Month, utility: str, billed: Snapshot) -> Snapshot:
        """A Facility whose hours have given way to opening balances keeps the lines that it was billed."""
        while month not in self._months:
            if month.year not in self._years:
                self._years[month.year] = settle_through(self._book.records(month.year), Month(month.year, 12))
            self.keep(next(self._years[month.year]))
        lines, errors, as_balances = self._months[month]
        if errors:
            why = ", which has been invoiced, can no longer" if billed else " cannot"
            raise Refused(f"{month.title}{why} be worked out", errors)
        found = {(each.facility, each.unit, each.line): each.amount for each in lines if each.utility == utility}
        return found | {key: amount for key, amount in billed.items() if key[0] in as_balances}


def moved_in(book: Book, since: int = FIRST_YEAR) -> list[Moved]:
    register = register_of(book)
    return [
        replace(each, changes=with_edition_causes(book, register, each.month, each.utility, each.changes))
        for each in moved_months(register, CurrentLines(book), date.today(), since)
    ]


def with_edition_causes(
    book: Book, register: Register, month: Month, utility: str, changes: list[LineChange], without: int | None = None
) -> list[LineChange]:
    """Name the rules as a cause, where the month stands billed under an edition that gave a line otherwise."""
    items = register.items(utility, register.bill(without) if without else None)
    billers = [bill for bill, item in items if item.month == month and item.is_month]
    edition = EDITIONS[billers[-1].edition] if billers else CURRENT
    moved = {each[:3] for each in changes if each.line in edition.lines}
    if moved and (own := [each for each in billers if each.month == month]):
        moved = moved_by_edition(by_todays_names(book, own[-1].number), CURRENT)
    return [each._replace(causes=(edition.since,)) if each[:3] in moved else each for each in changes]
