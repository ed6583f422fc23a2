"""One finding of an audit: what it says, its differences, and their chart."""

from PySide6.QtWidgets import QPlainTextEdit, QWidget

from rmr_desktop.formula import ZERO
from rmr_desktop.gui.widgets.basic import across, down, holding, label
from rmr_desktop.gui.widgets.charts import Chart
from rmr_desktop.gui.widgets.table_view import TableView
from rmr_desktop.reports.tables import Table, text_row
from rmr_desktop.reviewing.audit.findings import Finding
from rmr_desktop.reviewing.audit.reporting import by_month, differences, in_dollars


class FindingView(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.title, self.words = label(bold=True), QPlainTextEdit(readOnly=True, tabChangesFocus=True)
        self.words.setAccessibleName("The finding")
        self.words.setMinimumHeight(50)
        self.table, self.chart = TableView("Differences"), Chart("", by_month=False)
        self.chart.remark.setText("A ring marks each that fails.")
        layout = across((holding(down(self.title, (self.words, 1), (self.table, 2))), 3), (self.chart, 2))
        layout.setContentsMargins(0, 0, 0, 0)
        self.setLayout(layout)

    def show_finding(self, number: int, finding: Finding) -> None:
        self.title.setText(f"{number}. {finding.title}: {in_dollars(finding.amount)}")
        self.words.setPlainText(f"{finding.text} {by_month(finding)}")
        table = differences([(number, finding)]).table
        rows = [text_row(*(cell.text for cell in row.cells[1:])) for row in table.rows]
        self.table.show_table(Table("", table.headings[1:], "wlrrr", rows))
        self.table.setVisible(bool(rows))
        self.chart.setVisible(finding.plot is not None)
        if plot := finding.plot:
            self.chart.title.setText(plot.title)
            self.chart.show_steps(plot.labels, dict(zip(plot.names, (plot.billed, plot.other), strict=True)))
            self.chart.mark([(n, plot.billed[n] or ZERO) for n in plot.failing])
