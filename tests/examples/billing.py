"""An issued invoice: January is adjusted up by $100,000, and last December is put right on a worksheet."""

from dataclasses import replace
from datetime import date
from decimal import Decimal
from functools import cached_property

from rmr_desktop.billing.bill import Bill, Item, Late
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
        parts = [
            (Decimal(amount), periods(draft.records, date(2025, 3, 1), date(2025, 3, day)))
            for amount, day in ((5000, 6), (10_000, 11))
        ]
        late = Item(Month(2024, 12), Decimal(4), Decimal(25), late=Late(6, "RMR-00006", parts))
        bill = Bill(7, InvoiceKind.FINAL, "Coast", date(2025, 3, 21), due, own, [prior, late], waives=True)
        return [replace(draft, bill=bill)]


EXAMPLES = [
    ("I.3", "January 2025", 744_000 - 644_000),
    ("I.1", "January 2025, 2025-03-22 to 2025-03-31", 100_000 * (1 + 0.073 * 10 / 365)),
    ("I.1", "January 2025, 2025-04-01 to 2025-04-20", 100_200 * (1 + 0.0365 * 20 / 365)),
    ("I.2", "January 2025", 200 + 200.4),
    ("I.2", "December 2024", -1000 * 0.0365 * 10 / 365),
    ("I.7", "Late interest on RMR-00006", 5000 * 0.073 * 5 / 365 + 10_000 * 0.073 * 10 / 365),
    ("I.4", "RMR-00007", -1001 + 25 - 4),
    ("I.5", "RMR-00007", 100_400.4 - 980),
    ("I.6", "RMR-00007", 99_420.4),
]

WORKED = [Issued(final, "2025-01", EXAMPLES)]
