"""From an import's grids to its entries: a reading is proposed for each, and then applied."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from decimal import Decimal
from typing import Any

from rmr_desktop.book import SavedMapping
from rmr_desktop.contract.inputs.columns import Column, Record, describe
from rmr_desktop.contract.inputs.sheets import SHEETS
from rmr_desktop.contract.inputs.sheets.monthly import Hourly
from rmr_desktop.contract.inputs.sheets.notices import AvailabilityNotice
from rmr_desktop.contract.inputs.sheets.terms import UnitTerms
from rmr_desktop.contract.problems import Findings
from rmr_desktop.progress import reached
from rmr_desktop.reading_options import choices_of

from .applying.curtailments import Curtailment, as_notices, read_curtailments
from .applying.entries import Entry
from .applying.meters import added_up, by_key
from .applying.prime_rates import apply_prime_rates
from .applying.series import apply_series
from .applying.standard import apply_standard
from .applying.tally import Part
from .layout.series import find_shape
from .names import Names
from .proposing import published
from .proposing.forms import is_series
from .proposing.proposal import Proposal
from .proposing.saved import with_saved_mapping
from .proposing.series import propose_series
from .proposing.standard import propose_standard
from .questions import Enquiry, Stuck
from .reading import Form
from .sources import Source, is_wanted
from .values.cells import ERASE
from .values.words import fold
from .values.zones import PREVAILING

MOST_NOTICES_TOLD = 20


@dataclass
class Gathering:
    saved: Sequence[SavedMapping]
    names: Names
    capacities: dict[tuple[str, int], Decimal]
    entries: dict[type[Record], list[Entry]] = field(default_factory=lambda: defaultdict(list))
    _curtailments: list[Curtailment] = field(default_factory=list)

    def read(self, sources: Sequence[Source], findings: Findings) -> None:
        """Standard sheets go first, in their own order, since they declare the names and capacities of the rest."""
        forms = {id(each): self._form(each) for each in sources}
        chosen = [each for each in sources if forms[id(each)]]
        standard = [each for each in chosen if forms[id(each)] is Form.STANDARD]
        others = [each for each in chosen if forms[id(each)] is not Form.STANDARD]
        standard.sort(key=lambda each: SHEETS.index(each.table.sheet) if each.table else 0)
        for source in (*standard, *others):
            reached(f"Reading {source.enquiry.where}")
            self._propose(source, forms[id(source)] or Form.SERIES, takes_clock=not others)
            if not source.enquiry.questions:
                self._apply(source)
        for entry in self._of_parts(others, findings):
            self.entries[entry.sheet].append(entry)
        for number, notice in enumerate(as_notices(self._curtailments, findings)):
            self.entries[AvailabilityNotice].append(notice)
            if number < MOST_NOTICES_TOLD:
                unit, start, end, mw, *_ = notice.values
                source = next(each for each in others if each.shape.grid.file == notice.origin.file)
                until = "on" if end is ERASE else f"to {end:%Y-%m-%d %H:%M}"
                source.enquiry.remarks.append(f"{unit} at {mw:,} MW from {start:%Y-%m-%d %H:%M} {until}")

    def _proposal(self, form: Form, source: Source, enquiry: Enquiry) -> Proposal:
        return Proposal(form, source.shape, self.names, self.capacities, enquiry)

    def _form(self, source: Source) -> Form | None:
        """None while it is not known which mapping applies, or if its mapping passes it over."""
        enquiry, table = source.enquiry, source.table
        try:
            enquiry.mapping = with_saved_mapping(source.shape, self.saved, enquiry)
        except Stuck:
            return None
        if not is_wanted(source.shape.grid, enquiry.mapping):
            enquiry.warn("The saved mapping does not read this sheet, so it was left out.")
            return None
        if table:
            trial = self._proposal(Form.STANDARD, source, Enquiry("", enquiry.mapping, enquiry.typed))
            if not is_series(trial, table, source.spelling) or (shape := find_shape(table.grid)) is None:
                return Form.STANDARD
            source.shape = shape
        if published.is_curtailment_report(source.shape):
            return Form.CURTAILMENTS
        return Form.PRIME_RATES if published.is_prime_rates(source.shape, enquiry.mapping) else Form.SERIES

    def _propose(self, source: Source, form: Form, takes_clock: bool) -> None:
        proposal, table = self._proposal(form, source, source.enquiry), source.table
        for number in source.shape.too_long:
            remedy = "Look for a stray separator, and put quotes around text that has one."
            what = "The row has more values than there are headings."
            source.enquiry.findings.error(source.shape.grid.origin(number), what, remedy)
        with suppress(Stuck):
            if form is Form.STANDARD and table:
                propose_standard(proposal, table, source.spelling, takes_clock)
            elif form is Form.CURTAILMENTS:
                published.propose_curtailments(proposal)
            elif form is Form.PRIME_RATES:
                published.propose_prime_rates(proposal)
            else:
                like_hourly = table and table.sheet is Hourly and table.has_values
                propose_series(proposal, PREVAILING if like_hourly else None)
            source.is_settled = True
        source.reading = proposal.reading
        if source.enquiry.has_asked("into"):  # an input was assumed, only to find the other questions
            source.reading = replace(source.reading, uses=[replace(each, target=None) for each in source.reading.uses])

    def _apply(self, source: Source) -> None:
        shape, reading, findings = source.shape, source.reading, source.enquiry.findings
        if not source.is_settled:
            return
        if reading.form is Form.CURTAILMENTS:
            self._curtailments += read_curtailments(shape, reading, findings)
        elif reading.form is Form.PRIME_RATES:
            source.applied = apply_prime_rates(shape, reading, findings)
        elif reading.form is Form.SERIES:
            source.applied = apply_series(shape, reading, self.capacities, findings)
        else:
            source.applied = apply_standard(shape, reading, self.capacities, findings)
        if entries := source.applied.entries:
            self.entries[entries[0].sheet] += entries
            self.names.learn(entries[0].sheet, entries)
        for entry in entries if reading.sheet is UnitTerms else ():
            if isinstance(capacity := entry.values[UnitTerms.capacity.index], Decimal):
                unit, year = entry.key
                self.capacities[self.names.among("Unit").get(fold(unit), unit), year] = capacity

    def _of_parts(self, sources: Sequence[Source], findings: Findings) -> Iterator[Entry]:
        """Where two meters have figures for one time, they are added up only on request."""
        groups: dict[tuple[str, Column[Any]], list[tuple[Source, Part]]] = defaultdict(list)
        for source in sources:
            for part in source.applied.parts:
                groups[fold(part.name), part.target].append((source, part))
        for group in groups.values():
            parts = [part for _, part in group]
            shared = [(key, own) for key, own in by_key(parts).items() if own[1:]] if parts[1:] else []
            if shared and any(source.enquiry.mapping.several == "add" for source, _ in group):
                yield from added_up(parts, findings)
                group[0][0].enquiry.remarks.append(f"the meters of {parts[0].name} added up")
                continue
            yield from (entry for part in parts for entry in part.entries)
            for key, own in shared[:1]:
                meters = list(dict.fromkeys(part.meter for part, _ in own))
                source = next(source for source, part in group if part is own[-1][0])
                question = f"“{'” and “'.join(meters)}” each have a figure for {describe(key)}. What are they?"
                if meters[1:]:
                    source.enquiry.settle("several", question, choices_of("several"))
                else:
                    what = f"{own[0][1].origin.table} has figures for the same times, such as {describe(key)}."
                    source.enquiry.warn(what, "Each counts once. If they are two meters, use --several add.")
