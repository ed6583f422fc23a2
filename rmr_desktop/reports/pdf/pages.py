"""Pages: their size, running head and foot, draft mark, bookmarks and numbers."""

import io
from collections.abc import Callable, Sequence
from typing import Any

from reportlab import rl_config
from reportlab.lib.pagesizes import LETTER, landscape
from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import BaseDocTemplate, Flowable, Frame, NextPageTemplate, PageBreak, PageTemplate

from rmr_desktop import __version__
from rmr_desktop.progress import reached

from .style import BOLD, GREY, NAVY, RED, REGULAR, RULE, as_printed, clipped, paragraph, style

UPRIGHT, SIDEWAYS = "upright", "sideways"
_SIZES = {UPRIGHT: LETTER, SIDEWAYS: landscape(LETTER)}
_MARGINS = {UPRIGHT: 54, SIDEWAYS: 36}
WIDTHS = {name: size[0] - 2 * _MARGINS[name] for name, size in _SIZES.items()}
_TOP, _BOTTOM = 54, 44


rl_config.useA85 = 0  # which would make the file a quarter larger


class Section(Flowable):
    """Marks where a section begins, for the bookmarks, the contents and the running head."""

    def __init__(self, title: str, depth: int = 0, head: str = "") -> None:
        super().__init__()
        self.title, self.depth, self.head = title, depth, head or title
        self.page = 0

    @property
    def key(self) -> str:
        return f"section{id(self)}"

    def draw(self) -> None:
        """It leaves no ink."""


class PageOf(Flowable):
    """The page number of a later section, linked to it."""

    def __init__(self, section: Section) -> None:
        super().__init__()
        self.section = section
        self.width, self.height = 30, 11

    def draw(self) -> None:
        self.canv.doForm(self.section.key)
        self.canv.linkRect("", self.section.key, (0, 0, self.width, self.height), relative=1, thickness=0)


def new_page(shape: str) -> list[Flowable]:
    return [NextPageTemplate(shape), PageBreak()]


class Document(BaseDocTemplate):
    """What depends on later pages is drawn as a form, which is filled in once they are known."""

    def __init__(self, title: str, author: str, head: str, mark: str) -> None:
        self._buffer = io.BytesIO()
        creator = f"RMR Desktop {__version__}"
        super().__init__(
            self._buffer, title=title, author=author, subject=head, creator=creator, initialFontName=REGULAR
        )
        self._head, self._mark = head, mark
        self._sections: list[Section] = []
        self._feet: list[tuple[float, float]] = []
        for name, (_, height) in _SIZES.items():
            frame = Frame(_MARGINS[name], _BOTTOM, WIDTHS[name], height - _TOP - _BOTTOM, 0, 0, 0, 0)
            self.addPageTemplates(PageTemplate(name, [frame], onPageEnd=self._decorator(name), pagesize=_SIZES[name]))

    def render(self, story: Sequence[Flowable]) -> bytes:
        self._doSave = False
        self.build(list(story))
        canvas = self.canv
        for page, (x, y) in enumerate(self._feet, 1):
            self._fill_in(f"foot{page}", x, y, 7.5, f"Page {page} of {len(self._feet)}")
        for section in self._sections:
            self._fill_in(section.key, 30, 2, 9, str(section.page))
        canvas.showOutline()
        canvas.save()
        return self._buffer.getvalue()

    def afterPage(self) -> None:
        reached(f"Printing page {self.page}")

    def afterFlowable(self, flowable: Flowable) -> None:
        if isinstance(flowable, Section):
            flowable.page = self.page
            self._sections.append(flowable)
            self.canv.bookmarkPage(flowable.key)
            self.canv.addOutlineEntry(flowable.title, flowable.key, flowable.depth)

    def _fill_in(self, form: str, x: float, y: float, size: float, text: str) -> None:
        self.canv.beginForm(form, 0, 0, 800, 800)
        self.canv.setFont(REGULAR, size)
        self.canv.setFillColor(GREY)
        self.canv.drawRightString(x, y, text)
        self.canv.endForm()

    def _decorator(self, shape: str) -> Callable[[Canvas, Any], None]:
        (width, height), left = _SIZES[shape], _MARGINS[shape]

        def decorate(canvas: Canvas, _: Any) -> None:
            canvas.saveState()
            canvas.setStrokeColor(RULE)
            canvas.setLineWidth(0.5)
            canvas.line(left, 36, width - left, 36)
            if self.page > 1:
                canvas.line(left, height - 42, width - left, height - 42)
                _line(canvas, self._sections[-1].head, left, height - 38, style(8, True, textColor=NAVY))
            _line(canvas, self._head, left, 24, style(7.5, textColor=GREY))
            self._feet.append((width - left, 26))
            canvas.doForm(f"foot{self.page}")
            self._draw_mark(canvas, width, height, left)
            canvas.restoreState()

        return decorate

    def _draw_mark(self, canvas: Canvas, width: float, height: float, margin: float) -> None:
        canvas.setFont(BOLD, 9)
        canvas.setFillColor(RED)
        canvas.drawRightString(width - margin, height - 36, self._mark)


def _line(canvas: Canvas, text: str, x: float, y: float, how: Any) -> None:
    line = paragraph(clipped(as_printed(clipped(text))), how)
    line.wrapOn(canvas, 2000, 20)
    line.drawOn(canvas, x, y)
