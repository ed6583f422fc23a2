import os
import subprocess
import sys

WITH_GARBAGE = """
import sys, weakref
from PySide6.QtCore import QCoreApplication, QTimer
from rmr_desktop.gui.state.pacing import Collector
from rmr_desktop.gui.state.worker import Worker

class Ring:
    def __init__(self):
        self.itself = self

app = QCoreApplication([])
Collector(Worker(app))
first = weakref.ref(Ring(), lambda _: app.exit(0))
for _ in range(20_000):
    Ring()
assert first() is not None
QTimer.singleShot(60_000, lambda: app.exit(1))
sys.exit(app.exec())
"""


def test_garbage_waits_for_the_windows_own_loop_and_is_then_collected():
    environment = os.environ | {"QT_QPA_PLATFORM": "offscreen"}
    assert subprocess.run([sys.executable, "-c", WITH_GARBAGE], env=environment, check=False).returncode == 0
