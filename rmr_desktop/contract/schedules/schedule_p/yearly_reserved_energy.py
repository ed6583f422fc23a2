"""The Monthly Reserved MWh, from the three years before."""

from collections.abc import Sequence

from rmr_desktop.contract import assumptions as a
from rmr_desktop.contract.clock import Month
from rmr_desktop.contract.inputs.records import Records
from rmr_desktop.contract.inputs.sheets.costs import UnitHistory
from rmr_desktop.contract.inputs.sheets.plant import Facility
from rmr_desktop.contract.scopes.month import MonthScope
from rmr_desktop.contract.scopes.month_totals import Totals, monthly_history
from rmr_desktop.contract.scopes.year import YearScope, months_axis, rmr_units
from rmr_desktop.formula import Term, across, equation, subtotal

RESERVE_YEARS = 3


class ReserveHistory(YearScope):
    """The Requested MWh of the units that remain under the contract, for the months of a Limitation Period."""

    def __init__(
        self, records: Records, totals: Totals, facility: Facility, year: int, reserved: Sequence[Month]
    ) -> None:
        super().__init__(records, year, facility.name)
        self.totals, self.reserved = totals, reserved
        self.units = [MonthScope(self.sitting, each.name) for each in rmr_units(records, year, facility)]
        self.months = sorted(each.plus(-12 * back) for each in reserved for back in range(1, RESERVE_YEARS + 1))
        self.axis = months_axis(self.months, "months of the three years before")


@equation("P.21", "Facility Requested MWh", "MWh", yearly=True)
def requested(history: ReserveHistory) -> Term:
    column, totals = UnitHistory.requested, history.totals
    own = (
        monthly_history(unit, totals, unit.name, column, lambda month: month.requested, history.months, history.axis)
        for unit in history.units
    )
    return across("units that remain under the contract", own)


class ReservedMonth(MonthScope):
    def __init__(self, history: ReserveHistory, month: Month) -> None:
        super().__init__(history.sitting, month.title, history)
        self.history, self.reserved = history, month


@equation("P.22", "Monthly Reserved MWh", "MWh", a.RESERVE_MONTHS, a.FILED_ROUNDING, places=2, yearly=True)
def reserved_mwh(month: ReservedMonth) -> Term:
    rows = [n for n, each in enumerate(month.history.months) if each.number == month.reserved.number]
    return subtotal(requested(month.history), "that month in each of the three years", rows) / RESERVE_YEARS
