"""The Notes and the formula appendix."""

import re
from collections.abc import Iterable, Iterator, Mapping
from itertools import groupby
from typing import Any

from rmr_desktop.billing import Invoice
from rmr_desktop.contract.inputs.records import Records
from rmr_desktop.contract.inputs.sheets.invoicing import AgreedReading, Confirmed, Substitute
from rmr_desktop.contract.problems import Problem
from rmr_desktop.contract.readings import Other
from rmr_desktop.formula import Assumption, Equation, Named, Result
from rmr_desktop.formula.render import words

from . import marks
from .tables import Cell, Row, Table, heading_row

CHAPTERS = {
    "Q": "Hourly quantities and counters",
    "B": "Schedule B: Monthly Option Payment",
    "C": "Schedule C: Variable Cost Payment",
    "D": "Schedule D: Start-up payments",
    "E": "Schedule E: Ancillary Services",
    "G": "Schedule G: service in excess of the limits",
    "P": "Schedule P: reserved energy",
    "R": "Articles 8 and 9: credits and adjustments",
    "I": "Articles 8 and 9: true-ups and interest",
    "F": "Schedule F: the annual revenue requirement",
    "L": "Schedule L-1: project budgets",
    "M": "Schedule M: mandatory bids",
    "O": "Schedule O: totals and the links between levels",
}
NOTATION = (
    "A number with no dot, such as B-5, is the contract's own. One with a dot is a step or a rule that the "
    "contract gives in words, numbered here so that it can be cited.",
    "Σ adds over what it names. A ratio whose divisor is zero because nothing ran is zero. "
    "Y counts as 1 and N as 0. “none” marks an optional value that was not entered.",
    "Figures other than lines are shown shortened, but are carried unrounded.",
)
NOT_THE_TEMPLATE = (
    "This layout follows Schedule O item 10, and is not the ISO's own template. The Owner's executed agreement governs."
)


def _written(result: Result) -> str:
    """In words, where the formula's terms differ with every use."""
    build = result.equation.others[result.reading]
    return (
        build.__doc__ if build.__doc__ and result.equation.summary and not result.is_substitute else words(result.body)
    )


def _in_full(result: Result) -> str:
    return f"[{result.equation.number}] {result.name} = {_written(result)}."


def departures(substitutes: Mapping[Substitute, Result], readings: Mapping[AgreedReading, list[Result]]) -> list[str]:
    """Each in a sentence, as Schedule O item 6 wants them in the letter."""
    typed = [
        f"From {row.start.title}, in place of Equation {result.equation.number}"
        f"{f' and Assumption {row.number}' if row.number.casefold() != result.equation.number.casefold() else ''}: "
        f"{result.name} = {words(result.body)}. Reason: {row.reason}"
        for row, result in substitutes.items()
    ]
    chosen = [
        f"From {row.start.title}{f' at {row.facility}' if row.facility else ''}, in place of "
        f"{'Assumption' if row.reading[0] == 'A' else 'Equation'} {row.reading.replaces}, reading {row.reading.code}: "
        f"{row.reading.text} {' '.join(map(_in_full, results))} Clause: {row.clause}"
        for row, results in readings.items()
    ]
    return typed + chosen


def substitutions(invoice: Invoice) -> list[str]:
    return departures(invoice.substitutes, invoice.readings)


def standing_of(assumption: Assumption, records: Records, readings: Iterable[AgreedReading]) -> tuple[str, str]:
    """And small print, where the Owner has said what its own agreement has."""
    if others := [row.reading.code for row in readings if row.reading.replaces == assumption.number]:
        return "Replaced", f"This gives way to the Owner's reading {' and '.join(dict.fromkeys(others))}."
    for row in (each for each in records.under(Confirmed) if each.number.upper() == assumption.number):
        return "Confirmed", f"The Owner confirms this against its agreement: {row.clause}"
    return assumption.standing, ""


def notes(invoice: Invoice) -> Iterator[Table]:
    def said(findings: list[Problem]) -> list[Cell]:
        return (
            [] if invoice.redacted else [Cell(f"{each.what} {each.remedy}", None, str(each.where)) for each in findings]
        )

    secrecy = marks.statement(invoice)
    for title, cells in (
        ("Confidential data", [Cell(secrecy)] if secrecy else []),
        ("Substitute equations", list(map(Cell, substitutions(invoice)))),
        ("Matters for attention", said(invoice.warnings)),
        ("About this month's data", said(invoice.notes)),
    ):
        if cells:
            yield Table(title, ("No.", "Note"), "lw", [Row([Cell(str(n)), cell]) for n, cell in enumerate(cells, 1)])
    equations, replaced = forms(invoice.terms), [result.equation for result in invoice.substitutes.values()]
    rows, readings = [], invoice.readings
    for each in invoice.assumptions:
        yields = ", ".join(equation.number for equation in replaced if each in equation.assumes)
        worded = invoice.edition.worded(each)
        standing, agreed = standing_of(worded, invoice.records, readings)
        text = Cell(worded.text, None, f"This gives way to the Owner's substitute for {yields}." if yields else agreed)
        numbers = ", ".join(equation.number for equation in equations if each in equation.assumes)
        rows.append(Row([Cell(each.number), text, Cell(standing), Cell(numbers or "–")]))
    standings = "“Assumed” is a reading where the Schedules are silent. “Later edition” follows a later agreement."
    yield Table(
        "Assumptions", ("No.", "Assumption", "Standing", "Equations"), "lwll", rows, (standings, NOT_THE_TEMPLATE)
    )


def in_order(equation: Equation[Any]) -> tuple[int, list[tuple[int, str]]]:
    parts = re.findall(r"\d+|\D", equation.number[1:])
    ranked = [(int(part), "") if part.isdigit() else (1000 if part in "-." else 999, part) for part in parts]
    return list(CHAPTERS).index(equation.number[0]), ranked


def forms(terms: Iterable[Named]) -> dict[Equation[Any], list[str]]:
    """Each equation among the terms, in the contract's order, with each way in which it is written."""
    first: dict[str, Equation[Any]] = {}  # the steps of a substitute are made anew for each unit
    found: dict[Equation[Any], dict[str, None]] = {}
    for term in terms:
        if isinstance(term, Result):
            form = f"{words(term.body)} (the Owner's substitute)" if term.is_substitute else term.equation.summary
            if term.reading and not term.is_substitute:
                form = f"{_written(term)} (reading {Other(term.reading).code})"
            found.setdefault(first.setdefault(term.equation.number, term.equation), {})[form or words(term.body)] = None
    return {equation: list(found[equation]) for equation in sorted(found, key=in_order)}


def formula_lines(equation: Equation[Any], written: list[str]) -> list[str]:
    places = "the cent" if equation.places == 2 and equation.unit[:1] == "$" else f"{equation.places} places"
    rounding = [] if equation.places is None else [f"rounded to {places}"]
    return [f"= {written[0]}", *(f"or, where it applies, {form}" for form in written[1:]), *rounding]


def formulas(terms: Iterable[Named]) -> Table:
    rows = []
    for chapter, pairs in groupby(forms(terms).items(), lambda pair: pair[0].number[0]):
        rows.append(heading_row(CHAPTERS[chapter], 4))
        for equation, written in pairs:
            name = Cell(equation.name, None, "\n".join(formula_lines(equation, written)))
            assumed = ", ".join(each.number for each in equation.assumes)
            rows.append(Row([Cell(equation.number), name, Cell(equation.unit or "–"), Cell(assumed or "–")]))
    return Table("", ("Equation", "Formula", "Unit", "Assumes"), "lwll", rows, NOTATION)
