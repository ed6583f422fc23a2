"""Some rows of a sheet as a table that can be typed and pasted into."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QObject, Qt
from PySide6.QtGui import QColor, QFont

from rmr_desktop.contract.inputs.columns import Column, Kind, Need, Place, Record
from rmr_desktop.contract.inputs.records import Key, Records
from rmr_desktop.contract.problems import Problem, Refused, count
from rmr_desktop.formula.render import SHOWN_PLACES, fixed, places_in
from rmr_desktop.gui.state.drafts import Draft, Drafts, Slot
from rmr_desktop.gui.widgets.basic import tip
from rmr_desktop.gui.widgets.cells import LEFT, RIGHT, ROOT, UNUSED, Index, Role
from rmr_desktop.gui.widgets.places import in_the_window
from rmr_desktop.gui.widgets.theme import UNSAVED, WANTED, WRONG, Tone
from rmr_desktop.importing.typed import Texts, as_typed
from rmr_desktop.importing.values.words import plain

from .form import unit_of

MOST_LISTED = 50
_SELECTABLE = Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable
_EDITABLE = _SELECTABLE | Qt.ItemFlag.ItemIsEditable


@dataclass(frozen=True)
class Listing:
    """Either a list that can be added to, or fixed `keys`, such as a month's hours, that are there to be filled in."""

    sheet: type[Record]
    given: dict[Column[Any], object] = field(default_factory=dict)
    """The columns that all its rows share, which are not shown."""
    keys: Sequence[Key] | None = None
    rows: Callable[[Records], Sequence[Record]] | None = field(default=None, compare=False)
    about: object = None
    """What `rows` depends on."""
    wanted: frozenset[Column[Any]] = frozenset()
    """The columns in which a blank is a gap."""

    def held(self, records: Records) -> Sequence[Key]:
        if self.keys is not None:
            return self.keys
        rows = self.rows(records) if self.rows else records.under(self.sheet)
        return [row.key for row in rows if all(column.of(row) == value for column, value in self.given.items())]


