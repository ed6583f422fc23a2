"""Attaching its data to a PDF."""

import io

from pypdf import PdfReader, PdfWriter
from pypdf.generic import DecodedStreamObject, DictionaryObject, NameObject

ATTACHMENT = "invoice-data.json"


def attached(pdf: bytes, name: str, content: bytes) -> bytes:
    writer, buffer = PdfWriter(clone_from=PdfReader(io.BytesIO(pdf))), io.BytesIO()
    data = DecodedStreamObject()
    data.set_data(content)
    data[NameObject("/Type")] = NameObject("/EmbeddedFile")
    packed = writer._add_object(data.flate_encode())  # add_attachment would store it uncompressed
    writer.add_attachment(name, b"").pdf_object[NameObject("/EF")] = DictionaryObject({NameObject("/F"): packed})
    writer.write(buffer)
    return buffer.getvalue()
