"""What an import would do, as tables and a chart."""

from collections.abc import Sequence

from PySide6.QtWidgets import QWidget

from rmr_desktop.contract.problems import Problem
from rmr_desktop.formula import ZERO
from rmr_desktop.formula.render import fixed
from rmr_desktop.gui.state.pacing import Turns
from rmr_desktop.gui.widgets.basic import Chooser, down
from rmr_desktop.gui.widgets.charts import Chart
from rmr_desktop.gui.widgets.table_view import Tones
from rmr_desktop.gui.widgets.theme import Tone
from rmr_desktop.importing import ImportReport
from rmr_desktop.importing.proving.brought import Brought
from rmr_desktop.importing.proving.report import Shown, altered_texts
from rmr_desktop.reports.tables import Row, Table, heading_row, text_row

from .options import in_the_windows_words

MOST_LISTED, MOST_ALTERED, MOST_MARKS = 300, 5000, 100


def _with_the_rest(rows: list[Row], total: int) -> list[Row]:
    if total > len(rows):
        return [*rows, text_row(f"And {total - len(rows):,} more.", *[""] * (len(rows[0].cells) - 1))]
    return rows


def problem_rows(problems: Sequence[Problem]) -> list[Row]:
    texts = (map(in_the_windows_words, each.texts) for each in problems[:MOST_LISTED])
    return _with_the_rest([text_row(f"{where}: {what} {remedy}") for where, what, remedy in texts], len(problems))


def rows_by_sheet(report: ImportReport) -> Table:
    counts = {sheet: (each.new, each.changed, each.same) for sheet, each in report.sheets.items()}
    rows = [text_row(sheet, *(f"{n:,}" for n in numbers)) for sheet, numbers in counts.items()]
    return Table("", ("Sheet", "New", "Changed", "Same"), "wrrr", rows)


def totals(report: ImportReport) -> Table:
    summaries = (each.summary for each in report.brought)
    rows = [text_row(*each[:4], f"{each[4]:,}", fixed(each[5], 3)) for each in summaries]
    return Table("", ("Of", "Column", "From", "To", "Values", "Figure"), "lwllrr", rows)


def altered(report: ImportReport) -> Table:
    found = report.altered
    rows = _with_the_rest([text_row(*altered_texts(each)) for each in found[:MOST_ALTERED]], len(found))
    return Table("", ("Sheet", "Row", "Column", "In the book", "In the file"), "lwlrr", rows)


def controls(report: ImportReport) -> Table:
    rows = [
        text_row(
            f"{each.where}: {each.heading}",
            f"{each.figures:,}",
            f"{each.read:,}",
            each.set_aside or "None",
            fixed(each.in_file, 3),
            fixed(each.entering, 3),
            each.unit,
        )
        for each in report.controls
    ]
    return Table(
        "", ("Column", "Figures", "Read", "Set aside", "Sum as written", "Sum entering", "In"), "wrrwrrl", rows
    )


def remarks(report: ImportReport) -> tuple[Table, Tones]:
    rows: list[Row] = []
    tones = {}
    for title, tone, found in (
        ("Issued months that would differ from what was billed", Tone.BAD, list(map(text_row, report.moved))),
        ("Warnings", Tone.WARN, problem_rows(report.warnings)),
        ("How the files were read", Tone.PLAIN, [text_row(line) for each in report.shown for line in each.account()]),
    ):
        if found:
            tones[len(rows), 0] = tone
            rows += [heading_row(title, 1), *found]
    return Table("", [""], "w", rows), tones


class Result(QWidget):
    """The hours, prices or months that would enter the book."""

    def __init__(self) -> None:
        super().__init__()
        self._brought: dict[str, Brought] = {}
        self._turns = Turns(self)
        self.series, self.chart = Chooser("Series to chart"), Chart("What would enter the book", by_month=False)
        self.series.setSizeAdjustPolicy(Chooser.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.series.currentIndexChanged.connect(lambda: self._turns.take([self._draw]))
        self.chart.legend.hide()
        self.setLayout(layout := down((self.chart, 1), self.series))
        layout.setContentsMargins(6, 0, 0, 0)

    def show_report(self, report: ImportReport, when_empty: str) -> None:
        self._brought = {f"{each.name}: {each.column.heading}": each for each in report.brought}
        self.series.refill(list(self._brought))
        self.series.setVisible(bool(self._brought))
        self.chart.remark.setText(when_empty)
        self._turns.take([self._draw])

    def turn_to(self, shown: Shown | None) -> None:
        """Chart something of that grid, unless it already is."""
        places = {name: next(iter(each.origins.values()))[:2] for name, each in self._brought.items()}
        own = [name for name, at in places.items() if shown and at == (shown.grid.file, shown.grid.sheet)]
        if own and self.series.currentText() not in own:
            self.series.setCurrentText(own[0])

    def _draw(self) -> None:
        values = each.in_time_order() if (each := self._brought.get(self.series.currentText())) else []
        gaps = [n for n, (_, value) in enumerate(values) if value is None]
        if values:
            lacking = f", with {len(gaps):,} missing (○)" if gaps else ""
            self.chart.remark.setText(f"{values[0][0]} to {values[-1][0]}{lacking}")
        stretch = len(values) // MOST_MARKS + 1
        self.chart.mark([(n, ZERO) for n in {each // stretch: each for each in gaps}.values()])
        self.chart.show_steps([at for at, _ in values], {self.series.currentText(): [value for _, value in values]})
