"""Starting the application."""

import argparse
import os
import sys
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING

from rmr_desktop import __version__

if TYPE_CHECKING:
    from PySide6.QtCore import QSettings
    from PySide6.QtWidgets import QApplication

    from .shell.window import MainWindow


def has_display() -> bool:
    """Without one, Qt would abort the process."""
    named = any(os.environ.get(name) for name in ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"))
    return named or not sys.platform.startswith("linux")


def open_window(app: "QApplication", settings: "QSettings") -> "MainWindow":
    from rmr_desktop import actions, reviewing

    from .shell.window import MainWindow
    from .state.pacing import Collector
    from .widgets.messages import report_crash
    from .widgets.theme import apply_theme

    for package in (actions, reviewing):  # or a click would wait for its module to load
        for name in dir(package):
            getattr(package, name)
    import_module("psutil")
    app.setApplicationName("RMR Desktop")
    app.setDesktopFileName("rmr-desktop")
    window = MainWindow(settings)
    app.setWindowIcon(window.windowIcon())
    app.styleHints().colorSchemeChanged.connect(lambda: apply_theme(window.preferences.theme))
    sys.excepthook = lambda _kind, error, _trace: report_crash(window, error)
    Collector(window.worker)
    window.show()
    return window


def main() -> int:
    parser = argparse.ArgumentParser(prog="rmr-desktop", description="Open the RMR Desktop window.")
    parser.add_argument("file", nargs="?", type=Path, metavar="FILE", help="a book, or an invoice PDF or workbook")
    parser.add_argument("--version", action="version", version=f"RMR Desktop {__version__}")
    file = parser.parse_args().file
    if not has_display():
        print("There is no display to open a window on. The rmr command does the same work.", file=sys.stderr)
        return 1
    from .system_libraries import advice

    if lacking := advice():
        print(lacking, file=sys.stderr)
        return 1

    from PySide6.QtCore import QSettings

    from .shell.application import Application

    app = Application(sys.argv[:1])
    window = open_window(app, QSettings(QSettings.Format.IniFormat, QSettings.Scope.UserScope, "RMR Desktop", "window"))
    app.file_wanted.connect(window.opening.open_file)
    if file:
        window.opening.open_file(file)
    return app.exec()
