from .write import invoice_workbook as invoice_workbook
