"""Table B-5: the outage hours that come from history, and those that are planned."""

from decimal import Decimal

from rmr_desktop.contract import assumptions as a
from rmr_desktop.contract.clock import hours_ending, months_of_year
from rmr_desktop.contract.inputs.columns import Place
from rmr_desktop.contract.inputs.records import Records
from rmr_desktop.contract.inputs.sheets.costs import PlannedOutage, UnitHistory
from rmr_desktop.contract.inputs.sheets.plant import Unit
from rmr_desktop.contract.inputs.sheets.terms import UnitTerms
from rmr_desktop.contract.scopes.month import Reading
from rmr_desktop.contract.scopes.month_totals import Totals, monthly_history
from rmr_desktop.contract.scopes.year import YearScope, months_axis, months_to_june
from rmr_desktop.formula import Axis, Term, equation, total

OUTAGE_YEARS = 5


class OutageRecord(YearScope):
    def __init__(self, records: Records, totals: Totals, unit: Unit, year: int, axis: Axis) -> None:
        super().__init__(records, year, unit.name, unit.facility)
        self.totals, self.axis = totals, axis
        self.months = months_to_june(year - 1, 12 * OUTAGE_YEARS)

    @staticmethod
    def axis_for(year: int) -> Axis:
        return months_axis(months_to_june(year - 1, 12 * OUTAGE_YEARS), "the 60 months")

    def review(self) -> None:
        planned = self.records.under(PlannedOutage, self.name)
        from_hours = {
            each.year
            for each in self.months
            if (self.name, each) in self.totals and not self.records.get(UnitHistory, self.name, each)
        }
        for terms in self.records.under(UnitTerms, self.name):
            listed = any(each.start.year <= terms.year <= each.last.year for each in planned)
            if terms.year in from_hours and terms.planned_outage_hours and not listed:
                what = f"{self.name} had Long-term Planned Outage Hours in {terms.year}, but no outage is listed."
                self.findings.warn(
                    self.name, what, "Enter it, or it counts as Other Outage Hours.", Place(PlannedOutage, (self.name,))
                )


@equation("B-10.1", "Average Other Outage Hours", "h", a.OTHER_OUTAGES, a.FILED_ROUNDING, places=2, yearly=True)
def average_outage_hours(unit: OutageRecord) -> Term:
    column = UnitHistory.outage_hours
    return (
        total(
            monthly_history(
                unit, unit.totals, unit.name, column, lambda month: month.outage_hours, unit.months, unit.axis
            )
        )
        / OUTAGE_YEARS
    )


class PlannedYear(YearScope):
    """A unit's scheduled outages, so far as they fall in the Contract Year. A day that two cover counts once."""

    def __init__(self, records: Records, unit: Unit, year: int) -> None:
        super().__init__(records, year, unit.name, unit.facility)
        self.rows = [
            each for each in records.under(PlannedOutage, unit.name) if each.start.year <= year <= each.last.year
        ]
        self.axis = Axis(
            "scheduled outages", ("First Day", "Last Day"), [(str(each.start), str(each.last)) for each in self.rows]
        )

    def hours(self, outage: PlannedOutage) -> Reading:
        earlier = self.rows[: self.rows.index(outage)]
        days = (day for month in months_of_year(self.year) for day in month.days)
        own = (day for day in days if outage.covers(day) and not any(each.covers(day) for each in earlier))
        return Decimal(sum(len(hours_ending(day)) for day in own)), outage.cite(PlannedOutage.last)


@equation("B-10.2", "Long-term Planned Outage Hours", "h", yearly=True)
def planned_outage_hours(unit: PlannedYear) -> Term:
    return total(unit.series("Hours in the Contract Year", "h", unit.axis, lambda: map(unit.hours, unit.rows)))
