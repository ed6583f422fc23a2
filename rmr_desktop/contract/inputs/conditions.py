"""A unit's changes of Condition within a Contract Year."""

from .records import Records
from .sheets.special_terms import ConditionChange


def changes_in(records: Records, unit: str, year: int) -> list[ConditionChange]:
    """Earliest first."""
    return [row for row in records.under(ConditionChange, unit) if row.start.year == year]
