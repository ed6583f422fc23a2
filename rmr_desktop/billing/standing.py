"""Where the billing stands at the end of a day."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from functools import cached_property

from rmr_desktop.contract.inputs.records import Records
from rmr_desktop.contract.inputs.sheets.plant import LateBilling, Owner
from rmr_desktop.contract.problems import count
from rmr_desktop.contract.settling.duties import Deadline
from rmr_desktop.formula.render import fixed

from .bill import Bill
from .cycle import next_worksheet
from .disputes import Dispute, disputes, refunds_to_credit
from .payments import Payment, payments
from .receivables import Receivable, Status, balance_of, receivables
from .register import Register


@dataclass(frozen=True)
class Standing:
    register: Register
    """All of it, whatever came after the day too."""
    records: Records
    day: date
    deadlines: list[Deadline]

    @cached_property
    def _then(self) -> Register:
        return self.register.as_of(self.day)

    @cached_property
    def owed(self) -> list[tuple[Receivable, Decimal | None]]:
        """Each with the late interest that is not yet billed, or None where a rate is missing."""
        return [(each, each.late_interest(self.records, self.day)) for each in receivables(self._then)]

    @cached_property
    def refunds(self) -> list[tuple[Dispute, Decimal]]:
        return refunds_to_credit(self._then)

    @cached_property
    def balance(self) -> Decimal:
        return balance_of(self._then)

    @cached_property
    def disputes(self) -> list[Dispute]:
        return disputes(self.register)

    @cached_property
    def payments(self) -> list[Payment]:
        return payments(self.register)

    @cached_property
    def _standing(self) -> dict[int, Receivable]:
        by_stage = {each.bill.stage: each for each, _ in self.owed}
        return {each.number: by_stage[each.stage] for each in self._then.standing}

    def status(self, bill: Bill) -> tuple[Status, str]:
        """And a remark, if there is more to say."""
        fate = self.register.fate(bill)
        if bill.submitted > self.day:
            return Status.LATER, fate
        if (owed := self._standing.get(bill.number)) is None:
            return Status.REPLACED if any(each.number == bill.number for each in self._then.live) else Status.VOID, fate
        overdue = f"{count(days, 'day')} overdue" if (days := owed.days_overdue(self.day)) else ""
        lost = f"{fixed(owed.written_off, 2)} written off" if owed.written_off else ""
        since = f"since {fate}" if fate != self._then.fate(bill) else fate
        return owed.status(self.day), "; ".join(filter(None, (overdue, lost, since)))

    def next_worksheet(self, bill: Bill) -> str:
        return next_worksheet(self.register, bill.utility)

    def fate_of_interest(self, bill: Bill) -> str:
        election = next((each.late_billing for each in self.records.under(Owner)), None)
        if election is LateBilling.NEVER:
            return "is not billed, by the Owner's election"
        is_next = election is LateBilling.NEXT and not self.register.final(bill.utility)
        return f"goes on {'the next invoice' if is_next else self.next_worksheet(bill)}"
