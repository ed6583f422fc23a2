"""Units of measure, each with its dimension. A heading's signs and multipliers are part of its unit."""

from __future__ import annotations

import re
from dataclasses import dataclass, replace
from enum import Enum, auto
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from .words import worded


class Quantity(Enum):
    """Each is counted in the contract's own unit: MWh, MMBtu, barrels, dollars, hours, or a fraction of 1."""

    ENERGY = auto()
    FUEL = auto()
    OIL = auto()
    MONEY = auto()
    TIME = auto()
    SHARE = auto()
    OTHER = auto()
    """Known to be a unit, and of nothing that the importer converts."""


Dimension = tuple[Quantity, Quantity | None]
"""What is counted, and what it is counted per."""
ENERGY: Dimension = Quantity.ENERGY, None
POWER: Dimension = Quantity.ENERGY, Quantity.TIME
FUEL: Dimension = Quantity.FUEL, None
FUEL_RATE: Dimension = Quantity.FUEL, Quantity.TIME
OIL: Dimension = Quantity.OIL, None
OIL_RATE: Dimension = Quantity.OIL, Quantity.TIME
MONEY: Dimension = Quantity.MONEY, None
GAS_PRICE: Dimension = Quantity.MONEY, Quantity.FUEL
TIME: Dimension = Quantity.TIME, None
SHARE: Dimension = Quantity.SHARE, None
UNKNOWN: Dimension = Quantity.OTHER, None


@dataclass(frozen=True)
class Measure:
    name: str
    dimension: Dimension
    size: Fraction = Fraction(1)
    volume: int = 0
    """1 for a volume of gas and -1 for a price per volume. Its size is then in Mcf, until a heat content is applied."""
    daily: bool = False
    """A rate that is stated by the day."""

    @property
    def is_rate(self) -> bool:
        return self.dimension[1] is Quantity.TIME

    def per(self, other: Measure) -> Measure:
        name = f"{self.name}/{other.name.removesuffix('s') or other.name}"
        if self.dimension[1] or other.dimension[1]:  # MW/h is a ramp, or a slip for MWh
            dimension = (Quantity.MONEY, Quantity.OTHER) if self.dimension == MONEY else UNKNOWN
            return Measure(name, dimension)
        dimension = self.dimension[0], other.dimension[0]
        return Measure(name, dimension, self.size / other.size, self.volume - other.volume, other.name == "day")

    def scaled(self, factor: Fraction, words: str) -> Measure:
        return self if factor == 1 else replace(self, name=f"{self.name} {words}".strip(), size=self.size * factor)

    def is_like(self, other: Measure) -> bool:
        return (self.dimension, self.size, self.volume) == (other.dimension, other.size, other.volume)


_THOUSANDTH = Fraction(1, 1000)
_HOURS = r"[ .·*-]?(?:hours?|hrs?|h)(?! ?(?:end|begin|start))"
_PREFIXES = (
    ("M", "a?m|mega-?", Fraction(1)),
    ("k", "k|kilo-?", _THOUSANDTH),
    ("G", "g|giga-?", Fraction(1000)),
)
_HOUR, _DAY = Measure("h", TIME), Measure("day", TIME, Fraction(24))
_MCF, _GALLON = Measure("Mcf", FUEL, volume=1), Measure("gallons", OIL, Fraction(1, 42))
_MMCF, _CF = Measure("MMcf", FUEL, Fraction(1000), 1), Measure("cf", FUEL, _THOUSANDTH, 1)
SECONDS = Measure("s", TIME, Fraction(1, 3600))
DOLLARS, CENTS = Measure("$", MONEY), Measure("¢", MONEY, Fraction(1, 100))
PERCENT, FRACTION = Measure("%", SHARE, Fraction(1, 100)), Measure("fraction", SHARE)

