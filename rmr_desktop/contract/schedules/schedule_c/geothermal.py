"""Schedule C Part 2: steam for geothermal units."""

from rmr_desktop.contract import assumptions as a
from rmr_desktop.contract.inputs.sheets.opening_balances import FacilityOpening
from rmr_desktop.contract.inputs.sheets.plant import UnitType
from rmr_desktop.contract.inputs.sheets.special_terms import GeothermalField
from rmr_desktop.contract.inputs.sheets.terms import Rate, RateName, UnitTerms
from rmr_desktop.contract.schedules.articles.quantities import billable, generation
from rmr_desktop.contract.scopes.balances import earlier
from rmr_desktop.contract.scopes.facility import FacilityMonth, UnitMonth
from rmr_desktop.formula import Named, Term, across, equation, greater, ratio, running, total, when

from .field_capacity import minimum_generation


def minimum(facility: FacilityMonth) -> Named | None:
    """The Minimum Annual Generation, if the Facility has one: worked out, or else the year's last rate."""
    name, year = RateName.MINIMUM_GENERATION, facility.month.year
    if facility.records.get(GeothermalField, facility.name, year):
        return minimum_generation(facility)
    rows = [row for row in facility.records.under(Rate, facility.name, name) if row.start.year <= year]
    return facility.single(name, "MWh", lambda: facility.reading(Rate.value, rows[-1])) if rows else None


@equation("C2-1.1", "Facility Geothermal Generation", "MWh")
def field_output(facility: FacilityMonth) -> Term:
    return across("geothermal units", map(generation, facility.of_type(UnitType.GEOTHERMAL)))


def output_before(facility: FacilityMonth) -> Term:
    return earlier(facility, output_to_date, FacilityOpening.geothermal_mwh)


@equation("C2-1.2", "Year-to-Date Geothermal Generation", "MWh", a.YEAR_TO_DATE)
def output_to_date(facility: FacilityMonth) -> Term:
    return output_before(facility) + total(field_output(facility))


@equation("C2-1.3", "Generation above the Minimum", "MWh")
def above_minimum(facility: FacilityMonth) -> Term:
    least = minimum(facility)
    assert least is not None
    return output_before(facility) + running(field_output(facility)) - least


@equation("C2-1.4", "Share of Steam Paid", "", a.CROSSING_HOUR)
def paid_fraction(facility: FacilityMonth) -> Term:
    above, output = above_minimum(facility), field_output(facility)
    return when(above > output, 1, ratio(greater(0, above), output))


@equation("C2-1.5", "Hourly Steam Price", "$/MWh")
def steam_price(unit: UnitMonth) -> Term:
    price = unit.term(UnitTerms.steam_price)
    return price if minimum(unit.facility) is None else price * paid_fraction(unit.facility)


@equation("C2-1", "ISO Monthly Billed Fuel Cost", "$", places=2)
def steam_cost(unit: UnitMonth) -> Term:
    return total(billable(unit) * steam_price(unit))
