"""The book: one SQLite file that holds an Owner's terms and data."""

from .store import Book, PastImport, SavedMapping, open_book

__all__ = ["Book", "PastImport", "SavedMapping", "open_book"]
