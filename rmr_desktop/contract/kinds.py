"""The kinds of invoice, dispute step, ledger, yearly document and derived term. The commands load these first."""

from dataclasses import dataclass
from enum import Enum, StrEnum


class InvoiceKind(Enum):
    ESTIMATED = "estimated"
    REVISED_ESTIMATED = "revised-estimated"
    ADJUSTED = "adjusted"
    REVISED_ADJUSTED = "revised-adjusted"
    FINAL = "final"
    SUPPLEMENTAL = "supplemental"

    @property
    def closes(self) -> bool:
        """Whether it bills all that is still unbilled."""
        return self in (InvoiceKind.FINAL, InvoiceKind.SUPPLEMENTAL)

    @property
    def words(self) -> str:
        return self.value.replace("-", " ").title()

    @property
    def revises(self) -> "InvoiceKind | None":
        return InvoiceKind(self.value.removeprefix("revised-")) if self.value.startswith("revised-") else None

    @property
    def revised_by(self) -> "InvoiceKind | None":
        return next((each for each in InvoiceKind if each.revises is self), None)


class DisputeStep(StrEnum):
    """The events of Schedule K that start or meet a deadline."""

    CLAIM = "claim"
    RESPONSE = "responses-submitted"
    MEDIATORS = "list-of-mediators-received"
    MEDIATOR = "mediator-appointed"
    MEDIATION = "first-mediation"
    DEMAND = "arbitration-demanded"
    ARBITRATOR = "arbitrator-appointed"
    DISCLOSURE = "arbitrator-disclosure"
    OBJECTION = "objection-to-arbitrator"
    HEARING = "hearing"
    DECISION = "decision"
    APPEAL = "appeal"
    APPEAL_FILED = "appeal-filed"
    RECORD_FILED = "record-filed"

    @property
    def words(self) -> str:
        return "Statement of claim" if self is DisputeStep.CLAIM else self.replace("-", " ").capitalize()


class LedgerFormat(StrEnum):
    CSV = "csv"
    IIF = "iif"
    QBO = "qbo"
    XERO = "xero"
    NETSUITE = "netsuite"
    HLEDGER = "hledger"

    @property
    def words(self) -> str:
        return {
            "csv": "CSV, for a spreadsheet",
            "iif": "QuickBooks Desktop",
            "qbo": "QuickBooks Online",
            "xero": "Xero",
            "netsuite": "NetSuite",
            "hledger": "hledger",
        }[self]

    @property
    def suffix(self) -> str:
        return {"iif": ".iif", "hledger": ".journal"}.get(self, ".csv")


class Subject(Enum):
    """What a yearly document is about."""

    SCHEDULE_F = "schedule-f"
    RATE_TABLES = "rate-tables"
    HISTORY = "history"
    SCHEDULE_A = "schedule-a"
    SCHEDULE_M = "schedule-m"
    SCHEDULE_L = "schedule-l"
    SCHEDULE_N = "schedule-n"

    @property
    def words(self) -> str:
        return {
            "schedule-f": "Schedule F Information Package",
            "rate-tables": "Rate tables",
            "history": "Terms from history",
            "schedule-a": "Schedules A, H, I and J",
            "schedule-m": "Schedule M bids",
            "schedule-l": "Schedule L forms",
            "schedule-n": "Schedule N register",
        }[self.value]


class Basis(StrEnum):
    """Where a derived term comes from."""

    SCHEDULE_F = "schedule-f"
    OUTAGES = "outages"
    PREPAID = "prepaid-prices"
    RESERVE = "reserve"


@dataclass(frozen=True)
class LedgerStyle:
    """What an accounting program needs that the book does not know."""

    customer: str = "California ISO"
    tax_rate: str = "Tax Exempt"
    day_first: bool = False
