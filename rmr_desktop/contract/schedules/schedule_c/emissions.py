"""Schedule C Part 1, item D: the emissions cost of thermal units in the SCAQMD."""

from decimal import Decimal

from rmr_desktop.contract import assumptions as a
from rmr_desktop.contract.inputs.sheets.emissions import EmissionCurve, Pollutant
from rmr_desktop.contract.inputs.sheets.plant import AirBasin, UnitType
from rmr_desktop.contract.inputs.sheets.terms import RateName
from rmr_desktop.contract.readings import Other
from rmr_desktop.contract.schedules.articles.quantities import billable_share, generation
from rmr_desktop.contract.scopes.facility import FacilityMonth, UnitMonth
from rmr_desktop.contract.scopes.month import MonthScope
from rmr_desktop.formula import Input, Term, across, equation, total, when

from .emission_fees import TONS_PER_MMBTU_LB, emissions_heat, emitted, fee
from .heat_input import iso_heat

TONS_PER_LB = Decimal("0.0005")
BY_HEAT = [each for each in Pollutant if each is not Pollutant.NOX]


def pays_for_emissions(unit: UnitMonth) -> bool:
    return unit.type is UnitType.THERMAL and unit.facility.record.air_basin is AirBasin.SCAQMD


class UnitPollutant(MonthScope):
    """One pollutant from one unit."""

    one_of_several = True

    def __init__(self, unit: UnitMonth, pollutant: Pollutant) -> None:
        super().__init__(unit.sitting, pollutant, unit)
        self.unit = unit
        self.emitted = emitted(unit.facility, pollutant)


def reclaim_rate(facility: FacilityMonth) -> Input:
    """It is worked out at the month's end, for the whole month."""
    return facility.single(RateName.RECLAIM, "$/lb", lambda: facility.rate_on(RateName.RECLAIM, facility.month.last))


def nox_curve(unit: UnitMonth, x: Term) -> Term:
    return unit.term(EmissionCurve.nox_a) * x**2 + unit.term(EmissionCurve.nox_b) * x + unit.term(EmissionCurve.nox_c)


@equation("C1-13", "Hourly NOx Emissions", "lb", a.UNIT_OFF)
def nox(unit: UnitMonth) -> Term:
    return when(generation(unit) > 0, nox_curve(unit, generation(unit)), 0)


@nox.otherwise(Other.CONSTANT_AT_ZERO)
def _at_zero_too(unit: UnitMonth) -> Term:
    return nox_curve(unit, generation(unit))


@equation("C1-12", "ISO Hourly RECLAIM Trading Credit Cost", "$")
def reclaim_cost(unit: UnitMonth) -> Term:
    return nox(unit) * reclaim_rate(unit.facility) * billable_share(unit)


@equation("C1-14", "ISO Hourly NOx Emissions Cost", "$")
def nox_cost(unit: UnitMonth) -> Term:
    return TONS_PER_LB * nox(unit) * fee(emitted(unit.facility, Pollutant.NOX)) * billable_share(unit)


@equation("C1-17", "ISO Hourly Pollutant Cost", "$", a.POLLUTANT_FEES)
def pollutant_cost(pollutant: UnitPollutant) -> Term:
    return TONS_PER_MMBTU_LB * iso_heat(pollutant.unit) * pollutant.emitted.factor * fee(pollutant.emitted)


@pollutant_cost.otherwise(Other.EMISSIONS_HEAT)
def _on_its_own_curve(pollutant: UnitPollutant) -> Term:
    heat = TONS_PER_MMBTU_LB * emissions_heat(pollutant.unit) * billable_share(pollutant.unit)
    return heat * pollutant.emitted.factor * fee(pollutant.emitted)


@equation("C1-11", "ISO Hourly Emissions Cost", "$", a.SEVEN_TERMS)
def hourly_emissions_cost(unit: UnitMonth) -> Term:
    others = across(
        "Organic Gases, SOx, PM and CO", (pollutant_cost(unit.part(UnitPollutant, each)) for each in BY_HEAT)
    )
    return reclaim_cost(unit) + nox_cost(unit) + others


@equation("C1-11.1", "ISO Monthly Emissions Cost", "$", places=2)
def emissions_cost(unit: UnitMonth) -> Term:
    return total(hourly_emissions_cost(unit))
