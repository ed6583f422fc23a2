from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

from tests.support.builder import Data


@dataclass(frozen=True)
class Worked:
    """A book, a month, and examples: (equation, whose, expected), or for a column (equation, whose, row, expected)."""

    build: Callable[[], Data]
    month: str
    examples: list[tuple]

    @cached_property
    def invoices(self):
        return self.build().invoices(self.month)

    @property
    def terms(self):
        return [term for invoice in self.invoices for term in invoice.terms]
