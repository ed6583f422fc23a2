"""An import: all of its files or nothing, with every problem reported together."""

from collections.abc import Iterator, Sequence

from ..book import Book, SavedMapping
from ..contract.clock import Month
from ..contract.columns import Record
from ..contract.plausibility import doubts, price_spikes
from ..contract.problems import Problem, Refused
from ..contract.records import Records
from ..contract.sheets import SHEETS
from ..contract.sheets.monthly import FuelPrice, FuelUse, Hourly
from ..contract.sheets.terms import GasIndex
from ..progress import reached
from .mapping import FileToRead, Unsettled
from .merge import Merge
from .names import Names
from .preview import ImportReport, subtotals
from .sources import Sources


def import_into(book: Book, files: Sequence[FileToRead], estimated: bool = False) -> ImportReport:
    held, names = {sheet: book.rows(sheet) for sheet in SHEETS if sheet is not Hourly}, Names()
    for sheet, rows in held.items():
        names.learn(sheet, (row.values for row in rows))
    sources = Sources(book.mappings(), names, estimated)
    sources.read(files)
    entries, findings = sources.entries, sources.findings
    months = {Month.of(day) for day in {each.values[Hourly.day.index] for each in entries[Hourly]}}
    months |= {each.values[FuelUse.month.index] for each in entries[FuelUse]}
    held[Hourly] = book.rows(Hourly, (min(months).plus(-1).first, max(months).last)) if months else []
    merges = []
    for sheet in (each for each in SHEETS if entries[each]):
        reached(f"Checking sheet {sheet.sheet}")
        names.respell(sheet, entries[sheet], findings)
        merges.append(Merge(sheet, {row.key: row for row in held[sheet]}, findings).run(entries[sheet]))
    if sources.questions:
        raise Unsettled(sources.questions, findings.errors)
    if findings.errors:
        raise Refused("Nothing was imported", findings.errors)
    rows = [row for each in merges for row in each.rows]
    after = Records([*(row for each in held.values() for row in each), *rows])
    warnings = [*findings.warnings, *doubts(after, sorted(months)), *_price_doubts(after, rows, bool(sources.used))]
    reached("Saving the rows")
    number = book.save(rows, [row for each in merges for row in each.replaced]) if rows else None
    kinds = [SavedMapping(file.save_as, *kind, used.as_json()) for kind, (file, used) in sources.used.items()]
    if named := [each for each in kinds if each.name]:
        book.save_mapping(named)
    elif any(each.save_as for each in files):
        warnings.append(Problem("--save-mapping", "These are standard sheets, which need no mapping."))
    sheets = {each.sheet.sheet: each.changes for each in merges}
    return ImportReport(
        sheets,
        list(subtotals(entries.values())),
        warnings,
        sources.understood,
        number,
        months=sorted(months),
        mapped={file.path for file, _ in sources.used.values()},
    )


def _price_doubts(records: Records, rows: list[Record], mapped: bool) -> Iterator[Problem]:
    prices = [row for row in rows if isinstance(row, FuelPrice)]
    yield from price_spikes(records, {Month.of(row.start) for row in prices})
    used = {row.index for row in records.under(GasIndex)}
    for index, row in {row.index: row for row in prices if mapped and row.index not in used}.items():
        yield Problem(
            row.source.table, f"No Facility uses the index “{index}”.", "Add it to Gas Indices, or rename it."
        )
