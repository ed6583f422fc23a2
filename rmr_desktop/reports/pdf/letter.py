"""The transmittal letter, and the block that heads Level 0."""

import io
import re
from collections.abc import Iterator, Mapping, Sequence
from datetime import date
from typing import Any

from reportlab.lib.enums import TA_RIGHT
from reportlab.platypus import CondPageBreak, Flowable, HRFlowable, Image, KeepInFrame, KeepTogether, Spacer, Table

from rmr_desktop.billing import Invoice
from rmr_desktop.billing.contents import Contents
from rmr_desktop.contract.clock import long_date
from rmr_desktop.contract.inputs.numbering import label_of
from rmr_desktop.contract.inputs.sheets.parties import NoticeAddress, Party
from rmr_desktop.contract.kinds import InvoiceKind
from rmr_desktop.contract.problems import Problem
from rmr_desktop.formula.render import dollars
from rmr_desktop.reports import marks
from rmr_desktop.reports.bill import net_position, still_to_be_billed, sums_in_brief
from rmr_desktop.reports.notes import substitutions
from rmr_desktop.reports.parties import ISO, particulars, references, remittance
from rmr_desktop.reports.tables import money

from .grid import print_table
from .pages import UPRIGHT, WIDTHS, PageOf, Section
from .style import GREY, NAVY, REGULAR, RULE, SUBTITLE, TINT, one_line, paragraph, style

_WIDTH = WIDTHS[UPRIGHT]
_LABEL = style(7.5, True, textColor=GREY, spaceAfter=2)
_PLAIN = style(9.5)
_ITEM = style(9.5, leftIndent=14, firstLineIndent=-11, spaceAfter=4)
_SPACED = "BOTTOMPADDING", (0, 0), (-1, -1), 4
_SHORT, _TALLEST_BLOCK = 110, 170
MOST_MATTERS = 20


def _layout(rows: Sequence[list[Any]], shares: Sequence[float], *commands: Any, pad: float = 0) -> Table:
    every = (0, 0), (-1, -1)
    base = [
        ("VALIGN", *every, "TOP"),
        ("FONTNAME", *every, REGULAR),
        ("LEFTPADDING", *every, pad),
        ("RIGHTPADDING", *every, pad),
    ]
    rows = [[_bounded(cell, _WIDTH * share - 2 * pad) for cell, share in zip(row, shares, strict=True)] for row in rows]
    return Table(rows, [_WIDTH * share for share in shares], style=[*base, *commands], hAlign="LEFT")


def _bounded(cell: Any, width: float) -> Any:
    """A block that stands beside another cannot run on to the next page, so a very long one is printed smaller."""
    if isinstance(cell, list) and sum(each.wrap(width, 10_000)[1] for each in cell) > _TALLEST_BLOCK:
        return KeepInFrame(width, _TALLEST_BLOCK, cell)
    return cell


def _labelled(caption: str, *lines: str | None) -> list[Flowable]:
    return [paragraph(caption.upper(), _LABEL), paragraph("\n".join(filter(None, lines)), style(9.5, rightIndent=12))]


def address_of(row: NoticeAddress) -> list[str]:
    return list(filter(None, (", ".join(filter(None, (row.name, row.title))), row.address, row.email)))


def addressees(invoice: Invoice, party: Party) -> list[str]:
    """From Schedule J."""
    rows = [row for row in invoice.records.under(NoticeAddress, party) if row.utility in (None, invoice.utility)]
    return [f"Attention: {line}" if not n else line for row in rows for n, line in enumerate(address_of(row))]


def caption_of(invoice: Invoice) -> str:
    return "Amount due to the Owner" if invoice.amount_due.value >= 0 else "Net credit to the ISO"


