"""A yearly document as a live workbook."""

from rmr_desktop.reports.annual import Paper
from rmr_desktop.reports.annual.paper import DATA, WORKINGS

from .layout import Layout, Look, Page, Spot, add_table, link
from .names import sheet_names
from .write import workbook

LEGEND = "Blue cells on yellow are inputs. Every other figure is a live formula."


def lay_out_paper(paper: Paper) -> Layout:
    pages: list[Page] = []
    homes: list[Page] = []
    for chapter in paper.chapters:
        for part in chapter.parts:
            page = Page(
                part.name if chapter.dense and part.name else f"{chapter.name} {part.name}".strip(), chapter.dense
            )
            page.add_line(Spot(", ".join(filter(None, (paper.title, chapter.name, part.name))), Look.TITLE))
            for words in (paper.lead, LEGEND) if not pages else ():
                page.add_line(Spot(words, Look.SMALL))
            for table in part.tables():
                add_table(page, table)
            pages.append(page)
            if chapter.name in (WORKINGS, DATA):
                homes.append(page)
    for page, name in zip(pages, sheet_names(page.name for page in pages), strict=True):
        page.name = name
    return link(pages, homes + pages)


def paper_workbook(paper: Paper, owner: str) -> bytes:
    return workbook(lay_out_paper(paper), f"{paper.title}  ·  {owner}", owner, paper.mark)
