"""Putting an invoice's pages in order."""

from collections.abc import Iterator

from reportlab.platypus import Flowable

from rmr_desktop.billing import Invoice
from rmr_desktop.billing.contents import Contents
from rmr_desktop.progress import reached
from rmr_desktop.reports.outline import Chapter, outline
from rmr_desktop.reports.parties import running_head, status_mark

from .attach import with_data
from .grid import CLOSE, DENSE, ROOMY, print_table
from .letter import letter, parties
from .pages import SIDEWAYS, UPRIGHT, WIDTHS, Document, Section, new_page
from .style import LEAD, TITLE, clipped, paragraph


def invoice_pdf(invoice: Invoice, contents: Contents) -> bytes:
    chapters = outline(invoice, fold=True)
    sections = [Section(chapter.title) for chapter in chapters]
    story: list[Flowable] = [Section("Transmittal letter"), *letter(invoice, contents.prepared, sections)]
    for chapter, section in zip(chapters, sections, strict=True):
        reached(f"Setting out {chapter.name} for {invoice.utility}")
        story += _chapter(chapter, section, list(parties(invoice, contents)) if chapter is chapters[0] else [])
    title = f"RMR invoice for {invoice.month.title}"
    document = Document(title, invoice.owner.name, running_head(invoice), status_mark(invoice))
    return with_data(document.render(story), contents)


def _chapter(chapter: Chapter, section: Section, opening: list[Flowable]) -> Iterator[Flowable]:
    shape, look = (
        (SIDEWAYS, DENSE) if chapter.dense else (UPRIGHT, CLOSE if opening else ROOMY)
    )  # Level 0 fits one page
    for part in chapter.parts:
        title = f"{chapter.name}: {part.name}" if part.name else chapter.title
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
