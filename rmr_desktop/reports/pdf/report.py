"""Printing a report that is made of plain tables."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from reportlab.platypus import Flowable

from rmr_desktop.reports.tabulation import Report, Tabulation

from .grid import CLOSE, print_table
from .pages import UPRIGHT, WIDTHS, Document
from .plot import plotted
from .yearly_pdf import heading

MOST_ROWS, MOST_PLOTS = 600, 60


def printed(parts: Iterable[Tabulation]) -> Iterator[Flowable]:
    for part in (each for each in parts if each.rows):
        note = f"These are the first {MOST_ROWS} of {len(part.rows):,} rows. The workbook has them all."
        short = replace(part, rows=part.rows[:MOST_ROWS], notes=[*part.notes, note])
        yield from print_table(
            (short if part.can_be_cut and part.rows[MOST_ROWS:] else part).table, WIDTHS[UPRIGHT], CLOSE
        )


def report_pdf(report: Report, owner: str) -> bytes:
    story = [*heading(report.title, owner, report.lead), *printed(report.parts)]
    story += [plotted(each, WIDTHS[UPRIGHT]) for each in report.plots[:MOST_PLOTS]]
    return Document(report.title, owner, f"{report.title}  ·  {owner}", "").render(story)
