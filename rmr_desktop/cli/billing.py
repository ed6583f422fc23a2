"""The commands of the billing cycle."""

import re
from collections.abc import Callable
from datetime import date
from decimal import Decimal
from pathlib import Path

import click

from rmr_desktop.contract.clock import Month
from rmr_desktop.contract.kinds import DisputeStep, InvoiceKind
from rmr_desktop.formula.render import fixed

from .commands import main
from .shell import (
    PATH,
    Command,
    a_day,
    book_argument,
    month_option,
    out_folder,
    show_disclosure,
    show_table,
    show_warnings,
    show_written,
)


def _dollars(text: str) -> Decimal:
    if not re.fullmatch(r"-?\d{1,13}(\.\d\d?)?", text):
        raise ValueError(f"“{text}” is not an amount. Write it like 1234.50.")
    return Decimal(text)


def _number(book: Path, name: str) -> int:
    from rmr_desktop import actions

    return actions.read_register(book).called(name).number


def _name(text: str) -> str:
    if not re.fullmatch(r"(?=.*\d)[\w./-]{1,60}", text):
        raise ValueError(f"“{text}” is not an invoice number. Write it like RMR-00012, or 12.")
    return text


def _words(text: str) -> str:
    if not text.strip() or not text.isprintable():
        raise ValueError("Give it in words, on one line.")
    return text.strip()


def _date_option(help: str) -> Callable[[Command], Command]:
    return click.option("--date", "day", required=True, type=a_day, metavar="YYYY-MM-DD", help=help)


def _amount_option(name: str, help: str) -> Callable[[Command], Command]:
    return click.option(name, required=True, type=_dollars, metavar="DOLLARS", help=help)


def _reason_option(help: str) -> Callable[[Command], Command]:
    return click.option("--reason", required=True, type=_words, metavar="TEXT", help=help)


number_argument = click.argument("number", type=_name)
dispute_argument = click.argument("dispute", type=click.IntRange(1, 10**9))
as_of_option = click.option(
    "--as-of", type=a_day, default=date.today, metavar="YYYY-MM-DD", help="Today, if not given."
)


kind_option = click.option(
    "--kind", required=True, type=click.Choice([each.value for each in InvoiceKind]), help="Which invoice."
)
submitted_option = _date_option("The day on which it is submitted to the ISO and the Responsible Utility.")
utility_option = click.option("--utility", metavar="NAME", help="Only this Responsible Utility's.")


@main.command()
@book_argument
@month_option()
@kind_option
@submitted_option
@click.option("--out", type=PATH, metavar="DIR", help="The folder to write to. Not needed with --deem.")
@utility_option
@click.option("--deem", is_flag=True, help="Deem the unrevised invoice to be this revised one, and write nothing.")
@click.option("--strict", is_flag=True, help="Refuse while there is any warning or doubt.")
def issue(
    book: Path, month: Month, kind: str, day: date, out: Path | None, utility: str | None, deem: bool, strict: bool
) -> None:
    """Number a month's invoice and freeze it in the book. Its doubts are printed, and kept in the history."""
    from rmr_desktop import actions

    if deem:
        for bill in actions.deem(book, month, InvoiceKind(kind), day, utility):
            click.echo(
                f"{bill.label} is deemed the {InvoiceKind(kind).words} invoice for {month.title}, {bill.utility}."
            )
        return
    if out is None:
        raise click.UsageError("Missing option '--out'.")
    found, written = actions.issue(book, month, InvoiceKind(kind), day, out, utility, strict=strict)
    for invoice, paths in zip(found.invoices, written, strict=True):
        assert invoice.bill is not None
        amount = fixed(invoice.amount_due.value, 2)
        click.echo(f"Issued {invoice.bill.label} for {invoice.utility}: {amount}, due {invoice.bill.due}.")
        show_written(paths)
        for warning in invoice.bill.remarks:
            click.echo(f"Warning: {warning}", err=True)
        show_disclosure(book, [invoice.utility])
    show_warnings([*found.doubts, *found.remarks])


