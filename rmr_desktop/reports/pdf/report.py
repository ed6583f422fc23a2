"""Printing a report that is made of plain tables."""

from reportlab.platypus import Flowable

from rmr_desktop.reports.tabulation import Report

from .grid import CLOSE, print_table
from .pages import UPRIGHT, WIDTHS, Document
from .yearly_pdf import heading


def report_pdf(report: Report, owner: str) -> bytes:
    story: list[Flowable] = heading(report.title, owner, report.lead)
    for part in (each for each in report.parts if each.rows):
        story += print_table(part.table, WIDTHS[UPRIGHT], CLOSE)
    return Document(report.title, owner, f"{report.title}  ·  {owner}", "").render(story)
