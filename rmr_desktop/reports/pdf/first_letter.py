"""What the letter and the head of Level 0 said in formats 1 to 5. It is kept to verify those, and must never change."""

from collections.abc import Iterator

from rmr_desktop.billing import Invoice
from rmr_desktop.billing.bill import Bill
from rmr_desktop.billing.contents import Contents
from rmr_desktop.contract.clock import long_date
from rmr_desktop.contract.inputs.numbering import label_of
from rmr_desktop.contract.inputs.sheets.parties import NoticeAddress, Party
from rmr_desktop.contract.kinds import InvoiceKind
from rmr_desktop.contract.problems import count
from rmr_desktop.formula.render import dollars
from rmr_desktop.reports import marks
from rmr_desktop.reports.notes import substitutions
from rmr_desktop.reports.parties import ISO, particulars
from rmr_desktop.reports.tables import money

from .letter import address_of, addressees, caption_of


def _amount_box(invoice: Invoice) -> list[list[str]]:
    period = f"{long_date(invoice.month.first)} to {long_date(invoice.month.last)}"
    return [[caption_of(invoice), period], [dollars(money(invoice.amount_due.value))]]


def _terms(bill: Bill) -> Iterator[str]:
    yield f"Payment is due on {long_date(bill.due)}."
    if bill.replaces:
        yield f"This invoice takes the place of {label_of(bill.replaces, bill.month)}, which is not to be paid as well."
    if bill.own.billed:
        yield f"The month now comes to ${money(bill.own.now)}, of which ${money(bill.own.billed)} was billed before."
    if bill.prior:
        yield "The amount includes the changes to earlier months on the Prior Period Change Worksheet."
    if bill.kind is InvoiceKind.FINAL:
        yield "This is our Final Invoice under the agreement."
    yield from bill.remarks


def _closing(invoice: Invoice) -> Iterator[str]:
    if substituted := substitutions(invoice):
        yield "Under Schedule O item 6, we identify a conflict with these formulas and have used our own:"
        yield from substituted
    yield marks.statement(invoice) or ""
    if invoice.warnings:
        yield f"Please see the Notes, which have {count(len(invoice.warnings), 'matter')} for attention."
    draft = "This is a draft for review. It has not been issued, and no payment falls due on it."
    yield " ".join(_terms(invoice.bill)) if invoice.bill else draft
    yield from ("Sincerely,", f"{invoice.owner.contact or ''} {invoice.owner.name}")
    for row in invoice.records.under(NoticeAddress, Party.REPRESENTATIVE):
        yield f"Copy to the Owner's Representative: {', '.join(address_of(row))}"
    yield "Enclosed"


def letter(invoice: Invoice, contents: Contents) -> Iterator[list[list[str]]]:
    owner, month, bill = invoice.owner, invoice.month.title, invoice.bill
    reach = (each.replace("\n", ", ") for each in (owner.address, owner.phone, owner.email) if each)
    yield from ([[each]] for each in (owner.name, " · ".join(reach), long_date(contents.prepared)))
    iso, utility = (" ".join(addressees(invoice, each)) for each in (Party.ISO, Party.UTILITY))
    yield [["TO", f"{ISO} {iso}"], ["AND TO THE RESPONSIBLE UTILITY", f"{invoice.utility} {utility}"]]
    what = f"{bill.kind.words} Reliability Must-Run invoice {bill.label}" if bill else "Reliability Must-Run invoice"
    *others, last = [each.facility.name for each in invoice.facilities]
    facilities = f"{', '.join(others)} and {last}" if others else last
    enclosing = (
        f"We enclose our invoice under the Must-Run Service Agreement for service from {facilities} in {month}. "
        "As Schedule O requires, it gives Levels 0 to 3, the data and formula behind each charge, and our assumptions. "
        "Its data is attached to this file, so that it can be worked out again."
    )
    yield from ([[f"{what} for {month}"]], [[enclosing]], _amount_box(invoice))
    yield from ([[each]] for each in _closing(invoice))


def parties(invoice: Invoice, contents: Contents) -> Iterator[list[list[str]]]:
    *blocks, fingerprint = ([label.upper(), text] for label, text in particulars(invoice, contents).items())
    yield from (blocks[start : start + 3] for start in range(0, len(blocks), 3))
    yield from ([fingerprint], _amount_box(invoice))
