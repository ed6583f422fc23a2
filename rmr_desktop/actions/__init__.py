"""The use cases. The window and the command line are thin shells over these."""

from .accounts import account, monthly_counts, reconciliation, save_calendar, save_reports, standing
from .audits import read_own, review_of_book, save_answer, save_audit, save_review
from .books import backup_contents, create_book, history, latest_sound_backup, restore, restoring_would, sound_backup_of
from .certificates import make_certificate
from .claims import Received, read_answer, record_answer, save_corrections
from .disputes import Resolved, advance_dispute, open_dispute, reopen, resolve
from .drafts import save_invoices, save_preview
from .editing import removal, rename, save_edit
from .explanations import explain_line
from .exports import export_inputs, export_journal, export_lines
from .filings import adopt, annual_papers, disclosure_for, read_filing, save_papers
from .imports import Undone, import_each, import_files, past_imports, undo_import
from .issued_copies import issued, reprint
from .issuing import Issued, deem, issue, moved, void
from .ledger import export_ledger
from .logo import logo_of, set_logo, with_logo
from .months import MonthView, metered_months, months_of, view_month
from .moved_months import describe_moved
from .overview import overview
from .payments import Queried, Recorded, apply_credit, pay, reverse, waive_interest, write_off
from .readings import rank_for_invoice, rank_readings, save_ranking
from .register import read_register
from .rehearsal import Rehearsal, approve, preview_issue
from .sample import demo, sample_book
from .starts import propose_starts, runs_without_starts
from .statements import save_statements
from .templates import save_account_map, save_templates
from .year import WorkedMonth, Year, read_year

__all__ = [
    "Issued", "MonthView", "Queried", "Received", "Recorded", "Rehearsal", "Resolved", "Undone", "WorkedMonth", "Year",
    "account", "adopt", "advance_dispute", "annual_papers", "apply_credit", "approve", "backup_contents", "create_book",
    "deem", "demo", "describe_moved", "disclosure_for", "explain_line", "export_inputs", "export_journal",
    "export_ledger", "export_lines", "history", "import_each", "import_files", "issue", "issued", "latest_sound_backup",
    "logo_of", "make_certificate", "metered_months", "monthly_counts", "months_of", "moved", "open_dispute", "overview",
    "past_imports", "pay", "preview_issue", "propose_starts", "rank_for_invoice", "rank_readings", "read_answer",
    "read_filing", "read_own", "read_register", "read_year", "reconciliation", "record_answer", "removal", "rename",
    "reopen", "reprint", "resolve", "restore", "restoring_would", "reverse", "review_of_book", "runs_without_starts",
    "sample_book", "save_account_map", "save_answer", "save_audit", "save_calendar", "save_corrections", "save_edit",
    "save_invoices", "save_papers", "save_preview", "save_ranking", "save_reports", "save_review", "save_statements",
    "save_templates", "set_logo", "sound_backup_of", "standing", "undo_import", "view_month", "void", "waive_interest",
    "with_logo", "write_off",
]  # fmt: skip
