"""Turning a review into the answer that goes to the Owner."""

from datetime import date
from decimal import Decimal

from rmr_desktop.billing.claim import LONGEST_TEXT, MOST_CORRECTIONS, Claim, Item, Reviewed
from rmr_desktop.billing.corrections import NOT_OPEN_TO_OTHERS
from rmr_desktop.contract.problems import RmrError, count
from rmr_desktop.formula import ZERO
from rmr_desktop.reports.pdf.style import clipped

from .auditing import Audit
from .findings import Finding
from .reporting import by_month
from .review import Answer, Review
from .series import Held


def lines_of(invoice: Held) -> dict[str, Decimal]:
    """By the names that comments on them go by."""
    return {
        ", ".join(filter(None, (each.facility, each.unit, each.line.title))): each.amount
        for each in invoice.contents.lines
    }


def line_called(audit: Audit, invoice: str, words: str) -> str:
    """The one line of that invoice with these words in its name."""
    held = next((each for each in audit.invoices if each.label == invoice), None)
    if held is None:
        raise RmrError(f"The review has no invoice {invoice}.")
    lines = lines_of(held)
    found = [words] if words in lines else [each for each in lines if words.casefold() in each.casefold()]
    if len(found) != 1:
        raise RmrError(f"“{words}” must name one line of {invoice}: {'; '.join(found or lines)}.")
    return found[0]


def numbered(audit: Audit, number: str) -> Finding:
    if found := {str(n): each for n, each in enumerate(audit.everything, 1)}.get(number):
        return found
    raise RmrError(f"The review has no finding {number}.")


def check_decided(review: Review, audit: Audit) -> None:
    if undecided := [str(n) for n, each in enumerate(audit.findings, 1) if not review.decision(each).verdict]:
        raise RmrError(f"Accept or dispute each finding first. Still open: {', '.join(undecided[:20])}.")


def check_complete(review: Review, audit: Audit, dated: date) -> None:
    check_decided(review, audit)
    if not (review.claimant and review.people):
        raise RmrError(
            "Schedule K wants a statement of claim to name the party, and the people who know of the claims."
        )
    if dated < (last := max((each.bill.submitted for each in audit.invoices if each.bill), default=dated)):
        raise RmrError(f"The last of these invoices was submitted on {last}. Date the answer then or later.")


def claim_of(review: Review, audit: Audit, dated: date) -> Claim:
    check_complete(review, audit, dated)
    decided = [(n, each, review.decision(each)) for n, each in enumerate(audit.everything, 1)]
    owners = list(dict.fromkeys(each.owner for each in audit.invoices if each.owner))
    if len(owners) != 1:
        raise RmrError(f"An answer goes to one Owner, and these invoices are from {count(len(owners), 'Owner')}.")
    items, disputed, so_far = [], list[Finding](), ZERO
    for n, finding, (verdict, comment, _) in (each for each in decided if any(each[2][:2])):
        amount, is_disputed = finding.amount, verdict is Answer.DISPUTED
        if is_disputed and amount is not None:
            disputed.append(finding)
            amount = -so_far + (so_far := audit.together(disputed) if any(finding.supposition) else so_far + amount)
        corrections = [each for each in finding.corrections if is_disputed and each.sheet not in NOT_OPEN_TO_OTHERS]
        grounds = clipped(f"{finding.text} {by_month(finding)}", LONGEST_TEXT)
        items.append(
            Item(
                n,
                finding.invoice,
                finding.title,
                grounds,
                comment,
                is_disputed,
                amount,
                corrections,
            )
        )
    if sum(len(each.corrections) for each in items) > MOST_CORRECTIONS:
        raise RmrError(f"An answer holds at most {MOST_CORRECTIONS:,} corrections. Answer fewer months at a time.")
    invoices = [Reviewed(each.label, each.about, each.contents.fingerprint) for each in audit.invoices]
    return Claim(owners[0], review.claimant, review.people, dated, invoices, items, list(review.remarks))
