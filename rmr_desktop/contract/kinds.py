"""The kinds of invoice, dispute step, yearly document and derived term. The commands load these before all else."""

from enum import Enum, StrEnum


class InvoiceKind(Enum):
    ESTIMATED = "estimated"
    REVISED_ESTIMATED = "revised-estimated"
    ADJUSTED = "adjusted"
    REVISED_ADJUSTED = "revised-adjusted"
    FINAL = "final"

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
    """The events of Schedule K that start a deadline."""

    CLAIM = "claim"
    MEDIATOR = "mediator-appointed"
    MEDIATION = "first-mediation"
    DEMAND = "arbitration-demanded"
    DECISION = "decision"
    APPEAL = "appeal"

    @property
    def words(self) -> str:
        return "Statement of claim" if self is DisputeStep.CLAIM else self.replace("-", " ").capitalize()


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
