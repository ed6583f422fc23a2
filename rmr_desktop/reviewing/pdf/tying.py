"""Tying each text and figure on a PDF's pages, in its place, to the one that the invoice's data gives."""

import re
from collections import Counter, deque
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from decimal import Decimal

from pypdf import PageObject

from rmr_desktop.billing import Invoice
from rmr_desktop.billing.contents import Contents
from rmr_desktop.billing.untrusted import printable
from rmr_desktop.contract.problems import count
from rmr_desktop.progress import reached
from rmr_desktop.reports.parties import running_head, status_mark
from rmr_desktop.reports.pdf.script import Beside, PageNumber, Passage, script
from rmr_desktop.reports.pdf.style import as_printed, clipped
from rmr_desktop.reports.tables import Row, Style, Table

from .fonts import Embedded, Foreign, Supplied
from .ink import Block, Ink

LISTED_ON_A_PAGE, MOST_IN_A_PART = 6, 60
_TITLE_SIZE, _LEAST_SIZE, _FOOT, _HEAD = 17, 5, 40, 48
_NARROWEST = 200
_FIGURE = re.compile(r"-?\$?-?[\d,.]+")
_AMOUNT = re.compile(r"-?\$?-?[\d,]{1,25}\.\d\d")


def _bare(text: str) -> str:
    """Lines break where they must, so spaces are not compared."""
    return "".join(text.split()).replace("\xad", "").replace("\u200b", "")


def _quoted(text: str) -> str:
    return printable(text if _AMOUNT.fullmatch(text) else f"“{clipped(text, 90)}”")


def _amount(text: str) -> Decimal | None:
    return Decimal(re.sub(r"[^\d.]", "", text)) * (-1 if "-" in text else 1) if _AMOUNT.fullmatch(text) else None


@dataclass
class Tied:
    figures: list[str] = field(default_factory=list)
    others: list[str] = field(default_factory=list)
    overstated: Decimal | None = None
    """By how much the first amount due or total that is wrong is too high. Failing one, the first wrong line."""
    pictures: list[str] = field(default_factory=list)
    _line: Decimal | None = None
    _on_page: Counter[int] = field(default_factory=Counter)

    def add(self, page: int, fault: str, is_figure: bool = False) -> None:
        self._on_page[page] += 1
        if self._on_page[page] <= LISTED_ON_A_PAGE or (is_figure and not self.figures):
            (self.figures if is_figure else self.others).append(f"Page {page}{fault}")

    def differs(self, block: Block, where: str, right: str, is_total: bool, is_line: bool) -> None:
        shown, given = _amount(block.text), _amount(right)
        fault = f"{where}: shows {_quoted(block.text)}, but the data gives {_quoted(right)}."
        self.add(block.page, fault, bool(_FIGURE.fullmatch(right)))
        if shown is not None and given is not None:
            self.overstated = shown - given if is_total and self.overstated is None else self.overstated
            self._line = shown - given if is_line and self._line is None else self._line

    def closed(self) -> "Tied":
        self.overstated = self._line if self.overstated is None else self.overstated
        more = ((page, n - LISTED_ON_A_PAGE) for page, n in self._on_page.items() if n > LISTED_ON_A_PAGE)
        self.others += [f"Page {page} has {count(n, 'more difference')}." for page, n in more]
        return self


class _Lost(Exception):
    """The pages have ended, or are too unlike the script to follow."""


