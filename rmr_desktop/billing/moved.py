"""Issued months that no longer come to what was billed."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from rmr_desktop.contract.clock import Month
from rmr_desktop.formula import ZERO

from .bill import LineChange, line_changes
from .cycle import Current, next_invoice
from .register import Register


@dataclass(frozen=True)
class Moved:
    """An issued month that no longer comes to what was billed."""

    month: Month
    utility: str
    billed: Decimal
    now: Decimal
    changes: list[LineChange]
    billed_next: str

    @property
    def causes(self) -> list[str]:
        return list(dict.fromkeys(cause for each in self.changes for cause in each.causes))


def moved_months(register: Register, current: Current, today: date, since: int) -> Iterator[Moved]:
    for utility in register.utilities:
        for month in (each for each in register.months(utility) if each.year >= since):
            billed, before = register.billed(month, utility)
            lines = current(month, utility, before)
            if (changes := line_changes(before, lines)) or sum(lines.values()) != billed:
                yield Moved(
                    month,
                    utility,
                    billed,
                    sum(lines.values(), ZERO),
                    changes,
                    next_invoice(register, month, utility, today, bool(lines)),
                )
