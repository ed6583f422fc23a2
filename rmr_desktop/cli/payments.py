"""The commands that record money."""

import sys
from datetime import date
from decimal import Decimal
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

import click

from rmr_desktop.formula.render import fixed

from .commands import main
from .options import (
    amount_option,
    date_option,
    dollars,
    invoice_name,
    number_argument,
    number_of,
    one_line,
    reason_option,
)
from .shell import book_argument, show_report_table

if TYPE_CHECKING:
    from rmr_desktop.actions import Recorded

_PAYMENT = click.IntRange(1, 10**9)


def _part(text: str) -> tuple[str, Decimal | None]:
    name, has_amount, amount = text.partition("=")
    return invoice_name(name), dollars(amount) if has_amount else None


def _show_balances(recorded: "Recorded") -> None:
    for amount, owed in recorded.parts:
        interest = (
            f", and {fixed(owed.interest_received, 2)} has gone to late interest" if owed.interest_received else ""
        )
        click.echo(f"{owed.bill.label}: {fixed(amount, 2)}. Its balance is now {fixed(owed.outstanding, 2)}{interest}.")


@main.command()
@book_argument
@click.argument("numbers", nargs=-1, required=True, type=_part, metavar="NUMBER...")
@amount_option("--amount", "Received from the ISO. Negative if paid to it.")
@date_option("The day on which the money moved.")
@click.option("--note", type=one_line, metavar="TEXT", help="Such as the bank's reference.")
@click.option(
    "--corrects", type=_PAYMENT, metavar="PAYMENT", help="Reverse this payment, and record this in its place."
)
@click.option("--strict", is_flag=True, help="Refuse a payment that is far above the balance.")
def pay(
    book: Path,
    numbers: tuple[tuple[str, Decimal | None], ...],
    amount: Decimal,
    day: date,
    note: str | None,
    corrects: int | None,
    strict: bool,
) -> None:
    """Record a payment on one invoice or several. Write NUMBER=DOLLARS to state an invoice's part.

    One that is far above the balance is queried: with a question in a terminal, and otherwise with a warning.
    """
    from rmr_desktop import actions

    parts = {number_of(book, name): part for name, part in numbers}
    if len(parts) < len(numbers):
        raise click.UsageError("Name each invoice once.")
    record = partial(actions.pay, book, parts, amount, day, note or "", corrects)
    try:
        recorded = record(strict=strict or bool(sys.stdin and sys.stdin.isatty() and sys.stdout.isatty()))
    except actions.Queried as queried:
        if strict or not click.confirm(f"{' '.join(queried.queries)} Record it all the same?"):
            raise
        recorded = record()._replace(queries=[])
    click.echo(f"Recorded {fixed(amount, 2)} on {day}. It is payment {recorded.number}.")
    _show_balances(recorded)
    for query in recorded.queries:
        click.echo(f"Warning: {query} If it is wrong, record it again with --corrects {recorded.number}.", err=True)


@main.command()
@book_argument
def payments(book: Path) -> None:
    """List the payments, the credits applied and the write-offs, by number."""
    from rmr_desktop import actions
    from rmr_desktop.billing.payments import payments
    from rmr_desktop.reports import standing

    register = actions.read_register(book)
    show_report_table(table := standing.payments(register, payments(register)), "Payments")
    if not table.rows:
        click.echo("No payment is recorded.")


@main.command()
@book_argument
@click.argument("payment", type=_PAYMENT)
@reason_option("Why.")
@date_option("When the money went back. For a mistake, leave it out: the entry is then undone on its own day.", False)
def reverse(book: Path, payment: int, reason: str, day: date | None) -> None:
    """Reverse a PAYMENT, a credit applied or a write-off. Both stay in the book."""
    from rmr_desktop import actions

    found = actions.reverse(book, payment, reason, day)
    click.echo(f"Reversed {payment}: {found.words}, {fixed(found.amount, 2)}, of {found.first.day}.")


@main.command("apply-credit")
@book_argument
@click.argument("credit", type=invoice_name)
@number_argument
@date_option("The day of the entry. For interest, it counts as paid when both sides were due.")
@amount_option("--amount", "As much as both allow, if not given.", required=False)
def apply_credit(book: Path, credit: str, number: str, day: date, amount: Decimal | None) -> None:
    """Set the CREDIT on one invoice, or its overpayment, against what is owed on invoice NUMBER."""
    from rmr_desktop import actions

    _show_balances(actions.apply_credit(book, number_of(book, credit), number_of(book, number), day, amount))


@main.command("write-off")
@book_argument
@number_argument
@date_option("The day of the decision.")
@reason_option("Why.")
@amount_option("--amount", "The whole balance, if not given.", required=False)
@click.option("--late-interest", is_flag=True, help="Waive its unbilled late interest, and leave its balance alone.")
def write_off(book: Path, number: str, day: date, reason: str, amount: Decimal | None, late_interest: bool) -> None:
    """Write off what is outstanding on an invoice."""
    from rmr_desktop import actions

    if not late_interest:
        _show_balances(actions.write_off(book, number_of(book, number), day, reason, amount))
    elif amount is None:
        accrued = actions.waive_interest(book, number_of(book, number), day, reason)
        so_far = "" if accrued is None else f": {fixed(accrued, 2)} so far"
        click.echo(f"Its late interest is waived{so_far}, and any that would accrue later.")
    else:
        raise click.UsageError("Give either --amount or --late-interest.")
