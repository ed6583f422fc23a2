"""A month's doubts, each with its dollars where the month can be settled again on what it supposes."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property
from typing import cast

from rmr_desktop.contract.checks.doubt import Doubt
from rmr_desktop.contract.checks.habits import Billed
from rmr_desktop.contract.checks.listed import doubts, doubts_of_settled
from rmr_desktop.contract.inputs.records import Records
from rmr_desktop.contract.problems import Problem
from rmr_desktop.contract.schedules.schedule_o import FacilityStatement
from rmr_desktop.formula.render import fixed
from rmr_desktop.progress import reached

from .statements import Settlement, total_supposing


def open_doubts(
    records: Records, settlement: Settlement, utility: str | None = None, priced: bool = True
) -> list[Problem]:
    """Unlike the warnings, these are not printed on the invoice."""
    month = settlement.month
    if settlement.errors:
        return list(doubts(records, [month], [month]))
    own = [each for each in settlement.facilities if utility in (None, each.facility.record.utility)]
    found = (_of_facility(each, settlement.closing.billed[:-1]) for each in own)
    return [
        *(doubt for each in found for doubt in (each.priced if priced else each.bare)),
        *doubts(records, [], [month]),
    ]


class _Found:
    """Kept with its Facility's month, which an edit to another Facility leaves as it is."""

    def __init__(self, statement: FacilityStatement, earlier: Sequence[Billed]) -> None:
        self._statement, self._doubts = statement, doubts_of_settled(statement, earlier)
        self.bare = [each.problem for each in self._doubts]

    @cached_property
    def priced(self) -> list[Problem]:
        return [_priced(each, self._statement) for each in self._doubts]


def _of_facility(statement: FacilityStatement, earlier: Sequence[Billed]) -> _Found:
    if "doubts" not in statement.memos:
        statement.memos["doubts"] = _Found(statement, earlier)
    return cast(_Found, statement.memos["doubts"])


def _priced(doubt: Doubt, statement: FacilityStatement) -> Problem:
    reached(f"Pricing the doubts of {statement.facility.name}")
    if not doubt.edit.rows or (total := total_supposing(statement, doubt.edit)) is None:
        return doubt.problem
    change = total - statement.total.amount.value
    effect = f"${fixed(abs(change), 2)} {'higher' if change > 0 else 'lower'}" if change else "the same"
    return replace(doubt.problem, remedy=f"{doubt.problem.remedy} {doubt.supposing}, the invoice would be {effect}.")
