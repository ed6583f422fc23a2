"""Where a book's values came from, as its `sources` table has it."""

import json

from sqlite_utils import Database

from rmr_desktop.contract.inputs.columns import Record
from rmr_desktop.formula import Origin

from .schema import column_name


class HeldFile(str):
    """The name of a file that the book already has as a source. A value with one stays with its import when saved."""

    source_id: int


class Origins:
    def __init__(self, db: Database) -> None:
        self._sources: dict[int, tuple[HeldFile, str, bool]] = {}
        for number, file, sheet, estimated in db.execute("SELECT id, file, sheet, estimated FROM sources"):
            (held := HeldFile(file)).source_id = number
            self._sources[number] = held, sheet, bool(estimated)
        self.has_estimates = any(map(self.is_estimate, self._sources))

    def is_estimate(self, source_id: int) -> bool:
        return self._sources[source_id][2]

    def of(self, source_id: int, row: int) -> Origin:
        file, sheet, estimated = self._sources[source_id]
        return Origin(file, sheet, row, estimated)

    def kept(self, sheet: type[Record], stored: str | None) -> dict[int, Origin] | None:
        if not stored:
            return None
        places = json.loads(stored)
        return {each.index: self.of(*places[name]) for each in sheet.columns if (name := column_name(each)) in places}
