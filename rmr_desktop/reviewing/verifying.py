"""Verifying an invoice file: working it out again from its own data, and comparing."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

from rmr_desktop import __version__
from rmr_desktop.billing import Invoice, lines_of
from rmr_desktop.billing.bill import Bill, Reckoning
from rmr_desktop.billing.contents import Contents
from rmr_desktop.billing.untrusted import printable
from rmr_desktop.contract.editions import CURRENT
from rmr_desktop.contract.problems import Refused, count
from rmr_desktop.formula import ZERO
from rmr_desktop.reports.tables import money
from rmr_desktop.reports.workbook.layout import lay_out
from rmr_desktop.reports.workbook.seal import digests, seal

from .cells import changed_cells
from .comparing import amounts, describe_line, signed
from .invoice_file import PdfFile, WorkbookFile, open_invoice

DATA, LINES, INPUTS, FORMULAS, FIGURES, TEXT = KINDS = (
    "The file's data",
    "Lines that differ",
    "Inputs edited",
    "Formulas overwritten",
    "Figures that differ",
    "Other changes",
)
NOT_PROVED = (
    "A pass shows that the file agrees with its own data and with the contract's equations. It does not show who "
    "sent the file, or that the meter readings, prices, terms and earlier figures in it are true. Anyone with "
    "this program can make a file that passes, so confirm the fingerprint with the Owner."
)
MOST_LISTED = 200


@dataclass
class Verdict:
    path: Path
    contents: Contents
    invoice: Invoice | None = None
    faults: dict[str, list[str]] = field(default_factory=lambda: {kind: [] for kind in KINDS})
    remarks: list[str] = field(default_factory=list)

    @property
    def passed(self) -> bool:
        return not any(self.faults.values())

    @property
    def checklist(self) -> list[tuple[str, str]]:
        """Schedule O item 3: what makes a Completed invoice, and whether this file meets each part."""

        def met(*kinds: str) -> str:
            return "yes" if self.invoice and not any(self.faults[kind] for kind in kinds) else "NO"

        return [
            ("(a) All the raw data is included", met(DATA, INPUTS)),
            ("(b) The charges follow the formulas, or documented substitutes", met(LINES, FORMULAS, FIGURES)),
            ("(c) The levels are linked, and add up", met(LINES, FORMULAS)),
            ("(d) The assumptions, inputs and formulas are set out", met(DATA, TEXT)),
            ("(e) It was provided to the ISO and the Responsible Utility", "cannot be told from the file"),
        ]

    def report(self) -> Iterator[str]:
        contents = self.contents
        yield f"{self.path.name}: {'PASSED' if self.passed else 'FAILED'}"
        yield f"Invoice for {contents.month.title}, {contents.utility}"
        if bill := contents.bill:
            yield f"{bill.kind.words} invoice {bill.label}, with {money(contents.amount_due)} due on {bill.due}"
        yield f"Total as written: {money(contents.total)}"
        if self.invoice:
            yield f"Total worked out again: {money(self.invoice.total.amount.value)}"
        yield f"Data fingerprint: {contents.fingerprint}"
        for kind, faults in self.faults.items():
            if faults:
                yield from ("", f"{kind}:", *(f"- {fault}" for fault in faults[:MOST_LISTED]))
                if len(faults) > MOST_LISTED:
                    yield f"- and {len(faults) - MOST_LISTED:,} more"
        yield from ("", *self.remarks) if self.remarks else ()
        yield from (
            "",
            "Schedule O item 3, a Completed invoice:",
            *(f"{item}: {answer}" for item, answer in self.checklist),
        )
        yield from ("", NOT_PROVED)


def verify(path: Path) -> Verdict:
    file = open_invoice(path)
    verdict = Verdict(path, file.contents)
    _check_data(verdict)
    _check_pdf(verdict, file) if isinstance(file, PdfFile) else _check_workbook(verdict, file)
    return verdict


def _check_data(verdict: Verdict) -> None:
    contents, faults = verdict.contents, verdict.faults
    if not contents.is_intact:
        faults[DATA].append("It no longer matches the fingerprint that was recorded when the file was written.")
    if (added := sum((each.amount for each in contents.lines), ZERO)) != contents.total:
        faults[LINES].append(f"The lines add up to {money(added)}, not to the total of {money(contents.total)}.")
    if contents.bill:
        faults[LINES] += _bill_faults(contents, contents.bill)
    if contents.withheld:
        kinds = "; ".join(contents.withheld)
        faults[DATA].append(f"This is a redacted copy, without: {kinds}. Only the full copy can be worked out again.")
        return
    try:
        verdict.invoice = invoice = contents.recompute()
    except Refused as refusal:
        faults[DATA] += [refusal.headline, *map(str, refusal.problems)]
        return
    recorded, worked = amounts(contents.lines), amounts(lines_of(invoice.facilities))
    for key in recorded | worked:
        if (was := recorded.get(key, ZERO)) != (now := worked.get(key, ZERO)):
            faults[LINES].append(f"{describe_line(key)}: billed as {money(was)}, but the data gives {money(now)}.")
    verdict.remarks += _under_todays_rules(invoice) if not faults[LINES] else ()
    for row, result in invoice.substitutes.items():
        verdict.remarks.append(f"The Owner substitutes for {result.equation.number}, {result.name}: {row.formula}")


def _under_todays_rules(invoice: Invoice) -> Iterator[str]:
    if (edition := invoice.edition) is CURRENT:
        return
    made = f"It was made, and is checked, under edition {edition.number} of the rules."
    try:
        changes = invoice.changes_under(CURRENT)
    except Refused as refusal:
        yield from (f"{made} {edition.since} {refusal.headline}", *map(str, refusal.problems))
        return
    if not changes:
        yield f"{made} Today's, edition {CURRENT.number}, would change nothing."
        return
    total = signed(sum((each.after - each.before for each in changes), ZERO))
    yield f"{made} {edition.since}"
    yield f"On the same data and figures brought forward, that would change the total by {total}:"
    for each in changes:
        name = describe_line((invoice.month, invoice.utility, *each[:3]))
        yield f"- {name}: {money(each.before)} to {money(each.after)}"


def _bill_faults(contents: Contents, bill: Bill) -> Iterator[str]:
    if bill.own.now != contents.total:
        yield f"It bills {money(bill.own.now)} for the month, but its lines come to {money(contents.total)}."
    if (due := Reckoning(bill).due.value) != contents.amount_due:
        yield f"The amount due is given as {money(contents.amount_due)}, but its statement comes to {money(due)}."


def _check_pdf(verdict: Verdict, file: PdfFile) -> None:
    contents, found, sealed = file.contents, file.digests(), file.contents.seal.get("pages")
    sealed = sealed if isinstance(sealed, list) else []
    if len(found) != len(sealed):
        verdict.faults[TEXT].append(f"It has {count(len(found), 'page')}, but was written with {len(sealed)}.")
    changed = [n for n, pair in enumerate(zip(found, sealed, strict=False), 1) if pair[0] != pair[1]]
    verdict.faults[TEXT] += [f"Page {n} is not as it was written." for n in changed]
    verdict.faults[TEXT] += [f"Page {n} has a note or box laid over it." for n in file.annotated_pages()]
    letter, printed = (set(re.findall(r"\d[\d,]*\.\d\d(?!\d)", text)) for text in file.summary_text())
    if money(abs(contents.amount_due)) not in letter:
        verdict.faults[FIGURES].append(f"The letter does not show the total, {money(contents.amount_due)}.")
    for key, amount in amounts(contents.lines).items():
        if money(abs(amount)) not in printed:
            verdict.faults[FIGURES].append(f"{describe_line(key)}: no page shows its amount, {money(amount)}.")


def _check_workbook(verdict: Verdict, file: WorkbookFile) -> None:
    contents, faults = file.contents, verdict.faults
    layout = lay_out(verdict.invoice, contents) if verdict.invoice else None
    if layout and (contents.written_by == __version__ or seal(layout) == contents.seal):
        changes = changed_cells(file, layout)
        for kind, found in {
            INPUTS: changes.inputs,
            FORMULAS: changes.formulas,
            FIGURES: changes.figures,
            TEXT: changes.text,
        }.items():
            faults[kind] += found
        if changes.unsaved:
            verdict.remarks.append(
                f"{count(changes.unsaved, 'formula')} had no saved value, so only the formula was checked."
            )
        return
    sealed, found_now = contents.seal.get("cells"), digests(file.cells, file.names)
    sealed = sealed if isinstance(sealed, dict) else {}
    faults[TEXT] += [
        f"{printable(where)}: changed." for where in sealed | found_now if sealed.get(where) != found_now.get(where)
    ]
    shown = {round(value, 2) for value in file.values.values() if isinstance(value, int | float)}
    has_results = any(
        said[0] == "=" and (sheet, at) in file.values for sheet in file.cells for at, said in file.cells[sheet].items()
    )
    for name, amount in [
        ("The total", contents.total),
        *((describe_line(k), v) for k, v in amounts(contents.lines).items()),
    ]:
        if has_results and float(amount) not in shown:
            faults[FIGURES].append(f"{name}: no cell shows its amount, {money(amount)}.")
    if layout:
        verdict.remarks.append(
            f"Version {contents.written_by} wrote this file in another layout. Its lines were worked out again, but "
            "its cells could only be compared with the digests that it carries. Its PDF can be checked in full."
        )
