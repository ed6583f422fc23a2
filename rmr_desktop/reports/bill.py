"""The tables of an issued invoice: the amount due, its interest, what changed, and the worksheet."""

from collections.abc import Iterator

from rmr_desktop.billing.bill import Item, Reckoning, TrueUp, amount_due, prior_changes
from rmr_desktop.contract.schedules.articles.interest import balance
from rmr_desktop.formula import Named, Term, across
from rmr_desktop.formula.explain import Step
from rmr_desktop.formula.render import figure

from .tables import Cell, Row, Style, Table, amount_cell, heading_row, money, number_of

_COMPOUNDED = "Under 18 CFR 35.19a, interest compounds at the end of each calendar quarter."


def _row(title: str, term: Term, style: Style = Style.PLAIN) -> Row:
    return Row([Cell(title), Cell(number_of(term) if isinstance(term, Named) else "–"), amount_cell(term)], style)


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


def _interest(true_ups: list[TrueUp]) -> Iterator[Table]:
    rows = []
    for each in (each for each in true_ups if each.debt.accruals):
        rows.append(heading_row(each.title, 5))
        for accrual in each.debt.accruals:
            when = Cell(f"{accrual.period.first} to {accrual.period.last}", None, f"Rate from {accrual.period.source}")
            inputs = [Cell(figure(term), Step(term)) for term in (accrual.days, accrual.rate)]
            rows.append(Row([when, *inputs, amount_cell(accrual.opening, 4), amount_cell(balance(accrual), 4)]))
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
    yield Table("Changes to earlier months", headings, "wrrrr", [*rows, Row([Cell("Total"), *totals], Style.TOTAL)])
    yield from _changes("The lines that moved", reckoning.bill.prior, headed=True)
    yield from _interest(reckoning.prior)
