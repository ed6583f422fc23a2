"""Reading a published series of monthly prime rates."""

from typing import Any

from rmr_desktop.contract.inputs.columns import Column
from rmr_desktop.contract.inputs.sheets.payments import PrimeRate
from rmr_desktop.contract.problems import Findings
from rmr_desktop.importing.layout.shapes import Shape
from rmr_desktop.importing.reading import Reading, Role
from rmr_desktop.importing.values.cells import BadCell, read_cell

from .entries import Entry, read_column
from .tally import Applied


def apply_prime_rates(shape: Shape, reading: Reading, findings: Findings) -> Applied:
    origins = list(map(shape.grid.origin, reading.rows))

    def read(role: Role, column: Column[Any]) -> list[Any]:
        (use,) = reading.having(role)
        cells = shape.cells(use.position, reading.rows)
        return read_column(
            use.heading, cells, origins, lambda cell: read_cell(column, cell, reading.spelling), findings
        )

    months, percents = read(Role.DATE, PrimeRate.month), read(Role.INPUT, PrimeRate.percent)
    found = zip(months, percents, origins, strict=True)
    dated = ((month, percent, origin) for month, percent, origin in found if month and not isinstance(month, BadCell))
    return Applied([Entry(PrimeRate, [month, percent], origin, frozenset((0, 1))) for month, percent, origin in dated])
