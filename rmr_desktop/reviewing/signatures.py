"""Who signed an invoice file, and whether it has changed since. No authority is asked: trust is the reviewer's own."""

import base64
import io
from typing import Any, NamedTuple

from rmr_desktop.billing.untrusted import printable

from .invoice_file import PdfFile, WorkbookFile
from .trust import Certificate

SIGNED_PDF = b"/ByteRange"


class Signature(NamedTuple):
    """With a fault, `by` is only who it claims to be."""

    by: Certificate | None = None
    fault: str = ""


def signature_of(file: PdfFile | WorkbookFile) -> Signature:
    is_pdf = isinstance(file, PdfFile)
    is_there = SIGNED_PDF in file.content if is_pdf else "signature" in file.contents.document
    if not is_there:
        return Signature(
            fault="It was issued signed, and its signature has been taken out." if file.contents.signer else ""
        )
    import rmr_desktop.reports.signing  # noqa: F401  (it silences the libraries' logs and warnings)

    try:
        status, is_whole = _of_pdf(file.content) if is_pdf else (_of_workbook(file), True)
        subject = status.signing_cert.subject
        name = printable(str(subject.native.get("common_name") or subject.human_friendly))
        by = Certificate(" ".join(name.split())[:200], status.signing_cert.sha256.hex())
    except Exception:  # parsers fail on damaged signatures in more ways than they document
        return Signature(fault="It has a signature that is damaged, or more than one.")
    if not (status.intact and status.valid and is_whole):
        return Signature(by, "It has been changed since it was signed.")
    if file.contents.signer not in ("", by.digest):
        return Signature(by, "It has been signed again, with a certificate other than the one that it was issued with.")
    return Signature(by)


def _offline() -> Any:
    from pyhanko_certvalidator import ValidationContext

    return ValidationContext(trust_roots=[], allow_fetching=False)


def _of_pdf(content: bytes) -> tuple[Any, bool]:
    from pyhanko.pdf_utils.reader import PdfFileReader
    from pyhanko.sign.validation import SignatureCoverageLevel, validate_pdf_signature

    (signature,) = PdfFileReader(io.BytesIO(content)).embedded_signatures
    status = validate_pdf_signature(signature, _offline(), _offline(), skip_diff=True)
    return status, status.coverage == SignatureCoverageLevel.ENTIRE_FILE


def _of_workbook(file: PdfFile | WorkbookFile) -> Any:
    import asyncio

    from asn1crypto import cms
    from pyhanko.sign.validation import async_validate_detached_cms

    from rmr_desktop.reports.signing import signed_text

    signed = cms.ContentInfo.load(base64.b64decode(file.contents.document["signature"]))["content"]
    return asyncio.run(async_validate_detached_cms(signed_text(file.contents.digest), signed, _offline(), _offline()))
