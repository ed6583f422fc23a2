"""Opening a reviewer's answer, within the same bounds as an invoice file."""

from pathlib import Path

from rmr_desktop.billing.claim import ATTACHMENT, DATA_SHEET, Claim
from rmr_desktop.contract.problems import RmrError

from .invoice_file import (
    LARGEST_FILE,
    ForeignFile,
    NotAnInvoice,
    attached_data,
    guarded,
    has_sheet,
    hidden_data,
    read_bounded,
)

_ATTACHED = ATTACHMENT.replace("-", "\\055").replace(".", "\\056").encode()
"""As pypdf spells it."""


def open_answer(path: Path) -> Claim:
    content = read_bounded(path)
    try:
        with guarded(path):
            if len(content) > LARGEST_FILE:
                raise NotAnInvoice(path, "it is far too large")
            if content.startswith(b"%PDF-"):
                return Claim.read(attached_data(path, content, ATTACHMENT)[1])
            if content.startswith(b"PK"):
                return Claim.read(hidden_data(path, content, DATA_SHEET))
        raise ForeignFile(path)
    except NotAnInvoice as error:
        why = (
            "it is not a reviewer's answer, or its data has been taken out"
            if isinstance(error, ForeignFile)
            else error.why
        )
        raise RmrError(f"{path.name} cannot be opened: {why}. Ask for it as RMR Desktop wrote it.") from error


def is_answer(path: Path) -> bool:
    """It says nothing of whether the file is sound."""
    try:
        return has_sheet(path, DATA_SHEET) or (path.suffix.lower() == ".pdf" and _ATTACHED in read_bounded(path))
    except RmrError:
        return False
