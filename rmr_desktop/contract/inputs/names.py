"""A name is not an identity: where each kind of name is held, and what follows when one changes."""

from collections.abc import Iterator, Sequence
from functools import cache
from typing import Any, NamedTuple

from rmr_desktop.formula import Origin

from .columns import Column, Kind, Record
from .records import Edit, Records
from .sheets import SHEETS
from .sheets.changes import FacilityChange, FormerName, NameOf
from .sheets.parties import NoticeAddress, Signatory
from .sheets.plant import Facility

OF_UTILITIES: tuple[type[Record], ...] = Facility, FacilityChange, NoticeAddress, Signatory
_UTILITY = Facility.utility, FacilityChange.utility


class Renaming(NamedTuple):
    kind: NameOf
    old: str
    new: str


def as_now(renamings: Sequence[Renaming], kind: str, name: str) -> str:
    for each in renamings:
        name = each.new if each[:2] == (kind, name) else name
    return name


@cache
def columns_naming(kind: NameOf) -> list[Column[Any]]:
    found = [c for sheet in SHEETS for c in sheet.columns if c.kind is Kind.TEXT and (c.names or c).heading == kind]
    return [*found, Signatory.company] if kind is NameOf.UTILITY else found


def names_of(kind: NameOf, records: Records) -> set[str]:
    declaring = (each for each in columns_naming(kind) if each.heading == kind and each.names is None)
    return {name for each in declaring for row in records.by_key(each.sheet).values() if (name := each.of(row))}


def remembering(records: Records, change: Renaming, origin: Origin) -> Edit:
    """The edit to the former names that goes with it."""
    kind, old, new = change
    touched = [row for row in records.under(FormerName, kind) if row.name == old or row.former in (old, new)]
    formers = {old, *(row.former for row in touched if row.name == old)} - {new}
    return Edit(tuple(touched), tuple(FormerName((kind, each, new), origin) for each in sorted(formers)))


def renamed_between(earlier: Records, later: Records) -> list[Renaming]:
    """As far as the later rows' former names tell. A name that is in use again tells nothing."""
    found = []
    for row in later.under(FormerName):
        before, now = names_of(row.kind, earlier), names_of(row.kind, later)
        if row.former in before - now and row.name not in before:
            found.append(Renaming(row.kind, row.former, row.name))
    return found


def utilities_renamed(before: Records, after: Records) -> Iterator[Renaming]:
    """A utility whose Facilities have all gone to one that the book did not have is the same, by another name."""
    was, now = names_of(NameOf.UTILITY, before), names_of(NameOf.UTILITY, after)
    for old in sorted(was - now):
        own = [(each, row) for each in _UTILITY for row in before.under(each.sheet) if each.of(row) == old]
        taken = {each.of(kept) for each, row in own if (kept := after.get(each.sheet, *row.key))}
        if len(taken) == 1 and not taken & was:
            yield Renaming(NameOf.UTILITY, old, *taken)


def following(before: Records, after: Records) -> Edit:
    """Such a utility keeps its addresses and its confidentiality agreement."""
    removed, added = [], []
    for _, old, new in utilities_renamed(before, after):
        for column in (NoticeAddress.utility, Signatory.company):
            for row in (each for each in after.by_key(column.sheet).values() if column.of(each) == old):
                values = tuple(new if each is column else each.of(row) for each in row.columns)
                if (moved := column.sheet(values, row.source, row.kept)).key == row.key or not after.get(
                    column.sheet, *moved.key
                ):
                    removed.append(row)
                    added.append(moved)
    return Edit(tuple(removed), tuple(added))


def why_not(records: Records, change: Renaming) -> str:
    """Why the new name should not be used, if it is another's former name."""
    for row in records.under(FormerName, change.kind):
        if row.former.casefold() == change.new.casefold() and row.name != change.old:
            return (
                f"{row.former} is the former name of {row.name}. Older files would then be read as about {change.old}, "
                "and a reviewer could not tie the invoices together."
            )
    return ""
