"""An audit as tables, and as lines for a terminal."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from decimal import Decimal

from rmr_desktop.contract.inputs.sheets.monthly import Hourly
from rmr_desktop.contract.problems import count
from rmr_desktop.formula import ZERO
from rmr_desktop.formula.render import dollars
from rmr_desktop.reports.tables import money
from rmr_desktop.reports.tabulation import Report, Tabulation

from .auditing import Audit
from .findings import Finding

NO_PRICE, LISTED = "–", 12


def in_dollars(amount: Decimal | None) -> str:
    if not amount:
        return "no price" if amount is None else "$0.00, so it has not changed what is billed"
    return f"{dollars(money(abs(amount)))} too {'much' if amount > 0 else 'little'}"


def by_month(finding: Finding) -> str:
    """Where a change is carried into later months."""
    moved = finding.price.by_month if finding.price else {}
    return (
        f"By month: {'; '.join(f'{month.title} {money(amount)}' for month, amount in moved.items())}."
        if len(moved) > 1
        else ""
    )


def headline(audit: Audit, total: Decimal) -> str:
    subject = count(len(audit.invoices), "invoice") if audit.invoices else count(len(audit.runs[0]), "month")
    queries = len(audit.everything) - len(audit.findings)
    more = f" There {'is' if queries == 1 else 'are'} also {count(queries, 'query')}." if queries else ""
    more += f" {count(audit.lapsed, 'decision')} lapsed: see the notes." if audit.lapsed else ""
    if not audit.findings:
        return f"{subject}: no findings.{more}"
    worth = f" Taken together, {in_dollars(total)}." if any(each.amount for each in audit.findings) else ""
    return f"{subject}: {count(len(audit.findings), 'finding')}.{worth}{more}"


def differences(numbered: Sequence[tuple[int, Finding]]) -> Tabulation:
    rows = [
        (n, *each.texts, finding.each.get(each, NO_PRICE)) for n, finding in numbered for each in finding.corrections
    ]
    alone = "Each is priced alone, in a finding that has no more than 24."
    return Tabulation(
        "Differences",
        ("No.", "Of", "Value", "Billed", "Other", "Too much ($)"),
        "lwlll",
        rows,
        notes=[alone],
        can_be_cut=True,
    )


def by_day(audit: Audit) -> Tabulation:
    days = defaultdict(list)
    for finding in (each for each in audit.everything if each.plot):
        for each in (
            each
            for each in finding.corrections
            if each.sheet is Hourly and each.column and each.column.heading == finding.title
        ):
            days[*each.key[:2], finding.title].append(each)
    rows = []
    for (unit, day, heading), own in sorted(days.items()):
        was, now = (sum((Decimal(str(each[side])) for each in own), ZERO) for side in (3, 4))
        rows.append((unit, day, heading, ", ".join(str(each.key[2]) for each in own), was, now, was - now))
    return Tabulation(
        "By day",
        ("Unit", "Date", "Value", "Hours ending that fail", "Billed", "Other", "Difference"),
        "lllw",
        rows,
        places=3,
        can_be_cut=True,
    )


def audit_report(audit: Audit, total: Decimal, decisions: Mapping[str, str]) -> Report:
    """`decisions` are in words, by their findings' ids."""

    def listed(title: str, is_query: bool) -> Tabulation:
        rows = [
            (
                n,
                each.invoice,
                f"{each.title}. {each.text} {by_month(each)}\n{decisions.get(each.id, '')}".strip(),
                NO_PRICE if each.amount is None else each.amount,
            )
            for n, each in numbered
            if each.is_query is is_query
        ]
        return Tabulation(title, ("No.", "Invoice" if audit.invoices else "Month", "What", "Too much ($)"), "llw", rows)

    numbered = list(enumerate(audit.everything, 1))
    checked = [(each.label, each.about, each.result, each.contents.amount_due) for each in audit.invoices]
    parts = [
        listed("Findings", False),
        Tabulation("Notes", ["What was checked, and what could not be"], "w", [[each] for each in audit.notes]),
        by_day(audit),
        differences([each for each in numbered if not each[1].is_query]),
        listed("Queries", True),
        Tabulation("Invoices", ("Number", "For", "Verification", "Amount due ($)"), "lwl", checked),
    ]
    title = "Audit of invoices" if audit.invoices else "The book against other data"
    return Report(title, title, headline(audit, total), parts, [each.plot for each in audit.findings if each.plot])


def audit_lines(audit: Audit, total: Decimal, with_queries: bool) -> Iterator[str]:
    yield headline(audit, total)
    alike = defaultdict(list)
    for n, each in enumerate(audit.everything, 1):
        if each.is_query and not with_queries:
            alike[re.sub(r"-?\$?[\d,.]+|[A-Z][\w-]*|\W", "", each.text)[:24]].append((n, each))
            continue
        about = ", ".join(filter(None, (each.invoice, each.title)))
        yield from ("", f"{n}. {'Query. ' * each.is_query}{about}: {in_dollars(each.amount)}")
        yield from (f"   {text}" for text in (each.text, by_month(each)) if text)
        for one in each.corrections[:LISTED] if each.plot else ():
            price = f" ({in_dollars(each.each[one])})" if one in each.each else ""
            yield "   - {}, {}: {} against {}".format(*one.texts) + price
        yield from (
            [f"   - and {len(each.corrections) - LISTED:,} more"] if each.plot and each.corrections[LISTED:] else ()
        )
    yield from ("", "Queries, of which --queries lists all:") if alike else ()
    for (n, first), *others in alike.values():
        yield f"{n}. {first.invoice}: {first.text}" + (f" ({len(others):,} more like it)" if others else "")
    yield from ("", *audit.notes) if audit.notes else ()
