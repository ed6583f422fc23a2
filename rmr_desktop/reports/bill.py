"""The tables of an issued invoice: the amount due, its interest, what changed, and the worksheet."""

from collections.abc import Iterator
from dataclasses import replace

from rmr_desktop.billing.bill import Bill, Item, Reckoning, TrueUp, amount_due, prior_changes
from rmr_desktop.contract.clock import long_date
from rmr_desktop.contract.schedules.articles.interest import balance, interest
from rmr_desktop.formula import ZERO, Named, Term, across
from rmr_desktop.formula.explain import Step
from rmr_desktop.formula.render import figure
from rmr_desktop.formula.terms import Constant

from .tables import Cell, Row, Style, Table, amount_cell, heading_row, money, number_of, text_row

_COMPOUNDED = "Under 18 CFR 35.19a, interest compounds at the end of each calendar quarter."


def _row(title: str, term: Term, style: Style = Style.PLAIN) -> Row:
    return Row([Cell(title), Cell(number_of(term) if isinstance(term, Named) else "–"), amount_cell(term)], style)


def _are_earlier_months(bill: Bill) -> bool:
    return not any(item.late or (bill.kind.closes and item.month > bill.month) for item in bill.prior)


def amount_due_tables(reckoning: Reckoning) -> Iterator[Table]:
    own = reckoning.own
    rows = [
        _row(f"Now due for {own.title}, from Level 0", own.now),
        _row("Previously billed", own.billed),
        _row("Difference", own.difference, Style.SUBTOTAL),
        _row("Interest", own.interest),
    ]
    if reckoning.prior:
        rows.append(_row("Prior period changes with interest, from the worksheet", prior_changes(reckoning)))
    if reckoning.bill.waives:
        rows.append(_row("Before setting an amount under $10 to zero", amount_due(reckoning), Style.SUBTOTAL))
    rows.append(_row("Amount due", reckoning.due, Style.TOTAL))
    yield Table("Statement", ("Figure", "Equation", "Amount ($)"), "wlr", rows, reckoning.bill.remarks)
    yield from _interest([own])
    yield from (replace(each, title="After payments") for each in net_position(reckoning))
    yield from (replace(each, title="Still to be billed") for each in still_to_be_billed(reckoning.bill))


def sums_in_brief(reckoning: Reckoning) -> Iterator[Table]:
    """For the letter, where the amount due is not simply the month's total."""
    own, bill = reckoning.own, reckoning.bill
    earlier = ", ".join(each.label for each in bill.position.adjusted) if bill.position else ""
    if not (earlier or own.item.billed or reckoning.prior or reckoning.due.value != own.now.value):
        return
    figures: dict[str, Term] = {f"{own.title} now comes to": own.now}
    if earlier or own.item.billed:
        before = f"Billed before, on {earlier}" if earlier else "Billed before"
        figures = {
            before: own.billed,
            **figures,
            "Difference": own.difference,
            "Interest on the difference": own.interest,
        }
    if reckoning.prior:
        what = "Changes to earlier months, with interest" if _are_earlier_months(bill) else "Other months and interest"
        figures[f"{what}, from the worksheet"] = prior_changes(reckoning)
    if waived := reckoning.due.value - amount_due(reckoning).value:
        figures["Waived, as under $10"] = Constant(waived)
    rows = [Row([Cell(title), amount_cell(term)]) for title, term in figures.items()]
    rows.append(Row([Cell("Amount due on this invoice"), amount_cell(reckoning.due)], Style.TOTAL))
    yield Table("", ("How the amount is reached", "Amount ($)"), "wr", rows)


def net_position(reckoning: Reckoning) -> Iterator[Table]:
    bill, position = reckoning.bill, reckoning.bill.position
    if position is None or not (position.invoiced or position.paid):
        return
    whose = "the agreement" if bill.kind.closes else bill.month.title
    figures: dict[str, Term] = {
        "Earlier invoices that still stand": Constant(position.invoiced),
        f"Less payments received by {long_date(bill.submitted)}": Constant(ZERO - position.paid),
    }
    if position.written_off:
        figures["Less amounts written off"] = Constant(-position.written_off)
    figures["This invoice"] = reckoning.due
    net = across("amounts", figures.values())
    rows = [Row([Cell(title), amount_cell(term)]) for title, term in figures.items()]
    title = "Owed to the Owner in all" if net.value >= 0 else "Owed to the ISO in all"
    rows.append(Row([Cell(f"{title}, before any late interest"), amount_cell(net)], Style.TOTAL))
    yield Table("", (f"Net position for {whose}", "Amount ($)"), "wr", rows)


def still_to_be_billed(bill: Bill) -> Iterator[Table]:
    if bill.position and bill.position.unbilled:
        rows = [
            text_row(f"{each.month.title}, to be billed on {each.where}", money(each.change))
            for each in bill.position.unbilled
        ]
        yield Table("", ("Earlier months that have changed, and are not on this invoice", "Change ($)"), "wr", rows)


def _interest(true_ups: list[TrueUp]) -> Iterator[Table]:
    rows = []
    for each in true_ups:
        for debt in (debt for debt in (each.debt, *each.late) if debt.accruals):
            rows.append(heading_row(debt.title, 5))
            for accrual in debt.accruals:
                period = accrual.period
                when = Cell(f"{period.first} to {period.last}", None, f"Rate from {period.source}")
                inputs = [Cell(figure(term), Step(term)) for term in (accrual.days, accrual.rate)]
                rows.append(Row([when, *inputs, amount_cell(accrual.opening, 4), amount_cell(balance(accrual), 4)]))
            if debt is not each.debt:
                rows.append(Row([*map(Cell, ("Interest", *"–––")), amount_cell(interest(debt))], Style.SUBTOTAL))
    if rows:
        headings = "Period", "Days", "Rate (%)", "Balance before ($)", "Balance after ($)"
        yield Table("Interest", headings, "wrrrr", rows, (_COMPOUNDED,))


def _changes(title: str, items: list[Item], headed: bool) -> Iterator[Table]:
    rows = []
    for item in (each for each in items if each.changes):
        if headed:
            rows.append(heading_row(item.title, 4))
        for facility, unit, line, before, after, causes in item.changes:
            name = Cell(f"{unit or facility}: {line.title}", None, "\n".join(causes))
            rows.append(Row([name, *(Cell(money(each)) for each in (before, after, after - before))]))
    if rows:
        yield Table(title, ("Line", "Before ($)", "Now ($)", "Change ($)"), "wrrr", rows)


def what_changed(reckoning: Reckoning) -> Iterator[Table]:
    yield from _changes("Each line that moved, and the inputs behind it", [reckoning.bill.own], headed=False)


def worksheet(reckoning: Reckoning) -> Iterator[Table]:
    columns = [(each.billed, each.now, each.difference, each.interest) for each in reckoning.prior]
    rows = [
        Row([Cell(each.title), *map(amount_cell, terms)]) for each, terms in zip(reckoning.prior, columns, strict=True)
    ]
    totals = [amount_cell(across("rows", terms)) for terms in zip(*columns, strict=True)]
    headings = "Billing Month", "Previously billed ($)", "Now due ($)", "Difference ($)", "Interest ($)"
    title = "Changes to earlier months" if _are_earlier_months(reckoning.bill) else "Other months and late interest"
    yield Table(title, headings, "wrrrr", [*rows, Row([Cell("Total"), *totals], Style.TOTAL)])
    yield from _changes("The lines that moved", reckoning.bill.prior, headed=True)
    yield from _interest(reckoning.prior)
