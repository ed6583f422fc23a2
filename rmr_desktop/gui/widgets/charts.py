"""Charts. They only draw: every figure in them has been worked out in Decimal elsewhere."""

import html
from collections.abc import Mapping, Sequence
from decimal import Decimal
from itertools import groupby
from typing import Any, NamedTuple

import pyqtgraph
from PySide6.QtCore import QEvent, Qt
from PySide6.QtWidgets import QLabel, QSizePolicy, QWidget

from rmr_desktop.contract.clock import MONTH_NAMES

from .basic import across, down, label
from .theme import SERIES, Tone

Points = Sequence[tuple[Decimal | int, Decimal]]
_MOST_SERIES = len(SERIES)
_MOST_THICK = 1500
"""A month's hours as steps. A thick line through more points is slow to draw, and runs together."""
_SCALES = (2e6, 1e6, "M"), (1e4, 1e3, "k")


class Series(NamedTuple):
    name: str
    points: Points
    color: str
    dashed: bool = False
    dotted: bool = False

    @property
    def stroke(self) -> tuple[Qt.PenStyle, str]:
        """Its pen, and its mark in the legend."""
        if self.dashed:
            return Qt.PenStyle.DashLine, "╍"
        return (Qt.PenStyle.DotLine, "┈") if self.dotted else (Qt.PenStyle.SolidLine, "■")


def _short(values: Sequence[float], _scale: float, _spacing: float) -> list[str]:
    most = max(map(abs, values), default=0)
    size, suffix = next(((size, suffix) for least, size, suffix in _SCALES if most >= least), (1, ""))
    return [f"{value / size:,g}{suffix if value else ''}" for value in values]


class Chart(QWidget):
    """Its items are made once and used again, so that none is left for the worker's thread to collect."""

    def __init__(self, name: str, by_month: bool = True) -> None:
        super().__init__()
        self._by_month = by_month
        self.title, self.remark = label(name, bold=True), label(points=-1)
        self.legend = QLabel(wordWrap=True, textFormat=Qt.TextFormat.RichText)
        self.legend.setFont(self.remark.font())
        self.plot = pyqtgraph.PlotWidget(enableMenu=False)
        self.plot.setAccessibleName(f"Chart: {name}")
        self.plot.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.plot.setMinimumHeight(110)
        self.plot.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        self.plot.setAntialiasing(True)
        self.plot.setMouseEnabled(False, False)
        self.plot.hideButtons()
        self.plot.getPlotItem().hide()
        self.plot.showGrid(x=not by_month, y=True, alpha=0.18)
        self.plot.getPlotItem().setContentsMargins(4, 8, 10, 2)
        left = self.plot.getAxis("left")
        left.tickStrings = _short
        left.setStyle(maxTickLevel=0)
        left.setTickDensity(1.6)
        left.setWidth(48)
        if by_month:
            self.plot.getAxis("bottom").setTicks([[(n, name[0]) for n, name in enumerate(MONTH_NAMES, 1)]])
            self.plot.setXRange(0.5, 12.5, padding=0)
        self.lines = [self.plot.plot(antialias=True) for _ in range(4)]
        self.marks = self.plot.plot(pen=None, symbol="o", symbolSize=9, symbolPen=SERIES[4], symbolBrush=None)
        self.bars = [pyqtgraph.BarGraphItem(x=[0], height=[0], width=0.7, pen=None) for _ in range(_MOST_SERIES)]
        for each in self.bars:
            self.plot.addItem(each)
        layout = down(across((self.title, 1)), self.remark, (self.plot, 1), self.legend)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(3)
        self.setLayout(layout)
        self._recolor()

    def changeEvent(self, event: QEvent) -> None:
        if event.type() is QEvent.Type.PaletteChange:
            self._recolor()

    def _recolor(self) -> None:
        self.plot.setBackground(self.palette().base().color())
        for side in ("left", "bottom"):
            self.plot.getAxis(side).setPen(Tone.QUIET.color)
            self.plot.getAxis(side).setTextPen(Tone.QUIET.color)

    def show_lines(self, series: Sequence[Series]) -> None:
        for item, each in zip(self.lines, series, strict=False):
            style, _ = each.stroke
            marks: dict[str, Any] = {"symbolSize": 5, "symbolPen": None, "symbolBrush": each.color}
            marks["symbol"] = "o" if self._by_month and style is Qt.PenStyle.SolidLine else None
            xs, ys = ([float(point[n]) for point in each.points] for n in (0, 1))
            pen = pyqtgraph.mkPen(each.color, width=2 if len(xs) <= _MOST_THICK else 1, style=style)
            item.setData(xs, ys, pen=pen, connect="finite", **marks)
        values = [value for each in series for _, value in each.points if not value.is_nan()]
        self._finish(self.lines[: len(series)], series, values)

    def show_steps(self, labels: Sequence[str], series: Mapping[str, Sequence[Decimal | None]]) -> None:
        """Each value holds until the next, and None leaves a gap."""

        def points(values: Sequence[Decimal | None]) -> Points:
            found, start = [], 0
            for value, run in groupby(values):
                end, height = start + len(list(run)), Decimal("NaN") if value is None else value
                found += [(start, height), (end, height)]
                start = end
            return found

        named = enumerate(series.items() if labels else ())
        self.show_lines(
            [Series(name, points(values), SERIES[n], dashed=n == 3, dotted=n == 1) for n, (name, values) in named]
        )
        marks = [(n + 0.5, labels[n]) for n in {len(labels) // 4, 3 * len(labels) // 4} if labels]
        self.plot.getAxis("bottom").setTicks([marks[: 1 + (self.plot.width() > 380)]])

    def mark(self, points: Points) -> None:
        self.marks.setData([float(x) + 0.5 for x, _ in points], [float(y) for _, y in points])

    def show_bars(self, series: Sequence[Series]) -> None:
        """Stacked, with what is negative below the line."""
        ends: dict[tuple[object, bool], Decimal] = {}
        for item, each in zip(self.bars, series, strict=False):
            bases = [ends.get((x, y < 0), Decimal(0)) for x, y in each.points]
            ends |= {(x, y < 0): base + y for (x, y), base in zip(each.points, bases, strict=True)}
            xs, ys = ([float(point[n]) for point in each.points] for n in (0, 1))
            item.setOpts(x=xs, y0=list(map(float, bases)), height=ys, brush=each.color, pen=pyqtgraph.mkPen(None))
        self._finish(self.bars[: len(series)], series, list(ends.values()))

    def _finish(self, used: Sequence[Any], series: Sequence[Series], values: Sequence[Decimal]) -> None:
        self.plot.getPlotItem().setVisible(bool(series))
        for item in (*self.lines, *self.bars):
            item.setVisible(item in used)
        self.plot.setYRange(float(min([Decimal(0), *values])), float(max([Decimal(1), *values])), padding=0.06)
        if not self._by_month:
            self.plot.setXRange(0, max((float(x) for each in series for x, _ in each.points), default=1), padding=0.02)
        marks = [each.stroke[1] for each in series]
        names = [html.escape(each.name).replace(" ", "&nbsp;") for each in series]
        keys = (
            f'<span style="color:{each.color}">{mark}</span>&nbsp;{name}'
            for each, mark, name in zip(series, marks, names, strict=True)
        )
        self.legend.setText(" &nbsp; ".join(keys))
        self.plot.setAccessibleDescription(self.remark.text())
