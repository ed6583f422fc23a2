"""The last look at an import, once its rows are in the book and before they are kept."""

from collections.abc import Mapping, Sequence
from datetime import date

from rmr_desktop.book import Book
from rmr_desktop.contract.checks.listed import doubts
from rmr_desktop.contract.clock import Month
from rmr_desktop.contract.inputs.columns import Record
from rmr_desktop.contract.inputs.records import Key, Records
from rmr_desktop.contract.inputs.sheets.changes import GasIndexChange
from rmr_desktop.contract.inputs.sheets.monthly import CHANNELS, FuelPrice, Hourly
from rmr_desktop.contract.inputs.sheets.notices import AvailabilityNotice
from rmr_desktop.contract.inputs.sheets.plant import Unit
from rmr_desktop.contract.inputs.sheets.terms import Basis, GasIndex, UnitTerms
from rmr_desktop.contract.problems import Findings
from rmr_desktop.importing.questions import Answer
from rmr_desktop.importing.reading import Form, Role
from rmr_desktop.importing.sources import Source
from rmr_desktop.importing.values.inputs import offered
from rmr_desktop.importing.values.words import says

from .brought import Brought, not_in_the_book
from .earlier_notices import doubt_earlier_notices
from .expectations import Surprise, out_of_term, surprises
from .report import ImportReport

Held = Mapping[type[Record], Mapping[Key, Record]]
MOST_SURPRISES = 3
_LIKELY = "kWh", "MW", "kW", "GWh", "%", "fraction", "therms", "Mcf"
"""What a column with no unit is offered as, once its size shows that it is not in the book's own."""


def require_something(sources: Sequence[Source], has_entries: bool, findings: Findings) -> None:
    """A sheet of a workbook may be empty, or another unit's. A file with rows that gives none was misread."""
    for path in dict.fromkeys(each.file.path for each in sources):
        own = [each for each in sources if each.file.path == path]
        is_open = findings.errors or any(each.enquiry.questions or each.enquiry.findings.errors for each in sources)
        if (
            is_open
            or any(each.gives_rows for each in own)
            or (has_entries and not any(each.shape.rows for each in own))
        ):
            continue
        why = [f"{each.what} {each.remedy}".strip() for source in own for each in source.enquiry.findings.warnings]
        own[0].enquiry.confirm("nothing", " ".join(["Nothing would come of this file.", *why[:2]]))


def prove_saved(book: Book, report: ImportReport, before: Held, sources: Sequence[Source], findings: Findings) -> None:
    """A year at a time, which bounds the memory."""
    prices = [each for each in report.brought if each.column is FuelPrice.price]
    priced = {month for each in prices for month in each.by_month}
    hours = book.hours(sorted({each.plus(back) for each in report.months for back in (-1, 0)}))
    after = {
        sheet: {row.key: row for row in book.rows(sheet)}
        for sheet in {e.column.sheet for e in report.brought} - {Hourly}
    }
    plant = Records([*book.rows(Unit), *book.rows(UnitTerms), *before.get(FuelPrice, {}).values()])
    found: dict[Brought, list[Surprise]] = {}
    for each in report.brought:
        findings.errors |= dict.fromkeys(not_in_the_book(each, hours, after.get(each.column.sheet, {})))
        found[each] = list(out_of_term(each, plant)) if _changes(each, before) else []
    for year in sorted({each.year for each in (*report.months, *priced)}):
        own = [each for each in report.months if each.year == year]
        near = date(year - 1, 1, 1), date(year + 1, 12, 31)
        terms = (
            book.terms(year).with_hours(hours) if own else Records([*book.rows(GasIndex), *book.rows(FuelPrice, near)])
        )
        findings.warnings |= dict.fromkeys(doubts(terms, own, [each for each in priced if each.year == year]))
        for each in report.brought:
            for month in (month for month in each.by_month if month.year == year and _changes(each, before, month)):
                compared = plant if each.column is FuelPrice.price else terms
                found[each] += surprises(each, month, each.by_month[month], compared, _is_assumed(each, sources))
    for brought, own_surprises in found.items():
        for surprise in own_surprises[:MOST_SURPRISES]:
            _raise(surprise, brought, sources, findings)
    _warn_of_indices(book, prices, sources, findings)
    doubt_earlier_notices(book, sources, before.get(AvailabilityNotice, {}))


def _changes(brought: Brought, before: Held, month: Month | None = None) -> bool:
    """What the book has already was accepted when it came."""
    held = before[brought.column.sheet]
    months = (each for each in brought.by_month if month in (None, each))
    return not all(brought.by_month[each].items() <= brought.held_by(held, each).items() for each in months)


def _is_assumed(brought: Brought, sources: Sequence[Source]) -> bool:
    return any(use.assumed for each in sources for use in each.reading.uses if use.target is brought.column)


def _raise(surprise: Surprise, brought: Brought, sources: Sequence[Source], findings: Findings) -> None:
    origin = surprise.origin
    source = next(
        each for each in sources if (each.shape.grid.file, each.shape.grid.sheet) == (origin.file, origin.sheet)
    )
    if not surprise.topic:
        findings.warn(origin.table, surprise.what, "They count only as history until it has.")
        return
    fed = (
        (brought.column, Hourly.metered, *CHANNELS)
        if brought.column in (Hourly.metered, *CHANNELS)
        else (brought.column,)
    )
    guessed = [each for each in source.reading.uses if each.target in fed and each.assumed and surprise.topic == "size"]
    units = [each for each in offered(brought.column)[1:] if each in _LIKELY] if guessed else []
    others = [Answer("measured", f"{guessed[0].heading}={each}", f"it is in {each}") for each in units]
    hint = f" See row {origin.row}, and check its unit and interval." if surprise.topic == "size" else ""
    source.enquiry.confirm(surprise.topic, surprise.what + hint, *others)


def _warn_of_indices(book: Book, prices: Sequence[Brought], sources: Sequence[Source], findings: Findings) -> None:
    used = {*book.distinct(GasIndex.index), *book.distinct(GasIndexChange.index)}
    by_flow = {row.key[1] for row in book.rows(GasIndex) if GasIndex.basis.of(row) is Basis.FLOW}
    for source in (each for each in sources if any(use.target is FuelPrice.price for use in each.reading.uses)):
        own = {b.name for b in prices if next(iter(b.origins.values())).file == source.shape.grid.file} & by_flow
        dated = [each.heading for each in source.reading.having(Role.DATE) if says(each.heading, r"trade|deal|publi")]
        for name in own if dated else ():
            what = f"{name} is on the Flow basis, and “{dated[0]}” was taken as the day on which the gas flows."
            findings.warn(source.shape.grid.where, what, "If it is the day of the deal, import the flow dates instead.")
    if any(each.reading.form is Form.SERIES for each in sources):
        for each in (each for each in prices if each.name not in used):
            where = next(iter(each.origins.values())).table
            findings.warn(where, f"No Facility uses the index “{each.name}”.", "Add it to Gas Indices, or rename it.")
