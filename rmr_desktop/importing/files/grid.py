"""A sheet's cells, whatever kind of file they came from."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import PurePosixPath

from rmr_desktop.formula import Origin


@dataclass(frozen=True)
class Grid:
    """Cells from A1, with "" for a blank. A text file has a separator, and no sheet name."""

    file: str
    sheet: str
    rows: Sequence[Sequence[object]]
    separator: str = ""
    estimated: bool = False
    hidden: bool = False
    row_numbers: Sequence[int] = ()
    column_numbers: Sequence[int] = ()
    """Where the empty stretches of a sparse sheet have been closed up, each row's and column's own number, from 1."""

    @property
    def where(self) -> str:
        return Origin(self.file, self.sheet, 0, self.estimated).table

    @property
    def part(self) -> str:
        """What tells it from the others of its file: its sheet's name, or its own in a zip."""
        return self.sheet or (PurePosixPath(self.file).stem if "/" in self.file else "")

    def number(self, index: int) -> int:
        return self.row_numbers[index] if index < len(self.row_numbers) else index + 1

    def origin(self, index: int) -> Origin:
        return Origin(self.file, self.sheet, self.number(index), self.estimated)

    def letter(self, position: int) -> str:
        return column_letter(self.column_numbers[position] if position < len(self.column_numbers) else position + 1)


def column_letter(number: int) -> str:
    more, last = divmod(number - 1, 26)
    return (column_letter(more) if more else "") + chr(ord("A") + last)


def is_blank(cell: object) -> bool:
    return isinstance(cell, str) and not cell.strip()


def cell_at(row: Sequence[object], position: int) -> object:
    return row[position] if position < len(row) else ""


def closed_up(numbers: set[int]) -> dict[int, int]:
    """New numbers, from 1, for the rows or columns in use. A gap of any length becomes one."""
    found, last, new = {}, 0, 0
    for number in sorted(numbers):
        new += min(2, number - last)
        found[last := number] = new
    return found


def numbers_before(closed: dict[int, int]) -> list[int]:
    """What each row or column was before `closed_up`. A gap is known by its last."""
    old = {new: number for number, new in closed.items()}
    return [old.get(new) or old[new + 1] - 1 for new in range(1, max(old, default=0) + 1)]
