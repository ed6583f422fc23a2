"""Reading and adding to an open book's register of invoices."""

from datetime import date
from pathlib import Path

from rmr_desktop.billing.receivables import with_interest_received
from rmr_desktop.billing.register import Register
from rmr_desktop.book import Book, open_book
from rmr_desktop.book.history import Change
from rmr_desktop.book.register import Act, Event
from rmr_desktop.contract.inputs.records import Records
from rmr_desktop.contract.inputs.sheets.changes import FacilityChange
from rmr_desktop.contract.inputs.sheets.invoicing import AgreedReading
from rmr_desktop.contract.inputs.sheets.payments import InterestRate, PrimeRate
from rmr_desktop.contract.inputs.sheets.plant import Facility
from rmr_desktop.formula.render import fixed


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


def follow_renames(book: Book) -> None:
    """Call it after any change to the inputs."""
    register = register_of(book)
    for bill, name in register.renamed(book.some(Facility, FacilityChange)):
        record(book, register, Event(Act.RENAME, bill.number, date.today(), text=name))
