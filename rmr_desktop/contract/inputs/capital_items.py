"""A unit's Capital Items for a year: those entered, and those that an approved Schedule L-1 request gives."""

from datetime import date

from .records import Records
from .sheets.projects import ProgressReport, ProjectRequest
from .sheets.terms import CapitalItem


def in_service(records: Records, request: ProjectRequest) -> date | None:
    reports = records.under(ProgressReport, *request.key)
    return reports[-1].in_service if reports else request.in_service


def capital_items(records: Records, unit: str, year: int) -> list[CapitalItem]:
    """A row on Capital Items governs over a request of the same name."""
    found = {row.project: row for row in records.under(CapitalItem, unit, year)}
    for request in (each for each in records.under(ProjectRequest, unit) if each.is_surcharged):
        first, last = in_service(records, request) or date.max, request.through or date.max
        if first.year <= year <= last.year and first <= last:
            dates = first if first.year == year else None, last if last.year == year else None
            kept = {
                CapitalItem.cost.index: request.origin(ProjectRequest.cost),
                CapitalItem.factor.index: request.origin(ProjectRequest.factor),
            }
            values = unit, year, request.project, request.cost, request.factor, *dates
            found.setdefault(request.project, CapitalItem(values, request.source, kept))
    return [found[project] for project in sorted(found)]
