"""Drawing two series, one over the other."""

from collections.abc import Sequence
from decimal import Decimal
from itertools import groupby

from reportlab.graphics.charts.lineplots import LinePlot
from reportlab.graphics.shapes import Drawing
from reportlab.graphics.widgets.markers import makeMarker
from reportlab.lib.colors import HexColor
from reportlab.platypus import Flowable, KeepTogether

from rmr_desktop.reports.tabulation import Plot

from .style import GREY, RED, REGULAR, RULE, SMALL, SUBTITLE, paragraph

_HEIGHT, _LEFT, _BELOW = 130, 40, 16
_PENS = (HexColor("#2F7ED8"), 2.2), (HexColor("#E08A1E"), 0.7)


def _runs(values: Sequence[Decimal | None]) -> list[list[tuple[float, float]]]:
    """Each value holds until the next, and a gap ends a run."""
    runs = groupby(enumerate(values), lambda each: each[1] is not None)
    return [[(n + side, float(value or 0)) for n, value in run for side in (0, 1)] for given, run in runs if given]


def plotted(plot: Plot, width: float) -> Flowable:
    runs = [(run, pen) for values, pen in zip((plot.billed, plot.other), _PENS, strict=True) for run in _runs(values)]
    chart, number = LinePlot(), len(plot.labels)
    chart.x, chart.y, chart.width, chart.height = _LEFT, _BELOW, round(width) - _LEFT - 4, _HEIGHT - _BELOW - 6
    chart.data = [run for run, _ in runs]
    for n, (_, (color, thickness)) in enumerate(runs):
        chart.lines[n].strokeColor, chart.lines[n].strokeWidth = color, thickness
    chart.data += [[(n + 0.5, float(plot.billed[n] or 0)) for n in plot.failing]]
    chart.lines[len(runs)].strokeColor = None
    chart.lines[len(runs)].symbol = makeMarker("Circle", size=6, strokeColor=RED, strokeWidth=0.7)  # type: ignore[no-untyped-call]
    across, up = chart.xValueAxis, chart.yValueAxis
    across.valueMin, across.valueMax, across.joinAxisMode = 0, number, "bottom"
    across.valueSteps = sorted({number * each // 8 for each in (1, 3, 5, 7)})
    across.labelTextFormat = lambda at: plot.labels[int(at)]
    up.visibleGrid, up.gridStrokeColor, up.forceZero, up.rangeRound = True, RULE, True, "both"
    for axis in (across, up):
        axis.labels.fontName, axis.labels.fontSize, axis.labels.fillColor, axis.strokeColor = REGULAR, 7, GREY, GREY
    key = f"{plot.names[0]}: the thick blue line. {plot.names[1]}: the thin orange line. A ring marks each that fails."
    return KeepTogether([paragraph(plot.title, SUBTITLE), paragraph(key, SMALL), Drawing(width, _HEIGHT, chart)])
