"""A reading in the making. A column is free until it has a role, and the options' roles come first."""

import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from typing import Any

from rmr_desktop.contract.inputs.columns import Column
from rmr_desktop.importing.applying.entries import Capacities
from rmr_desktop.importing.layout.shapes import Heading, Shape
from rmr_desktop.importing.mapping import answers, pairs
from rmr_desktop.importing.names import Names
from rmr_desktop.importing.questions import Enquiry, Stuck
from rmr_desktop.importing.reading import UNSETTLED, Form, Meaning, Reading, Role, Use
from rmr_desktop.importing.values.measures import Measure
from rmr_desktop.importing.values.spelling import Spelling, TwoWays, text_of
from rmr_desktop.importing.values.words import fold, plain, worded
from rmr_desktop.importing.values.zones import Clock

BY_OPTION = "as the options say"
_LEFT_OUT = r"\b(?:excl\w*\.?|except|less|minus|without) "
_AND_OTHERS = r" ?(?:[+/&-]|and|to|thru|through) ?\d\d?\b(?![/-]| ?(?:min|jan|feb|mar|apr|may|ju|aug|sep|oct|nov|dec))"
"""In "Unit 1+2" and "all except Unit 3", a name does not say whose the figures are."""
NAME_KINDS = "Unit", "Index", "Fuel Meter"


