"""A month's invoice for one Responsible Utility, and its lines as plain rows."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property
from typing import NamedTuple

from ..contract.assumptions import ASSUMPTIONS
from ..contract.clock import Month
from ..contract.lines import Line
from ..contract.problems import Problem, Refused
from ..contract.records import Records
from ..contract.scope import MonthScope
from ..contract.settle import Settlement
from ..contract.sheets.plant import Owner
from ..contract.statement import FacilityStatement, Total, add_up, by_line
from ..formula import Assumption, Named, Result, walk


@dataclass(frozen=True)
class Invoice:
    """Level 0, and all that lies under it. It holds nothing of another Responsible Utility's."""

    owner: Owner
    utility: str
    month: Month
    facilities: list[FacilityStatement]

    @cached_property
    def total(self) -> Total:
        return add_up(self.owner.name, "Facilities", (each.total for each in self.facilities))

    @cached_property
    def lines(self) -> dict[Line, Total]:
        return by_line(self.owner.name, "Facilities", [each.lines for each in self.facilities])

    @cached_property
    def terms(self) -> list[Named]:
        """Every input and result on the invoice, each after those that it depends on."""
        totals = [term for row in (*self.lines.values(), self.total) for term in row]
        return walk([*(root for each in self.facilities for root in each.roots), *totals])

    def terms_of(self, home: MonthScope) -> list[Named]:
        """The terms shown under one Facility or unit."""
        return [term for term in self.terms if isinstance(term.scope, MonthScope) and term.scope.home is home]

    @property
    def assumptions(self) -> list[Assumption]:
        used = {each for term in self.terms if isinstance(term, Result) for each in term.equation.assumes}
        used.update(*(each.facility.sitting.assumes for each in self.facilities))
        return [each for each in ASSUMPTIONS if each in used]

    @property
    def warnings(self) -> list[Problem]:
        return [warning for each in self.facilities for warning in each.facility.findings.warnings]

    @property
    def notes(self) -> list[Problem]:
        return [note for each in self.facilities for note in each.facility.findings.notes]


def invoices_for(records: Records, settlement: Settlement) -> list[Invoice]:
    if settlement.errors:
        raise Refused(f"{settlement.month.title} cannot be invoiced", settlement.errors)
    by_utility: dict[str, list[FacilityStatement]] = defaultdict(list)
    for statement in settlement.facilities:
        by_utility[statement.facility.record.utility].append(statement)
    (owner,) = records.under(Owner)
    billed = sorted(utility for utility, facilities in by_utility.items() if any(each.is_billed for each in facilities))
    if not billed:
        idle = Problem("Sheet Units", "No unit is under the contract then.", "Check Contract Start and Contract End.")
        raise Refused(f"{settlement.month.title} cannot be invoiced", settlement.left_out or [idle])
    return [Invoice(owner, utility, settlement.month, by_utility[utility]) for utility in billed]


class InvoiceLine(NamedTuple):
    """A row of the export. A line of the Facility has no unit."""

    month: Month
    utility: str
    facility: str
    unit: str
    line: Line
    amount: Decimal


def invoice_lines(settlement: Settlement) -> Iterator[InvoiceLine]:
    """The lines that are not zero."""
    for statement in settlement.facilities:
        facility = statement.facility.record
        for unit, lines in [*((each.unit.name, each.lines) for each in statement.units), ("", statement.own_lines)]:
            for line, (amount, _) in lines.items():
                if amount is not None and amount.value:
                    yield InvoiceLine(settlement.month, facility.utility, facility.name, unit, line, amount.value)
