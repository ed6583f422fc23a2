"""Where every figure of a column is written like 900 kWh, the unit becomes part of its heading."""

from dataclasses import replace

from rmr_desktop.importing.files.grid import cell_at
from rmr_desktop.importing.values.measures import only_measure, split_unit, stated_in

from .shapes import Heading, Shape


def with_units_lifted(shape: Shape) -> Shape:
    for heading in shape.headings:
        first = next((each for each in shape.cells(heading.position, shape.rows[:200]) if each != ""), "")
        if unit := split_unit(first)[1]:
            found = {split_unit(each)[1] for each in shape.distinct(heading)}
            shape = _lifted(shape, heading, unit) if found == {unit} else shape
    return shape


def _lifted(shape: Shape, heading: Heading, unit: str) -> Shape:
    at = heading.position
    rows = [[*row[:at], split_unit(cell_at(row, at))[0], *row[at + 1 :]] for row in shape.grid.rows[shape.first :]]
    said = only_measure(unit) in stated_in(heading.text).measures
    headings = [replace(each, unit=f" ({unit})") if each is heading and not said else each for each in shape.headings]
    grid = replace(shape.grid, rows=[*shape.grid.rows[: shape.first], *rows])
    return replace(shape, grid=grid, headings=headings, _distinct={})
