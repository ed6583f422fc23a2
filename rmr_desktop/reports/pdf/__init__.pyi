from .invoice import invoice_pdf as invoice_pdf
