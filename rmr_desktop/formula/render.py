"""A term as text: in words, with its values filled in, or as a spreadsheet formula."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from decimal import ROUND_HALF_UP, Decimal
from functools import partial
from itertools import groupby
from typing import NamedTuple

from . import operators as op
from .operators import Notation, Rank
from .terms import Across, Apply, Constant, Input, Named, Regroup, Running, Spread, Term, Total

NOT_GIVEN = "none"
SHOWN_PLACES = 6
_ROW_MARK = "\0"  # which no sheet's name can hold


class Text(NamedTuple):
    """Rendered text, and how tightly it binds."""

    text: str
    rank: Rank = Rank.ATOM


def fixed(value: Decimal, places: int) -> str:
    """A number as 1,234,567.89."""
    if value.is_nan():
        return NOT_GIVEN
    shown = value.quantize(op.ONE.scaleb(-places), ROUND_HALF_UP, op.ARITHMETIC)
    return f"{shown if shown else abs(shown):,f}"


def dollars(shown: str) -> str:
    """With any minus before the dollar sign."""
    return f"${shown}".replace("$-", "-$")


def places_in(value: Decimal) -> int:
    """The decimal places that a number needs to be shown exactly."""
    exponent = value.normalize(op.ARITHMETIC).as_tuple().exponent
    return max(0, -exponent) if isinstance(exponent, int) else 0


def figure(term: Term, row: int | None = None, to_the_cent: bool = False) -> str:
    """A term's value for a reader: inputs in full, the rest to six places, money to at least two."""
    value = term.at(row)
    if to_the_cent and isinstance(term, Named) and not isinstance(term, Input) and term.unit == "$":
        return fixed(value, 2)
    places = places_in(value)
    if places > SHOWN_PLACES and not (isinstance(term, Input) and places <= 15):
        places = SHOWN_PLACES
    return fixed(value, max(places, 2) if isinstance(term, Named) and term.unit == "$" else places)


def spans(numbers: Iterable[int]) -> list[tuple[int, int]]:
    """The first and last of each run of consecutive numbers."""
    runs = groupby(enumerate(sorted(set(numbers))), lambda pair: pair[1] - pair[0])
    return [(run[0][1], run[-1][1]) for run in (list(pairs) for _, pairs in runs)]


def _number(text: str) -> Text:
    return Text(text, Rank.CHOICE if text.startswith("-") else Rank.ATOM)


def _write(notation: Notation, parts: Sequence[Text]) -> Text:
    pairs = zip(parts, notation.needs, strict=False)
    texts = [part.text if part.rank >= need else f"({part.text})" for part, need in pairs]
    return Text(notation.template.format(*texts), notation.rank)


def _series(parts: Sequence[Text], notation: Notation) -> Text:
    result = parts[0] if parts else Text("0")
    for part in parts[1:]:
        result = _write(notation, [result, part])
    return result


def _in_words(term: Term, leaf: Callable[[Term], Text]) -> Text:
    if isinstance(term, Constant):
        return _number(f"{term.number:,f}")
    if isinstance(term, Apply):
        return _write(term.operator.words, [_in_words(each, leaf) for each in term.operands])
    return _in_words(term.operands[0], leaf) if isinstance(term, Spread) else leaf(term)


def words(term: Term) -> str:
    """The formula in the names of its terms."""
    return _in_words(term, _name).text


def _name(term: Term) -> Text:
    match term:
        case Named():
            return Text(term.name)
        case Total():
            return Text(f"Σ over {term.over.name} ({words(term.operands[0])})")
        case Running():
            return Text(f"running sum ({term.column.name})")
        case Regroup() if term.rows:
            return Text(f"Σ over {term.rows} ({term.column.name})")
        case Regroup():
            return Text(f"mean ({term.column.name})") if term.mean else Text(term.column.name)
        case Across() if term.operands:
            return Text(f"Σ over {term.things} ({'; '.join(dict.fromkeys(map(words, term.operands)))})")
        case Across():
            return Text(f"0 (no {term.things})")
    raise TypeError(term)


def as_it_applies(term: Term, row: int | None, every_choice: bool = True) -> tuple[Term, list[str]]:
    """With only the branch that this row takes at each choice, and why. Or only where it asks if an input is given."""
    if not isinstance(term, Apply):
        return term, []
    test = term.operands[0]
    asks_if_given = isinstance(test, Apply) and test.operator is op.GIVEN
    if term.operator is op.IF and (every_choice or asks_if_given) and not test.at(row).is_nan():
        holds = bool(test.at(row))
        branch, reasons = as_it_applies(term.operands[1 if holds else 2], row, every_choice)
        if asks_if_given:
            return branch, [f"{words(test.operands[0])} is {'' if holds else 'not '}given", *reasons]
        return branch, [f"“{words(test)}” is {'so' if holds else 'not so'}", *reasons]
    parts = [as_it_applies(each, row, every_choice) for each in term.operands]
    return Apply(term.operator, *(part for part, _ in parts)), [each for _, reasons in parts for each in reasons]


def filled(term: Term, row: int | None = None, to_the_cent: bool = False) -> str:
    """The formula with one row's values in place of the names."""

    def value(leaf: Term) -> Text:
        if isinstance(leaf, Across):
            return _series([_in_words(each, value) for each in leaf.operands], op.ADD.words)
        if isinstance(leaf, Regroup) and leaf.mean and (rows := leaf.groups[row or 0]):
            summed = _series([_number(figure(leaf.column, each)) for each in rows], op.ADD.words)
            return _write(op.DIVIDE.words, [summed, Text(str(len(rows)))]) if len(rows) > 1 else summed
        return _number(figure(leaf, row, to_the_cent))

    return _in_words(term, value).text


