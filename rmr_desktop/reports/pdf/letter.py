"""The transmittal letter, and the block that heads Level 0."""

from collections.abc import Iterator, Sequence
from datetime import date
from typing import Any

from reportlab.lib.enums import TA_RIGHT
from reportlab.platypus import Flowable, HRFlowable, KeepTogether, Spacer, Table

from rmr_desktop.billing import Invoice
from rmr_desktop.billing.bill import label
from rmr_desktop.billing.contents import Contents
from rmr_desktop.contract.clock import long_date
from rmr_desktop.contract.inputs.sheets.parties import NoticeAddress, Party
from rmr_desktop.contract.kinds import InvoiceKind
from rmr_desktop.contract.problems import count
from rmr_desktop.formula.render import dollars
from rmr_desktop.reports import marks
from rmr_desktop.reports.notes import substitutions
from rmr_desktop.reports.parties import ISO, particulars
from rmr_desktop.reports.tables import money

from .pages import UPRIGHT, WIDTHS, PageOf, Section
from .style import GREY, NAVY, REGULAR, RULE, SUBTITLE, TINT, paragraph, style

_WIDTH = WIDTHS[UPRIGHT]
_LABEL = style(7.5, True, textColor=GREY, spaceAfter=2)
_PLAIN = style(9.5)


def _layout(rows: Sequence[list[Any]], shares: Sequence[float], *commands: Any, pad: float = 0) -> Table:
    every = (0, 0), (-1, -1)
    base = [
        ("VALIGN", *every, "TOP"),
        ("FONTNAME", *every, REGULAR),
        ("LEFTPADDING", *every, pad),
        ("RIGHTPADDING", *every, pad),
    ]
    return Table(rows, [_WIDTH * share for share in shares], style=[*base, *commands], hAlign="LEFT")


def _labelled(caption: str, *lines: str | None) -> list[Flowable]:
    return [paragraph(caption.upper(), _LABEL), paragraph("\n".join(filter(None, lines)), style(9.5, rightIndent=12))]


def _address(row: NoticeAddress) -> list[str]:
    return list(filter(None, (", ".join(filter(None, (row.name, row.title))), row.address, row.email)))


def _addressees(invoice: Invoice, party: Party) -> list[str]:
    """From Schedule J."""
    rows = [row for row in invoice.records.under(NoticeAddress, party) if row.utility in (None, invoice.utility)]
    return [f"Attention: {line}" if not n else line for row in rows for n, line in enumerate(_address(row))]


def _amount_box(invoice: Invoice) -> Flowable:
    total = invoice.amount_due.value
    caption = "Amount due to the Owner" if total >= 0 else "Net credit to the ISO"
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
    said = [f"Payment is due on {long_date(bill.due)}."]
    if bill.replaces:
        said.append(f"This invoice takes the place of {label(bill.replaces)}, which is not to be paid as well.")
    if bill.own.billed:
        said.append(
            f"The month now comes to ${money(bill.own.now)}, of which ${money(bill.own.billed)} was billed before."
        )
    if bill.prior:
        said.append("The amount includes the changes to earlier months on the Prior Period Change Worksheet.")
    if bill.kind is InvoiceKind.FINAL:
        said.append("This is our Final Invoice under the agreement.")
    return " ".join([*said, *bill.remarks])


def letter(invoice: Invoice, today: date, contents: Sequence[Section]) -> Iterator[Flowable]:
    owner, month, bill = invoice.owner, invoice.month.title, invoice.bill
    what = f"{bill.kind.words} Reliability Must-Run invoice {bill.label}" if bill else "Reliability Must-Run invoice"
    yield paragraph(owner.name, style(19, True, textColor=NAVY, spaceAfter=3))
    reach = (" ".join(each.replace("\n", ", ").split()) for each in (owner.address, owner.phone, owner.email) if each)
    yield paragraph("  ·  ".join(reach), style(9, textColor=GREY))
    yield HRFlowable(width="100%", thickness=1.4, color=NAVY, spaceBefore=7, spaceAfter=16)
    yield paragraph(long_date(today))
    iso, utility = (_addressees(invoice, each) for each in (Party.ISO, Party.UTILITY))
    to = _labelled("To", ISO, *iso), _labelled("And to the Responsible Utility", invoice.utility, *utility)
    yield _layout([list(to)], (0.55, 0.45))
    yield paragraph(f"{what} for {month}", style(12.5, True, spaceBefore=14, spaceAfter=8))
    *others, last = [each.facility.name for each in invoice.facilities]
    facilities = f"{', '.join(others)} and {last}" if others else last
    yield paragraph(
        f"We enclose our invoice under the Must-Run Service Agreement for service from {facilities} in {month}. "
        "As Schedule O requires, it gives Levels 0 to 3, the data and formula behind each charge, and our assumptions. "
        + ("Its data is attached to this file, so that it can be worked out again." if not invoice.redacted else "")
    )
    yield _amount_box(invoice)
    yield Spacer(0, 12)
    if substituted := substitutions(invoice):
        yield paragraph("Under Schedule O item 6, we identify a conflict with these formulas and have used our own:")
        yield from (paragraph(each, style(9.5, leftIndent=18, spaceAfter=8)) for each in substituted)
    if secrecy := marks.statement(invoice):
        yield paragraph(secrecy)
    if invoice.warnings and not invoice.redacted:
        yield paragraph(f"Please see the Notes, which have {count(len(invoice.warnings), 'matter')} for attention.")
    yield paragraph(_terms(invoice))
    yield KeepTogether(
        [paragraph("Sincerely,"), Spacer(0, 16), paragraph("\n".join(filter(None, (owner.contact, owner.name))))]
    )
    for row in invoice.records.under(NoticeAddress, Party.REPRESENTATIVE):
        yield paragraph(f"Copy to the Owner's Representative: {', '.join(_address(row))}", style(9, textColor=GREY))
    rows = [[paragraph(section.title, _PLAIN), PageOf(section)] for section in contents]
    lines = ("LINEBELOW", (0, 0), (-1, -1), 0.3, RULE), ("ALIGN", (1, 0), (1, -1), "RIGHT")
    yield KeepTogether([paragraph("Enclosed", SUBTITLE), _layout(rows, (0.9, 0.1), *lines)])


def parties(invoice: Invoice, contents: Contents) -> Iterator[Flowable]:
    *blocks, fingerprint = [_labelled(*each) for each in particulars(invoice, contents).items()]
    rows = [blocks[start : start + 3] for start in range(0, len(blocks), 3)]
    yield Spacer(0, 6)
    yield _layout(
        [*rows, [fingerprint]], (0.36, 0.36, 0.28), ("BOTTOMPADDING", (0, 0), (-1, -1), 9), ("SPAN", (0, -1), (-1, -1))
    )
    yield Spacer(0, 4)
    yield _amount_box(invoice)
