"""Verifying an invoice file: working it out again from its own data, and comparing."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from decimal import Decimal
from pathlib import Path

from rmr_desktop.billing import Invoice, lines_of
from rmr_desktop.billing.bill import Bill, Reckoning
from rmr_desktop.billing.contents import Contents
from rmr_desktop.contract.editions import CURRENT
from rmr_desktop.contract.problems import Refused, RmrError, count
from rmr_desktop.formula import ZERO
from rmr_desktop.reports.tables import money

from .invoice_file import PdfFile, WorkbookFile, open_invoice, read_bounded
from .line_words import amounts, describe_line, signed
from .signatures import SIGNED_PDF, signature_of
from .trust import Certificate, is_trusted

SIGNATURE, DATA, LINES, INPUTS, FORMULAS, FIGURES, TEXT = KINDS = (
    "The signature",
    "The file's data",
    "Lines that differ",
    "Inputs edited",
    "Formulas overwritten",
    "Figures that differ",
    "Other changes",
)
NOT_PROVED = (
    "A pass shows that all that the file displays agrees with its own data and with the contract's equations. It does "
    "not show that the meter readings, prices, terms and earlier figures in it are true: an audit tests those."
)
_NOR_WHO = (
    "It does not show who sent the file: anyone with this program can make one that passes, so confirm the "
    "fingerprint, or the certificate, with the Owner."
)
_NOT_TRUSTED = "not chosen to trust this certificate, and anyone can make one in any name"
_LOGO_NOT_RECORDED = 6, 7
MOST_LISTED = 200


@dataclass
class Verdict:
    path: Path
    contents: Contents
    invoice: Invoice | None = None
    faults: dict[str, list[str]] = field(default_factory=lambda: {kind: [] for kind in KINDS})
    remarks: list[str] = field(default_factory=list)
    unchecked: list[str] = field(default_factory=list)
    signer: Certificate | None = None
    overstated: Decimal | None = None
    """By how much it shows more than its data gives, where an amount is wrong."""

    @property
    def result(self) -> str:
        if self.passed and self.unchecked:
            return f"PASSED IN PART. Not checked: {'; '.join(self.unchecked)}"
        return "PASSED" if self.passed else "FAILED"

    @property
    def signed(self) -> str:
        if self.signer is None:
            return "It has no sound signature." if self.faults[SIGNATURE] else "It is not signed."
        trust = "chosen to trust this certificate" if is_trusted(self.signer) else _NOT_TRUSTED
        return f"Signed by {self.signer}. You have {trust}."

    @property
    def not_proved(self) -> str:
        return NOT_PROVED if self.signer and is_trusted(self.signer) else f"{NOT_PROVED} {_NOR_WHO}"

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
        yield f"{self.path.name}: {self.result}"
        yield f"Invoice for {contents.month.title}, {contents.utility}"
        if bill := contents.bill:
            yield f"{bill.kind.words} invoice {bill.label}, with {money(contents.amount_due)} due on {bill.due}"
        yield f"Total as written: {money(contents.total)}"
        if self.invoice:
            yield f"Total worked out again: {money(self.invoice.total.amount.value)}"
        yield f"Data fingerprint: {contents.fingerprint}"
        yield self.signed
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
        yield from ("", self.not_proved)


def verify(path: Path) -> Verdict:
    _check_twin(verdict := verify_file(file := open_invoice(path)), file)
    return verdict


def verify_file(file: PdfFile | WorkbookFile) -> Verdict:
    verdict, signature = Verdict(file.path, file.contents), signature_of(file)
    verdict.signer = None if signature.fault else signature.by
    verdict.faults[SIGNATURE] += filter(None, [signature.fault])
    _check_data(verdict)
    if invoice := verdict.invoice:
        _check_pdf(verdict, file, invoice) if isinstance(file, PdfFile) else _check_workbook(verdict, file, invoice)
    verdict.faults[TEXT] += file.additions()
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
    stated = contents.amount_due - invoice.amount_due.value
    verdict.overstated = stated or None
    recorded, worked = amounts(contents.lines), amounts(lines_of(invoice.facilities))
    for key in recorded | worked:
        if (was := recorded.get(key, ZERO)) != (now := worked.get(key, ZERO)):
            faults[LINES].append(f"{describe_line(key)}: billed as {money(was)}, but the data gives {money(now)}.")
    verdict.remarks += _under_todays_rules(invoice) if not faults[LINES] else ()
    for row, result in invoice.substitutes.items():
        verdict.remarks.append(f"The Owner substitutes for {result.equation.number}, {result.name}: {row.formula}")
    verdict.remarks += [f"The Owner takes reading {row.reading}. Clause: {row.clause}" for row in invoice.readings]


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


def _check_pdf(verdict: Verdict, file: PdfFile, invoice: Invoice) -> None:
    tied, logo = file.tied(invoice), file.contents.logo
    verdict.faults[FIGURES] += tied.figures
    verdict.faults[TEXT] += tied.others
    verdict.overstated = verdict.overstated if tied.overstated is None else tied.overstated
    if len(tied.pictures) == 1 and invoice.layout in _LOGO_NOT_RECORDED:
        verdict.unchecked.append("the logo, of which this version kept no record")
    elif tied.pictures != ([logo] if logo else []):
        verdict.faults[TEXT].append("The picture at the head of the letter is not the one that it was issued with.")


def _check_workbook(verdict: Verdict, file: WorkbookFile, invoice: Invoice) -> None:
    from .cells import changed_cells

    changes = changed_cells(file, invoice)
    for kind, found in {
        INPUTS: changes.inputs,
        FORMULAS: changes.formulas,
        FIGURES: changes.figures,
        TEXT: changes.text,
    }.items():
        verdict.faults[kind] += found
    verdict.overstated = verdict.overstated if changes.overstated is None else changes.overstated
    if changes.unsaved:
        verdict.remarks.append(
            f"{count(changes.unsaved, 'formula')} had no saved value, so only the formula was checked."
        )


def _check_twin(verdict: Verdict, file: PdfFile | WorkbookFile) -> None:
    """A signed PDF covers the workbook of the same name beside it."""
    is_pdf = isinstance(file, PdfFile)
    if is_pdf and not verdict.signer:
        return
    try:
        content = read_bounded(beside := file.path.with_suffix(".xlsx" if is_pdf else ".pdf"))
        if not is_pdf and SIGNED_PDF not in content:
            return
        twin = open_invoice(beside, content)
    except RmrError:
        return
    if twin.contents.digest == file.contents.digest:
        return
    if is_pdf:
        verdict.remarks.append(f"{twin.path.name}, beside it, is not the workbook that this signature covers.")
    elif (signature := signature_of(twin)).by and not signature.fault:
        verdict.faults[SIGNATURE].append(f"It is not the workbook that the signature on {twin.path.name} covers.")
