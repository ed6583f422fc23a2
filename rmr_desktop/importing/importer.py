"""An import: all of its files or nothing, with every problem and question reported together."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import date

from rmr_desktop.book import Book, SavedMapping
from rmr_desktop.contract.clock import DAY, FIRST_YEAR, LAST_YEAR, Month
from rmr_desktop.contract.inputs.dated import CHANGES
from rmr_desktop.contract.inputs.sheets import SHEETS
from rmr_desktop.contract.inputs.sheets.changes import FormerName
from rmr_desktop.contract.inputs.sheets.monthly import FuelPrice, FuelUse, Hourly
from rmr_desktop.contract.inputs.sheets.terms import UnitTerms
from rmr_desktop.contract.problems import Findings, Problem
from rmr_desktop.progress import reached

from .applying.dating import move_dated
from .applying.merge import Merge
from .applying.meters import net_channels
from .gathering import Gathering
from .mapping import FileToRead, Mapping
from .names import Names, is_name
from .proposing.saved import family, signature
from .proving.brought import brought_by
from .proving.controls import control
from .proving.proof import prove_saved, require_something
from .proving.report import ImportReport, NotImported, Shown
from .reading import Form
from .sources import Source, check_headings_named, sources_in
from .values.cells import TIMES

PRICE_REACH = 7 * DAY


def import_into(book: Book, files: Sequence[FileToRead], estimated: bool = False) -> ImportReport:
    """If it raises NotImported, the caller's transaction must be rolled back."""
    findings, saved, names = Findings(), book.mappings(), _names_in(book)
    sources = list(_sources(files, saved, estimated, findings))
    check_headings_named(sources, findings)
    capacities = {(row.key[0], row.key[1]): UnitTerms.capacity.of(row) for row in book.rows(UnitTerms)}
    (gathering := Gathering(saved, names, capacities)).read(sources, findings)
    entries = gathering.entries
    for sheet in SHEETS:
        names.respell(sheet, entries[sheet], findings)
    move_dated(entries, book.some(*CHANGES, *CHANGES.values()), findings)
    months = {Month.of(day) for day in {each.values[Hourly.day.index] for each in entries[Hourly]}}
    months |= {each.values[FuelUse.month.index] for each in entries[FuelUse]}
    hours = book.hours(sorted(months))
    sound = [each for each in sources if not each.enquiry.findings.errors]
    controls = [control(each.shape, each.reading, tally, findings) for each in sound for tally in each.applied.tallies]
    require_something(sources, any(entries.values()), findings)
    net_channels(entries[Hourly], hours, findings)
    report = ImportReport([], {}, list(brought_by(entries.values())), controls, months=sorted(months))
    for source in sources:
        source.let_go()
    merges, before, has_errors = [], {}, len(sound) < len(sources) or bool(findings.errors)
    for sheet in (each for each in SHEETS if entries[each]):
        reached(f"Checking sheet {sheet.sheet}")
        before[sheet] = hours if sheet is Hourly else {row.key: row for row in book.rows(sheet)}
        merges.append(Merge(sheet, before[sheet], findings, has_errors).run(entries.pop(sheet)))
    report = _settled(replace(report, sheets={each.sheet.sheet: each.changes for each in merges}), sources, findings)
    rows = [row for each in merges for row in each.rows]
    reached("Saving the rows")
    number = book.save(rows, [row for each in merges for row in each.replaced]) if rows else None
    prove_saved(book, report, before, sources, findings)
    report = _settled(report, sources, findings)
    mapped = [
        each for each in sources if each.reading.form is not Form.STANDARD or each.enquiry.mapping.lasting != Mapping()
    ]
    return replace(
        report,
        warnings=[*report.warnings, *_save_mappings(book, files, mapped)],
        number=number,
        first_year=min(map(_first_year, merges), default=LAST_YEAR),
        mapped={each.file.path for each in mapped},
    )


def _names_in(book: Book) -> Names:
    names = Names()
    for column in (each for sheet in SHEETS for each in sheet.columns if is_name(each) and each.names is None):
        names.declare(column, book.distinct(column))
    for row in book.some(FormerName).under(FormerName):
        names.add_former(row)
    return names


def _sources(
    files: Sequence[FileToRead], saved: Sequence[SavedMapping], estimated: bool, findings: Findings
) -> Iterator[Source]:
    for done, file in enumerate(dict.fromkeys(files)):
        reached(f"Reading {file.path.name}", done, len(files) if files[1:] else 0)
        yield from sources_in(file, saved, estimated, findings)


def _settled(report: ImportReport, sources: Sequence[Source], findings: Findings) -> ImportReport:
    """Raises NotImported unless it is. While a grid has a question, what else seems wrong with it may only follow."""
    questions = [
        each._replace(file=source.file.path) for source in sources for each in source.enquiry.questions.values()
    ]
    everyones = [*(each.enquiry.findings for each in sources if not each.enquiry.questions), findings]
    shown = [Shown.of(each.file.path, each.shape, each.reading, each.enquiry) for each in sources]
    warnings = dict.fromkeys(problem for each in everyones for problem in each.warnings)
    report, errors = (
        replace(report, shown=shown, warnings=list(warnings)),
        [p for each in everyones for p in each.errors],
    )
    if questions or errors:
        raise NotImported(questions, dict.fromkeys(errors), report)
    return report


def _save_mappings(book: Book, files: Sequence[FileToRead], mapped: Sequence[Source]) -> list[Problem]:
    kinds = {(signature(each.shape), family(each.shape.grid.file)): each for each in mapped if each.file.save_as}
    if kinds:
        book.save_mapping(
            [SavedMapping(each.file.save_as, *kind, each.enquiry.mapping.as_json()) for kind, each in kinds.items()]
        )
    elif any(each.save_as for each in files):
        return [Problem("--save-mapping", "These are standard sheets, which need no mapping.")]
    return []


def _first_year(merge: Merge) -> int:
    """A row bears on its own date and later ones, and a price on a few days before too. Any other may bear on all."""
    dated = [each for each in merge.sheet.keys if each.is_year or each.kind in TIMES]
    if not dated or merge.sheet.filing:
        return FIRST_YEAR
    first: int | date | Month = min(map(dated[0].of, merge.rows))
    if merge.sheet is FuelPrice and isinstance(first, date):
        first -= PRICE_REACH
    return first if isinstance(first, int) else first.year
