import math
from decimal import Decimal

from rmr_desktop.gui.widgets.charts import Chart


def test_steps_keep_each_change_and_each_gap(qtbot):
    qtbot.addWidget(chart := Chart("Hours", by_month=False))
    chart.show_steps("abcdefg", {"MWh": [each and Decimal(each) for each in (5, 5, 5, None, None, 90, 5)]})
    drawn = [(x, None if math.isnan(y) else y) for x, y in zip(*chart.lines[0].getData(), strict=True)]
    assert drawn == [(0, 5), (3, 5), (3, None), (5, None), (5, 90), (6, 90), (6, 5), (7, 5)]
