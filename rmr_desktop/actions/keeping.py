"""Changing a book's inputs, and its history and backups."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from ..billing.cycle import Moved
from ..billing.shares import share_faults
from ..book import Book, PastImport, open_book
from ..book.backups import backups, folder_of
from ..book.history import Logged
from ..book.opening import BookDamaged, NoBook, NotABook
from ..contract.clock import FIRST_YEAR
from ..contract.columns import Record
from ..contract.problems import Refused, RmrError
from ..contract.records import Edit, Records
from ..contract.sheets.payments import CoOwner
from ..files import write_all
from ..formula.render import fixed
from ..importing import FileToRead, ImportReport, Mapping, import_into
from ..memory import uncollected
from .current import follow_renames, moved_in


def create_book(book: Path, rows: Sequence[Record] = ()) -> None:
    if book.exists():
        raise RmrError(f"{book} already exists, and was left as it is. Choose another name.")
    with open_book(book, write=True, create=True) as opened:
        if rows:
            opened.edit(Edit(added=tuple(rows)))


def describe_moved(each: Moved) -> str:
    amounts = (
        f"billed {fixed(each.billed, 2)}, now {fixed(each.now, 2)}, a change of {fixed(each.now - each.billed, 2)}"
    )
    return f"{each.month.title}, {each.utility}: {amounts}. It goes on {each.billed_next}."


def after_change(book: Book, since: int = FIRST_YEAR) -> list[str]:
    """Bring the register up to date with the inputs, and say which issued months, from that year on, have moved."""
    follow_renames(book)
    try:
        return list(map(describe_moved, moved_in(book, since)))
    except Refused as refusal:
        return [refusal.headline]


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
        with uncollected():
            report = import_into(opened, files, estimated)
        if CoOwner.sheet in report.sheets and (faults := share_faults(Records(opened.rows(CoOwner)))):
            raise Refused("Nothing was imported", faults)
        return replace(report, moved=after_change(opened, report.first_year), number=None if dry_run else report.number)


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
        opened.undo(number := max(standing) if number is None else number)
        return Undone(standing[number], after_change(opened))


def history(book: Path, containing: str = "") -> list[Logged]:
    with open_book(book) as opened:
        return opened.history.read(containing)


def restore(book: Path, backup: str) -> list[str]:
    """Bring back a backup's inputs, and say what came of it. `backup` is its number or its path."""
    numbered = [each for each in backups(book) if backup.isdecimal() and int(each.name[:6]) == int(backup)]
    source = numbered[0] if numbered else Path(backup)
    with open_book(source, rehearse=True) as older:
        try:
            with open_book(book) as present:
                present.check_pages()
        except (NoBook, NotABook, BookDamaged):
            return _restore_whole(book, source)
        with open_book(book, write=True, backup="restore") as opened:
            opened.take_inputs_of(older, source.name)
            kept = "Issued invoices, payments, disputes and the history are kept as they were."
            return [f"The inputs are again those of {source.name}. {kept}", *after_change(opened)]


def _restore_whole(book: Path, source: Path) -> list[str]:
    journal = book.with_name(f"{book.name}-journal")  # left in place, it would be played into the restored book
    count = len(list(folder_of(book).glob("damaged *")))
    aside = {
        folder_of(book) / f"damaged {count + 1} {each.name}": each.read_bytes()
        for each in (book, journal)
        if each.is_file()
    }
    write_all(aside)
    journal.unlink(missing_ok=True)
    write_all({book: source.read_bytes()})
    return [
        f"{book.name} was missing or damaged, and is now a copy of {source.name}.",
        *(f"The damaged file is kept as {each}." for each in aside),
        "Anything issued or recorded after that backup is not in it. Check the last invoice number before you issue.",
    ]
