"""Changing a book's inputs by hand."""

from pathlib import Path

from rmr_desktop.book import open_book
from rmr_desktop.contract.inputs.columns import Column, Record
from rmr_desktop.contract.inputs.records import Edit
from rmr_desktop.contract.problems import RmrError
from rmr_desktop.importing.values.words import fold

from .register import follow_renames

BACKED_UP_FROM = 200
"""An edit that takes away more rows than this is worth a backup."""


def save_edit(book: Path, edit: Edit) -> None:
    """Refused if the book no longer has the rows that the edit was made to."""
    with open_book(book, write=True, backup="edit" if len(edit.removed) > BACKED_UP_FROM else "") as opened:
        opened.edit(edit)
        follow_renames(opened)


def removal(book: Path, row: Record) -> Edit:
    """The edit that takes out a Facility or unit, with every row of every year that rests on it."""
    with open_book(book) as opened:
        return Edit(tuple(opened.with_dependents(row)))


def rename(book: Path, name: Column[str], old: str, new: str) -> None:
    """Give a Facility or unit another name, on every sheet."""
    with open_book(book, write=True) as opened:
        held = [name.of(row) for row in opened.rows(name.sheet)]
        if old not in held:
            raise RmrError(f"The book no longer has a {name.heading} called “{old}”.")
        if any(fold(each) == fold(new) for each in held if each != old):
            raise RmrError(f"The book already has a {name.heading} called “{new}”. Choose another name.")
        opened.rename(name, old, new)
