"""Matching the names in a file to those that the book and the import declare."""

import difflib
from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import Any

from rmr_desktop.contract.inputs.columns import Column, Kind, Need, Record
from rmr_desktop.contract.inputs.records import Records
from rmr_desktop.contract.inputs.sheets import SHEETS
from rmr_desktop.contract.inputs.sheets.changes import FormerName
from rmr_desktop.contract.inputs.sheets.plant import Facility, Owner, Unit
from rmr_desktop.contract.problems import Findings

from .applying.entries import Entry
from .values.words import fold


def is_name(column: Column[Any]) -> bool:
    keyed = column.need is Need.KEY and column not in (Owner.name, FormerName.former)
    declares = column.heading in (Facility.utility.heading, Unit.meter.heading)
    return column.kind is Kind.TEXT and (keyed or column.names is not None or declares)


def names_for(column: Column[Any], records: Records) -> dict[str, str]:
    """The book's names for what a column holds, by their folded form."""
    heading = (column.names or column).heading
    declaring = (each for sheet in SHEETS for each in sheet.columns if each.heading == heading and each.names is None)
    found = {each.of(row): None for each in declaring if is_name(each) for row in records.by_key(each.sheet).values()}
    return {fold(name): name for name in reversed(found) if name}


class Names:
    """Names that differ only in case or spacing are one name, spelled as the book first had it."""

    def __init__(self) -> None:
        self._known: dict[str, dict[str, str]] = defaultdict(dict)
        self._former: dict[tuple[str, str], str] = {}

    def among(self, heading: str) -> dict[str, str]:
        """The names under a heading, such as Unit, by their folded form."""
        return self._known[heading]

    def declare(self, column: Column[Any], names: Iterable[object]) -> None:
        for name in (each for each in names if isinstance(each, str)):
            self._known[column.heading].setdefault(fold(name), name)

    def add_former(self, row: FormerName) -> None:
        """Unless it is in use again, or what bore it has gone."""
        known = self._known[row.kind]
        if fold(row.name) in known and fold(row.former) not in known:
            known[fold(row.former)] = self._former[row.kind, fold(row.former)] = row.name

    def learn(self, sheet: type[Record], entries: Sequence[Entry]) -> None:
        for column in (each for each in sheet.columns if is_name(each) and each.names is None):
            self.declare(column, (entry.values[column.index] for entry in entries))

    def respell(self, sheet: type[Record], entries: list[Entry], findings: Findings) -> None:
        """Give each name its one spelling. An undeclared name is reported once for each file and sheet."""
        for column in filter(is_name, sheet.columns):
            known = self._known[(column.names or column).heading]
            unknown: dict[tuple[str, str], list[Entry]] = defaultdict(list)
            for entry in entries:
                name = entry.values[column.index]
                if not isinstance(name, str):
                    continue
                if (
                    column.names is None
                    and (now := self._former.get((column.heading, fold(name))))
                    and not sheet.monthly
                ):
                    remedy = f"If it is another, first delete its row on sheet {FormerName.sheet}."
                    findings.warn(entry.origin.table, f"“{name}” was taken as the former name of {now}.", remedy)
                if column.names is None or fold(name) in known:
                    entry.values[column.index] = known.setdefault(fold(name), name)
                else:
                    unknown[name, entry.origin.table].append(entry)
            for (name, _), (first, *others) in unknown.items():
                assert column.names is not None
                more = f" It is in {len(others):,} more rows." if others else ""
                what = f"{column.heading} “{name}” is not on sheet {column.names.sheet.sheet}.{more}"
                near = difflib.get_close_matches(name, known.values(), n=1)
                hint = f" The nearest is “{near[0]}”." if near else ""
                findings.error(first.origin, what, f"Correct the name, use --rename, or add it to that sheet.{hint}")
