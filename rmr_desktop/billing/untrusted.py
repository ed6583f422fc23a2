"""The JSON in a file that goes to someone else, and what is read back from one."""

from __future__ import annotations

import json
import re
from collections.abc import Iterator
from contextlib import contextmanager
from decimal import Decimal

from rmr_desktop.importing.values.cells import BadCell
from rmr_desktop.importing.values.spelling import TwoWays


def printable(text: str) -> str:
    """Text from a file, without the characters that no book can hold."""
    return re.sub(r"[\x00-\x08\x0b-\x1f\ud800-\udfff]", "?", text)


def read_amount(text: str) -> Decimal:
    if not re.fullmatch(r"-?\d{1,20}(\.\d{1,200})?", text):
        raise ValueError("one of its amounts is not a number")
    return Decimal(text)


class NewerFormat(Exception):
    pass


def compact_json(value: object) -> bytes:
    return json.dumps(value, ensure_ascii=False, separators=(",", ":"), sort_keys=True).encode(errors="replace")


@contextmanager
def read_untrusted() -> Iterator[None]:
    """Whatever is wrong with the JSON becomes a ValueError."""
    try:
        yield
    except (BadCell, TwoWays) as bad:
        raise ValueError("one of its values is not allowed") from bad
    except (LookupError, TypeError, AttributeError, ArithmeticError, RecursionError) as error:
        raise ValueError("part of it is missing") from error


def in_fours(digest: str) -> str:
    """As a fingerprint is printed."""
    return " ".join(re.findall("....", printable(digest).upper()))
