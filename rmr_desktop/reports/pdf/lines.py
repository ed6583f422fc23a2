"""A long table whose every cell is one line of plain text, drawn several times quicker than ReportLab's own."""

from collections.abc import Sequence
from functools import lru_cache
from itertools import accumulate

from reportlab.pdfbase.pdfmetrics import stringWidth
from reportlab.pdfgen.canvas import Canvas
from reportlab.pdfgen.textobject import PDFTextObject
from reportlab.platypus import Flowable

from .style import INK, REGULAR, TINT, Look

text_width = lru_cache(maxsize=20_000)(stringWidth)


class _Repetitive(PDFTextObject):
    """Text in one font. Most of an hourly table's cells are alike, and each is encoded only once."""

    def __init__(self, canvas: Canvas) -> None:
        super().__init__(canvas)
        self._encoded: dict[str, str] = {}

    def _formatText(self, text: str) -> str:
        if (found := self._encoded.get(text)) is None:
            found = super()._formatText(text)  # type: ignore[misc]
            if text.isascii() and " Tf " not in found:
                self._encoded[text] = found
        return found


class Lines(Flowable):
    """`head` is the row of headings, which each page repeats."""

    def __init__(
        self, head: Flowable, rows: Sequence[Sequence[str]], widths: Sequence[float], align: str, look: Look
    ) -> None:
        super().__init__()
        self._head, self._rows, self._widths, self._align, self._look = head, rows, widths, align, look
        self._line = look.size * 1.2 + 2 * look.above
        self._head_height = 0.0

    def wrap(self, width: float, height: float) -> tuple[float, float]:
        self._head_height = self._head.wrapOn(self.canv, width, height)[1]
        self.width, self.height = sum(self._widths), self._head_height + self._line * len(self._rows)
        return self.width, self.height

    def split(self, width: float, height: float) -> list[Flowable]:
        self.wrap(width, height)
        if (fit := int((height - self._head_height) // self._line)) < 1:
            return []
        parts = self._rows[:fit], self._rows[fit:]
        return [Lines(self._head, part, self._widths, self._align, self._look) for part in parts if part]

    def draw(self) -> None:
        canvas, look, top = self.canv, self._look, self.height - self._head_height
        self._head.drawOn(canvas, 0, top)
        canvas.setFillColor(TINT)
        for number in range(2, len(self._rows) + 1, 2):
            canvas.rect(0, top - number * self._line, self.width, self._line, stroke=0, fill=1)
        canvas.setFillColor(INK)
        text = _Repetitive(canvas)
        text.setFont(REGULAR, look.size, 0)
        columns = zip(accumulate(self._widths), self._widths, self._align, strict=True)
        edges = [
            (end - look.beside, True) if kind == "r" else (end - wide + look.beside, False)
            for end, wide, kind in columns
        ]
        for number, row in enumerate(self._rows):
            y = top - number * self._line - look.above - look.size
            for cell, (x, right) in zip(row, edges, strict=True):
                text.setTextOrigin(x - text_width(cell, REGULAR, look.size) if right else x, y)
                text.textLine(cell)
        canvas.drawText(text)
