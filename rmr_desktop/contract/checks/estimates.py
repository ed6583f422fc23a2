"""Inputs that are marked as estimates."""

from rmr_desktop.contract.schedules.schedule_o import FacilityStatement
from rmr_desktop.formula import Input, Origin, walk


def estimates_used(statement: FacilityStatement) -> None:
    facility = statement.facility
    for term in walk(statement.roots) if facility.records.has_estimates else ():
        sources = map(term.source, range(len(term.values))) if isinstance(term, Input) else ()
        if marked := [each for each in sources if isinstance(each, Origin) and each.estimated]:
            rows = f" in {len(marked):,} of {len(term.axis):,} {term.axis.name}" if term.axis else ""
            what = f"{term.name} of {term.scope.title} is estimated{rows} for {facility.month.title}."
            facility.findings.warn(marked[0].table, what, "Actual values will replace it on a later invoice.")
