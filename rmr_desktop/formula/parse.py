"""Reading a typed formula into terms. Python's parser gives the structure; nothing is executed."""

import ast
import re
from collections.abc import Callable
from dataclasses import dataclass
from decimal import Decimal
from functools import reduce

from . import operators as op
from .render import works_on_ranges
from .terms import Apply, Constant, Named, Term, across, rounded, running, total

DEEPEST = 40
_SPELLINGS = str.maketrans({"×": "*", "−": "-", "÷": "/", "≤": "<=", "≥": ">=", "^": "**", "\n": " "})
_OPERATORS: dict[type, op.Operator] = {
    **{ast.Add: op.ADD, ast.Sub: op.SUBTRACT, ast.Mult: op.MULTIPLY, ast.Div: op.DIVIDE, ast.Pow: op.POWER},
    **{ast.Lt: op.LESS, ast.LtE: op.AT_MOST, ast.Gt: op.MORE, ast.GtE: op.AT_LEAST, ast.Eq: op.EQUAL},
}
_PLAIN = {"IF": op.IF, "EXP": op.EXP, "RATIO": op.RATIO, "GIVEN": op.GIVEN, "MIN": op.LESSER, "MAX": op.GREATER}
_ARGUMENTS = {"IF": 3, "EXP": 1, "RATIO": 2, "GIVEN": 1, "MIN": 2, "MAX": 2, "ROUND": 2, "SUM": 1, "RUNNING": 1}
_GRAMMAR = f"Use numbers, [names in square brackets], + - * / ^, comparisons, and {', '.join(_ARGUMENTS)}."


class BadFormula(Exception):
    def __init__(self, what: str, remedy: str = _GRAMMAR) -> None:
        super().__init__(what)
        self.what, self.remedy = what, remedy


@dataclass(frozen=True)
class Formula:
    """A formula whose grammar has been checked, and whose names have yet to be looked up."""

    source: str
    names: list[str]
    tree: ast.expr

    def build(self, find: Callable[[str], list[Term]], name_step: Callable[[Term], Named]) -> Term:
        """`find` gives all the terms of a name. `name_step` gives a column of its own to what needs one."""
        return _Builder(self, find, name_step).term(self.tree)


def parse(text: str) -> Formula:
    pieces = re.split(r"\[([^\[\]]*)\]", text.strip().removeprefix("="))
    if stray := re.search(r"[^0-9A-Za-z\s.,()+\-*/^<>=×−÷≤≥]", "".join(pieces[::2])):
        raise BadFormula(f"“{stray[0]}” has no meaning in a formula.")
    if re.search(r"(?<![\d.])\d{1,3},\d{3}(?!\d)", " ".join(pieces[::2])):
        raise BadFormula("A comma stands between digits.", "Write 1500, not 1,500, and put a space after other commas.")
    source = "".join(f" _{n // 2} " if n % 2 else piece for n, piece in enumerate(pieces))
    source = re.sub(r"(?<![<>=])=(?!=)", "==", source.translate(_SPELLINGS)).strip()
    try:
        tree = ast.parse(source, mode="eval").body
    except (SyntaxError, RecursionError, MemoryError):
        raise BadFormula("The formula is incomplete, or its brackets do not match.") from None
    _check(tree, source, 0)
    return Formula(source, [name.strip() for name in pieces[1::2]], tree)


def _operands(node: ast.expr, source: str) -> list[ast.expr]:
    match node:
        case ast.Constant() if re.fullmatch(r"(\d+\.?\d*|\.\d+)([eE][+-]?\d\d?)?", _text(node, source)):
            return []
        case ast.Name() if node.id.startswith("_"):
            return []
        case ast.UnaryOp(op=ast.USub()):
            return [node.operand]
        case ast.BinOp() if type(node.op) in _OPERATORS:
            return [node.left, node.right]
        case ast.Compare(ops=[comparison]) if type(comparison) in _OPERATORS:
            return [node.left, *node.comparators]
        case ast.Call(func=ast.Name(id=name), keywords=[]) if name.upper() in _ARGUMENTS:
            needed = _ARGUMENTS[name.upper()]
            if len(node.args) != needed and not (name.upper() in ("MIN", "MAX") and len(node.args) > needed):
                raise BadFormula(f"{name.upper()} is given {len(node.args)} values.", f"Give it {needed}.")
            return node.args
    raise BadFormula(f"“{re.sub(r' ?_[0-9]+ ?', '[…]', _text(node, source))}” cannot be understood.")


def _check(node: ast.expr, source: str, depth: int) -> None:
    if depth > DEEPEST:
        raise BadFormula("The formula has too many steps.", "Simplify it.")
    for operand in _operands(node, source):
        _check(operand, source, depth + 1)


def _text(node: ast.expr, source: str) -> str:
    return ast.get_source_segment(source, node) or ""


@dataclass(frozen=True)
class _Builder:
    formula: Formula
    find: Callable[[str], list[Term]]
    name_step: Callable[[Term], Named]

    def term(self, node: ast.expr) -> Term:
        match node:
            case ast.Constant():
                return Constant(Decimal(_text(node, self.formula.source)))
            case ast.Name():
                found, *others = self._named(node)
                if others:
                    name = self.formula.names[int(node.id[1:])]
                    raise BadFormula(f"There is more than one [{name}] here.", f"Write SUM([{name}]) to add them.")
                return found
            case ast.Call(func=ast.Name(id=name)):
                return self._call(name.upper(), node.args)
            case ast.BinOp(op=sign) | ast.Compare(ops=[sign]):
                return _apply(_OPERATORS[type(sign)], *map(self.term, _operands(node, self.formula.source)))
        assert isinstance(node, ast.UnaryOp)
        return -self.term(node.operand)

    def _named(self, node: ast.Name) -> list[Term]:
        return self.find(self.formula.names[int(node.id[1:])])

    def _call(self, name: str, nodes: list[ast.expr]) -> Term:
        if name == "SUM":
            terms = self._named(nodes[0]) if isinstance(nodes[0], ast.Name) else [self.term(nodes[0])]
            sums = [t if t.axis is None else total(t if works_on_ranges(t) else self.name_step(t)) for t in terms]
            return across("all", sums) if sums[1:] else sums[0]
        first, *rest = terms = [self.term(node) for node in nodes]
        if name == "RUNNING":
            if first.axis is None:
                raise BadFormula("RUNNING is given a single value.", "Give it a column, such as [Billable MWh].")
            return running(first if isinstance(first, Named) else self.name_step(first))
        if name == "ROUND":
            if not (isinstance(rest[0], Constant) and rest[0].number in range(9)):
                raise BadFormula("ROUND is not told how many places to keep.", "Give it a whole number from 0 to 8.")
            return rounded(first, int(rest[0].number))
        if name in ("MIN", "MAX"):
            return reduce(lambda a, b: _apply(_PLAIN[name], a, b), terms)
        return _apply(_PLAIN[name], *terms)


def _apply(operator: op.Operator, *operands: Term) -> Term:
    try:
        return Apply(operator, *operands)
    except TypeError as error:
        raise BadFormula(f"The {error}.", "Put one of them inside SUM( ).") from None
