"""All that has been issued, and what has happened to it since."""

import json
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal
from functools import cached_property
from math import inf

from rmr_desktop.book.register import Act, Event, Export, IssuedRow
from rmr_desktop.contract.clock import Month
from rmr_desktop.contract.inputs.names import Renaming
from rmr_desktop.contract.inputs.sheets.changes import NameOf
from rmr_desktop.contract.kinds import InvoiceKind
from rmr_desktop.contract.problems import RmrError
from rmr_desktop.formula import ZERO

from .bill import Bill, Item, Snapshot


@dataclass(frozen=True)
class Register:
    bills: list[Bill]
    """In order of number, void ones too."""
    amounts_due: dict[int, Decimal]
    events: list[Event]
    exports: Sequence[Export] = ()

    @classmethod
    def of(cls, rows: Sequence[IssuedRow], events: list[Event], exports: Sequence[Export]) -> "Register":
        """Each bill goes by the latest names. Its files keep those that they were issued with."""
        bills = {row.number: Bill.from_json(json.loads(row.bill)) for row in rows}
        for event in events:
            if event.act is Act.RENAME:
                bills[event.invoice] = replace(bills[event.invoice], utility=event.text)
            elif event.act is Act.NEW_NAME:
                bills |= {n: bill.renamed([_renaming(event)]) for n, bill in bills.items() if n <= event.invoice}
        return cls(list(bills.values()), {row.number: row.amount_due for row in rows}, events, exports)

    def renamings_since(self, number: int) -> list[Renaming]:
        return [_renaming(each) for each in self.acts(Act.NEW_NAME) if each.invoice >= number]

    def bill(self, number: int) -> Bill:
        if number not in self._by_number:
            raise RmrError(f"The book has no invoice RMR-{number:05}. `rmr invoices` lists them.")
        return self._by_number[number]

    @cached_property
    def _by_number(self) -> dict[int, Bill]:
        return {each.number: each for each in self.bills}

    def as_of(self, day: date) -> "Register":
        """As it stood at the end of a day."""
        events = [
            each for each in self.events if (self.void_days[each.invoice] if each.act is Act.VOID else each.day) <= day
        ]
        return replace(self, bills=[each for each in self.bills if each.submitted <= day], events=events)

    @cached_property
    def void_days(self) -> dict[int, date]:
        """In the order of voiding. A void takes effect no later than the invoice that bills its month in its place."""
        days: dict[int, date] = {}
        for event in self.acts(Act.VOID):
            bill = self.bill(event.invoice)
            later = [each for each in self.bills if each.number > bill.number and self.builds_on(each, bill)]
            instead = (each.submitted for each in later if each.number not in days)
            revisions = (days[each.number] for each in later if each.replaces == bill.number and each.number in days)
            days[bill.number] = max([min([event.day, *instead]), bill.submitted, *revisions])
        return days

    def builds_on(self, later: Bill, bill: Bill) -> bool:
        """Whether the later one would have come out otherwise, had the other been void."""
        months = bill.months | (self.bill(bill.replaces).months if bill.replaces else set())
        return later.utility == bill.utility and (later.kind.closes or bool(months & later.months))

    def lines_before(self, bill: Bill, month: Month) -> Snapshot:
        """The lines that stood billed for a month when this invoice was issued, leaving out any that it replaced."""
        order = {number: n for n, number in enumerate(self.void_days)}
        earlier = (each for each in self.bills if each.number < bill.number and each.utility == bill.utility)
        stood = [each for each in earlier if order.get(each.number, inf) >= order.get(bill.number, inf)]
        replaced = {each.replaces for each in (*stood, bill)}
        items = (item for each in reversed(stood) if each.number not in replaced for item in each.items)
        return next((item.lines for item in items if item.month == month and item.is_month), {})

    @cached_property
    def exported(self) -> set[str]:
        """The ids of the ledger's entries that have been."""
        return {entry for each in self.exports for entry in each.entries}

    def called(self, name: str) -> Bill:
        """By its number as printed, or by its count."""
        if found := next((each for each in self.bills if each.label.casefold() == name.casefold()), None):
            return found
        if count := re.fullmatch(r"(?:RMR-)?(\d{1,9})", name, re.IGNORECASE):
            return self.bill(int(count[1]))
        raise RmrError(f"The book has no invoice {name}. `rmr invoices` lists them.")

    def next_number(self, lowest: int | None) -> int:
        return max([lowest or 1, *(each.number + 1 for each in self.bills)])

    def acts(self, act: Act) -> list[Event]:
        return [each for each in self.events if each.act is act]

    def has(self, bill: Bill, act: Act) -> bool:
        return any(each.invoice == bill.number for each in self.acts(act))

    @cached_property
    def live(self) -> list[Bill]:
        void = {each.invoice for each in self.acts(Act.VOID)}
        return [each for each in self.bills if each.number not in void]

    @cached_property
    def standing(self) -> list[Bill]:
        """Those that are to be paid: not void, and not replaced by a revised invoice."""
        replaced = {each.replaces for each in self.live}
        return [each for each in self.live if each.number not in replaced]

    def find(self, month: Month, utility: str, kind: InvoiceKind) -> Bill | None:
        return next(
            (each for each in self.live if (each.month, each.utility, each.kind) == (month, utility, kind)), None
        )

    def items(self, utility: str, without: Bill | None = None) -> Iterable[tuple[Bill, Item]]:
        bills = (each for each in self.standing if each.utility == utility and each is not without)
        return ((bill, item) for bill in bills for item in bill.items)

    def months(self, utility: str) -> list[Month]:
        return sorted({item.month for _, item in self.items(utility)})

    @property
    def utilities(self) -> list[str]:
        return sorted({each.utility for each in self.live})

    def billed(self, month: Month, utility: str, without: Bill | None = None) -> tuple[Decimal, Snapshot]:
        """The principal billed for a month on all invoices, and the lines that it last stood for."""
        items = [item for _, item in self.items(utility, without) if item.month == month and item.is_month]
        return sum((item.now - item.billed for item in items), ZERO), items[-1].lines if items else {}

    def final(self, utility: str) -> Bill | None:
        return next((each for each in self.live if (each.utility, each.kind) == (utility, InvoiceKind.FINAL)), None)

    def is_unrevised(self, bill: Bill) -> bool:
        return bill in self.standing and not self.has(bill, Act.DEEM)

    def next_kind(self, month: Month, utility: str) -> InvoiceKind:
        """The kind that most often comes next. A Revised Estimated or Final invoice is the Owner's own choice."""
        if self.final(utility):
            return InvoiceKind.SUPPLEMENTAL
        if not self.find(month, utility, InvoiceKind.ESTIMATED):
            return InvoiceKind.ESTIMATED
        return InvoiceKind.REVISED_ADJUSTED if self.find(month, utility, InvoiceKind.ADJUSTED) else InvoiceKind.ADJUSTED

    def fate(self, bill: Bill) -> str:
        if void := [each for each in self.acts(Act.VOID) if each.invoice == bill.number]:
            return f"void: {void[0].text}"
        if newer := [each for each in self.live if each.replaces == bill.number]:
            return f"replaced by {newer[0].label}"
        return "deemed revised" if self.has(bill, Act.DEEM) else ""


def _renaming(event: Event) -> Renaming:
    kind, old, new = json.loads(event.text)
    return Renaming(NameOf(kind), old, new)
