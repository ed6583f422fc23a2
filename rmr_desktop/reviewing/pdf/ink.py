"""What a page shows, and where. Only the kinds of mark that an invoice has are understood, and any other is refused.

A library's text extraction will not do here: it reports text that is hidden, and misses what is drawn over it.
"""

import re
from bisect import bisect_left
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from pypdf import PageObject

from rmr_desktop.billing.pictures import picture_digest
from rmr_desktop.reports.pdf.style import GREY, INK, NAVY, RED, TINT

from .fonts import Embedded, Foreign, Supplied, font_of

LARGEST_PAGE = 2_000_000
_TOKEN = re.compile(
    rb"\s*(?:(-?(?:\d+\.?\d*|\.\d+))(?![^\s(/\[\]])|\(((?:[^\\()\r]|\\.)*)\)|(/[\w+.]+)|([A-Za-z*]+|\[\])|(\S))",
    re.DOTALL,
)
_ESCAPE = re.compile(rb"\\([0-7]{3}|.)", re.DOTALL)
_SIZES = {(0, 0, 612, 792): 54, (0, 0, 792, 612): 36}
"""Each size of page, with its margin."""
_PAGE_KEYS = {"/Type", "/Parent", "/Contents", "/Resources", "/MediaBox", "/Rotate", "/Trans", "/Annots"}


def _color(*parts: float) -> tuple[float, ...]:
    return tuple(round(each, 2) for each in parts)


_NAVY, _TINT, _WHITE = _color(*NAVY.rgb()), _color(*TINT.rgb()), (1, 1, 1)
_DARK = {(0, 0, 0), *(_color(*each.rgb()) for each in (INK, GREY, NAVY, RED))}


@dataclass(slots=True)
class Block:
    """A paragraph or a cell. `top` and `bottom` are its first and last baselines."""

    text: str
    left: float
    right: float
    top: float
    bottom: float
    size: float
    page: int


