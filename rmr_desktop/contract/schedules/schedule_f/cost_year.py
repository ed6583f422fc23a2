"""Schedule F's subjects: a Facility's accounts for a Cost Year, and each unit's part of them."""

from __future__ import annotations

from collections.abc import Callable
from decimal import Decimal
from functools import cached_property

from rmr_desktop.contract.inputs.columns import YES_OR_NO, Place
from rmr_desktop.contract.inputs.records import Records
from rmr_desktop.contract.inputs.sheets.costs import CostBalance, CostYear, CostYearUnit, Method, Treatment
from rmr_desktop.contract.inputs.sheets.plant import Facility, Unit, UnitType
from rmr_desktop.contract.inputs.sheets.schedule_a import Allocator, FacilityCharacteristics, UnitCharacteristics
from rmr_desktop.contract.inputs.sheets.terms import UnitTerms
from rmr_desktop.contract.scopes.month import MonthScope, Numeric, Reading
from rmr_desktop.contract.scopes.month_totals import MonthTotals, Totals
from rmr_desktop.contract.scopes.year import YearScope, months_axis, months_to_june, name_months, rmr_units
from rmr_desktop.formula import NO_VALUE, Axis, Input, Term, total

from .accounts import BY_FUNCTION, NEED_EXPLAINING, Heading, Placed, place

_WATER = UnitType.HYDRO, UnitType.PUMPED_STORAGE
_BY_TYPE = Heading.FUEL, Heading.STEAM, Heading.HYDRO, Heading.OTHER_POWER


class Accounts(YearScope):
    """A Facility's accounts for the Cost Year that sets a Contract Year's terms."""

    def __init__(self, records: Records, totals: Totals, facility: Facility, year: int) -> None:
        super().__init__(records, year, facility.name, facility.name)
        self.totals, self.cost_year = totals, year - 1
        self.key = facility.name, self.cost_year
        self.settings = records.get(CostYear, *self.key)
        election = self.settings.election if self.settings else None
        self.placed = [place(row, election) for row in records.under(CostBalance, *self.key)]
        order = list(Heading)
        included = [
            (order.index(each.heading), each.treatment or "", each.row.key, each)
            for each in self.placed
            if each.heading
        ]
        self.included = [each for *_, each in sorted(included)]
        labels = [(each.row.account, each.row.description, each.row.unit or "Shared") for each in self.included]
        reasons = [", ".join(filter(None, (each.heading, each.treatment))) for each in self.included]
        self.axis = Axis("balances", ("Account", "Description", "Unit"), labels, reasons)
        self.months = months_to_june(self.cost_year, 12)
        self.by_month = months_axis(self.months, "months of the Cost Year")
        there = (each for each in records.under(Unit) if each.facility == facility.name)
        self.contracted = rmr_units(records, year, facility)
        self.units = [
            Resource(self, each)
            for each in there
            if each in self.contracted or each.exists(self.months[0].first, self.months[-1].last)
        ]
        self.subjects = [Costs(each, CostBalance.amount) for each in self.units if each.record in self.contracted]

    @property
    def method(self) -> Method:
        return self.settings.method if self.settings else Method.ACCOUNTS

    @property
    def is_shared(self) -> bool:
        return len(self.units) > 1 and any(each.row.unit is None for each in self.included)

    @cached_property
    def allocator(self) -> Allocator:
        """One election holds for all the Owner's Facilities."""
        chosen = [row for row in self.records.under(FacilityCharacteristics) if row.allocator]
        at = Place(FacilityCharacteristics, (self.name,), FacilityCharacteristics.allocator)
        if not chosen:
            self.findings.error(self.name, "No Allocation Basis is chosen.", "Choose one in Schedule A, Section 1.", at)
        elif other := next((row for row in chosen if row.allocator is not chosen[0].allocator), None):
            what = f"The Allocation Basis is {other.allocator} here, but {chosen[0].allocator} at {chosen[0].facility}."
            self.findings.error(other.cite(FacilityCharacteristics.allocator), what, "Make one election for all.")
        return next((row.allocator for row in chosen if row.allocator), Allocator.MW)

    def review(self) -> None:
        if self.settings is None:
            self.no_row(Place(CostYear, self.key))
        for each in self.placed:
            self._review_row(each)
        if loose := [each.row for each in self.included if each.heading in BY_FUNCTION and each.function is None]:
            what = f"No Function is given for Account {', '.join(dict.fromkeys(row.account for row in loose))}."
            remedy = "Sections 2(B) and 4 call for these by function. Split a row that covers several."
            self.findings.warn(loose[0].cite(CostBalance.function), what, remedy)
        plant = [each for each in self.included if each.heading is Heading.PLANT]
        control = [each for each in plant if each.number == 101 and each.row.account[:5] != "101.1"]
        if control and any(each.number > 300 for each in plant):
            what = "Account 101 is the total of Accounts 301 to 399, and both are given."
            self.findings.error(control[0].row.cite(CostBalance.treatment), what, "Mark one or the other Excluded.")
        for heading in (Heading.RESERVE, Heading.REVENUE):
            rows = [each.row for each in self.included if each.heading is heading]
            if sum(row.amount for row in rows) < 0:
                what = f"{heading} comes to less than zero, which would raise the revenue requirement."
                self.findings.warn(rows[0].cite(CostBalance.amount), what, "Enter credit balances as positive.")
        if self.settings and self.method is Method.ACCOUNTS and not self.settings.method_why:
            what = "The method of classing O&M as variable is not explained."
            self.findings.warn(self.settings.cite(CostYear.method_why), what, "Section 6(A) calls for that.")
        wires = any(
            each.heading in (Heading.TRANSMISSION, Heading.DISTRIBUTION) or 350 <= each.number <= 373
            for each in self.included
        )
        if self.settings and wires and not self.settings.facilities:
            what = "Transmission or distribution costs are claimed, but that plant is not described."
            self.findings.warn(
                self.settings.cite(CostYear.facilities), what, "Part C, Sections 1(I) and 1(J) call for that."
            )

    def _review_row(self, each: Placed) -> None:
        row, name = each.row, f"Account {each.row.account}, {each.row.description},"
        bearers = [unit for unit in self.units if row.unit in (None, unit.name)]
        if each.needs_election and self.settings and self.settings.election is None:
            self.blank(CostYear.election, self.settings)
        if each.unmarked:
            self.findings.warn(row.cite(CostBalance.treatment), f"{name} is left out, because {each.why}.")
        if each.heading is None:
            return
        if not bearers:
            what = f"{name} is assigned to {row.unit}, which was not a unit of {self.name} then."
            self.findings.error(row.cite(CostBalance.unit), what, "Correct the Unit.")
        if row.function not in (None, each.function):
            what = f"{name} is {each.function} plant, but its Function is {row.function}."
            self.findings.error(
                row.cite(CostBalance.function), what, "Correct the account, or leave its Function blank."
            )
        if each.misfit:
            self.findings.error(
                row.cite(CostBalance.treatment),
                f"{name} cannot be {each.treatment}.",
                "Correct the account or its Treatment.",
            )
        if each.heading in _BY_TYPE and (
            wrong := [unit for unit in bearers if (unit.record.type in _WATER) != (each.heading is Heading.HYDRO)]
        ):
            what = f"{name} is {each.heading}, which {wrong[0].name}, a {wrong[0].record.type} unit, cannot bear."
            self.findings.error(row.cite(CostBalance.unit), what, "Assign it to the unit that it belongs to.")
        if (each.number in NEED_EXPLAINING or each.treatment is Treatment.EXTRAORDINARY) and not row.explanation:
            self.findings.warn(
                row.cite(CostBalance.explanation), f"{name} has no Explanation.", "Part C, Section 1 calls for one."
            )