@main.command()
@book_argument
@month_option()
@kind_option
@submitted_option
@utility_option
def approve(book: Path, month: Month, kind: str, day: date, utility: str | None) -> None:
    """Approve an invoice for someone else to issue. The approval lapses if the invoice changes."""
    from rmr_desktop import actions

    found = actions.approve(book, month, InvoiceKind(kind), day, utility)
    for each in found.invoices:
        click.echo(f"Approved {fixed(each.amount_due.value, 2)} for {month.title}, {each.utility}.")
    show_warnings([*found.doubts, *found.remarks])


@main.command()
@book_argument
@click.argument("picture", type=PATH, required=False)
@click.option("--remove", is_flag=True, help="Print no logo.")
def logo(book: Path, picture: Path | None, remove: bool) -> None:
    """Head each invoice's letter with a PNG or JPEG PICTURE."""
    from rmr_desktop import actions

    if remove == bool(picture):
        raise click.UsageError("Give either a picture or --remove.")
    actions.set_logo(book, picture)
    click.echo("The logo is removed." if remove else "Invoices will now have that logo.")


@main.command()
@book_argument
@number_argument
@_reason_option("Why. It is kept with the invoice.")
def void(book: Path, number: str, reason: str) -> None:
    """Void an issued invoice, so that its kind can be issued again. It stays in the book."""
    from rmr_desktop import actions

    click.echo(f"{actions.void(book, _number(book, number), reason).label} is void.")


@main.command()
@book_argument
@number_argument
@out_folder
@click.option(
    "--redacted", is_flag=True, help="Write copies without the data that was, or is now, marked confidential."
)
def reprint(book: Path, number: str, out: Path, redacted: bool) -> None:
    """Write an issued invoice's files again, byte for byte."""
    from rmr_desktop import actions

    show_written(actions.reprint(book, _number(book, number), out, redacted))
    if not redacted:
        show_disclosure(book, [actions.read_register(book).called(number).utility])


@main.command()
@book_argument
def changes(book: Path) -> None:
    """List the issued months that no longer come to what was billed, and the lines that moved."""
    from rmr_desktop import actions

    found = actions.moved(book)
    for each in found:
        rows = [
            (c.unit or c.facility, c.line.title, *(fixed(n, 2) for n in (c.before, c.after, c.after - c.before)))
            for c in each.changes
        ]
        show_table(actions.describe_moved(each), ("Of", "Line", "Billed", "Now", "Change"), "<<>>>", rows)
    if not found:
        click.echo("Every issued month still comes to what was billed.")


@main.command()
@book_argument
@as_of_option
def invoices(book: Path, as_of: date) -> None:
    """List the issued invoices, what is outstanding with its late interest, and the disputes."""
    from rmr_desktop import actions

    found = actions.standing(book, as_of)
    register = found.register
    issued = (
        (
            b.label,
            str(b.month),
            b.utility,
            b.kind.words,
            str(b.submitted),
            fixed(register.amounts_due[b.number], 2),
            register.status(b),
        )
        for b in register.bills
    )
    show_table("Invoices", ("Number", "Month", "Utility", "Kind", "Submitted", "Amount", "Status"), "<<<<<><", issued)
    owed = (
        (
            each.bill.label,
            str(each.bill.due),
            *(fixed(amount, 2) for amount in (each.amount, each.paid, each.written_off, each.outstanding)),
            *(["needs a rate"] * 2 if late is None else [fixed(late, 2), fixed(each.outstanding + late, 2)]),
        )
        for each, late in found.owed
    )
    headings = "Number", "Due", "Amount", "Paid", "Written off", "Outstanding", "Late interest", "In all"
    show_table(f"Owed as of {as_of}", headings, "<<>>>>>>", owed)
    disputed = (
        (str(each.number), each.bill.label, fixed(each.amount, 2), each.payment, each.status, each.reason)
        for each in found.disputes
    )
    show_table("Disputes", ("No.", "Invoice", "Amount", "Payment", "Status", "Reason"), "<<><<<", disputed)
    if not register.bills:
        click.echo("No invoice has been issued.")


