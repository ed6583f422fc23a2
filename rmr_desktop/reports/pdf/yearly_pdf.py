"""Printing a yearly document."""

from reportlab.platypus import CondPageBreak, Flowable, HRFlowable, KeepTogether, Spacer

from rmr_desktop.reports.annual import Paper

from .grid import DENSE, FORM, ROOMY, print_table
from .pages import SIDEWAYS, UPRIGHT, WIDTHS, Document, Section, new_page
from .style import GREY, LEAD, NAVY, TITLE, paragraph, style

_KEPT_WHOLE = 37
_HEADING = style(13, True, textColor=NAVY, spaceBefore=16, spaceAfter=4)


def heading(title: str, owner: str, lead: str) -> list[Flowable]:
    return [
        Section(title),
        paragraph(owner, style(11, True, textColor=GREY, spaceAfter=4)),
        paragraph(title, TITLE),
        paragraph(lead, LEAD),
        HRFlowable(width="100%", thickness=1.4, color=NAVY, spaceBefore=7, spaceAfter=4),
    ]


def paper_pdf(paper: Paper, owner: str) -> bytes:
    story, current = heading(paper.title, owner, paper.lead), UPRIGHT
    for chapter in paper.chapters:
        upright = FORM if paper.is_form else ROOMY
        shape, look = (SIDEWAYS, DENSE) if chapter.dense else (UPRIGHT, upright)
        for part in chapter.parts:
            title = f"{chapter.name}: {part.name}" if part.name else chapter.name
            story += new_page(shape) if shape != current else []
            opening: list[Flowable] = [Section(chapter.name, 0, paper.title)] if part is chapter.parts[0] else []
            if part.name:
                opening.append(Section(part.name, 1, paper.title))
            opening += [paragraph(title, _HEADING) if paper.chapters[1:] else Spacer(0, 8)]
            for table in part.tables():
                printed = [
                    *opening,
                    *(each for each in print_table(table, WIDTHS[shape], look) if not isinstance(each, CondPageBreak)),
                ]
                lines = sum(1 + bool(cell.small_print) for row in table.rows for cell in row.cells[:1])
                story += (
                    [KeepTogether(printed)]
                    if lines <= _KEPT_WHOLE and look is not DENSE
                    else [CondPageBreak(200), *printed]
                )
                opening = []
            current = shape
    return Document(paper.title, owner, f"{paper.title}  ·  {owner}", paper.mark).render(story)
