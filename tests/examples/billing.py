"""An issued invoice: January is adjusted up by $100,000, and last December is put right on a worksheet."""

from dataclasses import replace
from datetime import date
from decimal import Decimal
from functools import cached_property

from rmr_desktop.billing.bill import Bill, Item
from rmr_desktop.contract.clock import Month
from rmr_desktop.contract.kinds import InvoiceKind
from rmr_desktop.contract.schedules.articles.interest import periods

from .gas import one_unit
from .worked import Worked


def final():
    data = one_unit().put("Interest Rates", "2025-01", 7.3)
    for month, rate in (("2024-12", 3.6), ("2025-01", 3.65), ("2025-02", 3.71)):
        data.put("Prime Rates", month, rate)  # which make the second quarter's rate 3.65
    return data


class Issued(Worked):
    @cached_property
    def invoices(self):
        (draft,) = self.build().invoices(self.month)
        due = date(2025, 4, 20)
        own = Item(
            draft.month, Decimal(644_000), Decimal(744_000), periods=periods(draft.records, date(2025, 3, 21), due)
        )
        prior = Item(
            Month(2024, 12), Decimal(5000), Decimal(4000), periods=periods(draft.records, date(2025, 4, 10), due)
        )
        return [
            replace(draft, bill=Bill(7, InvoiceKind.FINAL, "Coast", date(2025, 3, 21), due, own, [prior], waives=True))
        ]


EXAMPLES = [
    ("I.3", "January 2025", 744_000 - 644_000),
    ("I.1", "January 2025, 2025-03-22 to 2025-03-31", 100_000 * (1 + 0.073 * 10 / 365)),
    ("I.1", "January 2025, 2025-04-01 to 2025-04-20", 100_200 * (1 + 0.0365 * 20 / 365)),
    ("I.2", "January 2025", 200 + 200.4),
    ("I.2", "December 2024", -1000 * 0.0365 * 10 / 365),
    ("I.4", "RMR-00007", -1001),
    ("I.5", "RMR-00007", 100_400.4 - 1001),
    ("I.6", "RMR-00007", 99_399.4),
]

WORKED = [Issued(final, "2025-01", EXAMPLES)]
