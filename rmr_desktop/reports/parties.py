"""What heads an invoice, in the PDF and the workbook alike."""

from rmr_desktop.billing import Invoice
from rmr_desktop.billing.contents import Contents
from rmr_desktop.contract.clock import long_date
from rmr_desktop.contract.inputs.sheets.plant import Facility

ISO = "California Independent System Operator Corporation"


def running_head(invoice: Invoice) -> str:
    return "  ·  ".join([f"RMR invoice for {invoice.month.title}", invoice.owner.name, invoice.utility])


def status_mark(invoice: Invoice) -> str:
    flagged = "CONFIDENTIAL" if invoice.secrets.kinds else None
    secrecy = "REDACTED" if invoice.redacted else flagged
    return "  ·  ".join(filter(None, (secrecy, invoice.bill.label if invoice.bill else "DRAFT")))


def remittance(invoice: Invoice) -> dict[str, str]:
    """How to pay, as far as the Owner has said."""
    owner = invoice.owner
    if not (owner.bank or owner.routing or owner.account or owner.instructions):
        return {}
    details = {
        "Pay to": owner.payee or owner.name,
        "Bank": owner.bank,
        "Routing number": owner.routing,
        "Account number": owner.account,
        "Payment reference": invoice.bill and invoice.bill.label,
        "Instructions": owner.instructions,
    }
    return {label: text for label, text in details.items() if text}


def references(invoice: Invoice) -> dict[str, str]:
    """One that all the Facilities share is given once, and otherwise each with its Facility."""
    found, facilities = {}, [each.facility.record for each in invoice.facilities]
    for label, column in (("Contract", Facility.agreement), ("Purchase order", Facility.order)):
        given = {each.name: column.of(each) for each in facilities}
        if len(texts := set(given.values())) == 1:
            found[label] = texts.pop() or ""
        else:
            found[label] = "; ".join(f"{text} ({name})" for name, text in given.items() if text)
    return {label: text for label, text in found.items() if text}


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
        **references(invoice),
        **({"Edition of the rules": str(invoice.edition.number)} if invoice.layout >= 7 else {}),
        "Data fingerprint": contents.fingerprint,
    }
