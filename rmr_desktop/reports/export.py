"""The invoice lines, and the journal, as CSV files. The columns are public."""

import csv
import io
from collections.abc import Iterable, Iterator, Mapping, Sequence
from decimal import Decimal
from itertools import groupby

from rmr_desktop.billing import InvoiceLine
from rmr_desktop.cell_text import guarded
from rmr_desktop.contract.lines import LedgerLine
from rmr_desktop.formula import ZERO
from rmr_desktop.importing.side_tables import Account

RECEIVABLE = LedgerLine.RECEIVABLE.code
COLUMNS = ["Month", "Responsible Utility", "Facility", "Unit", "Line", "Amount"]
JOURNAL_COLUMNS = ["Date", "Entry", "Account", "Account Name", "Debit", "Credit", *COLUMNS[1:5], "Memo"]


def line_rows(lines: Sequence[InvoiceLine]) -> list[Sequence[object]]:
    return [(str(each.month), each.utility, each.facility, each.unit, each.line.code, each.amount) for each in lines]


def as_csv(headings: Iterable[str], rows: Iterable[Sequence[object]]) -> bytes:
    """UTF-8. Excel needs a byte-order mark to show accents, so there is one if the text is not plain ASCII."""
    (writer := csv.writer(buffer := io.StringIO())).writerow(headings)
    writer.writerows([guarded(cell) if isinstance(cell, str) else cell for cell in row] for row in rows)
    text = buffer.getvalue()
    return text.encode("ascii" if text.isascii() else "utf-8-sig")


def sides(debit: Decimal) -> tuple[str, str]:
    return f"{abs(max(debit, ZERO)):.2f}", f"{abs(min(debit, ZERO)):.2f}"


def journal_rows(lines: Sequence[InvoiceLine], accounts: Mapping[str, Account]) -> Iterator[Sequence[object]]:
    """The accrual estimate. A balanced entry for each month and utility: its total, and each line against that."""
    ordered = sorted(lines, key=lambda each: (each.month, each.utility))
    for (month, utility), group in groupby(ordered, lambda each: (each.month, each.utility)):
        invoice = list(group)
        entry = month.last, f"RMR {month} {utility}"
        total = sum((each.amount for each in invoice), ZERO)
        yield (
            *entry,
            *accounts[RECEIVABLE],
            *sides(total),
            utility,
            "",
            "",
            RECEIVABLE,
            f"RMR invoice, {month.title}",
        )
        for each in invoice:
            code = each.line.code
            yield (
                *entry,
                *accounts[code],
                *sides(-each.amount),
                utility,
                each.facility,
                each.unit,
                code,
                each.line.title,
            )
