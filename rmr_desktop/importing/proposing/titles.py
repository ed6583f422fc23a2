"""Words in titles, notes and headings that would make the figures something other than this month's actual ones."""

from collections.abc import Sequence
from typing import Any

from rmr_desktop.contract.inputs.columns import Column
from rmr_desktop.contract.inputs.sheets.monthly import Hourly
from rmr_desktop.importing.layout.shapes import Aside, Heading
from rmr_desktop.importing.questions import Answer
from rmr_desktop.importing.reading import Role
from rmr_desktop.importing.values.measures import stated_in
from rmr_desktop.importing.values.times import dates_in, months_in
from rmr_desktop.importing.values.words import says
from rmr_desktop.importing.values.zones import clocks_in

from .proposal import Proposal
from .subjects import ESTIMATE, GROSS, NOT_ACTUAL, OPPOSITES, OTHER_REPORTS, OTHER_THINGS


def doubt_titles(proposal: Proposal) -> None:
    """A column with one word in every row speaks for the whole table too."""
    constant = (
        words[0]
        for each in proposal.having(Role.ASIDE)
        if len(proposal.distinct(each)) == 1
        for words in [proposal.words(each)]
    )
    for line in (
        proposal.shape.statements if not (proposal.shape.grid.estimated or proposal.having(Role.QUALITY)) else ()
    ):
        if word := says(proposal.nameless(line), ESTIMATE):
            proposal.enquiry.warn(
                f"The file says “{word}”, but its figures are not marked so.", "--estimated marks them."
            )
    for line in (*proposal.shape.statements, *(each for each in constant if each.count(" ") < 3)):
        if word := says(proposal.nameless(line), NOT_ACTUAL):
            proposal.enquiry.confirm(word, f"The file says “{line[:80]}”. Are these the actual figures, to be billed?")


def doubt_heading(proposal: Proposal, heading: Heading, target: Column[Any], is_chosen: bool) -> None:
    """`is_chosen` says that an option picked this column, or said what it is."""
    words = proposal.nameless(heading.text)
    patterns = [OPPOSITES.get(target), *(() if is_chosen else (NOT_ACTUAL, OTHER_THINGS.get(target)))]
    if word := next(filter(None, (says(words, each) for each in patterns if each)), ""):
        turned = Answer("scale", f"{proposal.shape.name_of(heading)}=-1", "its sign is to be turned")
        others = [turned] if word.startswith("net ") else []
        if heading not in proposal.by_heading("scale"):
            proposal.enquiry.confirm(
                word, f"“{heading.text}” says “{word}”. Is it really the {target.heading}?", *others
            )
    said = " ".join(map(proposal.nameless, proposal.shape.statements))
    inputs = {each.target for each in proposal.uses.values() if each.target}
    if not (is_chosen or says(f"{said} {words}", r"meter|actual") or len(inputs) > 1) and (
        word := says(said, OTHER_REPORTS.get(target, "^$"))
    ):
        proposal.enquiry.confirm(word, f"The title says “{word}”. Is “{heading.text}” really the {target.heading}?")
    if target is Hourly.metered and heading.says(GROSS):
        proposal.enquiry.warn(f"“{heading.text}” is gross, but the contract pays for net generation.")


def refuse_further_tables(proposal: Proposal, dated_by_title: bool = False) -> None:
    """A line among the rows that names another unit, zone, name or date heads a table that must be read differently."""
    shape = proposal.shape

    def said_in(lines: Sequence[str]) -> set[object]:
        found: set[object] = {name for line in lines for name in proposal.names_within(line).values()}
        found |= {each for line in lines for each in stated_in(proposal.nameless(line)).measures}
        found |= {each.clocks for line in lines for each in clocks_in(line)}
        return found | {each for line in lines for each in (*dates_in(line), *months_in(line)) if dated_by_title}

    above = [shape.grid.sheet, *(line for n, line in shape.lines.items() if n < shape.top)]
    known = said_in([*above, *(each.text for each in shape.headings)])
    known |= {name for each in proposal.having(Role.NAME) for name in map(proposal.known, proposal.words(each))}
    among = (n for n, why in shape.aside.items() if why is Aside.NOTE and shape.rows and n < shape.rows[-1])
    for number in (n for n in among if said_in([shape.lines[n]]) - known):
        what = f"“{shape.lines[number][:80]}” seems to head another table, in another unit or for another name or day."
        proposal.enquiry.findings.error(shape.grid.origin(number), what, "Put each table on a sheet of its own.")
