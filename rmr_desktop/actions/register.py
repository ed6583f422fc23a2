"""Reading and adding to an open book's register of invoices."""

from datetime import date

from rmr_desktop.billing.register import Register
from rmr_desktop.book import Book
from rmr_desktop.book.history import Change
from rmr_desktop.book.register import Act, Event
from rmr_desktop.contract.inputs.sheets.plant import Facility
from rmr_desktop.formula.render import fixed


def register_of(book: Book) -> Register:
    return Register.of(book.register.invoices(), book.register.events())


def record(book: Book, register: Register, event: Event) -> None:
    book.register.add_event(event)
    dispute, amount = (
        (f"dispute {event.dispute}" if event.dispute else ""),
        (fixed(event.amount, 2) if event.amount else ""),
    )
    about = ", ".join(filter(None, (str(event.day), dispute, amount, event.text)))
    book.history.add(str(event.act), [Change(register.bill(event.invoice).label, new=about)])


def follow_renames(book: Book) -> None:
    """Call it after any change to the inputs."""
    register = register_of(book)
    for bill, name in register.renamed(
        {Facility.name.of(row): Facility.utility.of(row) for row in book.rows(Facility)}
    ):
        record(book, register, Event(Act.RENAME, bill.number, date.today(), text=name))
