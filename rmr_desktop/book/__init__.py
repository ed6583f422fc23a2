"""The book: one SQLite file that holds an Owner's terms and data."""

from .store import Book, open_book

__all__ = ["Book", "open_book"]
