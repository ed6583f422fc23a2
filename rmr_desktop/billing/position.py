"""Where the payer stands when an invoice is issued: what it follows, what has been paid, and what is still to come."""

from __future__ import annotations

from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import Any, NamedTuple

from rmr_desktop.contract.clock import Month
from rmr_desktop.contract.kinds import InvoiceKind

from .untrusted import printable, read_amount

MOST_LISTED = 500


class Earlier(NamedTuple):
    label: str
    kind: InvoiceKind
    submitted: date


class Unbilled(NamedTuple):
    """An earlier month that has changed since it was billed."""

    month: Month
    change: Decimal
    where: str


@dataclass(frozen=True)
class Position:
    adjusted: list[Earlier]
    """The invoices that stand for the same month."""
    replaced: str
    invoiced: Decimal
    """On those invoices; on a Final Invoice, on all that stand."""
    paid: Decimal
    written_off: Decimal
    unbilled: list[Unbilled]
    void: list[str]
    """The utility's invoices that had been voided."""

    def as_json(self) -> dict[str, Any]:
        return {
            "adjusted": [[each.label, each.kind.value, str(each.submitted)] for each in self.adjusted],
            "replaced": self.replaced,
            "void": self.void,
            "amounts": [f"{each:f}" for each in (self.invoiced, self.paid, self.written_off)],
            "unbilled": [[str(each.month), f"{each.change:f}", each.where] for each in self.unbilled],
        }

    @classmethod
    def from_json(cls, stored: dict[str, Any]) -> Position:
        adjusted, unbilled = (stored[each][:MOST_LISTED] for each in ("adjusted", "unbilled"))
        invoiced, paid, written_off = map(read_amount, stored["amounts"])
        return cls(
            [Earlier(printable(label), InvoiceKind(kind), date.fromisoformat(day)) for label, kind, day in adjusted],
            printable(stored["replaced"]),
            invoiced,
            paid,
            written_off,
            [Unbilled(Month.parse(month), read_amount(change), printable(where)) for month, change, where in unbilled],
            list(map(printable, stored.get("void", [])[-MOST_LISTED:])),
        )
