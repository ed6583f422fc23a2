"""The use cases. The window and the command line are thin shells over these."""

from .books import create_book, history, restore
from .drafts import save_invoices, save_preview
from .editing import removal, rename, save_edit
from .explanations import explain_line
from .exports import export_inputs, export_journal, export_lines
from .filings import adopt, annual_papers, disclosure_for, read_filing, save_papers
from .imports import Undone, import_each, import_files, past_imports, undo_import
from .issuing import deem, issue, issued, moved, preview_issue, reprint, save_statements, void
from .months import MonthView, metered_months, months_of, view_month
from .moved_months import describe_moved
from .receivables import advance_dispute, open_dispute, pay, read_register, standing
from .sample import demo, sample_book
from .starts import propose_starts, runs_without_starts
from .templates import save_account_map, save_templates
from .year import WorkedMonth, Year, read_year

__all__ = [
    "MonthView", "Undone", "WorkedMonth", "Year", "adopt", "advance_dispute", "annual_papers", "create_book", "deem",
    "demo", "describe_moved", "disclosure_for", "explain_line", "export_inputs",
    "export_journal", "export_lines", "history",
    "import_each", "import_files", "issue", "issued", "metered_months", "months_of", "moved", "open_dispute",
    "past_imports", "pay", "preview_issue", "propose_starts", "read_filing", "read_register", "read_year", "removal",
    "rename", "reprint", "restore", "runs_without_starts", "sample_book", "save_account_map", "save_edit",
    "save_invoices", "save_papers", "save_preview", "save_statements", "save_templates", "standing", "undo_import",
    "view_month", "void",
]  # fmt: skip
