"""Writing the laid-out workbook, each formula together with its value."""

import io
from collections.abc import Sequence
from functools import cache
from typing import Any

from xlsxwriter import Workbook
from xlsxwriter.worksheet import Worksheet

from rmr_desktop.billing import Invoice
from rmr_desktop.billing.contents import Contents
from rmr_desktop.cell_text import write_text
from rmr_desktop.memory import uncollected
from rmr_desktop.progress import reached
from rmr_desktop.reports.parties import running_head, status_mark
from rmr_desktop.reports.tables import Style

from .layout import Layout, Look, Page, Spot, lay_out
from .said import DATA_NOTE, DATA_SHEET, as_number, pack

NAVY, TINT = "#16365C", "#EEF2F7"
HEADER = {"bold": True, "font_color": "white", "bg_color": NAVY, "text_wrap": True, "valign": "bottom"}
_LOOKS: dict[Look, dict[str, Any]] = {
    Look.TITLE: {"bold": True, "font_size": 15, "font_color": NAVY},
    Look.SMALL: {"font_color": "#4A545F"},
    Look.CAPTION: {"bold": True, "font_color": NAVY},
    Look.HEADER: HEADER,
    Look.TEXT: {"text_wrap": True},
    Look.INPUT: {"font_color": "#0000FF", "bg_color": "#FFF9DB"},
    Look.FIGURE: {},
}
_STYLES: dict[Style, dict[str, Any]] = {
    Style.PLAIN: {},
    Style.HEADING: {"bold": True, "font_color": NAVY, "text_wrap": False, "bottom": 0},
    Style.SUBTOTAL: {"bold": True},
    Style.TOTAL: {"bold": True, "bg_color": TINT, "top": 1, "top_color": NAVY},
}
_RULED = (Look.TEXT, Look.INPUT, Look.FIGURE)
_LINE_POINTS = 13.5


class _Sheet(Worksheet):  # type: ignore[misc]
    def put_away(self) -> None:
        """As XML its rows take far less memory. XlsxWriter's own way to save it needs a file for each sheet."""
        self.fh: Any = io.StringIO()
        super()._write_rows()
        self._rows, self.fh = self.fh.getvalue(), None
        self.table.clear()

    def _write_rows(self) -> None:
        self.fh.write(self._rows)

    def _xml_formula_element(self, formula: str, result: object, attributes: Sequence[tuple[str, object]] = ()) -> None:
        """XlsxWriter would try to escape each number too, and fail slowly."""
        marks = "".join([f' {name}="{value}"' for name, value in attributes])
        shown = self._escape_data(result) if isinstance(result, str) else result
        self.fh.write(f"<c{marks}><f>{self._escape_data(formula)}</f><v>{shown}</v></c>")

    def add_formula(self, row: int, column: int, formula: str, cell_format: Any, value: str | float) -> None:
        """XlsxWriter is shown a stand-in, or it would search each for Excel's newer functions, and ours have none."""
        self._formula = formula.removeprefix("=")
        self._write_formula(row, column, "0", cell_format, value)

    def _prepare_formula(self, formula: str, expand_future_functions: bool = False) -> str:
        return self._formula


def invoice_workbook(invoice: Invoice, contents: Contents, signature: str = "") -> bytes:
    layout = lay_out(invoice, contents)
    data = [DATA_NOTE, *pack(contents.as_json(**({"signature": signature} if signature else {})))]
    return workbook(layout, running_head(invoice), invoice.owner.name, status_mark(invoice), data)


