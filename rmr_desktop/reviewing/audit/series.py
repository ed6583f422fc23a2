"""Opening a set of invoice files, and putting each Owner's and utility's in order."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any

from rmr_desktop.billing import Invoice
from rmr_desktop.billing.bill import Bill, Item
from rmr_desktop.billing.contents import Contents
from rmr_desktop.contract.clock import Month
from rmr_desktop.contract.inputs.names import renamed_between
from rmr_desktop.contract.inputs.sheets.changes import FormerName
from rmr_desktop.contract.inputs.sheets.plant import Owner
from rmr_desktop.contract.problems import RmrError
from rmr_desktop.progress import reached
from rmr_desktop.reviewing.invoice_file import open_invoice
from rmr_desktop.reviewing.trust import Certificate
from rmr_desktop.reviewing.verifying import Verdict, verify_file

from .findings import Finding
from .reworking import BilledMonth, Price

FAULTS_QUOTED = 4
_VOIDED = re.compile(r"This invoice takes the place of (.+), now void and not to be paid\.")


@dataclass
class Held:
    """One invoice, from however many files."""

    label: str
    contents: Contents
    data: BilledMonth | None
    """None if it cannot be worked out again."""
    files: list[str] = field(default_factory=list)
    results: list[str] = field(default_factory=list)
    signer: Certificate | None = None

    @property
    def bill(self) -> Bill | None:
        return self.contents.bill

    @property
    def month(self) -> Month:
        return self.contents.month

    @property
    def order(self) -> tuple[int, Any]:
        """That of issue. Drafts, which have none, go by month."""
        return (0, (self.bill.number, self.bill.submitted)) if self.bill else (1, self.month)

    @property
    def result(self) -> str:
        return "; ".join(dict.fromkeys(self.results))

    @property
    def owner(self) -> str:
        return next((each.name for each in self.contents.records.under(Owner)), "")

    @property
    def about(self) -> str:
        return (
            f"{self.bill.kind.words if self.bill else 'Draft'} invoice for {self.month.title}, {self.contents.utility}"
        )


@dataclass(frozen=True)
class Series:
    """One utility's invoices that are not void, in the order of issue."""

    invoices: list[Held]

    @cached_property
    def latest(self) -> dict[Month, Held]:
        """Each month's last own invoice, in order of month."""
        return dict(sorted({each.month: each for each in self.invoices if each.data}.items(), key=lambda pair: pair[0]))

    @cached_property
    def months(self) -> list[BilledMonth]:
        return [each.data for each in self.latest.values() if each.data]

    def worksheets(self, month: Month) -> list[tuple[Held, Item]]:
        """The items that other months' invoices have for this one."""
        items = ((each, item) for each in self.invoices if each.bill for item in each.bill.prior)
        return [(each, item) for each, item in items if item.is_month and item.month == month]

    def changed_since(self, month: Month) -> tuple[Held, Item] | None:
        """The last worksheet to change a month after its own last invoice."""
        later = [
            each for each in self.worksheets(month) if month in self.latest and each[0].order > self.latest[month].order
        ]
        return later[-1] if later else None


@dataclass
class Opened:
    invoices: list[Held] = field(default_factory=list)
    findings: list[Finding] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)

    @cached_property
    def void(self) -> dict[tuple[str, str], str]:
        """By Owner and label: the invoice that says so."""
        found: dict[tuple[str, str], str] = {}
        for each, bill in ((each, each.bill) for each in reversed(self.invoices) if each.bill):
            named = (
                label for text in bill.remarks if (said := _VOIDED.fullmatch(text)) for label in said[1].split(" and ")
            )
            found |= {
                (each.owner, label): each.label for label in (*named, *(bill.position.void if bill.position else ()))
            }
        return found

    @cached_property
    def series(self) -> list[Series]:
        groups = defaultdict(list)
        issued = {(each.contents.utility, each.month) for each in self.invoices if each.bill}
        for each in self.invoices:
            if teller := self.void.get((each.owner, each.label)):
                self.notes.append(
                    f"{each.label} is void, according to {teller}, and is left out. Check that it was not paid."
                )
            elif not each.bill and (each.contents.utility, each.month) in issued:
                self.notes.append(f"{each.label} is left out, since the set has an issued invoice for that month.")
            elif not each.contents.withheld:
                groups[each.contents.utility].append(each)
        return [Series(each) for _, each in sorted(groups.items())]


def open_all(files: Mapping[str, bytes]) -> Opened:
    opened, by_data = Opened(), dict[str, Held]()
    for done, (name, content) in enumerate(files.items()):
        reached(f"Checking {name}", done, len(files))
        try:
            verdict = verify_file(open_invoice(Path(name), content))
        except RmrError as error:
            opened.findings.append(Finding("", "A file that cannot be checked", str(error)))
            continue
        if (held := by_data.get(digest := verdict.contents.digest)) is None:
            held = by_data[digest] = _held(verdict, {each.label for each in by_data.values()})
        held.files.append(name)
        held.results.append(verdict.result.capitalize())
        held.signer = held.signer or verdict.signer
        opened.findings += _failure(held, name, verdict, opened.findings)
    opened.invoices = sorted(by_data.values(), key=lambda each: each.order)
    _give_latest_names(opened)
    return opened


def _give_latest_names(opened: Opened) -> None:
    for n, later in ((n, each) for n, each in enumerate(opened.invoices) if each.contents.records.under(FormerName)):
        for held in opened.invoices[:n]:
            if held.data and (found := renamed_between(held.contents.records, later.contents.records)):
                held.contents = held.contents.renamed(found)
                held.data = _billed(held.label, held.contents.recompute())
                opened.notes += [f"By {later.label}, {kind} {old} is called {new}." for kind, old, new in found]


def _billed(label: str, invoice: Invoice) -> BilledMonth:
    return BilledMonth.of(label, invoice.month, invoice.records, invoice.facilities, invoice.edition)


def _held(verdict: Verdict, taken: set[str]) -> Held:
    contents, invoice = verdict.contents, verdict.invoice
    label = contents.bill.label if contents.bill else f"Draft {contents.month} {contents.utility}"
    label += f" ({contents.digest[:8].upper()})" if label in taken else ""
    return Held(label, contents, _billed(label, invoice) if invoice else None)


def _failure(held: Held, name: str, verdict: Verdict, earlier: list[Finding]) -> Iterator[Finding]:
    """An invoice's two files may overstate the same amount, which is then counted once."""
    if faults := [fault for each in verdict.faults.values() for fault in each]:
        more = f" And {len(faults) - FAULTS_QUOTED:,} more." if faults[FAULTS_QUOTED:] else ""
        price = None if verdict.overstated is None else Price.of(held.month, verdict.overstated)
        if price and any((each.invoice, each.price) == (held.label, price) for each in earlier):
            price, more = None, f"{more} The amount is counted under its other file."
        yield Finding(
            held.label, "A file that fails verification", f"{name}: {' '.join(faults[:FAULTS_QUOTED])}{more}", price
        )
