"""A reviewer's answer, as a letter and a workbook. One that disputes anything is Schedule K's statement of claim."""

from datetime import timedelta

from reportlab.platypus import Flowable, KeepTogether, Spacer

from rmr_desktop.billing.claim import ATTACHMENT, DATA_SHEET, Claim, Item, total_of
from rmr_desktop.contract.problems import count
from rmr_desktop.formula.render import dollars

from .pdf.attach import attached
from .pdf.pages import Document
from .pdf.report import printed
from .pdf.style import BODY, SMALL, SUBTITLE, paragraph, style
from .pdf.yearly_pdf import heading
from .tables import money
from .tabulation import Report, Tabulation
from .workbook.plain import report_workbook
from .workbook.said import pack

DAYS_TO_RESPOND = 14
_NO_AMOUNT = "–"
_DATA_NOTE = "This sheet holds the answer's own data (JSON, zlib, Base64), which the Owner's book reads."
_CLAIM = style(10, True, spaceBefore=6, spaceAfter=3)


def _title(claim: Claim) -> str:
    return "Statement of claim" if claim.disputed else "Answer to invoices"


def _lead(claim: Claim) -> str:
    return f"To {claim.owner}. Dated {claim.dated}. Fingerprint {claim.fingerprint}."


def _relief(claim: Claim) -> str:
    if claim.total > 0:
        amount = f", and that {dollars(money(claim.total))} be refunded or credited, with interest on any part paid"
    else:
        amount = f". On balance that is {dollars(money(-claim.total))} in the Owner's favor" if claim.total else ""
    unpriced = " Claims with no amount are not in that figure." * any(each.amount is None for each in claim.disputed)
    return f"{claim.claimant} asks that the invoices be corrected as each claim says{amount}.{unpriced * bool(amount)}"


def _items(title: str, items: list[Item], totals: bool) -> Tabulation:
    rows = [
        (
            each.number,
            each.invoice,
            " ".join(filter(None, (f"{each.title}. {each.grounds}", each.comment and f"Comment: {each.comment}"))),
            _NO_AMOUNT if each.amount is None else each.amount,
        )
        for each in items
    ]
    return Tabulation(title, ("No.", "Invoice", "What", "Billed too much ($)"), "llw", rows, totals)


def _enclosures(claim: Claim) -> list[Tabulation]:
    corrections = [(each.number, *one.texts) for each in claim.disputed for one in each.corrections]
    reviewed = [(each.label, f"{each.about}\n{each.fingerprint}") for each in claim.invoices]
    return [
        Tabulation(
            "Corrections proposed", ("No.", "Of", "Value", "Billed", "Proposed"), "lwlll", corrections, can_be_cut=True
        ),
        _items("Not disputed", [each for each in claim.items if not each.is_disputed], False),
        Tabulation("Comments on lines", ("Invoice", "Line", "Comment"), "lww", claim.remarks),
        Tabulation("Invoices reviewed", ("Number", "For, and its fingerprint"), "lw", reviewed),
    ]


def _by_invoice(claim: Claim) -> Tabulation:
    rows = [(each.label, each.about, total_of(items)) for each, items in claim.by_invoice()]
    note = "Each claim is priced after those before it, with its effect on later months, so that they add up."
    return Tabulation("Relief sought", ("Invoice", "For", "Claimed ($)"), "lw", rows, True, notes=[note])


def answer_pdf(claim: Claim) -> bytes:
    title, reviewed = _title(claim), count(len(claim.invoices), "invoice")
    story: list[Flowable] = [*heading(title, claim.claimant, _lead(claim)), Spacer(0, 8)]
    story += (
        _statement(claim, reviewed)
        if claim.disputed
        else [paragraph(f"We have reviewed {reviewed}, and dispute none.")]
    )
    story += [
        paragraph("Individuals with knowledge", SUBTITLE),
        paragraph(claim.people),
        KeepTogether([Spacer(0, 14), paragraph(f"For {claim.claimant}:  {'_' * 36}")]),
        paragraph("The Owner can open this file, or its workbook, in its RMR Desktop book.", SMALL),
        *printed(_enclosures(claim)),
    ]
    pdf = Document(title, claim.claimant, f"{title}  ·  {claim.dated}  ·  {claim.owner}", "").render(story)
    return attached(pdf, ATTACHMENT, claim.as_json())


def _statement(claim: Claim, reviewed: str) -> list[Flowable]:
    story: list[Flowable] = [
        paragraph(
            f"We have reviewed {reviewed} under the Reliability Must-Run contract, and make "
            f"{count(len(claim.disputed), 'claim')}. This is our statement of claim under Schedule K, section 1.4.2. "
            f"A responsive statement is due by {claim.dated + timedelta(DAYS_TO_RESPOND)}."
        ),
        paragraph("The parties", SUBTITLE),
        paragraph(f"{claim.claimant}, which claims, and {claim.owner}, the Owner."),
        *printed([_by_invoice(claim)]),
        Spacer(0, 6),
        paragraph(_relief(claim)),
        paragraph("The claims, and their grounds", SUBTITLE),
    ]
    for each in claim.disputed:
        amount = "no amount" if each.amount is None else dollars(money(each.amount))
        head = paragraph(f"{each.number}. {', '.join(filter(None, (each.invoice, each.title)))}: {amount}", _CLAIM)
        story += [KeepTogether([head, paragraph(each.grounds, BODY)]), *map(paragraph, filter(None, [each.comment]))]
    return story


def answer_workbook(claim: Claim) -> bytes:
    lead = f"{_lead(claim)} Individuals with knowledge: {claim.people}"
    parts = [_items("Claims", claim.disputed, True), _by_invoice(claim), *_enclosures(claim)]
    hidden = {DATA_SHEET: [_DATA_NOTE, *pack(claim.as_json())]}
    return report_workbook(Report("", _title(claim), lead, parts), claim.claimant, hidden)
