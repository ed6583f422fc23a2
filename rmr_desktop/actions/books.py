"""A book as a whole: starting one, its history, and restoring a backup."""

from collections.abc import Sequence
from pathlib import Path

from rmr_desktop.book import open_book
from rmr_desktop.book.backups import backups, folder_of
from rmr_desktop.book.connection import BookDamaged, NoBook, NotABook
from rmr_desktop.book.history import Logged
from rmr_desktop.contract.inputs.columns import Record
from rmr_desktop.contract.inputs.records import Edit
from rmr_desktop.contract.problems import RmrError
from rmr_desktop.files import write_all

from .moved_months import after_change


def create_book(book: Path, rows: Sequence[Record] = ()) -> None:
    if book.exists():
        raise RmrError(f"{book} already exists, and was left as it is. Choose another name.")
    with open_book(book, write=True, create=True) as opened:
        if rows:
            opened.edit(Edit(added=tuple(rows)))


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
