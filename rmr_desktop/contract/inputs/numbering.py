"""An invoice's number as it is printed, by the Owner's own pattern."""

import re

from rmr_desktop.contract.clock import Month

USUAL_PATTERN = "RMR-{#####}"
_FIELD = re.compile(r"\{(#{1,9}|YYYY|YY|MM)\}", re.IGNORECASE)


def label_of(number: int, month: Month, pattern: str | None = None) -> str:
    parts = {"YYYY": str(month.year), "YY": str(month.year)[2:], "MM": f"{month.number:02}"}
    return _FIELD.sub(lambda field: parts.get(field[1].upper(), f"{number:0{len(field[1])}}"), pattern or USUAL_PATTERN)


def is_pattern(text: str) -> bool:
    """It must count, and be fit for a bank's reference and a file's name."""
    counters = [each for each in _FIELD.findall(text) if "#" in each]
    return len(counters) == 1 and bool(re.fullmatch(r"[A-Za-z0-9][A-Za-z0-9_./-]{0,29}", _FIELD.sub("0", text)))