_UNITS: dict[str, Measure] = {
    **{rf"(?:{words})w(?:atts?)?{_HOURS}s?": Measure(f"{sign}Wh", ENERGY, size) for sign, words, size in _PREFIXES},
    **{rf"(?:{words})w(?:atts?)?": Measure(f"{sign}W", POWER, size) for sign, words, size in _PREFIXES},
    rf"wh|watts?{_HOURS}": Measure("Wh", ENERGY, _THOUSANDTH**2),
    r"watts|(?<=[(\[])w(?=[)\]])": Measure("W", POWER, _THOUSANDTH**2),
    r"mm ?btus?|million btus?|million british thermal units": Measure("MMBtu", FUEL),
    r"mmbtuh": Measure("MMBtu", FUEL).per(_HOUR),
    r"dths?|dkt|de[ck]atherms?": Measure("Dth", FUEL),
    r"[mk]dths?": Measure("MDth", FUEL, Fraction(1000)),
    r"therms?|thms?": Measure("therms", FUEL, Fraction(1, 10)),
    r"btus?": Measure("Btu", FUEL, _THOUSANDTH**2),
    r"kbtus?": Measure("kBtu", FUEL, _THOUSANDTH),
    r"gj|gigajoules?": Measure("GJ", FUEL, 1 / Fraction("1.05505585262")),
    r"mms?cf|million cubic feet": _MMCF,
    r"[mk]s?cf|thousand cubic feet": _MCF,
    r"ccf|hcf|hscf|hundred cubic feet": Measure("Ccf", FUEL, Fraction(1, 10), 1),
    r"scf|cubic feet|cu\.? ?ft": _CF,
    r"mms?cfd": _MMCF.per(_DAY),
    r"[mk]s?cfd": _MCF.per(_DAY),
    r"[mk]s?cfh": _MCF.per(_HOUR),
    r"s?cfh": _CF.per(_HOUR),
    r"barrels?|bbls?": Measure("barrels", OIL),
    r"gal(?:lons?|s)?": _GALLON,
    r"gph": _GALLON.per(_HOUR),
    r"gpm": _GALLON.per(Measure("min", TIME, Fraction(1, 60))),
    r"c\$|ca\$|cad|€|eur|euros?|£|gbp|mxn": Measure("another currency", UNKNOWN),
    r"(?:us ?)?\$|usd|(?:u\.?s\.? )?dollars?": DOLLARS,
    r"¢|cents?|c(?= ?/)": CENTS,
    r"%|per ?cent(?:age)?|pct": PERCENT,
    r"fraction|per[ -]unit|p\.u\.|(?<=[(\[])pu(?=[)\]])": FRACTION,
    r"(?<=[(\[])(?:hours?|hrs?|h)(?=[)\]])|(?<=\bin )hours|^(?:hours|hrs?|h)$": _HOUR,
    r"(?<![\d-])(?<!\d )minutes|(?<=[(\[])mins?(?=[)\]])|^mins?$": Measure("minutes", TIME, Fraction(1, 60)),
    r"(?<=[(\[])days?(?=[)\]])|^days$": _DAY,
}
_NOT_CONVERTED = (
    r"[kmg]?var(?:-?h(?:rs?)?)?|[km]vah?|kv|volts?|amps?|hz|psi[ag]?|°[fc]?|deg ?[fc]|[km]?lbs?|tons?|kg|ppm|mbtus?"
    r"|m3|lit(?:er|re)s?"
)
_PER_TIME = {
    r"hours?|hrs?|h": _HOUR,
    r"days?|d": _DAY,
    r"min(?:ute)?s?": Measure("min", TIME, Fraction(1, 60)),
    r"sec(?:ond)?s?|s": SECONDS,
}
_WITH_A_UNIT = re.compile(r"(-?\d[\d,.]*) ?([A-Za-z][A-Za-z/ -]{0,15})")
_PART_OF_A_UNIT = r"\b(?:in|avg|average|mean|of (?:capacity|pmax))\b"
_OF_THE_ROW = r"interval|period|reading|month|mo|year|yr|unit|meter|resource|start(?:-?up)?"


def _either(patterns: list[str]) -> re.Pattern[str]:
    """Letters must stand as a whole word. Signs need not."""
    choices = "|".join(f"(?P<u{n}>{each})" for n, each in enumerate(patterns))
    return re.compile(rf"(?:(?<![a-z])|(?=[^a-z]))(?:{choices})(?:(?<![a-z])|(?![a-z]))")


_ANY_UNIT, _ANY_TIME = _either([*_UNITS, _NOT_CONVERTED]), _either(list(_PER_TIME))
_PER = re.compile(r" ?/ ?| per (?!cent|unit)")
_A_SIZE = re.compile(r"(?<![\w'’#-])(?<!unit )[1-9][\d,.]+ ?-?(?:[km][wv]\b(?![ -]?h)|%)|\$ ?[1-9][\d,.]*")
_MULTIPLES = {
    r"thousands?(?: of)?|(?<![\d,.])['’]?000['’]?s?(?![\d,])|(?<=\$) ?k\b|\bk(?= ?\$)": 1000,
    r"millions?(?: of)?|(?<=\$) ?mm\b|\bmm(?= ?\$)": 1_000_000,
    r"hundreds?(?: of)?": 100,
}
_UNCLEAR_MULTIPLE = re.compile(
    r"(?:(?<![a-z\d])x|[×*÷]) ?\d[\d,.]+|(?<![a-z\d])\d[\d,.]+ ?[x×](?![a-z])|(?<![\d/])/ ?10[0,]*(?![\d/])"
    r"|\b10 ?\^ ?-?\d|\b1e-?\d\b|\b10(?:,?0)*(?:['’]?s\b|(?=   ))"
    r"|(?<=\$) ?m\b|\bm(?= ?\$)|\bmultipl[iy]\w*\b(?!\W+1(?:\.0+)?(?![\d,.]))"
    r"|\bscal(?:ed|ing|e factor)\b|\btenths?\b|\bhundredths?\b"
    r"|\bdivided\b|\b[cp]t ratio\b|\bmeter constant\b"
)


