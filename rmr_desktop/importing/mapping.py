"""The options that say how to read a file. They are a user's changes to the reading that would be proposed."""

from __future__ import annotations

import json
from collections.abc import Iterable
from dataclasses import asdict, dataclass, replace
from pathlib import Path
from typing import Any, NamedTuple

NONE = "none"
"""As an answer: no such column, no mapping, or a name to leave out."""
_ADDED_UP = ("rename", "role", "measured", "scale", "means", "accept")
_FOR_ONE_FILE = ("size", "dates", "nothing", "name", "overlap")


@dataclass(frozen=True)
class Mapping:
    """Each field is an option of `rmr import`. One that is empty is left to the file to settle."""

    sheet: tuple[str, ...] = ()
    into: str = ""
    values: tuple[str, ...] = ()
    role: tuple[str, ...] = ()
    times: str = ""
    measure: str = ""
    measured: tuple[str, ...] = ()
    scale: tuple[str, ...] = ()
    heat_content: str = ""
    oil: str = ""
    names_in: str = ""
    name: str = ""
    rename: tuple[str, ...] = ()
    where: tuple[str, ...] = ()
    several: str = ""
    date_column: str = ""
    date: str = ""
    clock: str = ""
    hours: str = ""
    interval: str = ""
    overnight: str = ""
    changeover: str = ""
    periods: str = ""
    day_price: str = ""
    running: str = ""
    blank: str = ""
    means: tuple[str, ...] = ()
    dates: str = ""
    decimal: str = ""
    encoding: str = ""
    accept: tuple[str, ...] = ()
    mapping: str = ""
    """The name of a saved mapping to start from."""

    def over(self, other: Mapping) -> Mapping:
        """These options, and the other's where these are empty. Those about one name, column or word add up."""
        own = {name: value for name, value in asdict(self).items() if value}
        return replace(other, **own | {name: getattr(other, name) + getattr(self, name) for name in _ADDED_UP})

    def of(self, option: str) -> Any:
        return getattr(self, option.replace("-", "_"))

    def with_option(self, option: str, value: str) -> Mapping:
        held = self.of(option)
        if option in ("role", "measured", "scale", "means"):  # it takes the place of an answer about the same thing
            held = tuple(each for each in held if each.rpartition("=")[0] != value.rpartition("=")[0])
        change: dict[str, Any] = {option.replace("-", "_"): (*held, value) if isinstance(held, tuple) else value}
        return replace(self, **change)

    @property
    def shapes_rows(self) -> bool:
        """Whether it asks for more than a standard sheet's own layout."""
        any_sheet: dict[str, Any] = dict.fromkeys(("sheet", "role", "measured", "scale", "means", "accept"), ())
        return replace(self, **any_sheet, dates="", decimal="", encoding="", mapping="") != Mapping()

    @property
    def in_doubt_again(self) -> Mapping:
        """Less the acceptance of results, which holds only for the results that were seen."""
        return replace(self, accept=tuple(each for each in self.accept if each not in _FOR_ONE_FILE))

    @property
    def lasting(self) -> Mapping:
        """Less what can be true only of the file in hand."""
        return replace(self.in_doubt_again, mapping="", date="")

    def as_json(self) -> str:
        return json.dumps({name: value for name, value in asdict(self.lasting).items() if value})

    @classmethod
    def from_json(cls, text: str) -> Mapping:
        options: dict[str, Any] = {name: tuple(v) if isinstance(v, list) else v for name, v in json.loads(text).items()}
        return cls(**options)


class FileToRead(NamedTuple):
    path: Path
    options: Mapping = Mapping()
    save_as: str = ""
    """The name under which to keep the options, for files like it."""


def pairs(options: Iterable[str]) -> dict[str, str]:
    """Options written as LEFT=RIGHT. A name may itself begin with an equals sign."""
    return {each[: (at := each.find("=", 1))].strip(): each[at + 1 :].strip() for each in options}


def answers(options: Iterable[str]) -> list[tuple[str, str]]:
    """Options whose right side is one of our own words, and so has no equals sign. The latest comes first."""
    return [(left.strip(), right.strip()) for left, _, right in (each.rpartition("=") for each in options)][::-1]
