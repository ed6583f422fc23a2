"""The tables of Level 3: every hour, Start-up and price, a column for each input and result."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from typing import Any

from rmr_desktop.billing import Invoice
from rmr_desktop.contract.inputs.columns import YES_OR_NO
from rmr_desktop.contract.inputs.sheets.monthly import CHANNELS, Hourly
from rmr_desktop.contract.scopes.month import MonthScope
from rmr_desktop.formula import Axis, Input, Named, Result, walk
from rmr_desktop.formula.explain import sources
from rmr_desktop.formula.render import fixed, places_in

from .marks import FLAG
from .notes import in_order
from .tables import ByColumn, Column, Table, name_of, number_of

_PLACES = {"$": 2, "MWh": 3, "MMBtu": 3, "h": 2, "lb": 3, "$/ton": 2, "tons": 6}
_OTHER_PLACES = 4
_ALWAYS_PRINTED = {each.name for each in (Hourly.metered, Hourly.availability, Hourly.requested)} | {"Billable MWh"}


def columns_by_axis(invoice: Invoice, home: MonthScope) -> dict[Axis, list[Named]]:
    """Inputs first, then results in the order in which they are worked out. Hours lead."""
    found: dict[Axis, list[Named]] = {}
    for term in invoice.terms_of(home):
        if term.axis is not None and len(term.axis):
            found.setdefault(term.axis, []).append(term)
    order = [column.name for column in (*CHANNELS, *Hourly.columns)]
    results = [term for terms in found.values() for term in terms if isinstance(term, Result)]
    results.sort(key=lambda term: in_order(term.equation))
    worked = {term: n for n, term in enumerate(walk(results))}

    def rank(term: Named) -> tuple[bool, int, int]:
        given = isinstance(term, Input)
        return not given, order.index(term.name) if given and term.name in order else len(order), worked.get(term, 0)

    return {axis: sorted(found[axis], key=rank) for axis in sorted(found, key=lambda axis: axis.name != "hours")}


class Texts(Sequence[str]):
    """A column's figures as text, each made when it is first asked for. Inputs keep every digit."""

    def __init__(self, term: Named) -> None:
        self._values, self._is_flag = term.values, term.unit == YES_OR_NO
        self._places = _PLACES.get(term.unit, _OTHER_PLACES)
        self._shown: dict[Decimal, str] = {}
        if isinstance(term, Input):
            self._places = max([2 if term.unit == "$" else 0, *map(places_in, set(self._values))])

    def _of(self, value: Decimal) -> str:
        if value not in self._shown:
            self._shown[value] = "YN"[not value] if self._is_flag else fixed(value, self._places)
        return self._shown[value]

    def __len__(self) -> int:
        return len(self._values)

    def __getitem__(self, row: Any) -> Any:
        return self._of(self._values[row])

    def __iter__(self) -> Iterator[str]:
        return map({value: self._of(value) for value in set(self._values)}.__getitem__, self._values)

    @property
    def is_steady(self) -> bool:
        return len(set(map(self._of, set(self._values)))) == 1

    @property
    def longest(self) -> str:
        numbers = [each for each in set(self._values) if not each.is_nan()]
        return max([self._of(self._values[0]), *(self._of(end(numbers)) for end in (min, max) if numbers)], key=len)


def level_3(invoice: Invoice, home: MonthScope, fold: bool = False) -> Iterator[Table]:
    """With `fold`, an hourly column that never changes is stated once, above the table."""
    for axis, all_terms in columns_by_axis(invoice, home).items():
        terms = [term for term in all_terms if not (invoice.redacted and term in invoice.secrets)]
        if not terms:
            continue
        texts = {term: Texts(term) for term in terms}
        folding = fold and axis.name == "hours"
        shown = [t for t in terms if not (folding and t.name not in _ALWAYS_PRINTED and texts[t].is_steady)] or terms
        steady = {name_of(t) + (FLAG if t in invoice.secrets else ""): texts[t][0] for t in terms if t not in shown}
        reasons = [max(axis.reasons, key=len)] if axis.reasons else []
        labels = list(zip(*axis.labels, strict=True))
        yield Table(
            axis.name[0].upper() + axis.name[1:],
            [*axis.headings, *(_heading(term, term in invoice.secrets) for term in shown), *["Basis"] * len(reasons)],
            "l" * len(axis.headings) + "r" * len(shown) + "l" * len(reasons),
            ByColumn(
                [*map(Column, labels), *(Column(texts[t], t) for t in shown), *[Column(axis.reasons)] * len(reasons)]
            ),
            [*_steady_note(steady), *_source_notes(terms)],
            longest=[
                *(max(each, key=len) for each in labels),
                *(texts[term].longest for term in shown),
                *reasons,
            ],
        )


def _heading(term: Named, secret: bool) -> str:
    unit = f", {term.unit}" if term.unit and term.unit not in term.name.split() else ""
    return f"{name_of(term)}{FLAG if secret else ''}\n{number_of(term)}{unit}"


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