class GridModel(QAbstractTableModel):
    """Rows keep their order while they are worked on. A list ends in a blank row, for the next entry."""

    def __init__(self, parent: QObject, drafts: Drafts) -> None:
        super().__init__(parent)
        self.drafts = drafts
        self.listing: Listing | None = None
        self.columns: list[Column[Any]] = []
        self.slots: list[Slot] = []
        self._given: Texts = {}
        self._painted: tuple[Records, dict[Slot, Draft]] = drafts.records, {}
        self._seen: set[Slot] = set()
        self._places: dict[Column[Any], int] = {}
        self._italic = QFont()
        self._italic.setItalic(True)
        drafts.saved_as.connect(self._follow)

    @property
    def is_list(self) -> bool:
        return self.listing is not None and self.listing.keys is None

    def show_listing(self, listing: Listing) -> bool:
        """True if these are other rows than before, and not the same ones brought up to date."""
        if listing == self.listing:
            self._bring_up_to_date(listing)
            return False
        self.beginResetModel()
        self.listing, self.slots, self._seen = listing, [], set()
        self._given = {column: as_typed(value) for column, value in listing.given.items()}
        self.columns = [column for column in listing.sheet.columns if column.is_held and column not in listing.given]
        self.slots = self._wanted(listing)
        self._count_places()
        self._painted = self.drafts.records, dict(self.drafts.rows)
        self.endResetModel()
        return True

    def _wanted(self, listing: Listing) -> list[Slot]:
        slots = [Slot(listing.sheet, key) for key in listing.held(self.drafts.records)]
        if listing.keys is not None:
            return slots
        new = [slot for slot in self.drafts.rows if slot.sheet is listing.sheet and slot.key is None]
        blank = [slot for slot in self.slots[-1:] if slot.key is None and slot not in new]
        ours = [slot for slot in new if self._given.items() <= self.drafts.typed(slot).items()]
        return [*slots, *ours, *(blank or [Slot.new(listing.sheet)])]

    def _follow(self, moves: dict[Slot, Slot]) -> None:
        self.slots = [moves.get(slot, slot) for slot in self.slots]

    def _bring_up_to_date(self, listing: Listing) -> None:
        wanted, shown = dict.fromkeys(self._wanted(listing)), set(self.slots)
        for row in reversed([row for row, slot in enumerate(self.slots) if slot not in wanted]):
            self.beginRemoveRows(ROOT, row, row)
            del self.slots[row]
            self.endRemoveRows()
        if new := [slot for slot in wanted if slot not in shown]:
            at = len(self.slots) - (self.slots[-1:] == list(wanted)[-1:])  # before the blank row, if it is still there
            self.beginInsertRows(ROOT, at, at + len(new) - 1)
            self.slots[at:at] = new
            self.endInsertRows()
        self._repaint_changed()

    def _repaint_changed(self) -> None:
        """Painting every cell again would take longer than working out the invoice."""
        records, typed = self.drafts.records, dict(self.drafts.rows)
        (old, was_typed), self._painted = self._painted, (records, typed)

        def differs(slot: Slot) -> bool:
            stale = old is not records and slot in self._seen
            stored = stale and slot.key and old.get(slot.sheet, *slot.key) is not self.drafts.row(slot)
            return bool(stored) or slot in typed or slot in was_typed

        if rows := [row for row, slot in enumerate(self.slots) if differs(slot)]:
            places = dict(self._places)
            self._count_places()
            rows = rows if places == self._places else [0, len(self.slots) - 1]
            self.dataChanged.emit(self.index(rows[0], 0), self.index(rows[-1], len(self.columns) - 1))

    def rowCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self.slots)

    def columnCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self.columns)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole) -> Any:
        if orientation is Qt.Orientation.Vertical or section >= len(self.columns):
            return None
        column = self.columns[section]
        if role == Role.DisplayRole:
            return _heading(column)
        return tip(column.help) if role == Role.ToolTipRole else None

    def _is_fixed(self, column: Column[Any]) -> bool:
        return not self.is_list and column.need is Need.KEY

    def flags(self, index: Index) -> Qt.ItemFlag:
        is_fixed = not index.isValid() or self._is_fixed(self.columns[index.column()])
        return _SELECTABLE if is_fixed else _EDITABLE

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        if role in UNUSED:
            return None
        slot, column = self.slots[index.row()], self.columns[index.column()]
        if role == Role.DisplayRole:
            self._seen.add(slot)
        if role == Role.DisplayRole and not index.column() and slot.key is None and slot not in self.drafts.rows:
            return "New row…"
        if role in (Role.DisplayRole, Role.EditRole):
            return (self.shown if role == Role.DisplayRole else self.drafts.text)(slot, column)
        if role == Role.TextAlignmentRole:
            return RIGHT if column.kind in (Kind.NUMBER, Kind.WHOLE) else LEFT
        if role == Role.BackgroundRole:
            return self._background(slot, column)
        if role == Role.ForegroundRole and (self._is_fixed(column) or not (slot.key or slot in self.drafts.rows)):
            return Tone.QUIET.color
        if role == Role.FontRole and self.drafts.records.has_estimates:
            return self._italic if (row := self.drafts.row(slot)) and row.origin(column).estimated else None
        if role in (Role.ToolTipRole, Role.AccessibleDescriptionRole):
            return (tip if role == Role.ToolTipRole else str)(self.about(index)[0])
        return None

    def shown(self, slot: Slot, column: Column[Any]) -> str:
        """A number has its separators, and the places that its column needs. No digit is ever left out."""
        if (
            column.kind is not Kind.NUMBER
            or column in self.drafts.typed(slot)
            or not (text := self.drafts.text(slot, column))
        ):
            return self.drafts.text(slot, column)
        return fixed(number := Decimal(text), max(self._places.get(column, 0), places_in(number)))

    def _count_places(self) -> None:
        rows = list(filter(None, map(self.drafts.row, self.slots)))
        for column in (each for each in self.columns if each.kind is Kind.NUMBER):
            values = {column.of(row) for row in rows} - {None}
            self._places[column] = min(SHOWN_PLACES, max([2 * (column.unit == "$"), *map(places_in, values)]))

    def _background(self, slot: Slot, column: Column[Any]) -> QColor | None:
        if self.drafts.rows and (checked := self.drafts.checked(slot)):
            if column in checked.faults:
                return WRONG
            return WANTED if column in checked.lacking else UNSAVED
        return WANTED if self.listing and column in self.listing.wanted and not self.drafts.text(slot, column) else None

    def about(self, index: Index) -> tuple[str, Tone]:
        """Why its row is not saved, or else the cell's help and source."""
        slot, column = self.slots[index.row()], self.columns[index.column()]
        if (checked := self.drafts.checked(slot)) and not checked.is_sound:
            return f"This row is not saved yet. {in_the_window(' '.join(checked.complaints))}", Tone.BAD
        row = self.drafts.row(slot)
        source = f" Source: {row.origin(column)}." if row and column.of(row) is not None else ""
        return f"{column.heading}: {in_the_window(column.help)}{source}", Tone.QUIET

    def setData(self, index: Index, value: Any, role: int = Role.EditRole) -> bool:
        slot, column = self.slots[index.row()], self.columns[index.column()]
        row = self.drafts.row(slot)
        if value != self.drafts.text(slot, column) or (row and row.origin(column).estimated):
            self.enter({slot: {column: value}}, f"the change to {column.heading}")
        return True

    def enter(self, typed: dict[Slot, Texts], what: str) -> None:
        self.drafts.type({slot: texts if slot.key else self._given | texts for slot, texts in typed.items()})
        blank = [slot for slot in typed if not (slot.key or any(self.drafts.text(slot, each) for each in self.columns))]
        self.drafts.discard(blank)
        self.drafts.save(typed, what, blank_is_none=not self.is_list)

    def clear(self, indexes: Sequence[Index]) -> None:
        typed: dict[Slot, Texts] = {}
        for index in (each for each in indexes if not self._is_fixed(self.columns[each.column()])):
            typed.setdefault(self.slots[index.row()], {})[self.columns[index.column()]] = ""
        self.enter(typed, "clearing the cells")

    def paste(self, onto: list[int], left: int, block: list[list[str]]) -> None:
        """All or nothing. Rows that only lack a value are kept as drafts."""
        assert self.listing is not None
        columns, width = self.columns[left:], max(map(len, block))
        headed = all(
            plain(text) in (plain(each.heading), plain(_heading(each)))
            for text, each in zip(block[0], columns, strict=False)
        )
        rows, slots = block[headed:], [self.slots[n] for n in onto]
        slots += [Slot.new(self.listing.sheet) for _ in rows[len(slots) :] if self.is_list]
        if width > len(columns) or len(rows) > len(slots):
            what = f"It has {count(len(rows), 'row')} and {count(width, 'column')}, which do not fit from that cell."
            raise Refused(
                "Nothing was pasted", [Problem("The clipboard", what, "Select where its first cell belongs.")]
            )
        typed = {slot: dict(zip(columns, row, strict=False)) for slot, row in zip(slots, rows, strict=False)}
        self._enter_whole(typed, "pasting", 1 + headed)

    def fill(self, cells: dict[tuple[int, int], str], what: str) -> None:
        """All or nothing. Cells that cannot be typed in are passed over."""
        typed: dict[Slot, Texts] = {}
        for (row, column), text in cells.items():
            if not self._is_fixed(self.columns[column]):
                typed.setdefault(self.slots[row], {})[self.columns[column]] = text
        self._enter_whole(typed, what, 1)

    def _enter_whole(self, typed: dict[Slot, Texts], what: str, first: int) -> None:
        problems = [
            Problem(f"{'Pasted row' if what == 'pasting' else 'Row'} {number}", fault)
            for number, (slot, texts) in enumerate(typed.items(), first)
            for fault in self._faults(slot, texts)
        ]
        if problems:
            raise Refused(f"Nothing was {'pasted' if what == 'pasting' else 'filled'}", problems[:MOST_LISTED])
        loose = {slot: {c: text for c, text in texts.items() if not self._is_fixed(c)} for slot, texts in typed.items()}
        self.enter(loose, what)

    def _faults(self, slot: Slot, texts: Texts) -> Iterator[str]:
        checked = self.drafts.trying(slot, texts if slot.key else self._given | texts)
        keys = [each for each in texts if self._is_fixed(each) and each not in checked.faults]
        if astray := [each for each in keys if slot.key and each.of(checked.row) != slot.key[each.index]]:
            ours = self.drafts.text(slot, astray[0])
            yield f"Its {astray[0].heading} is “{texts[astray[0]]}”, but it would land on {ours}. Check the first cell."
            return
        for column, fault in checked.faults.items():
            if column is None or column in texts:
                yield f"{column.heading} is “{texts[column]}”. {fault}" if column else fault

    def find(self, place: Place) -> Index:
        """The cell for a place. A row that a list lacks is begun, with what is known of it."""
        size = len(place.key)
        keys = (slot.key or (self.drafts.place(slot).key if slot in self.drafts.rows else ()) for slot in self.slots)
        row = next((n for n, key in enumerate(keys) if key[:size] == place.key), len(self.slots) - 1)
        slot, known = self.slots[row], dict(zip(place.sheet.keys, map(as_typed, place.key), strict=False))
        if slot.key is None and slot not in self.drafts.rows and known.keys() - self._given.keys():
            self.drafts.type({slot: self._given | known})
        column = place.column or (self.drafts.place(slot).column if slot in self.drafts.rows else None)
        loose = next(n for n, each in enumerate(self.columns) if not self._is_fixed(each))
        return self.index(row, self.columns.index(column) if column in self.columns else loose)


def _heading(column: Column[Any]) -> str:
    """On two lines, if it is long."""
    unit = unit_of(column)
    words = column.heading.split() + ([f"({unit})"] if unit and unit not in column.heading.split() else [])
    if len(" ".join(words)) < 12 or len(words) == 1:
        return " ".join(words)
    cuts = [(" ".join(words[:n]), " ".join(words[n:])) for n in range(1, len(words))]
    return "\n".join(min(cuts, key=lambda pair: max(map(len, pair))))
