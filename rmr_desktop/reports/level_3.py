"""The tables of Level 3: every hour, Start-up and price, a column for each input and result."""

from collections.abc import Iterator

from ..billing import Invoice
from ..contract.columns import YES_OR_NO
from ..contract.scope import MonthScope
from ..contract.sheets.monthly import Hourly
from ..formula import Axis, Input, Named, Result, walk
from ..formula.explain import Step, sources
from ..formula.render import fixed, places_in
from .marks import FLAG
from .notes import in_order
from .tables import Cell, Row, Table, name_of, number_of

_PLACES = {"$": 2, "MWh": 3, "MMBtu": 3, "h": 2, "lb": 3, "$/ton": 2, "tons": 6}
_OTHER_PLACES = 4
_ALWAYS_PRINTED = {each.name for each in (Hourly.metered, Hourly.availability, Hourly.requested)} | {"Billable MWh"}


def columns_by_axis(invoice: Invoice, home: MonthScope) -> dict[Axis, list[Named]]:
    """Inputs first, then results in the order in which they are worked out. Hours lead."""
    found: dict[Axis, list[Named]] = {}
    for term in invoice.terms_of(home):
        if term.axis is not None and len(term.axis):
            found.setdefault(term.axis, []).append(term)
    order = [column.name for column in Hourly.columns]
    results = [term for terms in found.values() for term in terms if isinstance(term, Result)]
    results.sort(key=lambda term: in_order(term.equation))
    worked = {term: n for n, term in enumerate(walk(results))}

    def rank(term: Named) -> tuple[bool, int, int]:
        given = isinstance(term, Input)
        return not given, order.index(term.name) if given and term.name in order else len(order), worked.get(term, 0)

    return {axis: sorted(found[axis], key=rank) for axis in sorted(found, key=lambda axis: axis.name != "hours")}


def level_3(invoice: Invoice, home: MonthScope, fold: bool = False) -> Iterator[Table]:
    """With `fold`, an hourly column that never changes is stated once, above the table."""
    for axis, all_terms in columns_by_axis(invoice, home).items():
        terms = [term for term in all_terms if not (invoice.redacted and term in invoice.secrets)]
        if not terms:
            continue
        texts = {term: column_texts(term) for term in terms}
        steady = [
            t
            for t in terms
            if fold and axis.name == "hours" and t.name not in _ALWAYS_PRINTED and len(set(texts[t])) == 1
        ]
        shown = [term for term in terms if term not in steady] or terms
        reasons = ["Basis"] if axis.reasons else []
        rows = [
            Row(
                [
                    *map(Cell, labels),
                    *(Cell(texts[t][n], Step(t, n)) for t in shown),
                    *(Cell(axis.reasons[n]) for _ in reasons),
                ]
            )
            for n, labels in enumerate(axis.labels)
        ]
        yield Table(
            axis.name[0].upper() + axis.name[1:],
            [*axis.headings, *(_heading(term, term in invoice.secrets) for term in shown), *reasons],
            "l" * len(axis.headings) + "r" * len(shown) + "l" * len(reasons),
            rows,
            [
                *_steady_note(
                    {
                        name_of(term) + FLAG * (term in invoice.secrets): texts[term][0]
                        for term in terms
                        if term not in shown
                    }
                ),
                *_source_notes(terms),
            ],
        )


def column_texts(term: Named) -> list[str]:
    """Inputs keep every digit."""
    if term.unit == YES_OR_NO:
        return ["Y" if value else "N" for value in term.values]
    distinct = set(term.values)
    places = _PLACES.get(term.unit, _OTHER_PLACES)
    if isinstance(term, Input):
        places = max([2 if term.unit == "$" else 0, *map(places_in, distinct)])
    shown = {value: fixed(value, places) for value in distinct}
    return [shown[value] for value in term.values]


def _heading(term: Named, secret: bool) -> str:
    unit = f", {term.unit}" if term.unit and term.unit not in term.name.split() else ""
    return f"{name_of(term)}{FLAG * secret}\n{number_of(term)}{unit}"


def _steady_note(steady: dict[str, str]) -> Iterator[str]:
    if steady:
        yield ("The same in every hour: " + "; ".join(f"{name}, {text}" for name, text in steady.items()) + ".")


def _source_notes(terms: list[Named]) -> Iterator[str]:
    by_source: dict[str, list[str]] = {}
    for term in terms:
        if isinstance(term, Input):
            by_source.setdefault(sources(term), []).append(name_of(term))
    for source, names in by_source.items():
        yield f"Source of {', '.join(names)}: {source}."
