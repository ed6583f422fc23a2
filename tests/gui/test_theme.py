import os
import subprocess
import sys

CHANGE_WITH_GARBAGE_DUE = """
import gc
from PySide6.QtWidgets import QApplication, QCalendarWidget
from rmr_desktop.gui.widgets.theme import Theme, apply_theme

app = QApplication([])
for allocations in range(20, 320, 30):
    gc.collect()
    gc.disable()
    for _ in range(100):
        widget = QCalendarWidget()
        widget.cycle = widget
    gc.set_threshold(gc.get_count()[0] + allocations)
    gc.enable()
    apply_theme(Theme.DARK)
"""


def test_a_change_of_theme_survives_widgets_that_are_about_to_be_collected():
    environment = os.environ | {"QT_QPA_PLATFORM": "offscreen"}
    assert subprocess.run([sys.executable, "-c", CHANGE_WITH_GARBAGE_DUE], env=environment, check=False).returncode == 0
