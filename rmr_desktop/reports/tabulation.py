"""A report made of plain tables of values, which the window, a PDF and a workbook each show in their own way."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import NamedTuple

from rmr_desktop.formula import ZERO
from rmr_desktop.formula.render import fixed

from .tables import Style, Table, text_row


@dataclass(frozen=True)
class Tabulation:
    title: str
    headings: Sequence[str]
    labels: str
    """The alignment of the columns that come before the figures, as a Table takes it."""
    rows: Sequence[Sequence[object]]
    totals: bool = False
    places: int = 2
    notes: Sequence[str] = ()
    can_be_cut: bool = False
    """Whether a PDF may print only its beginning."""

    @property
    def table(self) -> Table:
        def texts(row: Sequence[object]) -> list[str]:
            return [fixed(each, self.places) if isinstance(each, Decimal) else str(each) for each in row]

        rows, labels = [text_row(*texts(row)) for row in self.rows], len(self.labels)
        if self.totals and rows:
            columns = list(zip(*self.rows, strict=True))[labels:]
            sums = [sum((each for each in column if isinstance(each, Decimal)), ZERO) for column in columns]
            rows.append(text_row("Total", *[""] * (labels - 1), *texts(sums), style=Style.TOTAL))
        return Table(self.title, self.headings, self.labels.ljust(len(self.headings), "r"), rows, self.notes)


class Plot(NamedTuple):
    """Two series over the same hours or days. None is a gap."""

    title: str
    labels: Sequence[str]
    names: tuple[str, str]
    billed: Sequence[Decimal | None]
    other: Sequence[Decimal | None]
    failing: Sequence[int]


@dataclass(frozen=True)
class Report:
    name: str
    """For its files."""
    title: str
    lead: str
    parts: list[Tabulation]
    plots: Sequence[Plot] = ()