class _Box(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float

    def meets(self, other: "_Box") -> bool:
        return (
            self.left < other.right and other.left < self.right and self.bottom < other.top and other.bottom < self.top
        )


@dataclass(slots=True)
class _State:
    x: float = 0
    y: float = 0
    wide: float = 1
    tall: float = 1
    fill: tuple[float, ...] = (0, 0, 0)
    stroke: float = 1
    font: Any = None
    size: float = 0
    leading: float = 0
    word_space: float = 0


def _unescaped(found: re.Match[bytes]) -> bytes:
    if found[1].isdigit() and len(found[1]) == 3:
        return bytes([int(found[1], 8)])
    if found[1] not in b"()\\":
        raise Foreign("text written in a way that RMR Desktop never uses")
    return found[1]


def _operations(content: bytes) -> Iterator[tuple[bytes, list[Any]]]:
    if len(content) > LARGEST_PAGE:
        raise Foreign("far more marks than a page can hold")
    operands: list[Any] = []
    for found in _TOKEN.finditer(content):
        token = found[kind := found.lastindex or 0]
        if kind == 1:
            operands.append(float(token))
        elif kind == 2:
            operands.append(_ESCAPE.sub(_unescaped, token))
        elif kind == 3:
            operands.append(token.decode())
        else:
            yield token, operands
            operands = []


@dataclass
class Ink:
    """One page. `fonts` are shared with the file's other pages."""

    number: int
    fonts: dict[int, Embedded | Supplied]
    blocks: list[Block] = field(default_factory=list)
    pictures: list[str] = field(default_factory=list)
    height: float = 0

    def read(self, page: PageObject) -> "Ink":
        """Raises Foreign."""
        box = tuple(map(round, page["/MediaBox"]))  # type: ignore[call-overload]
        if box not in _SIZES or page.get("/Rotate") or not set(page) <= _PAGE_KEYS:
            raise Foreign("another size or shape")
        self._page, self._margin, self.height = _Box(*box), _SIZES[box], box[3]
        self._state, self._saved = _State(), list[_State]()
        self._runs, self._dark, self._rules = list[_Box](), list[_Box](), list[_Box]()
        self._path, self._end = list[float](), 0.0
        content = page.get_contents()
        self._draw(content.get_data() if content is not None else b"", page["/Resources"], is_form=False)
        self._runs.sort(key=lambda each: each.bottom)
        for rule in self._rules:
            near = self._runs[
                bisect_left(self._runs, rule.bottom - 50, key=lambda each: each.bottom) : bisect_left(
                    self._runs, rule.top, key=lambda each: each.bottom
                )
            ]
            if any(map(rule.meets, near)):
                raise Foreign("a line or picture over its text")
        return self

    def _draw(self, content: bytes, resources: Any, is_form: bool) -> None:
        for operator, operands in _operations(content):
            if operator == b"Tf":
                self._state.font, self._state.size = resources["/Font"][operands[0]], operands[1]
            elif operator == b"Do" and not is_form:
                self._object(resources["/XObject"][operands[0]])
            elif operator in _ACTS:
                _ACTS[operator](self, *operands)
            else:
                raise Foreign("a kind of drawing that no invoice has")

    def _object(self, drawn: Any) -> None:
        state = self._state
        if drawn["/Subtype"] == "/Image":
            box = _Box(state.x, state.y, state.x + state.wide, state.y + state.tall)
            if self.number > 1 or box.left < 410 or box.bottom < 680 or {"/Decode", "/SMask", "/Mask"} & set(drawn):
                raise Foreign("a picture")
            self._rules.append(box)
            self.pictures.append(picture_digest((drawn["/Width"], drawn["/Height"]), drawn.get_data()))
            return
        is_plain = not {"/Group", "/OC", "/Ref"} & set(drawn) and list(drawn["/BBox"]) == [0, 0, 800, 800]
        if not is_plain or list(drawn.get("/Matrix", [1, 0, 0, 1, 0, 0])) != [1, 0, 0, 1, 0, 0]:
            raise Foreign("a kind of drawing that no invoice has")
        whole, self._page = (
            self._page,
            _Box(
                max(0, state.x),
                max(0, state.y),
                min(self._page.right, state.x + 800 * state.wide),
                min(self._page.top, state.y + 800 * state.tall),
            ),
        )
        saved, self._saved, self._state = self._saved, [], replace(state)
        self._draw(drawn.get_data(), drawn["/Resources"], is_form=True)
        self._page, self._saved, self._state = whole, saved, state

    def _save(self) -> None:
        self._saved.append(replace(self._state))

    def _restore(self) -> None:
        self._state = self._saved.pop()

    def _transform(self, wide: float, skew: float, slant: float, tall: float, x: float, y: float) -> None:
        if skew or slant or wide <= 0 or tall <= 0:
            raise Foreign("something turned or mirrored")
        state = self._state
        state.x, state.y = state.x + x * state.wide, state.y + y * state.tall
        state.wide, state.tall = state.wide * wide, state.tall * tall

    def _place_text(self, *matrix: float) -> None:
        if matrix and matrix[:4] != (1, 0, 0, 1):
            raise Foreign("something turned or mirrored")
        self._line, self._advance = matrix[4:] or (0, 0), 0.0
        self._block: Block | None = None

    def _move(self, x: float = 0, y: float | None = None) -> None:
        self._line, self._advance = (self._line[0] + x, self._line[1] + (-self._state.leading if y is None else y)), 0.0

    def _show(self, codes: bytes) -> None:
        state = self._state
        if not codes:
            return
        if id(state.font) not in self.fonts:
            self.fonts[id(state.font)] = font_of(state.font)
        text, ems = self.fonts[id(state.font)].read(codes)
        left, y = state.x + (self._line[0] + self._advance) * state.wide, state.y + self._line[1] * state.tall
        self._advance += (width := ems * state.size + state.word_space * codes.count(32))
        right, size = left + width * state.wide, state.size * state.tall
        if text.strip():
            self._check_visible(_Box(left, y, right, y + 0.6 * size), size)
        if (block := self._block) is None:
            self.blocks.append(block := Block("", left, right, y, y, size, self.number))
        elif not (abs(y - block.bottom) < 0.01 and abs(left - self._end) < 1) and not 0.8 * size <= block.bottom - y:
            raise Foreign("text that is out of its order")
        block.text += text if y == block.bottom else f" {text}"
        block.left, block.right, block.size = min(block.left, left), max(block.right, right), min(block.size, size)
        self._block, self._end, block.bottom = block, right, y

    def _check_visible(self, run: _Box, size: float) -> None:
        state, page = self._state, self._page
        on_dark = [each for each in self._dark if each.meets(run)]
        stands_out = (
            any(
                each.left <= run.left
                and run.right <= each.right + 1
                and each.bottom <= run.bottom
                and run.top <= each.top
                for each in on_dark
            )
            if state.fill == _WHITE
            else state.fill in _DARK and not on_dark
        )
        is_within = page.left <= run.left and page.bottom <= run.bottom and run.top <= page.top
        if not (
            stands_out
            and is_within
            and size <= 20
            and abs(state.wide - state.tall) < 0.001
            and abs(state.word_space) < 1
        ):
            raise Foreign("text that is hidden or distorted")
        self._runs.append(run)

    def _trace(self, *numbers: float) -> None:
        self._path += numbers

    def _traced(self) -> tuple[float, float, float, float]:
        (x, y, a, b), state, self._path = self._path, self._state, []
        return state.x + x * state.wide, state.y + y * state.tall, a * state.wide, b * state.tall

    def _fill(self) -> None:
        x, y, wide, tall = self._traced()
        box = _Box(x, min(y, y + tall), x + wide, max(y, y + tall))
        if self._state.fill not in (_NAVY, _TINT) or abs(x - self._margin) > 1 or wide < 40 or abs(tall) < 6:
            raise Foreign("a shape that no invoice has")
        if any(map(box.meets, self._runs)):
            raise Foreign("a box over its text")
        self._dark += [box] if self._state.fill == _NAVY else []

    def _stroke(self) -> None:
        (x, y, to_x, to_y), state = self._traced(), self._state
        to_x, to_y, half = to_x + state.x, to_y + state.y, state.stroke * max(state.wide, state.tall) / 2
        if abs(x - self._margin) > 1 or half > 1.5 or not (to_x == x or (to_y == y and to_x > x + 40)):
            raise Foreign("a shape that no invoice has")
        self._rules.append(_Box(x - half, min(y, to_y) - half, to_x + half, max(y, to_y) + half))


def _setting(name: str) -> Any:
    return lambda ink, value: setattr(ink._state, name, value)


_ACTS: dict[bytes, Any] = {
    b"q": Ink._save,
    b"Q": Ink._restore,
    b"cm": Ink._transform,
    b"BT": Ink._place_text,
    b"Tm": Ink._place_text,
    b"Td": Ink._move,
    b"T*": Ink._move,
    b"Tj": Ink._show,
    b"TL": _setting("leading"),
    b"Tw": _setting("word_space"),
    b"w": _setting("stroke"),
    b"rg": lambda ink, *parts: setattr(ink._state, "fill", _color(*parts)),
    b"n": lambda ink: ink._path.clear(),
    **dict.fromkeys((b"re", b"m", b"l"), Ink._trace),
    b"f*": Ink._fill,
    b"S": Ink._stroke,
    **dict.fromkeys((b"ET", b"RG", b"J", b"j", b"[]", b"d"), lambda *_: None),
}