class Resource(MonthScope):
    """A unit of the Facility, RMR or not, in the Cost Year."""

    def __init__(self, accounts: Accounts, record: Unit) -> None:
        super().__init__(accounts.sitting, record.name)
        self.accounts, self.record = accounts, record
        self.key = record.name, accounts.cost_year

    def entered_or_metered(self, column: Numeric, name: str, of: Callable[[MonthTotals], Decimal]) -> Term:
        row = self.records.get(CostYearUnit, *self.key)
        if row and column.of(row) is not None:
            return self.read(column, *self.key)
        found = {month: self.accounts.totals.get((self.name, month)) for month in self.accounts.months}
        absent = [month for month in found if not self.record.exists(month.first, month.last)]
        if lacking := [month for month, each in found.items() if each is None and month not in absent]:
            what = f"{self.name} has neither {column.heading} nor all its hours for {name_months(lacking)}."
            self.findings.error(
                f"Sheet {CostYearUnit.sheet}", what, "Enter it, or import them.", Place(CostYearUnit, self.key, column)
            )

        def reading(month_totals: MonthTotals | None, idle: bool) -> Reading:
            if idle:
                return Decimal(0), "it was not in service"
            return of(month_totals) if month_totals else NO_VALUE, "the book's hours"

        return total(
            self.series(
                name,
                column.unit,
                self.accounts.by_month,
                lambda: (reading(each, month in absent) for month, each in found.items()),
            )
        )

    @property
    def capacity(self) -> Input:
        """From its latest terms up to the Contract Year, or for a unit with none, from Schedule A."""
        terms = [row for row in self.records.under(UnitTerms, self.name) if row.year <= self.accounts.year]
        if terms or self.record.rmr:
            return self.read(UnitTerms.capacity, self.name, terms[-1].year if terms else self.accounts.year)
        return self.read(UnitCharacteristics.capacity, self.name)

    def marks(self, name: str, wanted: str | None) -> Input:
        rows = [each.row for each in self.accounts.included]
        scope = self if wanted else self.accounts
        return scope.series(
            name,
            YES_OR_NO,
            self.accounts.axis,
            lambda: ((Decimal(row.unit == wanted), row.cite(CostBalance.unit)) for row in rows),
        )


class Costs(MonthScope):
    """A Subject Resource: an RMR unit, on the Cost Year's amounts or on Form 1's."""

    def __init__(self, unit: Resource, column: Numeric) -> None:
        super().__init__(unit.sitting, unit.name + (", Form 1" if column is CostBalance.form_1 else ""))
        self.unit, self.accounts, self.column = unit, unit.accounts, column

    @property
    def balances(self) -> Input:
        accounts = self.accounts
        return accounts.listed(self.column, accounts.axis, [each.row for each in accounts.included])
