"""The commands that issue invoices."""

import os
from datetime import date
from pathlib import Path

import click

from rmr_desktop.contract.clock import Month
from rmr_desktop.contract.kinds import InvoiceKind
from rmr_desktop.formula.render import fixed

from .commands import main
from .options import date_option, number_argument, number_of, one_line, reason_option, utility_option
from .shell import (
    PATH,
    book_argument,
    month_option,
    out_file,
    out_folder,
    show_disclosure,
    show_table,
    show_warnings,
    show_written,
)

kind_option = click.option(
    "--kind", required=True, type=click.Choice([each.value for each in InvoiceKind]), help="Which invoice."
)
submitted_option = date_option("The day on which it is submitted to the ISO and the Responsible Utility.")
PASSWORD = "RMR_SIGN_PASSWORD"


def _password(prompt: str, is_new: bool = False) -> str:
    if PASSWORD in os.environ:
        return os.environ[PASSWORD]
    return str(click.prompt(prompt, "", hide_input=True, confirmation_prompt=is_new, show_default=False, err=True))


@main.command()
@click.argument("name", type=one_line)
@out_file(".p12")
def certificate(name: str, out: Path) -> None:
    """Make a certificate in the Owner's NAME, for rmr issue --sign. Give reviewers its fingerprint, never the file."""
    from rmr_desktop import actions

    fingerprint = actions.make_certificate(name, _password("A password for it", is_new=True), out)
    click.echo(f"Wrote {out}\nIts fingerprint is {fingerprint}")


@main.command()
@book_argument
@month_option()
@kind_option
@submitted_option
@click.option("--out", type=PATH, metavar="DIR", help="The folder to write to. Not needed with --deem.")
@utility_option
@click.option("--deem", is_flag=True, help="Deem the unrevised invoice to be this revised one, and write nothing.")
@click.option("--strict", is_flag=True, help="Refuse while there is any warning or doubt.")
@click.option(
    "--sign", type=PATH, metavar="CERT.p12", help=f"Sign it. The password is asked for, or read from {PASSWORD}."
)
def issue(
    book: Path,
    month: Month,
    kind: str,
    day: date,
    out: Path | None,
    utility: str | None,
    deem: bool,
    strict: bool,
    sign: Path | None,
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
    signer = None
    if sign:
        from rmr_desktop.reports.signing import Signer

        signer = Signer(sign, _password(f"Password for {sign.name}"))
    found, written = actions.issue(book, month, InvoiceKind(kind), day, out, utility, strict=strict, signer=signer)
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
@reason_option("Why. It is kept with the invoice.")
@date_option("When it is voided, for the ledger. Today, if not given.", required=False)
def void(book: Path, number: str, reason: str, day: date | None) -> None:
    """Void an issued invoice, so that its kind can be issued again. It stays in the book."""
    from rmr_desktop import actions

    click.echo(f"{actions.void(book, number_of(book, number), reason, day).label} is void.")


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

    show_written(actions.reprint(book, number_of(book, number), out, redacted))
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