@dataclass(frozen=True)
class Cell:
    """Where a named term stands in a workbook: its cell, or the top cell of its column."""

    sheet: str
    column: str
    row: int
    name: str = ""
    """The defined name by which formulas know a single value."""


def spreadsheet(term: Term, cells: Mapping[Named, Cell], sheet: str, row: int | None = None) -> str:
    """The live formula for one row of a term, as written on `sheet`."""
    return "=" + _Formula(cells, sheet).write(term, row).text


def filled_down(term: Term, cells: Mapping[Named, Cell], sheet: str) -> Callable[[int], str]:
    """The live formula for each row of a column. Most differ only in their row numbers, and are rendered once."""
    if _regroups(term):
        return partial(spreadsheet, term, cells, sheet)
    pieces = f"={_Formula(cells, sheet, _ROW_MARK).write(term, 0).text}".split(_ROW_MARK)
    pattern = "{}".join(each.replace("{", "{{").replace("}", "}}") for each in pieces[::2])
    tops = list(map(int, pieces[1::2]))
    return lambda row: pattern.format(*[top + row for top in tops])


def _regroups(term: Term) -> bool:
    return isinstance(term, Regroup) or (not isinstance(term, Named) and any(map(_regroups, term.operands)))


@dataclass(frozen=True)
class _Formula:
    cells: Mapping[Named, Cell]
    sheet: str
    mark: str = ""
    """Goes on both sides of each row number that moves with the row."""

    def write(self, term: Term, row: int | None) -> Text:
        """With no row, a column stands for its whole range."""
        match term:
            case Constant():
                return _number(f"{term.number:f}")
            case Named():
                return Text(self.reference(term, row))
            case Apply() if term.operator in op.TESTS:
                return Text(f"IF({self.applied(term, row).text},1,0)")
            case Apply():
                return self.applied(term, row)
            case Across():
                return _series([self.addend(each, row) for each in term.operands], op.ADD.cell)
            case Spread():
                return self.write(term.operands[0], None)
            case Total():
                return self.total(term)
            case Running():
                prefix, cell = self.place(term.column)
                return Text(f"SUM({prefix}{cell.column}${cell.row}:{self.moving(cell, row or 0)})")
            case Regroup():
                return self.group(term, term.groups[row or 0])
        raise TypeError(term)

    def applied(self, term: Apply, row: int | None) -> Text:
        def operand(position: int, each: Term) -> Text:
            takes_truth = term.operator in op.ARITHMETICAL or (term.operator is op.IF and not position)
            return self.applied(each, row) if takes_truth and isinstance(each, Apply) else self.write(each, row)

        return _write(term.operator.cell, [operand(*each) for each in enumerate(term.operands)])

    def addend(self, term: Term, row: int | None) -> Text:
        """A long sum of cells on the same sheet is easier to follow by address than by name."""
        if isinstance(term, Named) and term.axis is None and (cell := self.cells[term]).sheet == self.sheet:
            return Text(f"{cell.column}{cell.row}")
        return self.write(term, row)

    def place(self, term: Named) -> tuple[str, Cell]:
        cell = self.cells[term]
        quoted = cell.sheet.replace("'", "''")
        return "" if cell.sheet == self.sheet else f"'{quoted}'!", cell

    def reference(self, term: Named, row: int | None) -> str:
        prefix, cell = self.place(term)
        if term.axis is None:
            return cell.name or f"{prefix}${cell.column}${cell.row}"
        if row is None:
            return f"{prefix}${cell.column}${cell.row}:${cell.column}${cell.row + len(term.axis) - 1}"
        return prefix + self.moving(cell, row)

    def moving(self, cell: Cell, row: int) -> str:
        return f"{cell.column}{self.mark}{cell.row + row}{self.mark}"

    def total(self, term: Total) -> Text:
        column = term.operands[0]
        if not works_on_ranges(column):
            raise TypeError(f"give {words(column)} a name of its own before summing it")
        if not len(term.over):
            return Text("0")
        return Text(f"{'SUM' if isinstance(column, Named) else 'SUMPRODUCT'}({self.write(column, None).text})")

    def group(self, term: Regroup, rows: Sequence[int]) -> Text:
        if len(rows) < 2:
            return Text(self.reference(term.column, rows[0]) if rows else "0")
        listed = ",".join(self.reference(term.column, each) for each in rows)
        if term.rows or (len(rows) > 2 and list(rows) == list(range(rows[0], rows[-1] + 1))):
            cell = self.cells[term.column]
            listed = ",".join(
                self.reference(term.column, first) + (f":{cell.column}{cell.row + last}" if last > first else "")
                for first, last in spans(rows)
            )
        return Text(f"{'AVERAGE' if term.mean else 'SUM'}({listed})")


def works_on_ranges(term: Term) -> bool:
    """Whether a spreadsheet can work the term out over whole ranges: MIN, MAX and IF cannot."""
    if term.axis is None or isinstance(term, Named):
        return True
    return isinstance(term, Apply) and term.operator in op.ARITHMETICAL and all(map(works_on_ranges, term.operands))
