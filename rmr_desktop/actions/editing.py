"""Changing a book's inputs by hand."""

from pathlib import Path

from rmr_desktop.book import open_book
from rmr_desktop.contract.inputs.columns import Record
from rmr_desktop.contract.inputs.names import Renaming, columns_naming, names_of, why_not
from rmr_desktop.contract.inputs.records import Edit
from rmr_desktop.contract.inputs.sheets.changes import FormerName, NameOf
from rmr_desktop.contract.inputs.sheets.plant import Unit
from rmr_desktop.contract.problems import RmrError
from rmr_desktop.importing.values.cells import ERASE_WORD, BadCell, read_cell
from rmr_desktop.importing.values.words import fold

from .register import record_renaming

BACKED_UP_FROM = 200
"""An edit that takes away more rows than this is worth a backup."""


def save_edit(book: Path, edit: Edit) -> None:
    """Refused if the book no longer has the rows that the edit was made to."""
    with open_book(book, write=True, backup="edit" if len(edit.removed) > BACKED_UP_FROM else "") as opened:
        opened.edit(edit)


def removal(book: Path, row: Record) -> Edit:
    """The edit that takes out a Facility or unit, with every row of every year that rests on it."""
    with open_book(book) as opened:
        return Edit(tuple(opened.with_dependents(row)))


def rename(book: Path, kind: NameOf, old: str, new: str, reuse: bool = False) -> None:
    """On every sheet, in the register and in the saved mappings. Issued files keep the name that they have."""
    with open_book(book, write=True) as opened:
        records = opened.some(FormerName, *{each.sheet for each in columns_naming(kind) if each.names is None})
        held = {fold(each): each for each in names_of(kind, records)}
        if fold(old) not in held:
            raise RmrError(f"The book has no {kind} called “{old}”. It has: {', '.join(sorted(held.values()))}.")
        change = Renaming(kind, held.pop(fold(old)), _checked(new))
        if fold(change.new) in held:
            raise RmrError(f"The book already has one called “{new}”. Choose another name.")
        if not reuse and (why := why_not(records, change)):
            raise RmrError(f"{why} Choose another name, or give --reuse.")
        opened.rename(change)
        record_renaming(opened, change)


def _checked(name: str) -> str:
    try:
        read = read_cell(Unit.name, name, None)
    except BadCell as bad:
        raise RmrError(str(bad)) from bad
    if not read or fold(name) == ERASE_WORD:
        raise RmrError("Enter a name.")
    return str(read)
