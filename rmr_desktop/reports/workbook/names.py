"""Names for sheets and for single figures, within what Excel allows."""

import re
import unicodedata
from collections.abc import Iterable

from rmr_desktop.contract.scopes.balances import Account
from rmr_desktop.files import safe_names
from rmr_desktop.formula import Named

_FILLER = re.compile(r"\b(ISO (Unit )?|the |of |for )")


def sheet_names(wanted: Iterable[str]) -> list[str]:
    """Excel counts a name's 31 characters in UTF-16, so the wider ones are left out."""
    narrow = (re.sub("[^\x00-\uffff]", "_", name) for name in wanted)
    return list(map(_unescaped, safe_names(narrow, forbidden="[]:*?/\\'\"!", longest=31)))


def _letters(text: str, most: int) -> str:
    plain = unicodedata.normalize("NFKD", text).encode("ascii", "ignore").decode()
    return re.sub(r"[^A-Za-z0-9]+", "_", plain.replace("Start-up", "Startup"))[:most].strip("_")


def _unescaped(name: str) -> str:
    """In a workbook's XML, _x1000_ stands for one character."""
    return re.sub(r"_x(?=[0-9A-Fa-f]{4}(?:_|$))", "_X", name)


def defined_names(terms: Iterable[Named]) -> dict[Named, str]:
    """Like AFRR_HP_1. The term comes first, since a unit called C1 would make the name read as a cell."""
    names: dict[Named, str] = {}
    taken: set[str] = set()
    for term in terms:
        line = f"{term.scope.name} " if isinstance(term.scope, Account) and term.scope.name not in term.name else ""
        what = _FILLER.sub("", line + term.name).replace(" brought forward", " Earlier")
        what = re.sub("Year.to.Date", "YTD", what)
        base = _unescaped(f"{_letters(what, 60)}_{_letters(term.scope.title, 44)}")
        name, copy = (base := base if base[0].isalpha() else f"_{base}"), 1
        while name.casefold() in taken:
            copy += 1
            name = f"{base}_{copy}"
        taken.add(name.casefold())
        names[term] = name
    return names
