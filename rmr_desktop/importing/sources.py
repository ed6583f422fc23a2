"""The grids of an import's files. Each is chosen to be read, or is set aside for a reason."""

import difflib
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from pathlib import PurePosixPath

from rmr_desktop.book import SavedMapping
from rmr_desktop.contract.inputs.columns import Kind
from rmr_desktop.contract.inputs.dated import CHANGES
from rmr_desktop.contract.inputs.sheets import SHEETS
from rmr_desktop.contract.problems import Findings

from .applying.tally import Applied
from .files.formats import read_grids
from .files.grid import Grid, is_blank
from .layout.series import find_shape
from .layout.shapes import Shape
from .layout.standard import GUIDE_SHEET, Table, recognize, sheet_named
from .mapping import NONE, FileToRead, Mapping, answers
from .questions import Enquiry
from .reading import Form, Reading
from .values.cells import TIMES
from .values.spelling import Spelling
from .values.words import plain

SHOWN_ROWS = 1000


@dataclass
class Source:
    """One grid, and all that is made of it."""

    file: FileToRead
    shape: Shape
    enquiry: Enquiry
    table: Table | None = None
    """The standard sheet whose keys it has, if any."""
    spelling: Spelling = field(default_factory=Spelling)
    """Of the file's standard sheets, which spell alike."""
    reading: Reading = field(default_factory=lambda: Reading(Form.SERIES))
    is_settled: bool = False
    """Whether the reading was proposed to its end."""
    applied: Applied = field(default_factory=Applied)

    @property
    def gives_rows(self) -> bool:
        entries = (*self.applied.entries[:1], *(each for part in self.applied.parts for each in part.entries[:1]))
        keys = len(entries[0].sheet.keys) if entries else 0
        if self.reading.form is Form.STANDARD and entries and entries[0].sheet.monthly:
            return any(value is not None for each in self.applied.entries for value in each.values[keys:])
        return bool(entries or (self.reading.form is Form.CURTAILMENTS and self.reading.rows))

    def let_go(self) -> None:
        """Of its cells and entries, so that a large file is not in memory several times over."""
        self.applied, self.table = Applied(), None
        self.shape = self.shape.top_only(SHOWN_ROWS)


def _without_changes(found: Sequence[Table]) -> list[Table]:
    """A sheet with a From says all that the sheet of its changes would."""
    changes = {CHANGES.get(each.sheet) for each in found}
    return [each for each in found if each.sheet not in changes]


def sources_in(file: FileToRead, saved: Sequence[SavedMapping], estimated: bool, findings: Findings) -> list[Source]:
    errors, options = len(findings.errors), _options(file.options, saved, findings)
    if options is None:
        return []
    grids = (replace(each, estimated=estimated) for each in read_grids(file.path, findings, options.encoding))
    fits = [(grid, _without_changes(recognize(grid))) for grid in grids if is_wanted(grid, options)]
    if not options.sheet:
        fits = list(_without_hidden(fits, findings))
    tables = [found[0] for _, found in fits if len(found) == 1]
    spelling, sources = _spelling(tables, options), []
    has_standard_sheet = any(each.has_values and not options.shapes_rows for each in tables)
    for grid, found in fits:
        if found[1:]:
            what = f"These headings could be sheet {' or '.join(table.sheet.sheet for table in found)}."
            findings.error(grid.origin(found[0].heading_row), what, "Add the sheet's other headings.")
        elif found:
            sources.append(Source(file, found[0].shape, Enquiry(grid.where, options, file.options), found[0], spelling))
        elif (shape := find_shape(grid)) is None:
            _report_unknown(grid, findings)
        elif grid.sheet and has_standard_sheet and not options.sheet and not sheet_named(grid):  # working notes
            findings.warn(grid.where, "This is not one of the input sheets, and was left out.", "--sheet reads it.")
        else:
            sources.append(Source(file, shape, Enquiry(grid.where, options, file.options)))
    if not sources and len(findings.errors) == errors:
        lacks = f"no sheet called {' or '.join(options.sheet)}" if options.sheet else "nothing to import"
        findings.error(
            file.path.name, f"The file has {lacks}.", "Check that it is the right file, or start from a template."
        )
    foreign = sum(not (each.table and each.table.has_values) for each in sources)
    for source in sources:
        source.enquiry.sheets = foreign
    return sources


