"""What a column of figures is measured in, by the options, its heading and the titles, which must agree."""

import re
from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from typing import Any, NamedTuple

from rmr_desktop.contract.inputs.columns import Column
from rmr_desktop.contract.inputs.sheets.monthly import FuelPrice, Hourly
from rmr_desktop.importing.layout.shapes import Heading
from rmr_desktop.importing.reading import UNSETTLED, Role
from rmr_desktop.importing.values import measures
from rmr_desktop.importing.values.inputs import (
    OF_CAPACITY,
    PARTS_OF_AN_HOUR,
    TARGETS,
    as_unit_of,
    offered,
    own_measure,
    takes,
)
from rmr_desktop.importing.values.measures import CENTS, DOLLARS, Measure, Quantity, Stated, only_measure, stated_in
from rmr_desktop.importing.values.spelling import is_number, text_of
from rmr_desktop.importing.values.words import says

from .proposal import BY_OPTION, Proposal
from .subjects import HEAT_CONTENT

LARGEST_FRACTION = 1.5
_HEAT_CONTENTS = Fraction("0.2"), Fraction(3)


class Measured(NamedTuple):
    measure: Measure
    why: str
    assumed: bool = False


def _heat_content_of_each_row(proposal: Proposal) -> Fraction | None:
    """Makes such a column a multiplier, and gives what 1 in it is in MMBtu an Mcf."""
    for heading in (each for each in proposal.shape.headings if each.says(HEAT_CONTENT) and each not in proposal.told):
        figures = [Fraction(each) for each in proposal.words(heading) if re.fullmatch(r"\d*\.?\d+", each)]
        for size in (Fraction(1), Fraction(1, 1000)):  # the second is Btu a cubic foot
            if figures and all(_HEAT_CONTENTS[0] <= each * size <= _HEAT_CONTENTS[1] for each in figures):
                proposal.use(heading, Role.MULTIPLIER, "it holds the heat content")
                return size
    return None


def with_heat_content(proposal: Proposal, measure: Measure) -> Measure:
    if not measure.volume:
        return measure
    enquiry = proposal.enquiry
    if measure.volume == 1 and not enquiry.typed.heat_content and (size := _heat_content_of_each_row(proposal)):
        return replace(measure, size=measure.size * size, volume=0)
    text = proposal.mapping.heat_content or enquiry.ask(
        "heat-content", "How many MMBtu are in an Mcf?", ["1.03"], free=True
    )
    if not (re.fullmatch(r"\d*\.?\d+", text) and _HEAT_CONTENTS[0] <= Fraction(text) <= _HEAT_CONTENTS[1]):
        remedy = "Give MMBtu per Mcf, like 1.03, and not Btu per cubic foot."
        raise enquiry.stuck(f"The heat content is “{text}”.", remedy)
    return replace(measure, size=measure.size * Fraction(text) ** measure.volume, volume=0)


