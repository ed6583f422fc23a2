"""The Monthly Reserved MWh, from the three years before."""

from rmr_desktop.contract import assumptions as a
from rmr_desktop.contract.clock import Month
from rmr_desktop.contract.inputs.columns import Place
from rmr_desktop.contract.inputs.records import Records
from rmr_desktop.contract.inputs.sheets.costs import UnitHistory
from rmr_desktop.contract.inputs.sheets.plant import Facility
from rmr_desktop.contract.scopes.month import MonthScope
from rmr_desktop.contract.scopes.month_totals import Totals, monthly_history
from rmr_desktop.contract.scopes.year import YearScope, months_axis, rmr_units
from rmr_desktop.formula import Term, across, equation, total

RESERVE_YEARS = 3


class ReservedMonth(YearScope):
    """A month of a Limitation Period, the units that are then under the contract, and its months of earlier years."""

    def __init__(self, records: Records, totals: Totals, facility: Facility, month: Month) -> None:
        super().__init__(records, month.year, f"{facility.name}, {month.title}", facility.name)
        self.totals = totals
        units = [
            each for each in rmr_units(records, month.year, facility) if each.is_contracted(month.first, month.last)
        ]
        self.units = [MonthScope(self.sitting, each.name, self) for each in units]
        self.months = [month.plus(-12 * back) for back in range(RESERVE_YEARS, 0, -1)]
        if month.number == 12 and not self._has(self.months[-1]):
            self._do_without_last_december()
        self.axis = months_axis(self.months, "months of the years before")

    def _has(self, month: Month) -> bool:
        def has(unit: str) -> bool:
            row, worked = self.records.get(UnitHistory, unit, month), self.totals.get((unit, month))
            return any(each is not None and each.requested is not None for each in (row, worked))

        return all(has(each.name) for each in self.units)

    def _do_without_last_december(self) -> None:
        last, earliest = self.months.pop(), self.months[0].plus(-12)
        if self._has(earliest):
            self.months.insert(0, earliest)
            return
        what = (
            f"The book has the Requested MWh of neither {last.title} nor {earliest.title}, so two Decembers are used."
        )
        remedy = f"Enter {earliest.title} on {UnitHistory.sheet}, or agree the figure with the ISO under item 2(b)."
        self.findings.warn(self.name, what, remedy, Place(UnitHistory, (self.units[0].name, earliest)))


@equation("P.21", "Facility Requested MWh", "MWh", yearly=True)
def requested(month: ReservedMonth) -> Term:
    own = (
        monthly_history(
            unit, month.totals, unit.name, UnitHistory.requested, lambda each: each.requested, month.months, month.axis
        )
        for unit in month.units
    )
    return across("units that remain under the contract", own)


@equation("P.22", "Monthly Reserved MWh", "MWh", a.RESERVE_MONTHS, a.FILED_ROUNDING, places=2, yearly=True)
def reserved_mwh(month: ReservedMonth) -> Term:
    if not month.units:
        return month.stated(requested.name, "MWh", 0, "no unit is then under the contract")
    return total(requested(month)) / len(month.months)
