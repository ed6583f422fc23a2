"""The commands that say where the billing stands, and the ledger."""

from datetime import date
from pathlib import Path
from typing import Any

import click

from rmr_desktop.contract.clock import Month
from rmr_desktop.contract.kinds import LedgerFormat, LedgerStyle
from rmr_desktop.contract.problems import count
from rmr_desktop.formula.render import fixed

from .commands import main
from .options import as_of_option, one_line, utility_option
from .shell import (
    PATH,
    a_day,
    book_argument,
    month_option,
    out_file,
    out_folder,
    show_report_table,
    show_table,
    show_written,
)

_LEDGER_FILES = ".csv", ".iif", ".journal", ".hledger", ".ledger", ".txt"
_STYLE = LedgerStyle()


@main.command()
@book_argument
@as_of_option
def invoices(book: Path, as_of: date) -> None:
    """List the issued invoices, what is outstanding with its late interest, and the disputes."""
    from rmr_desktop import actions
    from rmr_desktop.reports.standing import balance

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
            *found.status(b),
        )
        for b in register.bills
    )
    headings: tuple[str, ...] = "Number", "Month", "Utility", "Kind", "Submitted", "Amount", "Status", "Remark"
    show_table("Invoices", headings, "<<<<<><<", issued)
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
    click.echo("\n".join(balance(found)) if register.bills else "No invoice has been issued.")


@main.command()
@book_argument
@as_of_option
@out_file(".ics", required=False)
def calendar(book: Path, as_of: date, out: Path | None) -> None:
    """List the deadlines still to be met, to a year ahead: invoices, payments, disputes, filings and reports."""
    from rmr_desktop import actions

    found = actions.standing(book, as_of).deadlines
    lines = (f"{each.day}  {each.what}{' (passed)' if each.day < as_of else ''}" for each in found)
    click.echo("\n".join(lines) or "Nothing is due.")
    if out:
        show_written(actions.save_calendar(book, as_of, out))


@main.command()
@book_argument
@click.option("--from", "first", required=True, type=a_day, metavar="YYYY-MM-DD", help="The first day.")
@click.option("--to", "last", required=True, type=a_day, metavar="YYYY-MM-DD", help="The last day, which is included.")
@out_file(*_LEDGER_FILES)
@click.option(
    "--format",
    "kind",
    type=click.Choice([each.value for each in LedgerFormat], case_sensitive=False),
    help="iif is QuickBooks Desktop, and qbo QuickBooks Online. If not given, it goes by the file's name.",
)
@click.option("--accounts", type=PATH, metavar="FILE", help="Your own copy of the template accounts.csv.")
@click.option("--new", "only_new", is_flag=True, help="Only the entries that no earlier export has had.")
@click.option("--preview", is_flag=True, help="Write the file, but do not count it as an export.")
@click.option(
    "--customer",
    default=_STYLE.customer,
    show_default=True,
    type=one_line,
    metavar="NAME",
    help="The ISO, in QuickBooks or NetSuite.",
)
@click.option("--tax-rate", default=_STYLE.tax_rate, show_default=True, type=one_line, metavar="NAME", help="For Xero.")
@click.option("--day-first", is_flag=True, help="Dates as DD/MM/YYYY, for Xero, QuickBooks Online or NetSuite.")
def ledger(
    book: Path,
    first: date,
    last: date,
    out: Path,
    kind: str | None,
    accounts: Path | None,
    only_new: bool,
    preview: bool,
    **style: Any,
) -> None:
    """Write a balanced entry for each invoice, void, payment, refund and write-off of a period, on its own date."""
    from rmr_desktop import actions

    by_name = {".csv": "csv", ".txt": "csv", ".iif": "iif"}.get(out.suffix.lower(), "hledger")
    chosen = actions.export_ledger(
        book, first, last, out, LedgerFormat(kind or by_name), accounts, LedgerStyle(**style), only_new, preview
    )
    click.echo(f"Wrote {count(len(chosen.entries), 'entry')} to {out}")
    for warning in chosen.warnings:
        click.echo(f"Warning: {warning}", err=True)


@main.command()
@book_argument
@as_of_option
@out_folder
@click.option("--from", "since", type=a_day, metavar="YYYY-MM-DD", help="List the activity only from this day.")
@utility_option
def account(book: Path, as_of: date, out: Path, since: date | None, utility: str | None) -> None:
    """Write the statement of account, with its ageing, as a PDF and a workbook."""
    from rmr_desktop import actions

    report = actions.account(book, as_of, since, utility)
    show_report_table(report.parts[0].table)
    show_written(actions.save_reports(book, [report], out))


@main.command()
@book_argument
@click.option("--out", type=PATH, metavar="DIR", help="Also write it to this folder, as a PDF and a workbook.")
def reconcile(book: Path, out: Path | None) -> None:
    """Show that what is earned on current data is what is billed plus what is not yet billed."""
    from rmr_desktop import actions

    found, report = actions.reconciliation(book)
    for part in report.parts:
        show_report_table(part.table)
    if out:
        show_written(actions.save_reports(book, [report], out))
    if found.faults:
        raise click.ClickException(report.lead)
    click.echo(report.lead)


@main.command()
@book_argument
@month_option()
@out_folder
def counts(book: Path, month: Month, out: Path) -> None:
    """Write the monthly report of Counted MWh, Service Hours and Start-ups, through that month's hours so far."""
    from rmr_desktop import actions

    reports = actions.monthly_counts(book, month)
    for part in (part for each in reports for part in each.parts):
        show_report_table(part.table)
    show_written(actions.save_reports(book, reports, out))


@main.command()
@book_argument
@month_option()
@out_folder
def statements(book: Path, month: Month, out: Path) -> None:
    """Write each co-owner's statement of its share of a month."""
    from rmr_desktop import actions

    show_written(actions.save_statements(book, month, out))
