"""Columns that say something of each row's figure: its unit, zone, length, channel, quality or multiplier."""

import re
from collections.abc import Callable, Sequence
from typing import Any

from rmr_desktop.contract.inputs.columns import Column
from rmr_desktop.contract.inputs.sheets.monthly import CHANNELS, Hourly
from rmr_desktop.importing.layout.shapes import Heading
from rmr_desktop.importing.mapping import NONE, answers
from rmr_desktop.importing.reading import Meaning, Role
from rmr_desktop.importing.values import measures
from rmr_desktop.importing.values.inputs import as_unit_of, offered, takes
from rmr_desktop.importing.values.measures import Measure, only_measure, stated_in
from rmr_desktop.importing.values.spelling import is_number, text_of
from rmr_desktop.importing.values.words import fold, plain, worded
from rmr_desktop.importing.values.zones import only_clock

from .measuring import with_heat_content
from .proposal import BY_OPTION, Proposal
from .subjects import HEAT_CONTENT, LOAD, NOT_ACTUAL, TWO_WAY

MOST_WORDS = 12
"""A column with more different words than this is text, and not a set of codes."""
_UNIT = r"\buom\b|units? of meas|^measure(?:ment)?$|^(?:eng(?:ineering)? )?units$|measurement units?|^currency$"
_ZONE = r"time ?zone|^zone$|^tz$|\boffset\b"
_LENGTH = r"\b(?:interval|int|period) ?(?:length|len|size|duration|min\w*)|^duration\b|\bsec\w* per interval|resolution"
_CHANNEL = r"\bchannel\b|\b(?:msmt|measurement) ?type|\bdirection\b|^flow$"
_QUALITY = (
    r"\bqual(?:ity)?\b|^estimated?$|^est$|\bread(?:ing)? type|\bdata (?:status|flag|type)|qualifier|actual ?/ ?est"
)
_MAYBE_QUALITY = r"\bstatus\b|\bfl(?:a)?g\b|\btype\b|\bcode\b|\bsource\b|scenario|version"
_OPERATING_TIME = r"^op(?:erating)? ?time$"
_MULTIPLIER = r"multipli\w+|\bmult\b|meter constant|scal(?:e|ing) factor|\b[cp]t ratio|loss factor|\bdlf\b"
_FLAGS = {
    Meaning.ACTUAL: r"a|act(?:ual)?|good|ok|valid(?:ated)?|final|measured|metered|verified|raw|normal|approved|v",
    Meaning.ESTIMATED: r"e|est(?:\.|imated?)?|substitut\w+|interpolated|prelim\w*|provisional",
    Meaning.MISSING: r"bad|missing|invalid|no data|error|void(?:ed)?|deleted|rejected|withdrawn|superseded",
}
_CALLED_OFF = rf"cancell?ed|draft|suspect|questionable|{NOT_ACTUAL}"
_YES, _NO = r"y|yes|true|1", r"n|no|false|0"
_YES_OR_NO: dict[str, tuple[Meaning | None, Meaning | None]] = {
    r"^(?:is )?(?:estimated?\b|est$|substituted|interpolated)": (Meaning.ESTIMATED, Meaning.ACTUAL),
    r"^(?:is )?(?:missing|invalid|bad|void)\b": (Meaning.MISSING, Meaning.ACTUAL),
    r"^(?:is )?(?:valid|good|ok)\b": (Meaning.ACTUAL, Meaning.MISSING),
    r"^(?:is )?(?:questionable|suspect|error|fault|stale)\b": (None, Meaning.ACTUAL),
    r"^(?:is )?(?:validated|verified|actual|final)\b": (Meaning.ACTUAL, None),
}
"""Headings of columns that hold yes or no, and what each says of its row. None is asked about."""


def _all(proposal: Proposal, heading: Heading, test: Callable[[str], object]) -> bool:
    cells = proposal.distinct(heading)
    return 0 < len(cells) <= MOST_WORDS and all(map(test, proposal.words(heading)))


def _flag(word: str, heading: Heading) -> Meaning | None:
    for pattern, (if_yes, if_no) in _YES_OR_NO.items():
        if heading.says(pattern) and re.fullmatch(f"{_YES}|{_NO}", fold(word)):
            return if_yes if re.fullmatch(_YES, fold(word)) else if_no
    return next((meaning for meaning, pattern in _FLAGS.items() if re.fullmatch(pattern, fold(word))), None)


