"""An import: all of its files or nothing, with every problem reported together."""

from collections.abc import Iterator, Sequence
from datetime import date

from rmr_desktop.book import Book, SavedMapping
from rmr_desktop.contract.checks.listed import doubts
from rmr_desktop.contract.clock import DAY, FIRST_YEAR, LAST_YEAR, Month
from rmr_desktop.contract.inputs.records import Records
from rmr_desktop.contract.inputs.sheets import SHEETS
from rmr_desktop.contract.inputs.sheets.monthly import FuelPrice, FuelUse, Hourly
from rmr_desktop.contract.inputs.sheets.terms import GasIndex
from rmr_desktop.contract.problems import Problem, Refused
from rmr_desktop.progress import reached

from .entries import TIMES
from .mapping import FileToRead, Unsettled
from .merge import Merge
from .names import Names, is_name
from .preview import ImportReport, subtotals
from .sources import Sources

PRICE_REACH = 7 * DAY


def import_into(book: Book, files: Sequence[FileToRead], estimated: bool = False) -> ImportReport:
    names = Names()
    for column in (each for sheet in SHEETS for each in sheet.columns if is_name(each) and each.names is None):
        names.declare(column, book.distinct(column))
    sources = Sources(book.mappings(), names, estimated)
    sources.read(files)
    entries, findings = sources.entries, sources.findings
    months = {Month.of(day) for day in {each.values[Hourly.day.index] for each in entries[Hourly]}}
    months |= {each.values[FuelUse.month.index] for each in entries[FuelUse]}
    for sheet in SHEETS:
        names.respell(sheet, entries[sheet], findings)
    totals, merges = list(subtotals(entries.values())), []
    hours = book.hours(sorted({each.plus(back) for each in months for back in (-1, 0)}))
    for sheet in (each for each in SHEETS if entries[each]):
        reached(f"Checking sheet {sheet.sheet}")
        held = hours if sheet is Hourly else {row.key: row for row in book.rows(sheet)}
        merges.append(Merge(sheet, held, findings).run(entries.pop(sheet)))
    if sources.questions:
        raise Unsettled(sources.questions, findings.errors)
    if findings.errors:
        raise Refused("Nothing was imported", findings.errors)
    rows = [row for each in merges for row in each.rows]
    reached("Saving the rows")
    number = book.save(rows, [row for each in merges for row in each.replaced]) if rows else None
    prices = [row for row in rows if isinstance(row, FuelPrice)]
    warnings = [*findings.warnings, *_doubts(book, months, prices, bool(sources.used))]
    kinds = [SavedMapping(file.save_as, *kind, used.as_json()) for kind, (file, used) in sources.used.items()]
    if named := [each for each in kinds if each.name]:
        book.save_mapping(named)
    elif any(each.save_as for each in files):
        warnings.append(Problem("--save-mapping", "These are standard sheets, which need no mapping."))
    return ImportReport(
        {each.sheet.sheet: each.changes for each in merges},
        totals,
        warnings,
        sources.understood,
        number,
        months=sorted(months),
        first_year=min(map(_first_year, merges), default=LAST_YEAR),
        mapped={file.path for file, _ in sources.used.values()},
    )


def _first_year(merge: Merge) -> int:
    """A row bears on its own date and later ones, and a price on a few days before too. Any other may bear on all."""
    dated = [each for each in merge.sheet.keys if each.is_year or each.kind in TIMES]
    if not dated or merge.sheet.filing:
        return FIRST_YEAR
    first = min(map(dated[0].of, merge.rows))
    return first if isinstance(first, int) else int((first - PRICE_REACH if merge.sheet is FuelPrice else first).year)


def _doubts(book: Book, months: set[Month], prices: list[FuelPrice], mapped: bool) -> Iterator[Problem]:
    """About the book as it now is, a year at a time."""
    priced = {Month.of(row.start) for row in prices}
    for year in sorted({each.year for each in months | priced}):
        own = sorted(each for each in months if each.year == year)
        terms = (
            book.terms(year)
            if own
            else Records([*book.rows(GasIndex), *book.rows(FuelPrice, (date(year - 1, 1, 1), date(year + 1, 12, 31)))])
        )
        if own:
            terms = terms.with_hours(book.hours(own[0].plus(-1).through(own[-1])))
        yield from doubts(terms, own, [each for each in priced if each.year == year])
    used = set(book.distinct(GasIndex.index))
    for index, row in {row.index: row for row in prices if mapped and row.index not in used}.items():
        yield Problem(
            row.source.table, f"No Facility uses the index “{index}”.", "Add it to Gas Indices, or rename it."
        )
