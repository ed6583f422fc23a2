"""A doubt, with what the book needs to put a price on it."""

from collections.abc import Iterable
from decimal import Decimal
from typing import Any, NamedTuple

from rmr_desktop.contract.inputs.columns import Column, Record
from rmr_desktop.contract.inputs.records import Edit
from rmr_desktop.contract.problems import Problem


class Doubt(NamedTuple):
    problem: Problem
    supposing: str = ""
    """How the sentence that gives its price begins, like "If it was all dispatched"."""
    edit: Edit = Edit()
    """The change to the data that this supposes."""
    is_impossible: bool = False
    """Whether the data cannot be true as it stands, whatever it does to the bill."""


def with_values(column: Column[Any], changes: Iterable[tuple[Record | None, Decimal | bool]]) -> Edit:
    """The edit that gives each of some rows another value in one column."""
    pairs = [(row, value) for row, value in changes if row]
    at = column.index
    added = (type(row)((*row.values[:at], value, *row.values[at + 1 :]), row.source, row.kept) for row, value in pairs)
    return Edit(tuple(row for row, _ in pairs), tuple(added))
