"""A yearly document: its own tables, followed by the workings of every figure in them."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property, partial
from typing import Any

from rmr_desktop.billing.invoice import readings_used, substitutes_used
from rmr_desktop.contract.assumptions import ASSUMPTIONS
from rmr_desktop.contract.inputs.columns import Column, Kind, Record
from rmr_desktop.contract.inputs.records import Records
from rmr_desktop.contract.scopes.month import MonthScope
from rmr_desktop.contract.settling.filing import Gaps
from rmr_desktop.formula import Assumption, Axis, Input, Named, Result, walk
from rmr_desktop.formula.explain import Step, sources
from rmr_desktop.formula.render import dollars, fixed, places_in
from rmr_desktop.importing.typed import as_typed
from rmr_desktop.reports import notes
from rmr_desktop.reports.level_3 import Texts
from rmr_desktop.reports.levels import working
from rmr_desktop.reports.outline import Chapter, Part
from rmr_desktop.reports.tables import Cell, Row, Table, number_of, text_row

BLANK = "–"
WORKINGS, DATA = "Workings", "Data"


@dataclass(frozen=True)
class Paper:
    name: str
    """For its files, and for a list of documents."""
    title: str
    lead: str
    own: list[Chapter]
    gaps: Gaps = field(default_factory=Gaps)
    is_form: bool = False
    mark: str = ""

    @cached_property
    def _cells(self) -> list[Cell]:
        tables = (table for chapter in self.own for part in chapter.parts for table in part.tables())
        return [cell for table in tables for row in table.rows for cell in row.cells]

    @cached_property
    def terms(self) -> list[Named]:
        return walk(cell.term for cell in self._cells if cell.term is not None)

    @property
    def has_arithmetic(self) -> bool:
        return any(isinstance(term, Result) for term in self.terms)

    @property
    def assumptions(self) -> list[Assumption]:
        used = {each for term in self.terms if isinstance(term, Result) for each in term.equation.assumes}
        return [each for each in ASSUMPTIONS if each in used]

    @cached_property
    def chapters(self) -> list[Chapter]:
        shown = {cell.step.term for cell in self._cells if cell.step}
        singles: dict[str, list[Named]] = {}
        columns: dict[Axis, list[Named]] = {}
        for term in self.terms:
            if term.axis is None:
                singles.setdefault(_home(term), []).append(term)
            elif term not in shown:
                columns.setdefault(term.axis, []).append(term)
        more = [
            chapter("Notes", *self._notes()),
            Chapter(
                WORKINGS, "", [Part(home, "", partial(_workings, terms)) for home, terms in sorted(singles.items())]
            ),
            Chapter(DATA, "", [_data(axis, terms) for axis, terms in columns.items() if axis], dense=True),
            chapter("Formulas", *([notes.formulas(self.terms)] if self.has_arithmetic and not self.is_form else [])),
        ]
        return [each for each in (*self.own, *more) if each.parts]

    def _notes(self) -> Iterator[Table]:
        for title, found in (("Left out", self.gaps.left_out), ("Matters for attention", self.gaps.warnings)):
            rows = [
                Row([Cell(str(n)), Cell(f"{p.what} {p.remedy}", None, str(p.where))]) for n, p in enumerate(found, 1)
            ]
            yield Table(title, ("No.", "Note"), "lw", rows)
        records = next((each.scope.records for each in self.terms if isinstance(each.scope, MonthScope)), Records(()))
        readings = readings_used(records, self.terms)
        said = notes.departures(substitutes_used(self.terms), readings)
        yield Table(
            "Substitute equations", ("No.", "Note"), "lw", [text_row(str(n), each) for n, each in enumerate(said, 1)]
        )
        standings = ((each, *notes.standing_of(each, records, readings)) for each in self.assumptions)
        rows = [
            Row([Cell(each.number), Cell(each.text, None, why), Cell(standing)]) for each, standing, why in standings
        ]
        yield Table("Assumptions", ("No.", "Assumption", "Standing"), "lwl", rows)


def chapter(name: str, *tables: Table, lead: str = "", dense: bool = False) -> Chapter:
    """With one part, or with none if its tables have no rows."""
    filled = [each for each in tables if each.rows]
    return Chapter(name, "", [Part("", lead, lambda: filled)] if filled else [], dense)


def _home(term: Named) -> str:
    return term.scope.home.title if isinstance(term.scope, MonthScope) else term.scope.title


def _under(term: Named, home: str) -> str:
    within = term.scope.title.removeprefix(home).removeprefix(", ")
    return f"{term.name} ({within})" if within else term.name


def _workings(terms: Sequence[Named]) -> list[Table]:
    rows = [working(term, _under(term, _home(term))) for term in terms]
    return [Table("", ("Figure, and how it is found", "Equation", "Value", "Unit"), "wlrl", rows)]


def _data(axis: Axis, terms: Sequence[Named]) -> Part:
    homes = list(dict.fromkeys(map(_home, terms)))
    name = axis.name[0].upper() + axis.name[1:]
    return Part(
        f"{homes[0]}: {axis.name}" if len(homes) == 1 or axis.reasons else name, "", lambda: [column_table(axis, terms)]
    )


def _heading(term: Named, with_scope: bool) -> str:
    name = f"{term.name} ({term.scope.title})" if with_scope else term.name
    return f"{name}\n{', '.join(filter(None, (number_of(term), term.unit)))}"


def column_table(axis: Axis, terms: Sequence[Named], title: str = "") -> Table:
    texts, several = [Texts(term) for term in terms], len({term.scope.title for term in terms}) > 1
    headings = [_heading(term, several) for term in terms]
    basis = ["Goes to"] if axis.reasons else []
    rows = [
        Row(
            [
                *map(Cell, labels),
                *(Cell(axis.reasons[n]) for _ in basis),
                *(Cell(each[n], Step(term, n)) for term, each in zip(terms, texts, strict=True)),
            ]
        )
        for n, labels in enumerate(axis.labels)
    ]
    origins = dict.fromkeys(sources(term) for term in terms if isinstance(term, Input))
    align = "l" * (len(axis.headings) + len(basis)) + "r" * len(terms)
    return Table(
        title, [*axis.headings, *basis, *headings], align, rows, [f"Sources: {'; '.join(origins)}."] if origins else []
    )


def entry(row: Record | None, column: Column[Any]) -> str:
    """A stored value as a form prints it, with its unit."""
    if row is None or (value := column.of(row)) is None:
        return BLANK
    if column.kind is Kind.FLAG:
        return "Yes" if value else "No"
    if column.kind is not Kind.NUMBER:
        return as_typed(value)
    return dollars(fixed(value, 2)) if column.unit == "$" else f"{fixed(value, places_in(value))} {column.unit}".strip()


def form(title: str, *items: tuple[str, str]) -> Table:
    return Table(title, ("Item", "Entry"), "lw", [text_row(*each) for each in items])


def entries(row: Record | None, columns: Iterable[Column[Any]]) -> list[tuple[str, str]]:
    return [(each.heading, entry(row, each)) for each in columns]


def listing(title: str, columns: Sequence[Column[Any]], rows: Iterable[Record]) -> Table:
    """Some rows of a sheet. With none, a row of dashes says so."""
    align = "w" + "".join("r" if each.kind is Kind.NUMBER else "l" for each in columns[1:])
    body = [text_row(*(entry(row, each) for each in columns)) for row in rows] or [text_row(*BLANK * len(columns))]
    return Table(title, [each.heading for each in columns], align, body)
