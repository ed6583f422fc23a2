"""The statement of account with its ageing, and the reconciliation."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from datetime import date
from decimal import Decimal

from rmr_desktop.billing.disputes import refunds_to_credit
from rmr_desktop.billing.ledger import Entry, ledger
from rmr_desktop.billing.receivables import Receivable, receivables
from rmr_desktop.billing.reconciliation import Reconciliation
from rmr_desktop.billing.register import Register
from rmr_desktop.contract.clock import long_date
from rmr_desktop.contract.inputs.records import Records
from rmr_desktop.contract.lines import LedgerLine
from rmr_desktop.contract.problems import RmrError
from rmr_desktop.formula import ZERO
from rmr_desktop.formula.render import dollars

from .parties import ISO
from .tables import money
from .tabulation import Report, Tabulation

AGES = "Not yet due", "1 to 30 days", "31 to 60 days", "61 to 90 days", "Over 90 days"
NO_RATE, TO_CREDIT = "needs a rate", "To be credited"
_LATE = "Late interest is what has accrued, and is not yet billed or received. It is not in the balance."


def statement_of_account(
    register: Register, rates: Records, as_of: date, since: date | None, utility: str | None
) -> Report:
    then = register.as_of(as_of)
    owed = [each for each in receivables(then) if utility in (None, each.bill.utility)]
    refunds = [each for each in refunds_to_credit(then) if utility in (None, each[0].bill.utility)]
    aged: dict[str, list[Decimal]] = defaultdict(lambda: [ZERO] * len(AGES))
    for each in owed:
        aged[each.bill.utility][min(4, max(0, (as_of - each.bill.due).days + 29) // 30)] += each.outstanding
    for dispute, amount in refunds:
        aged[dispute.bill.utility][0] -= amount
    entries = [each for each in ledger(register) if each.day <= as_of]
    balance = sum((sum(each, ZERO) for each in aged.values()), ZERO)
    if (posted := sum((each.owed(utility) for each in entries), ZERO)) != balance:
        raise RmrError(
            f"The ledger comes to {money(posted)}, but the invoices to {money(balance)}. Nothing was written."
        )
    items = [*_open_items(owed, rates, as_of)]
    items += [
        (f"Refund of dispute {each.number}", "", TO_CREDIT, -amount, ZERO, -amount, ZERO) for each, amount in refunds
    ]
    figures = "Amount ($)", "Paid or written off ($)", "Balance ($)", "Late interest ($)"
    parts = [
        Tabulation(
            "Ageing",
            ("Responsible Utility", *AGES, "Total ($)"),
            "w",
            [(name, *each, sum(each)) for name, each in sorted(aged.items())],
            True,
            notes=["Ages run from the due date. A negative amount is owed to the ISO."],
        ),
        Tabulation("Open items", ("Invoice", "Due", "Status", *figures), "wll", items, True, notes=[_LATE]),
        Tabulation(
            "Activity", ("Date", "What", "Amount ($)", "Balance ($)"), "lw", [*_activity(entries, since, utility)]
        ),
    ]
    whose = f", for {utility}" if utility else ""
    lead = f"To the {ISO}{whose}. {dollars(money(abs(balance)))} is owed to the {'Owner' if balance >= 0 else 'ISO'}."
    name = f"Statement of account {as_of} {utility or ''}".strip()
    return Report(name, f"Statement of account at {long_date(as_of)}", lead, parts)


def _open_items(owed: Sequence[Receivable], rates: Records, as_of: date) -> Iterator[Sequence[object]]:
    for each in owed:
        bill, late = each.bill, each.late_interest(rates, as_of)
        if each.outstanding or late != 0 or each.is_disputed:
            figures = each.amount, each.paid + each.written_off, each.outstanding, NO_RATE if late is None else late
            yield f"{bill.label}, {bill.month.title}, {bill.kind.words}", bill.due, str(each.status(as_of)), *figures


def _activity(entries: Sequence[Entry], since: date | None, utility: str | None) -> Iterator[Sequence[object]]:
    balance = sum((each.owed(utility) for each in entries if since and each.day < since), ZERO)
    if since:
        yield since, "Balance brought forward", "", balance
    for each in entries:
        if each.day >= (since or date.min) and any(
            utility in (None, posting.bill.utility) for posting in each.postings
        ):
            balance += each.owed(utility)
            yield each.day, each.memo, each.owed(utility), balance


def reconciliation_report(found: Reconciliation, today: date) -> Report:
    def shown(amount: Decimal | None) -> object:
        return "–" if amount is None else amount

    rows = [(str(e.month), e.utility, e.goes_on, shown(e.earned), e.billed, shown(e.unbilled)) for e in found.months]
    headings = "Month", "Utility", "Where the rest goes", "Earned ($)", "Billed ($)", "Not yet billed ($)"
    titles = {LedgerLine.CASH: "Cash received, less cash paid out", LedgerLine.REFUND: "Dispute refunds"}
    bridge = [
        ("Billed, as above", found.billed),
        *(
            (titles.get(line, line.title), amount)
            for line, amount in sorted(found.others.items(), key=lambda each: each[0] is LedgerLine.CASH)
        ),
        ("Receivable, by the ledger", found.receivable),
        ("Balance of the invoices and agreed refunds", found.balance),
        ("Difference", found.receivable - found.balance),
    ]
    unknown = sum(each.earned is None for each in found.months)
    agrees = "Earned on current data = billed + not yet billed, in every month"
    lead = " ".join(found.faults) or agrees + (" that can be worked out." if unknown else ".")
    lead += " It takes in every invoice and payment, whatever its date."
    parts = [
        Tabulation("Earned and billed", headings, "llw", rows, totals=True),
        Tabulation("From billed to receivable", ("Figure", "Amount ($)"), "w", bridge),
    ]
    return Report(f"Reconciliation {today}", f"Reconciliation of all that is recorded, {long_date(today)}", lead, parts)