def _amount_box(invoice: Invoice) -> Flowable:
    total, caption = invoice.amount_due.value, caption_of(invoice)
    period = f"{long_date(invoice.month.first)} to {long_date(invoice.month.last)}"
    words = [paragraph(caption, style(11, True, textColor=NAVY)), paragraph(period, style(9, textColor=GREY))]
    figure = paragraph(dollars(money(total)), style(20, True, textColor=NAVY, alignment=TA_RIGHT))
    every = (0, 0), (-1, -1)
    padding = [(side, *every, 11) for side in ("TOPPADDING", "BOTTOMPADDING")]
    bar = "LINEBEFORE", (0, 0), (0, 0), 3, NAVY
    return _layout([[words, figure]], (0.55, 0.45), ("BACKGROUND", *every, TINT), bar, *padding, pad=14)


def _terms(invoice: Invoice) -> str:
    if (bill := invoice.bill) is None:
        return "This is a draft for review. It has not been issued, and no payment falls due on it."
    said = [f"{'Payment' if invoice.amount_due.value >= 0 else 'The credit'} is due on {long_date(bill.due)}."]
    if adjusted := bill.position.adjusted if bill.position else []:
        named = (f"{each.kind.words} invoice {each.label} of {long_date(each.submitted)}" for each in adjusted)
        said.append(f"This invoice adjusts {' and '.join(named)}.")
    if bill.replaces:
        replaced = bill.position.replaced if bill.position else label_of(bill.replaces, bill.month)
        said.append(f"It takes the place of {replaced}, which is not to be paid as well.")
    if bill.kind is InvoiceKind.FINAL:
        said.append("This is our Final Invoice under the agreement.")
    if bill.kind is InvoiceKind.SUPPLEMENTAL:
        said.append("It bills only what has arisen since our Final Invoice.")
    return " ".join([*said, *bill.remarks])


def _blocks(texts: Mapping[str, str], *commands: Any) -> Iterator[Flowable]:
    """Three across. A long one has a line to itself, where it can run on to another page."""
    short = [_labelled(*each) for each in texts.items() if len(each[1]) <= _SHORT]
    rows = [short[start : start + 3] for start in range(0, len(short), 3)]
    if rows:
        yield _layout([[*row, *[""] * (3 - len(row))] for row in rows], (0.36, 0.36, 0.28), _SPACED, *commands)
    for label, text in (each for each in texts.items() if len(each[1]) > _SHORT):
        yield from (*_labelled(label, text), Spacer(0, 7))


def _letterhead(invoice: Invoice) -> Iterator[Flowable]:
    owner = invoice.owner
    reach = (one_line(each.replace("\n", ", ")) for each in (owner.address, owner.phone, owner.email) if each)
    size = 19 if len(owner.name) <= 80 else 11
    words = [
        paragraph(one_line(owner.name), style(size, True, textColor=NAVY, spaceAfter=3)),
        paragraph("  ·  ".join(reach), style(9, textColor=GREY)),
    ]
    if invoice.logo:
        picture = Image(io.BytesIO(invoice.logo), 0.26 * _WIDTH, 46, kind="proportional", hAlign="RIGHT")
        yield _layout([[words, [picture]]], (0.72, 0.28), ("ALIGN", (1, 0), (1, 0), "RIGHT"))
    else:
        yield from words
    yield HRFlowable(width="100%", thickness=1.4, color=NAVY, spaceBefore=7, spaceAfter=12)


def _what_to_pay(invoice: Invoice) -> Iterator[Flowable]:
    yield from (_amount_box(invoice), Spacer(0, 8), paragraph(_terms(invoice)))
    yield from _blocks((remittance(invoice) if invoice.amount_due.value >= 0 else {}) | references(invoice))
    if reckoning := invoice.reckoning:
        for table in (*sums_in_brief(reckoning), *net_position(reckoning), *still_to_be_billed(reckoning.bill)):
            yield from (*print_table(table, _WIDTH), Spacer(0, 10))


