"""Fonts, colors and text styles. All text goes through `markup`, so that it stays text."""

from dataclasses import dataclass
from functools import cache
from itertools import groupby
from typing import Any
from xml.sax.saxutils import escape

from reportlab.lib.colors import HexColor
from reportlab.lib.styles import ParagraphStyle
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.cidfonts import UnicodeCIDFont
from reportlab.pdfbase.ttfonts import TTFont
from reportlab.platypus import Paragraph

from rmr_desktop.files import shipped

REGULAR, BOLD = "LiberationSans-Regular", "LiberationSans-Bold"
NAVY, INK, GREY = HexColor("#16365C"), HexColor("#1B1F24"), HexColor("#4A545F")
RULE, TINT, RED = HexColor("#C9D1DA"), HexColor("#EEF2F7"), HexColor("#A8231C")

# Chinese, Japanese and Korean are left to fonts that PDF readers supply, each known by a code page.
READER_FONTS = {"gbk": "STSong-Light", "shift_jis": "HeiseiKakuGo-W5", "euc_kr": "HYGothic-Medium"}

_FONTS = [TTFont(name, str(shipped("resources", "fonts", f"{name}.ttf"))) for name in (REGULAR, BOLD)]
for _font in _FONTS:
    pdfmetrics.registerFont(_font)
_EMBEDDED = frozenset(map(chr, _FONTS[0].face.charToGlyph)) | {"\n", "\t"}


@dataclass(frozen=True)
class Look:
    """The type size, the padding beside and above it, and the widest that a column of short text may be."""

    size: float
    beside: float
    above: float
    widest: float


def style(size: float, bold: bool = False, **more: Any) -> ParagraphStyle:
    settings: dict[str, Any] = {
        "fontName": BOLD if bold else REGULAR,
        "fontSize": size,
        "leading": size * 1.25,
        "textColor": INK,
    }
    return ParagraphStyle("", **settings | more)


BODY = style(10, leading=14, spaceAfter=9)
SMALL = style(7.5, textColor=GREY, spaceAfter=3)
LEAD = style(9, textColor=GREY)
TITLE = style(17, True, textColor=NAVY, spaceAfter=5)
SUBTITLE = style(10.5, True, textColor=NAVY, spaceBefore=13, spaceAfter=5)


@cache
def _fallback(character: str) -> str | None:
    """The font for a character: "" for the embedded one, None if there is none."""
    if character in _EMBEDDED:
        return ""
    for code_page, font in READER_FONTS.items():
        if character.encode(code_page, "ignore"):
            pdfmetrics.registerFont(UnicodeCIDFont(font))
            return font
    return None


def markup(text: str) -> str:
    """Text as a Paragraph must be given it. A character that no font has is written as its code."""
    parts = []
    for font, characters in groupby(text, _fallback):
        run = "".join(characters)
        if font is None:
            parts += [f"[U+{ord(each):04X}]" for each in run]
        else:
            parts.append(f'<font name="{font}">{run}</font>' if font else escape(run).replace("\n", "<br/>"))
    return "".join(parts)


def as_printed(text: str) -> str:
    return (
        text
        if text.isascii()
        else "".join(each if _fallback(each) is not None else f"[U+{ord(each):04X}]" for each in text)
    )


class Wrapped(Paragraph):
    """A table measures each cell several times, and breaking it into lines once is enough."""

    said = ""
    """Its text, where `paragraph` made it."""
    _measured: tuple[float, float] | None = None

    def wrap(self, width: float, height: float) -> tuple[float, float]:
        if self._measured is None or width != self._measured[0] or not hasattr(self, "blPara"):
            self._measured = super().wrap(width, height)
        return self._measured


def one_line(text: str) -> str:
    return " ".join(text.split())


def clipped(text: str, most: int = 110) -> str:
    """For a name in a heading, which may be repeated on every page. Its tables give it in full."""
    text = one_line(text)
    return text if len(text) <= most else text[: most - 1] + "…"


def paragraph(text: str, how: ParagraphStyle = BODY) -> Paragraph:
    (made := Wrapped(markup(text), how)).said = text
    return made
