"""A long table whose every cell is one line of plain text, drawn several times quicker than ReportLab's own."""

from collections.abc import Sequence
from functools import cache, lru_cache, partial
from itertools import accumulate

from reportlab.lib.rl_accel import fp_str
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

    def put(self, x: str, y: str, text: str) -> None:
        if (found := self._encoded.get(text)) is None:
            found = self._formatText(text)  # type: ignore[attr-defined]
            if text.isascii() and " Tf " not in found:
                self._encoded[text] = found
        self._code.append(f"1 0 0 1 {x} {y} Tm {found} T*")  # type: ignore[attr-defined]


class Head:
    """The row of headings, which each page repeats. It is laid out once, and drawn once for each height."""

    def __init__(self, row: Flowable) -> None:
        self._row, self._height = row, 0.0
        self._drawn: dict[float, list[str]] = {}

    def height(self, canvas: Canvas, width: float, height: float) -> float:
        self._height = self._height or self._row.wrapOn(canvas, width, height)[1]
        return self._height

    def draw(self, canvas: Canvas, y: float) -> None:
        code: list[str] = canvas._code  # type: ignore[attr-defined]
        if y in self._drawn:
            code += self._drawn[y]
            return
        start = len(code)
        self._row.drawOn(canvas, 0, y)
        self._drawn[y] = code[start:]


class Lines(Flowable):
    def __init__(
        self, head: Head, rows: Sequence[Sequence[str]], widths: Sequence[float], align: str, look: Look
    ) -> None:
        super().__init__()
        self._head, self._rows, self._widths, self._align, self._look = head, rows, widths, align, look
        self._line = look.size * 1.2 + 2 * look.above
        self._head_height = 0.0

    def wrap(self, width: float, height: float) -> tuple[float, float]:
        self._head_height = self._head.height(self.canv, width, height)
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
        self._head.draw(canvas, top)
        canvas.setFillColor(TINT)
        for number in range(2, len(self._rows) + 1, 2):
            canvas.rect(0, top - number * self._line, self.width, self._line, stroke=0, fill=1)
        canvas.setFillColor(INK)
        text = _Repetitive(canvas)
        text.setFont(REGULAR, look.size, 0)
        columns = zip(accumulate(self._widths), self._widths, self._align, strict=True)
        places = [cache(partial(_left_of, end, wide, kind, look)) for end, wide, kind in columns]
        for number, row in enumerate(self._rows):
            y = fp_str(top - number * self._line - look.above - look.size)
            for cell, place in zip(row, places, strict=True):
                text.put(place(cell), y, cell)
        canvas.drawText(text)


def _left_of(end: float, wide: float, kind: str, look: Look, text: str) -> str:
    x = end - look.beside - text_width(text, REGULAR, look.size) if kind == "r" else end - wide + look.beside
    return str(fp_str(x))
