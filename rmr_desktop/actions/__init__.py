"""The use cases. The window and the command line are thin shells over these."""

from .annual import adopt, annual_papers, disclosure_for, read_filing, save_papers
from .collecting import advance_dispute, open_dispute, pay, read_register, standing
from .editing import removal, rename, save_edit
from .issuing import deem, issue, issued, moved, preview_issue, reprint, save_statements, void
from .keeping import (
    Undone,
    create_book,
    describe_moved,
    history,
    import_each,
    import_files,
    past_imports,
    restore,
    undo_import,
)
from .preparing import (
    MonthView,
    demo,
    explain_line,
    export_journal,
    export_lines,
    metered_months,
    months_of,
    propose_starts,
    runs_without_starts,
    sample_book,
    save_account_map,
    save_invoices,
    save_preview,
    save_templates,
    view_month,
)
from .year import WorkedMonth, Year, read_year

__all__ = [
    "MonthView", "Undone", "WorkedMonth", "Year", "adopt", "advance_dispute", "annual_papers", "create_book", "deem",
    "demo", "describe_moved", "disclosure_for", "explain_line", "export_journal", "export_lines", "history",
    "import_each", "import_files", "issue", "issued", "metered_months", "months_of", "moved", "open_dispute",
    "past_imports", "pay", "preview_issue", "propose_starts", "read_filing", "read_register", "read_year", "removal",
    "rename", "reprint", "restore", "runs_without_starts", "sample_book", "save_account_map", "save_edit",
    "save_invoices", "save_papers", "save_preview", "save_statements", "save_templates", "standing", "undo_import",
    "view_month", "void",
]  # fmt: skip
