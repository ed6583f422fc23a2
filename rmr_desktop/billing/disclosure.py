"""Who may be given confidential data: those who have signed Schedule N-1 or N-2."""

from collections.abc import Iterable
from datetime import date

from rmr_desktop.contract.inputs.records import Records
from rmr_desktop.contract.inputs.sheets.invoicing import Confidential, DataKind
from rmr_desktop.contract.inputs.sheets.parties import Agreement, Signatory
from rmr_desktop.importing.values.words import fold


def marked_kinds(records: Records) -> list[DataKind]:
    return [row.kind for row in records.under(Confidential) if row.marked]


def disclosure(records: Records, utilities: Iterable[str], today: date) -> list[str]:
    """What to say before files go out in full, to these utilities if any. Nothing, if nothing is marked."""
    if not (kinds := marked_kinds(records)):
        return []
    bound = [row for row in records.under(Signatory) if row.signed <= today <= (row.ended or today)]
    names = "; ".join(f"{row.company} ({row.agreement}, {row.signed})" for row in bound)
    signed = {fold(row.company) for row in bound if row.agreement is Agreement.N_1}
    return [
        f"These files may hold data that is marked confidential: {'; '.join(kinds)}.",
        f"Besides the ISO, they may go to: {names}."
        if bound
        else "No one is recorded as having signed Schedule N-1 or N-2.",
        *(
            f"{name} has not signed Schedule N-1. Send it a redacted copy."
            for name in utilities
            if fold(name) not in signed
        ),
    ]
