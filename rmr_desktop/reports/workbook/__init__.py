"""The invoice as a workbook of live formulas."""

from .write import invoice_workbook

__all__ = ["invoice_workbook"]
