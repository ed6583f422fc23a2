"""What follows an import that changes a term with no date."""

from collections.abc import Iterator

from rmr_desktop.book import Book
from rmr_desktop.contract.clock import Month
from rmr_desktop.contract.inputs.columns import describe
from rmr_desktop.contract.inputs.dated import CHANGES, in_month, undated_in
from rmr_desktop.contract.inputs.names import (
    OF_UTILITIES,
    Renaming,
    columns_naming,
    following,
    renamed_between,
    utilities_renamed,
)
from rmr_desktop.contract.inputs.records import Edit, Records
from rmr_desktop.contract.inputs.sheets.changes import FormerName, GasIndexChange, NameOf
from rmr_desktop.contract.inputs.sheets.plant import Facility
from rmr_desktop.contract.inputs.sheets.terms import GasIndex
from rmr_desktop.contract.problems import Problem

from .register import record_renaming, register_of


def plant_of(book: Book) -> Records:
    return book.some(*CHANGES, *CHANGES.values(), *OF_UTILITIES)


def _utilities_billed(book: Book) -> set[str]:
    return {each.utility for each in register_of(book).bills}


def _implied_renamings(before: Records, after: Records, billed: set[str]) -> list[Renaming]:
    """A utility that has invoices of its own is no new name for another."""
    return [each for each in utilities_renamed(before, after) if each.new not in billed]


def follow_up(book: Book, before: Records, is_undoing: bool = False) -> list[Problem]:
    """Keep a renamed utility's invoices and addresses with it, and say what a change with no date comes to."""
    after, billed = plant_of(book), _utilities_billed(book)
    renamed = _implied_renamings(before, after, billed)
    if renamed and (edit := following(before, after)).rows:
        book.edit(edit)
    for each in renamed:
        record_renaming(book, each, remember=each.old in billed and not is_undoing)
    remedy = "If it holds only from a month on, undo the import, and give the row a From."
    found = [
        Problem(Facility.sheet, f"{new} was taken as a new name for {old}, with its invoices and addresses.", remedy)
        for _, old, new in renamed
    ]
    old, new = (tuple(row for sheet in CHANGES for row in each.under(sheet)) for each in (before, after))
    for was, now in undated_in(Edit(old, new)) if book.register.invoices() else ():
        if now and not (isinstance(was, Facility) and any(each.old == was.utility for each in renamed)):
            what = f"The change to {describe(now.key)} is taken as a correction, of every month, issued ones too."
            found.append(Problem(now.source, what, remedy))
    return [*found, *_indices_from(before, after)]


def _indices_from(before: Records, after: Records) -> Iterator[Problem]:
    for row in (
        each for each in after.under(GasIndexChange) if not before.get(GasIndexChange, *each.key) and each.basis
    ):
        used = [each.index for each in in_month(after, Month.of(row.start)).under(GasIndex, row.facility)]
        if used[1:] and not before.get(GasIndex, *row.key[:2]):
            what = f"From {row.start}, the gas of {row.facility} is priced at the mean of {', '.join(used)}."
            yield Problem(row.source, what, f"To stop using one, end it on sheet {GasIndexChange.sheet}.")


def names_in(book: Book) -> Records:
    declaring = {each.sheet for kind in NameOf for each in columns_naming(kind) if each.names is None}
    return book.some(FormerName, *declaring)


def follow_restored_names(book: Book, before: Records) -> Iterator[str]:
    """What has been renamed since the backup has its earlier name again, on the issued invoices too."""
    after = names_in(book)
    back = [Renaming(kind, new, old) for kind, old, new in renamed_between(after, before)]
    implied = _implied_renamings(before, after, _utilities_billed(book))
    for each in dict.fromkeys((*back, *renamed_between(before, after), *implied)):
        record_renaming(book, each)
        yield f"{each.old} is {each.new} again."
