"""The monthly report of Counted MWh, Service Hours and Start-ups."""

from collections.abc import Sequence

from rmr_desktop.contract.clock import Month
from rmr_desktop.contract.settling.counts import UnitCounts
from rmr_desktop.formula import ZERO

from .parties import ISO
from .tabulation import Report, Tabulation


def counts_report(found: Sequence[UnitCounts], month: Month, utility: str) -> Report:
    own = [each for each in found if each.facility.utility == utility]
    headings = "Unit", "Counted through", "Earlier months", "This month", "Year to date", "Maximum", "Remaining"
    parts = []
    for counts in zip(*(each.counts for each in own), strict=True):
        rows = [
            (each.unit, str(each.through), before, now, before + now, limit, max(ZERO, limit - before - now))
            for each, (_, before, now, limit) in zip(own, counts, strict=True)
        ]
        parts.append(Tabulation(counts[0].name, headings, "lw", rows, places=3))
    lead = f"To the {ISO} and {utility}. The counts run from January 1, against each unit's Contract Service Limits."
    return Report(f"Counts {month} {utility}", f"Counted MWh, hours and Start-ups to {month.title}", lead, parts)
