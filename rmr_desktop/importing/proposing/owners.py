"""Whose the figures are: by a column of names, a heading, the sheet's name, a title or an option."""

from collections.abc import Sequence
from typing import Any

from rmr_desktop.contract.inputs.columns import Column
from rmr_desktop.contract.inputs.sheets.monthly import FuelPrice
from rmr_desktop.contract.problems import count
from rmr_desktop.importing.layout.shapes import Heading, only_qualifies
from rmr_desktop.importing.mapping import NONE
from rmr_desktop.importing.questions import Answer
from rmr_desktop.importing.reading import Role
from rmr_desktop.importing.values.inputs import spellings
from rmr_desktop.importing.values.spelling import is_number, text_of
from rmr_desktop.importing.values.words import fold, plain

from .proposal import NAME_KINDS, Proposal

_NAME_HEADINGS = *spellings("Unit"), *spellings("Index"), *spellings("Fuel Meter"), "node", "nodeid"
_ISO_HEADINGS = "resid", "resmrid", "fuelregionid"
MOST_ASKED = 12


def find_names_column(proposal: Proposal) -> Heading | None:
    """Where several columns could be it, the one whose names the book or --rename knows is."""
    if proposal.mapping.names_in == NONE:
        return None

    def known(heading: Heading) -> int:
        return sum(bool(proposal.known(each)) for each in proposal.words(heading))

    def headed(names: Sequence[str]) -> list[Heading]:
        return [each for each in proposal.free if plain(each.itself) in names and proposal.distinct(each)]

    wordy = [each for each in proposal.free if not any(map(is_number, proposal.distinct(each)[:20]))]
    named = headed(_NAME_HEADINGS) or headed(_ISO_HEADINGS)
    best = max(map(known, [*named, *wordy]), default=0)
    if best and not any(known(each) == best for each in named):
        named = [each for each in wordy if known(each) == best]
    elif best:
        named = [each for each in named if known(each) == best]
    alike = len({_grouping(proposal, each) for each in named}) == 1
    is_moot = alike and (best or proposal.mapping.name or not any(is_number(proposal.distinct(h)[0]) for h in named))
    found = proposal.given(Role.NAME) or (named[:1] if is_moot else named)
    if heading := proposal.one_of(found, "names-in", "Which column says whose each row is?"):
        proposal.use(heading, Role.NAME, "it holds names")
        for other in (each for each in named if each != heading):
            proposal.set_aside(other, f"the names are taken from “{proposal.shape.name_of(heading)}”")
    return heading


def _grouping(proposal: Proposal, heading: Heading) -> tuple[int, ...]:
    seen: dict[object, int] = {}
    return tuple(seen.setdefault(cell, len(seen)) for cell in proposal.cells(heading))


def _given(proposal: Proposal) -> str:
    """By its present name."""
    found = (proposal.names.among(kind).get(fold(proposal.mapping.name)) for kind in NAME_KINDS)
    return next(filter(None, found), proposal.mapping.name)


def _choices(proposal: Proposal, key: Column[Any]) -> list[str]:
    return list(dict.fromkeys(proposal.names.among(key.heading).values()))


def ask_whose(
    proposal: Proposal,
    theirs: Sequence[str],
    key: Column[Any],
    some_are_known: bool = False,
    others: Sequence[Answer] = (),
) -> None:
    """Once some names are given, the rest are taken to be of no interest. So are the hundreds of an ISO report."""
    enquiry, choices = proposal.enquiry, _choices(proposal, key)
    if theirs and (proposal.renamed or (some_are_known and theirs[MOST_ASKED:])):
        more = f", like {count(len(theirs) - MOST_ASKED, 'other')}" if theirs[MOST_ASKED:] else ""
        for name in theirs[:MOST_ASKED]:
            enquiry.warn(f"“{name}” is not a name in the book, and was left out{more if name == theirs[0] else ''}.")
    elif theirs[MOST_ASKED:]:
        question = f"The book has none of the file's {len(theirs):,} names. Which is which? Write it as THEIRS=OURS."
        enquiry.ask("rename", question, [f"{theirs[0]}={each}" for each in choices], free=True, others=others)
    else:
        for name in theirs:
            question = f"Which {key.heading} is “{name}”?"
            enquiry.ask("rename", question, [*choices, NONE], f"{name}=", key is FuelPrice.index, others)


