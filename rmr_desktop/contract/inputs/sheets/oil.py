"""The sheets for units that burn oil."""

from enum import StrEnum

from rmr_desktop.contract.inputs.columns import Record, choice, day, key, month, number

from .plant import facility_name, meter_name


class Oil(StrEnum):
    NO_1 = "No. 1 Distillate"
    NO_2 = "No. 2 Distillate"
    JET = "Jet"
    RESIDUAL = "No. 6 Residual"


class Product(StrEnum):
    DIESEL = "CARB No. 2 Diesel"
    JET = "Jet"
    RESIDUAL = "No. 6 Residual"


class Measure(StrEnum):
    BARREL = "Barrel"
    GALLON = "Gallon"
    MMBTU = "MMBtu"


class OilPrice(Record, sheet="Oil Prices", monthly=True):
    """Distillate needs both Diesel and Jet prices, and Jet only Jet. A Residual price holds until the next."""

    facility = key(facility_name())
    product = key(choice("Product", Product, "What the price is for."))
    day = key(day("Date", "The publication date; for Residual, the first day on which the cost applies."))
    price = number(
        "Price", "$", "In dollars: the midpoint of the range, or Residual's replacement or LIFO cost.", "Quoted Price"
    )
    per = choice("Per", Measure, "The quantity that the price buys.")


class OilUse(Record, sheet="Oil Use", monthly=True):
    """Oil burned, in barrels. It is added to the Fuel Meter's MMBtu on the Fuel Use sheet, so leave it out there."""

    meter = key(meter_name())
    month = key(month())
    oil = key(choice("Oil", Oil, "Decides the MMBtu in a barrel."))
    barrels = number("Barrels", "bbl", "By meter or by tank measurement.")
