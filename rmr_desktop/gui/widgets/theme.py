"""Light and dark. Every colour of text is a role of the palette, so a change of theme reaches all of it."""

from enum import Enum, StrEnum

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QPalette
from PySide6.QtWidgets import QApplication

from rmr_desktop.memory import uncollected

Role = QPalette.ColorRole


class Theme(StrEnum):
    SYSTEM = "As the system"
    LIGHT = "Light"
    DARK = "Dark"


class Tone(Enum):
    """GOOD, WARN and BAD borrow roles that nothing else in the window uses."""

    PLAIN = Role.WindowText
    QUIET = Role.PlaceholderText
    GOOD = Role.LinkVisited
    BAD = Role.BrightText
    WARN = Role.Shadow
    NOTE = Role.Link

    @property
    def color(self) -> QColor:
        return QApplication.palette().color(self.value)


# Translucent, and so right on either background.
WRONG, WANTED, UNSAVED = QColor(220, 50, 47, 85), QColor(230, 150, 0, 85), QColor(230, 190, 0, 36)
SERIES = ("#2F7ED8", "#E08A1E", "#2E9E6B", "#9467BD", "#D1495B", "#17A2B8", "#8A8F98")

_COLORS: dict[tuple[Role, ...], tuple[str, str]] = {
    (Role.Window,): ("#F3F5F8", "#23272E"),
    (Role.Base, Role.ToolTipBase): ("#FFFFFF", "#191C21"),
    (Role.AlternateBase,): ("#F5F8FB", "#20242A"),
    (Role.Button,): ("#F3F5F8", "#272B32"),
    (Role.WindowText, Role.Text, Role.ButtonText, Role.ToolTipText): ("#1B2430", "#E6E9EE"),
    (Role.Highlight, Role.Accent): ("#1F5FA8", "#2F6FBF"),
    (Role.HighlightedText,): ("#FFFFFF", "#FFFFFF"),
    (Role.PlaceholderText,): ("#5A6573", "#A0A9B6"),
    (Role.LinkVisited,): ("#17703F", "#63CF92"),
    (Role.BrightText,): ("#B3261E", "#FF8F87"),
    (Role.Shadow,): ("#8A5200", "#F2B84B"),
    (Role.Link,): ("#1F5FA8", "#82B8FF"),
}


def apply_theme(theme: Theme) -> None:
    schemes, hints = Qt.ColorScheme, QApplication.styleHints()
    hints.setColorScheme({Theme.LIGHT: schemes.Light, Theme.DARK: schemes.Dark}.get(theme, schemes.Unknown))
    dark = theme is Theme.DARK or (theme is Theme.SYSTEM and hints.colorScheme() is schemes.Dark)
    palette = QPalette(QColor(_COLORS[Role.Button,][dark]), QColor(_COLORS[Role.Window,][dark]))
    for roles, colors in _COLORS.items():
        for role in roles:
            palette.setColor(role, QColor(colors[dark]))
    for role in (Role.WindowText, Role.Text, Role.ButtonText):
        palette.setColor(QPalette.ColorGroup.Disabled, role, QColor(("#98A1AC", "#6C7480")[dark]))
    if QApplication.style().name() != "fusion":
        QApplication.setStyle("fusion")
    QApplication.setPalette(palette)
    boxes = QPalette(palette)  # a box's outline is drawn from the window's color, and is lost on a dark one
    boxes.setColor(Role.Window, QColor(("#C4CAD2", "#C9D1DC")[dark]))
    boxes.setColor(Role.Base, QColor(("#FFFFFF", "#3A414C")[dark]))
    for kind in ("QCheckBox", "QRadioButton"):
        QApplication.setPalette(boxes, kind)  # type: ignore[arg-type]
    with uncollected():  # a collection would destroy closed dialogs that are still in Qt's list, and crash
        for widget in (each for each in QApplication.allWidgets() if each.styleSheet()):
            widget.setStyleSheet(widget.styleSheet())  # which holds on to the palette that it began with
