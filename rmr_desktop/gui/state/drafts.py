"""What has been typed and is not yet in the book. A row is saved as soon as it is whole and sound."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from itertools import count
from typing import Any, NamedTuple

from PySide6.QtCore import QObject, Signal

from rmr_desktop.contract.inputs.columns import Column, Need, Place, Record, describe
from rmr_desktop.contract.inputs.records import Edit, Key, Records
from rmr_desktop.contract.inputs.sheets.plant import Facility, Owner, Unit
from rmr_desktop.gui.widgets.dates import local_spelling
from rmr_desktop.importing.typed import Checked, Texts, as_typed, check_typed

_serials = count(1)


class Slot(NamedTuple):
    """A row of a form or grid, whether or not the book has it yet. A new row of a list has no key, but a serial."""

    sheet: type[Record]
    key: Key | None
    serial: int = 0

    @classmethod
    def new(cls, sheet: type[Record]) -> "Slot":
        return cls(sheet, None, next(_serials))


@dataclass
class Draft:
    """What is typed in one row. More typing makes a new draft, so that its check is never out of date."""

    texts: Texts
    check: tuple[Records, Checked] | None = None


class Drafts(QObject):
    changed = Signal()
    saved_as = Signal(object)
    """Slots that have been given a key, or another one, just before the book changes."""

    def __init__(self, parent: QObject, records: Callable[[], Records], save: Callable[[Edit, str], None]) -> None:
        super().__init__(parent)
        self._records, self._save = records, save
        self._spelling = local_spelling()
        self.rows: dict[Slot, Draft] = {}

    @property
    def records(self) -> Records:
        return self._records()

    def row(self, slot: Slot) -> Record | None:
        return None if slot.key is None else self.records.get(slot.sheet, *slot.key)

    def typed(self, slot: Slot) -> Texts:
        return self.rows[slot].texts if slot in self.rows else {}

    def text(self, slot: Slot, column: Column[Any]) -> str:
        if column in (typed := self.typed(slot)):
            return typed[column]
        if slot.key and column.need is Need.KEY:
            return as_typed(slot.key[column.index])
        return as_typed(column.of(row)) if (row := self.row(slot)) else ""

    def trying(self, slot: Slot, texts: Texts) -> Checked:
        return check_typed(slot.sheet, slot.key, self.typed(slot) | texts, self.records, self._spelling)

    def checked(self, slot: Slot) -> Checked | None:
        """None if nothing is typed there."""
        if (draft := self.rows.get(slot)) is None:
            return None
        if draft.check is None or draft.check[0] is not self.records:
            draft.check = self.records, self.trying(slot, {})
        return draft.check[1]

    @property
    def unsound(self) -> list[Slot]:
        return [slot for slot in self.rows if (checked := self.checked(slot)) and not checked.is_sound]

    def place(self, slot: Slot) -> Place:
        checked = self.trying(slot, {})
        known = slot.key or checked.row.key[: (*checked.row.key, None).index(None)]
        return Place(slot.sheet, known, next(filter(None, (*checked.faults, *checked.lacking)), None))

    def describe(self, slot: Slot) -> str:
        name = ", ".join(filter(None, (slot.sheet.sheet, describe(self.place(slot).key))))
        return f"{name}: {' '.join(self.trying(slot, {}).complaints)}"

    def as_typed_so_far(self) -> Records:
        """With each draft in its row's place, gaps and all. For showing what would follow, never for billing."""
        rows = [checked.row for slot in self.rows if slot.key and (checked := self.checked(slot))]
        return self.records.edited(Edit(added=tuple(row for row in rows if not row.monthly and None not in row.key)))

    def type(self, typed: dict[Slot, Texts]) -> None:
        for slot, texts in typed.items():
            self.rows[slot] = Draft(self.typed(slot) | texts)
        self.changed.emit()

    def discard(self, slots: Iterable[Slot]) -> None:
        for slot in list(slots):
            self.rows.pop(slot, None)
        self.changed.emit()

    def save(self, slots: Iterable[Slot], what: str, blank_is_none: bool = False) -> None:
        """As one step to undo. With `blank_is_none`, a row with no values left is taken out of the book."""
        done: list[Slot] = []
        removed: list[Record] = []
        added: dict[Slot, Record] = {}
        moves: dict[Slot, Slot] = {}
        for slot, checked in [(slot, checked) for slot in slots if (checked := self.checked(slot))]:
            old, new, now = self.row(slot), checked.row, Slot(slot.sheet, checked.row.key)
            if blank_is_none and checked.is_empty and slot.sheet not in (Owner, Facility, Unit):
                removed += [old] if old else []
            elif not checked.is_sound or now in added:
                continue
            elif old is None or _differs(old, new):
                removed += [old] if old else []
                added[now], moves[slot] = new, now
            done.append(slot)
        for slot in done:
            del self.rows[slot]
        self.saved_as.emit(moves)
        if removed or added:
            self._save(Edit(tuple(removed), tuple(added.values())), what)
        self.discard(done)

    def delete(self, slots: list[Slot], what: str) -> None:
        if rows := tuple(filter(None, map(self.row, slots))):
            self._save(Edit(rows), what)
        self.discard(slots)


def _differs(old: Record, new: Record) -> bool:
    confirmed = (old.origin(each).estimated > new.origin(each).estimated for each in old.columns[len(old.keys) :])
    return old.values != new.values or any(confirmed)
