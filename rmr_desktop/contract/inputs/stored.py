"""A column's values as plain text and integers, which is how files keep them."""

from collections.abc import Callable
from datetime import date, datetime
from decimal import Decimal
from typing import Any

from rmr_desktop.contract.clock import Month
from rmr_desktop.formula import ARITHMETIC

from .columns import Column, Kind

Stored = str | int | None


def _finite(text: str) -> Decimal:
    if not (number := Decimal(text)).is_finite():
        raise ValueError(text)
    return number


_READERS: dict[Kind, Callable[[Any], object]] = {
    Kind.TEXT: str,
    Kind.NUMBER: _finite,
    Kind.WHOLE: int,
    Kind.FLAG: bool,
    Kind.DATE: date.fromisoformat,
    Kind.MONTH: Month.parse,
    Kind.MOMENT: datetime.fromisoformat,
}


def store(value: object) -> Stored:
    """Equal values are stored alike, so that 8 and 8.0 are one key."""
    if isinstance(value, Decimal):
        return f"{value.normalize(ARITHMETIC):f}" if value else "0"
    if isinstance(value, int):
        return int(value)
    return None if value is None else str(value)


def restore(column: Column[Any], stored: Stored) -> object:
    if stored is None:
        return None
    return type(column.choices[0])(str(stored)) if column.choices else _READERS[column.kind](stored)
