"""Cells to and from a spreadsheet."""

import csv
import html
import io
from collections.abc import Sequence

from PySide6.QtCore import QMimeData
from PySide6.QtWidgets import QApplication

from rmr_desktop.cell_text import guarded, unguarded

_AS_TEXT = r""" style='mso-number-format:"\@"'"""


def copy_cells(rows: Sequence[Sequence[str]], is_text: Sequence[bool]) -> None:
    """Excel takes the HTML form, in which a name like =1+1 or 01 is marked as text."""
    plain, marked = io.StringIO(), []
    for row in rows:
        cells = list(zip(row, is_text, strict=True))
        csv.writer(plain, "excel-tab").writerow(guarded(text) if is_words else text for text, is_words in cells)
        tagged = (f"<td{_AS_TEXT if is_words else ''}>{html.escape(text)}</td>" for text, is_words in cells)
        marked.append(f"<tr>{''.join(tagged)}</tr>")
    if rows:
        data = QMimeData()
        data.setText(plain.getvalue())
        data.setHtml(f'<meta charset="utf-8"><table>{"".join(marked)}</table>')
        QApplication.clipboard().setMimeData(data)


def pasted() -> list[list[str]]:
    """A blank line is a blank cell, since that is how Excel copies one in a single column."""
    rows = csv.reader(io.StringIO(QApplication.clipboard().text(), newline=""), "excel-tab")
    return [list(map(unguarded, row)) or [""] for row in rows]