def _channel(word: str) -> Meaning | None:
    if re.fullmatch(r"gen(?:eration|erated)?|gross|output", worded(word)):
        return Meaning.GENERATION
    if re.fullmatch(LOAD, worded(word)):
        return Meaning.LOAD
    return Meaning.NET if worded(word) == "net" else None


def role_of(proposal: Proposal, heading: Heading) -> Role | None:
    """By its cells where they can tell, and otherwise by its heading."""
    if len(proposal.distinct(heading)) > MOST_WORDS:
        return Role.MULTIPLIER if heading.says(f"{_MULTIPLIER}|{_OPERATING_TIME}") else None
    words = proposal.words(heading)
    wordy = not any(map(is_number, words))
    if not words:
        return None
    if heading.says(_LENGTH):
        return Role.LENGTH
    if heading.says(f"{_MULTIPLIER}|{_OPERATING_TIME}") and not wordy:
        return Role.MULTIPLIER
    if _all(proposal, heading, only_clock) and (
        heading.says(_ZONE) or (wordy and all(len(each) > 2 for each in words))
    ):
        return Role.ZONE
    if heading.says(r"time ?zone|^tz$"):
        return Role.ZONE
    if wordy and not all(map(proposal.known, words)) and (heading.says(_UNIT) or _all(proposal, heading, only_measure)):
        return Role.UNIT
    ways = [each for each in words if _channel(each) or re.fullmatch(TWO_WAY, worded(each))]
    if (heading.says(_CHANNEL) and not stated_in(heading.text).measures) or (words[1:] and ways == words):
        return Role.CHANNEL
    if words == ways and _channel(words[0]) is Meaning.LOAD:
        return Role.CHANNEL
    return Role.QUALITY if _is_quality(heading, words) else None


def _is_quality(heading: Heading, words: list[str]) -> bool:
    """A column of Online and Offline is no flag, but one with Estimated or Cancelled in it is."""
    if heading.says(_QUALITY):
        return True
    if heading.says("|".join(_YES_OR_NO)) and all(re.fullmatch(f"{_YES}|{_NO}", fold(each)) for each in words):
        return True
    telling = [
        w
        for w in words
        if _flag(w, heading) in (Meaning.ESTIMATED, Meaning.MISSING) or re.fullmatch(_CALLED_OFF, fold(w))
    ]
    return any(len(each) > 2 or heading.says(_MAYBE_QUALITY) for each in telling)


def find_qualifiers(proposal: Proposal, roles: Sequence[Role]) -> None:
    for role in roles:
        for heading in proposal.given(role):
            proposal.use(heading, role)
    for heading in proposal.free:
        if (found := role_of(proposal, heading)) in roles and found:
            proposal.use(heading, found, "from its heading and cells")
    for heading in proposal.having(Role.LENGTH):
        stated = [each for each in stated_in(heading.text).measures if each.dimension == measures.TIME]
        seconds = measures.SECONDS if heading.says(r"\bsec") else None
        hours = only_measure("hours") if heading.says(r"\bhours\b|\bhrs\b") else None
        proposal.amend(heading, measure=next(iter(stated), seconds or hours))


def attach(proposal: Proposal, figures: Sequence[Heading], others: Sequence[Heading]) -> None:
    """Say which column each unit or flag is about. `others` are the figures that are not imported."""
    everything = sorted([*figures, *others], key=lambda each: each.position)
    for role in (Role.UNIT, Role.QUALITY):
        found = proposal.having(role)
        for heading in found:
            before = [each for each in everything if each.position < heading.position]
            first_word = worded(heading.itself).partition(" ")[0]
            namesakes = [each for each in before if worded(each.itself).partition(" ")[0] == first_word]
            owner = next(iter(namesakes[-1:] or (before[-1:] if found[1:] else [])), None)
            if owner in others and owner is not None and heading not in proposal.told:
                proposal.set_aside(heading, f"it is about “{proposal.shape.name_of(owner)}”")
            elif owner is not None and (found[1:] or namesakes):
                proposal.amend(heading, beside=owner.position)
            elif role is Role.UNIT and everything[1:] and all(stated_in(each.text).measures for each in figures):
                nearest = min(everything, key=lambda each: (abs(each.position - heading.position), each.position))
                if nearest in figures:
                    proposal.amend(heading, beside=nearest.position)
                else:
                    proposal.set_aside(heading, f"it is about “{proposal.shape.name_of(nearest)}”")


