"""The commands that look after a book."""

from pathlib import Path

import click

from .commands import main
from .shell import book_argument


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
