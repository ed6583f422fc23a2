"""Starting the application."""

import argparse
import os
import sys
from pathlib import Path

from .. import __version__


def has_display() -> bool:
    """Without one, Qt would abort the process."""
    named = any(os.environ.get(name) for name in ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"))
    return named or not sys.platform.startswith("linux")


def main() -> int:
    parser = argparse.ArgumentParser(prog="rmr-desktop", description="Open the RMR Desktop window.")
    parser.add_argument("book", nargs="?", type=Path, metavar="BOOK", help="a .rmr file to open")
    parser.add_argument("--version", action="version", version=f"RMR Desktop {__version__}")
    book = parser.parse_args().book
    if not has_display():
        print("There is no display to open a window on. The rmr command does the same work.", file=sys.stderr)
        return 1

    from PySide6.QtGui import QIcon
    from PySide6.QtWidgets import QApplication

    from ..files import shipped
    from .messages import report_crash
    from .window import MainWindow

    app = QApplication(sys.argv[:1])
    app.setApplicationName("RMR Desktop")
    app.setWindowIcon(QIcon(str(shipped("resources", "icons", "rmr-desktop.svg"))))
    window = MainWindow()
    sys.excepthook = lambda _kind, error, _trace: report_crash(window, error)
    window.show()
    if book:
        window.open_book(book)
    return app.exec()
