"""The billing cycle as tables: invoices, payments, deadlines, disputes, and what has moved since it was billed."""

from collections.abc import Sequence
from datetime import date
from decimal import Decimal

from rmr_desktop.billing.cycle import Moved
from rmr_desktop.billing.disputes import Dispute
from rmr_desktop.billing.receivables import Deadline, Receivable
from rmr_desktop.billing.register import Register
from rmr_desktop.book.register import Act
from rmr_desktop.contract.problems import count

from .tables import Cell, Row, Style, Table, money, text_row


def invoices(register: Register, owed: Sequence[tuple[Receivable, Decimal | None]]) -> Table:
    """A row for each, in order of number."""
    balances = {
        each.bill.number: (money(each.paid), money(each.outstanding), "needs a rate" if late is None else money(late))
        for each, late in owed
    }
    rows = [
        text_row(
            *(bill.label, str(bill.month), bill.utility, bill.kind.words, str(bill.submitted), str(bill.due)),
            *(money(register.amounts_due[bill.number]), *balances.get(bill.number, "–––"), register.status(bill)),
        )
        for bill in register.bills
    ]
    figures = "Amount ($)", "Paid ($)", "Outstanding ($)", "Late interest ($)"
    return Table(
        "", ("Number", "Month", "Utility", "Kind", "Submitted", "Due", *figures, "Status"), "llwlllrrrrl", rows
    )


def payments(register: Register) -> Table:
    rows = [
        text_row(str(each.day), register.bill(each.invoice).label, money(each.amount), each.text)
        for each in register.acts(Act.PAY)
    ]
    return Table("", ("Date", "Invoice", "Received ($)", "Note"), "llrw", rows)


def deadlines(found: Sequence[Deadline], today: date) -> Table:
    def when(day: date) -> str:
        days = count(abs((day - today).days), "day")
        if day == today:
            return "today"
        return f"{days} ago" if day < today else f"in {days}"

    return Table(
        "", ("Date", "When", "What is due"), "llw", [text_row(str(day), when(day), what) for day, what in found]
    )


def disputes(found: Sequence[Dispute]) -> Table:
    def row(each: Dispute) -> Row:
        steps = [f"{day}: {step.words}" for step, day in each.steps.items()]
        ahead = [f"By {day}: {what.partition(': ')[2]}" for day, what in each.deadlines()]
        texts = str(each.number), each.bill.label, money(each.amount), each.payment, each.status
        return Row([*map(Cell, texts), Cell(each.reason, None, "\n".join(steps + ahead))])

    headings = "No.", "Invoice", "Amount ($)", "Payment", "Status", "Claim, steps and deadlines"
    return Table("", headings, "llrllw", list(map(row, found)))


def changes(found: Sequence[Moved]) -> Table:
    rows = []
    for each in found:
        name = f"{each.month.title}, {each.utility}. It goes on {each.billed_next}."
        rows.append(text_row(name, *map(money, (each.billed, each.now, each.now - each.billed)), style=Style.SUBTOTAL))
        rows += [
            text_row(f"      {unit or facility}: {line.title}", *map(money, (before, after, after - before)))
            for facility, unit, line, before, after, _ in each.changes
        ]
    return Table("", ("Month and line", "Billed ($)", "Now ($)", "Change ($)"), "wrrr", rows)
