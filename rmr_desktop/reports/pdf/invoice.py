"""Putting an invoice's pages in order."""

from collections.abc import Iterator

from reportlab.platypus import Flowable

from rmr_desktop.billing import Invoice
from rmr_desktop.billing.contents import Contents
from rmr_desktop.progress import reached
from rmr_desktop.reports.outline import Chapter, outline
from rmr_desktop.reports.parties import running_head, status_mark

from .attach import ATTACHMENT, attached
from .grid import CLOSE, DENSE, ROOMY, print_table
from .letter import letter, parties
from .pages import SIDEWAYS, UPRIGHT, WIDTHS, Document, Section, new_page
from .style import LEAD, TITLE, Look, clipped, paragraph

LETTER = "Transmittal letter"


def invoice_pdf(invoice: Invoice, contents: Contents) -> bytes:
    chapters = outline(invoice, fold=True)
    sections = [Section(chapter.title) for chapter in chapters]
    story: list[Flowable] = [Section(LETTER), *letter(invoice, contents.prepared, sections)]
    for chapter, section in zip(chapters, sections, strict=True):
        reached(f"Setting out {chapter.name} for {invoice.utility}")
        story += _chapter(chapter, section, list(parties(invoice, contents)) if chapter is chapters[0] else [])
    title = f"RMR invoice for {invoice.month.title}"
    document = Document(title, invoice.owner.name, running_head(invoice), status_mark(invoice))
    return attached(document.render(story), ATTACHMENT, contents.as_json())


def setting_of(chapter: Chapter, is_first: bool) -> tuple[str, Look]:
    """Level 0 is set close, to fit one page."""
    return (SIDEWAYS, DENSE) if chapter.dense else (UPRIGHT, CLOSE if is_first else ROOMY)


def _chapter(chapter: Chapter, section: Section, opening: list[Flowable]) -> Iterator[Flowable]:
    shape, look = setting_of(chapter, is_first=bool(opening))
    for part in chapter.parts:
        title = chapter.title_of(part)
        yield from new_page(shape)
        if part is chapter.parts[0]:
            yield section
        if part.name:
            yield Section(part.name, 1, title)
        yield paragraph(clipped(title), TITLE)
        if part.lead:
            yield paragraph(part.lead, LEAD)
        yield from opening
        for table in part.tables():
            yield from print_table(table, WIDTHS[shape], look)
