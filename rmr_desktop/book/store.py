"""Reading and writing an open book's rows."""

import json
import math
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from datetime import date, datetime
from functools import cache, lru_cache, partial
from itertools import chain, groupby, islice, repeat
from operator import is_not
from typing import Any, NamedTuple, cast

from sqlite_utils import Database

from rmr_desktop.contract.clock import DAY, Month
from rmr_desktop.contract.inputs.columns import Column, Need, Record
from rmr_desktop.contract.inputs.hours import Hours
from rmr_desktop.contract.inputs.names import Renaming
from rmr_desktop.contract.inputs.records import Edit, Records
from rmr_desktop.contract.inputs.sheets import SHEETS
from rmr_desktop.contract.inputs.sheets.adjustments import PreemptedAncillary
from rmr_desktop.contract.inputs.sheets.changes import UnitChange
from rmr_desktop.contract.inputs.sheets.monthly import FuelPrice, Hourly, Imbalance, PreemptedEnergy, Startup
from rmr_desktop.contract.inputs.sheets.plant import Facility, Owner, Unit
from rmr_desktop.contract.inputs.stored import Stored, restore, store
from rmr_desktop.contract.settling.statements import first_day_read
from rmr_desktop.formula import Origin

from .damage import Damage, digest, reading
from .editing import ChangedMeanwhile, referring_to, rename
from .history import Change, History, now, row_changes
from .hours import metered_months, read_hours
from .origins import Origins
from .register import RegisterTables
from .schema import column_name, table_name
from .undo import undo

_DAILY = FuelPrice, Startup, Imbalance, PreemptedEnergy, PreemptedAncillary
_BATCH = 200
"""Rows in one statement, which may have 32,766 values."""


