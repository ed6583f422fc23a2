"""A second person's approval, which holds only for the invoice that it was given to."""

import hashlib
from collections.abc import Sequence
from dataclasses import replace
from datetime import date

from rmr_desktop.book.register import Approval

from .contents import Contents
from .invoice import Invoice


def subject_of(invoice: Invoice) -> str:
    assert invoice.bill is not None
    return f"{invoice.bill.kind.words} invoice for {invoice.month.title}, {invoice.utility}"


def digest_of(invoice: Invoice) -> str:
    """Of all that it bills, says and shows, but not of its number or date."""
    assert invoice.bill is not None
    items = [(str(each.month), f"{each.billed:.2f}", f"{each.now:.2f}", each.title) for each in invoice.bill.items]
    data = Contents.of(replace(invoice, bill=None), date.min).fingerprint
    whole = data, items, f"{invoice.amount_due.value:.2f}", invoice.bill.remarks
    return hashlib.sha256(repr(whole).encode()).hexdigest()


def standing_of(invoice: Invoice, approvals: Sequence[Approval], issuer: str) -> tuple[bool, str]:
    """Whether this person may issue it, and why in words. Those are empty if no approval is wanted."""
    if not invoice.owner.approval:
        return True, ""
    digest = digest_of(invoice)
    current = [each for each in approvals if each.digest == digest]
    if others := [each for each in current if each.who.casefold() != issuer.casefold()]:
        return True, f"Approved by {others[-1].who}."
    if current:
        return False, "You approved it, so someone else must issue it, or approve it too."
    if approvals:
        return False, f"The approval of {approvals[-1].who} has lapsed, because the invoice has changed since."
    return False, "It needs a second person's approval."
