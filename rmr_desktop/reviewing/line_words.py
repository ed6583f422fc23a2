"""Lines by their keys, and how a reviewer's reports name them."""

from collections.abc import Iterable
from decimal import Decimal
from typing import TypeAlias

from rmr_desktop.billing import InvoiceLine
from rmr_desktop.contract.clock import Month
from rmr_desktop.contract.lines import Line
from rmr_desktop.reports.tables import money

LineKey: TypeAlias = tuple[Month, str, str, str, Line]


def amounts(lines: Iterable[InvoiceLine]) -> dict[LineKey, Decimal]:
    return {each[:5]: each.amount for each in lines}


def describe_line(key: LineKey) -> str:
    _, _, facility, unit, line = key
    return f"{', '.join(filter(None, (facility, unit)))}, {line.title} ({line.code})"


def signed(amount: Decimal) -> str:
    return ("+" if amount > 0 else "") + money(amount)
