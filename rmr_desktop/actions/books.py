"""A book as a whole: starting one, its history, and restoring a backup."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import lru_cache
from pathlib import Path

from rmr_desktop.book import Book, open_book
from rmr_desktop.book.backups import backups, folder_of
from rmr_desktop.book.connection import BookDamaged, NoBook, NotABook
from rmr_desktop.book.damage import Damage
from rmr_desktop.book.history import Change, Logged
from rmr_desktop.contract.inputs.columns import Record
from rmr_desktop.contract.inputs.records import Edit, Records
from rmr_desktop.contract.problems import RmrError, count
from rmr_desktop.files import stamp_of, write_all

from .moved_months import after_change
from .undated_terms import follow_restored_names, names_in

MOST_LISTED = 200


def create_book(book: Path, rows: Sequence[Record] = ()) -> None:
    if book.exists():
        raise RmrError(f"{book} already exists, and was left as it is. Choose another name.")
    with open_book(book, write=True, create=True) as opened:
        if rows:
            opened.edit(Edit(added=tuple(rows)))


def history(book: Path, containing: str = "") -> list[Logged]:
    with open_book(book) as opened:
        return opened.history.read(containing)


def _passes(book: Path, *checks: Callable[[Book], object]) -> bool:
    try:
        with open_book(book) as opened:
            for check in checks:
                check(opened)
    except (NoBook, NotABook, BookDamaged):
        return False
    return True


def _check_record(book: Book) -> None:
    book.register.check()
    book.logo()


def _check_history(book: Book) -> None:
    book.history.read()


_EVERY_CHECK = Book.check_pages, _check_history, _check_record, Book.check_inputs


def latest_sound_backup(book: Path) -> Path | None:
    """Damage that went unnoticed is in the later backups too."""
    return next((each for each in reversed(backups(book)) if _passes(each, *_EVERY_CHECK)), None)


def sound_backup_of(book: Path) -> str:
    """What to do about damage, in words."""
    if (backup := latest_sound_backup(book)) is None:
        return "It has no sound backup beside it, so restore a copy of your own."
    return f"Its latest sound backup is {backup.stem}. Restore it from the window, or with rmr restore."


def backup_contents(backup: Path) -> str:
    return _contents(backup, stamp_of(backup))


@lru_cache(maxsize=200)
def _contents(backup: Path, _stamp: object) -> str:
    try:
        with open_book(backup) as held:
            months, imports = held.metered_months(), [each for each in held.imports() if not each.undone]
            invoices = count(len(held.register.invoices()), "invoice")
    except RmrError:
        return "It cannot be read."
    hours = f"Hours from {months[0].title} to {months[-1].title}" if months else "No hours"
    return f"{hours}; {invoices}" + (f"; last import {imports[-1].files}" if imports else "")


def restoring_would(book: Path, backup: Path) -> list[str]:
    """It is tried on a copy in memory."""
    with open_book(backup, rehearse=True) as older, open_book(book, rehearse=True) as opened:
        changes = opened.take_inputs_of(older, backup.name)
        moved = after_change(opened)
    if not changes:
        return ["No term or figure would change."]
    listed = [f"{each.subject}: {each.old or 'none'} → {each.new or 'none'}" for each in changes[:MOST_LISTED]]
    more = [f"And {len(changes) - MOST_LISTED:,} more."] if changes[MOST_LISTED:] else []
    return [
        *(["These issued months would differ from what was billed:", *moved, ""] if moved else []),
        f"{count(len(changes), 'change')}:",
        *listed,
        *more,
    ]


def restore(book: Path, backup: str) -> list[str]:
    """Bring back a backup's inputs, or as much as is damaged, and say what came of it. `backup` is a number or path."""
    numbered = [each for each in backups(book) if backup.isdecimal() and int(each.name[:6]) == int(backup)]
    source = numbered[0] if numbered else Path(backup)
    try:
        with open_book(source, rehearse=True) as older:
            for check in _EVERY_CHECK:
                check(older)
            said = _restore_in_part(book, older, source.name)
    except BookDamaged:
        raise RmrError(f"{source.name} is damaged, so {book.name} was not changed. {sound_backup_of(book)}") from None
    return said or _restore_whole(book, source)


def _restore_in_part(book: Path, older: Book, name: str) -> list[str] | None:
    """None if the book is missing, or too damaged for that."""
    if not _passes(book, Book.check_pages, _check_history):
        return None
    is_sound, are_inputs_sound = _passes(book, _check_record), _passes(book, Book.check_inputs)
    with suppress(BookDamaged), open_book(book, write=True, backup="restore") as opened:
        said = [] if is_sound else [_mend_record(opened, older, name)]
        if is_sound or not are_inputs_sound:
            names = names_in(opened) if are_inputs_sound else Records(())
            opened.take_inputs_of(older, name)
            kept = "Issued invoices, payments, disputes and the history are kept as they were."
            said += [f"The inputs are again those of {name}. {kept}", *follow_restored_names(opened, names)]
        return [*said, *after_change(opened)]
    return None


def _mend_record(book: Book, older: Book, name: str) -> str:
    book.register.mend_from(older.register)
    book.history.add("restore", [Change("Damaged invoices and payments", new=name)])
    try:
        book.logo()
    except Damage:
        book.set_logo(older.logo(), name)
    _check_record(book)
    return f"What was damaged among the issued invoices and payments has been put back from {name}."


def _restore_whole(book: Path, source: Path) -> list[str]:
    journal = book.with_name(f"{book.name}-journal")  # left in place, it would be played into the restored book
    number = len(list(folder_of(book).glob("damaged *")))
    aside = {
        folder_of(book) / f"damaged {number + 1} {each.name}": each.read_bytes()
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
