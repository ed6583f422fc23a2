"""All that an invoice's PDF says, in order, with nothing of how it is drawn. Verifying ties a file's ink to this."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from functools import partial
from typing import Any, NamedTuple, TypeAlias

from reportlab import platypus

from rmr_desktop.billing import Invoice
from rmr_desktop.billing.contents import Contents
from rmr_desktop.reports.outline import Chapter, Part, outline
from rmr_desktop.reports.tables import Table

from . import first_letter
from .grid import Grid, brief, panels_of
from .invoice import LETTER, setting_of
from .letter import letter, parties
from .pages import WIDTHS, PageOf, Section
from .style import Wrapped, clipped

SECOND_LETTER = 6
"""The first format with today's letter, and with long names cut short in headings."""


class PageNumber(str):
    """Stands for the number of the page on which a chapter, of this title, begins."""


Beside: TypeAlias = list[list[str]]
"""Blocks side by side, each of them texts one under another. A paragraph is one block of one text."""
Step: TypeAlias = Beside | Table


class Passage(NamedTuple):
    """What begins on a new page."""

    title: str
    chapter: str
    steps: Callable[[], Iterable[Step]]


def script(invoice: Invoice, contents: Contents) -> list[Passage]:
    chapters = outline(invoice, fold=True)

    def opening() -> Iterable[Step]:
        if invoice.layout >= SECOND_LETTER:
            return _said(letter(invoice, contents.prepared, [Section(each.title) for each in chapters]))
        listed: list[Step] = [[[each.title], [PageNumber(each.title)]] for each in chapters]
        return [*first_letter.letter(invoice, contents), *listed]

    def steps(chapter: Chapter, part: Part) -> Iterator[Step]:
        yield from ([[short(chapter.title_of(part))]], [[part.lead]])
        if chapter is chapters[0]:
            yield from _said(parties(invoice, contents)) if is_new else first_letter.parties(invoice, contents)
        shape, look = setting_of(chapter, chapter is chapters[0])
        for table in part.tables():
            for panel, _ in panels_of(table, WIDTHS[shape], look):
                yield from ([[text]] for text in (panel.title, *panel.notes))
                yield replace(panel, headings=list(map(brief, panel.headings))) if is_new else panel

    def short(title: str) -> str:
        return clipped(title) if is_new else title

    is_new = invoice.layout >= SECOND_LETTER
    parts = ((chapter, part) for chapter in chapters for part in chapter.parts)
    return [
        Passage(LETTER, LETTER, opening),
        *(Passage(short(c.title_of(p)), c.title, partial(steps, c, p)) for c, p in parts),
    ]


def _said(flowables: Iterable[Any]) -> Iterator[Step]:
    for each in flowables:
        if isinstance(each, Grid):
            yield each.source
        elif isinstance(each, platypus.Table):
            yield from ([list(_texts(cell)) for cell in row] for row in each._cellvalues)  # type: ignore[attr-defined]
        elif isinstance(each, platypus.KeepTogether):
            yield from _said(each._content)  # type: ignore[attr-defined]
        else:
            yield [list(_texts(each))]


def _texts(cell: Any) -> Iterator[str]:
    if isinstance(cell, Wrapped):
        yield cell.said
    elif isinstance(cell, PageOf):
        yield PageNumber(cell.section.title)
    elif isinstance(cell, platypus.KeepInFrame):
        yield from _texts(cell._content)  # type: ignore[attr-defined]
    elif isinstance(cell, list | tuple):
        yield from (text for each in cell for text in _texts(each))
