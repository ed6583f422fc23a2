"""A month's invoice for one Responsible Utility, and its lines as plain rows."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property
from typing import NamedTuple

from rmr_desktop.contract.assumptions import ASSUMPTIONS
from rmr_desktop.contract.clock import Month
from rmr_desktop.contract.editions import CURRENT, Edition
from rmr_desktop.contract.inputs.columns import Place
from rmr_desktop.contract.inputs.dated import in_month
from rmr_desktop.contract.inputs.records import Records
from rmr_desktop.contract.inputs.sheets.invoicing import AgreedReading, Substitute
from rmr_desktop.contract.inputs.sheets.plant import Owner, Unit
from rmr_desktop.contract.lines import Line
from rmr_desktop.contract.problems import Problem, Refused
from rmr_desktop.contract.schedules.schedule_o import FacilityStatement, Total, add_up, by_line
from rmr_desktop.contract.scopes.month import MonthScope
from rmr_desktop.contract.scopes.substitutes import Substitutes
from rmr_desktop.contract.settling.statements import Settlement, settle_alone
from rmr_desktop.formula import Assumption, Named, Result, walk

from .bill import Bill, LineChange, Reckoning, line_changes
from .confidential import Secrets

FORMAT = 8
"""Of the invoice files that are written today."""


@dataclass(frozen=True)
class Invoice:
    """Level 0, and all that lies under it. It shows nothing of another Responsible Utility's."""

    records: Records
    utility: str
    month: Month
    facilities: list[FacilityStatement]
    warnings: list[Problem]
    notes: list[Problem]
    redacted: bool = False
    bill: Bill | None = None
    """None for a draft."""
    logo: bytes | None = None
    layout: int = FORMAT
    """The format of its files. They are verified by laying them out again, as they were then.

    The earliest workbooks of format 1 list their inputs in another order, which is layout 0.
    """
    edition: Edition = CURRENT
    signer: str = ""
    """The SHA-256 of the certificate that its files are signed with."""

    @property
    def owner(self) -> Owner:
        return self.records.under(Owner)[0]

    @cached_property
    def total(self) -> Total:
        return add_up(self.owner.name, "Facilities", (each.total for each in self.facilities))

    @cached_property
    def reckoning(self) -> Reckoning | None:
        return Reckoning(self.bill, self.total.amount) if self.bill else None

    @property
    def amount_due(self) -> Result:
        return self.reckoning.due if self.reckoning else self.total.amount

    @cached_property
    def lines(self) -> dict[Line, Total]:
        return by_line(self.owner.name, "Facilities", [each.lines for each in self.facilities])

    @cached_property
    def terms(self) -> list[Named]:
        """Every input and result on the invoice, each after those that it depends on."""
        totals = [term for row in (*self.lines.values(), self.total) for term in row]
        return walk([*(root for each in self.facilities for root in each.roots), *totals, self.amount_due])

    def changes_under(self, edition: Edition) -> list[LineChange]:
        """The lines that other rules would give otherwise, from the same data and figures brought forward."""
        if edition is self.edition:
            return []
        brought = {each.facility.name: each.facility.sitting.brought for each in self.facilities}
        other = settle_alone(self.records, self.month, brought, edition)
        if other.errors:
            raise Refused(f"It cannot be worked out under edition {edition.number}", other.errors)
        ours, theirs = ({line[2:5]: line.amount for line in lines_of(each.facilities)} for each in (self, other))
        return line_changes(ours, theirs)

    def terms_of(self, home: MonthScope) -> list[Named]:
        """The terms shown under one Facility or unit."""
        return self._by_home.get(home, [])

    @cached_property
    def _by_home(self) -> dict[MonthScope, list[Named]]:
        found: dict[MonthScope, list[Named]] = {}
        for term in self.terms:
            if isinstance(term.scope, MonthScope):
                found.setdefault(term.scope.home, []).append(term)
        return found

    @cached_property
    def secrets(self) -> Secrets:
        return Secrets(self.records, self.facilities, self.terms)

    @property
    def assumptions(self) -> list[Assumption]:
        used = {each for term in self.terms if isinstance(term, Result) for each in term.equation.assumes}
        used.update(*(each.facility.sitting.assumes for each in self.facilities))
        return [each for each in ASSUMPTIONS if each in used]

    @cached_property
    def substitutes(self) -> dict[Substitute, Result]:
        return substitutes_used(self.terms)

    @cached_property
    def readings(self) -> dict[AgreedReading, list[Result]]:
        return readings_used(self.records, self.terms)


def substitutes_used(terms: Iterable[Named]) -> dict[Substitute, Result]:
    """The Owner's substitute equations among these terms, each with one of its results."""
    found = {}
    for term in terms:
        if isinstance(term, Result) and term.is_substitute and isinstance(term.scope, MonthScope):
            assert isinstance(term.scope.sitting.revise, Substitutes)
            found[term.scope.sitting.revise.rows[term.equation]] = term
    return found


def readings_used(records: Records, terms: Iterable[Named]) -> dict[AgreedReading, list[Result]]:
    """The other readings among these terms, each with one result of every equation that it changes."""
    found: dict[AgreedReading, dict[str, Result]] = defaultdict(dict)
    for term in (each for each in terms if isinstance(each, Result) and each.reading):
        scope, rows = term.scope, [row for row in records.under(AgreedReading) if row.reading == term.reading]
        if isinstance(scope, MonthScope):
            rows = [row for row in rows if row in scope.sitting.agreed]
        for row in rows[-1:]:
            found[row].setdefault(term.equation.number, term)
    return {row: list(own.values()) for row, own in found.items()}


def invoices_for(records: Records, settlement: Settlement) -> list[Invoice]:
    if settlement.errors:
        raise Refused(f"{settlement.month.title} cannot be invoiced", settlement.errors)
    by_utility: dict[str, list[FacilityStatement]] = defaultdict(list)
    for statement in settlement.facilities:
        by_utility[statement.facility.record.utility].append(statement)
    invoices = []
    for utility, facilities in sorted(by_utility.items()):
        if any(each.is_billed for each in facilities):
            findings = [each.facility.findings for each in facilities]
            warnings, notes = (
                [w for each in findings for w in each.warnings],
                [n for each in findings for n in each.notes],
            )
            invoices.append(
                Invoice(in_month(records, settlement.month), utility, settlement.month, facilities, warnings, notes)
            )
    if not invoices:
        idle = Problem(
            "Sheet Units", "No unit is under the contract then.", "Check Contract Start and Contract End.", Place(Unit)
        )
        raise Refused(f"{settlement.month.title} cannot be invoiced", settlement.left_out or [idle])
    return invoices


class InvoiceLine(NamedTuple):
    """A row of the export. A line of the Facility has no unit."""

    month: Month
    utility: str
    facility: str
    unit: str
    line: Line
    amount: Decimal


def line_terms(facilities: Iterable[FacilityStatement]) -> Iterator[tuple[InvoiceLine, Result]]:
    """Every line, zero or not, with the term that gives it."""
    for statement in facilities:
        month, facility = statement.facility.month, statement.facility.record
        for unit, lines in statement.holders:
            for line, (amount, _) in lines.items():
                if amount is not None:
                    yield InvoiceLine(month, facility.utility, facility.name, unit, line, amount.value), amount


def lines_of(facilities: Iterable[FacilityStatement]) -> list[InvoiceLine]:
    """The lines that are not zero."""
    return [line for line, _ in line_terms(facilities) if line.amount]
