"""The headings that each input goes by, and the units that it may come in."""

from functools import cache
from typing import Any

from rmr_desktop.contract.inputs.columns import Column
from rmr_desktop.contract.inputs.sheets.monthly import CHANNELS, FuelPrice, FuelUse, Hourly
from rmr_desktop.contract.inputs.sheets.notices import AvailabilityNotice
from rmr_desktop.contract.inputs.sheets.oil import OilUse
from rmr_desktop.contract.inputs.sheets.terms import Rate
from rmr_desktop.reading_options import MEASURES

from . import measures
from .measures import DOLLARS, Dimension, Measure, only_measure
from .words import plain

SYNONYMS = {
    "Unit": ("Unit Name", "Unit ID", "Resource", "Resource ID", "Resource Name", "Generator", "Generating Unit"),
    "Facility": ("Facility Name", "Plant", "Plant Name", "Station"),
    "Fuel Meter": ("Meter", "Meter ID", "Meter Name", "Gas Meter"),
    "Index": ("Index Name", "Price Index", "Hub", "Pricing Hub", "Price Hub", "Location"),
    "Responsible Utility": ("Utility",),
    "Contract Year": ("Year",),
    "Month": ("Billing Month", "Period"),
    "Date": ("Trade Date", "Trading Day", "Trading Date", "Operating Date", "OPR_DT", "OP_DATE", "Gas Day", "Day"),
    "Hour Ending": ("HE", "Hour End", "Hr Ending", "OPR_HR"),
    "Metered MWh": ("MWh", "Net MWh", "Meter MWh", "Net Generation", "Net Generation MWh", "Generation MWh", "Metered"),
    "Availability MW": ("Availability", "Available MW", "Unit Availability Limit"),
    "Requested MWh": ("Requested", "Dispatched MWh", "Dispatch MWh"),
    "Started": ("Start Time", "Start"),
    "Hours Offline": ("Offline Hours", "Hours Off"),
    "From": ("Start", "Start Time", "Effective Date", "Effective"),
    "To": ("End", "End Time", "Until"),
    "Through": ("End Date", "To Date"),
    "Hours Committed": ("Committed Hours",),
    "AFRR": ("Annual Fixed Revenue Requirement",),
}

ELECTRIC = (
    Hourly.metered,
    Hourly.availability,
    Hourly.requested,
    Hourly.hybrid,
    Hourly.billable,
    Hourly.market,
    *CHANNELS,
)
PARTS_OF_AN_HOUR = Hourly.service_hours, Hourly.motoring, Hourly.deficiency
TARGETS: dict[str, Column[Any]] = {
    each.heading: each for each in (*ELECTRIC, *PARTS_OF_AN_HOUR, FuelPrice.price, FuelUse.mmbtu, OilUse.barrels)
}
"""What a file that is no standard sheet can feed."""
OF_CAPACITY = Hourly.availability, AvailabilityNotice.mw
"""A share of these is a share of the Maximum Net Dependable Capacity."""
_ALSO_TAKES: dict[Column[Any], tuple[Dimension, ...]] = {
    **dict.fromkeys(ELECTRIC, (measures.ENERGY, measures.POWER)),
    Hourly.availability: (measures.ENERGY, measures.SHARE),
    AvailabilityNotice.mw: (measures.SHARE,),
    Hourly.service_hours: (measures.SHARE,),
    Hourly.motoring: (measures.SHARE,),
    FuelUse.mmbtu: (measures.FUEL_RATE,),
    OilUse.barrels: (measures.OIL_RATE,),
}


@cache
def spellings(heading: str, unit: str = "") -> tuple[str, ...]:
    """A heading as it may be written, the exact one first."""
    names = heading, *SYNONYMS.get(heading, ())
    return tuple(plain(each + suffix) for each in names for suffix in dict.fromkeys(("", unit)))


@cache
def own_measure(column: Column[Any]) -> Measure:
    """What the book keeps it in. A column with no unit holds a fraction, or a plain number."""
    if not column.unit:
        return measures.FRACTION
    return only_measure(column.unit) or Measure(column.unit, measures.UNKNOWN)


def takes(column: Column[Any], measure: Measure) -> bool:
    own = own_measure(column)
    if measures.Quantity.OTHER in own.dimension:
        return measure.name == own.name
    if column is Rate.value and measure.dimension[0] is measures.Quantity.MONEY:  # each rate has its own unit
        return measure.size == 1 and not measure.volume
    return measure.dimension in (own.dimension, *_ALSO_TAKES.get(column, ()))


def as_unit_of(target: Column[Any], measure: Measure, money: Measure = DOLLARS) -> Measure:
    """A price "in therms" is per therm."""
    return money.per(measure) if target is FuelPrice.price and measure.dimension == measures.FUEL else measure


def offered(target: Column[Any]) -> list[str]:
    """The units to choose among, the book's own first."""
    found = [name for name in MEASURES if (each := only_measure(name)) and takes(target, as_unit_of(target, each))]
    own = target.unit.removeprefix("$/") if target is FuelPrice.price else target.unit
    return found if own in found or (found and target in TARGETS.values()) else [*filter(None, [own]), *found]
