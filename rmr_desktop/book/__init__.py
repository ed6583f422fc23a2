"""The book: one SQLite file that holds an Owner's terms and data, and all that has been issued."""

from . import light_start  # noqa: F401
from .connection import open_book
from .store import Book, PastImport, SavedMapping

__all__ = ["Book", "PastImport", "SavedMapping", "open_book"]
