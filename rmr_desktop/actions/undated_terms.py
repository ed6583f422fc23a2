"""What follows an import that changes a term with no date."""

from collections.abc import Iterator

from rmr_desktop.book import Book
from rmr_desktop.contract.clock import Month
from rmr_desktop.contract.inputs.columns import describe
from rmr_desktop.contract.inputs.dated import CHANGES, in_month, undated_in
from rmr_desktop.contract.inputs.names import OF_UTILITIES, following, utilities_renamed
from rmr_desktop.contract.inputs.records import Edit, Records
from rmr_desktop.contract.inputs.sheets.changes import GasIndexChange
from rmr_desktop.contract.inputs.sheets.plant import Facility
from rmr_desktop.contract.inputs.sheets.terms import GasIndex
from rmr_desktop.contract.problems import Problem


def plant_of(book: Book) -> Records:
    return book.some(*CHANGES, *CHANGES.values(), *OF_UTILITIES)


def follow_up(book: Book, before: Records) -> list[Problem]:
    """Keep a renamed utility's addresses with it, and say what a change to a term with no date comes to."""
    after = plant_of(book)
    renamed = list(utilities_renamed(before, after))
    if (edit := following(before, after)).rows:
        book.edit(edit)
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
