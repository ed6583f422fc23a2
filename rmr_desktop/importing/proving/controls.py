"""Control totals: the figures in the file against those that were read, and those against what the book then holds."""

from decimal import Decimal, localcontext
from fractions import Fraction
from typing import NamedTuple

from rmr_desktop.contract.inputs.sheets.monthly import FuelPrice, Hourly
from rmr_desktop.contract.problems import Findings
from rmr_desktop.formula import ARITHMETIC, ZERO
from rmr_desktop.formula.render import fixed
from rmr_desktop.importing.applying.entries import times
from rmr_desktop.importing.applying.tally import Tally
from rmr_desktop.importing.files.grid import cell_at, is_blank
from rmr_desktop.importing.layout.shapes import Aside, Shape, line_of
from rmr_desktop.importing.reading import Reading
from rmr_desktop.importing.values.spelling import TwoWays, is_number
from rmr_desktop.importing.values.words import says

_ROUNDING = Decimal("1e-9")
"""For each value, since a conversion keeps ten places."""
OUR_FAULT = "This is a fault in RMR Desktop. Put the figures on the standard sheet instead."


class Control(NamedTuple):
    where: str
    heading: str
    figures: int
    """The column's cells that are not blank, counted in the file itself."""
    read: int
    aside: dict[str, int]
    in_file: Decimal
    """The sum of the figures that were read, as they are written."""
    entering: Decimal
    """The sum of the values that they gave."""
    unit: str

    @property
    def set_aside(self) -> str:
        return "; ".join(f"{number:,} {why}" for why, number in self.aside.items())


def control(shape: Shape, reading: Reading, tally: Tally, findings: Findings) -> Control:
    """Refuses a column whose cells or totals do not tie."""
    rows, where, at = shape.grid.rows, shape.grid.where, tally.positions

    def filled(position: int) -> int:
        cells = shape.cells(position, list(range(shape.first, len(rows))))
        return len(cells) - sum(map(cells.count, filter(is_blank, set(cells))))

    aside = tally.aside.copy()
    for number, why in reading.aside.items():
        aside[str(why)] += sum(not is_blank(cell_at(rows[number], each)) for each in at) if number >= shape.first else 0
    figures, read = sum(map(filled, at)), tally.read.total()
    with localcontext(ARITHMETIC):
        sums: dict[Fraction, Decimal] = {}
        for (figure, worth), number in tally.read.items():
            sums[worth] = sums.get(worth, ZERO) + figure * number
        expected, entering = sum((times(total, worth) for worth, total in sums.items()), ZERO), _entering(tally)
    if figures != read + aside.total():
        what = f"“{tally.heading}” has {figures:,} figures, but only {read + aside.total():,} are accounted for."
        findings.error(where, what, OUR_FAULT)
    elif abs(expected - entering) > _ROUNDING * (read + 1):
        what = f"“{tally.heading}” adds up to {fixed(expected, 3)}, but {fixed(entering, 3)} would enter the book."
        findings.error(where, what, OUR_FAULT)
    _compare_own_totals(shape, reading, tally, findings)
    unit = "MW × hours" if tally.target is Hourly.availability else tally.target.unit
    return Control(where, tally.heading, figures, read, dict(+aside), sum(sums.values(), ZERO), entering, unit)


def _entering(tally: Tally) -> Decimal:
    """A series may feed both channels, and then counts as their net."""
    columns = {tally.target.index: 1}
    if tally.target is Hourly.metered and tally.is_series:
        columns |= {Hourly.generated.index: 1, Hourly.consumed.index: -1}

    def total(index: int) -> Decimal:
        return sum([value for entry in tally.entries if type(value := entry.values[index]) is Decimal], ZERO)

    return sum((total(index) * sign for index, sign in columns.items()), ZERO)


def _figure(cell: object, reading: Reading) -> Decimal:
    try:
        return reading.spelling.number(cell) if is_number(cell) else ZERO
    except (ValueError, TwoWays):
        return ZERO


def _compare_own_totals(shape: Shape, reading: Reading, tally: Tally, findings: Findings) -> None:
    """A total that the rows above it do not give shows rows that were lost or edited."""
    rows = shape.grid.rows
    totals = [n for n, why in shape.aside.items() if why is Aside.TOTAL and says(line_of(rows[n]), r"total|\bsum\b")]
    if not totals or tally.positions[1:] or tally.target is FuelPrice.price:
        return
    (at,), running, marks = tally.positions, ZERO, [ZERO]
    whole = sum((_figure(cell, reading) for cell in shape.cells(at)), ZERO)
    worths = {Fraction(1), *(worth for _, worth in tally.read)}
    for number in sorted([*shape.rows, *totals]):
        figure = _figure(cell_at(rows[number], at), reading)
        if shape.aside.get(number) is not Aside.TOTAL:
            running += figure
            continue
        sums = [times(each, worth) for each in (whole, *(running - mark for mark in marks)) for worth in worths]
        if figure and not any(abs(figure - each) <= abs(figure) / 1000 + Decimal("0.5") for each in sums):
            what = (
                f"The file's own total of “{tally.heading}” is {figure:,}, but its rows give {running - marks[-1]:,}."
            )
            findings.warn(shape.grid.origin(number), what, "The rows are used. Check that none is missing.")
        marks.append(running)
