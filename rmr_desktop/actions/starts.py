"""Proposing Start-ups for the runs in the meter readings that have none."""

from pathlib import Path

from rmr_desktop.book import open_book
from rmr_desktop.contract.checks.runs import LOOK_BACK_MONTHS, Run, unstarted_runs
from rmr_desktop.contract.clock import Month
from rmr_desktop.contract.scopes.facility import facilities_in
from rmr_desktop.files import write_all


def propose_starts(book: Path, month: Month, out: Path) -> list[Run]:
    """Write, as a Start-ups sheet, the runs that have no Start-up. Importing it confirms them."""
    from rmr_desktop.reports.templates import proposed_starts

    if runs := runs_without_starts(book, month):
        write_all({out: proposed_starts(runs)})
    return runs


def runs_without_starts(book: Path, month: Month) -> list[Run]:
    with open_book(book) as opened:
        records = opened.records(month.year, month.plus(-LOOK_BACK_MONTHS).first)
    return [run for each in facilities_in(records, month) for unit in each.units for run in unstarted_runs(unit)]
