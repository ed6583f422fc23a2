"""What a column of figures is, which input it feeds, and how it converts."""

import re
from collections.abc import Iterator
from decimal import Decimal
from typing import Any, NamedTuple

from rmr_desktop.contract.inputs.columns import Column
from rmr_desktop.contract.inputs.sheets.monthly import FuelPrice, FuelUse, Hourly
from rmr_desktop.contract.inputs.sheets.oil import OilUse
from rmr_desktop.formula import ONE

from .headings import plain, spellings
from .mapping import Reading


class Measure(NamedTuple):
    pattern: str
    size: Decimal | None
    """In MWh, MMBtu or barrels. None where the gas's heat content decides."""
    averaged: bool = False


_ELECTRIC = {
    "MWh": Measure(r"\bmwh\b", ONE),
    "kWh": Measure(r"\bkwh\b", Decimal("0.001")),
    "MW": Measure(r"\bmw\b", ONE, averaged=True),
    "kW": Measure(r"\bkw\b", Decimal("0.001"), averaged=True),
}
_GAS = {
    "MMBtu": Measure(r"\bmmbtu\b|million btu", ONE),
    "Dth": Measure(r"\bdth\b|\bde[ck]atherms?\b", ONE),
    "therms": Measure(r"\btherms?\b", Decimal("0.1")),
    "Mcf": Measure(r"\bmcf\b|thousand cubic feet", None),
}
_OIL = {"barrels": Measure(r"\bbarrels?\b|\bbbls?\b", ONE), "gallons": Measure(r"\bgal(lons?)?\b", None)}
MEASURES = _ELECTRIC | _GAS | _OIL
_ENERGY = (Hourly.metered, Hourly.availability, Hourly.requested, Hourly.hybrid, Hourly.billable, Hourly.market)
_SHARES = (Hourly.service_hours, Hourly.motoring, Hourly.deficiency)
TARGETS: dict[str, Column[Any]] = {
    each.heading: each for each in (*_ENERGY, *_SHARES, FuelPrice.price, FuelUse.mmbtu, OilUse.barrels)
}
_HINTS: tuple[tuple[str, Column[Any]], ...] = (
    (r"\bprice\b|\$|\busd\b|dollars?|midpoint", FuelPrice.price),
    (r"\bavail", Hourly.availability),
    (r"request|dispatch", Hourly.requested),
    (r"market sched", Hourly.market),
    (r"\bbarrels?\b|\bbbls?\b|\bgallons?\b", OilUse.barrels),
    ("|".join(each.pattern for each in _GAS.values()), FuelUse.mmbtu),
    (r"\bgen(eration)?\b|\bg?load\b|\bmeter(ed)?\b|\bnet\b|\boutput\b|\benergy\b|^\W*[km]wh\W*$", Hourly.metered),
)


_NOT_OUTPUT = r"schedul|award|forecast|\bbid|expected|\baux|received|consum|station service|pump"


def _words(text: str) -> str:
    return text.replace("_", " ").casefold()


def target_of(text: str) -> Column[Any] | None:
    """The input that some words speak of."""
    exact = [each for each in TARGETS.values() if plain(text) in spellings(each.heading, each.unit)]
    if exact or re.search(r"[km]var|lbs?/|flg|flag", _words(text)):
        return exact[0] if exact else None
    return next(_hinted(text), None)


def _hinted(text: str) -> Iterator[Column[Any]]:
    found = (column for pattern, column in _HINTS if re.search(pattern, _words(text)))
    return (column for column in found if column is not Hourly.metered or not re.search(_NOT_OUTPUT, _words(text)))


def target_in_titles(titles: str) -> Column[Any] | None:
    found = set(_hinted(titles))
    return found.pop() if len(found) == 1 else None


def measures_in(text: str, target: Column[Any] | None = None) -> list[str]:
    """Not a size, as in "a 100 MW unit"."""
    words = re.sub(r"(?<![\w-])\d[\d,.]* ?[km]w\b", "", _words(text))
    return [name for name in _fitting(target) if re.search(MEASURES[name].pattern, words)]


def _fitting(target: Column[Any] | None) -> list[str]:
    return list(
        MEASURES
        if target is None
        else _OIL
        if target is OilUse.barrels
        else _ELECTRIC
        if target.sheet is Hourly
        else _GAS
    )


class Conversion(NamedTuple):
    name: str
    times: Decimal
    over: Decimal
    averaged: bool


def conversion(target: Column[Any], heading: str, titles: str, reading: Reading) -> Conversion:
    """By the option, else the heading, else the titles above it."""
    if target in _SHARES:
        return Conversion("", ONE, ONE, averaged=True)
    standard = plain(heading) in spellings(target.heading) and [
        target.unit.removeprefix("$/").replace("bbl", "barrels")
    ]
    found = measures_in(heading, target) or measures_in(titles, target) or standard or []
    if re.search(r"thousands?\b(?! cubic)|\b000s\b", _words(heading)):
        raise reading.stuck(f"“{heading}” is in thousands.", "Multiply the figures out, and change the heading.")
    name = reading.mapping.measure or (found[0] if len(found) == 1 else "")
    if not name:
        per = "the prices per" if target is FuelPrice.price else "the figures in"
        name = reading.ask("measure", f"What are {per}, under “{heading}”?", _fitting(target))
    if name not in _fitting(target):
        raise reading.stuck(f"{target.heading} cannot be measured in {name}.", f"Use {', '.join(_fitting(target))}.")
    if name == "gallons":
        return Conversion(name, ONE, Decimal(42), averaged=False)
    size = MEASURES[name].size or _heat_content(reading)
    if target is FuelPrice.price:
        in_cents = re.search(r"\bcents?\b|¢", _words(f"{heading} {titles}"))
        return Conversion(f"{name}, in cents" if in_cents else name, ONE, size * (100 if in_cents else 1), False)
    return Conversion(name, size, ONE, MEASURES[name].averaged)


def _heat_content(reading: Reading) -> Decimal:
    text = reading.mapping.heat_content or reading.ask(
        "heat-content", "How many MMBtu are in an Mcf?", ["1.03"], free=True
    )
    if not (re.fullmatch(r"\d*\.?\d+", text) and Decimal("0.2") <= Decimal(text) <= 3):
        raise reading.stuck(
            f"The heat content is “{text}”.", "Give MMBtu per Mcf, like 1.03, and not Btu per cubic foot."
        )
    return Decimal(text)