class Measuring:
    """Of one column, or of all the hour columns of a row for each day."""

    def __init__(self, proposal: Proposal, columns: Sequence[Heading], target: Column[Any], words: str) -> None:
        self.proposal, self.enquiry, self.columns, self.target = proposal, proposal.enquiry, columns, target
        self.name = proposal.shape.name_of(columns[0])
        self.label = words or self.name
        if self.enquiry.sheets > 1 and stated_in(" ".join(proposal.shape.statements)).measures:
            self.name = f"{proposal.shape.grid.part}!{self.name}"  # the other sheets have their own titles
        self.own = stated_in(proposal.nameless(words))
        self.titles = [stated_in(proposal.nameless(each)) for each in proposal.shape.statements]
        money = [m for each in (self.own, *self.titles) for m in each.measures if m.dimension == measures.MONEY]
        self.money = money[0] if money and money[0] == CENTS else DOLLARS

    def _told(self, option: str) -> str:
        given = self.proposal.by_heading(option)
        return next((given[each] for each in self.columns if each in given), "")

    def _units(self, stated: Stated) -> list[Measure]:
        """A sign of money beside a price is only part of its unit."""
        found = (as_unit_of(self.target, each, self.money) for each in stated.measures)
        if self.target is not FuelPrice.price:
            return list(found)
        priced = (each for each in found if each.dimension != measures.MONEY)
        in_cents = CENTS in stated.measures
        return [each.scaled(CENTS.size, "in cents") if in_cents and each.name[0] == "$" else each for each in priced]

    def _fitting(self, *said: Stated) -> list[Measure]:
        found = [each for stated in said for each in self._units(stated) if takes(self.target, each)]
        return [each for n, each in enumerate(found) if not any(map(each.is_like, found[:n]))]

    def _ask(self, text: str, first: Sequence[Measure] = ()) -> Measured:
        """For this column alone."""
        choices = dict.fromkeys([*(each.name for each in first if only_measure(each.name)), *offered(self.target)])
        self.enquiry.ask("measured", text, choices, f"{self.name}=", free=True)
        return Measured(own_measure(self.target), UNSETTLED)

    def _parsed(self, text: str) -> Measure:
        found = only_measure(text)
        if found is None or not takes(self.target, found := as_unit_of(self.target, found, self.money)):
            what = f"{self.target.heading} cannot be measured in {text}."
            raise self.enquiry.stuck(what, f"Use {', '.join(offered(self.target))}.")
        return found

    def settle(self, is_standard: bool, option: str) -> Measured:
        """`is_standard` says that the heading is the input's own. `option` is the one that asks where nothing says."""
        self._refuse_money_as_a_quantity()
        if told := self._told("measured"):
            found = Measured(self._parsed(told), BY_OPTION)
        else:
            found = self._inferred(is_standard, option)
            self._doubt_a_percentage(found.measure)
        measure = self.scaled(found.measure, is_settled=bool(told))
        is_kept_by_volume = own_measure(self.target).volume
        return found._replace(measure=measure if is_kept_by_volume else with_heat_content(self.proposal, measure))

    def _refuse_money_as_a_quantity(self) -> None:
        priced = [each for each in self.own.measures if each.dimension[0] is Quantity.MONEY]
        if priced and self.target in TARGETS.values() and self.target is not FuelPrice.price:
            what = f"“{self.label}” is in {priced[0].name}, and money cannot be read as {self.target.heading}."
            raise self.enquiry.stuck(what, "Choose the column that holds the quantity, with --values.")

    def _option(self) -> Measure | None:
        """It is for the file's energy or fuel, so a column of hours beside those passes it over."""
        text = self.proposal.mapping.measure
        if not text or self.target not in TARGETS.values():
            return None
        given = only_measure(text)
        inputs = {use.target for use in self.proposal.uses.values()}
        if given and not takes(self.target, given) and any(each and takes(each, given) for each in inputs):
            return None
        return (
            None
            if self.target in PARTS_OF_AN_HOUR and not (given and takes(self.target, given))
            else self._parsed(text)
        )

    def _inferred(self, is_standard: bool, option: str) -> Measured:
        own, titled, given = self._fitting(self.own), self._in_titles(), self._option()
        left_over = [each for each in self._units(self.own) if not takes(self.target, each)]
        if left_over and (own or not given or left_over[0].dimension[0] in (Quantity.SHARE, Quantity.MONEY)):
            return self._ask(f"“{self.label}” is in {left_over[0].name}. What is it as {self.target.heading}?", own)
        stated, where = (own, "its heading") if own else (titled, "the title")
        if given:
            return self._overruled(given, stated, where)
        if len(own) == 1 and (rival := self._rival(own[0], titled)):
            question = f"“{self.label}” is headed {own[0].name}, but the title says {rival.name}. Which is it in?"
            return self._ask(question, [own[0], rival])
        if own and own[0].dimension == measures.SHARE and (base := says(self.label, r"of \d[\d,.]* ?[km]w")):
            self.enquiry.confirm(base, f"“{self.label}” would be taken as a share of the unit's capacity. Is that so?")
        if len(stated) == 1:
            return Measured(stated[0], f"from {where}")
        foreign = [m for each in self.titles if each.is_all or "unit" in each.rest for m in each.measures]
        if not stated and is_standard and foreign and self.target in TARGETS.values():
            return self._ask(f"The title says {foreign[0].name}. What is “{self.label}” in?")
        if not stated and (is_standard or self.target in PARTS_OF_AN_HOUR):
            usual = own_measure(self.target)
            in_cents = self.money == CENTS and usual.dimension[0] is Quantity.MONEY
            return Measured(usual.scaled(CENTS.size if in_cents else Fraction(1), "in cents"), "the input's own", True)
        what = "the prices per" if self.target is FuelPrice.price else "the figures in"
        question = f"What are {what}, under “{self.label}”?"
        if option == "measured":
            return self._ask(question, stated)
        self.enquiry.ask("measure", question, offered(self.target))
        return Measured(own_measure(self.target), UNSETTLED)

    def _in_titles(self) -> list[Measure]:
        """A title's "hours" or "%" is seldom about a column that has no unit of its own."""
        found = self._fitting(*self.titles)
        if self.target in TARGETS.values() and self.target not in PARTS_OF_AN_HOUR:
            return found
        return [each for each in found if each.dimension != measures.TIME and self.target.unit]

    def _rival(self, own: Measure, titled: list[Measure]) -> Measure | None:
        """A title's unit of the same kind that no heading has."""
        headed = [m for each in self.proposal.shape.headings for m in self._units(stated_in(each.text))]
        if any(map(own.is_like, titled)):
            return None
        alike = (each for each in titled if each.dimension == own.dimension)
        return next((each for each in alike if not any(map(each.is_like, headed))), None)

    def _overruled(self, given: Measure, stated: list[Measure], where: str) -> Measured:
        """--measure names a unit. It does not take away a sign, a multiple or a "per hour" that the file has."""
        if len(stated) != 1 or stated[0].is_like(given):
            return Measured(given.scaled(Fraction(self.own.multiple if not stated else 1), "× its multiple"), BY_OPTION)
        (theirs,), name = stated, self.proposal.mapping.measure.casefold()
        if name in re.split(r"[/ ]", theirs.name.casefold()):
            return Measured(theirs, f"from {where}")
        is_another_kind = theirs.dimension != given.dimension and (
            self.target.sheet is not Hourly or measures.SHARE in (theirs.dimension, given.dimension)
        )
        # A mapping knows only the headings, and an option may have been meant for another sheet.
        may_be_new = where == "the title" and (not self.enquiry.typed.measure or self.enquiry.sheets > 1)
        if is_another_kind or may_be_new or re.search("[ ¢]", theirs.name):
            whose = "--measure" if self.enquiry.typed.measure else "the saved mapping"
            question = f"“{self.label}” is in {theirs.name} by {where}, but {whose} says {given.name}. Which is it in?"
            return self._ask(question, [theirs, given])
        what = f"“{self.label}” is in {theirs.name} by {where}, but was read as {given.name}."
        self.enquiry.warn(what, "Leave out --measure if the file is right.")
        return Measured(given, BY_OPTION)

    def _doubt_a_percentage(self, measure: Measure) -> None:
        """Excel shows 0.5 as 50%."""
        if measure != measures.PERCENT or own_measure(self.target) == measure:
            return
        cells = [cell for each in self.columns for cell in self.proposal.distinct(each) if is_number(cell)]
        figures = [float(text) for each in cells if re.fullmatch(r"[\d.]+", text := text_of(each).replace(",", "."))]
        if (
            figures
            and 0 < max(figures) <= LARGEST_FRACTION
            and (self.target in OF_CAPACITY or self.target in PARTS_OF_AN_HOUR or not self.target.unit)
        ):
            question = f"“{self.label}” is never far above 1. Is 1 just 1%, or a fraction that means 100%?"
            self.enquiry.ask("measured", question, ["fraction", "%"], f"{self.name}=")

    def scaled(self, measure: Measure, is_settled: bool = False) -> Measure:
        if told := self._told("scale"):
            if not re.fullmatch(r"-?\d*\.?\d+", told) or not Fraction(told):
                raise self.enquiry.stuck(f"The scale is “{told}”.", "Give a plain number, like 1000 or 0.001.")
            return measure.scaled(Fraction(told), f"× {told}")
        if not is_settled and (words := self._unsettled_multiple(measure)):
            question = f"The file says “{words}”. What is “{self.label}” to be multiplied by, to give {measure.name}?"
            self.enquiry.ask("scale", question, ["1", "1000", "0.001"], f"{self.name}=", free=True)
        return measure

    def _unsettled_multiple(self, measure: Measure) -> str:
        if self.own.unclear:
            return self.own.unclear
        if "×" in measure.name:
            return ""
        is_amount = measure.dimension[0] not in (Quantity.SHARE, Quantity.TIME)
        bearing = [each for each in self.titles if is_amount and (not each.measures or self._fitting(each))]
        multiples = (
            each.unclear or (f"{each.multiple:,}s" if each.multiple > 1 else "") for each in (self.own, *bearing)
        )
        return next(filter(None, multiples), "")
