from .accounts import (
    account as account,
    monthly_counts as monthly_counts,
    reconciliation as reconciliation,
    save_calendar as save_calendar,
    save_reports as save_reports,
    standing as standing,
)
from .audits import (
    read_own as read_own,
    review_of_book as review_of_book,
    save_answer as save_answer,
    save_audit as save_audit,
    save_review as save_review,
)
from .books import (
    backup_contents as backup_contents,
    create_book as create_book,
    history as history,
    latest_sound_backup as latest_sound_backup,
    restore as restore,
    restoring_would as restoring_would,
    sound_backup_of as sound_backup_of,
)
from .certificates import make_certificate as make_certificate
from .claims import (
    Received as Received,
    read_answer as read_answer,
    record_answer as record_answer,
    save_corrections as save_corrections,
)
from .disputes import (
    Resolved as Resolved,
    advance_dispute as advance_dispute,
    open_dispute as open_dispute,
    reopen as reopen,
    resolve as resolve,
)
from .drafts import save_invoices as save_invoices, save_preview as save_preview
from .editing import removal as removal, rename as rename, save_edit as save_edit
from .explanations import explain_line as explain_line
from .exports import export_inputs as export_inputs, export_journal as export_journal, export_lines as export_lines
from .filings import (
    adopt as adopt,
    annual_papers as annual_papers,
    disclosure_for as disclosure_for,
    read_filing as read_filing,
    save_papers as save_papers,
)
from .imports import (
    Undone as Undone,
    import_apart as import_apart,
    import_each as import_each,
    import_files as import_files,
    past_imports as past_imports,
    undo_import as undo_import,
)
from .issued_copies import issued as issued, reprint as reprint
from .issuing import Issued as Issued, deem as deem, issue as issue, moved as moved, void as void
from .ledger import export_ledger as export_ledger
from .logo import logo_of as logo_of, set_logo as set_logo, with_logo as with_logo
from .months import (
    MonthView as MonthView,
    metered_months as metered_months,
    months_of as months_of,
    view_month as view_month,
)
from .moved_months import describe_moved as describe_moved
from .overview import overview_of as overview_of
from .payments import (
    Queried as Queried,
    Recorded as Recorded,
    apply_credit as apply_credit,
    pay as pay,
    reverse as reverse,
    waive_interest as waive_interest,
    write_off as write_off,
)
from .readings import rank_for_invoice as rank_for_invoice, rank_readings as rank_readings, save_ranking as save_ranking
from .register import read_register as read_register
from .rehearsal import Rehearsal as Rehearsal, approve as approve, preview_issue as preview_issue
from .sample import demo as demo, sample_book as sample_book
from .starts import propose_starts as propose_starts, runs_without_starts as runs_without_starts
from .statements import save_statements as save_statements
from .templates import save_account_map as save_account_map, save_templates as save_templates
from .year import WorkedMonth as WorkedMonth, Year as Year, read_year as read_year
