"""Two kinds of file that are known by their headings: the ISO's curtailment report, and monthly prime rates."""

import re

from rmr_desktop.contract.clock import FIRST_YEAR
from rmr_desktop.contract.inputs.sheets.notices import AvailabilityNotice
from rmr_desktop.contract.inputs.sheets.payments import PrimeRate
from rmr_desktop.importing.layout.shapes import Heading, Shape
from rmr_desktop.importing.mapping import Mapping
from rmr_desktop.importing.reading import Role
from rmr_desktop.importing.values.cells import is_marker
from rmr_desktop.importing.values.spelling import text_of
from rmr_desktop.importing.values.words import says
from rmr_desktop.importing.values.zones import PREVAILING

from . import owners, qualifiers
from .figures import holds_figures
from .measuring import Measuring
from .proposal import Proposal
from .standard import days_in
from .zones import settle_clock, settle_row_zones, stated_clocks

PRIME = PrimeRate.percent.heading
_CURTAILMENT_COLUMNS = {
    Role.DATE: r"\bstart\b",
    Role.END: r"\bend\b",
    Role.CURTAILMENT: r"(?:curtail\w*|derate\w*)\W+[km]w\b|\b[km]w (?:curtailed|derated)",
    Role.PMAX: r"\bp ?max\b",
    Role.OUTAGE: r"outage (?:mrid|id|number|no)\b",
}


def _curtailment_columns(shape: Shape) -> dict[Role, Heading]:
    found = {
        role: [each for each in shape.headings if each.says(words)] for role, words in _CURTAILMENT_COLUMNS.items()
    }
    return {role: each[0] for role, each in found.items() if len(each) == 1}


def is_curtailment_report(shape: Shape) -> bool:
    return _curtailment_columns(shape).keys() >= {Role.DATE, Role.END, Role.CURTAILMENT, Role.PMAX}


def propose_curtailments(proposal: Proposal) -> None:
    proposal.filter_rows(strict=True)
    proposal.given_inputs(())
    columns = _curtailment_columns(proposal.shape)
    columns |= {role: each for role in _CURTAILMENT_COLUMNS for each in proposal.given(role)}
    for role, heading in columns.items():
        proposal.use(heading, role, "its heading")
    for role in (Role.CURTAILMENT, Role.PMAX):
        measuring = Measuring(proposal, [columns[role]], AvailabilityNotice.mw, columns[role].text)
        proposal.amend(columns[role], measure=measuring.settle(is_standard=True, option="measured").measure)
    qualifiers.find_qualifiers(proposal, (Role.ZONE, Role.QUALITY))
    qualifiers.settle_flags(proposal)
    qualifiers.drop_void_rows(proposal)
    if (names_in := owners.find_names_column(proposal)) is None:
        raise proposal.enquiry.stuck("No column says whose each curtailment is.", "Name it with --names-in.")
    owners.settle_row_names(proposal, names_in, AvailabilityNotice.unit)
    names = proposal.reading.names
    proposal.keep_rows(names_in, lambda cell: bool(names.get(text_of(cell))), "another name's")
    for heading in proposal.unused:
        proposal.set_aside(heading, "it does not bear on the limit")
    times = [columns[Role.DATE], columns[Role.END]]
    _settle_spelling(proposal, [columns[Role.CURTAILMENT], columns[Role.PMAX]], times)
    days = {day for each in times for day in days_in(proposal, each).values()}
    clock = settle_row_zones(proposal, days) or settle_clock(proposal, stated_clocks(proposal, times), days, PREVAILING)
    proposal.settle_timing(clock=clock)
    proposal.enquiry.remarks.append(f"as Availability Notices of full capacity less all curtailments, in {clock.words}")


def _settle_spelling(proposal: Proposal, figures: list[Heading], dated: list[Heading]) -> None:
    numbers, dates = ([cell for each in columns for cell in proposal.distinct(each)] for columns in (figures, dated))
    spelling = proposal.settle_spelling(numbers, dates)
    proposal.ask_of_spelling(dates, spelling.month)


def is_prime_rates(shape: Shape, mapping: Mapping) -> bool:
    words = " ".join([shape.grid.file, *shape.statements, *(each.text for each in shape.headings)])
    named = len(shape.headings) == 2 and says(words, r"\bmprime\b|\bprime (loan )?rate")
    return shape.anchor is not None and (mapping.into == PRIME if mapping.into else bool(named))


def propose_prime_rates(proposal: Proposal) -> None:
    day = next(each for each in proposal.shape.headings if each.position == proposal.shape.anchor)
    proposal.use(day, Role.DATE, "it holds dates")
    named = [proposal.named(each, "values") for each in proposal.mapping.values]
    found = named or [each for each in proposal.free if holds_figures(proposal, each)]
    if len(found) != 1:
        raise proposal.enquiry.stuck("No one column holds the prime rate.", "Name it with --values.")
    proposal.use(found[0], Role.INPUT, "it holds the rates", target=PrimeRate.percent)
    for heading in proposal.unused:
        proposal.set_aside(heading, "it only describes the rows")

    def is_recent(cell: object) -> bool:
        return not ((year := re.search(r"\d{4}", str(cell))) and 1900 <= int(year[0]) < FIRST_YEAR)

    proposal.keep_rows(day, is_recent, f"before {FIRST_YEAR}")
    proposal.keep_rows(found[0], lambda cell: not is_marker(cell), "no figure")
    _settle_spelling(proposal, found, [day])
    proposal.enquiry.remarks.append(f"“{found[0].text}” as {PRIME}")
