"""Which columns of someone else's file hold the figures, and which input each feeds."""

from collections.abc import Sequence
from typing import Any

from rmr_desktop.contract.inputs.columns import Column
from rmr_desktop.contract.inputs.sheets.monthly import FuelPrice, Hourly
from rmr_desktop.importing.layout.shapes import Heading
from rmr_desktop.importing.mapping import NONE
from rmr_desktop.importing.questions import Answer, Stuck
from rmr_desktop.importing.reading import Role
from rmr_desktop.importing.values import measures
from rmr_desktop.importing.values.cells import Unreadable, is_marker
from rmr_desktop.importing.values.inputs import TARGETS
from rmr_desktop.importing.values.measures import stated_in
from rmr_desktop.importing.values.spelling import is_number, text_of
from rmr_desktop.importing.values.words import plain, says

from .codes import MOST_STATES, states_in
from .owners import name_in_heading
from .proposal import Proposal
from .subjects import CORRECTION, GROSS, LOAD, NET, TWO_WAY, foreign_measure, target_in_titles, target_of

Chosen = dict[Heading, Column[Any] | None]
"""With None where nothing in the heading says what it is."""
_IDENTIFIER = r"\b(?:id|mrid|code|number|num|group|pos|row|seq|line|record|version|year|month|day|week)\b|\bno\.|#"
_OASIS_GAS = r"\bprc fuel\b|\bfuel prc\b|\bfuel region\b"


def holds_figures(proposal: Proposal, heading: Heading) -> bool:
    """A column of nothing but blanks, or of a word such as Shutdown, may be a unit that never ran."""
    cells = proposal.distinct(heading)
    words = states_in(cells)
    figures = sum(is_number(str(c).removesuffix("%")) or is_marker(c) or isinstance(c, Unreadable) for c in cells[:400])
    if not cells:
        return bool(heading.parts) and heading.itself.count(" ") < 6
    if len(words) == len(cells):
        is_named = any(map(proposal.known, heading.parts)) or stated_in(heading.itself).measures
        return len(words) <= MOST_STATES and bool(is_named)
    return 2 * figures >= len(cells[:400]) or (
        figures > 0 and figures + len(words) == len(cells) and len(words) <= MOST_STATES
    )


def is_oasis_gas_report(proposal: Proposal) -> bool:
    """OASIS gives its gas prices in dollars per MMBtu, and its files do not say so."""
    headings = proposal.shape.headings
    words = (word for each in headings if each.says(r"data item|^report$") for word in proposal.words(each)[:3])
    priced = any(plain(each.itself) in ("prc", "value") for each in headings)
    return priced and any(says(each, _OASIS_GAS) for each in (*words, *(each.itself for each in headings)))


def own_target(proposal: Proposal, heading: Heading, timed: bool) -> Column[Any] | None:
    """A daily file has no hourly figures."""
    texts = heading.itself, *reversed(heading.parts), heading.text
    foreign = foreign_measure(proposal.nameless(heading.itself))
    target = None if foreign else next(filter(None, map(target_of, map(proposal.nameless, texts))), None)
    return None if target and target.sheet is Hourly and not timed else target


def choose_figures(proposal: Proposal, timed: bool) -> Chosen:
    """The options' choice, or else the columns whose headings say whose or what they are."""
    told: Chosen = dict(proposal.given_inputs(TARGETS.values()))
    if proposal.mapping.values:
        named = [proposal.named(name, "values") for name in proposal.mapping.values]
        return {each: own_target(proposal, each, timed) for each in named if each not in proposal.told} | told
    numeric = [each for each in proposal.free if holds_figures(proposal, each)]
    candidates = [each for each in numeric if not foreign_measure(proposal.nameless(each.itself))]
    if is_oasis_gas_report(proposal):
        return told or {each: FuelPrice.price for each in candidates if plain(each.itself) in ("prc", "value")}
    found = _by_headings(proposal, candidates, timed, bool(told)) | told
    chosen = _with_channels(proposal, found, candidates) if timed else found
    roles = [(_name(proposal, each), target) for each, target in chosen.items() if each not in told]
    distinct = [each for each in roles if each != (None, None) and each[1] is not Hourly.consumed]
    if chosen and (len(set(distinct)) == len(distinct) or proposal.mapping.several or _are_renamed(proposal, chosen)):
        return chosen
    if not candidates:
        remedy = "Check that this is the right file or sheet."
        if numeric:
            remedy = f"“{numeric[0].itself}” is in a unit that no input is measured in. If it is not, use --role."
        raise proposal.enquiry.stuck("No column holds figures.", remedy)
    adding = [Answer("several", "add", "they are meters to add up")] if chosen else []
    named_first = sorted(candidates, key=lambda each: bool(each.says(_IDENTIFIER)))
    proposal.enquiry.ask(
        "values", "Which column holds the figures to import?", map(proposal.shape.name_of, named_first), others=adding
    )
    raise Stuck


