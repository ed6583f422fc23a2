"""Making an invoice's PDF and workbook: for all but the smallest and largest, side by side in two other processes."""

from collections.abc import Callable
from contextlib import AbstractContextManager
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING

from rmr_desktop.billing import Invoice
from rmr_desktop.billing.contents import Contents
from rmr_desktop.processes import Crew, crew
from rmr_desktop.reports import pdf, workbook

if TYPE_CHECKING:
    from rmr_desktop.reports.signing import Signer

FEWEST_UNITS, MOST_UNITS = 3, 40
"""With fewer, starting a process takes longer than it saves. With more, three copies take too much memory."""
_WRITERS = "rmr_desktop.reports.pdf.invoice", "rmr_desktop.reports.workbook.write"
_Writer = Callable[[Invoice, Contents], bytes]


def units_on(invoice: Invoice) -> int:
    return sum(len(each.facility.rmr_units) for each in invoice.facilities)


def printers(units: int, how_many: int = 2) -> AbstractContextManager[Crew]:
    return crew(*_WRITERS[: how_many if FEWEST_UNITS <= units <= MOST_UNITS else 0])


def _pdf(invoice: Invoice, contents: Contents) -> bytes:
    return pdf.invoice_pdf(invoice, contents)


def _workbook(signature: str, invoice: Invoice, contents: Contents) -> bytes:
    return workbook.invoice_workbook(invoice, contents, signature)


def _from_data(write: _Writer, data: bytes, logo: bytes | None) -> bytes:
    """An invoice cannot be sent to another process, but the data that its files carry can, and gives the same."""
    contents = Contents.read(data)
    invoice = replace(contents.recompute(), logo=logo)
    assert invoice.amount_due.value == contents.amount_due
    return write(invoice, contents)


def _write(invoice: Invoice, contents: Contents, by: Crew, *writers: _Writer) -> list[bytes]:
    if not by.processes:
        return [write(invoice, contents) for write in writers]
    data = contents.as_json()
    return by.do(*(partial(_from_data, write, data, invoice.logo) for write in writers))


def render(
    invoice: Invoice, contents: Contents, by: Crew | None = None, signer: "Signer | None" = None
) -> tuple[bytes, bytes]:
    """The PDF and the workbook."""
    signature = signer.sign_data(contents.digest) if signer else ""
    pages, cells = _write(invoice, contents, by or Crew(), _pdf, partial(_workbook, signature))
    return signer.sign_pdf(pages) if signer else pages, cells


def render_pdf(invoice: Invoice, contents: Contents) -> bytes:
    with printers(units_on(invoice), 1) as by:
        return _write(invoice, contents, by, _pdf)[0]
