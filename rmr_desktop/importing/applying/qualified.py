"""What a row's own flag, zone and words say of its figures, on any kind of sheet."""

from collections.abc import Sequence
from typing import Any

from rmr_desktop.formula import Origin
from rmr_desktop.importing.layout.shapes import Shape
from rmr_desktop.importing.reading import Meaning, Reading, Role, Use
from rmr_desktop.importing.values.spelling import text_of


def meanings_in(shape: Shape, reading: Reading, column: Use | None) -> Sequence[Any]:
    """For each row, what its cell in that column means, or None."""
    if column is None:
        return [None] * len(reading.rows)
    cells = shape.cells(column.position, reading.rows)
    found = {cell: reading.meanings.get((column.position, text_of(cell))) for cell in set(cells)}
    return [found[cell] for cell in cells]


def flags_of(shape: Shape, reading: Reading, figures: Use) -> Sequence[Meaning | None]:
    """For each row, the worst that any of its flags says."""
    columns = [meanings_in(shape, reading, each) for each in reading.all_about(figures, Role.QUALITY)]
    if not columns[1:]:
        return columns[0] if columns else [None] * len(reading.rows)
    rows = zip(*columns, strict=True)
    return [next((each for each in (Meaning.MISSING, Meaning.ESTIMATED) if each in own), None) for own in rows]


def origins_of(shape: Shape, reading: Reading, figures: Use) -> list[Origin]:
    """Each row's origin, marked where the heading or the row's flag says that its figure is an estimate."""
    origins = list(map(shape.grid.origin, reading.rows))
    if not (reading.about(figures, Role.QUALITY) or figures.estimated):
        return origins
    marks = (figures.estimated or each is Meaning.ESTIMATED for each in flags_of(shape, reading, figures))
    return [each._replace(estimated=True) if mark else each for each, mark in zip(origins, marks, strict=True)]
