"""The editions of the rules. An invoice records the one that made it, and is always worked out again under that."""

from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

from rmr_desktop.formula import Assumption

from .lines import Line


class Edition(NamedTuple):
    """An earlier edition is today's, but for what it lists."""

    number: int
    rules: Mapping[Callable[..., Any], Callable[..., Any]] = {}
    """For a function of today's, the one that this edition had."""
    assumptions: Mapping[Assumption, Assumption] = {}
    since: str = ""
    """What has been corrected since, in words."""
    lines: tuple[Line, ...] = ()
    """Those that the corrections bear on directly."""

    def worded(self, assumption: Assumption) -> Assumption:
        return self.assumptions.get(assumption, assumption)


CURRENT = Edition(2)
