"""Schedule C, Equations C1-15 and C1-16: a Facility's tons of each pollutant, and the fee tier that they reach."""

from collections.abc import Sequence
from datetime import date
from decimal import Decimal

from rmr_desktop.contract import assumptions as a
from rmr_desktop.contract.inputs.columns import Place
from rmr_desktop.contract.inputs.sheets.emissions import (
    EmissionCurve,
    EmissionFactor,
    EmissionFee,
    FactorChange,
    OpeningTons,
    Pollutant,
)
from rmr_desktop.contract.inputs.sheets.opening_balances import FacilityOpening
from rmr_desktop.contract.readings import Other
from rmr_desktop.contract.schedules.articles.quantities import generation
from rmr_desktop.contract.scopes.balances import bring, carried
from rmr_desktop.contract.scopes.facility import FacilityMonth, UnitMonth, by_day
from rmr_desktop.contract.scopes.month import MonthScope, Numeric, Reading
from rmr_desktop.formula import NO_VALUE, ZERO, Input, Term, across, equation, running, total, when
from rmr_desktop.formula.render import fixed
from rmr_desktop.formula.terms import Constant

TONS_PER_MMBTU_LB = Decimal("4.76e-7")
"""A ton is 2,000 lb, and an MMcf is 1,050 MMBtu."""
RESET_MONTH = 7
_BALANCES = {
    Pollutant.NOX: FacilityOpening.nox,
    Pollutant.ORGANIC_GASES: FacilityOpening.organic_gases,
    Pollutant.SOX: FacilityOpening.sox,
    Pollutant.PM: FacilityOpening.pm,
    Pollutant.CO: FacilityOpening.co,
}


class Emitted(MonthScope):
    """One pollutant at one Facility."""

    one_of_several = True

    def __init__(self, facility: FacilityMonth, pollutant: Pollutant) -> None:
        super().__init__(facility.sitting, pollutant, facility)
        self.facility = facility
        self.key = facility.name, pollutant
        self.pollutant = pollutant

    @property
    def factor(self) -> Input:
        def on(day: date) -> Reading:
            changes = [row for row in self.records.under(FactorChange, *self.key) if row.start <= day]
            return (
                self.reading(FactorChange.factor, changes[-1])
                if changes
                else self.cell(EmissionFactor.factor, *self.key)
            )

        return by_day(self, EmissionFactor.factor.name, EmissionFactor.factor.unit, self.month.days, on)

    def tiers_on(self, day: date) -> list[EmissionFee]:
        rows = [row for row in self.records.under(EmissionFee, *self.key) if row.start <= day]
        return [row for row in rows if row.start == rows[-1].start]

    def tiers(self) -> list[tuple[Input, Input]]:
        """Each tier's threshold and fee, lowest first. On days with fewer tiers, the highest repeats."""
        days = self.facility.days
        daily = {day: self.tiers_on(day) for day in self.month.days}

        def tier(n: int, column: Numeric) -> Input:
            def on(day: date) -> Reading:
                if rows := daily[day]:
                    return self.reading(column, rows[min(n, len(rows) - 1)])
                return self.no_row(Place(EmissionFee, (self.facility.name, self.pollutant)), f", in force on {days[0]}")

            return by_day(self, f"Tier {n + 1} {column.name}", column.unit, days, on)

        most = max(1, *(len(daily[day]) for day in days))
        return [(tier(n, EmissionFee.over), tier(n, EmissionFee.fee)) for n in range(most)]

    @property
    def tons_before(self) -> Input:
        facility, balance = self.facility, _BALANCES[self.pollutant]

        def find() -> Reading:
            if self.month.number == RESET_MONTH:
                return ZERO, "the reset on July 1"
            found = carried(facility, balance)
            return found if found and facility.previous.thermal_rmr_units else self._first_tons()

        name = f"{tons_to_date.name} brought forward"
        return self.single(name, "tons", lambda: bring(facility, balance, find, lambda: tons_to_date(self)))

    def _first_tons(self) -> Reading:
        """In the first month billed: the opening balance, else the book's earlier hours, else Opening Tons."""
        facility, year = self.facility, self.month.year
        if facility.opened == self.month and self.month.number > 1:
            return self.cell(_BALANCES[self.pollutant], facility.name, year)
        before = facility.previous
        has_hours = any(unit.held.count for unit in before.thermal_units)
        tons = tons_to_date(emitted(before, self.pollutant)).value if has_hours else NO_VALUE
        entered = self.records.get(OpeningTons, *self.key, year) if self.month.number == 1 else None
        if not tons.is_nan():
            if entered and abs(entered.tons - tons) >= Decimal("0.001"):
                what = f"The book's hours give {fixed(tons, 3)} tons of {self.pollutant}, not {entered.tons}."
                self.findings.warn(entered.cite(), what, "The hours are used.")
            return tons, f"the book's hours, to the end of {before.month.title}"
        if self.month.number == 1:
            return self.cell(OpeningTons.tons, *self.key, year)
        remedy = f"Add one with First Month {self.month} and the tons since July 1, or import those months' hours."
        return self.no_row(Place(FacilityOpening, (facility.name, year)), remedy=remedy)


def emitted(facility: FacilityMonth, pollutant: Pollutant) -> Emitted:
    return facility.part(Emitted, pollutant)


def _heat_curve(unit: UnitMonth) -> Term:
    x, curve = generation(unit), EmissionCurve
    cubed, squared, linear, constant = map(unit.term, (curve.heat_a, curve.heat_b, curve.heat_c, curve.heat_d))
    return cubed * x**3 + squared * x**2 + linear * x + constant


@equation("C1-16.1", "Heat Input for Emissions", "MMBtu", a.UNIT_OFF)
def emissions_heat(unit: UnitMonth) -> Term:
    return when(generation(unit) > 0, _heat_curve(unit), 0)


emissions_heat.otherwise(Other.CONSTANT_AT_ZERO)(_heat_curve)


@equation("C1-16.2", "Facility Heat Input for Emissions", "MMBtu", a.FACILITY_TONS)
def facility_heat(facility: FacilityMonth) -> Term:
    return across("thermal units", map(emissions_heat, facility.thermal_units))


@equation("C1-16", "Tons of Pollutant for the Hour", "tons")
def hourly_tons(pollutant: Emitted) -> Term:
    return TONS_PER_MMBTU_LB * facility_heat(pollutant.facility) * pollutant.factor


@equation("C1-15", "Cumulative Tons of Pollutant", "tons")
def cumulative_tons(pollutant: Emitted) -> Term:
    return pollutant.tons_before + running(hourly_tons(pollutant))


@equation("C1-15.1", "Tons since July 1", "tons")
def tons_to_date(pollutant: Emitted) -> Term:
    return pollutant.tons_before + total(hourly_tons(pollutant))


@equation("C1-15.2", "Emissions Fee", "$/ton")
def fee(pollutant: Emitted) -> Term:
    return highest_tier(cumulative_tons(pollutant), pollutant.tiers())


def highest_tier(tons: Term, tiers: Sequence[tuple[Input, Input]]) -> Term:
    reached: Term = Constant(0)
    for over, charged in tiers:
        reached = when(tons > over, charged, reached)
    return reached