def _listed(lead: str, items: Sequence[str]) -> Iterator[Flowable]:
    if items:
        yield from (CondPageBreak(50), paragraph(lead, style(10, True, spaceBefore=6, spaceAfter=4)))
        yield from (paragraph(f"{n}. {each}", _ITEM) for n, each in enumerate(items, 1))
        yield Spacer(0, 5)


def _matters(invoice: Invoice) -> list[str]:
    def worded(matter: Problem) -> str:
        """With its Facility, but not its file and row, which the Notes give."""
        where = str(matter.where)  # a file that is being verified has only this text
        is_placed = not re.search(r", row \d+$|, sheet |^typed in on ", where) and where not in matter.what
        return str(matter) if is_placed else f"{matter.what} {matter.remedy}".strip()

    found = [] if invoice.redacted else list(map(worded, invoice.warnings))
    return (
        [*found[:MOST_MATTERS], f"The Notes have {len(found) - MOST_MATTERS} more."]
        if found[MOST_MATTERS + 1 :]
        else found
    )


def letter(invoice: Invoice, today: date, contents: Sequence[Section]) -> Iterator[Flowable]:
    """What is needed to pay comes first, so that no length of remarks can push it back."""
    owner, month, bill = invoice.owner, invoice.month.title, invoice.bill
    what = f"{bill.kind.words} Reliability Must-Run invoice {bill.label}" if bill else "Reliability Must-Run invoice"
    yield from _letterhead(invoice)
    yield paragraph(long_date(today))
    iso, utility = (addressees(invoice, each) for each in (Party.ISO, Party.UTILITY))
    to = _labelled("To", ISO, *iso), _labelled("And to the Responsible Utility", invoice.utility, *utility)
    yield _layout([list(to)], (0.55, 0.45))
    yield paragraph(f"{what} for {month}", style(12.5, True, spaceBefore=10, spaceAfter=8))
    yield from _what_to_pay(invoice)
    yield from _listed("Matters for attention", _matters(invoice))
    conflict = "Under Schedule O item 6, we identify a conflict with these formulas and have used our own:"
    yield from _listed(conflict, substitutions(invoice))
    if secrecy := marks.statement(invoice):
        yield paragraph(secrecy)
    *others, last = [each.facility.name for each in invoice.facilities]
    facilities = f"{', '.join(others)} and {last}" if others else last
    closing = paragraph(
        f"This invoice is under the Must-Run Service Agreement, for service from {facilities} in {month}. "
        "As Schedule O requires, it gives Levels 0 to 3, the data and formula behind each charge, and our assumptions. "
        + ("Its data is attached to this file, so that it can be worked out again." if not invoice.redacted else "")
    )
    yield KeepTogether(
        [
            closing,
            paragraph("Sincerely,"),
            Spacer(0, 12),
            paragraph("\n".join(filter(None, (owner.contact, owner.name)))),
        ]
    )
    for row in invoice.records.under(NoticeAddress, Party.REPRESENTATIVE):
        yield paragraph(f"Copy to the Owner's Representative: {', '.join(address_of(row))}", style(9, textColor=GREY))
    rows = [[paragraph(section.title, _PLAIN), PageOf(section)] for section in contents]
    lines = ("LINEBELOW", (0, 0), (-1, -1), 0.3, RULE), ("ALIGN", (1, 0), (1, -1), "RIGHT")
    tight = [(side, (0, 0), (-1, -1), 1.5) for side in ("TOPPADDING", "BOTTOMPADDING")]
    yield KeepTogether([paragraph("Enclosed", SUBTITLE), _layout(rows, (0.9, 0.1), *lines, *tight)])


def parties(invoice: Invoice, contents: Contents) -> Iterator[Flowable]:
    *texts, fingerprint = particulars(invoice, contents).items()
    due = {caption_of(invoice): dollars(money(invoice.amount_due.value))}
    yield from (*_blocks(dict(texts) | due), *_labelled(*fingerprint))