def _are_renamed(proposal: Proposal, chosen: Chosen) -> bool:
    """Two columns that --rename gives to one unit are its meters, which is asked about later."""
    return all(any(part.casefold() in proposal.renamed for part in each.parts) for each in chosen)


def _name(proposal: Proposal, heading: Heading) -> str | None:
    return None if proposal.having(Role.NAME) else name_in_heading(proposal, heading.parts)


def _by_headings(proposal: Proposal, candidates: list[Heading], timed: bool, some_are_told: bool) -> Chosen:
    def says_what(heading: Heading) -> bool:
        return bool(own_target(proposal, heading, timed) or stated_in(proposal.nameless(heading.text)).measures)

    whole = [each for each in candidates if any(map(proposal.known, each.parts)) and _name(proposal, each)]
    names = {
        each: name for each in candidates if (name := _name(proposal, each)) and (each in whole or says_what(each))
    }
    targets = {each: target for each in names or candidates if (target := own_target(proposal, each, timed))}
    if timed and set(targets.values()) - {FuelPrice.price} and proposal.mapping.into != FuelPrice.price.heading:
        targets = {each: target for each, target in targets.items() if target is not FuelPrice.price}
    priced = [each for each, target in targets.items() if target is FuelPrice.price]
    if not names and (in_dollars := [each for each in priced if stated_in(each.text).measures]):
        targets = {each: target for each, target in targets.items() if each in in_dollars or each not in priced}
    if wanted := {each: t for each, t in targets.items() if t.heading == proposal.mapping.into and not names}:
        return dict(wanted)
    if names:  # one column for each name, or several under each
        wanted_names = [each for each in names.values() if each != NONE]
        one_each = len(set(wanted_names)) == len(wanted_names)
        return {each: targets.get(each) for each in names if one_each or says_what(each)}
    if len({target.sheet for target in targets.values()}) == 1:
        return dict(targets)
    plain_figures = [
        each for each in candidates if proposal.distinct(each) and not each.says(_IDENTIFIER)
    ] or candidates
    is_anyones = not (proposal.having(Role.NAME) or proposal.mapping.name)
    if not targets and not some_are_told and (len(plain_figures) == 1 or is_anyones or proposal.mapping.several):
        return dict.fromkeys(plain_figures)
    return {}


def _is_electric(heading: Heading) -> bool:
    return all(each.dimension in (measures.ENERGY, measures.POWER) for each in stated_in(heading.text).measures)


def _with_channels(proposal: Proposal, chosen: Chosen, candidates: Sequence[Heading]) -> Chosen:
    """Net is taken where it is given. Otherwise generation and load are netted."""
    if proposal.mapping.into not in ("", Hourly.metered.heading):
        return chosen
    chosen, electric = dict(chosen), [each for each in candidates if _is_electric(each)]
    told = {each: target for each, target in chosen.items() if each in proposal.told}
    for name in dict.fromkeys(_name(proposal, each) for each in electric):
        own = [each for each in electric if _name(proposal, each) == name]
        theirs = [target for each, target in told.items() if _name(proposal, each) == name]
        metered = [each for each in own if chosen.get(each) is Hourly.metered]
        loads = [each for each in own if each.says(LOAD) and not each.says(NET)]
        ways = [each for each in own if says(stated_in(each.itself).rest.strip(" ()"), TWO_WAY)]
        made = [each for each in metered if each not in loads and each not in ways]
        net = [each for each in metered if each.says(NET) and not each.says(GROSS)]
        if net or Hourly.metered in theirs:
            for heading in (each for each in (*metered, *loads, *ways) if each not in net or Hourly.metered in theirs):
                chosen.pop(heading, None)
                proposal.set_aside(heading, "the net figure is given")
        elif len(ways) == 1 and len({Hourly.generated, Hourly.consumed} & set(theirs)) == 1:
            chosen[ways[0]] = Hourly.consumed if Hourly.generated in theirs else Hourly.generated
        elif len(ways) == 2:
            chosen |= _ask_which_way(proposal, ways)
        elif len(made) == 1 and (loads or Hourly.consumed in theirs):
            chosen |= {made[0]: Hourly.generated} | dict.fromkeys(loads, Hourly.consumed)
            for heading in (each for each in loads if not _plainly_pair(made[0], each)):
                _ask_whether_to_net(proposal, made[0], heading)
    has_channels = set(chosen.values()) & {Hourly.generated, Hourly.consumed}
    return {each: target for each, target in chosen.items() if target or not has_channels or _name(proposal, each)}