class Book:
    """An open book, inside one transaction."""

    def __init__(self, db: Database) -> None:
        self._db = db
        self.history, self.register = History(db), RegisterTables(db)
        self._origins = Origins(db)

    def terms(self, year: int) -> Records:
        """Every sheet but the hours. Of those that grow by the day, only the years that can bear on this one."""
        near = date(year - 2, 1, 1), date(year + 1, 12, 31)
        sheets = (sheet for sheet in SHEETS if sheet is not Hourly)
        return Records(row for sheet in sheets for row in self.rows(sheet, near if sheet in _DAILY else None))

    def records(self, year: int, since: date = date.max) -> Records:
        """All that settling a Contract Year may read, and any earlier hours from `since`."""
        terms = self.terms(year)
        return terms.with_hours(self.hours(Month.of(min(since, first_day_read(terms, year))).through(Month(year, 12))))

    def hours(self, months: Iterable[Month]) -> Hours:
        with reading("a value on sheet Hourly"):
            return read_hours(self._db, self._origins, months)

    def rows(self, sheet: type[Record], days: tuple[date, date] | None = None) -> list[Record]:
        """A sheet's rows: all, or those dated within `days`."""
        if days is None:
            return self._rows(sheet, "1")
        within = f"[{column_name(sheet.keys[1])}] >= ? AND [{column_name(sheet.keys[1])}] < ?"
        by_index = "unit IN (SELECT unit FROM units) AND " if sheet is Hourly else ""
        return self._rows(sheet, by_index + within, str(days[0]), str(days[1] + DAY))

    def _rows(self, sheet: type[Record], where: str, *values: Stored) -> list[Record]:
        found = self._db.execute(
            f"SELECT {_column_list(sheet)} FROM {table_name(sheet)} WHERE {where}", values
        ).fetchall()
        if not found:
            return []
        *stored, source_ids, numbers, kept = zip(*found, strict=True)
        columns = [map(cache(partial(restore, c)), cells) for c, cells in zip(sheet.columns, stored, strict=True)]
        origins, rows = self._origins, zip(zip(*columns, strict=True), source_ids, numbers, kept, strict=True)
        with reading(f"a value on sheet {sheet.sheet}"):
            if any(None in stored[each.index] for each in sheet.columns if each.need is Need.REQUIRED):
                raise ValueError
            return [sheet(values, origins.of(source, n), origins.kept(sheet, text)) for values, source, n, text in rows]

    def distinct(self, column: Column[Any]) -> list[Stored]:
        return [
            each
            for (each,) in self._db.execute(f"SELECT DISTINCT [{column_name(column)}] FROM {table_name(column.sheet)}")
        ]

    def metered_months(self) -> list[Month]:
        """The months that have any meter data."""
        with reading("a date on sheet Hourly"):
            return metered_months(self._db)

    def save(self, rows: Sequence[Record], replaced: Sequence[Record] = (), typed: bool = False) -> int:
        """Add rows as one import, and return its number. Each must come after the rows that it refers to.

        `replaced` must have every row that they take the place of, which is kept so that the import can be undone.
        """
        number = cast(
            int, self._db.table("imports").insert({"imported_at": now(), "can_undo": 1, "typed": typed}).last_pk
        )

        source_id = cache(partial(self._origins.add, number))
        bound = lru_cache(maxsize=100_000, typed=True)(_to_bind)
        for sheet, group in groupby(replaced, type):
            self._set_aside(number, sheet, [list(map(store, row.key)) for row in group])

        def as_text(row: Record, kept: Mapping[int, Origin]) -> str:
            return json.dumps({column_name(row.columns[n]): self._place(at, source_id) for n, at in kept.items()})

        for sheet, group in groupby(rows, lambda row: row.columns[0].sheet):
            while batch := list(islice(group, _BATCH)):
                values = zip(*(row.values for row in batch), strict=True)
                places = zip(*(self._place(row.source, source_id) for row in batch), strict=True)
                fields = (*values, *places, [as_text(row, row.kept) if row.kept else None for row in batch])
                named = zip(_column_list(sheet).split(", "), fields, strict=True)
                given = {name: each for name, each in named if any(map(is_not, each, repeat(None)))}
                marks = ", ".join([f"({', '.join('?' * len(given))})"] * len(batch))
                cells = list(map(bound, chain.from_iterable(zip(*given.values(), strict=True))))
                self._db.conn.execute(f"INSERT INTO {table_name(sheet)} ({', '.join(given)}) VALUES {marks}", cells)
        self.history.add("edit" if typed else f"import {number}", row_changes(replaced, rows))
        return number

    def edit(self, edit: Edit) -> None:
        """It is kept as an import is, so that undoing an earlier import leaves it alone, but is not listed as one."""
        self._check_unchanged(edit)
        removed, added = (sorted(rows, key=lambda row: SHEETS.index(type(row))) for rows in edit)
        self._db.execute("PRAGMA defer_foreign_keys = ON")
        self.save(added, removed, typed=True)
        named = [sheet for sheet in SHEETS if sheet is not Hourly] if set(map(type, edit.rows)) != {Hourly} else []
        gone = {row.key for row in removed if isinstance(row, Unit)} - {
            row.key for row in added if isinstance(row, Unit)
        }
        unknown = {row.key[:1] for row in added if isinstance(row, Hourly)} - {row.key for row in self.rows(Unit)}
        checks = (f"PRAGMA foreign_key_check({table_name(sheet)})" for sheet in named + ([Hourly] if gone else []))
        if unknown or any(self._db.execute(check).fetchone() for check in checks):
            raise ChangedMeanwhile(edit.rows[0])

    def _check_unchanged(self, edit: Edit) -> None:
        expected = {(type(row), row.key): row.values for row in edit.removed}
        days = {(row.unit, str(row.day)) for row in edit.rows if isinstance(row, Hourly)}
        held = [row for day in days for row in self._rows(Hourly, "unit = ? AND date = ?", *day)]
        held += [row for sheet in set(map(type, edit.rows)) - {Hourly} for row in self.rows(sheet)]
        found = {(type(row), row.key): row.values for row in held}
        for row in edit.rows:
            if found.get((type(row), row.key)) != expected.get((type(row), row.key)):
                raise ChangedMeanwhile(row)
        if (owners := [row for row in edit.added if isinstance(row, Owner)]) and any(
            sheet is Owner for sheet, _ in found.keys() - expected.keys()
        ):
            raise ChangedMeanwhile(owners[0])

    def with_dependents(self, row: Record) -> Iterator[Record]:
        """A Facility or unit, all that names it, and the readings of a Fuel Meter that only it draws on."""
        found = {(type(each), each.key): each for each in self._resting_on(row)}
        meters = {each.meter for each in found.values() if isinstance(each, Unit)}
        meters |= {each.meter for each in found.values() if isinstance(each, UnitChange)}
        meters -= {UnitChange.meter.of(each) for each in self.rows(UnitChange) if (UnitChange, each.key) not in found}
        meters -= {Unit.meter.of(each) for each in self.rows(Unit) if (Unit, each.key) not in found}
        yield from found.values()
        for column in referring_to(Unit.meter):
            yield from (each for each in self.rows(column.sheet) if column.of(each) in meters)

    def _resting_on(self, row: Record) -> Iterator[Record]:
        yield row
        for column in referring_to(row.keys[0]) if isinstance(row, Facility | Unit) else ():
            for each in self._rows(column.sheet, f"[{column_name(column)}] = ?", row.key[0]):
                yield from self._resting_on(each)

    def rename(self, change: Renaming) -> None:
        rename(self._db, change)
        self.history.add("rename", [Change(*change)])

    @staticmethod
    def _place(origin: Origin, source_id: Callable[[str, str, bool], int]) -> tuple[int, int]:
        """A value that the book already had keeps its source, and so stays with the import that brought it."""
        return origin.source_id or source_id(origin.file, origin.sheet, origin.estimated), origin.row

    def _set_aside(self, number: int, sheet: type[Record], keys: list[list[Stored]]) -> None:
        table = table_name(sheet)
        matching = " AND ".join(f"[{column_name(column)}] = ?" for column in sheet.keys)
        fields = ", ".join(f"'{name}', [{name}]" for name in self._db.table(table).columns_dict)
        keep = f"INSERT INTO replaced_rows (import_id, sheet, row) SELECT ?, ?, json_object({fields}) FROM {table}"
        self._db.execute("PRAGMA defer_foreign_keys = ON")
        self._db.conn.executemany(f"{keep} WHERE {matching}", [(number, sheet.sheet, *key) for key in keys])
        self._db.conn.executemany(f"DELETE FROM {table} WHERE {matching}", keys)

    def imports(self) -> list["PastImport"]:
        files = "SELECT group_concat(file, ', ') FROM (SELECT DISTINCT file FROM sources WHERE import_id = imports.id)"
        found = self._db.execute(
            f"SELECT id, imported_at, ({files}), undone_at IS NOT NULL FROM imports WHERE NOT typed ORDER BY id"
        )
        with reading("the list of imports"):
            return [
                PastImport(n, datetime.fromisoformat(at), files or "", bool(undone)) for n, at, files, undone in found
            ]

    def undo(self, number: int) -> None:
        before = self._all_rows()
        with reading("a row that an import replaced"):
            undo(self._db, number)
        self.history.add(f"undo of import {number}", row_changes(before, self._all_rows()))
        self._db.table("imports").update(number, {"undone_at": now()})

    def _all_rows(self) -> list[Record]:
        return [row for sheet in SHEETS for row in self.rows(sheet)]

    def take_inputs_of(self, other: "Book", name: str) -> list[Change]:
        """Put another book's sheets, imports and mappings in the place of this one's. What was issued stays."""
        before, db = None, self._db
        with suppress(Damage):
            before = self._all_rows()
        db.execute("PRAGMA defer_foreign_keys = ON")
        for table in ("replaced_rows", "mappings", "sources", *map(table_name, SHEETS)):
            db.execute(f"DELETE FROM {table}")
        db.execute("UPDATE imports SET undone_at = coalesce(undone_at, ?)", [now()])  # their numbers stay taken
        for table in ("imports", "sources", "replaced_rows", "mappings", *map(table_name, SHEETS)):
            names = [f"[{column}]" for column in other._db.table(table).columns_dict]
            rows = other._db.execute(f"SELECT {', '.join(names)} FROM {table}")
            db.conn.executemany(
                f"INSERT OR REPLACE INTO {table} ({', '.join(names)}) VALUES ({', '.join('?' * len(names))})", rows
            )
        self._origins = Origins(db)
        changes = [] if before is None else list(row_changes(before, self._all_rows()))
        self.history.add("restore", [Change("Backup", new=name), *changes])
        return changes

    def check_pages(self) -> None:
        if (found := self._db.execute("PRAGMA quick_check(1)").fetchone()[0]) != "ok":
            raise Damage(found)

    def check_inputs(self) -> None:
        for sheet in (each for each in SHEETS if each is not Hourly):
            self.rows(sheet)
        for month in self.metered_months():
            self.hours([month])
        self.mappings()

    def logo(self) -> bytes | None:
        picture, kept = self._db.execute("SELECT picture, digest FROM logo").fetchone() or (None, None)
        if kept and digest((picture,)) != kept:
            raise Damage("the logo is not as it was saved")
        return cast(bytes | None, picture)

    def set_logo(self, picture: bytes | None, name: str) -> None:
        self._db.execute("DELETE FROM logo")
        if picture:
            self._db.execute("INSERT INTO logo VALUES (?, ?)", [picture, digest((picture,))])
        self.history.add("logo", [Change("Logo", new=name)])

    def utilities(self) -> list[str]:
        query = "SELECT responsible_utility FROM {} JOIN units USING (facility) WHERE rmr"
        return sorted(
            {name for table in ("facilities", "facility_changes") for (name,) in self._db.execute(query.format(table))}
        )

    def some(self, *sheets: type[Record]) -> Records:
        return Records(row for sheet in sheets for row in self.rows(sheet))

    def mappings(self) -> list["SavedMapping"]:
        found = [SavedMapping(**row) for row in self._db.table("mappings").rows_where(order_by="name")]
        with reading("a saved mapping"):
            return [each for each in found if json.loads(each.options) is not None]

    def save_mapping(self, kinds: Sequence["SavedMapping"]) -> None:
        """It takes the place of any mapping with its name, or for just the same kind of file."""
        for each in kinds:
            self._db.execute(
                "DELETE FROM mappings WHERE name = ? COLLATE NOCASE OR (signature = ? AND family = ?)", each[:3]
            )
        self._db.table("mappings").insert_all(each._asdict() for each in kinds)
        self.history.add("mapping", (Change(each.name, new=each.options) for each in kinds))


class PastImport(NamedTuple):
    number: int
    when: datetime
    files: str
    undone: bool

    def __str__(self) -> str:
        return (
            f"{self.number}  {self.when.astimezone():%Y-%m-%d %H:%M}  {self.files}{' (undone)' if self.undone else ''}"
        )


class SavedMapping(NamedTuple):
    """Options for the importer, and the headings and file name by which it knows a file that they suit."""

    name: str
    signature: str
    family: str
    options: str


def _to_bind(value: object) -> Stored | float:
    """SQLite keeps a NaN as NULL, and Python binds it far sooner than None."""
    return math.nan if value is None else store(value)


def _column_list(sheet: type[Record]) -> str:
    """In brackets, because SQLite takes a missing column in double quotes for a string."""
    return ", ".join([*(f"[{column_name(column)}]" for column in sheet.columns), "source_id, source_row, kept_from"])
