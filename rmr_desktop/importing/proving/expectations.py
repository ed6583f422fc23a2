"""Comparing what an import brings with what the book expects. A result that is out by a factor was misread."""

from collections.abc import Iterator
from datetime import date
from decimal import Decimal, localcontext
from statistics import median
from typing import NamedTuple

from rmr_desktop.contract.checks.plausibility import fuel_by_the_curves
from rmr_desktop.contract.clock import Month
from rmr_desktop.contract.inputs.records import Key, Records
from rmr_desktop.contract.inputs.sheets.monthly import FuelPrice, FuelUse, Hourly
from rmr_desktop.contract.inputs.sheets.plant import Unit, UnitType
from rmr_desktop.contract.inputs.sheets.terms import UnitTerms
from rmr_desktop.contract.schedules.schedule_c.metered_fuel import metered_fuel
from rmr_desktop.contract.scopes.facility import facilities_in
from rmr_desktop.formula import ARITHMETIC, ZERO, Origin
from rmr_desktop.formula.render import fixed
from rmr_desktop.importing.values.inputs import ELECTRIC

from .brought import Brought

USUAL_HOUR, ANY_HOUR = Decimal("1.5"), 20
"""How many times its capacity a unit's usual running hour, and any one hour, may be."""
FACTOR = 5
"""For a month's prices against those near it, and for its fuel against the heat curves."""
LOWEST_PRICE, HIGHEST_PRICE = Decimal("0.9"), 90
"""In dollars per MMBtu, for an index that the book has no price of."""
MOST_MMBTU_PER_MWH = 30
LEAST_RUN = 3


class Surprise(NamedTuple):
    origin: Origin
    topic: str
    """The word for --accept. Without one, it is only a warning."""
    what: str


def surprises(
    brought: Brought, month: Month, values: dict[Key, Decimal], book: Records, assumed: bool
) -> Iterator[Surprise]:
    """`book` has the import's rows, but the prices from before it. `assumed` says that no unit was given."""
    with localcontext(ARITHMETIC):
        if brought.column is FuelPrice.price:
            what = _of_prices(brought.name, month, list(values.values()), book)
        elif brought.column is FuelUse.mmbtu:
            what = _of_fuel(brought.name, month, sum(values.values(), ZERO), book)
        else:
            what = _of_hours(brought, month, list(values.values()), book, assumed)
    if what:
        yield Surprise(brought.origins[max(values, key=lambda key: abs(values[key]))], "size", what)


def _times(ratio: Decimal) -> str:
    return f"{fixed(ratio, 0 if ratio >= 10 else 1)} times" if ratio >= 1 else f"1/{fixed(1 / ratio, 0)} of"


def _of_hours(brought: Brought, month: Month, values: list[Decimal], book: Records, assumed: bool) -> str:
    terms, column = book.get(UnitTerms, brought.name, month.year), brought.column
    if column not in ELECTRIC or terms is None or not terms.capacity:
        return ""
    capacity, most, least = terms.capacity, max(values), min(values)
    said = f"The {column.heading} of {brought.name} in {month.title}"
    against = f"its capacity of {capacity:,} MW"
    running = [each for each in values if each > most / 20] if most > 0 else []
    if len(running) >= LEAST_RUN and (usual := median(running)) > USUAL_HOUR * capacity:
        return f"{said} is usually {fixed(usual, 1)}, which is {_times(usual / capacity)} {against}."
    if assumed and column is Hourly.metered and len(running) >= LEAST_RUN and most > USUAL_HOUR * capacity:
        return f"{said} has no unit, and reaches {fixed(most, 1)}, which is {_times(most / capacity)} {against}."
    if (peak := max(most, -least)) > ANY_HOUR * capacity:
        return (
            f"{said} reaches {fixed(most if peak == most else least, 1)}, which is {_times(peak / capacity)} {against}."
        )
    if len(running) < LEAST_RUN and not (column is Hourly.metered and least < 0):
        return ""
    if column is Hourly.availability:
        if most <= USUAL_HOUR < capacity / 10:
            return f"{said} is never above {most}, on {against}. Is it a share, or in another unit?"
        if assumed and most == 100 and abs(capacity - 100) > 5:
            return f"{said} has no unit, and reaches just 100 on {against}. Is it a percentage?"
    elif (
        column is not Hourly.consumed
        and len(running) >= LEAST_RUN
        and capacity / 5 < 1000 * most <= capacity * USUAL_HOUR
    ):
        return f"{said} is never above {fixed(most, 3)}, which is {_times(most / capacity)} {against}."
    pumps = book.by_key(Unit)[brought.name,].type is UnitType.PUMPED_STORAGE
    if column is Hourly.metered and not pumps and -least > capacity / 4 and most < -least / 4:
        return (
            f"{said} falls to {fixed(least, 1)}, and is never far above 0. Are generation and load the wrong way round?"
        )
    return ""


