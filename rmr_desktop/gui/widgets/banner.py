"""Words that must not be overlooked, with their sign on a tinted ground."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent
from PySide6.QtWidgets import QLabel

from .icons import sign_of
from .theme import Tone

_SIGN = 18


class Banner(QLabel):
    """It takes no room while it has no words."""

    def __init__(self, text: str = "", tone: Tone = Tone.WARN, bold: bool = False) -> None:
        super().__init__(wordWrap=True, textFormat=Qt.TextFormat.PlainText)
        self.setContentsMargins(_SIGN + 16, 6, 8, 6)
        (font := self.font()).setBold(bold)
        self.setFont(font)
        self.say(text, tone)

    def say(self, text: str, tone: Tone = Tone.WARN) -> None:
        self.tone = tone
        self.setText(text.replace("-$", "-\N{WORD JOINER}$"))  # or a line could break after the minus
        if not text or self.parentWidget():
            self.setVisible(bool(text))
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        (ground := QColor(self.tone.color)).setAlpha(34)
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(ground)
            painter.drawRoundedRect(self.rect(), 5, 5)
            sign_of(self.tone).paint(painter, 8, (self.height() - _SIGN) // 2, _SIGN, _SIGN)
        super().paintEvent(event)
