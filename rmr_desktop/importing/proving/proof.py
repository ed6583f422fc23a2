"""The last look at an import, once its rows are in the book and before they are kept."""

from collections.abc import Mapping, Sequence
from datetime import date
from decimal import Decimal

from rmr_desktop.book import Book
from rmr_desktop.contract.checks.listed import doubts
from rmr_desktop.contract.clock import Month
from rmr_desktop.contract.inputs.columns import Record
from rmr_desktop.contract.inputs.hours import Hours
from rmr_desktop.contract.inputs.records import Key, Records
from rmr_desktop.contract.inputs.sheets.monthly import CHANNELS, FuelPrice, Hourly
from rmr_desktop.contract.inputs.sheets.notices import AvailabilityNotice
from rmr_desktop.contract.inputs.sheets.plant import Unit
from rmr_desktop.contract.inputs.sheets.terms import GasIndex, UnitTerms
from rmr_desktop.contract.problems import Findings
from rmr_desktop.importing.questions import Answer
from rmr_desktop.importing.reading import Form
from rmr_desktop.importing.sources import Source
from rmr_desktop.importing.values.inputs import offered

from .brought import Brought, not_in_the_book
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
    _warn_of_unused_indices(book, prices, sources, findings)
    _warn_of_idle_curtailments(book, sources, findings)


def _changes(brought: Brought, before: Held, month: Month | None = None) -> bool:
    """What the book has already was accepted when it came."""
    held, column = before[brought.column.sheet], brought.column
    for each, values in brought.by_month.items():
        if month not in (None, each):
            continue
        old: Mapping[Key, Decimal | None]
        if isinstance(held, Hours):
            old = dict(zip(each.hours, held.of(brought.name, each).column(column), strict=True))
        else:
            old = {key: column.of(row) for key in values if (row := held.get((brought.name, *key)))}
        if not values.items() <= old.items():
            return True
    return False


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


def _warn_of_unused_indices(
    book: Book, prices: Sequence[Brought], sources: Sequence[Source], findings: Findings
) -> None:
    used = set(book.distinct(GasIndex.index))
    if any(each.reading.form is Form.SERIES for each in sources):
        for each in (each for each in prices if each.name not in used):
            where = next(iter(each.origins.values())).table
            findings.warn(where, f"No Facility uses the index “{each.name}”.", "Add it to Gas Indices, or rename it.")


def _warn_of_idle_curtailments(book: Book, sources: Sequence[Source], findings: Findings) -> None:
    """The later From governs, so a notice from an earlier report can stand in the way of one from this."""
    files = {each.shape.grid.file for each in sources if each.reading.form is Form.CURTAILMENTS}
    notices = Records(book.rows(AvailabilityNotice) if files else ()).under(AvailabilityNotice)
    for new in (each for each in notices if each.source.file in files):
        for old in (each for each in notices if each.source.file not in files and each.unit == new.unit):
            overlaps = (new.end is None or old.start < new.end) and new.start < (old.end or old.start)
            if overlaps or (old.start > new.start and new.end is None):
                what = f"The book has another notice for {new.unit} from {old.start:%Y-%m-%d %H:%M}, of {old.mw} MW."
                findings.warn(
                    new.source, what, "Where they overlap, the later From governs. Delete it if it is out of date."
                )
