"""Text made ready to compare."""

import re
import unicodedata
from functools import lru_cache

_UNIT_IN_A_WORD = re.compile(r"(?<=[a-z]{2})(?=[kMG]Wh?(?![a-z])|MMB[Tt][Uu])")
_HUMP = re.compile(r"(?<=[a-z]{2})(?=[A-Z][a-z]|UTC|GMT|ID\b)")


@lru_cache(maxsize=4096)
def _plain(text: str) -> str:
    return re.sub(r"[\W_]+", "", unicodedata.normalize("NFKC", text).casefold())


def plain(text: object) -> str:
    """With no regard to case, spacing or punctuation. It drops signs such as % and $, so it never decides a unit."""
    return _plain(str(text))


@lru_cache(maxsize=4096)
def fold(name: str) -> str:
    return " ".join(name.casefold().split())


@lru_cache(maxsize=4096)
def worded(text: str) -> str:
    """In small letters, with its signs, and with NetMWh and NET_MWH both as two words."""
    spaced = _HUMP.sub(" ", _UNIT_IN_A_WORD.sub(" ", unicodedata.normalize("NFKC", text).replace("_", " ")))
    return fold(spaced.replace("\N{MINUS SIGN}", "-").replace("\N{EN DASH}", "-"))


def says(text: str, pattern: str) -> str:
    """The words that match, or nothing."""
    found = re.search(pattern, worded(text))
    return found[0] if found else ""