def _doubt_given_name(proposal: Proposal, stated: Sequence[str | None], where: str) -> None:
    """Options hold for every file of a command, and a saved mapping for next month's, which may be another unit's."""
    given = _given(proposal)
    kinds = [names for kind in NAME_KINDS if fold(given) in (names := proposal.names.among(kind))]
    rivals = [each for each in stated if each and any(fold(each) in names for names in kinds)]
    if rivals and fold(given) not in map(fold, rivals):
        question = f"The figures are to be {given}'s, but {where} says {rivals[0]}."
        proposal.enquiry.confirm("name", question, Answer("name", rivals[0], f"they are {rivals[0]}'s"))


def settle_row_names(proposal: Proposal, heading: Heading, key: Column[Any]) -> None:
    given, enquiry = _given(proposal), proposal.enquiry
    theirs = list(dict.fromkeys(map(text_of, proposal.cells(heading))))
    if given and len(theirs) > 1 and proposal.mapping.several != "add":
        remedy = "Use --rename, or --several add if they are meters of the one unit."
        raise enquiry.stuck(f"“{heading.text}” has several names, so --name cannot stand for them.", remedy)
    if "" in theirs and not given:
        raise enquiry.stuck(f"“{heading.text}” is blank in some rows.", "Fill it in for every row.")
    _doubt_given_name(proposal, list(map(proposal.known, theirs)), f"“{heading.text}”")
    any_will_do = key is FuelPrice.index and not proposal.renamed
    ours = {each: given or proposal.known(each) or (each if any_will_do else None) for each in theirs}
    ask_whose(proposal, [each for each, name in ours.items() if name is None], key, any(ours.values()))
    if enquiry.has_asked("rename"):  # so that further questions can be found
        ours = {each: name or each for each, name in ours.items()}
    proposal.settle(names={each: None if name == NONE else name for each, name in ours.items()})


def name_in_heading(proposal: Proposal, parts: Sequence[str]) -> str | None:
    whole = next(filter(None, map(proposal.known, reversed(parts))), None)
    within = set(proposal.names_within(" ".join(parts)).values())
    return whole or (within.pop() if len(within) == 1 else None)


def name_of_column(
    proposal: Proposal, parts: Sequence[str], key: Column[Any], is_one_of_several: bool, says_what: bool
) -> str:
    """For a file with no column of names. It is empty while that is not settled, or if they are no one's."""
    given, enquiry, sheet = _given(proposal), proposal.enquiry, proposal.shape.grid.part
    headed = name_in_heading(proposal, parts)
    titled = {name for line in proposal.shape.statements for name in proposal.names_within(line).values()}
    titled = {each for each in titled if fold(each) in proposal.names.among(key.heading)}
    if given and not (headed and is_one_of_several):
        _doubt_given_name(proposal, [headed] if headed else sorted(titled), "its heading" if headed else "the title")
        _doubt_given_name(proposal, list(proposal.names_within(proposal.shape.grid.file).values()), "the file's name")
        return given
    by_sheet = proposal.known(sheet)
    by_title = titled.pop() if len(titled) == 1 and (says_what or not is_one_of_several) else None
    if name := headed or (None if titled - {by_sheet} else by_sheet) or by_title:
        return "" if name == NONE else name
    if is_one_of_several and not says_what:
        ask_whose(
            proposal, [next((each for each in reversed(parts) if not only_qualifies(each)), " ".join(parts))], key
        )
    elif sheet and not by_sheet and ((proposal.renamed and proposal.shape.grid.sheet) or enquiry.sheets > 1):
        alike = [Answer("name", each, f"all the file's parts are {each}'s") for each in _choices(proposal, key)]
        ask_whose(proposal, [sheet], key, others=alike)
    else:
        question = f"Which {key.heading} are these figures for?"
        enquiry.ask("name", question, _choices(proposal, key), free=key is FuelPrice.index)
    return f"“{' '.join(parts)}”" if enquiry.questions else ""
