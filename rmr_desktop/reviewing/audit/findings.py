"""What an audit finds."""

import hashlib
from dataclasses import dataclass, field
from decimal import Decimal
from functools import cached_property

from rmr_desktop.billing.corrections import Correction
from rmr_desktop.reports.tabulation import Plot

from .reworking import Price, Supposition


@dataclass(frozen=True)
class Finding:
    invoice: str
    """The label of the invoice that it is about, or nothing."""
    title: str
    text: str
    price: Price | None = None
    """None if it has no price, or that cannot be worked out."""
    supposition: Supposition = field(default_factory=Supposition)
    """What would put it right, where that is other data."""
    each: dict[Correction, Decimal] = field(default_factory=dict)
    """The dollars of its corrections, each taken alone, where they are few."""
    plot: Plot | None = None
    is_query: bool = False
    """Worth asking about, but no evidence that the bill is wrong."""

    @property
    def amount(self) -> Decimal | None:
        """What was billed too much. Negative if too little."""
        return None if self.price is None else self.price.total

    @property
    def corrections(self) -> list[Correction]:
        return list(self.supposition.corrections)

    @cached_property
    def id(self) -> str:
        """It changes with the finding, so that no decision outlives what it was about."""
        said = self.invoice, self.title, self.text, self.amount, [each.texts for each in self.corrections]
        return hashlib.sha256(repr(said).encode()).hexdigest()[:24]
