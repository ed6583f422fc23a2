"""What heads an invoice, in the PDF and the workbook alike."""

from ..billing import Invoice
from ..billing.contents import Contents
from ..contract.clock import long_date

ISO = "California Independent System Operator Corporation"


def running_head(invoice: Invoice) -> str:
    return "  ·  ".join([f"RMR invoice for {invoice.month.title}", invoice.owner.name, invoice.utility])


def status_mark(invoice: Invoice) -> str:
    secrecy = "REDACTED" if invoice.redacted else "CONFIDENTIAL" if invoice.secrets.kinds else None
    return "  ·  ".join(filter(None, (secrecy, "DRAFT")))


def particulars(invoice: Invoice, contents: Contents) -> dict[str, str]:
    return {
        "Owner": "\n".join(filter(None, (invoice.owner.name, invoice.owner.address))),
        "Billed to": ISO,
        "Responsible Utility": invoice.utility,
        "Billing Month": invoice.month.title,
        "Prepared": long_date(contents.prepared),
        "Status": "Draft, not issued" + ", redacted" * invoice.redacted,
        "Data fingerprint": contents.fingerprint,
    }