_PREFIX = re.compile(r"(?<![^\s(\[])(?:k|mm?)(?=[ -]$)")
"""In "M therms" a pipeline means a thousand, and an engineer a million."""
_AVERAGES = {
    rf"\b(?:average|avg|mean)\W+{word}\b|\b{word}\W+(?:average|avg|mean)\b": span
    for word, span in (("daily", _DAY), ("hourly", _HOUR))
}


class Stated(NamedTuple):
    """What some text says of units."""

    measures: tuple[Measure, ...]
    multiple: int
    """As in "thousands of". It is already in the measures, where there are any."""
    unclear: str
    """Words such as "x1000", which may have been applied already or be meant to be."""
    rest: str

    @property
    def is_all(self) -> bool:
        """Whether the text says nothing else."""
        return not re.search(r"[^\W_]", re.sub(_PART_OF_A_UNIT, "", self.rest.replace(self.unclear, "")))


def _found(pattern: re.Pattern[str], among: dict[str, Measure], text: str, at: int) -> tuple[Measure, int] | None:
    if not (match := pattern.match(text, at)):
        return None
    known = list(among.values())
    index = int(str(match.lastgroup)[1:])
    return known[index] if index < len(known) else Measure(match[0], UNKNOWN), match.end()


def _with_divisors(top: Measure, text: str, at: int) -> tuple[Measure, int]:
    while per := _PER.match(text, at):
        below = _found(_ANY_TIME, _PER_TIME, text, per.end()) or _found(_ANY_UNIT, _UNITS, text, per.end())
        if below:
            top, at = top.per(below[0]), below[1]
        elif (word := re.compile(r"[a-z]+").match(text, per.end())) and not re.fullmatch(_OF_THE_ROW, word[0]):
            return Measure(f"{top.name}/{word[0]}", (top.dimension[0], Quantity.OTHER)), word.end()
        else:
            break
    return top, at


@lru_cache(maxsize=4096)
def stated_in(text: str) -> Stated:
    """A size, as in "a 100 MW unit", states no unit."""
    rest, measures, at = _A_SIZE.sub(" ", worded(text)), [], 0
    words, starts = rest, []
    while match := _ANY_UNIT.search(words, at):
        top = _found(_ANY_UNIT, _UNITS, words, match.start())
        assert top is not None
        measure, at = _with_divisors(top[0], words, top[1])
        if re.search(r"(?:/ ?|\bper )$", words[: match.start()]) and measure.dimension == FUEL:  # "Price per therm"
            measure = DOLLARS.per(measure)
        measures.append(measure)
        starts.append(match.start())
        if measure.dimension != MONEY:  # whose sign the multiples are known by
            rest = rest[: match.start()] + " " * (at - match.start()) + rest[at:]
    multiple = 1
    for pattern, size in _MULTIPLES.items():
        rest, times = re.subn(rf"(?<![a-z])(?:{pattern})(?![a-z])", " ", rest)
        multiple *= size if times else 1
    unclear = _UNCLEAR_MULTIPLE.search(rest)
    for words_for_it, span in _AVERAGES.items() if len(measures) == 1 and measures[0].dimension in (FUEL, OIL) else ():
        measures = [measures[0].per(span)] if re.search(words_for_it, rest) else measures
    unclear = unclear or next(filter(None, (_PREFIX.search(words[:each]) for each in starts)), None)
    scaled = (each.scaled(Fraction(multiple), f"× {multiple:,}") for each in measures)
    rest = re.sub(r"\$|¢|\b(?:usd?|dollars?|cents?)\b", " ", rest)
    return Stated(tuple(dict.fromkeys(scaled)), multiple, unclear[0].strip() if unclear else "", " ".join(rest.split()))


def only_measure(text: str) -> Measure | None:
    """The unit, if the text is one and nothing else."""
    stated = stated_in(text)
    return stated.measures[0] if len(stated.measures) == 1 and not stated.unclear and stated.is_all else None


def split_unit(cell: object) -> tuple[object, str]:
    """The figure and unit of a cell like 900 kWh. Any other is given back, with no unit."""
    found = _WITH_A_UNIT.fullmatch(cell.strip()) if isinstance(cell, str) else None
    return (found[1], found[2]) if found and only_measure(found[2]) else (cell, "")
