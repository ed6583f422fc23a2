"""Dispatch Notices and Availability Notices, as spans of time."""

from datetime import UTC, datetime
from enum import StrEnum

from rmr_desktop.contract.clock import PACIFIC
from rmr_desktop.contract.inputs.columns import Column, Record, choice, key, moment, number, optional, text

from .plant import unit_name


class Pass(StrEnum):
    FIRST = "First"
    SECOND = "Second"


class NoticeKind(StrEnum):
    DAY_AHEAD = "Day-Ahead"
    REAL_TIME = "Real-Time"
    ADJUSTMENT = "Adjustment"


def instant(local: datetime, repeated: Pass | None) -> datetime:
    """A time that clocks skip counts as the same time after they have gone forward."""
    return local.replace(tzinfo=PACIFIC, fold=int(repeated is Pass.SECOND and is_repeated(local))).astimezone(UTC)


def is_repeated(local: datetime) -> bool:
    first, second = (local.replace(tzinfo=PACIFIC, fold=fold).astimezone(UTC) for fold in (0, 1))
    return first < second


def _faults(start: datetime, end: datetime | None, repeated: Pass | None) -> list[tuple[str, str]]:
    if repeated is None and any(each and is_repeated(each) for each in (start, end)):
        return [("A time falls in the hour that clocks repeat.", "Say which one under Repeated Hour: First or Second.")]
    if end and instant(end, repeated) <= instant(start, repeated):
        return [("To is not after From.", "Correct one of them.")]
    return []


def _from() -> Column[datetime]:
    return key(moment("From", "Pacific prevailing time, like 2025-07-14 05:30."))


def _repeated() -> Column[Pass | None]:
    return optional(choice("Repeated Hour", Pass, "Only for a time from 01:00 to 01:59 on the day clocks go back."))


class DispatchNotice(Record, sheet="Dispatch Notices", monthly=True):
    """They give Requested MWh for hours that have none on Hourly. Where two overlap, the later From governs."""

    unit = key(unit_name())
    start = _from()
    end = moment("To", "When the request ends.")
    mw = number("Requested MW", "MW", "The level requested. Enter a ramp as notices of its mean level.")
    kind = optional(choice("Kind", NoticeKind, "Shown on the invoice."))
    reference = optional(text("Notice", "The ISO's reference."))
    repeated = _repeated()

    def faults(self) -> list[tuple[str, str]]:
        return _faults(self.start, self.end, self.repeated)


class AvailabilityNotice(Record, sheet="Availability Notices", monthly=True):
    """They give Availability MW for hours that have none on Hourly. Where two overlap, the later From governs."""

    unit = key(unit_name())
    start = _from()
    end = optional(moment("To", "Blank if it stands until further notice."))
    mw = number("Limit MW", "MW", "The Unit Availability Limit.")
    reference = optional(text("Notice", "The Owner's reference, or the cause."))
    repeated = _repeated()

    def faults(self) -> list[tuple[str, str]]:
        return _faults(self.start, self.end, self.repeated)
