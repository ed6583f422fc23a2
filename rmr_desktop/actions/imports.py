"""Importing files, and undoing an import."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

from rmr_desktop.billing.shares import share_faults
from rmr_desktop.book import PastImport, open_book
from rmr_desktop.contract.inputs.records import Records
from rmr_desktop.contract.inputs.sheets.payments import CoOwner
from rmr_desktop.contract.problems import Refused, RmrError
from rmr_desktop.importing import FileToRead, ImportReport, Mapping, import_into
from rmr_desktop.memory import uncollected
from rmr_desktop.processes import crew

from .moved_months import after_change
from .undated_terms import follow_up, plant_of

LARGE = 300_000
"""In bytes: about a year of one unit."""


def import_files(
    book: Path,
    files: Sequence[Path],
    dry_run: bool = False,
    options: Mapping | None = None,
    estimated: bool = False,
    save_as: str = "",
) -> ImportReport:
    """All with the same options."""
    return import_each(book, [FileToRead(each, options or Mapping(), save_as) for each in files], dry_run, estimated)


def import_each(
    book: Path, files: Sequence[FileToRead], dry_run: bool = False, estimated: bool = False
) -> ImportReport:
    """A dry run makes the import in a copy of the book that is only in memory."""
    with open_book(book, write=not dry_run, create=True, backup="import", rehearse=dry_run) as opened:
        before = plant_of(opened)
        with uncollected():
            report = import_into(opened, files, estimated)
        report = replace(report, warnings=[*report.warnings, *follow_up(opened, before)])
        if CoOwner.sheet in report.sheets and (faults := share_faults(Records(opened.rows(CoOwner)))):
            raise Refused("Nothing was imported", faults)
        return replace(report, moved=after_change(opened, report.first_year), number=None if dry_run else report.number)


def import_apart(
    book: Path, files: Sequence[FileToRead], dry_run: bool = False, estimated: bool = False
) -> ImportReport:
    """For the window. Large files are read in a second process, which leaves the window's own free."""
    size = sum(each.path.stat().st_size for each in files if each.path.is_file())
    with crew(*[__name__] * (size >= LARGE)) as by:
        return by.do(partial(import_each, book, files, dry_run, estimated))[0]


def past_imports(book: Path) -> list[PastImport]:
    with open_book(book) as opened:
        return opened.imports()


@dataclass(frozen=True)
class Undone:
    which: PastImport
    moved: list[str]


def undo_import(book: Path, number: int | None = None) -> Undone:
    """With no number, the last one that still stands."""
    with open_book(book, write=True, backup="undo") as opened:
        standing = {each.number: each for each in opened.imports() if not each.undone}
        if number is None and not standing:
            raise RmrError(f"{book} has no import to undo.")
        before = plant_of(opened)
        opened.undo(number := max(standing) if number is None else number)
        follow_up(opened, before, is_undoing=True)
        return Undone(standing[number], after_change(opened))
