"""Tables in HTML and XML: web pages and Excel 2003 files that are saved as .xls, and the ISO's OASIS reports."""

import re
from collections.abc import Iterator
from datetime import datetime
from html.parser import HTMLParser
from xml.etree.ElementTree import Element

from defusedxml import ElementTree

from rmr_desktop.importing.values.cells import Unreadable

from .grid import Grid, closed_up, numbers_before
from .guards import Unusable, check_cells
from .xlsx import local_name

_WIDEST_SPAN = 1000
_BREAKS = ("p", "div", "br", "caption", "title", "li", "h1", "h2", "h3", "h4", "h5", "h6")
Cells = dict[tuple[int, int], object]
"""By row and column, from 1."""


def is_markup(text: str) -> bool:
    return bool(re.match(r"\s*<(?:[?!]|[\w:]+[\s>/])", text)) and "</" in text


def read_markup(name: str, text: str) -> list[Grid]:
    if re.search(r"<(?:\w+:)?(?:Workbook|OASISReport|OASISMaster)\b", text[:3000]):
        root = ElementTree.fromstring(re.sub(r"^\s*<\?xml[^>]*>", "", text))
        return list(_worksheets(name, root)) if local_name(root.tag) == "Workbook" else [_oasis(name, root)]
    page = _Page()
    page.feed(text)
    page.close()
    if not page.tables:
        raise Unusable("This is HTML or XML with no table that can be read.", "Save it from Excel as .xlsx or CSV.")
    return [_grid(name, "", page.cells)]


def _grid(name: str, sheet: str, cells: Cells, hidden: bool = False) -> Grid:
    rows, columns = (closed_up({place[n] for place in cells}) for n in (0, 1))
    height, width = (max(each.values(), default=0) for each in (rows, columns))
    check_cells(height * width)
    table: list[list[object]] = [[""] * width for _ in range(height)]
    for (row, column), cell in cells.items():
        table[rows[row] - 1][columns[column] - 1] = cell
    return Grid(name, sheet, table, "", False, hidden, numbers_before(rows), numbers_before(columns))


class _Page(HTMLParser):
    """Text outside the tables becomes lines of its own, as titles and notes do in a sheet."""

    def __init__(self) -> None:
        super().__init__()
        self.cells: Cells = {}
        self.tables = self._row = self._column = 0
        self._text: list[str] = []
        self._is_raised = False
        """Within a footnote's mark, which is no part of its figure."""
        self._span: tuple[int, int] | None = None
        """Of the cell that is open."""
        self._taken_to: dict[int, int] = {}
        """By column, the last row that a cell above reaches down to."""

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        self.handle_endtag(tag)
        self._is_raised |= tag == "sup"
        if tag == "table":
            self.tables += 1
            self._row += 1 if self.cells else 0
        elif tag == "tr":
            self._row, self._column = self._row + 1, 0
        elif tag in ("td", "th"):
            sizes = (dict(attrs).get(each) or "" for each in ("rowspan", "colspan"))
            down, across = (min(_WIDEST_SPAN, int(each) or 1) if each.isdecimal() else 1 for each in sizes)
            self._span = down, across

    def handle_endtag(self, tag: str) -> None:
        self._is_raised &= tag not in ("sup", "td", "th", "tr")
        if tag in _BREAKS and self._span:
            self._text.append(" ")
        elif tag in (*_BREAKS, "table", "tr", "td", "th"):
            self._put()

    def handle_data(self, data: str) -> None:
        if self.cdata_elem not in ("script", "style") and not self._is_raised:
            self._text.append(data)

    def close(self) -> None:
        super().close()
        self._put()

    def _put(self) -> None:
        text, self._text = " ".join("".join(self._text).split()), []
        if self._span:
            self._column += 1
            while self._taken_to.get(self._column, 0) >= self._row:
                self._column += 1
            if text:
                self.cells[max(1, self._row), self._column] = text
            (down, across), self._span = self._span, None
            self._taken_to |= dict.fromkeys(range(self._column, self._column + across), self._row + down - 1)
            self._column += across - 1
        elif text:
            self._row += 1
            self.cells[self._row, 1] = text


def _named(parent: Element, name: str) -> list[Element]:
    return [each for each in parent.iter() if local_name(each.tag) == name]


def _attributes(element: Element) -> dict[str, str]:
    return {local_name(name): value for name, value in element.items()}


def _value(cell: Element) -> object:
    data = next((each for each in cell if local_name(each.tag) == "Data"), None)
    if data is None:
        return Unreadable("a formula with no saved result") if "Formula" in _attributes(cell) else ""
    text = "".join(data.itertext())
    match _attributes(data).get("Type"):
        case "Number":
            return float(text)
        case "DateTime":
            return datetime.fromisoformat(text)
        case "Boolean":
            return text == "1"
        case "Error":
            return Unreadable(f"the error {text}")
    return text


def _worksheets(name: str, workbook: Element) -> Iterator[Grid]:
    for sheet in _named(workbook, "Worksheet"):
        cells: Cells = {}
        number = 0
        for row in _named(sheet, "Row"):
            number, column = int(_attributes(row).get("Index", number + 1)), 0
            for cell in _named(row, "Cell"):
                column = int(_attributes(cell).get("Index", column + 1))
                if (value := _value(cell)) != "":
                    cells[number, column] = value
                column += int(_attributes(cell).get("MergeAcross", 0))
            number += int(_attributes(row).get("Span", 0))
        hidden = any("Hidden" in (each.text or "") for each in _named(sheet, "Visible"))
        yield _grid(name, _attributes(sheet).get("Name", ""), cells, hidden)


def _oasis(name: str, report: Element) -> Grid:
    """A row for each REPORT_DATA, with the fields of its REPORT_HEADER beside it."""

    def fields(parents: list[Element]) -> dict[str, str]:
        return {local_name(each.tag): (each.text or "").strip() for parent in parents for each in parent}

    if errors := _named(report, "ERR_DESC"):
        raise Unusable(f"OASIS sent an error in place of a report: “{errors[0].text}”.", "Download it again.")
    records = []
    for item in _named(report, "REPORT_ITEM"):
        header = fields(_named(item, "REPORT_HEADER"))
        records += [header | fields([each]) for each in _named(item, "REPORT_DATA")]
    headings = list(dict.fromkeys(heading for record in records for heading in record))
    check_cells(len(headings) * len(records))
    return Grid(name, "", [headings, *([record.get(each, "") for each in headings] for record in records)])
