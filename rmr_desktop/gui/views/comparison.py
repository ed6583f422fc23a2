"""Two invoices side by side."""

from PySide6.QtWidgets import QCheckBox, QWidget

from rmr_desktop.billing.causes import listed
from rmr_desktop.gui.widgets.basic import across, down, label
from rmr_desktop.gui.widgets.table_view import TableView
from rmr_desktop.gui.widgets.theme import Tone
from rmr_desktop.importing.files.formats import TEXT_FILES
from rmr_desktop.reports.tables import Cell, Row, Style, Table, heading_row, money, text_row
from rmr_desktop.reviewing.comparing import Comparison
from rmr_desktop.reviewing.line_words import signed

COMPARABLE = f"Invoices and exported lines (*.pdf *.xlsx *{' *'.join(TEXT_FILES)})"


class ComparisonView(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self._comparison: Comparison | None = None
        self.summary, self.sides = label(bold=True), label(tone=Tone.QUIET)
        self.every = QCheckBox("Show the lines that are the sa&me too")
        self.view = TableView("The two side by side")
        layout = down(across((self.summary, 1), self.every), self.sides, (self.view, 1))
        layout.setContentsMargins(0, 0, 0, 0)
        self.setLayout(layout)
        self.every.toggled.connect(self._show)

    def show_comparison(self, comparison: Comparison) -> None:
        self._comparison = comparison
        self._show()

    def _show(self) -> None:
        if (comparison := self._comparison) is None:
            return
        a, b = comparison.first, comparison.second
        self.summary.setText(comparison.summary)
        self.sides.setText(
            "\n".join(" ".join([f"{n} is {each.name}.", *each.remarks]) for n, each in (("A", a), ("B", b)))
        )
        changes = {each.key: each for each in comparison.changes}
        rows = []
        for key in a.amounts | changes if self.every.isChecked() else changes:
            _, before, after, causes = changes.get(key) or (key, a.amounts[key], a.amounts[key], [])
            name = Cell(
                f"{key[3] or key[2]}: {key[4].title}", None, "\n".join(f"    {each}" for each in listed(causes))
            )
            rows.append(
                Row(
                    [
                        name,
                        Cell(money(before)),
                        Cell(money(after)),
                        Cell(signed(after - before) if key in changes else ""),
                    ]
                )
            )
        rows.append(text_row("Total", money(a.total), money(b.total), signed(b.total - a.total), style=Style.TOTAL))
        if comparison.idle:
            rows += [
                heading_row("Changed, but moving no line", 4),
                *(text_row(each, "", "", "") for each in listed(comparison.idle)),
            ]
        self.view.show_table(
            Table("", ("Line, and the changed inputs behind it", "A ($)", "B ($)", "B less A ($)"), "wrrr", rows)
        )
