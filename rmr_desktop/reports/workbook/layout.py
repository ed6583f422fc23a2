"""Where everything stands in the workbook. Writing draws this, and verifying compares a file with it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from decimal import Decimal
from enum import IntEnum, auto
from functools import cache

from xlsxwriter.utility import xl_col_to_name

from rmr_desktop.billing import Invoice
from rmr_desktop.billing.contents import Contents
from rmr_desktop.contract.inputs.columns import YES_OR_NO
from rmr_desktop.formula import Input, Named, Result, Term, render
from rmr_desktop.formula.explain import Step, sources
from rmr_desktop.reports.marks import marked
from rmr_desktop.reports.outline import AMOUNT_DUE, WORKSHEET, Chapter, Part, outline
from rmr_desktop.reports.parties import particulars, remittance
from rmr_desktop.reports.tables import ByColumn, Cell, Column, Row, Style, Table, text_row

from .names import defined_names, sheet_names

INPUTS = "Inputs"
LEGEND = "Blue cells on yellow are inputs. Every other figure is a live formula: change an input, and Level 0 moves."
NOT_LIVE = "A redacted copy holds values, and no formulas."


class Look(IntEnum):
    TITLE = auto()
    SMALL = auto()
    CAPTION = auto()
    HEADER = auto()
    TEXT = auto()
    INPUT = auto()
    FIGURE = auto()


@dataclass(slots=True)
class Spot:
    """One cell. A figure has its term and the row of it, and a formula unless it is an input."""

    value: str | Decimal
    look: Look = Look.TEXT
    style: Style = Style.PLAIN
    right: bool = False
    number_format: str = ""
    term: Term | None = None
    row: int | None = None
    formula: str = ""

    @property
    def step(self) -> Step | None:
        return Step(self.term, self.row) if isinstance(self.term, Named) else None


@dataclass
class Page:
    """One sheet. Rows and columns count from 0."""

    name: str
    dense: bool = False
    spots: dict[tuple[int, int], Spot] = field(default_factory=dict)
    height: int = 0
    header: int = 0
    """The row of its first table's headings."""
    align: str = ""
    long_tables: dict[int, tuple[Sequence[Column], str]] = field(default_factory=dict)
    """Their columns and alignment, by their first row. Until the page is finished, `spots` has only that row."""

    def add_line(self, *spots: Spot) -> None:
        self.spots |= {(self.height, column): spot for column, spot in enumerate(spots) if spot.value != ""}
        self.height += 1


@dataclass(frozen=True)
class Layout:
    begun: list[Page]
    homes: dict[Named, render.Cell] | None
    """Each term's own cell, or None in a copy that has no formulas."""

    @property
    def names(self) -> dict[str, str]:
        """Each defined name, and the cell that it stands for."""
        cells = (self.homes or {}).values()
        return {cell.name: f"='{cell.sheet}'!${cell.column}${cell.row}" for cell in cells if cell.name}

    @property
    def pages(self) -> Iterator[Page]:
        """Finished one at a time, since a fleet's have millions of cells."""
        for page in self.begun:
            spots = dict(page.spots)
            for top, (columns, align) in page.long_tables.items():
                down = [_spots_down(column, kind) for column, kind in zip(columns, align, strict=True)]
                for row, line in enumerate(zip(*down, strict=True), top):
                    spots |= {(row, n): spot for n, spot in enumerate(line) if spot.term is not None or spot.value}
            finished = replace(page, spots=spots, long_tables={})
            if self.homes is not None:
                _make_live(finished, self.homes)
            yield finished


def lay_out(invoice: Invoice, contents: Contents) -> Layout:
    chapters = outline(invoice)
    drawn = [
        (chapter, page)
        for chapter in chapters
        for part in chapter.parts
        for page in _pages(chapter, part, invoice, contents)
    ]
    pages = [page for _, page in drawn]
    inputs = Page(INPUTS)
    if not invoice.redacted:
        pages.insert(next(n for n, page in enumerate(pages) if page.name.startswith(("Level 3", "Notes"))), inputs)
    for page, name in zip(pages, sheet_names(page.name for page in pages), strict=True):
        page.name = name
    if invoice.redacted:
        return Layout(pages, None)
    _list_inputs(inputs, invoice, pages)
    # A term's own cell is in the most detailed place that shows it. Other places refer to that.
    order = [
        page
        for level in ("Level 3", "Level 2", "Level 1", "Level 0", WORKSHEET, AMOUNT_DUE)
        for chapter, page in drawn
        if chapter.name == level
    ]
    return link(pages, [inputs, *order])


def link(pages: list[Page], homes: list[Page]) -> Layout:
    """A term's own cell is where the first of `homes` shows it."""
    return Layout(pages, _homes(homes))


def _pages(chapter: Chapter, part: Part, invoice: Invoice, contents: Contents) -> Iterator[Page]:
    title = f"{chapter.name}: {part.name}" if part.name else chapter.title
    name = f"{chapter.name} {part.name}".strip()
    if chapter.dense:
        for table in part.tables():
            page = Page(name if table.title == "Hours" else f"{part.name[:14]} {table.title}", dense=True)
            page.add_line(Spot(f"{title}, {table.title}", Look.TITLE))
            page.add_line(Spot(part.lead, Look.SMALL))
            add_table(page, Table("", table.headings, table.align, table.rows))
            yield page
        return
    page = Page(name)
    page.add_line(Spot(title, Look.TITLE))
    if chapter.name == "Level 0":
        page.add_line(Spot(NOT_LIVE if invoice.redacted else LEGEND, Look.SMALL))
        for label, text in (particulars(invoice, contents) | remittance(invoice)).items():
            page.add_line(Spot(label, Look.CAPTION), Spot(text.replace("\n", ", "), Look.SMALL))
    elif part.lead:
        page.add_line(Spot(part.lead, Look.SMALL))
    for table in part.tables():
        add_table(page, table, without_inputs=not invoice.redacted and table.is_workings)
    if page.align:
        yield page


