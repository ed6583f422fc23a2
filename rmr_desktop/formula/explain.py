"""Following a figure down, step by step, to the rows of the files that it came from."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass

from .equations import Result, walk
from .render import as_it_applies, dollars, figure, filled, fixed, places_in, spans, words
from .terms import Axis, Input, Named, Origin, Regroup, Term, Total


@dataclass(frozen=True)
class Step:
    """A named term in one row. A column with no row stands for all its rows."""

    term: Named
    row: int | None = None

    @property
    def is_column(self) -> bool:
        return self.term.axis is not None and self.row is None

    @property
    def title(self) -> str:
        term = self.term
        number = ""
        if isinstance(term, Result):
            other = ", substitute" if term.is_substitute else ", other reading" * bool(term.reading)
            number = f"[{term.equation.number}{other}] "
        where = f"; {term.axis.describe(self.row)}" if term.axis is not None and self.row is not None else ""
        return f"{number}{term.name} ({term.scope.title}{where})"

    @property
    def amount(self) -> str:
        return self._with_unit(lambda: figure(self.term, self.row))

    @property
    def in_brief(self) -> tuple[str, list[str]]:
        """Its amount and details, with dollars to the cent and only the branch that applies."""
        amount, term = self._with_unit(lambda: figure(self.term, self.row, to_the_cent=True)), self.term
        if not isinstance(term, Result) or self.is_column:
            return amount, self.details
        body, reasons = as_it_applies(term.body, self.row)
        since = [f"Since {', and '.join(dict.fromkeys(reasons))}."] if reasons else []
        lines = dict.fromkeys((f"= {words(body)}", f"= {filled(body, self.row, to_the_cent=True)}"))
        return amount, [*lines, *since, *self.details[2:]]

    @property
    def in_full(self) -> tuple[str, list[str]]:
        """With every digit that is carried."""
        return self._with_unit(lambda: fixed(value := self.term.at(self.row), min(20, places_in(value)))), self.details

    def _with_unit(self, number: Callable[[], str]) -> str:
        if self.term.axis is not None and self.row is None:
            return f"{len(self.term.axis)} rows of {self.term.axis.name}"
        shown = number()
        if self.term.at(self.row).is_nan():
            return shown
        return dollars(shown) if self.term.unit == "$" else f"{shown} {self.term.unit}".strip()

    @property
    def details(self) -> list[str]:
        """The formula and its values, or the source; then the reason for the row, if it has one."""
        term = self.term
        if isinstance(term, Input):
            return [f"Source: {sources(term) if self.is_column else term.source(self.row or 0)}"]
        assert isinstance(term, Result)
        lines = [f"= {words(term.body)}"]
        if not self.is_column:
            lines.append(f"= {filled(as_it_applies(term.body, self.row, every_choice=False)[0], self.row)}")
        if term.axis is not None and term.axis.reasons and self.row is not None:
            lines.append(term.axis.reasons[self.row])
        return [line for line in lines if line]

    def parts(self) -> list[Step]:
        """The steps that this one is made from."""
        if self.term.axis is not None and self.row is None:
            return [Step(self.term, row) for row in range(len(self.term.axis))]
        return list(dict.fromkeys(part for each in self.term.operands for part in _parts(each, self.row)))


def _parts(term: Term, row: int | None) -> Iterator[Step]:
    if isinstance(term, Named):
        yield Step(term, None if term.axis is None else row)
    elif isinstance(term, Regroup):
        yield from (Step(term.column, each) for each in term.groups[row or 0])
    else:
        for operand in term.operands:
            yield from _parts(operand, None if isinstance(term, Total) else row)


def sources(term: Input) -> str:
    """All that an input came from, in a line."""
    if term.whence is None:
        tables: dict[tuple[str, str, bool], list[int]] = {}
        reasons: dict[str, None] = {}
        for each in map(term.source, range(len(term.values))):
            if isinstance(each, Origin) and each.row:
                tables.setdefault((each.file, each.sheet, each.estimated), []).append(each.row)
            else:
                reasons[str(each)] = None
        places = (f"{Origin(file, sheet, 0, mark)}, {_rows(rows)}" for (file, sheet, mark), rows in tables.items())
        term.whence = "; ".join([*places, *reasons])
    return term.whence


def _rows(rows: list[int]) -> str:
    runs = spans(rows)
    if len(runs) > 4:
        return f"{len(set(rows))} rows between {runs[0][0]} and {runs[-1][1]}"
    listed = ", ".join(str(first) if first == last else f"{first} to {last}" for first, last in runs)
    return f"{'rows' if len(set(rows)) > 1 else 'row'} {listed}"


def explain(term: Named, rows: Mapping[Axis, int] | None = None) -> str:
    """The whole derivation as text. Of each column one row is worked: that in `rows`, or else its largest."""
    seen: set[Step] = set()

    def lines(step: Step, indent: str) -> Iterator[str]:
        if step.term.axis is not None and step.row is None:
            yield f"{indent}{step.title}: {step.amount}{', such as' if step.term.axis else ''}"
            parts = [Step(step.term, (rows or {}).get(step.term.axis, _largest(step.term)))] if step.term.axis else []
        elif step in seen and isinstance(step.term, Result):
            yield f"{indent}{step.title} = {step.amount}, as above"
            return
        else:
            seen.add(step)
            yield f"{indent}{step.title} = {step.amount}"
            yield from (f"{indent}    {detail}" for detail in step.details)
            parts = step.parts()
        for part in parts:
            yield from lines(part, indent + "  ")

    shown = list(lines(Step(term), ""))
    if columns := [each for each in walk([term]) if isinstance(each, Input) and each.axis]:
        shown += ["", "One row of each column is worked above. The whole columns came from:"]
        shown += [f"  {each.name} ({each.scope.title}): {sources(each)}" for each in columns]
    return "\n".join(shown)


def _largest(column: Named) -> int:
    sizes = [0 if value.is_nan() else abs(value) for value in column.values]
    return sizes.index(max(sizes))


def first_without_value(step: Step) -> Step:
    """Under a step that has no value, the step where that began."""
    for part in step.parts():
        values = part.term.values if part.is_column else [part.term.at(part.row)]
        if isinstance(part.term, Result) and any(value.is_nan() for value in values):
            return first_without_value(part)
    return step
