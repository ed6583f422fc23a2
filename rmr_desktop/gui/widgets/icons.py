"""Line icons, drawn in whichever color the theme has at the time."""

from functools import cache

from PySide6.QtCore import QByteArray, QSize, Qt
from PySide6.QtGui import QIcon, QPainter, QPalette, QPixmap
from PySide6.QtSvg import QSvgRenderer
from PySide6.QtWidgets import QApplication

from .theme import Tone

_RING, _SHEET, _DAYS = "M12 3a9 9 0 1 0 .01 0z", "M6 3h8l4 4v14H6zM14 3v4h4", "M4 6h16v14H4zM4 10h16M8 3v5M16 3v5"
_PATHS = {
    "Overview": "M4 4h7v9H4zM13 4h7v5h-7zM4 15h7v5H4zM13 11h7v9h-7z",
    "Month": _DAYS,
    "Invoice": f"{_SHEET}M9 12h6M9 16h6",
    "Billing": "M3 7h18v11H3zM12 10a2.5 2.5 0 1 0 .01 0zM6 12.5h.1M18 12.5h.1",
    "Year": "M4 4v16h16M8 16v-4M12 16V8M16 16v-6M20 16V6",
    "Contract": f"{_SHEET}M9 17l2-4 2 4 2-2M9 9h2",
    "Filings": "M3 6h6l2 2h10v11H3z",
    "History": f"{_RING}M12 7v5l3 3",
    "Readings": "M12 4v16M8 20h8M5 7h14M5 7l-3 7h6zM19 7l-3 7h6z",
    "Review": "M10 4a6 6 0 1 0 .01 0zM14.5 14.5L20 20",
    "Audit": "M4 6l2 2 3-4M12 6h8M4 13l2 2 3-4M12 13h8M5 19h2M12 19h8",
    "import": "M12 4v11M8 11l4 4 4-4M4 16v4h16v-4",
    "export": "M12 15V4M8 8l4-4 4 4M4 16v4h16v-4",
    "issue": "M3 11l18-8-7 18-3-7zM11 14l10-11",
    "undo": "M8 5L4 9l4 4M4 9h10a5 5 0 0 1 0 10H9",
    "redo": "M16 5l4 4-4 4M20 9H10a5 5 0 0 0 0 10h5",
    "good": f"{_RING}M8 12l3 3 5-6",
    "warn": "M12 3L2 20h20zM12 9v5M12 17h.01",
    "bad": f"{_RING}M9 9l6 6M15 9l-6 6",
    "note": f"{_RING}M12 11v6M12 7.5h.01",
}
_OF_TONES = {Tone.GOOD: "good", Tone.WARN: "warn", Tone.BAD: "bad"}


def _drawn(name: str, color: str, size: QSize) -> QPixmap:
    pen = f'fill="none" stroke="{color}" stroke-width="1.8" stroke-linecap="round" stroke-linejoin="round"'
    drawing = f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 24 24"><path d="{_PATHS[name]}" {pen}/></svg>'
    (picture := QPixmap(size)).fill(Qt.GlobalColor.transparent)
    with QPainter(picture) as painter:
        QSvgRenderer(QByteArray(drawing.encode())).render(painter)
    return picture


@cache
def _icon(name: str, usual: str, selected: str, disabled: str) -> QIcon:
    made = QIcon()
    for mode, color in ((QIcon.Mode.Normal, usual), (QIcon.Mode.Selected, selected), (QIcon.Mode.Disabled, disabled)):
        made.addPixmap(_drawn(name, color, QSize(64, 64)), mode)
    return made


def icon(name: str, tone: Tone = Tone.QUIET) -> QIcon:
    """Ask again when the theme changes."""
    palette = QApplication.palette()
    disabled = palette.color(QPalette.ColorGroup.Disabled, QPalette.ColorRole.Text)
    return _icon(name, tone.color.name(), palette.highlightedText().color().name(), disabled.name())


def sign_of(tone: Tone) -> QIcon:
    return icon(_OF_TONES.get(tone, "note"), tone)
