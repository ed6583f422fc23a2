"""Looking inside an invoice file, and tampering with one."""

import base64
import json
import zipfile
import zlib

from pypdf import PdfReader

from .spreadsheets import edited, sheets


def everything_in(path):
    """All the text that can be dug out of an invoice file."""
    if path.suffix == ".pdf":
        reader = PdfReader(path)
        parts = [*(page.extract_text() for page in reader.pages), str(reader.metadata), str(reader.outline)]
        return "\n".join([*parts, *(data.decode() for each in reader.attachments.values() for data in each)])
    with zipfile.ZipFile(path) as archive:
        return "\n".join([*(archive.read(name).decode() for name in archive.namelist()), json.dumps(data_of(path))])


def data_of(workbook):
    return json.loads(zlib.decompress(base64.b64decode("".join(row[0] for row in sheets(workbook)["File Data"][1:]))))


def with_data(workbook, target, change):
    document = data_of(workbook)
    change(document)

    def store(book):
        book["File Data"].delete_rows(2, 100)
        book["File Data"]["A2"] = base64.b64encode(zlib.compress(json.dumps(document).encode())).decode()

    return edited(workbook, target, store)
