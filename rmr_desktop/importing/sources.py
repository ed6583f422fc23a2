"""Reading files into entries: each grid as a standard sheet, or else through a mapping."""

import re
from collections import defaultdict
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from datetime import date
from pathlib import Path
from typing import Any

from rmr_desktop.book import SavedMapping
from rmr_desktop.contract.clock import MONTH_NAMES, hours_ending
from rmr_desktop.contract.inputs.columns import Record
from rmr_desktop.contract.inputs.sheets import SHEETS
from rmr_desktop.contract.inputs.sheets.monthly import FuelPrice, FuelUse, Hourly
from rmr_desktop.contract.problems import Findings
from rmr_desktop.progress import reached

from .entries import Entry, read_entries, spelling_of
from .grids import Grid, is_blank, read_grids
from .headings import GUIDE_SHEET, Table, check_other_headings, plain, recognize, report_unknown
from .mapping import NONE, FileToRead, Mapping, Question, Reading, Stuck
from .measures import measures_in, target_of
from .names import Names
from .prime import is_prime, read_prime
from .series import read_series
from .shapes import Shape, find_shape

_MONTH_WORDS = "|".join(f"{name}|{name[:3]}" for name in MONTH_NAMES)


def family(file: str) -> str:
    """A file's name, less what changes from month to month."""
    words = re.findall(r"[^\W\d_]+", Path(file).stem.casefold())
    return " ".join(word for word in words if not re.fullmatch(_MONTH_WORDS, word, re.IGNORECASE))