def _options(given: Mapping, saved: Sequence[SavedMapping], findings: Findings) -> Mapping | None:
    if chosen := next((each for each in saved if each.name.casefold() == given.mapping.casefold()), None):
        return given.over(Mapping.from_json(chosen.options))
    if given.mapping in ("", NONE):
        return given
    known = ", ".join(dict.fromkeys(each.name for each in saved)) or "none"
    findings.error("--mapping", f"No mapping is called “{given.mapping}”.", f"The book has: {known}.")
    return None


def is_wanted(grid: Grid, options: Mapping) -> bool:
    member = PurePosixPath(grid.file) if "/" in grid.file else None
    if options.sheet and (grid.sheet or member):
        names = {grid.sheet, *((member.name, member.stem) if member else ())}
        return any(plain(each) in map(plain, filter(None, names)) for each in options.sheet)
    return grid.sheet != GUIDE_SHEET and not all(is_blank(cell) for row in grid.rows for cell in row)


def _without_hidden(fits: list[tuple[Grid, list[Table]]], findings: Findings) -> Iterator[tuple[Grid, list[Table]]]:
    """A hidden sheet is someone's workings, unless it is the file's only one of a standard sheet, under that name."""
    in_view = {table.sheet for grid, found in fits if not grid.hidden for table in found}
    for grid, found in fits:
        if grid.hidden and not (found and sheet_named(grid) and found[0].sheet not in in_view):
            findings.warn(grid.where, "This sheet is hidden, and was left out.", "--sheet reads it.")
            continue
        if grid.hidden and found[0].shape.rows:
            findings.warn(grid.where, "This sheet is hidden. It was read, because it has an input sheet's name.")
        yield grid, found


def _spelling(tables: Sequence[Table], options: Mapping) -> Spelling:
    def cells(kinds: tuple[Kind, ...]) -> set[object]:
        found = (
            table.shape.distinct(heading)
            for table in tables
            for column, at in table.positions.items()
            for heading in table.shape.headings
            if column.kind in kinds and heading.position == at
        )
        return {cell for each in found for cell in each if type(cell) is str}

    separator = tables[0].grid.separator if tables else ""
    return Spelling.of(cells((Kind.NUMBER,)), cells(TIMES), Spelling(options.decimal, options.dates), separator)


def _report_unknown(grid: Grid, findings: Findings) -> None:
    where, named = grid.origin(0), sheet_named(grid)
    near = difflib.get_close_matches(grid.sheet, [sheet.sheet for sheet in SHEETS], n=1, cutoff=0.8)
    if named:
        what = f"No row has all the headings {', '.join(column.heading for column in named[0].keys)}."
        findings.error(where, what, "Put the template's headings in the first row.")
    elif near or not grid.sheet:
        what = "The headings are not those of any input sheet, and no column holds dates."
        findings.error(where, what, "Copy the headings from a template.")
    else:
        findings.warn(grid.where, "This is not one of the input sheets, and was left out.")


def check_headings_named(sources: Sequence[Source], findings: Findings) -> None:
    """An option about a column that no file has would do nothing, and say nothing."""
    for option in ("role", "measured", "scale"):
        for name in {name: None for each in sources for name, _ in answers(each.file.options.of(option))}:
            if not any(each.shape.find(name) for each in sources):
                listed = ", ".join(map(sources[0].shape.name_of, sources[0].shape.headings[:40]))
                findings.error(f"--{option}", f"No one column is headed “{name}”.", f"The headings are: {listed}.")
