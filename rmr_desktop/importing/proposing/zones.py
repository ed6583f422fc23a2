"""Which clock a file's times are on: by what it says, and by the options. Where they differ, that is a question."""

from collections.abc import Collection, Sequence
from datetime import date

from rmr_desktop.importing.layout.shapes import Heading
from rmr_desktop.importing.reading import Role
from rmr_desktop.importing.values.zones import CLOCKS, PREVAILING, STANDARD, Clock, Named, clocks_in, only_clock

from .proposal import Proposal

_WHICH = "Are the times Pacific prevailing time, Pacific standard time all year, or UTC?"


def stated_clocks(proposal: Proposal, columns: Sequence[Heading]) -> list[Named]:
    """In the headings of the times, or else anywhere above or below the table."""
    headed = [found for each in columns for found in clocks_in(proposal.nameless(each.itself))]
    above = [part for each in proposal.shape.headings for part in each.parts[:-1]]
    above += [each.itself for each in proposal.shape.headings if not proposal.distinct(each)]
    return headed or [
        found for line in (*proposal.shape.statements, *above) for found in clocks_in(proposal.nameless(line))
    ]


def _ask(proposal: Proposal, named: Named, question: str) -> Clock:
    choices = {each.name: each for each in (*named.clocks, *CLOCKS.values())}
    return choices[proposal.enquiry.meaning(named.words, question, list(choices))]


def _meant(proposal: Proposal, named: Named, days: Collection[date], is_per_row: bool = False) -> Clock:
    """People write PST for Pacific time in July too."""
    literal, given = named.clocks[0], CLOCKS.get(proposal.mapping.clock)
    if proposal.enquiry.said_of(named.words, [each.name for each in (*named.clocks, *CLOCKS.values())]):
        return _ask(proposal, named, "")
    if given:
        if any(given.agrees(each, days) for each in (named.clocks[:1] if is_per_row else named.clocks)):
            return given
        return _ask(proposal, named, f"The file says “{named.words}”, but --clock says {given.words}. Which is it on?")
    if all(literal.agrees(each, days) for each in named.clocks):
        return named.clocks[-1]
    question = f"The file says “{named.words}”. Is that {' or '.join(each.words for each in named.clocks)}?"
    if named.clocks == (STANDARD, PREVAILING):
        return CLOCKS[proposal.enquiry.ask("clock", question, CLOCKS)]
    return _ask(proposal, named, question)


def settle_clock(proposal: Proposal, stated: Sequence[Named], days: Collection[date], usual: Clock | None) -> Clock:
    """`usual` applies where neither the file nor the options name one."""
    if stated:
        clocks = tuple(dict.fromkeys(each for named in stated for each in named.clocks))
        return _meant(proposal, Named(stated[0].words, clocks), days)
    if proposal.mapping.clock or usual is None:
        return CLOCKS[proposal.enquiry.settle("clock", _WHICH, CLOCKS)]
    return usual


def settle_row_zones(proposal: Proposal, days: Collection[date]) -> Clock | None:
    """Gives the clock of a row that names none, or None if there is no such column."""
    for heading in proposal.having(Role.ZONE)[:1]:
        words, name = proposal.words(heading), proposal.shape.name_of(heading)
        if blank := next(
            (n for n, cell in zip(proposal.rows, proposal.cells(heading), strict=True) if cell == ""), None
        ):
            proposal.enquiry.findings.error(proposal.shape.grid.origin(blank), f"“{name}” is blank.", "Fill it in.")
        for word in words:
            if (named := only_clock(word)) is None:
                clock = _ask(proposal, Named(word, ()), f"Which clock is “{word}”, under “{name}”?")
            else:
                clock = named.clocks[0] if words[1:] else _meant(proposal, named, days, is_per_row=True)
            proposal.meanings[heading.position, word] = clock
        return PREVAILING
    return None
