"""Cells to and from a spreadsheet."""

import csv
import html
import io
from collections.abc import Sequence

from PySide6.QtCore import QMimeData
from PySide6.QtWidgets import QApplication, QTableView

from rmr_desktop.cell_text import guarded, unguarded

_AS_TEXT = r""" style='mso-number-format:"\@"'"""


def copy_selection(view: QTableView, is_text: Sequence[bool]) -> None:
    """Excel takes the HTML form, in which a name like =1+1 or 01 is marked as text."""
    chosen = {(each.row(), each.column()): str(each.data() or "") for each in view.selectedIndexes()}
    rows, columns = (sorted({place[n] for place in chosen}) for n in (0, 1))
    plain, marked = io.StringIO(), []
    for row in rows:
        texts = [chosen.get((row, column), "") for column in columns]
        csv.writer(plain, "excel-tab").writerow(
            guarded(t) if is_text[at] else t for at, t in zip(columns, texts, strict=True)
        )
        cells = (
            f"<td{_AS_TEXT if is_text[at] else ''}>{html.escape(text)}</td>"
            for at, text in zip(columns, texts, strict=True)
        )
        marked.append(f"<tr>{''.join(cells)}</tr>")
    if rows:
        data = QMimeData()
        data.setText(plain.getvalue())
        data.setHtml(f'<meta charset="utf-8"><table>{"".join(marked)}</table>')
        QApplication.clipboard().setMimeData(data)


def pasted() -> list[list[str]]:
    """A blank line is a blank cell, since that is how Excel copies one in a single column."""
    rows = csv.reader(io.StringIO(QApplication.clipboard().text(), newline=""), "excel-tab")
    return [list(map(unguarded, row)) or [""] for row in rows]
