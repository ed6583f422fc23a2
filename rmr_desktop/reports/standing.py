"""The billing cycle as tables: invoices, payments, deadlines, disputes, and what has moved since it was billed."""

from collections.abc import Iterator, Sequence
from datetime import date

from rmr_desktop.billing.disputes import Dispute
from rmr_desktop.billing.moved import Moved
from rmr_desktop.billing.payments import Payment
from rmr_desktop.billing.register import Register
from rmr_desktop.billing.standing import Standing
from rmr_desktop.book.register import Act
from rmr_desktop.contract.problems import count
from rmr_desktop.contract.settling.duties import Deadline

from .account import NO_RATE
from .tables import Cell, Row, Style, Table, money, text_row


def invoices(standing: Standing) -> Table:
    """A row for each, in order of number."""
    balances = {
        each.bill.number: (money(each.paid), money(each.outstanding), NO_RATE if late is None else money(late))
        for each, late in standing.owed
    }
    rows = []
    for bill in standing.register.bills:
        status, remark = standing.status(bill)
        about = Cell(f"{bill.month} {bill.kind.words}, {bill.utility}", None, remark[:1].upper() + remark[1:])
        amounts = money(standing.register.amounts_due[bill.number]), *balances.get(bill.number, "–––")
        rows.append(Row([Cell(bill.label), about, *map(Cell, (status, str(bill.submitted), str(bill.due), *amounts))]))
    figures = "Amount ($)", "Paid ($)", "Outstanding ($)", "Late interest ($)"
    return Table("", ("Number", "For", "Status", "Submitted", "Due", *figures), "lwlllrrrr", rows)


def balance(standing: Standing) -> Iterator[str]:
    """In sentences: what is owed in all, and what in it or beside it is on no invoice yet."""
    yield f"Balance as of {standing.day}: {money(standing.balance)}"
    if later := [each for each in standing.payments if each.first.day > standing.day and not each.reversal]:
        yield f"The balance leaves out {count(len(later), 'payment')} dated after {standing.day}."
    for dispute, amount in standing.refunds:
        where = standing.next_worksheet(dispute.bill)
        yield f"The balance allows for the {money(amount)} refunded in dispute {dispute.number}, which goes on {where}."
    for each, late in standing.owed:
        if each.outstanding < 0 and each.bill.number in standing.register.void_days and not each.amount:
            yield f"{each.bill.label} is void, and holds a credit of {money(-each.outstanding)} to be applied."
        if late and each.is_settled:
            yield f"Late interest of {money(late)} on {each.bill.label} {standing.fate_of_interest(each.bill)}."


def payments(register: Register, found: Sequence[Payment]) -> Table:
    def row(each: Payment) -> Row:
        labels = [register.bill(part.invoice).label for part in each.parts]
        shares = (f"{label} {money(part.amount)}" for label, part in zip(labels, each.parts, strict=True))
        on = " to ".join(labels) if each.first.act is Act.OFFSET else ", ".join(shares if labels[1:] else labels)
        undone = each.reversal and f"Reversed on {each.reversal.day}: {each.reversal.text}"
        note, amount = ". ".join(filter(None, (each.first.text, undone))), money(each.amount) if each.amount else "–"
        return text_row(str(each.number), str(each.first.day), each.words, on, amount, note)

    return Table("", ("No.", "Date", "What", "Invoice", "Amount ($)", "Note"), "lllwrw", list(map(row, found)))


def deadlines(found: Sequence[Deadline], today: date) -> Table:
    def when(day: date) -> str:
        days = count(abs((day - today).days), "day")
        if day == today:
            return "today"
        return f"{days} ago" if day < today else f"in {days}"

    rows = [text_row(str(each.day), when(each.day), each.what, each.source) for each in found]
    return Table("", ("Date", "When", "What is due", "Set by"), "llwl", rows)


def disputes(found: Sequence[Dispute]) -> Table:
    def row(each: Dispute) -> Row:
        steps = [f"{day}: {step.words}" for step, day in each.steps.items()]
        ahead = [f"By {day}: {limit.what}" for day, limit in each.deadlines()]
        texts = str(each.number), each.bill.label, money(each.amount), each.payment, each.status
        return Row(
            [*map(Cell, texts), Cell(each.reason, None, "\n".join([*filter(None, [each.grounds]), *steps, *ahead]))]
        )

    headings = "No.", "Invoice", "Amount ($)", "Payment", "Status", "Claim, steps and deadlines"
    return Table("", headings, "llrllw", list(map(row, found)))


def changes(found: Sequence[Moved]) -> Table:
    rows = []
    for each in found:
        name = " ".join([f"{each.month.title}, {each.utility}. It goes on {each.billed_next}.", *each.causes])
        rows.append(text_row(name, *map(money, (each.billed, each.now, each.now - each.billed)), style=Style.SUBTOTAL))
        rows += [
            text_row(f"      {unit or facility}: {line.title}", *map(money, (before, after, after - before)))
            for facility, unit, line, before, after, _ in each.changes
        ]
    return Table("", ("Month and line", "Billed ($)", "Now ($)", "Change ($)"), "wrrr", rows)
