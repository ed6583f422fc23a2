"""The invoice as a PDF."""

from .invoice import invoice_pdf

__all__ = ["invoice_pdf"]
