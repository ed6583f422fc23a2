"""Every document that a book has the data for in one Contract Year, and why each other one is left out."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import date

from rmr_desktop.billing.disclosure import marked_kinds
from rmr_desktop.contract.clock import BidDays
from rmr_desktop.contract.inputs.columns import Place
from rmr_desktop.contract.inputs.records import Records
from rmr_desktop.contract.inputs.sheets.parties import Signatory
from rmr_desktop.contract.inputs.sheets.plant import Owner, Unit
from rmr_desktop.contract.inputs.sheets.projects import ProgressReport, ProjectBudget, ProjectEvent, ProjectRequest
from rmr_desktop.contract.kinds import Subject
from rmr_desktop.contract.problems import Problem
from rmr_desktop.contract.settling.adoption import proposed_records
from rmr_desktop.contract.settling.filing import Filing

from . import forms, rates
from .information_package import information_package
from .paper import Paper


@dataclass(frozen=True)
class Papers:
    owner: str
    written: dict[Subject, list[Paper]]
    left_out: dict[Subject, list[Problem]]
    """A subject may be in both, where only some of its Facilities or units are left out."""


def papers(filing: Filing, day: date | None = None, submitted: date | None = None) -> Papers:
    """`day` is the one that the bids are for. They are submitted on it, unless another is given."""
    held, year, proposed = filing.held, filing.year, filing.without_terms
    records = proposed_records(filing)
    made = {
        Subject.SCHEDULE_F: [information_package(filing)] if filing.accounts else [],
        Subject.RATE_TABLES: [rates.rate_tables(records, year, proposed)],
        Subject.HISTORY: [rates.from_history(filing)],
        Subject.SCHEDULE_A: [forms.schedule_a(records, each, year, proposed) for each in filing.facilities],
        Subject.SCHEDULE_M: [rates.bids(held, BidDays(day, submitted or day))] if day else [],
        Subject.SCHEDULE_L: list(_project_forms(held, year)),
        Subject.SCHEDULE_N: [forms.signatories(held)] if held.under(Signatory) else [],
    }
    left_out = {
        subject: [problem for each in found for problem in each.gaps.left_out] for subject, found in made.items()
    }
    left_out[Subject.SCHEDULE_F] = list(filing.cost_gaps.left_out)
    left_out[Subject.SCHEDULE_L] += _orphans(held)
    secret = ["CONFIDENTIAL"] if marked_kinds(held) else []
    written = {
        subject: [
            replace(each, mark="  ·  ".join(filter(None, (*secret, each.mark))))
            for each in found
            if any(own.parts for own in each.own)
        ]
        for subject, found in made.items()
    }
    for subject in (each for each in Subject if not written[each] and not left_out[each]):
        left_out[subject] = [_why_none(subject, year, day)]
    return Papers(next((each.name for each in held.under(Owner)), ""), written, left_out)


def _project_forms(records: Records, year: int) -> Iterator[Paper]:
    """Those dated in the Contract Year, or in the year before, when its Capital Items are asked for."""
    for request in records.under(ProjectRequest):
        if request.dated.year in (year - 1, year):
            yield forms.request_form(records, request)
        reports = records.under(ProgressReport, *request.key)
        yield from (
            forms.progress_form(records, request, each) for each in reports if each.dated.year in (year - 1, year)
        )


def _orphans(records: Records) -> Iterator[Problem]:
    rows = (row for sheet in (ProjectBudget, ProjectEvent, ProgressReport) for row in records.under(sheet))
    for row in (each for each in rows if not records.get(ProjectRequest, *each.key[:2])):
        yield Problem(
            row.cite(), f"{row.key[0]} has no request for “{row.key[1]}”.", "Correct the unit or the project."
        )


def _why_none(subject: Subject, year: int, day: date | None) -> Problem:
    match subject:
        case Subject.SCHEDULE_M if day is None:
            return Problem("Bids", "They are for one day, and none was given.", "Give one with --day.")
        case Subject.SCHEDULE_M:
            return Problem("Bids", f"No unit is under Condition 2 on {day}.")
        case Subject.SCHEDULE_L:
            what = f"No request or progress report is dated {year - 1} or {year}."
            return Problem(f"Sheet {ProjectRequest.sheet}", what, "", Place(ProjectRequest))
        case Subject.SCHEDULE_N:
            return Problem(f"Sheet {Signatory.sheet}", "No one is recorded as having signed.", "", Place(Signatory))
    return Problem(f"Sheet {Unit.sheet}", f"No unit is under the contract in {year}.", "", Place(Unit))
