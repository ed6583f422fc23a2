"""Which columns of someone else's file hold figures, whose they are, and which input each feeds."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from rmr_desktop.contract.inputs.columns import Column
from rmr_desktop.contract.inputs.sheets.monthly import FuelPrice, Hourly

from .grids import cell_at
from .headings import ESTIMATED, plain, spellings
from .mapping import NONE, Reading, Stuck, pairs
from .measures import TARGETS, Conversion, conversion, measures_in, target_in_titles, target_of
from .names import Names, fold
from .shapes import Heading, Shape, one_of
from .spelling import text_of

_NAME_HEADINGS = [*spellings("Unit"), *spellings("Index"), *spellings("Fuel Meter"), "node", "nodeid"]
_OPERATING_TIME = ("optime", "operatingtime")


@dataclass(frozen=True)
class Channel:
    """A column of figures, or all the hour columns of a row for each day."""

    columns: list[Heading]
    label: str
    target: Column[Any]
    conversion: Conversion
    whose: Callable[[Sequence[object]], str | None]
    """The book's name for a row's unit, index or meter; None for one that is left out."""
    times: Heading | None


class _Naming:
    def __init__(self, names: Names, reading: Reading) -> None:
        self.names, self.reading = names, reading
        self.renamed = {fold(theirs): ours for theirs, ours in pairs(reading.mapping.rename).items()}

    def known(self, *texts: str) -> str | None:
        """The first of the texts that is a name: renamed by an option, or already in the book."""
        for text in map(fold, texts):
            if found := self.renamed.get(text) or next(
                filter(None, (self.names.among(kind).get(text) for kind in ("Unit", "Index", "Fuel Meter"))), None
            ):
                return found
        return None

    def choices(self, target: Column[Any]) -> list[str]:
        return list(self.names.among(target.sheet.keys[0].heading).values())

    def ask(self, theirs: str, target: Column[Any]) -> None:
        """Once some names are given, the rest are taken to be of no interest."""
        if self.renamed:
            self.reading.findings.warn(self.reading.where, f"“{theirs}” is not a name in the book, and was left out.")
        else:
            question = f"Which {target.sheet.keys[0].heading} is “{theirs}”?"
            self.reading.ask("rename", question, [*self.choices(target), NONE], f"{theirs}=", target is FuelPrice.price)


def find_channels(
    shape: Shape, rows: list[int], taken: set[Heading], timed: bool, names: Names, reading: Reading
) -> list[Channel]:
    naming, mapping = _Naming(names, reading), reading.mapping
    named = [each for each in shape.headings if plain(each.parts[-1]) in _NAME_HEADINGS and each not in taken]
    names_in = (
        None
        if mapping.names_in == NONE
        else one_of(shape, named, "names-in", "Which column says whose each row is?", reading)
    )
    if shape.hour_columns:
        groups = [(shape.hour_columns, " ".join(shape.hour_columns[0].parts[:-1]))]
    else:
        spare = [
            each for each in shape.headings if each not in (*taken, *named) and not each.is_among([plain(ESTIMATED)])
        ]
        groups = [([each], shape.name_of(each)) for each in _value_columns(shape, spare, bool(names_in), timed, naming)]
    channels = []
    for columns, label in groups:
        words = label if shape.hour_columns else columns[0].text
        target = _target(columns[0], words, shape, timed, reading)
        converts = conversion(
            target,
            label if measures_in(label, target) or not measures_in(words, target) else words,
            shape.titles,
            reading,
        )
        whose = _whose(shape, rows, names_in, columns[0], len(groups), target, naming)
        channels.append(
            Channel(columns, label or "each hour", target, converts, whose, _times(shape, converts, reading))
        )
    return channels


def _value_columns(shape: Shape, spare: list[Heading], has_names: bool, timed: bool, naming: _Naming) -> list[Heading]:
    reading = naming.reading
    if reading.mapping.values:
        return [shape.find(name, "values", reading) for name in reading.mapping.values]
    numeric = [each for each in spare if shape.holds_numbers(each)]
    names = {each: name for each in numeric if not has_names and (name := naming.known(*reversed(each.parts)))}
    targets = {each: target for each in names or numeric if (target := _own_target(each, timed))}
    if names and len(set(names.values())) == len(names):  # a column for each unit or index
        chosen = list(names)
    elif names:  # several columns under each name
        chosen = [each for each in names if each in targets or measures_in(each.text)]
    elif len(targets) == 1 or {target.sheet for target in targets.values()} == {Hourly}:  # headings that say what
        chosen = list(targets)
    elif len(numeric) == 1 or not (has_names or targets or reading.mapping.name):  # or names yet to be asked about
        chosen = numeric
    else:
        chosen = []
    roles = [(names.get(each), targets.get(each)) for each in chosen if each in names or each in targets]
    if not chosen or len(set(roles)) < len(roles):
        if not numeric:
            raise reading.stuck("No column holds figures.", "Check that this is the right file or sheet.")
        reading.ask("values", "Which column holds the figures to import?", map(shape.name_of, numeric))
        raise Stuck
    if left := [shape.name_of(each) for each in numeric if each not in chosen and each.text.count(" ") < 6]:
        reading.findings.warn(reading.where, f"These columns were left out: {', '.join(left)}.")
    return chosen


def _own_target(heading: Heading, timed: bool) -> Column[Any] | None:
    """An hourly file has no gas prices, and a daily one no hourly figures."""
    target = next(filter(None, map(target_of, reversed(heading.parts))), None)
    return None if target is None or (target is FuelPrice.price if timed else target.sheet is Hourly) else target


def _target(heading: Heading, words: str, shape: Shape, timed: bool, reading: Reading) -> Column[Any]:
    fitting = [
        name for name, each in TARGETS.items() if (each is not FuelPrice.price if timed else each.sheet is not Hourly)
    ]
    if reading.mapping.into:
        if reading.mapping.into not in fitting:
            what = f"{reading.mapping.into} cannot come from a file {'with' if timed else 'without'} hours."
            raise reading.stuck(what, f"Use one of: {', '.join(fitting)}.")
        return TARGETS[reading.mapping.into]
    found = (
        (not shape.hour_columns and _own_target(heading, timed)) or target_of(words) or target_in_titles(shape.titles)
    )
    if found and found.heading in fitting:
        if found is Hourly.metered and heading.says(r"\bgross\b|\bgload\b"):
            reading.findings.warn(
                reading.where, f"“{heading.text}” is gross, but the contract pays for net generation."
            )
        return found
    return TARGETS[reading.ask("into", "What are these figures?", fitting)]


def _times(shape: Shape, converts: Conversion, reading: Reading) -> Heading | None:
    """Emissions monitors give the load while running, and the part of the hour that was."""
    chosen = reading.mapping.times
    if (
        not chosen
        and converts.averaged
        and (found := [each for each in shape.headings if each.is_among(_OPERATING_TIME)])
    ):
        name = shape.name_of(found[0])
        chosen = reading.ask(
            "times", f"Is each figure to be multiplied by “{name}”, the part of the hour run?", [name, NONE]
        )
    return None if chosen in ("", NONE) else shape.find(chosen, "times", reading)


def _whose(
    shape: Shape,
    rows: list[int],
    names_in: Heading | None,
    column: Heading,
    of: int,
    target: Column[Any],
    naming: _Naming,
) -> Callable[[Sequence[object]], str | None]:
    reading, given = naming.reading, naming.reading.mapping.name

    def usable(name: str | None) -> str | None:
        return None if name == NONE else name

    if names_in:
        at = names_in.position
        theirs = dict.fromkeys(text_of(cell_at(shape.grid.rows[n], at)) for n in rows)
        if given and len(theirs) > 1:
            raise reading.stuck(
                f"“{names_in.text}” has several names, so --name cannot stand for them.", "Use --rename."
            )
        if "" in theirs and not given:
            raise reading.stuck(f"“{names_in.text}” is blank in some rows.", "Fill it in for every row.")
        own = target is FuelPrice.price and not naming.renamed  # any name will do for an index
        ours = {each: given or naming.known(each) or (each if own else None) for each in theirs}
        for each in [each for each, name in ours.items() if name is None][:50]:
            naming.ask(each, target)
        return lambda row: usable(ours[text_of(cell_at(row, at))])
    parts = column.parts[:-1] if shape.hour_columns else column.parts
    name = (given if of == 1 else "") or naming.known(*reversed(parts)) or given or naming.known(shape.grid.sheet)
    if not name and of > 1 and not _own_target(column, target.sheet is Hourly):
        naming.ask(shape.name_of(column), target)
    elif not name:
        kind = target.sheet.keys[0].heading
        if (shape.grid.sheet and naming.renamed) or reading.sheets > 1:
            naming.ask(shape.grid.sheet, target)
        else:
            reading.ask(
                "name", f"Which {kind} are these figures for?", naming.choices(target), free=target is FuelPrice.price
            )
    return lambda _: usable(name or None)