class _Follower:
    """Follows one passage down its pages."""

    def __init__(self, tied: Tied, blocks: Iterable[Block], starts: dict[str, int], page: int) -> None:
        self._tied, self._blocks, self._starts = tied, deque(blocks), starts
        self._page, self._floor, self._wrong = page, 10_000.0, 0

    def follow(self, passage: Passage) -> None:
        try:
            for step in passage.steps():
                self._table(step) if isinstance(step, Table) else self._beside(step)
        except _Lost:
            self._tied.others.append(f"From page {self._page}, {printable(passage.title)} is not as its data gives it.")
            return
        for block in self._blocks:
            self._tied.add(block.page, f" has something added: {_quoted(block.text)}.")

    def _take(
        self, text: str, where: str, is_figure: bool = False, is_total: bool = False, is_line: bool = False
    ) -> tuple[Block, str]:
        """The next block, and what is left of the text if the block is only its beginning."""
        if not self._blocks or self._wrong > MOST_IN_A_PART:
            raise _Lost
        block = self._blocks.popleft()
        if block.page != self._page:
            self._page, self._floor = block.page, 10_000
        shown, right = _bare(block.text), _bare(as_printed(text))
        if (
            block.size < _LEAST_SIZE
            and len(text) < 110
            and text.count("\n") < 10
            and (is_figure or _amount(text) is not None)
        ):
            self._misplaced(block, where)
        runs_on = not is_figure and _amount(text) is None
        if shown != right and runs_on and right.startswith(shown):
            return block, right[len(shown) :]
        if shown != right:
            self._wrong += 1
            self._tied.differs(block, where, text, is_total, is_line)
        return block, ""

    def _misplaced(self, block: Block, where: str) -> None:
        self._wrong += 1
        self._tied.add(block.page, f"{where}: {_quoted(block.text)} is out of its place.")

    def _beside(self, columns: Beside) -> None:
        firsts: list[Block] = []
        lowest, edge, above = self._floor, 0.0, ""
        for texts in columns:
            floor, right = None, edge
            for text in (each for each in texts if _bare(each)):
                left = str(self._starts.get(text, "?")) if isinstance(text, PageNumber) else text
                while left:
                    page = self._page
                    block, left = self._take(left, f", {printable(clipped(above, 60))}" if above else "", is_total=True)
                    if block.page != page:
                        floor, lowest = None, self._floor
                    firsts += [block] if floor is None else []
                    beside = (
                        not firsts[1:]
                        or floor is not None
                        or block.page != firsts[0].page
                        or abs(block.top - firsts[0].top) < 20
                    )
                    if block.top >= (floor or self._floor) or block.left < edge or not beside:
                        self._misplaced(block, "")
                    floor, right, lowest = block.bottom, max(right, block.right), min(lowest, block.bottom)
                above = above or text
            edge = min(right - 1, firsts[-1].left + _NARROWEST) if firsts else edge  # a very long word may run over
        self._floor = lowest

    def _headings(self, table: Table) -> list[Block | None]:
        found = [self._take(text, ", a heading")[0] if _bare(text) else None for text in table.headings]
        blocks = list(filter(None, found))
        for block, before in zip(blocks, [None, *blocks], strict=False):
            if block.top >= self._floor or (
                before and (block.left <= before.left or abs(block.bottom - before.bottom) > 3)
            ):
                self._misplaced(block, ", a heading")
        self._floor = min((each.bottom for each in blocks), default=self._floor)
        return found

    def _table(self, table: Table) -> None:
        heads = self._headings(table)
        for row in table.rows:
            left = {
                n: text for n, cell in enumerate(row.cells) if _bare(text := f"{cell.text} {cell.small_print}".strip())
            }
            while left:
                while self._blocks and self._blocks[0].page != self._page:
                    heads = self._headings(table)
                left = self._row(table, row, left, heads)

    def _is_blank_here(self, head: Block | None, before: Block | None, is_last: bool) -> bool:
        """The piece of a tall cell that is on this line may be only empty lines."""
        if not self._blocks or head is None or (before is None and is_last):
            return False
        block = self._blocks[0]
        return abs(block.left - head.left) >= 4 or (before is not None and block.page != before.page)

    def _row(self, table: Table, row: Row, texts: dict[int, str], heads: Sequence[Block | None]) -> dict[int, str]:
        """One line of cells, and what is left of any that is so tall that it goes on in another."""
        name = " ".join(cell.text for cell, kind in zip(row.cells[:2], table.align, strict=False) if kind != "r")
        left: dict[int, str] = {}
        before, lowest = None, self._floor
        for n, text in texts.items():
            is_figure, head, heading = table.align[n] == "r", heads[n], table.headings[n].partition("\n")[0]
            is_tall = not is_figure and "\n\n" in f"{row.cells[n].text}{row.cells[n].small_print}"
            if is_tall and self._is_blank_here(head, before, n == max(texts)):
                left[n] = text
                continue
            where = f", {printable(clipped(name, 60))}, {printable(heading)}"
            is_line = heading in ("This month ($)", "Amount ($)", "Difference ($)")
            block, rest = self._take(text, where, is_figure, is_line and row.style is Style.TOTAL, is_line)
            under = head is None or abs(block.right - head.right if is_figure else block.left - head.left) < 4
            level = before is None or (
                (is_tall or abs(block.top - before.top) < 3) and (not is_figure or before.right < block.left)
            )
            if block.top >= self._floor or not under or not level:
                self._misplaced(block, where)
            left |= {n: rest} if rest else {}
            before, lowest = block, min(lowest, block.bottom)
        self._floor = lowest
        return left


