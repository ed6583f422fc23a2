"""Disputes, and the deadlines that Schedule K sets for them."""

import json
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from rmr_desktop.book.register import Act
from rmr_desktop.contract.clock import DAY, Month
from rmr_desktop.contract.kinds import DisputeStep as Step
from rmr_desktop.formula import ZERO
from rmr_desktop.formula.render import fixed

from .bill import Bill
from .corrections import Correction
from .register import Register

_STAGES = list(Step)


class Limit(NamedTuple):
    """A time that runs from one step. It is over once `met_by`, or any step after that, is recorded."""

    since: Step
    days: int
    what: str
    section: str
    met_by: Step
    months: int = 0
    from_dollars: int = 0

    def ends(self, begun: date) -> date:
        month = Month.of(begun).plus(self.months)
        return month.first.replace(day=min(begun.day, month.last.day)) + DAY * self.days


_LIMITS = (
    Limit(Step.CLAIM, 14, "responsive statements of claim", "1.4.2", Step.RESPONSE),
    Limit(Step.CLAIM, 30, "impasse, after which arbitration may be demanded", "1.4.5", Step.MEDIATORS),
    Limit(Step.MEDIATORS, 7, "a mediator to be chosen", "1.4.3", Step.MEDIATOR),
    Limit(Step.MEDIATOR, 14, "a date for mediation to be set", "1.4.4", Step.MEDIATION),
    Limit(Step.MEDIATION, 30, "impasse in mediation", "1.4.5", Step.DEMAND),
    Limit(Step.DEMAND, 14, "an arbitrator to be chosen", "1.5.1", Step.ARBITRATOR),
    Limit(Step.DEMAND, 24, "failing that, each side to name one", "1.5.1.2", Step.ARBITRATOR, from_dollars=1_000_000),
    Limit(Step.ARBITRATOR, 0, "the arbitrator's decision", "1.5.10", Step.DECISION, months=6),
    Limit(Step.DISCLOSURE, 10, "any objection to the arbitrator", "1.5.2.4", Step.DECISION),
    Limit(Step.OBJECTION, 10, "agreement on the objection, or it goes to the AAA", "1.5.2.4", Step.DECISION),
    Limit(Step.HEARING, -7, "last best offers, if the arbitration is “baseball” style", "1.5.5.2", Step.DECISION),
    Limit(Step.DECISION, 14, "notice of appeal", "1.6.3.1", Step.APPEAL),
    Limit(Step.APPEAL, 10, "the appeal to be filed with FERC or a court", "1.6.3.1", Step.APPEAL_FILED),
    Limit(Step.APPEAL, 30, "the record of the arbitration to be filed", "1.6.3.2", Step.RECORD_FILED),
)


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
    claim: str = ""
    """The fingerprint of the reviewer's answer that it came from."""
    proposed: str = "[]"
    """That answer's corrections, as JSON."""
    grounds: str = ""

    @property
    def corrections(self) -> list[Correction]:
        return list(map(Correction.from_json, json.loads(self.proposed)))

    @property
    def has_corrections(self) -> bool:
        return self.proposed != "[]"

    @property
    def payment(self) -> str:
        return f"paid under protest {self.paid_on}" if self.paid_on else "withheld"

    @property
    def status(self) -> str:
        return f"resolved {self.resolved_on}: {fixed(self.refund, 2)} to the ISO" if self.resolved_on else "open"

    def deadlines(self) -> Iterator[tuple[date, Limit]]:
        reached = max(map(_STAGES.index, self.steps))
        for each in () if self.resolved_on else _LIMITS:
            if each.since in self.steps and reached < _STAGES.index(each.met_by) and self.amount >= each.from_dollars:
                yield each.ends(self.steps[each.since]), each


def disputes(register: Register) -> list[Dispute]:
    found, undone = [], {each.follows for each in register.acts(Act.REVERSE)}
    for opened in register.acts(Act.DISPUTE):
        own = [each for each in register.events if each.dispute == opened.dispute]
        steps = {Step.CLAIM: opened.day} | {Step(each.text): each.day for each in own if each.act is Act.STEP}
        paid = next((each.day for each in reversed(own) if each.act is Act.PROTEST), None)
        end = next((each for each in own if each.act is Act.RESOLVE and each.id not in undone), None)
        resolution = (end.day, end.amount) if end else (None, ZERO)
        about = opened.dispute or 0, register.bill(opened.invoice), opened.amount, opened.text
        answer = next((each.text.split("\n", 2) for each in own if each.act is Act.CORRECTIONS), [])
        found.append(Dispute(*about, steps, paid, *resolution, *answer))
    return found


def refunds_to_credit(register: Register, without: Bill | None = None) -> list[tuple[Dispute, Decimal]]:
    """The refunds that have been agreed, and are on no invoice yet."""

    def credited(dispute: Dispute) -> Decimal:
        items = (item for _, item in register.items(dispute.bill.utility, without) if item.dispute == dispute.number)
        return sum((item.billed for item in items), ZERO)

    return [(each, left) for each in disputes(register) if each.paid_on and (left := each.refund - credited(each))]


def credited_twice(dispute: Dispute, now: Decimal) -> str:
    """A warning if the month has also come down since the disputed invoice, to `now`."""
    fall = dispute.bill.own.now - now
    if not dispute.refund or fall <= 0:
        return ""
    return (
        f"Dispute {dispute.number} gives the ISO {fixed(dispute.refund, 2)}, and {dispute.bill.month.title} has also "
        f"come down by {fixed(fall, 2)} since {dispute.bill.label}. If that is the same matter, it is credited twice: "
        "reopen the dispute, and resolve it with a refund of 0."
    )
