"""Writing an invoice's PDF and workbook before it is issued."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import date
from pathlib import Path

from rmr_desktop.billing import Invoice
from rmr_desktop.billing.contents import Contents
from rmr_desktop.contract.problems import RmrError
from rmr_desktop.files import safe_names, write_all

from .printing import printers, render, render_pdf, units_on


def save_preview(invoice: Invoice, folder: Path) -> Path:
    """The PDF alone, to look at."""
    path = folder / f"RMR invoice {invoice.month} {safe_names([invoice.utility])[0]} preview.pdf"
    return write_all({path: render_pdf(invoice, Contents.of(invoice, date.today()))})[0]


def redacted_copy(invoice: Invoice) -> Invoice:
    if not invoice.secrets.kinds:
        raise RmrError("Nothing is marked confidential. Mark what to leave out on sheet Confidential Data.")
    return replace(invoice, redacted=True, bill=invoice.bill and invoice.bill.without_causes())


def save_invoices(invoices: Sequence[Invoice], folder: Path, redacted: bool = False) -> list[Path]:
    """A draft PDF and workbook for each."""
    files = {}
    with printers(0 if redacted else sum(map(units_on, invoices))) as crew:
        for full, utility in zip(invoices, safe_names(each.utility for each in invoices), strict=True):
            invoice = redacted_copy(full) if redacted else full
            name = f"RMR invoice {invoice.month} {utility} draft{' redacted' if redacted else ''}"
            both = render(invoice, Contents.of(invoice, date.today()), crew)
            files[folder / f"{name}.pdf"], files[folder / f"{name}.xlsx"] = both
    return write_all(files)