def _plainly_pair(made: Heading, used: Heading) -> bool:
    """A plant may call its output its load, and its generation may be net of auxiliaries already."""
    alike = stated_in(made.text).measures == stated_in(used.text).measures
    return bool(made.says(GROSS) and not used.says(r"^load\b")) or bool(
        alike and made.says(r"^gen") and used.says(r"^load\b")
    )


def _ask_which_way(proposal: Proposal, ways: Sequence[Heading]) -> Chosen:
    """Delivered is the utility's word as often as the plant's."""
    first, second = map(proposal.shape.name_of, ways)
    question = f"Which way is which? If “{first}” is generation, “{second}” is load, and they are netted. “{first}” is:"
    proposal.enquiry.ask("role", question, [Hourly.generated.heading, Hourly.consumed.heading], f"{first}=")
    return dict(zip(ways, (Hourly.generated, Hourly.consumed), strict=True))


def _ask_whether_to_net(proposal: Proposal, made: Heading, used: Heading) -> None:
    name = proposal.shape.name_of(used)
    question = f"Is “{name}” a load to be taken off “{proposal.shape.name_of(made)}”, or is that already net?"
    proposal.enquiry.ask("role", question, [Hourly.consumed.heading, NONE], f"{name}=")


def target_for(proposal: Proposal, heading: Heading, own: Column[Any] | None, timed: bool) -> Column[Any]:
    enquiry, into = proposal.enquiry, proposal.mapping.into
    fitting = [name for name, each in TARGETS.items() if timed or each.sheet is not Hourly]
    is_channel = own in (Hourly.generated, Hourly.consumed) and into == Hourly.metered.heading
    if heading in proposal.told or is_channel:
        assert own is not None
        into = own.heading
    if into:
        if into not in fitting:
            raise enquiry.stuck(f"{into} cannot come from a file without hours.", f"Use one of: {', '.join(fitting)}.")
        return TARGETS[into]
    units = [word for each in proposal.having(Role.UNIT) for word in proposal.words(each)]
    found = own or target_in_titles([*map(proposal.nameless, proposal.shape.statements), *units])
    if found is None and proposal.having(Role.CHANNEL):
        found = Hourly.metered
    if found and found.heading in fitting:
        return found
    return TARGETS[enquiry.ask("into", "What are these figures?", fitting)]


def _is_by_read_dates(proposal: Proposal) -> bool:
    """A bill's count of days says where its period began."""
    dated = [each for each in proposal.having(Role.DATE) if each.says(r"\bread|\bbill")]
    return bool(dated) and not proposal.having(Role.END)


def set_the_rest_aside(proposal: Proposal, chosen: Sequence[Heading]) -> None:
    """Each with its reason. One that may correct or continue the figures is asked about."""
    left_out, enquiry = [], proposal.enquiry
    units = {m.dimension for each in chosen for m in stated_in(each.text).measures}
    for heading in proposal.unused:
        name, words = proposal.shape.name_of(heading), proposal.words(heading)
        foreign = foreign_measure(proposal.nameless(heading.itself))
        is_figures = bool(words) and holds_figures(proposal, heading) and not heading.says(_IDENTIFIER)
        if heading in proposal.told or not words:
            proposal.set_aside(heading, "it is empty")
            continue
        if foreign or not is_figures:
            proposal.set_aside(heading, f"it is in {foreign.name}" if foreign else "it only describes the rows")
        else:
            proposal.set_aside(heading, "its figures are of no input, or not the ones chosen")
            left_out.append(name)
        same_kind = units & {each.dimension for each in stated_in(heading.text).measures}
        corrects = is_figures and heading.says(CORRECTION) and same_kind and not proposal.mapping.values
        continues = is_figures and not heading.parts and any(each.label for each in proposal.uses.values())
        counts_days = is_figures and heading.says(r"^(?:bill\w* |service )?days$") and _is_by_read_dates(proposal)
        if corrects or continues or counts_days or plain(heading.itself) == plain(Hourly.fuel.heading):
            question = f"“{name}”, which begins with {text_of(words[0])}, would be left out. Is that right?"
            enquiry.ask("role", question, [NONE], f"{name}=")
    if left_out and not proposal.mapping.values:
        enquiry.warn(f"These columns were left out: {', '.join(left_out)}.")