@main.command()
@book_argument
@as_of_option
def calendar(book: Path, as_of: date) -> None:
    """List the deadlines still to be met: invoices, payments and disputes."""
    from rmr_desktop import actions

    found = actions.standing(book, as_of).deadlines
    click.echo(
        "\n".join(f"{day}  {what}{' (passed)' if day < as_of else ''}" for day, what in found) or "Nothing is due."
    )


@main.command()
@book_argument
@number_argument
@_amount_option("--amount", "Received from the ISO. Negative if paid to it, or to take back an entry.")
@_date_option("The day on which the money moved.")
@click.option("--note", type=_words, metavar="TEXT", help="Such as the bank's reference.")
def pay(book: Path, number: str, amount: Decimal, day: date, note: str | None) -> None:
    """Record a payment on an invoice."""
    from rmr_desktop import actions

    actions.pay(book, _number(book, number), amount, day, note or "")
    click.echo(f"Recorded {fixed(amount, 2)} on {day}.")


@main.command()
@book_argument
@number_argument
@_amount_option("--amount", "How much of the invoice is disputed.")
@_date_option("The date of the statement of claim.")
@_reason_option("What is claimed.")
@click.option(
    "--paid-under-protest", type=a_day, metavar="YYYY-MM-DD", help="When it was paid. Without this, it is withheld."
)
def dispute(book: Path, number: str, amount: Decimal, day: date, reason: str, paid_under_protest: date | None) -> None:
    """Record a dispute over an invoice."""
    from rmr_desktop import actions

    opened = actions.open_dispute(book, _number(book, number), amount, day, reason, paid_under_protest)
    click.echo(f"Recorded dispute {opened}.")


@main.command("dispute-step")
@book_argument
@dispute_argument
@click.option(
    "--step", required=True, type=click.Choice([*map(str, list(DisputeStep)[1:]), "paid"]), help="What happened."
)
@_date_option("When it happened.")
def dispute_step(book: Path, dispute: int, step: str, day: date) -> None:
    """Record a step under Schedule K, or that the amount has since been paid under protest."""
    from rmr_desktop import actions

    found = actions.advance_dispute(book, dispute, day, None if step == "paid" else DisputeStep(step))
    click.echo("\n".join(["Recorded.", *(f"{deadline}  {what}" for deadline, what in found.deadlines())]))


@main.command()
@book_argument
@dispute_argument
@_amount_option("--refund", "The part that goes the ISO's way. 0 if none, or if you correct the data instead.")
@_date_option("The day of the settlement or decision.")
def resolve(book: Path, dispute: int, refund: Decimal, day: date) -> None:
    """Close a dispute."""
    from rmr_desktop import actions

    found = actions.advance_dispute(book, dispute, day, refund=refund)
    fate = "goes, with interest, on the next worksheet" if found.paid_on else "is written off, as it was never paid"
    click.echo(f"Dispute {dispute} is resolved." + (f" The {fixed(refund, 2)} {fate}." if refund else ""))


@main.command()
@book_argument
@month_option()
@out_folder
def statements(book: Path, month: Month, out: Path) -> None:
    """Write each co-owner's statement of its share of a month."""
    from rmr_desktop import actions

    show_written(actions.save_statements(book, month, out))


@main.command()
@book_argument
@click.option("--find", default="", metavar="TEXT", help="Only entries about this, such as a unit, column or invoice.")
def history(book: Path, find: str) -> None:
    """List who changed what and when, with the old and new values."""
    from rmr_desktop import actions

    click.echo("\n".join(map(str, actions.history(book, find))) or "Nothing is recorded.")


@main.command()
@book_argument
def backups(book: Path) -> None:
    """List the book's automatic backups, by number."""
    from rmr_desktop.book.backups import backups

    click.echo("\n".join(each.stem for each in backups(book)) or "The book has no backups.")


@main.command()
@book_argument
@click.argument("backup")
def restore(book: Path, backup: str) -> None:
    """Bring back the inputs of a BACKUP, given by its number or path. Of a damaged book, it mends what is damaged."""
    from rmr_desktop import actions

    click.echo("\n".join(actions.restore(book, backup)))
