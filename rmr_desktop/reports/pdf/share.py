"""A co-owner's statement, which shows its own share and no one else's."""

from collections.abc import Sequence
from itertools import groupby

from rmr_desktop.billing.shares import Share
from rmr_desktop.contract.clock import Month
from rmr_desktop.formula import ZERO
from rmr_desktop.reports.tables import Style, Table, heading_row, money, text_row

from .grid import print_table
from .pages import UPRIGHT, WIDTHS, Document, Section
from .style import LEAD, TITLE, paragraph

_ABOUT = (
    "Each line is shared to the cent, and odd cents go to the largest remainders. A line of a whole Facility is shared "
    "by the capacity that each owns. Interest and dispute refunds are not included."
)


def statement_pdf(owner: str, co_owner: str, month: Month, shares: Sequence[Share], basis: str, draft: bool) -> bytes:
    rows = []
    for (facility, unit), group in groupby(shares, lambda each: each[:2]):
        own = list(group)
        rows.append(heading_row(", ".join(filter(None, (facility, unit))), 3))
        rows += [text_row(each.line.title, f"{each.percent.normalize():f}", money(each.amount)) for each in own]
        rows.append(text_row("Subtotal", "–", money(sum((each.amount for each in own), ZERO)), style=Style.SUBTOTAL))
    rows.append(text_row("Total", "–", money(sum((each.amount for each in shares), ZERO)), style=Style.TOTAL))
    title = f"Co-owner statement for {month.title}"
    table = Table(co_owner, ("Line", "Share (%)", "Your amount ($)"), "wrr", rows, (_ABOUT,))
    story = [
        Section(title),
        paragraph(title, TITLE),
        paragraph(f"From {owner}. {basis}", LEAD),
        *print_table(table, WIDTHS[UPRIGHT]),
    ]
    return Document(title, owner, f"{title}  ·  {co_owner}", "DRAFT" if draft else "").render(story)