@uncollected()
def workbook(layout: Layout, head: str, author: str, mark: str, data: Sequence[str] = ()) -> bytes:
    """`data` goes on a hidden sheet."""
    buffer = io.BytesIO()
    with Workbook(
        buffer, {"in_memory": True, "default_format_properties": {"font_name": "Arial", "font_size": 10}}
    ) as book:
        book.set_properties({"title": head, "author": author})

        @cache
        def format_of(look: Look, style: Style, right: bool, number_format: str, inner: bool) -> Any:
            shape: dict[str, Any] = {
                "align": "right" if right else "left",
                "valign": "top",
                "num_format": number_format or "General",
            }
            rule = {"bottom": 1, "bottom_color": "#DDE3EA"} if look in _RULED else {}
            shape["indent"] = int(inner and not right)
            return book.add_format(shape | rule | _LOOKS[look] | _STYLES[style])

        for page in layout.pages:
            reached(f"Writing sheet {page.name}")
            sheet = book.add_worksheet(page.name, _Sheet)
            for (row, column), spot in page.spots.items():
                _write(
                    sheet,
                    row,
                    column,
                    spot,
                    format_of(spot.look, spot.style, spot.right, spot.number_format, column > 0),
                )
            _size(sheet, page)
            _set_up(sheet, page, head, mark)
            sheet.put_away()
        for name, cell in layout.names.items():
            book.define_name(name, cell)
        if data:
            (hidden := book.add_worksheet(DATA_SHEET)).hide()
            for row, text in enumerate(data):
                hidden.write_string(row, 0, text)
    return buffer.getvalue()


def _write(sheet: Any, row: int, column: int, spot: Spot, cell_format: Any) -> None:
    value = spot.value if isinstance(spot.value, str) else as_number(spot.value)
    if spot.formula:
        sheet.add_formula(row, column, spot.formula, cell_format, value)
    elif isinstance(value, str):
        write_text(sheet, row, column, value, cell_format)
    else:
        sheet.write_number(row, column, value, cell_format)


def _size(sheet: Any, page: Page) -> None:
    """Wrapped rows need their heights set, or they stay clipped until someone edits them."""
    count, worded = max(column for _, column in page.spots) + 1, (Look.TEXT, Look.HEADER)
    kinds, texts = page.align.ljust(count, "r"), {at: spot for at, spot in page.spots.items() if spot.look in worded}
    if page.dense:
        longest = [11.0] * count
        for (_, column), spot in texts.items():
            if spot.look is Look.TEXT:
                longest[column] = max(longest[column], min(60, len(str(spot.value)) + 1))
        widths = [max(each, 13) if kind == "r" else each for each, kind in zip(longest, kinds, strict=True)]
    else:
        wide = 50 if kinds.count("w") > 1 else 78
        widths = [{"w": wide, "l": 12 if n == 0 else 18, "r": 20}[kind] for n, kind in enumerate(kinds)]
    for column, width in enumerate(widths):
        sheet.set_column(column, column, width)
    lines: dict[int, int] = {}
    for (row, column), spot in texts.items():
        if spot.style is not Style.HEADING:
            room = widths[column] * (0.95 if spot.look is Look.HEADER and page.dense else 1)
            needed = sum(-int(-len(line) // room) or 1 for line in str(spot.value).split("\n"))
            lines[row] = max(lines.get(row, 1), needed)
    for row, needed in lines.items():
        if needed > 1:
            sheet.set_row(row, min(409, _LINE_POINTS * needed + 2))
    sheet.set_row(0, 22)


def _set_up(sheet: Any, page: Page, head: str, mark: str) -> None:
    one_table = (
        page.dense or sum(spot.look is Look.HEADER for (_, column), spot in page.spots.items() if not column) == 1
    )
    sheet.hide_gridlines(2)
    sheet.freeze_panes(page.header + 1 if one_table else 1, page.align.find("r") if page.dense else 0)
    sheet.ignore_errors({"number_stored_as_text": "A1:XFD1048576", "formula_differs": "A1:XFD1048576"})
    sheet.set_paper(1)
    sheet.set_landscape()
    sheet.set_margins(0.4, 0.4, 0.7, 0.7)
    sheet.fit_to_pages(-(-len(page.align) // 18), 0)
    if one_table:
        sheet.repeat_rows(page.header)
    if page.dense:
        sheet.repeat_columns(0, page.align.find("r") - 1)
    sheet.set_header(f"&L&A&R&B{mark}")
    sheet.set_footer(f"&L {head[:100].replace('&', '&&')}&RPage &P of &N")
