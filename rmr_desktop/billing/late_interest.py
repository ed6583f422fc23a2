"""Putting late interest on an invoice."""

from datetime import date

from rmr_desktop.contract.inputs.records import Records
from rmr_desktop.contract.schedules.articles.interest import periods

from .bill import Bill, Item, Late
from .receivables import receivables
from .register import Register


def late_items(
    register: Register, rates: Records, utility: str, on: date, without: Bill | None
) -> tuple[list[Item], list[str]]:
    """For each invoice whose principal is settled, and a remark on each whose interest lacks a rate.

    While principal is unpaid, its interest is still running, or its payment has merely not been recorded.
    """
    items, remarks = [], []
    for owed in receivables(register, on, without):
        bill = owed.bill
        if bill.utility != utility or bill is without or bill.submitted > on or not owed.is_settled:
            continue
        if (left := owed.late_interest(rates, on)) is None:
            remarks.append(f"Late interest on {bill.label} is left for a later invoice, as a rate is not yet entered.")
        elif left:
            charged = owed.interest_billed + owed.interest_received
            parts = [(part, periods(rates, bill.due, day)) for part, day in owed.late_parts(on)]
            items.append(Item(bill.month, charged, charged + left, late=Late(bill.number, bill.label, parts)))
    return items, remarks
