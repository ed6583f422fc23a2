"""Words and numbers that stand among the figures and are no readings, such as Shutdown or -9999."""

import re
from collections.abc import Sequence
from typing import Any

from rmr_desktop.contract.inputs.columns import Column
from rmr_desktop.contract.inputs.sheets.monthly import FuelPrice
from rmr_desktop.importing.layout.shapes import Heading
from rmr_desktop.importing.reading import Meaning
from rmr_desktop.importing.values.cells import is_marker
from rmr_desktop.importing.values.spelling import TwoWays, is_number, text_of
from rmr_desktop.importing.values.words import worded

from .proposal import Proposal

MOST_STATES = 8
_SENTINEL = re.compile(
    r"-99(\.9+)?|-?9{3,}(\.9+)?|-?(8888+|7777+)|-?(32767|32768|65535|2147483647|2147483648|4294967295)"
)
_LEGEND = re.compile(r"(-?\d+(?:\.\d+)?)\W{0,3}(?:=|means|indicates|denotes)\W{0,3}(?:no |not |missing|bad|invalid)")
_STANDS_OUT = 3
"""A meter can read 999 kWh. A sentinel is this many times any true reading."""


def states_in(cells: Sequence[object]) -> list[str]:
    """The words that a historian writes in place of a figure. An error or a mistyped number is none."""
    texts = (cell.strip() for cell in cells if isinstance(cell, str) and not is_marker(cell))
    return [each for each in texts if re.fullmatch(r"[^\W\d][^\d#]*|\[-\d+\] [^\d]+", each)]


def settle_states(proposal: Proposal, columns: Sequence[Heading], label: str) -> None:
    words = list(dict.fromkeys(word for each in columns for word in states_in(proposal.distinct(each))))
    for word in words if len(words) <= MOST_STATES else ():
        question = f"“{label}” says “{word}” in place of a figure. Was the unit off, or is the figure missing?"
        meaning = Meaning(proposal.enquiry.meaning(word, question, (Meaning.OFF, Meaning.MISSING)))
        proposal.meanings |= {(each.position, word): meaning for each in columns}


def _number(proposal: Proposal, cell: object) -> float | None:
    if type(cell) in (int, float):
        assert isinstance(cell, int | float)
        return cell
    try:
        return float(proposal.spelling.number(cell)) if is_number(cell) else None
    except (ValueError, TwoWays):
        return None


def settle_sentinels(proposal: Proposal, columns: Sequence[Heading], target: Column[Any], label: str) -> None:
    cells = (cell for each in columns for cell in proposal.distinct(each))
    figures = {cell: number for cell in cells if (number := _number(proposal, cell)) is not None}
    suspects = {each for each in figures.values() if abs(each) >= 99 and _SENTINEL.fullmatch(f"{each:.15g}")}
    legend = {float(each) for line in proposal.shape.statements for each in _LEGEND.findall(worded(line))}
    suspects |= legend & set(figures.values())
    others = set(figures.values()) - suspects
    if target is FuelPrice.price and 0 in others and others - {0}:
        suspects.add(0)
    choices = Meaning.MISSING, Meaning.OFF, Meaning.READING
    for suspect in sorted(suspects):
        word, alike = f"{suspect:.15g}", [abs(each) for each in others if (each < 0) == (suspect < 0)]
        is_far = abs(suspect) > _STANDS_OUT * max(alike, default=0) and (suspect < 0 or any(alike))
        stands_out = is_far or not suspect or suspect in legend
        question = (
            f"“{label}” has {word}, which often marks a gap. Is it missing, was the unit off, or is it a reading?"
        )
        meaning = proposal.enquiry.said_of(word, choices) or (
            stands_out and proposal.enquiry.meaning(word, question, choices)
        )
        if meaning:
            spelled = {text_of(cell) for cell, number in figures.items() if number == suspect}
            proposal.meanings |= {(each.position, text): Meaning(meaning) for each in columns for text in spelled}
