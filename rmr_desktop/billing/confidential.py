"""Which of an invoice's figures rest on data that the Owner has marked confidential (Schedule O item 10)."""

from collections.abc import Iterable, Sequence

from rmr_desktop.contract.inputs.columns import Cited, Record
from rmr_desktop.contract.inputs.records import Records
from rmr_desktop.contract.inputs.sheets import (
    adjustments,
    emissions,
    monthly,
    notices,
    oil,
    projects,
    special_terms,
    terms,
)
from rmr_desktop.contract.inputs.sheets.invoicing import DataKind
from rmr_desktop.contract.schedules.schedule_o import FacilityStatement
from rmr_desktop.contract.scopes.balances import Account
from rmr_desktop.formula import Axis, Input, Named, Result, Source, Term

from .disclosure import marked_kinds

SHEETS_OF: dict[DataKind, tuple[type[Record], ...]] = {
    DataKind.HEAT_INPUT: (terms.HeatInput, emissions.EmissionCurve),
    DataKind.FUEL_PRICES: (monthly.FuelPrice, oil.OilPrice),
    DataKind.FUEL_USE: (monthly.FuelUse, oil.OilUse, monthly.Imbalance),
    DataKind.OPERATIONS: (monthly.Hourly, monthly.Startup, notices.DispatchNotice, notices.AvailabilityNotice),
    DataKind.STARTUP_TERMS: (terms.StartupTerms, terms.LeadTime),
    DataKind.MARKET_SALES: (monthly.PreemptedEnergy, adjustments.PreemptedAncillary),
    DataKind.EMISSIONS: (
        emissions.EmissionCurve,
        emissions.EmissionFactor,
        emissions.FactorChange,
        emissions.OpeningTons,
    ),
    DataKind.UNIT_TERMS: (
        *(terms.UnitTerms, terms.CapitalItem, terms.MonthlyLimit, projects.ProjectRequest),
        *(special_terms.FiledCharges, special_terms.FiledCapitalCharges),
    ),
    DataKind.COSTS: (monthly.FacilityCosts, terms.Rate),
}


class Secrets:
    """A result is confidential if any of its terms is, or the secret could be worked back from it.

    The lines are the bill itself, and never are. `terms` must come in order of dependence.
    """

    def __init__(self, records: Records, facilities: Sequence[FacilityStatement], terms: Sequence[Named]) -> None:
        self.kinds = marked_kinds(records)
        self._terms: set[Term] = set()
        self.axes: set[Axis] = set()
        """Those whose very rows are confidential, such as the times of Start-ups."""
        if self.kinds:
            self._mark_inputs(records, terms)
            self._spread(facilities, terms)

    def __contains__(self, term: Term) -> bool:
        return term in self._terms if isinstance(term, Named) else any(each in self for each in term.operands)

    def _mark_inputs(self, records: Records, terms: Iterable[Named]) -> None:
        sheets = {sheet for kind in self.kinds for sheet in SHEETS_OF[kind]}
        rows = [row for sheet in sheets - {monthly.Hourly} for row in records.by_key(sheet).values()]
        origins = {origin for row in rows for origin in (row.source, *(row.kept or {}).values())}

        def is_secret(source: Source) -> bool:
            return source in origins or (isinstance(source, Cited) and type(source.record) in sheets)

        for term in terms:
            if isinstance(term, Input) and any(is_secret(term.source(n)) for n in range(len(term.values))):
                self._terms.add(term)
                if term.axis is not None and term.axis.name not in ("hours", "Trading Days"):
                    self.axes.add(term.axis)

    def _spread(self, facilities: Sequence[FacilityStatement], terms: Sequence[Named]) -> None:
        lines = {figures.amount for each in facilities for _, held in each.holders for figures in held.values()}
        closings = [closing() for each in facilities for closing in each.facility.sitting.closings.values()]
        known = -1
        while known < len(self._terms):
            known = len(self._terms)
            for term in terms:
                if term.axis in self.axes or (isinstance(term, Result) and term not in lines and term.body in self):
                    self._terms.add(term)
            for closing in closings:  # last month's figure tells as much as this month's
                if closing in self and not isinstance(closing.scope, Account):
                    self._terms.update(
                        each for each in terms if each.scope is closing.scope and _is_opening(each, closing)
                    )


def _is_opening(term: Named, closing: Result) -> bool:
    return term.name == f"{closing.name} brought forward"
