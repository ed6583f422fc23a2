"""An audit: every check, on a set of invoices or on a book's own months."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal

from rmr_desktop.contract.inputs.records import Records
from rmr_desktop.formula import ZERO
from rmr_desktop.reports.tables import money
from rmr_desktop.reviewing.trust import is_trusted

from .against import Comparing, Tolerance
from .balances import brought_forward
from .doubts import plausibility
from .findings import Finding
from .reworking import BilledMonth, Supposition, priced
from .series import Held, Opened, Series
from .terms import changed_terms
from .true_ups import billed_to_two, gaps, rates_in, true_ups


@dataclass(frozen=True)
class Audit:
    invoices: list[Held]
    """None for a book."""
    runs: list[list[BilledMonth]]
    """Each utility's months."""
    everything: list[Finding]
    """The findings, and then the queries. Each is known by its number in this list."""
    notes: list[str]

    @property
    def findings(self) -> list[Finding]:
        return [each for each in self.everything if not each.is_query]

    def together(self, findings: Sequence[Finding]) -> Decimal:
        """What they come to as one. Corrections to data do not simply add up, since the caps bear on them all."""
        total, reworked = sum((each.amount or ZERO for each in findings if not any(each.supposition)), ZERO), set()
        for months in self.runs:
            labels = {each.label for each in months}
            own = [
                each
                for each in findings
                if any(each.supposition) and each.price and each.invoice in labels and each.id not in reworked
            ]
            reworked |= {each.id for each in own}
            price = priced(months, Supposition.joined(each.supposition for each in own)) if own[1:] else None
            total += price.total if price is not None else sum((each.amount or ZERO for each in own), ZERO)
        return total


def among_themselves(opened: Opened) -> tuple[list[Finding], list[str]]:
    """The checks that need nothing of the reviewer's."""
    findings, notes = list(opened.findings), list[str]()
    for series in opened.series:
        findings += [*gaps(series), *brought_forward(series), *changed_terms(series, notes), *plausibility(series)]
        notes += _beginning(series)
    findings += billed_to_two(opened.series)
    signers = dict.fromkeys(each.signer for each in opened.invoices if each.signer)
    notes += [
        f"Signed by {each}, which you have{'' if is_trusted(each) else ' not'} chosen to trust." for each in signers
    ]
    return findings, [*opened.notes, *notes]


def _beginning(series: Series) -> Iterator[str]:
    for first in series.months[:1]:
        if any(value for figures in first.brought.values() for value, _ in figures.values()) and first.month.number > 1:
            yield f"The set begins with {first.month.title}, so the figures brought into {first.label} are not tied."


def audit(opened: Opened, inner: tuple[list[Finding], list[str]], own: Records | None, tolerance: Tolerance) -> Audit:
    """`inner` is what `among_themselves` gave, which the reviewer's data does not change."""
    findings, notes = list(inner[0]), list(inner[1])
    rates = rates_in(opened.invoices, own or Records(()))
    for series in opened.series:
        findings += true_ups(series, rates, notes)
    if own is not None:
        comparing = Comparing(own, tolerance)
        findings += [
            each
            for series in opened.series
            for each in _unless_trued_up(series, list(comparing.differences(series.months)))
        ]
        notes[:0] = comparing.notes()
    order = {each.label: n for n, each in enumerate(sorted(opened.invoices, key=lambda each: each.month))}
    distinct = {each.id: each for each in findings}.values()
    everything = sorted(distinct, key=lambda each: (each.is_query, order.get(each.invoice, -1)))
    return Audit(opened.invoices, [each.months for each in opened.series], everything, list(dict.fromkeys(notes)))


def _unless_trued_up(series: Series, found: list[Finding]) -> Iterator[Finding]:
    """A worksheet may already have billed a difference, although no invoice in the set has the corrected hours."""
    for data in series.months:
        own, later = [each for each in found if each.invoice == data.label], series.changed_since(data.month)
        if not (own and later):
            yield from own
            continue
        carrier, item = later
        price = priced(series.months, Supposition.joined(each.supposition for each in found))
        agrees = price is not None and sum(data.totals.values()) - price.by_month.get(data.month, ZERO) == item.now
        how = "which agrees with this" if agrees else "which may take in some of this"
        said = f"The worksheet of {carrier.label} has since brought the month to {money(item.now)}, {how}."
        yield from (replace(each, text=f"{each.text} {said}", is_query=agrees) for each in own)


def audit_book(months: list[BilledMonth], other: Records, tolerance: Tolerance) -> Audit:
    comparing = Comparing(other, tolerance, ("In the book", "In the other files"))
    findings = list(comparing.differences(months))
    return Audit([], [months], findings, list(comparing.notes()))
