"""The use cases. The window and the command line are thin shells over these."""

from .collecting import advance_dispute, open_dispute, pay, standing
from .issuing import deem, issue, moved, reprint, save_statements, void
from .keeping import create_book, describe_moved, history, import_files, past_imports, restore, undo_import
from .preparing import (
    MonthView,
    demo,
    explain_line,
    export_journal,
    export_lines,
    metered_months,
    months_of,
    propose_starts,
    sample_book,
    save_invoices,
    save_templates,
    view_month,
)

__all__ = [
    "MonthView", "advance_dispute", "create_book", "deem", "demo", "describe_moved", "explain_line", "export_journal",
    "export_lines", "history", "import_files", "issue", "metered_months", "months_of", "moved", "open_dispute",
    "past_imports", "pay", "propose_starts", "reprint", "restore", "sample_book", "save_invoices", "save_statements",
    "save_templates", "standing", "undo_import", "view_month", "void",
]  # fmt: skip
