"""Co-owners' statements."""

from pathlib import Path

from rmr_desktop.billing.bill import Snapshot
from rmr_desktop.billing.shares import shares
from rmr_desktop.book import open_book
from rmr_desktop.contract.clock import Month
from rmr_desktop.contract.inputs.sheets.payments import CoOwner
from rmr_desktop.contract.inputs.sheets.plant import Owner
from rmr_desktop.contract.problems import RmrError
from rmr_desktop.files import safe_names, write_all

from .moved_months import CurrentLines
from .register import register_of


def save_statements(book: Path, month: Month, folder: Path) -> list[Path]:
    """Of the month's lines as last billed, or on current data for a utility that has not been invoiced."""
    from rmr_desktop.reports.pdf.share import statement_pdf

    with open_book(book) as opened:
        register, records, current = register_of(opened), opened.records(month.year), CurrentLines(opened)
        if not any(row.year == month.year for row in records.under(CoOwner)):
            raise RmrError(f"No unit has co-owners in {month.year}. Enter their shares on sheet {CoOwner.sheet}.")
        lines: Snapshot = {}
        sources = []
        for utility in opened.utilities():
            numbers = [bill.label for bill, item in register.items(utility) if item.month == month and item.is_month]
            own = register.billed(month, utility)[1] if numbers else current(month, utility, {})
            lines |= own
            sources += numbers or ([""] if own else [])
    draft = "" in sources
    basis = "On current data, not all of which has been invoiced." if draft else f"As billed on {', '.join(sources)}."
    found, owner = shares(records, month.year, lines), records.under(Owner)[0].name
    names = safe_names(found)
    return write_all(
        {
            folder / f"Statement {month} {name}.pdf": statement_pdf(
                owner, co_owner, month, found[co_owner], basis, draft
            )
            for co_owner, name in zip(found, names, strict=True)
        }
    )