def _of_prices(index: str, month: Month, prices: list[Decimal], book: Records) -> str:
    usual, said = median(prices), f"The price of {index} in {month.title}"
    near = month.plus(-2).first, month.plus(1).last
    held = [row.price for row in book.under(FuelPrice, index) if near[0] <= row.start <= near[1]]
    if held and (before := median(held)) > 0 and not before / FACTOR < usual < before * FACTOR:
        compared = f", which is {_times(usual / before)}" if usual > 0 else ", against"
        return f"{said} is about ${fixed(usual, 3)} an MMBtu{compared} the ${fixed(before, 2)} that the book has."
    if not held and not LOWEST_PRICE <= usual <= HIGHEST_PRICE:
        return f"{said} is about ${fixed(usual, 3)} an MMBtu. Is it in cents, or per therm?"
    return ""


def _of_fuel(name: str, month: Month, mmbtu: Decimal, book: Records) -> str:
    units = [unit for each in facilities_in(book, month) for unit in each.thermal_units if unit.record.meter == name]
    if not units or not mmbtu:
        return ""
    said = f"{name} reads {fixed(mmbtu, 0)} MMBtu for {month.title}"
    if all(unit.held.count for unit in units) and (expected := fuel_by_the_curves(units[0].meter)) > 0:
        ratio = metered_fuel(units[0].meter).value / expected
        is_out = ratio > FACTOR or 0 < ratio * FACTOR < 1
        return f"{said}, which is {_times(ratio)} the {fixed(expected, 0)} that the heat curves give." if is_out else ""
    capacity = sum((unit.term(UnitTerms.capacity).value for unit in units), ZERO)
    if mmbtu > capacity * len(month.hours) * MOST_MMBTU_PER_MWH:
        return f"{said}, which is more than its {capacity:,} MW of units could burn."
    return ""


def out_of_term(brought: Brought, book: Records) -> Iterator[Surprise]:
    """Earlier years are wanted as history. A file that lies wholly after the contract has the wrong dates or name."""
    unit = book.get(Unit, brought.name) if brought.column.sheet is Hourly else None
    if unit is None or not unit.rmr:
        return
    first, last = min(brought.by_month), max(brought.by_month)
    years, origin = [row.year for row in book.under(UnitTerms, unit.name)], brought.origins[min(brought.values)]
    said = f"The hours of {unit.name} are for {first.title}{f' to {last.title}' if last != first else ''}"
    if first.first > unit.last_day:
        yield Surprise(origin, "dates", f"{said}, but its contract ended on {unit.last_day}.")
    elif last.last < (unit.commissioned or date.min):
        yield Surprise(origin, "dates", f"{said}, but it was commissioned on {unit.commissioned}.")
    elif years and first.year > max(years) + 1:
        yield Surprise(origin, "dates", f"{said}, but its last terms are for {max(years)}.")
    elif last.last < (unit.start or date.min) or (years and not any(first.year <= each <= last.year for each in years)):
        yield Surprise(origin, "", f"{said}, for which the book has no contract terms.")