def add_table(page: Page, table: Table, without_inputs: bool = False) -> None:
    if not isinstance(rows := table.rows, ByColumn):
        rows = [row for row in rows if not (without_inputs and any(isinstance(c.term, Input) for c in row.cells))]
        rows = [row for row, after in zip(rows, [*rows[1:], None], strict=False) if not _is_bare_heading(row, after)]
    if not rows:
        return
    page.height += not page.dense
    for text, look in ((table.title, Look.CAPTION), *((note, Look.SMALL) for note in table.notes)):
        if text:
            page.add_line(Spot(text, look))
    page.header, page.align = page.header or page.height, page.align or table.align
    page.add_line(
        *(Spot(text, Look.HEADER, right=kind == "r") for text, kind in zip(table.headings, table.align, strict=True))
    )
    if isinstance(rows, ByColumn):
        page.long_tables[page.height] = rows.columns, table.align
        page.add_line(*(_spot(cell, rows[0], kind) for cell, kind in zip(rows[0].cells, table.align, strict=True)))
        page.height += len(rows) - 1
        return
    for row in rows:
        page.add_line(*(_spot(cell, row, kind) for cell, kind in zip(row.cells, table.align, strict=True)))


def _spots_down(column: Column, kind: str) -> list[Spot]:
    if (term := column.term) is None:
        return [Spot(text, right=kind == "r") for text in column.texts]
    texts, figure, plain = list(column.texts), Look.FIGURE, Style.PLAIN
    shapes = {text: _number_format(term, text) for text in set(texts)}
    values = (render.NOT_GIVEN if value.is_nan() else value for value in term.values)
    return [Spot(value, figure, plain, True, shapes[texts[n]], term, n) for n, value in enumerate(values)]


def _is_bare_heading(row: Row, after: Row | None) -> bool:
    return row.style is Style.HEADING and (after is None or after.style is Style.HEADING)


def _spot(cell: Cell, row: Row, kind: str) -> Spot:
    if cell.term is None:
        text = "\n".join(filter(None, (cell.text, cell.detail)))
        return Spot(text, Look.TEXT, row.style, right=kind == "r")
    at = cell.step.row if cell.step else None
    value = cell.term.at(at)
    shape = _number_format(cell.term, cell.text)
    return Spot(render.NOT_GIVEN if value.is_nan() else value, Look.FIGURE, row.style, True, shape, cell.term, at)


def _number_format(term: Term, shown: str) -> str:
    """As the PDF shows it, but never so that a fraction typed in later would look whole."""
    if isinstance(term, Named) and term.unit == YES_OR_NO:
        return '"Y";"Y";"N"'
    places = len(shown.partition(".")[2])
    return (
        "General"
        if isinstance(term, Input) and not places and "," not in shown
        else f"#,##0.{'0' * min(places or 2, 15)}"
    )


def _list_inputs(page: Page, invoice: Invoice, pages: list[Page]) -> None:
    page.add_line(Spot("Inputs", Look.TITLE))
    page.add_line(Spot("Earlier months enter only as the figures “brought forward”.", Look.SMALL))
    shown = {spot.term: each.name for each in pages if each.dense for spot in each.spots.values()}
    rows = []
    inputs, see = [t for t in invoice.terms if isinstance(t, Input) and t.values], "see" if invoice.layout else "on"
    inputs.sort(key=lambda t: (t.axis is not None, t.scope.title, t.name) if invoice.layout else (t.scope.title,))
    for term in inputs:
        value = Cell(render.figure(term), Step(term)) if term.axis is None else Cell(f"{see} {shown[term]}")
        rows.append(
            Row([Cell(term.name), Cell(term.scope.title), value, *text_row(term.unit or "–", sources(term)).cells])
        )
    add_table(page, marked(Table("", ("Input", "Of", "Value", "Unit", "Source"), "wlrlw", rows), invoice))


def _homes(pages: list[Page]) -> dict[Named, render.Cell]:
    places: dict[Named, tuple[str, str, int]] = {}
    for page in pages:
        for (row, column), spot in page.spots.items():
            if isinstance(spot.term, Named) and not spot.row:
                places.setdefault(spot.term, (page.name, xl_col_to_name(column), row + 1))
    names = defined_names(term for term in places if term.axis is None)
    return {term: render.Cell(*place, names.get(term, "")) for term, place in places.items()}


def _make_live(page: Page, cells: dict[Named, render.Cell]) -> None:
    down = cache(lambda term: render.filled_down(term, cells, page.name))
    letter = cache(xl_col_to_name)
    for (row, column), spot in page.spots.items():
        if (term := spot.term) is None:
            continue
        if isinstance(term, Named):
            home = cells[term]
            if home.row + (spot.row or 0) == row + 1 and home.column == letter(column) and home.sheet == page.name:
                if not isinstance(term, Result):
                    spot.look = Look.INPUT
                    continue
                term = term.formula
        spot.formula = render.spreadsheet(term, cells, page.name) if spot.row is None else down(term)(spot.row)
