"""An audit: every check, on a set of invoices or on a book's own months."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal

from rmr_desktop.contract.inputs.records import Records
from rmr_desktop.contract.inputs.sheets.monthly import FuelPrice, FuelUse, Hourly, RevenueCredit, Startup
from rmr_desktop.contract.lines import Line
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
from .true_ups import billed_to_two, gaps, rates_in, true_ups, unchecked_rates, worth_of

_ENERGY = Hourly.metered.heading, Hourly.requested.heading
_BEHIND: dict[Line, Sequence[str]] = {
    **dict.fromkeys((Line.AVAILABILITY, Line.SURCHARGE), (Hourly.availability.heading,)),
    **dict.fromkeys((Line.VARIABLE_OM, Line.SCHEDULING_COORDINATOR, Line.ACA, Line.EXCESS_ENERGY), _ENERGY),
    **dict.fromkeys((Line.STARTUP, Line.STARTUP_ADJUSTMENT, Line.EXCESS_STARTUP), (Startup.sheet, FuelPrice.sheet)),
    Line.FUEL: (*_ENERGY, FuelPrice.sheet, FuelUse.sheet),
    Line.REVENUE_CREDIT: [RevenueCredit.sheet],
    Line.CREDIT_CARRY: [RevenueCredit.sheet],
}
"""The data that someone needs, to say whether a line's change is right."""


@dataclass(frozen=True)
class Audit:
    invoices: list[Held]
    """None for a book."""
    runs: list[list[BilledMonth]]
    """Each utility's months."""
    everything: list[Finding]
    """The findings, and then the queries. Each is known by its number in this list."""
    notes: list[str]
    lapsed: int = 0
    """How many of the reviewer's decisions were about findings that it no longer has."""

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
    comparing = Comparing(own or Records(()), tolerance)
    for series in opened.series:
        findings += _with_worksheets(series, list(comparing.differences(series.months)) if own else [], comparing)
    notes = [
        *(comparing.notes() if own else ()),
        *notes,
        *unchecked_rates(opened.invoices, comparing.own),
        *_signers(opened),
    ]
    order = {each.label: n for n, each in enumerate(sorted(opened.invoices, key=lambda each: each.month))}
    distinct = {each.id: each for each in findings}.values()
    everything = sorted(distinct, key=lambda each: (each.is_query, order.get(each.invoice, -1)))
    return Audit(opened.invoices, [each.months for each in opened.series], everything, list(dict.fromkeys(notes)))


def _signers(opened: Opened) -> Iterator[str]:
    signers = dict.fromkeys(each.signer for each in opened.invoices)
    for signer in signers if any(signers) else ():
        labels = ", ".join(each.label for each in opened.invoices if each.signer == signer)
        trust = "" if signer and is_trusted(signer) else " not"
        yield (
            f"{labels}: signed by {signer}, which you have{trust} chosen to trust."
            if signer
            else f"{labels}: not signed."
        )


def _with_worksheets(series: Series, found: list[Finding], comparing: Comparing) -> Iterator[Finding]:
    """A worksheet has no hours behind it. It may have billed a difference that was found, or one that is not there."""
    for data in series.months:
        own = [each for each in found if each.invoice == data.label]
        if (later := series.changed_since(data.month)) is None:
            yield from own
            continue
        carrier, item = later
        price = priced(series.months, Supposition.joined(each.supposition for each in found if not each.is_query))
        said = f"The worksheet of {carrier.label} brings {data.month.title} to {money(item.now)}"
        if price is not None and sum(data.totals.values()) - price.by_month.get(data.month, ZERO) == item.now:
            yield from (replace(each, text=f"{each.text} {said}, which agrees.", is_query=True) for each in own)
            continue
        yield from own
        needed = {kind for each in item.changes for kind in _BEHIND.get(each.line, [""])}
        is_covered = bool(needed) and needed <= comparing.kinds_in[data.month]
        lines = ", ".join(dict.fromkeys(each.line.title for each in item.changes))
        how = "Your data does not give that." if is_covered else "No invoice in the set has the data behind that."
        assert carrier.bill is not None
        text, worth = f"{said}, by a change to {lines}. {how}", worth_of(carrier.bill, item)
        yield Finding(carrier.label, "A worksheet's change", text, worth, is_query=not is_covered)


def audit_book(months: list[BilledMonth], other: Records, tolerance: Tolerance) -> Audit:
    comparing = Comparing(other, tolerance, ("In the book", "In the other files"))
    findings = sorted(comparing.differences(months), key=lambda each: each.is_query)
    return Audit([], [months], findings, list(comparing.notes()))
