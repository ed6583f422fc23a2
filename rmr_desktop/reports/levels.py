"""The tables of Levels 0, 1 and 2."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import groupby

from rmr_desktop.billing import Invoice
from rmr_desktop.contract.lines import Group, Line
from rmr_desktop.contract.schedules.schedule_g import option
from rmr_desktop.contract.schedules.schedule_o import FacilityStatement, Figures, Total, UnitStatement
from rmr_desktop.contract.scopes.balances import Account
from rmr_desktop.contract.scopes.facility import FacilityMonth, UnitMonth
from rmr_desktop.contract.scopes.month import MonthScope
from rmr_desktop.formula import Named, Result, Term, across, greater, walk
from rmr_desktop.formula.explain import Step
from rmr_desktop.formula.render import as_it_applies, figure, filled, words

from .tables import Cell, Row, Style, Table, amount_cell, heading_row, name_of, number_of

PERIODS = ("This month ($)", "Earlier months ($)", "Year to date ($)")
UNITS_ACROSS = 4

_BRIEF_FROM = 8
"""The first layout whose workings give dollars to the cent, and the values of only the branch that applies."""


def _periods(figures: Figures | Total) -> list[Cell]:
    amount, to_date = figures
    if isinstance(to_date.scope, Account):
        earlier: Term = to_date.scope.brought_forward
    else:
        earlier = to_date if amount is None else to_date - amount
    return [amount_cell(amount), amount_cell(earlier), amount_cell(to_date)]


def _summary(title: str, heading: str, rows: Iterable[tuple[str, Figures | Total]], total: Total) -> Table:
    body = [Row([Cell(name), *_periods(figures)]) for name, figures in rows]
    return Table(title, (heading, *PERIODS), "wrrr", [*body, Row([Cell("Total"), *_periods(total)], Style.TOTAL)])


def level_0(invoice: Invoice) -> list[Table]:
    facilities = [(each.facility.name, each.total) for each in invoice.facilities]
    lines = [(line.title, row) for line, row in invoice.lines.items()]
    return [
        _summary("By Facility, from Level 1", "Facility", facilities, invoice.total),
        _by_group(invoice) if invoice.layout >= 6 else _summary("By line", "Line", lines, invoice.total),
    ]


def _by_group(invoice: Invoice) -> Table:
    rows = []
    for group, pairs in groupby(invoice.lines.items(), lambda pair: pair[0].group):
        lines = dict(pairs)
        rows += [Row([Cell(line.title), *_periods(figures)]) for line, figures in lines.items()]
        amount, to_date = (across("lines", terms) for terms in zip(*lines.values(), strict=True))
        cells = map(amount_cell, (amount, to_date - amount, to_date))
        rows += [Row([Cell(f"Subtotal: {group}"), *cells], Style.SUBTOTAL)] if group is not Group.FACILITY else []
    return Table(
        "By line", ("Line", *PERIODS), "wrrr", [*rows, Row([Cell("Total"), *_periods(invoice.total)], Style.TOTAL)]
    )


def level_1(invoice: Invoice, statement: FacilityStatement) -> list[Table]:
    parts: list[tuple[str, Figures | Total]] = [(each.unit.name, each.total) for each in statement.units]
    parts += [(f"{line.title} (Facility)", figures) for line, figures in statement.own_lines.items()]
    holders = [*(each.lines for each in statement.units), statement.own_lines]
    return [
        _summary("By unit, from Level 2", "Unit", parts, statement.total),
        *_lines_by_unit(statement),
        _summary("By line", "Line", ((line.title, row) for line, row in statement.lines.items()), statement.total),
        *_workings("Workings for the whole Facility", invoice, statement.facility, holders),
    ]


def _lines_by_unit(statement: FacilityStatement) -> Iterator[Table]:
    for start in range(0, len(statement.units), UNITS_ACROSS):
        units = statement.units[start : start + UNITS_ACROSS]
        rows = [
            Row(
                [
                    Cell(line.title),
                    *(amount_cell(each.lines[line].amount if line in each.lines else None) for each in units),
                    amount_cell(total.amount),
                ]
            )
            for line, total in statement.lines.items()
        ]
        totals = [*(each.total for each in units), statement.total]
        rows.append(Row([Cell("Total"), *(amount_cell(each.amount) for each in totals)], Style.TOTAL))
        headings = ("Line", *(each.unit.name for each in units), "Whole Facility")
        yield Table("This month by line and unit ($)", headings, "w" + "r" * len(totals), rows)


def describe_facility(facility: FacilityMonth) -> str:
    record = facility.record
    facts = [
        record.address,
        f"Responsible Utility: {record.utility}",
        record.air_basin and f"Air Basin: {record.air_basin}",
    ]
    return "  ·  ".join(filter(None, facts))


def describe_unit(unit: UnitMonth) -> str:
    record = unit.record
    facts = [f"{record.type} unit at {record.facility}"]
    if unit in unit.facility.rmr_units:
        facts.append(", then ".join(f"Condition {each}" for each in dict.fromkeys(unit.condition.values)))
        facts.append(f"Schedule G Option {option(unit)}")
    else:
        facts.append("Not under the contract this month")
    facts += [f"{name} {value}" for name, value in (("Fuel:", record.fuel), ("Fuel Meter", record.meter)) if value]
    return "  ·  ".join(facts)


def units_shown(invoice: Invoice, statement: FacilityStatement) -> list[UnitMonth]:
    """The units that are billed, then the others that the bill depends on."""
    billed = [each.unit for each in statement.units]
    return billed + [unit for unit in statement.facility.units if unit not in billed and invoice.terms_of(unit)]


def level_2(invoice: Invoice, unit: UnitMonth) -> list[Table]:
    found = [each for facility in invoice.facilities for each in facility.units if each.unit is unit]
    if not found:
        return list(_workings("Inputs and workings", invoice, unit, []))
    (statement,) = found
    workings = _workings("Inputs and workings, line by line", invoice, unit, [statement.lines])
    return [_unit_lines(statement), *_limits(statement), *workings]


def _unit_lines(statement: UnitStatement) -> Table:
    rows = []
    for group, pairs in groupby(statement.lines.items(), lambda pair: pair[0].group):
        lines = dict(pairs)
        rows.append(heading_row(group, 5))
        for line, figures in lines.items():
            number = "–" if figures.amount is None else number_of(figures.amount)
            rows.append(Row([Cell(line.title), Cell(number), *_periods(figures)]))
        if (subtotal := statement.subtotals.get(group)) is not None:
            to_date = across("lines", (figures.to_date for figures in lines.values()))
            cells = [amount_cell(subtotal), amount_cell(to_date - subtotal), amount_cell(to_date)]
            rows.append(Row([Cell(group), Cell(number_of(subtotal)), *cells], Style.SUBTOTAL))
    total = statement.total
    rows.append(Row([Cell("Total, to Level 1"), Cell(number_of(total.amount)), *_periods(total)], Style.TOTAL))
    return Table("Lines", ("Line", "Equation", *PERIODS), "wlrrr", rows)


def _limits(statement: UnitStatement) -> Iterator[Table]:
    rows = [
        Row(
            [
                Cell(counter.name),
                Cell(number_of(counter)),
                *(amount_cell(term, 3) for term in (counter, limit, greater(0, limit - counter))),
            ]
        )
        for counter, limit in statement.counters
    ]
    if rows:
        yield Table(
            "Contract Service Limits", ("Counter", "Equation", "Counted", "Maximum", "Remaining"), "wlrrr", rows
        )


def _workings(
    title: str, invoice: Invoice, home: MonthScope, holders: Sequence[Mapping[Line, Figures]]
) -> Iterator[Table]:
    """Each single figure of a Facility or unit, once, under the first line that uses it."""
    left = dict.fromkeys(term for term in invoice.terms_of(home) if term.axis is None)
    sections = {}
    for line in Line:
        amounts = [amount for lines in holders if line in lines and (amount := lines[line].amount) is not None]
        sections[line.title] = [term for term in walk(amounts) if left.pop(term, False) is None]
    sections["Other figures"] = [term for term in left if not isinstance(term.scope, Account)]
    rows = [
        row
        for name, terms in sections.items()
        if terms
        for row in (
            heading_row(name, 4),
            *(working(each, name_of(each), invoice.layout >= _BRIEF_FROM) for each in terms),
        )
    ]
    if rows:
        yield Table(title, ("Figure, and how it is found", "Equation", "Value", "Unit"), "wlrl", rows, is_workings=True)


def working(term: Named, title: str, is_brief: bool = True) -> Row:
    shown = figure(term, None, is_brief)
    if isinstance(term, Result):
        values = filled(as_it_applies(term.body, None)[0] if is_brief else term.body, None, is_brief)
        name = Cell(title, None, f"= {words(term.body)}", f"= {values}" if values != shown else "")
    else:
        name = Cell(title, None, Step(term).details[0])
    return Row([name, Cell(number_of(term)), Cell(shown, Step(term)), Cell(term.unit or "–")])
