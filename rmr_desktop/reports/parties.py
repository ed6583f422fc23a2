"""What heads an invoice, in the PDF and the workbook alike."""

from rmr_desktop.billing import Invoice
from rmr_desktop.billing.contents import Contents
from rmr_desktop.contract.clock import long_date

ISO = "California Independent System Operator Corporation"


def running_head(invoice: Invoice) -> str:
    return "  ·  ".join([f"RMR invoice for {invoice.month.title}", invoice.owner.name, invoice.utility])


def status_mark(invoice: Invoice) -> str:
    flagged = "CONFIDENTIAL" if invoice.secrets.kinds else None
    secrecy = "REDACTED" if invoice.redacted else flagged
    return "  ·  ".join(filter(None, (secrecy, invoice.bill.label if invoice.bill else "DRAFT")))


def particulars(invoice: Invoice, contents: Contents) -> dict[str, str]:
    if bill := invoice.bill:
        status = {
            "Submitted": long_date(bill.submitted),
            "Payment due": long_date(bill.due),
            "Invoice": f"{bill.label}, {bill.kind.words}" + (", redacted" if invoice.redacted else ""),
        }
    else:
        status = {
            "Prepared": long_date(contents.prepared),
            "Status": "Draft, not issued" + (", redacted" if invoice.redacted else ""),
        }
    return {
        "Owner": "\n".join(filter(None, (invoice.owner.name, invoice.owner.address))),
        "Billed to": ISO,
        "Responsible Utility": invoice.utility,
        "Billing Month": invoice.month.title,
        **status,
        "Data fingerprint": contents.fingerprint,
    }
