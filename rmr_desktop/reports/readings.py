"""The other readings, ranked by the dollars that each would move."""

import csv
import io
from collections import defaultdict
from collections.abc import Sequence
from decimal import Decimal
from typing import NamedTuple

from rmr_desktop.contract.assumptions import ASSUMPTIONS
from rmr_desktop.contract.settling.pricing import Priced

from .tables import money
from .tabulation import Report, Tabulation

_USUAL = {each.number: each.text for each in ASSUMPTIONS} | {
    "B-7": "A Capital Item is paid by the hour, in proportion to the unit's availability."
}
NOT_BILLABLE = "cannot be billed"


class Ranking(NamedTuple):
    owner: str
    period: str
    found: list[Priced]

    @classmethod
    def of(cls, owner: str, period: str, found: Sequence[Priced]) -> "Ranking":
        return cls(owner, period, sorted(found, key=lambda each: each.weight, reverse=True))

    @property
    def lead(self) -> str:
        return (
            f"For {self.period}. Each difference is the total under that reading alone, less today's, with caps and "
            "credits. A reading that changes no figure here is not listed."
        )


def in_words(priced: Priced) -> str:
    ours, other = _USUAL[priced.reading.replaces], priced.reading.text
    return "\n".join([f"Ours: {ours}", f"{'In use' if priced.is_ours else 'The other'}: {other}", *effects(priced)])


def effects(priced: Priced) -> list[str]:
    """In words: by line and by month, or why it has no price."""
    if priced.errors:
        return [f"The invoices could not be made on it: {priced.errors[0].what}"]
    said = []
    lines, months = defaultdict[str, Decimal](Decimal), defaultdict[str, Decimal](Decimal)
    for (month, line), amount in priced.changes.items():
        lines[line.title] += amount
        months[month.title] += amount
    for heading, sums in (("By line", lines), ("By month", months)):
        if listed := "; ".join(f"{name} {money(amount)}" for name, amount in sums.items() if amount):
            said.append(f"{heading}: {listed}.")
    return [*said, *filter(None, [priced.remark])] or ["It changes a count or a step, but no dollar."]


def readings_report(ranking: Ranking) -> Report:
    def row(each: Priced) -> tuple[object, ...]:
        return each.reading.replaces, each.name, NOT_BILLABLE if each.difference is None else each.difference

    details = [(each.reading.code, in_words(each)) for each in ranking.found]
    parts = [
        Tabulation("Ranking", ("Assumption", "Alternative", "Difference ($)"), "lw", list(map(row, ranking.found))),
        Tabulation("What each would change", ("No.", "The two readings, and the effect"), "lw", details),
    ]
    return Report("Readings", "What the other readings would change", ranking.lead, parts)


def readings_csv(ranking: Ranking) -> bytes:
    """The Difference is blank where the invoices could not be made."""
    writer = csv.writer(text := io.StringIO(), lineterminator="\n")
    writer.writerow(("Assumption", "Alternative", "Difference"))
    for each in ranking.found:
        writer.writerow((each.reading.replaces, each.name, "" if each.difference is None else f"{each.difference:.2f}"))
    return text.getvalue().encode()