def _read(pages: Sequence[PageObject], tied: Tied) -> list[Ink]:
    fonts: dict[int, Embedded | Supplied] = {}
    found = [Ink(number, fonts) for number in range(1, len(pages) + 1)]
    for ink, page in zip(found, pages, strict=True):
        reached(f"Reading page {ink.number}", ink.number - 1, len(pages))
        try:
            ink.read(page)
        except Foreign as foreign:
            tied.others.append(f"Page {ink.number} has {foreign}, so what it shows cannot be relied on.")
        except (LookupError, ValueError, TypeError, AttributeError):
            tied.others.append(f"Page {ink.number} is not drawn as RMR Desktop draws one, and cannot be relied on.")
        tied.pictures += ink.pictures
    return found


def _body(ink: Ink, margins: set[str], tied: Tied) -> list[Block]:
    """The head and the foot may have only the texts in `margins`."""
    body = []
    for block in (each for each in ink.blocks if _bare(each.text)):
        if _FOOT < block.top < ink.height - _HEAD:
            body.append(block)
        elif _bare(block.text) not in margins or block.top != block.bottom:
            tied.add(ink.number, f" has {_quoted(block.text)} in its margin, which belongs to another page or invoice.")
    return body


def tie(pages: Sequence[PageObject], invoice: Invoice, contents: Contents) -> Tied:
    tied, passages = Tied(), script(invoice, contents)
    heads = running_head(invoice), status_mark(invoice), *(text for each in passages for text in each[:2])
    margins = {
        _bare(as_printed(form)) for text in heads for form in (text, clipped(text), clipped(as_printed(clipped(text))))
    }
    bodies = [_body(ink, margins | {f"Page{ink.number}of{len(pages)}"}, tied) for ink in _read(pages, tied)]
    titled = {n: _bare(body[0].text) for n, body in enumerate(bodies[1:], 2) if body and body[0].size == _TITLE_SIZE}
    firsts, breaks = [1], [*titled, len(pages) + 1]
    for passage in passages[1:]:
        first = next((n for n, title in titled.items() if title == _bare(as_printed(passage.title))), 0)
        if not titled.pop(first, None):
            tied.others.append(f"{printable(passage.title)} is missing.")
        elif first < max(firsts):
            tied.others.append(f"Page {first} is out of its order.")
        firsts.append(first)
    tied.others += [f"Page {number} begins a part that the data does not give." for number in titled]
    starts = {passage.chapter: first for passage, first in reversed(list(zip(passages, firsts, strict=True)))}
    for passage, first in (each for each in zip(passages, firsts, strict=True) if each[1]):
        reached(f"Checking {passage.chapter}")
        own = bodies[first - 1 : min(each for each in breaks if each > first) - 1]
        _Follower(tied, (block for body in own for block in body), starts, first).follow(passage)
    return tied.closed()
