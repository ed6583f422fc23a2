"""A unit's changes of Condition within a Contract Year, and what they leave prepaid."""

from datetime import date
from typing import NamedTuple

from rmr_desktop.contract.clock import DAY, Month

from .records import Records
from .sheets.plant import Unit
from .sheets.special_terms import ConditionChange
from .sheets.terms import UnitTerms


def changes_in(records: Records, unit: str, year: int) -> list[ConditionChange]:
    """Earliest first."""
    return [row for row in records.under(ConditionChange, unit) if row.start.year == year]


class PrepaidTerm(NamedTuple):
    """The days of a Contract Year for which a unit's Start-ups are prepaid."""

    first: date
    last: date
    closed_in: Month | None
    """If they end before the year does, the month whose invoice settles the charge."""


def prepaid_term(records: Records, unit: Unit, year: int) -> PrepaidTerm | None:
    """None unless the unit is under Condition 1 on its first day of the year under the contract."""
    first, last = max(date(year, 1, 1), unit.first_day), min(date(year, 12, 31), unit.last_day)
    terms, changes = records.get(UnitTerms, unit.name, year), changes_in(records, unit.name, year)
    conditions = [terms and terms.condition, *(row.condition for row in changes if row.start <= first)]
    if conditions[-1] != 1 or not unit.rmr or last < first:
        return None
    if moved := next((row.start for row in changes if first < row.start <= last and row.condition == 2), None):
        return PrepaidTerm(first, moved - DAY, Month.of(moved))
    return PrepaidTerm(first, last, None if last == date(year, 12, 31) else Month.of(last))
