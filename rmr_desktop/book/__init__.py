"""The book: one SQLite file that holds an Owner's terms and data, and all that has been issued."""

# ruff: noqa: E402
from rmr_desktop.light_start import load_lightly

load_lightly("sqlite_utils")

from .connection import open_book
from .store import Book, PastImport, SavedMapping

__all__ = ["Book", "PastImport", "SavedMapping", "open_book"]
