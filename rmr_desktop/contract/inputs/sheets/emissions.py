"""The sheets for Facilities in the South Coast Air Quality Management District (SCAQMD)."""

from enum import StrEnum

from rmr_desktop.contract.inputs.columns import Column, Record, choice, contract_year, day, key, number

from .plant import facility_name, unit_name


class Pollutant(StrEnum):
    NOX = "NOx"
    ORGANIC_GASES = "Organic Gases"
    SOX = "SOx"
    PM = "PM"
    CO = "CO"


def _pollutant() -> Column[Pollutant]:
    return key(choice("Pollutant", Pollutant, "One of the five on which the SCAQMD charges a fee."))


class EmissionCurve(Record, sheet="Emission Curves"):
    """Tables C1-13 and C1-16, for every thermal unit at a Facility in the SCAQMD."""

    unit = key(unit_name())
    year = contract_year()
    nox_a = number("NOx A", "", "Table C1-13: the coefficient of X squared.", least=None)
    nox_b = number("NOx B", "", "Table C1-13: the coefficient of X.", least=None)
    nox_c = number("NOx C", "", "Table C1-13: the constant, in lb.", least=None)
    heat_a = number("Heat A", "", "Table C1-16: the coefficient of X cubed.", least=None)
    heat_b = number("Heat B", "", "Table C1-16: the coefficient of X squared.", least=None)
    heat_c = number("Heat C", "", "Table C1-16: the coefficient of X.", least=None)
    heat_d = number("Heat D", "", "Table C1-16: the constant, in MMBtu.", least=None)


class EmissionFactor(Record, sheet="Emission Factors"):
    """The SCAQMD's emission factors for natural gas."""

    facility = key(facility_name())
    pollutant = _pollutant()
    factor = number("Lb per MMcf", "lb/MMcf", "Pounds emitted for a million cubic feet of gas.", "Emission Factor")


class FactorChange(Record, sheet="Emission Factor Changes"):
    """A new factor from a date. Unlike a change on Emission Factors, it leaves earlier months as they were."""

    facility = key(facility_name())
    pollutant = _pollutant()
    start = key(day("From", "The first day on which the factor applies."))
    factor = number("Lb per MMcf", "lb/MMcf", "The new factor.")


class EmissionFee(Record, sheet="Emission Fees"):
    """The SCAQMD's fee tiers. A later From replaces all of that pollutant's tiers."""

    facility = key(facility_name())
    pollutant = _pollutant()
    start = key(day("From", "The first day on which this set of tiers applies."))
    over = key(number("Over Tons", "tons", "The tier applies once the tons since July 1 are above this."))
    fee = number("Fee per Ton", "$/ton", "The fee in this tier.")


class OpeningTons(Record, sheet="Opening Tons"):
    """Needed only when the book lacks the hours of July to December of the year before."""

    facility = key(facility_name())
    pollutant = _pollutant()
    year = contract_year()
    tons = number("Tons", "tons", "Emitted from July 1 to December 31 of the year before the Contract Year.")
