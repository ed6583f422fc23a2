"""Exporting the ledger, and remembering what has been exported."""

from datetime import date
from pathlib import Path

from rmr_desktop.billing.ledger import Selection, ledger, select
from rmr_desktop.book import open_book
from rmr_desktop.book.history import Change, now
from rmr_desktop.book.register import Export
from rmr_desktop.contract.kinds import LedgerFormat, LedgerStyle
from rmr_desktop.contract.problems import RmrError, count
from rmr_desktop.files import shipped, write_all
from rmr_desktop.importing.side_tables import read_accounts

from .register import record, register_of


def export_ledger(
    book: Path,
    first: date,
    last: date,
    out: Path,
    kind: LedgerFormat = LedgerFormat.CSV,
    accounts: Path | None = None,
    style: LedgerStyle | None = None,
    only_new: bool = False,
    preview: bool = False,
) -> Selection:
    """A `preview` writes the same file, and leaves the book as it is."""
    from rmr_desktop.reports.ledger_formats import ledger_file

    if last < first:
        raise RmrError(f"The period cannot end on {last}, before it starts on {first}.")
    if accounts and accounts.resolve() == out.resolve():
        raise RmrError(f"{out} is the map of accounts, and was left as it is. Choose another name for the ledger.")
    with open_book(book, write=not preview, rehearse=preview) as opened:
        register = register_of(opened)
        for event in (each for each in register.events if not each.id):
            record(opened, register, event)
        register = register_of(opened)
        chosen = select(register, ledger(register), first, last, only_new)
        if only_new and not chosen.entries and out.exists():
            raise RmrError(f"That period has nothing new, so {out.name} was left as it is.")
        needed = {posting.line.code for entry in chosen.entries for posting in entry.postings}
        known = read_accounts(accounts or shipped("templates", "accounts.csv"), needed)
        opened.register.add_export(Export(now(), first, last, out.name, [each.id for each in chosen.entries]))
        about = f"{first} to {last}, {count(len(chosen.entries), 'entry')}"
        opened.history.add("ledger export", [Change(out.name, new=about)])
        write_all({out: ledger_file(chosen.entries, known, kind, style or LedgerStyle())})
    return chosen
