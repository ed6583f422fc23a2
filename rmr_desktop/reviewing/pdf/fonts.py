"""What a PDF's fonts really draw. One that says a code is 5 but draws it as 9 is refused."""

import io
import re
from functools import cache
from typing import Any, NamedTuple

from fontTools.pens.recordingPen import DecomposingRecordingPen
from fontTools.ttLib import TTFont

from rmr_desktop.files import shipped
from rmr_desktop.reports.pdf.style import BOLD, READER_FONTS, REGULAR

_PROGRAMS = "cvt ", "fpgm", "prep"
_KEYS = {
    "/Type",
    "/Subtype",
    "/Name",
    "/BaseFont",
    "/FirstChar",
    "/LastChar",
    "/Widths",
    "/FontDescriptor",
    "/ToUnicode",
}
_TABLES = {*_PROGRAMS, "GlyphOrder", "head", "hhea", "maxp", "OS/2", "hmtx", "cmap", "loca", "glyf", "name", "post"}


class Foreign(Exception):
    """Something that RMR Desktop never draws."""


class Glyph(NamedTuple):
    character: str
    width: float
    """In ems."""


class _Face:
    def __init__(self, file: Any) -> None:
        self.font = TTFont(file, lazy=True)
        self.glyphs = self.font.getGlyphSet()
        self.programs = self.font["head"].unitsPerEm, *(self.font.reader[tag] for tag in _PROGRAMS if tag in self.font)

    def shape(self, name: str) -> object:
        self.glyphs[name].draw(pen := DecomposingRecordingPen(self.glyphs))
        hints = getattr(self.font["glyf"][name], "program", None)
        return pen.value, self.glyphs[name].width, hints and hints.getBytecode()


@cache
def _ours(name: str) -> tuple[_Face, dict[int, str]]:
    face = _Face(shipped("resources", "fonts", f"{name}.ttf"))
    return face, face.font.getBestCmap()


class Embedded(dict[int, Glyph]):
    """By code. Each glyph is compared with our own font's when it is first drawn."""

    def __init__(self, font: Any) -> None:
        super().__init__()
        self._face = _Face(io.BytesIO(font["/FontDescriptor"]["/FontFile2"].get_data()))
        self._own, self._own_names = _ours(BOLD if str(font["/BaseFont"]).endswith("-Bold") else REGULAR)
        (table, *others), flags = self._face.font["cmap"].tables, font["/FontDescriptor"]["/Flags"]
        is_plain = set(font) <= _KEYS and set(self._face.font.keys()) <= _TABLES and flags & 36 == 4
        if others or not is_plain or font["/FirstChar"] or self._face.programs != self._own.programs:
            raise Foreign("a font that is not RMR Desktop's")
        pairs = re.findall(rb"<([0-9A-F]{2})> <([0-9A-F]{4,6})>", font["/ToUnicode"].get_data())
        self._said = {int(code, 16): int(point, 16) for code, point in pairs}
        self._names, self._widths = table.cmap, font["/Widths"]

    def __missing__(self, code: int) -> Glyph:
        point, drawn = self._said.get(code, 0), self._names.get(code, ".notdef")
        own = self._own_names.get(point, ".notdef")
        width = self._own.glyphs[own].width / self._own.font["head"].unitsPerEm
        if self._face.shape(drawn) != self._own.shape(own) or abs(self._widths[code] / 1000 - width) > 0.002:
            raise Foreign("a font whose letters or digits are not what they claim to be")
        return self.setdefault(code, Glyph(chr(point), width))

    def read(self, codes: bytes) -> tuple[str, float]:
        glyphs = [self[code] for code in codes]
        return "".join([each.character for each in glyphs]), sum([each.width for each in glyphs])


class Supplied:
    """A font of the PDF reader's own, for Chinese, Japanese or Korean. It is never used for a figure."""

    def __init__(self, font: Any) -> None:
        (inner,) = (each.get_object() for each in font["/DescendantFonts"])
        is_embedded = any(key.startswith("/FontFile") for key in inner["/FontDescriptor"])
        if (
            is_embedded
            or font["/BaseFont"][1:] not in READER_FONTS.values()
            or not str(font["/Encoding"]).startswith("/Uni")
        ):
            raise Foreign("a font that is not RMR Desktop's")

    def read(self, codes: bytes) -> tuple[str, float]:

        text = codes.decode("utf-16-be")
        if any(each.isascii() for each in text):
            raise Foreign("a font that is not RMR Desktop's")
        return text, len(text)


def font_of(font: Any) -> Embedded | Supplied:
    if font.get("/Subtype") not in ("/TrueType", "/Type0"):
        raise Foreign("a font that is not RMR Desktop's")
    return Embedded(font) if font["/Subtype"] == "/TrueType" else Supplied(font)
