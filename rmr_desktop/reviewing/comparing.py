"""Comparing two invoices, or an invoice and a counterparty's figures."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from functools import partial
from pathlib import Path
from typing import NamedTuple

from rmr_desktop.billing import Invoice, lines_of
from rmr_desktop.billing.causes import Cause, behind, changed_inputs, listed
from rmr_desktop.billing.contents import Contents
from rmr_desktop.contract.clock import Month
from rmr_desktop.contract.inputs.names import as_now, renamed_between
from rmr_desktop.contract.inputs.sheets.changes import NameOf
from rmr_desktop.contract.lines import Line
from rmr_desktop.contract.problems import Refused, RmrError, count
from rmr_desktop.formula import NO_VALUE, ZERO, Input, Result
from rmr_desktop.importing.files.formats import TEXT_FILES
from rmr_desktop.importing.side_tables import read_figures
from rmr_desktop.importing.values.words import fold
from rmr_desktop.reports.tables import money

from .invoice_file import ForeignFile, WorkbookFile, open_invoice
from .line_words import LineKey, amounts, describe_line, signed


class Change(NamedTuple):
    key: LineKey
    before: Decimal
    after: Decimal
    causes: list[Cause]


@dataclass
class Side:
    """One of the two files or versions. Figures have no subject of their own, and no invoice behind them."""

    name: str
    amounts: dict[LineKey, Decimal]
    subject: tuple[Month, str] | None = None
    invoice: Invoice | None = None
    remarks: list[str] = field(default_factory=list)
    altered: bool = False

    @property
    def total(self) -> Decimal:
        return sum(self.amounts.values(), ZERO)


@dataclass(frozen=True)
class Comparison:
    first: Side
    second: Side
    changes: list[Change]
    idle: list[Cause]
    """Changed inputs that moved no line."""

    @property
    def differs(self) -> bool:
        return bool(self.changes or self.idle or self.first.altered or self.second.altered)

    @property
    def summary(self) -> str:
        difference = signed(self.second.total - self.first.total)
        return (
            f"{count(len(self.changes), 'line')} changed. B less A is {difference}."
            if self.changes
            else "No line differs."
        )

    def report(self) -> Iterator[str]:
        for letter, side in (("A", self.first), ("B", self.second)):
            yield f"{letter}: {side.name}, total {money(side.total)}"
            yield from (f"   {remark}" for remark in side.remarks)
        yield self.summary
        several = len({change.key[:2] for change in self.changes}) > 1
        for key, before, after, causes in self.changes:
            whose = f"{key[0]}, {key[1]}, " if several else ""
            yield from (
                "",
                f"{whose}{describe_line(key)}: {money(before)} to {money(after)} ({signed(after - before)})",
            )
            yield from _listed(causes)
        if self.idle:
            yield from ("", "Changed, but moving no line:", *_listed(self.idle))


def _listed(causes: list[Cause]) -> Iterator[str]:
    return (f"  - {text}" for text in listed(causes))


def compare(first: Path, second: Path) -> Comparison:
    return compare_sides(side_of_file(first), side_of_file(second))


def side_of(name: str, invoice: Invoice) -> Side:
    return Side(name, amounts(lines_of(invoice.facilities)), (invoice.month, invoice.utility), invoice)


def _by_later_names(side: Side, other: Side) -> None:
    if not (side.invoice and other.invoice and (found := renamed_between(side.invoice.records, other.invoice.records))):
        return
    now, contents = partial(as_now, found), Contents.of(side.invoice, date.today()).renamed(found)
    side.amounts = {
        (month, now(NameOf.UTILITY, utility), now(NameOf.FACILITY, facility), now(NameOf.UNIT, unit), line): amount
        for (month, utility, facility, unit, line), amount in side.amounts.items()
    }
    side.subject, side.invoice = (contents.month, contents.utility), None if side.altered else contents.recompute()
    side.remarks += [f"Its {kind} {old} is now called {new}." for kind, old, new in found]


def compare_sides(a: Side, b: Side) -> Comparison:
    _by_later_names(a, b)
    _by_later_names(b, a)
    for side, other in ((a, b), (b, a)):
        if other.subject and side.subject != other.subject:
            _narrow(side, *other.subject)
    spelled = {_folded(key): key for key in b.amounts | a.amounts}
    before, after = ({spelled[_folded(key)]: amount for key, amount in side.amounts.items()} for side in (a, b))
    causes = changed_inputs(a.invoice, b.invoice) if a.invoice and b.invoice else []
    invoices, changes = [side.invoice for side in (a, b) if side.invoice], []
    for key in before | after:
        if (was := before.get(key, ZERO)) != (now := after.get(key, ZERO)):
            changes.append(Change(key, was, now, behind(causes, key[2:], invoices)))
    used = {cause.text for change in changes for cause in change.causes}
    return Comparison(a, b, changes, [cause for cause in causes if cause.text not in used])


def _folded(key: LineKey) -> tuple[object, ...]:
    return tuple(fold(part) if isinstance(part, str) else part for part in key)


def _narrow(side: Side, month: Month, utility: str) -> None:
    """Figures may cover a whole year and several utilities. An invoice must be for the same."""
    wanted = _folded((month, utility, "", "", Line.OTHER))[:2]
    side.amounts = {key: amount for key, amount in side.amounts.items() if _folded(key)[:2] == wanted}
    if not side.amounts:
        raise RmrError(f"{side.name} has nothing for {month.title} and {utility}. Compare files of one invoice.")


def side_of_file(path: Path) -> Side:
    if path.suffix.lower() in TEXT_FILES:
        return Side(path.name, read_figures(path))
    try:
        file = open_invoice(path)
    except ForeignFile:
        if path.suffix.lower() == ".xlsx":
            return Side(path.name, read_figures(path))
        raise
    contents = file.contents
    side = Side(path.name, amounts(contents.lines), (contents.month, contents.utility))
    if not contents.is_intact:
        side.altered = True
        side.remarks.append("Its data does not match its fingerprint. Verify it.")
    try:
        side.invoice = None if contents.withheld else contents.recompute()
    except Refused:
        side.altered = True
    if side.invoice is None:
        side.remarks.append("It lacks the data to be worked out again, so only its lines are compared.")
    elif isinstance(file, WorkbookFile):
        _take_edits(side, side.invoice, file)
    return side


def _take_edits(side: Side, invoice: Invoice, file: WorkbookFile) -> None:
    """A workbook whose inputs have been typed over is compared as it now stands."""
    from .cells import changed_cells

    changes = changed_cells(file, invoice)
    for step, entered in changes.entered.items():
        assert isinstance(step.term, Input)
        number = ZERO if entered is None else NO_VALUE
        if isinstance(entered, int | float):
            number = Decimal(f"{entered:.15g}")
        step.term.retype(step.row, NO_VALUE if entered is None and step.term.at(step.row).is_nan() else number)
    if changes.entered:
        for term in invoice.terms:
            if isinstance(term, Result):
                term.forget()
        if invoice.total.amount.value.is_nan():
            raise RmrError(f"{side.name} has an input that is not a number. Verify it to see which.")
        side.amounts = amounts(lines_of(invoice.facilities))
        side.remarks.append(f"Worked out with the {count(len(changes.entered), 'input')} edited since it was written.")
    if changes.formulas or (changes.figures and not changes.entered):
        side.altered = True
        side.remarks.append(
            "Formulas or figures in it have been overwritten, which this comparison ignores. Verify it."
        )
