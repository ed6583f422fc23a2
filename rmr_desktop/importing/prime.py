"""Reading a published series of monthly prime rates."""

import re

from rmr_desktop.contract.clock import FIRST_YEAR
from rmr_desktop.contract.inputs.sheets.payments import PrimeRate

from .cells import BadCell, is_marker, read_cell
from .entries import Entry, read_column
from .grids import cell_at
from .mapping import Reading
from .shapes import Shape
from .spelling import Spelling

PRIME = PrimeRate.percent.heading


def is_prime(shape: Shape, reading: Reading) -> bool:
    words = " ".join([shape.grid.file, shape.titles, *(each.text for each in shape.headings)])
    named = len(shape.headings) == 2 and re.search(
        r"\bmprime\b|\bprime (loan )?rate", words.replace("_", " "), re.IGNORECASE
    )
    return reading.mapping.into == PRIME if reading.mapping.into else bool(named)


def read_prime(shape: Shape, reading: Reading) -> list[Entry]:
    """Years before any that a book can hold are passed over."""
    figures = [each for each in shape.headings if each.position != shape.anchor and shape.holds_numbers(each)]
    named = [shape.find(each, "values", reading) for each in reading.mapping.values]
    if len(named or figures) != 1:
        raise reading.stuck("No one column holds the prime rate.", "Name it with --values.")
    (column,) = named or figures
    rows = {n: shape.grid.rows[n] for n in shape.data_rows(reading)}
    years = {n: re.search(r"\d{4}", str(cell_at(row, shape.anchor))) for n, row in rows.items()}
    rows = {n: row for n, row in rows.items() if not ((year := years[n]) and 1900 <= int(year[0]) < FIRST_YEAR)}
    rows = {n: row for n, row in rows.items() if not is_marker(cell_at(row, column.position))}
    origins = [shape.grid.origin(n) for n in rows]
    dates, rates = ([cell_at(row, at) for row in rows.values()] for at in (shape.anchor, column.position))
    spelling = Spelling.of(rates, dates, reading.mapping, shape.grid.separator)
    months = read_column("The date", dates, origins, lambda cell: read_cell(PrimeRate.month, cell, spelling), reading)
    percents = read_column(PRIME, rates, origins, lambda cell: read_cell(PrimeRate.percent, cell, spelling), reading)
    reading.understood.append(f"“{column.text}” as {PRIME}")
    found = zip(months, percents, origins, strict=True)
    return [
        Entry(PrimeRate, [m, p], origin, frozenset((0, 1)))
        for m, p, origin in found
        if m and not isinstance(m, BadCell)
    ]
