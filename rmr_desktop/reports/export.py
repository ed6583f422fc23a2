"""The invoice lines as a CSV file or a workbook. The columns are public."""

import io
from collections.abc import Sequence

import pandas as pd

from ..billing import InvoiceLine

COLUMNS = ["Month", "Responsible Utility", "Facility", "Unit", "Line", "Amount"]
TEXT_STAYS_TEXT = {"strings_to_formulas": False, "strings_to_urls": False}


def _frame(lines: Sequence[InvoiceLine]) -> pd.DataFrame:
    rows = [(str(each.month), each.utility, each.facility, each.unit, each.line.code, each.amount) for each in lines]
    return pd.DataFrame(rows, columns=COLUMNS, dtype=object)


def lines_csv(lines: Sequence[InvoiceLine]) -> bytes:
    """UTF-8. Excel needs a byte-order mark to show accents, so there is one if the text is not plain ASCII."""
    text = _frame(lines).to_csv(index=False, lineterminator="\r\n")
    return text.encode("ascii" if text.isascii() else "utf-8-sig")


def lines_workbook(lines: Sequence[InvoiceLine]) -> bytes:
    frame, buffer = _frame(lines), io.BytesIO()
    with pd.ExcelWriter(buffer, engine="xlsxwriter", engine_kwargs={"options": TEXT_STAYS_TEXT}) as writer:
        sheet = writer.book.add_worksheet("Lines")
        sheet.add_write_handler(str, lambda to, *cell: to.write_string(*cell))  # or "{=1}" would be a formula
        frame.astype({"Amount": float}).to_excel(writer, sheet_name="Lines", index=False)
        sheet.set_column(0, 0, 10)
        sheet.set_column(1, 4, 24)
        sheet.set_column(5, 5, 17, writer.book.add_format({"num_format": "#,##0.00"}))
        sheet.write_row(0, 0, COLUMNS, writer.book.add_format({"bold": True, "bottom": 1}))
        sheet.freeze_panes(1, 0)
        sheet.autofilter(0, 0, len(frame), len(COLUMNS) - 1)
    return buffer.getvalue()


def looks_like_formula(lines: Sequence[InvoiceLine]) -> list[str]:
    """The names that a spreadsheet would try to work out if it opened them from a CSV file."""
    names = {name for each in lines for name in (each.utility, each.facility, each.unit)}
    return sorted(name for name in names if name.startswith(("=", "+", "-", "@")))
