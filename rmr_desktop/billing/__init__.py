"""Invoices: what is sent to the ISO and each Responsible Utility."""

from .invoice import Invoice, InvoiceLine, invoices_for, lines_of

__all__ = ["Invoice", "InvoiceLine", "invoices_for", "lines_of"]
