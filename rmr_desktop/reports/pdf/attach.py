"""Attaching an invoice's data to its PDF, sealed with a digest of each page."""

import hashlib
import io

from pypdf import PageObject, PdfReader, PdfWriter
from pypdf.generic import DecodedStreamObject, DictionaryObject, NameObject

from rmr_desktop.billing.contents import Contents

ATTACHMENT = "invoice-data.json"


def page_digest(page: PageObject) -> str:
    content = page.get_contents()
    return hashlib.sha256(b"" if content is None else content.get_data()).hexdigest()[:32]


def with_data(pdf: bytes, contents: Contents) -> bytes:
    writer, buffer = PdfWriter(clone_from=PdfReader(io.BytesIO(pdf))), io.BytesIO()
    data = DecodedStreamObject()
    data.set_data(contents.sealed({"pages": list(map(page_digest, writer.pages))}))
    data[NameObject("/Type")] = NameObject("/EmbeddedFile")
    packed = writer._add_object(data.flate_encode())  # add_attachment would store it uncompressed
    attached = writer.add_attachment(ATTACHMENT, b"")
    attached.pdf_object[NameObject("/EF")] = DictionaryObject({NameObject("/F"): packed})
    writer.write(buffer)
    return buffer.getvalue()
