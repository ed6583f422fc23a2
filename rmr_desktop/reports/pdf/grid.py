"""Printing a table, with its headings repeated on every page."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache
from itertools import zip_longest
from typing import Any, NamedTuple, cast

from reportlab.lib.colors import white
from reportlab.lib.enums import TA_LEFT, TA_RIGHT
from reportlab.platypus import CondPageBreak, Flowable, LongTable, Paragraph, Spacer

from rmr_desktop.reports.tables import ByColumn, Cell, Row, Style, Table

from .lines import Head, Lines, text_width
from .style import (
    BOLD,
    GREY,
    INK,
    NAVY,
    REGULAR,
    RULE,
    SMALL,
    SUBTITLE,
    TINT,
    Look,
    Wrapped,
    clipped,
    markup,
    paragraph,
    style,
)

ROOMY = Look(8.5, 5, 2.6, 84)
CLOSE = Look(8.5, 5, 1.2, 84)
FORM = Look(8.5, 5, 3, 170)
DENSE = Look(6.6, 3, 0.6, 260)
_LEAST_WIDE = 110
_TALLEST_ROW = 160
_text_style = cache(style)


class Panel(NamedTuple):
    """A table, or a part of a dense one that is too wide for the page. Each part has the leading label columns."""

    table: Table
    widths: list[float]


class Grid(LongTable):
    source: Table


def panels_of(table: Table, width: float, look: Look) -> Iterator[Panel]:
    natural = [_natural_width(table, column, look) for column in range(len(table.headings))]
    panels = _panels(table, natural, width) if look is DENSE else [list(range(len(natural)))]
    for number, columns in enumerate(panels, 1):
        part = f", part {number} of {len(panels)}" if table.title and len(panels) > 1 else ""
        panel = replace(_select(table, columns), title=table.title + part, notes=table.notes if number == 1 else ())
        yield Panel(panel, _fit([natural[column] for column in columns], panel.align, width))


def print_table(table: Table, width: float, look: Look = ROOMY) -> Iterator[Flowable]:
    for panel, widths in panels_of(table, width, look):
        yield CondPageBreak(min(150, 70 + 16 * len(table.rows)) + 12 * len(table.notes))
        if panel.title:
            yield paragraph(panel.title, SUBTITLE)
        if panel.notes:
            yield from (paragraph(note, SMALL) for note in panel.notes)
            yield Spacer(0, 3)
        yield _grid(panel, widths, look)


def _natural_width(table: Table, column: int, look: Look) -> float:
    if isinstance(table.rows, ByColumn):
        texts = set(table.rows.columns[column].texts)
    else:
        texts = {row.cells[column].text for row in table.rows if row.style is not Style.HEADING}
    longest = sorted(texts, key=len)[-8:]
    heading = brief(table.headings[column])
    pieces = heading.split() if look is DENSE else [heading]
    body = max((text_width(text, BOLD, look.size) for text in longest), default=0)
    head = min(look.widest, max(text_width(piece, BOLD, look.size) for piece in pieces or [""]))
    if look is FORM and table.align == "lw":
        return look.widest  # so that a form's entries line up from one table to the next
    if table.align[column] != "r":
        body = min(body, look.widest)
    return max(body, head, 56 if look is not DENSE and table.align[column] == "r" else 0) + 2 * look.beside + 1


def _panels(table: Table, natural: list[float], width: float) -> list[list[int]]:
    labels = list(range(table.align.index("r")))
    room = width - sum(natural[column] for column in labels)
    rest = range(len(labels), len(natural))
    for parts in range(1, len(rest)):
        size = -(-len(rest) // parts)
        groups = [rest[start : start + size] for start in range(0, len(rest), size)]
        if all(sum(natural[column] for column in group) <= room for group in groups):
            return [[*labels, *group] for group in groups]
    return [[*labels, column] for column in rest]


def _select(table: Table, columns: list[int]) -> Table:
    rows: Sequence[Row]
    if isinstance(table.rows, ByColumn):
        rows = ByColumn([table.rows.columns[column] for column in columns])
    else:
        rows = [Row([row.cells[column] for column in columns], row.style) for row in table.rows]
    return replace(
        table,
        headings=[table.headings[column] for column in columns],
        align="".join(table.align[column] for column in columns),
        rows=rows,
    )


def _fit(natural: list[float], align: str, width: float) -> list[float]:
    """The widest of the other columns give way, and wrap, until those that share the spare width have enough."""
    if "w" in align:
        least = min(_LEAST_WIDE, natural[align.index("w")]) * align.count("w")
        while sum(each for each, kind in zip(natural, align, strict=True) if kind != "w") > width - least:
            widest = max(each for each, kind in zip(natural, align, strict=True) if kind != "w") - 2
            natural = [each if kind == "w" else min(each, widest) for each, kind in zip(natural, align, strict=True)]
    spare = width - sum(natural)
    if "w" in align:
        return [
            each + (spare / align.count("w") if kind == "w" else 0) for each, kind in zip(natural, align, strict=True)
        ]
    return [each + min(spare / len(natural), 34) for each in natural]


def _content(cell: Cell, kind: str, width: float, row: Style, look: Look) -> str | Paragraph:
    """Plain strings are many times quicker to lay out than paragraphs."""
    text = cell.text
    plain = not (cell.detail or cell.worked) and text.isascii() and text.isprintable()
    if plain and (kind == "r" or text_width(text, BOLD, look.size) <= width - 2 * look.beside):
        return text
    small = f'<br/><font size="{look.size - 1}" color="{GREY.hexval()}">{markup(cell.small_print)}</font>'
    bold, color = row is not Style.PLAIN, NAVY if row is Style.HEADING else INK
    how = _text_style(
        look.size, bold, textColor=color, alignment=TA_RIGHT if kind == "r" else TA_LEFT, leading=look.size * 1.2
    )
    return Wrapped(markup(text) + (small if cell.small_print else ""), how)


def _grid(table: Table, widths: list[float], look: Look) -> Flowable:
    def heading(text: str, kind: str) -> Paragraph:
        return paragraph(
            text, _text_style(look.size, True, textColor=white, alignment=TA_RIGHT if kind == "r" else TA_LEFT)
        )

    data: list[list[Any]] = [list(map(heading, map(brief, table.headings), table.align))]
    if look is DENSE and isinstance(table.rows, ByColumn):
        columns = [list(each.texts) for each in table.rows.columns]
        shown = (
            _content(Cell(text), kind, width, Style.PLAIN, look)
            for texts, kind, width in zip(columns, table.align, widths, strict=True)
            for text in set(texts)
        )
        if all(isinstance(each, str) for each in shown):
            head = LongTable(data, widths, style=list(_frame(table.align, look)))
            return Lines(Head(head), list(zip(*columns, strict=True)), widths, table.align, look)
    styles: list[Style] = []
    for row in table.rows:
        room = [sum(widths)] * len(widths) if row.style is Style.HEADING else widths
        cells = [_content(*each, row.style, look) for each in zip(row.cells, table.align, room, strict=True)]
        pieces = [_in_pieces(cell, width - 2 * look.beside) for cell, width in zip(cells, room, strict=True)]
        data += (lines := list(map(list, zip_longest(*pieces, fillvalue=""))))
        styles += [row.style] * len(lines)
    grid = Grid(data, widths, style=[*_frame(table.align, look), *_emphasis(styles)], repeatRows=1, hAlign="LEFT")
    grid.source = table
    return grid


def brief(heading: str) -> str:
    """A heading is its name, and perhaps a last line with its equation and unit."""
    name, _, last = heading.rpartition("\n")
    return "\n".join(filter(None, (clipped(name, 80), clipped(last, 80))))


def _in_pieces(cell: str | Paragraph, width: float) -> list[str | Paragraph]:
    """A row cannot be taller than a page, so a tall cell goes on in further rows."""
    pieces: list[str | Paragraph] = []
    while not isinstance(cell, str) and cell.wrap(width, _TALLEST_ROW)[1] > _TALLEST_ROW:
        first, cell = cast(list[Paragraph], cell.split(width, _TALLEST_ROW))
        pieces.append(first)
    return [*pieces, cell]


def _frame(align: str, look: Look) -> Iterator[Any]:
    every = (0, 0), (-1, -1)
    yield "FONT", *every, REGULAR, look.size, look.size * 1.2
    yield "TEXTCOLOR", *every, INK
    yield "VALIGN", *every, "TOP"
    yield from ((side, *every, look.beside) for side in ("LEFTPADDING", "RIGHTPADDING"))
    yield from ((side, *every, look.above) for side in ("TOPPADDING", "BOTTOMPADDING"))
    yield from (("ALIGN", (n, 0), (n, -1), "RIGHT") for n, kind in enumerate(align) if kind == "r")
    yield "BACKGROUND", (0, 0), (-1, 0), NAVY
    yield "VALIGN", (0, 0), (-1, 0), "BOTTOM"
    yield from ((side, (0, 0), (-1, 0), 3.5) for side in ("TOPPADDING", "BOTTOMPADDING"))
    if look is DENSE:
        yield "ROWBACKGROUNDS", (0, 1), (-1, -1), [None, TINT]
    else:
        yield "LINEBELOW", (0, 1), (-1, -1), 0.3, RULE


def _emphasis(styles: Sequence[Style]) -> Iterator[Any]:
    for number, kind in enumerate(styles, 1):
        whole = (0, number), (-1, number)
        if kind is not Style.PLAIN:
            yield "FONTNAME", *whole, BOLD
        if kind is Style.HEADING:
            yield "SPAN", *whole
            yield "TEXTCOLOR", *whole, NAVY
        if kind is Style.HEADING and styles[number : number + 1] not in ([], [Style.HEADING]):
            yield "NOSPLIT", (0, number), (-1, number + 1)
        if kind in (Style.HEADING, Style.TOTAL):
            yield "BACKGROUND", *whole, TINT
        if kind is Style.TOTAL:
            yield "LINEABOVE", *whole, 0.9, NAVY
            yield "LINEBELOW", *whole, 0.9, NAVY
