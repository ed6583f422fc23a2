"""Several meters added into one, and a meter's generation and load netted."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from decimal import Decimal, localcontext
from typing import Any

from rmr_desktop.contract.clock import Month
from rmr_desktop.contract.inputs.columns import Column, describe
from rmr_desktop.contract.inputs.hours import Hours
from rmr_desktop.contract.inputs.records import Key
from rmr_desktop.contract.inputs.sheets.monthly import CHANNELS, Hourly
from rmr_desktop.contract.problems import Findings, count
from rmr_desktop.formula import ARITHMETIC, ZERO, Origin
from rmr_desktop.importing.values.cells import ERASE

from .entries import NONE, Entry, entry_of
from .tally import Part


def by_key(parts: Iterable[Part]) -> dict[Key, list[tuple[Part, Entry]]]:
    found = defaultdict(list)
    for part in parts:
        for entry in part.entries:
            found[entry.key].append((part, entry))
    return found


def added_up(parts: Sequence[Part], findings: Findings) -> list[Entry]:
    """The parts are all of one name and input. A sum needs every meter."""
    target, found = parts[0].target, by_key(parts)
    meters = max([len({each.meter for each in parts}), *map(len, found.values())])
    short = [key for key, own in found.items() if len(own) < meters]
    if short:
        what = f"{describe(short[0])} has only {len(found[short[0]])} of its {meters} meters."
        findings.warn(found[short[0]][0][1].origin, what, f"{count(len(short), 'such row')} cannot be added up.")
    entries = []
    for key, own in ((key, own) for key, own in found.items() if len(own) == meters):
        values = [entry.values[target.index] for _, entry in own]
        with localcontext(ARITHMETIC):
            total = sum((each for each in values if isinstance(each, Decimal)), ZERO)
        origin = own[0][1].origin._replace(estimated=any(entry.origin.estimated for _, entry in own))
        entries.append(entry_of(target, key, NONE if all(v is NONE for v in values) else total, origin, findings))
    return entries


def _origin(row: Hourly | None, column: Column[Any]) -> Origin | None:
    return row.origin(column) if row else None


def _months_with_load(given: Mapping[Key, Mapping[int, Entry]], held: Hours) -> set[tuple[str, Month]]:
    """In these an hour with no load has a gap. In others the unit's meter has no such channel."""
    at = Hourly.consumed.index
    days = {key[:2] for key, own in given.items() if at in own and isinstance(own[at].values[at], Decimal)}
    kept = {key for key, hours in held.months.items() if hours.has_any(Hourly.consumed)} if given else set()
    return kept | {(unit, Month.of(day)) for unit, day in days}


def net_channels(entries: list[Entry], held: Hours, findings: Findings) -> None:
    """Metered MWh follows the channels. Where it is changed without them, the book's channels are cleared."""
    metered, made, used = (each.index for each in (Hourly.metered, *CHANNELS))
    given: dict[Key, dict[int, Entry]] = defaultdict(dict)
    for entry in (each for each in entries if made in each.headings or used in each.headings):
        given[entry.key] |= {at: entry for at in (made, used) if entry.values[at] is not None}
    for entry in (each for each in entries if each.values[metered] is not None) if given or held else ():
        old = held.get(entry.key)
        if not given.pop(entry.key, None) and old and old.metered != entry.values[metered]:
            for channel in (each for each in CHANNELS if each.of(old) is not None):
                entry.values[channel.index] = ERASE
    waiting, unloaded, has_load = [], [], _months_with_load(given, held)
    for key, own in given.items():
        old = held.get(key)
        figures: list[Any] = [own[c.index].values[c.index] if c.index in own else old and c.of(old) for c in CHANNELS]
        if isinstance(figures[0], Decimal) and own and figures[1] is None and (key[0], Month.of(key[1])) in has_load:
            unloaded.append(next(iter(own.values())))
        elif isinstance(figures[0], Decimal) and own:
            origins = [own[c.index].origin if c.index in own else _origin(old, c) for c in CHANNELS]
            estimated = any(
                at and at.estimated for at, figure in zip(origins, figures, strict=True) if figure is not None
            )
            origin = next(iter(own.values())).origin._replace(estimated=estimated)
            net = ARITHMETIC.subtract(figures[0], figures[1] if isinstance(figures[1], Decimal) else ZERO)
            entries.append(entry_of(Hourly.metered, key, net, origin, findings))
        elif isinstance(figures[1], Decimal) and used in own:
            waiting.append(own[used])
    if waiting:
        what = f"There is load and no generation channel for {count(len(waiting), 'hour')}, so they are not netted."
        findings.warn(waiting[0].origin, what, "Import the generation channel too.")
    if unloaded:
        what = f"There is generation and no load channel for {count(len(unloaded), 'hour')}, so they are not netted."
        findings.warn(unloaded[0].origin, what, "The month's other hours have a load. Enter it, with 0 for none.")
