"""Where a book's values came from, as its `sources` table has it."""

import json
from typing import cast

from sqlite_utils import Database

from rmr_desktop.contract.inputs.columns import Record
from rmr_desktop.formula import Origin

from .schema import column_name


class Origins:
    """Sources are added only through it, so it is as true as the transaction that it lives in."""

    def __init__(self, db: Database) -> None:
        self._db = db
        found = db.execute("SELECT id, file, sheet, estimated FROM sources")
        self._sources = {number: (file, sheet, bool(estimated)) for number, file, sheet, estimated in found}
        self.has_estimates = any(map(self.is_estimate, self._sources))

    def add(self, import_id: int, file: str, sheet: str, estimated: bool) -> int:
        source = {"import_id": import_id, "file": file, "sheet": sheet, "estimated": estimated}
        number = cast(int, self._db.table("sources").insert(source).last_pk)
        self._sources[number] = file, sheet, estimated
        self.has_estimates |= estimated
        return number

    def is_estimate(self, source_id: int) -> bool:
        return self._sources[source_id][2]

    def of(self, source_id: int, row: int) -> Origin:
        file, sheet, estimated = self._sources[source_id]
        return Origin(file, sheet, row, estimated, source_id)

    def kept(self, sheet: type[Record], stored: str | None) -> dict[int, Origin] | None:
        if not stored:
            return None
        places = json.loads(stored)
        return {each.index: self.of(*places[name]) for each in sheet.columns if (name := column_name(each)) in places}
