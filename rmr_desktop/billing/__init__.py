"""Invoices: what is sent to the ISO and each Responsible Utility."""

from .invoice import Invoice, InvoiceLine, invoice_lines, invoices_for

__all__ = ["Invoice", "InvoiceLine", "invoice_lines", "invoices_for"]
