"""The inputs, and the formulas, that differ between two invoices."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from rmr_desktop.contract.editions import Edition
from rmr_desktop.contract.lines import Line
from rmr_desktop.contract.problems import Refused
from rmr_desktop.contract.scopes.month import MonthScope
from rmr_desktop.formula import Input, Named, Result, walk
from rmr_desktop.formula.render import figure, words

from .bill import LineChange
from .invoice import Invoice, line_terms

MOST_CAUSES = 12
LISTED_IN_A_COLUMN = 5


@dataclass(frozen=True)
class Cause:
    """A difference in words, and the terms of either invoice that it is about."""

    text: str
    terms: frozenset[Named]


def behind(causes: list[Cause], key: tuple[object, ...], invoices: Iterable[Invoice]) -> list[Cause]:
    """Those that one line depends on. `key` is its Facility, unit and line."""
    under = set(walk(term for each in invoices for line, term in line_terms(each.facilities) if line[2:5] == key))
    return [each for each in causes if each.terms & under]


def listed(causes: list[Cause]) -> list[str]:
    more = [f"and {len(causes) - MOST_CAUSES:,} more"] if len(causes) > MOST_CAUSES else []
    return [*(each.text for each in causes[:MOST_CAUSES]), *more]


def explained(changes: list[LineChange], before: Invoice, after: Invoice) -> list[LineChange]:
    causes = changed_inputs(before, after)
    return [each._replace(causes=tuple(listed(behind(causes, each[:3], (before, after))))) for each in changes]


def _by_name(invoice: Invoice) -> dict[tuple[str, str, str], Named]:
    found: dict[tuple[str, str, str], Named] = {}
    for term in (each for each in invoice.terms if isinstance(each.scope, MonthScope)):
        # A rate is one value in a month where it does not change, and a column where it does.
        axis = term.axis.name if term.axis is not None and term.axis.name not in ("hours", "Trading Days") else ""
        found.setdefault((term.scope.title, term.name, axis if isinstance(term, Input) else "="), term)
    return found


def changed_inputs(first: Invoice, second: Invoice) -> list[Cause]:
    a, b = _by_name(first), _by_name(second)
    causes = []
    for key in a | b:
        old, new = a.get(key), b.get(key)
        terms = frozenset(term for term in (old, new) if term is not None)
        name = f"{key[1]} ({key[0]})"
        if isinstance(old, Result) and isinstance(new, Result):
            texts = list(_changed_formula(name, old, new))
        else:
            texts = list(_changed_rows(name, *(each if isinstance(each, Input) else None for each in (old, new))))
        if texts[LISTED_IN_A_COLUMN + 1 :]:
            texts[LISTED_IN_A_COLUMN:] = [f"{name}: {len(texts) - LISTED_IN_A_COLUMN:,} more rows"]
        causes += [Cause(text, terms) for text in texts]
    if first.owner.option is not second.owner.option:
        excess = [t for each in (a, b) for t in each.values() if isinstance(t, Result) and t.equation.number[0] == "G"]
        causes.append(Cause(f"Schedule G Option: {first.owner.option} to {second.owner.option}", frozenset(excess)))
    return [*_changed_edition(first, second), *causes]


def moved_by_edition(older: Invoice, edition: Edition) -> set[tuple[str, str, Line]]:
    """The lines that newer rules change. If the older data is not enough for those, the ones that they revise."""
    try:
        return {each[:3] for each in older.changes_under(edition)}
    except Refused:
        units = (unit for each in older.facilities for unit in each.facility.units)
        return {(unit.facility.name, unit.name, line) for unit in units for line in older.edition.lines}


def _changed_edition(first: Invoice, second: Invoice) -> Iterator[Cause]:
    older, newer = sorted((first, second), key=lambda each: each.edition.number)
    if moved := moved_by_edition(older, newer.edition):
        terms = (term for each in (older, newer) for line, term in line_terms(each.facilities) if line[2:5] in moved)
        yield Cause(older.edition.since, frozenset(terms))


def _changed_formula(name: str, old: Result, new: Result) -> Iterator[str]:
    if old.reading != new.reading:
        yield f"The reading for {name}: {old.reading or 'ours'} to {new.reading or 'ours'}"
    elif (old.is_substitute or new.is_substitute or old.equation is not new.equation) and words(old.body) != words(
        new.body
    ):
        yield f"The formula for {name}: “{words(old.body)}” to “{words(new.body)}”"


def _changed_rows(name: str, old: Input | None, new: Input | None) -> Iterator[str]:
    axes = [term.axis for term in (old, new) if term is not None and term.axis is not None]
    places = dict.fromkeys(axis.describe(row) for axis in axes for row in range(len(axis))) if axes else {"": None}

    def rows(term: Input | None) -> dict[str, int]:
        if term is None or term.axis is None:
            return {} if term is None else dict.fromkeys(places, 0)
        return {term.axis.describe(row): row for row in range(len(term.axis))}

    def shown(term: Input | None, row: int | None) -> str:
        return "not there" if term is None or row is None else figure(term, row)

    before, after = rows(old), rows(new)
    for place in places:
        was, now = shown(old, before.get(place)), shown(new, after.get(place))
        if was != now and {was, now} != {"not there", "none"}:
            source = f" ({new.source(after[place])})" if new is not None and place in after else ""
            yield f"{', '.join(filter(None, (name, place)))}: {was} to {now}{source}"