def settle_flags(proposal: Proposal) -> None:
    choices = Meaning.ACTUAL, Meaning.ESTIMATED, Meaning.MISSING
    for heading in proposal.having(Role.QUALITY):
        for word in proposal.words(heading)[: 4 * MOST_WORDS]:
            question = f"What does “{word}” under “{proposal.shape.name_of(heading)}” say of its row?"
            found = proposal.enquiry.said_of(word, choices) or _flag(word, heading)
            proposal.meanings[heading.position, word] = Meaning(
                found or proposal.enquiry.meaning(word, question, choices)
            )


def settle_channels(proposal: Proposal, targets: Sequence[Column[Any]]) -> None:
    choices = Meaning.GENERATION, Meaning.LOAD, Meaning.NET, Meaning.LEFT_OUT
    for heading in proposal.having(Role.CHANNEL):
        words, enquiry = proposal.words(heading), proposal.enquiry
        found = {word: enquiry.said_of(word, choices) or _channel(word) for word in words}
        if not set(targets) <= {Hourly.metered, *CHANNELS} or (not words[1:] and not any(found.values())):
            proposal.set_aside(heading, "it tells no generation from load")
            continue
        has_net = Meaning.NET in found.values()
        for word, meaning in found.items():
            question = f"Is “{word}” under “{proposal.shape.name_of(heading)}” the unit's generation, or its load?"
            meaning = Meaning(meaning or enquiry.meaning(word, question, choices))
            is_redundant = has_net and meaning is not Meaning.NET
            proposal.meanings[heading.position, word] = Meaning.LEFT_OUT if is_redundant else meaning


def settle_row_units(proposal: Proposal, heading: Heading, target: Column[Any], headed: Measure | None) -> bool:
    """False if the column gives no unit of this input at all. `headed` is what the heading or --measure says."""
    enquiry, name = proposal.enquiry, proposal.shape.name_of(heading)
    told = {fold(word): only_measure(unit) or unit for word, unit in reversed(answers(proposal.mapping.means))}
    base = "W" if headed and headed.dimension == measures.POWER else "Wh"
    found: dict[str, Measure | Meaning] = {}
    for word in proposal.words(heading):
        prefixed = only_measure(word + base) if plain(word) in ("m", "k") and target.sheet is Hourly else None
        said = told.get(fold(word))
        measure = said if isinstance(said, Measure) else prefixed or only_measure(word)
        if measure is None and said != NONE:
            question = f"What unit is “{word}”, under “{name}”?"
            enquiry.ask("means", question, [*offered(target), NONE], f"{word}=")
            measure = only_measure(offered(target)[0])
        fits = measure is not None and said != NONE and takes(target, measure := as_unit_of(target, measure))
        found[word] = with_heat_content(proposal, measure) if fits and measure else Meaning.LEFT_OUT
    if all(each is Meaning.LEFT_OUT for each in found.values()):
        return False
    proposal.meanings |= {(heading.position, word): meaning for word, meaning in found.items()}
    return True


def settle_multiplier(proposal: Proposal, is_level: bool) -> None:
    """Emissions monitors give the load while running, and the part of the hour that was. Meters give a constant."""
    chosen = proposal.mapping.times
    if chosen not in ("", NONE):
        proposal.use(proposal.named(chosen, "times"), Role.MULTIPLIER, BY_OPTION)
    for heading in (
        each for each in proposal.having(Role.MULTIPLIER) if each not in proposal.told and not each.says(HEAT_CONTENT)
    ):
        name, is_running_time = proposal.shape.name_of(heading), heading.says(_OPERATING_TIME)
        if chosen not in ("", NONE) and heading == proposal.shape.find(chosen):
            continue
        if chosen or (is_running_time and not is_level) or set(proposal.words(heading)) <= {"1", "1.0"}:
            proposal.set_aside(heading, "the figures are not to be multiplied by it")
        else:
            what = ", the part of the hour run" if is_running_time else ""
            proposal.enquiry.ask("times", f"Is each figure to be multiplied by “{name}”{what}?", [name, NONE])


def drop_void_rows(proposal: Proposal) -> None:
    """Where a flag speaks for its whole row."""
    for heading in proposal.having(Role.QUALITY):
        flags = (proposal.meanings.get((heading.position, text_of(cell))) for cell in proposal.cells(heading))
        void = (n for n, flag in zip(proposal.rows, flags, strict=True) if flag is Meaning.MISSING)
        proposal.set_rows_aside(dict.fromkeys(void, "flagged as no reading"))
