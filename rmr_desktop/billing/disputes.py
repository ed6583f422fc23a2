"""Disputes, and the deadlines that Schedule K sets for them."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from rmr_desktop.book.register import Act
from rmr_desktop.contract.clock import DAY
from rmr_desktop.contract.kinds import DisputeStep as Step
from rmr_desktop.formula import ZERO
from rmr_desktop.formula.render import fixed

from .bill import Bill
from .register import Register

_DEADLINES = (
    (Step.CLAIM, 14, "responsive statements of claim", ()),
    (Step.CLAIM, 30, "impasse, after which arbitration may be demanded", (Step.MEDIATOR, Step.MEDIATION, Step.DEMAND)),
    (Step.MEDIATOR, 14, "a date for mediation to be set", (Step.MEDIATION,)),
    (Step.MEDIATION, 30, "impasse in mediation", (Step.DEMAND,)),
    (Step.DEMAND, 14, "an arbitrator to be chosen", (Step.DECISION,)),
    (Step.DECISION, 14, "notice of appeal", (Step.APPEAL,)),
    (Step.APPEAL, 30, "the record of the arbitration to be filed", ()),
)
"""The step that starts each, its days, what is due, and the steps that overtake it."""


@dataclass(frozen=True)
class Dispute:
    number: int
    bill: Bill
    amount: Decimal
    reason: str
    steps: dict[Step, date]
    paid_on: date | None
    """When the amount was paid under protest. None if it was withheld."""
    resolved_on: date | None
    refund: Decimal
    """The part that went the ISO's way: refunded with interest if it was paid, and otherwise written off."""

    @property
    def payment(self) -> str:
        return f"paid under protest {self.paid_on}" if self.paid_on else "withheld"

    @property
    def status(self) -> str:
        return f"resolved {self.resolved_on}: {fixed(self.refund, 2)} to the ISO" if self.resolved_on else "open"

    def deadlines(self) -> Iterator[tuple[date, str]]:
        for step, days, what, overtaken in () if self.resolved_on else _DEADLINES:
            if step in self.steps and not self.steps.keys() & overtaken:
                yield self.steps[step] + DAY * days, f"Dispute {self.number}: {what}"


def disputes(register: Register) -> list[Dispute]:
    found = []
    for number, opened in enumerate(register.acts(Act.DISPUTE), 1):
        own = [each for each in register.events if each.dispute == number]
        steps = {Step.CLAIM: opened.day} | {Step(each.text): each.day for each in own if each.act is Act.STEP}
        paid = next((each.day for each in own if each.act is Act.PROTEST), None)
        end = next((each for each in own if each.act is Act.RESOLVE), None)
        resolution = (end.day, end.amount) if end else (None, ZERO)
        found.append(
            Dispute(number, register.bill(opened.invoice), opened.amount, opened.text, steps, paid, *resolution)
        )
    return found