class Proposal:
    def __init__(self, form: Form, shape: Shape, names: Names, capacities: Capacities, enquiry: Enquiry) -> None:
        self.shape, self.names, self.capacities, self.enquiry = shape, names, capacities, enquiry
        self.mapping = enquiry.mapping
        self.uses: dict[Heading, Use] = {}
        self.meanings: dict[tuple[int, str], Meaning | Measure | Clock] = {}
        self.renamed = {fold(theirs): ours for theirs, ours in pairs(self.mapping.rename).items()}
        self.told = self.by_heading("role")
        """The roles that --role gives."""
        self._settled = Reading(form, rows=shape.rows, aside=shape.aside)

    @property
    def reading(self) -> Reading:
        """As far as it has got."""
        undecided = (Use(each.position, self.shape.name_of(each), Role.ASIDE, UNSETTLED) for each in self.unused)
        uses = sorted([*self.uses.values(), *undecided], key=lambda each: each.position)
        return replace(self._settled, uses=uses, meanings=self.meanings)

    @property
    def rows(self) -> Sequence[int]:
        return self._settled.rows

    @property
    def spelling(self) -> Spelling:
        return self._settled.spelling

    def settle(self, **found: Any) -> None:
        self._settled = replace(self._settled, **found)

    def settle_timing(self, **found: Any) -> None:
        self.settle(timing=replace(self._settled.timing, **found))

    def by_heading(self, option: str) -> dict[Heading, str]:
        """An option's HEADING=VALUE pairs, for the headings that this grid has."""
        given = reversed(answers(self.mapping.of(option)))
        return {heading: value for name, value in given if (heading := self.shape.find(name))}

    def named(self, name: str, option: str) -> Heading:
        if heading := self.shape.find(name):
            return heading
        listed = ", ".join(map(self.shape.name_of, self.shape.headings[:40]))
        what = f"No one column is headed “{name}”, which --{option} names."
        raise self.enquiry.stuck(what, f"The headings are: {listed}.")

    @property
    def unused(self) -> list[Heading]:
        return [each for each in self.shape.headings if each not in self.uses]

    @property
    def free(self) -> list[Heading]:
        """Those that inference may give a role."""
        return [each for each in self.unused if each not in self.told]

    def given(self, role: Role) -> list[Heading]:
        return sorted((each for each, word in self.told.items() if fold(word) == role), key=lambda each: each.position)

    def given_inputs(self, among: Iterable[Column[Any]]) -> dict[Heading, Column[Any]]:
        """Any other word that is not a role is refused."""
        inputs, found = {plain(each.heading): each for each in among}, {}
        for heading, word in self.told.items():
            if plain(word) in inputs:
                found[heading] = inputs[plain(word)]
            elif fold(word) not in set(Role) - {Role.INPUT}:
                listed = ", ".join(each.heading for each in inputs.values())
                raise self.enquiry.stuck(f"“{word}” is not a role for --role.", f"Use none, or one of: {listed}.")
        return found

    def having(self, role: Role) -> list[Heading]:
        return [each for each in self.shape.headings if each in self.uses and self.uses[each].role is role]

    def use(self, heading: Heading, role: Role, why: str = "", **more: Any) -> None:
        why = BY_OPTION if heading in self.told else why
        self.uses[heading] = Use(heading.position, self.shape.name_of(heading), role, why, **more)

    def amend(self, heading: Heading, **more: Any) -> None:
        self.uses[heading] = replace(self.uses[heading], **more)

    def set_aside(self, heading: Heading, why: str) -> None:
        self.use(heading, Role.ASIDE, why)

    def one_of(self, found: Sequence[Heading], option: str, question: str) -> Heading | None:
        """The column that an option names, or the only one that fits."""
        if chosen := self.mapping.of(option):
            return self.named(chosen, option)
        if len(found) > 1:
            self.enquiry.ask(option, question, map(self.shape.name_of, found))
            raise Stuck
        return found[0] if found else None

    def cells(self, heading: Heading) -> list[object]:
        return self.shape.cells(heading.position, self.rows)

    def distinct(self, heading: Heading) -> list[object]:
        """The column's different cells in the rows that are read, less blanks."""
        if self.rows is self.shape.rows:
            return self.shape.distinct(heading)
        return [each for each in dict.fromkeys(self.cells(heading)) if text_of(each)]

    def words(self, heading: Heading) -> list[str]:
        return list(dict.fromkeys(map(text_of, self.distinct(heading))))

    def keep_rows(self, heading: Heading, wanted: Callable[[object], bool], why: str) -> None:
        rows = dict(zip(self.rows, map(wanted, self.cells(heading)), strict=True))
        self.set_rows_aside({n: why for n, kept in rows.items() if not kept})

    def set_rows_aside(self, reasons: dict[int, str]) -> None:
        if reasons:
            self.settle(rows=[n for n in self.rows if n not in reasons], aside={**self._settled.aside, **reasons})

    def filter_rows(self, strict: bool) -> None:
        """By --where. With `strict`, its heading must be there."""
        for name, value in pairs(self.mapping.where).items():
            if heading := self.named(name, "where") if strict else self.shape.find(name):
                self._keep_only(heading, value)
        if self.shape.rows and not self.rows:
            raise self.enquiry.stuck("No row has all that --where asks for.", "Check the values against the file.")

    def _keep_only(self, heading: Heading, value: str) -> None:
        why = f"{self.shape.name_of(heading)} is not {value}"
        self.keep_rows(heading, lambda cell: fold(text_of(cell)) == fold(value), why)

    def settle_spelling(self, numbers: Sequence[object], dates: Sequence[object]) -> Spelling:
        """It asks about the numbers. Which dates to ask about, and read how, is for the caller."""
        given = Spelling(self.mapping.decimal, self.mapping.dates)
        self.settle(spelling=Spelling.of(numbers, dates, given, self.shape.grid.separator))
        self.ask_of_spelling(numbers, self.spelling.number)
        return self.spelling

    def ask_of_spelling(self, cells: Iterable[object], read: Callable[[object], object]) -> None:
        """Only text and bare numbers can be read two ways."""
        for cell in cells:
            try:
                read(cell)
            except TwoWays as open_point:
                self.enquiry.ask(open_point.option, open_point.question, open_point.choices)
                return
            except (ValueError, OverflowError):
                continue

    def known(self, text: str) -> str | None:
        """The book's name, if the text is one: renamed by an option, or as it stands."""
        found = (self.names.among(kind).get(fold(text)) for kind in NAME_KINDS)
        return self.renamed.get(fold(text)) or next(filter(None, found), None)

    def names_within(self, text: str) -> dict[str, str]:
        """The names that stand in a longer text, as it words them, with the book's for each. Longest first."""
        names = {folded: name for kind in NAME_KINDS for folded, name in self.names.among(kind).items()} | self.renamed
        found: dict[str, str] = {}
        rest = worded(text)
        for theirs in sorted(names, key=len, reverse=True):
            if len(words := worded(theirs)) > 1 and not words.isdigit() and words in rest:
                whole = rf"(?<![^\W_]){re.escape(words)}(?![^\W_])"
                is_shared = re.search(rf"{_LEFT_OUT}{whole}|{whole}{_AND_OTHERS}", rest)
                rest, times = re.subn(whole, " ", rest)
                found |= {words: names[theirs]} if times and not is_shared else {}
        return found

    def nameless(self, text: str) -> str:
        """A unit may be called Budget Peaker, or x1000, without saying anything by it."""
        rest = worded(text)
        names = [*self.names_within(text), *map(worded, self.names.among("Facility").values())]
        for name in (each for each in names if len(each) > 3 and each != rest):
            rest = rest.replace(name, " ")
        return rest