@dataclass
class Sources:
    """All that was read from the files of one import."""

    saved: Sequence[SavedMapping]
    names: Names
    estimated: bool
    file: FileToRead = field(init=False)
    options: Mapping = field(init=False)
    """Of the file that is being read."""
    findings: Findings = field(default_factory=Findings)
    questions: list[Question] = field(default_factory=list)
    entries: dict[type[Record], list[Entry]] = field(default_factory=lambda: defaultdict(list))
    understood: dict[str, str] = field(default_factory=dict)
    used: dict[tuple[str, str], tuple[FileToRead, Mapping]] = field(default_factory=dict)
    """The options that each kind of file was read with, by its signature and family."""

    def read(self, files: Sequence[FileToRead]) -> None:
        """Standard sheets go first, since they may declare the names that the others use."""
        others = {}
        for done, file in enumerate(dict.fromkeys(files)):
            reached(f"Reading {file.path.name}", done, len(files) if files[1:] else 0)
            others[file] = self._read_standard(file.path) if self._turn_to(file) else []
        for sheet in SHEETS:
            self.names.learn(sheet, self.entries[sheet])
        for file, shapes in others.items():
            self._turn_to(file)
            for shape, usual_clock in shapes:
                reached(f"Reading {shape.grid.origin(0).table}")
                self._read_other(shape, usual_clock, len(shapes))

    def _turn_to(self, file: FileToRead) -> bool:
        self.file, self.options = file, file.options
        chosen = next((each for each in self.saved if each.name.casefold() == self.options.mapping.casefold()), None)
        if chosen:
            self.options = self.options.over(Mapping.from_json(chosen.options))
        elif self.options.mapping not in ("", NONE):
            known = ", ".join(dict.fromkeys(each.name for each in self.saved)) or "none"
            self.findings.error(
                "--mapping", f"No mapping is called “{self.options.mapping}”.", f"The book has: {known}."
            )
            return False
        return True

    def _read_standard(self, path: Path) -> list[tuple[Shape, str]]:
        """Returns the file's other grids."""
        errors, wanted = len(self.findings.errors), [plain(each) for each in self.options.sheet]
        grids = read_grids(path, self.findings, self.options.encoding)
        grids = [replace(each, estimated=self.estimated) for each in grids if _is_wanted(each, wanted)]
        fits = [(grid, recognize(grid)) for grid in grids]
        tables = [found[0] for _, found in fits if len(found) == 1]
        spelling = spelling_of(tables, Reading("", self.options)) if tables else None
        shapes, read = [], 0
        for grid, found in fits:
            reached(f"Reading {grid.origin(0).table}")
            reading = Reading(grid.origin(0).table, self.options)
            if found[1:]:
                what = f"These headings could be sheet {' or '.join(table.sheet.sheet for table in found)}."
                self.findings.error(grid.origin(found[0].heading_row), what, "Add the sheet's other headings.")
                continue
            entries = list(read_entries(found[0], spelling, reading)) if found and spelling else []
            if found and not (self._needs_mapping(found[0], entries) and find_shape(grid)):
                check_other_headings(found[0], reading.findings)
                self._keep(reading, entries)
                read += 1
            elif shape := find_shape(grid):
                like_hourly = (
                    found and found[0].sheet is Hourly and found[0].has_values and not _names_a_clock(found[0])
                )
                shapes.append((shape, "prevailing" if like_hourly else ""))
            else:
                report_unknown(grid, self.findings)
        if not read and not shapes and len(self.findings.errors) == errors:
            what = (
                f"The file has no sheet called {' or '.join(self.options.sheet)}."
                if wanted
                else "The file has nothing to import."
            )
            self.findings.error(path.name, what, "Check that it is the right file, or start from a template.")
        # Beside standard sheets, an unknown one is someone's working notes.
        for shape, _ in (notes := [each for each in shapes if read and not wanted and not recognize(each[0].grid)]):
            report_unknown(shape.grid, self.findings)
        return [each for each in shapes if each not in notes]

    def _needs_mapping(self, table: Table, entries: list[Entry]) -> bool:
        """Whether a grid with a standard sheet's keys is really in another layout, measure or clock."""
        if table.sheet not in (Hourly, FuelPrice, FuelUse):
            return False
        others = [
            str(each) for at, each in enumerate(table.headings) if plain(each) and at not in table.positions.values()
        ]
        if self.options.shapes_rows or (others and not table.has_values):
            return True
        if table.sheet is not Hourly:
            return table.sheet is FuelPrice and not table.is_exact
        converted = [
            each
            for each in others
            if measures_in(each) and target_of(each) in set(Hourly.columns) - set(table.positions)
        ]
        if any(re.search(r"\bkwh?\b|\bmw\b", each, re.IGNORECASE) for each in converted) or _names_a_clock(table):
            return True
        changeovers = [tuple(entry.values[:3]) for entry in entries if len(hours_ending(entry.values[1])) != 24]
        in_intervals = any(plain(each) in ("interval", "oprinterval") for each in others)
        return in_intervals or (not table.is_exact and bool(changeovers)) or _is_renumbered(changeovers)

    def _read_other(self, shape: Shape, usual_clock: str, sheets: int) -> None:
        reading = Reading(shape.grid.origin(0).table, self.options, sheets=sheets)
        entries: list[Entry] = []
        with suppress(Stuck):
            reading.mapping = self._recognized(shape, reading)
            if not reading.mapping.sheet or _is_wanted(shape.grid, [plain(each) for each in reading.mapping.sheet]):
                entries = (
                    read_prime(shape, reading)
                    if is_prime(shape, reading)
                    else read_series(shape, self.names, usual_clock, reading)
                )
                self.used[shape.signature, family(shape.grid.file)] = self.file, reading.mapping
        self._keep(reading, entries)

    def _recognized(self, shape: Shape, reading: Reading) -> Mapping:
        """Like headings may be another unit's, so a mapping that says whose needs a like file name too."""
        alike = [] if self.options.mapping else [each for each in self.saved if each.signature == shape.signature]
        mappings = {each: Mapping.from_json(each.options) for each in alike}
        named = [each for each in alike if each.family == family(shape.grid.file)]
        sure = named or [each for each in alike if not (mappings[each].name or mappings[each].into)]
        if len(sure) == 1:
            reading.understood.append(f"with the mapping “{sure[0].name}”")
            return self.options.over(mappings[sure[0]])
        if alike and not self.options.shapes_rows:
            reading.ask("mapping", "Is it to be read with a saved mapping?", [*(each.name for each in alike), NONE])
            raise Stuck
        return self.options

    def _keep(self, reading: Reading, entries: list[Entry]) -> None:
        """While a question is open, what else seems wrong with a grid may only follow from that."""
        self.questions += (each._replace(file=self.file.path) for each in reading.questions.values())
        if not reading.questions:
            self.findings.errors |= reading.findings.errors
            self.findings.warnings |= reading.findings.warnings
            if reading.understood:
                self.understood[reading.where] = "; ".join(dict.fromkeys(reading.understood))
            for entry in entries:
                self.entries[entry.sheet].append(entry)


def _is_wanted(grid: Grid, wanted: list[str]) -> bool:
    if wanted and grid.sheet:
        return plain(grid.sheet) in wanted
    return grid.sheet != GUIDE_SHEET and not all(is_blank(cell) for row in grid.rows for cell in row)


def _names_a_clock(table: Table) -> bool:
    """Whether a title says that the hours are not in the standard sheet's prevailing time."""
    titles = " ".join(str(cell) for row in table.grid.rows[: table.heading_row] for cell in row)
    return bool(re.search(r"(?<![\dM] )\b(utc|gmt|pst|standard time)\b", titles, re.IGNORECASE))


def _is_renumbered(changeovers: list[tuple[Any, ...]]) -> bool:
    """Whether a whole changeover day is numbered in some other way than the ISO's."""
    days: dict[tuple[str, date], list[int]] = defaultdict(list)
    for unit, day, ending in changeovers:
        days[unit, day].append(ending)
    pairs = [(sorted(found), sorted(hours_ending(day))) for (_, day), found in days.items()]
    return any(len(theirs) == len(ours) and theirs != ours for theirs, ours in pairs)
