"""Invoices and documents on screen, whether from a book or from a file."""
