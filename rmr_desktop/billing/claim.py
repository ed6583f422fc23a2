"""A reviewer's answer to the Owner: what is disputed, why, and the corrections proposed. Read back, it is untrusted."""

import hashlib
import json
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from functools import cached_property
from typing import Any, NamedTuple

from rmr_desktop.contract.clock import FIRST_YEAR, LAST_YEAR
from rmr_desktop.formula import ZERO

from .corrections import Correction
from .untrusted import NewerFormat, compact_json, in_fours, printable, read_amount, read_untrusted

PRODUCT, FORMAT = "RMR Desktop answer", 1
ATTACHMENT, DATA_SHEET = "answer-data.json", "Answer Data"
MOST_ITEMS, MOST_CORRECTIONS, LONGEST_TEXT, LARGEST_AMOUNT = 5000, 300_000, 4000, 10**12


class Reviewed(NamedTuple):
    label: str
    about: str
    fingerprint: str


class Item(NamedTuple):
    """A finding, with the reviewer's decision."""

    number: int
    invoice: str
    title: str
    grounds: str
    comment: str
    is_disputed: bool
    amount: Decimal | None
    """Claimed. The disputed items' add up to the whole, since each is priced after those before it."""
    corrections: list[Correction]


class Remark(NamedTuple):
    """A comment on one line of an invoice."""

    invoice: str
    line: str
    text: str


@dataclass(frozen=True)
class Claim:
    owner: str
    claimant: str
    people: str
    """Those who know of the claims."""
    dated: date
    invoices: list[Reviewed]
    items: list[Item]
    remarks: list[Remark]

    @property
    def disputed(self) -> list[Item]:
        return [each for each in self.items if each.is_disputed]

    @property
    def total(self) -> Decimal:
        return total_of(self.disputed)

    def by_invoice(self) -> Iterator[tuple[Reviewed, list[Item]]]:
        for invoice in self.invoices:
            if own := [each for each in self.disputed if each.invoice == invoice.label]:
                yield invoice, own

    @cached_property
    def _data(self) -> dict[str, Any]:
        items = [
            [
                *each[:6],
                None if each.amount is None else f"{each.amount:.2f}",
                [one.as_json() for one in each.corrections],
            ]
            for each in self.items
        ]
        parties = {"owner": self.owner, "claimant": self.claimant, "people": self.people, "dated": str(self.dated)}
        return parties | {"invoices": self.invoices, "items": items, "remarks": self.remarks}

    @cached_property
    def fingerprint(self) -> str:
        return in_fours(hashlib.sha256(compact_json(self._data)).hexdigest()[:32])

    def as_json(self) -> bytes:
        return compact_json({"product": PRODUCT, "format": FORMAT, "fingerprint": self.fingerprint, "data": self._data})

    @classmethod
    def read(cls, text: bytes) -> "Claim":
        """Raises ValueError unless it is whole and sound."""
        with read_untrusted():
            document = json.loads(text)
            if document["format"] > FORMAT:
                raise NewerFormat
            data = document["data"]
            if (
                any(len(data[each]) > MOST_ITEMS for each in ("items", "invoices", "remarks"))
                or sum(len(each[7]) for each in data["items"]) > MOST_CORRECTIONS
            ):
                raise ValueError("it is far larger than an answer")
            owner, claimant, people = (_text(data[each]) for each in ("owner", "claimant", "people"))
            invoices = [Reviewed(*map(_text, each)) for each in data["invoices"]]
            remarks = [Remark(*map(_text, each)) for each in data["remarks"]]
            claim = cls(
                owner,
                claimant,
                people,
                date.fromisoformat(data["dated"]),
                invoices,
                list(map(_item, data["items"])),
                remarks,
            )
            labels = [each.label for each in invoices]
            is_sound = len(set(labels)) == len(labels) and {each.invoice for each in claim.disputed} <= {"", *labels}
            if (
                document["product"] != PRODUCT
                or claim.fingerprint != document["fingerprint"]
                or not is_sound
                or not FIRST_YEAR <= claim.dated.year <= LAST_YEAR
            ):
                raise ValueError("its data has been changed since it was written")
            return claim


def total_of(items: list[Item]) -> Decimal:
    return sum((each.amount or ZERO for each in items), ZERO)


def _text(text: str) -> str:
    if len(text) > LONGEST_TEXT:
        raise ValueError(f"one of its texts has more than {LONGEST_TEXT:,} characters")
    return printable(text)


def _item(stored: list[Any]) -> Item:
    number, invoice, title, grounds, comment, is_disputed, amount, corrections = stored
    claimed = None if amount is None else read_amount(amount)
    if claimed and abs(claimed) >= LARGEST_AMOUNT:
        raise ValueError("one of its amounts is far too large")
    texts = _text(invoice), _text(title), _text(grounds), _text(comment)
    return Item(int(number), *texts, bool(is_disputed), claimed, list(map(Correction.from_json, corrections)))
