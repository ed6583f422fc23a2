"""Text and amounts that are read back from an invoice file."""

from __future__ import annotations

import re
from decimal import Decimal


def printable(text: str) -> str:
    """Text from a file, without the characters that no book can hold."""
    return re.sub(r"[\x00-\x08\x0b-\x1f\ud800-\udfff]", "?", text)


def read_amount(text: str) -> Decimal:
    if not re.fullmatch(r"-?\d{1,20}(\.\d{1,200})?", text):
        raise ValueError("one of its amounts is not a number")
    return Decimal(text)
