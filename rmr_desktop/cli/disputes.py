"""The commands for disputes."""

from datetime import date
from decimal import Decimal
from pathlib import Path

import click

from rmr_desktop.contract.kinds import DisputeStep

from .commands import main
from .options import amount_option, date_option, number_argument, number_of, reason_option
from .shell import PATH, a_day, book_argument, out_file, show_untrusted

_STEPS = [*map(str, list(DisputeStep)[1:]), "paid"]
dispute_argument = click.argument("dispute", type=click.IntRange(1, 10**9))


@main.command()
@book_argument
@number_argument
@amount_option("--amount", "How much of the invoice is disputed.")
@date_option("The date of the statement of claim.")
@reason_option("What is claimed.")
@click.option(
    "--paid-under-protest", type=a_day, metavar="YYYY-MM-DD", help="When it was paid. Without this, it is withheld."
)
def dispute(book: Path, number: str, amount: Decimal, day: date, reason: str, paid_under_protest: date | None) -> None:
    """Record a dispute over an invoice."""
    from rmr_desktop import actions

    opened = actions.open_dispute(book, number_of(book, number), amount, day, reason, paid_under_protest)
    click.echo(f"Recorded dispute {opened}.")


@main.command("dispute-step")
@book_argument
@dispute_argument
@click.option(
    "--step", required=True, type=click.Choice(_STEPS), metavar="STEP", help=f"What happened: {', '.join(_STEPS)}."
)
@date_option("When it happened. For a hearing, the day fixed for it.")
def dispute_step(book: Path, dispute: int, step: str, day: date) -> None:
    """Record a step under Schedule K, or that the amount has since been paid under protest."""
    from rmr_desktop import actions
    from rmr_desktop.billing.deadlines import of_dispute

    found = actions.advance_dispute(book, dispute, day, None if step == "paid" else DisputeStep(step))
    click.echo("\n".join(["Recorded.", *(f"{each.day}  {each.what}" for each in of_dispute(found))]))


@main.command()
@book_argument
@dispute_argument
@amount_option("--refund", "The part that goes the ISO's way. 0 if none, or if you correct the data instead.")
@date_option("The day of the settlement or decision.")
def resolve(book: Path, dispute: int, refund: Decimal, day: date) -> None:
    """Close a dispute."""
    from rmr_desktop import actions

    fate, warnings = actions.resolve(book, dispute, day, refund)
    click.echo(f"Dispute {dispute} is resolved. {fate}".strip())
    for warning in warnings:
        click.echo(f"Warning: {warning}", err=True)


@main.command()
@book_argument
@dispute_argument
@reason_option("Why.")
def reopen(book: Path, dispute: int, reason: str) -> None:
    """Undo a dispute's resolution, so that it can be resolved again."""
    from rmr_desktop import actions

    actions.reopen(book, dispute, reason)
    click.echo(f"Dispute {dispute} is open again.")


@main.command()
@book_argument
@click.argument("file", type=PATH)
@click.option("--dry-run", is_flag=True, help="Show what it claims, and record nothing.")
def claim(book: Path, file: Path, dry_run: bool) -> None:
    """Open a reviewer's answer, as a PDF or a workbook, and record a dispute for each invoice that it disputes."""
    from rmr_desktop import actions

    received = actions.read_answer(book, file)
    show_untrusted(received.lines())
    if dry_run or not received.disputes:
        return click.echo("Nothing was recorded.")
    for number, each in zip(actions.record_answer(book, received), received.disputes, strict=True):
        has_any = any(item.corrections for item in each.items)
        more = " `rmr corrections` writes what it proposes." if has_any else ""
        click.echo(f"Recorded dispute {number}, over {each.bill.label}.{more}")
    return None


@main.command()
@book_argument
@dispute_argument
@out_file(".xlsx")
def corrections(book: Path, dispute: int, out: Path) -> None:
    """Write the corrections that a reviewer proposes, as a workbook. Preview it with rmr import --dry-run."""
    from rmr_desktop import actions

    left = actions.save_corrections(book, dispute, out)
    show_untrusted([f"Wrote {out}", *left])
