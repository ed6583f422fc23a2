"""Which input a heading or a title speaks of, and the words that would make it something else."""

from collections.abc import Iterable, Iterator
from typing import Any

from rmr_desktop.contract.inputs.columns import Column
from rmr_desktop.contract.inputs.sheets.monthly import CHANNELS, FuelPrice, FuelUse, Hourly
from rmr_desktop.contract.inputs.sheets.oil import OilUse
from rmr_desktop.importing.values import measures
from rmr_desktop.importing.values.inputs import TARGETS, as_unit_of, spellings, takes
from rmr_desktop.importing.values.measures import Measure, stated_in
from rmr_desktop.importing.values.words import plain, says

NET = r"\bnet\b|\bmetered\b"
GROSS = r"\bgross\b|\bgload\b"
LOAD = r"(?<!gross )(?<!net )(?<!unit )\bload\b|\baux\w*|consum\w*|station (?:service|use|power)|\bpump\w*|parasitic"
TWO_WAY = r"deliver\w*|receiv\w*|\b(?:del|rec)\b|\b(?:im|ex)port\w*|forward|reverse|\b(?:in|out)$|\bch(?:annel)? ?\d"
RUNNING = (
    r"totali[sz]\w+|cumulative|\bcum\b|accum\w+|\bregister\b|running total|\b[mydw]td\b|to[ -]date|odometer|\bdial\b"
)
HEAT_CONTENT = r"btu factor|heat(?:ing)? (?:content|value)|\bhhv\b|therm factor"
ESTIMATE = r"\bestimated?\b|\best\b|prelim\w*|provisional"
CORRECTION = r"\badj\w*|correct\w*|revis\w*|\bfinal\b|loss\w*"
NOT_ACTUAL = (
    r"\bbudget\w*|forecast\w*|\bproject(?:ed|ions?)\b|pro[ -]?forma|simulat\w+|(?:prior|last|previous) year"
    r"|superseded|do not use|what[ -]if"
)
OPPOSITES: dict[Column[Any], str] = {
    Hourly.metered: r"net (?:consumption|usage|imports?)",
    Hourly.availability: r"unavail\w*|not avail\w*|de-?rat\w+|curtail\w*|reduction|\blost\b|\boutage\b",
}
"""A column with these holds what is taken away, whatever the options call it."""
OTHER_THINGS: dict[Column[Any], str] = {
    Hourly.metered: r"\bpeak\b|\bmax(?:imum)?\b|\bmin(?:imum)?\b|\btarget\b|set ?point",
    FuelPrice.price: r"\bchange\b|\bbasis\b|differential|\bspread\b|\badder\b|\blow\b|\bhigh\b|\bless\b|\bminus\b",
    FuelUse.mmbtu: r"nominat\w+|schedul\w+|imbalance|\bmdq\b|contract|capacity|\blimit\b|\bmax(?:imum)?\b|\bpeak\b",
}
OTHER_REPORTS: dict[Column[Any], str] = {
    Hourly.metered: r"\bschedules?\b|\bawards?\b|expected energy|dispatch (?:instruction|notice)s?|\bbids?\b",
    FuelPrice.price: r"differentials?|\bspreads?\b|basis (?:to|swap)",
    FuelUse.mmbtu: r"nominations?|scheduled quantit\w+",
}
"""What a title says of a file that holds something else."""

_PRICE = r"\bprices?\b|midpoint"
_HINTS: tuple[tuple[str, Column[Any]], ...] = (
    (_PRICE, FuelPrice.price),
    (r"\bavail", Hourly.availability),
    (r"request|dispatch", Hourly.requested),
    (r"market sched", Hourly.market),
    (r"\bservice (?:hours|minutes)", Hourly.service_hours),
    (r"\bmotoring\b", Hourly.motoring),
    (r"\bdeficiency\b", Hourly.deficiency),
    (r"\bhybrid\b", Hourly.hybrid),
    (r"\bbillable\b", Hourly.billable),
    (r"\bgen(eration|erated)?\b|\bg?load\b|\bmeter(ed)?\b|\bnet\b|\bgross\b|\boutput\b|\benergy\b", Hourly.metered),
)
_NOT_OUTPUT = r"schedul|award|forecast|\bbid|expected|\baux|received|consum|station service|pump"


def could_be(target: Column[Any], measure: Measure) -> bool:
    """A bare sign of money may be a gas price's."""
    return takes(target, as_unit_of(target, measure)) or (target, measure.dimension) == (
        FuelPrice.price,
        measures.MONEY,
    )


def foreign_measure(text: str) -> Measure | None:
    """Its unit, if no input is measured so."""
    found = stated_in(text).measures
    fitting = (each for each in found for target in TARGETS.values() if could_be(target, each))
    if found and all(each.dimension == measures.MONEY for each in found) and not says(text, _PRICE):
        return found[0]
    return found[0] if found and not any(fitting) else None


def _spoken_of(text: str) -> Iterator[Column[Any]]:
    """Its units can name an input too, where only one is measured so."""
    found = stated_in(text).measures
    for pattern, target in _HINTS:
        fits = not found or any(could_be(target, each) for each in found)
        if fits and says(text, pattern) and not (target is Hourly.metered and says(text, _NOT_OUTPUT)):
            yield target
    if not says(text, _PRICE):
        by_unit = FuelPrice.price, FuelUse.mmbtu, OilUse.barrels
        yield from (target for target in by_unit if any(takes(target, each) for each in found))


def target_of(text: str) -> Column[Any] | None:
    stated = stated_in(text)
    if foreign_measure(text) or says(text, r"\bfl(?:a)?g\b"):
        return None
    fitting = (each for each in TARGETS.values() if all(could_be(each, measure) for measure in stated.measures))
    exact = (each for each in fitting if plain(text) in spellings(each.heading, each.unit))
    if found := next(exact, None) or next(_spoken_of(text), None):
        return found
    is_bare_energy = not plain(stated.rest) and [each.dimension for each in stated.measures] == [measures.ENERGY]
    return Hourly.metered if is_bare_energy else None


def target_in_titles(lines: Iterable[str]) -> Column[Any] | None:
    found = {each for line in lines for each in _spoken_of(line)}
    return found.pop() if len(found) == 1 else None


def is_own_heading(text: str, target: Column[Any]) -> bool:
    return plain(text) in spellings(target.heading) or (target in CHANNELS and plain(text) == plain(target.heading))
