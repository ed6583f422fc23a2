"""Reading and adding to an open book's register of invoices."""

import json
from datetime import date
from pathlib import Path

from rmr_desktop.billing.receivables import with_interest_received
from rmr_desktop.billing.register import Register
from rmr_desktop.book import Book, open_book
from rmr_desktop.book.history import Change
from rmr_desktop.book.register import Act, Event
from rmr_desktop.contract.inputs.names import Renaming, remembering
from rmr_desktop.contract.inputs.records import Edit, Records
from rmr_desktop.contract.inputs.sheets.changes import FormerName
from rmr_desktop.contract.inputs.sheets.invoicing import AgreedReading
from rmr_desktop.contract.inputs.sheets.payments import InterestRate, PrimeRate
from rmr_desktop.formula.render import fixed
from rmr_desktop.importing.typed import typed_today


def rates_of(book: Book) -> Records:
    return book.some(InterestRate, PrimeRate, AgreedReading)


def register_of(book: Book) -> Register:
    tables = book.register
    return with_interest_received(Register.of(tables.invoices(), tables.events(), tables.exports()), rates_of(book))


def read_register(book: Path) -> Register:
    with open_book(book) as opened:
        return register_of(opened)


def record(book: Book, register: Register, event: Event) -> int:
    """Returns its id."""
    key = book.register.add_event(event)
    dispute, amount = (
        (f"dispute {event.dispute}" if event.dispute else ""),
        (fixed(event.amount, 2) if event.amount else ""),
    )
    about = ", ".join(filter(None, (str(event.day), dispute, amount, event.text)))
    book.history.add(str(event.act), [Change(register.bill(event.invoice).label, new=about)])
    return key


def record_renaming(book: Book, change: Renaming, remember: bool = True) -> None:
    """The inputs have the new name already. This gives it to the invoices, and keeps the old as a former name."""
    edit = remembering(book.some(FormerName), change, typed_today(FormerName))
    if not remember:
        edit = Edit(edit.removed, tuple(row for row in edit.added if row.key[1] != change.old))
    if edit.rows:
        book.edit(edit)
    if bills := register_of(book).bills:
        book.register.add_event(Event(Act.NEW_NAME, bills[-1].number, date.today(), text=json.dumps(change)))
