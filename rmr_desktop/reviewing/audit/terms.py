"""Terms, substitutes, readings and payment details that differ from one invoice to another.

A month's first invoice is set beside the month before as that then stood, and its last invoice beside its first.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import date
from itertools import pairwise
from typing import NamedTuple

from rmr_desktop.billing.corrections import NOT_OPEN_TO_OTHERS, Correction, between
from rmr_desktop.contract.clock import Month
from rmr_desktop.contract.inputs.columns import Record, describe
from rmr_desktop.contract.inputs.dated import readings_in
from rmr_desktop.contract.inputs.sheets import SHEETS
from rmr_desktop.contract.inputs.sheets.invoicing import AgreedReading, Confirmed, Substitute
from rmr_desktop.contract.inputs.sheets.opening_balances import FacilityOpening, UnitOpening
from rmr_desktop.contract.inputs.sheets.plant import Facility, Owner, Unit
from rmr_desktop.contract.inputs.sheets.terms import MonthlyLimit
from rmr_desktop.contract.readings import Other
from rmr_desktop.reports.tables import money

from .findings import Finding
from .reworking import BilledMonth, Supposition, priced
from .series import Series

_APART = Substitute, AgreedReading, Confirmed, MonthlyLimit, UnitOpening, FacilityOpening, *NOT_OPEN_TO_OTHERS
_TERMS: list[type[Record]] = [Owner, Facility, *(each for each in SHEETS if not (each.monthly or each in _APART))]
_PAYMENT = Owner.bank, Owner.routing, Owner.payee, Owner.account, Owner.instructions
_OF_MONEY = Owner.option, Facility.air_basin


class _Step(NamedTuple):
    series: Series
    before: BilledMonth
    after: BilledMonth

    @property
    def is_true_up(self) -> bool:
        return self.before.month == self.after.month

    def finding(self, title: str, text: str, back: Sequence[Correction], is_explained: bool = False) -> Finding:
        """Priced by going on as before. One that costs nothing, or a true-up in the ISO's favor, is only a query."""
        month, months = self.after.month, self.series.months
        scope = [each for each in months if (each.month == month if self.is_true_up else each.month >= month)]
        price = priced(months, supposition := Supposition.of(back, scope))
        is_harmless = price is not None and (not price.by_month or (self.is_true_up and price.total <= 0))
        return Finding(
            self.series.latest[month].label, title, text, price, supposition, is_query=is_explained or is_harmless
        )


def _steps(series: Series) -> Iterator[_Step]:
    versions = [
        [(each.order, each.data) for each in series.invoices if each.month == month and each.data]
        for month in series.latest
    ]
    for earlier, ((issued, first), *later) in zip([None, *versions], versions, strict=False):
        if earlier:
            stood = [data for order, data in earlier if order < issued]
            yield _Step(series, stood[-1] if stood else earlier[0][1], first)
        yield from (_Step(series, first, last) for _, last in later[-1:])


def changed_terms(series: Series, notes: list[str]) -> Iterator[Finding]:
    for step in _steps(series):
        yield from (*_substitutes(step), *_readings(step))
        yield from (each for old, new in _changed_rows(step.before, step.after) for each in _term(step, old, new))
    for first in series.months[:1]:
        said = [f"substitutes for {row.number}: {row.formula}" for row in _in_force(first).values()]
        said += [f"takes reading {each}." for each in _agreed(first)]
        notes += [f"From the first invoice on, the Owner {each}" for each in said]
    yield from _payment_details(series)


def _changed_rows(before: BilledMonth, after: BilledMonth) -> Iterator[tuple[Record | None, Record | None]]:
    """Of the Facilities, units and years that both have."""
    names = [
        {row.key[0] for sheet in (Facility, Unit) for row in each.records.under(sheet)} for each in (before, after)
    ]
    for sheet in _TERMS:
        old, new = before.records.by_key(sheet), after.records.by_key(sheet)
        for key in sorted(old.keys() | new.keys()):
            years = {value for column, value in zip(sheet.keys, key, strict=True) if column.is_year}
            is_shared = key[0] not in names[0] ^ names[1] and years <= {before.month.year} & {after.month.year}
            was, now = old.get(key), new.get(key)
            if is_shared and (was and was.values) != (now and now.values):
                yield was, now


def _is_for_later(row: Record | None, changes: Sequence[Correction], month: Month) -> bool:
    """Whether it is a new dated row, or only dates that were moved, with nothing before the month's end."""
    values = (
        row.values
        if row and changes[0].adds
        else [value for each in changes for value in (each.was, each.now) if value]
    )
    days = [each.first if isinstance(each, Month) else each for each in values if isinstance(each, date | Month)]
    return bool(days) and min(days) >= month.last and (changes[0].adds or len(days) == len(values))


def _of_money(old: Record | None, new: Record | None) -> list[Correction]:
    return [each for each in between(old, new) if each.sheet not in (Owner, Facility) or each.column in _OF_MONEY]


def _term(step: _Step, old: Record | None, new: Record | None) -> Iterator[Finding]:
    if changes := _of_money(old, new):
        what = "; ".join(f"{column}: {was} to {now}" for _, column, was, now in (each.texts for each in changes))
        is_dated = _is_for_later(new, changes, step.before.month)
        excuse = "" if is_dated or step.is_true_up else _trued_up(step.series, step.before, Supposition(tuple(changes)))
        text = f"{changes[0].subject}. Since {step.before.label}: {what}. {excuse}".strip()
        yield step.finding(
            "A new dated term" if is_dated else "A term that changed",
            text,
            _of_money(new, old),
            is_dated or bool(excuse),
        )


def _trued_up(series: Series, before: BilledMonth, forward: Supposition) -> str:
    """Whether a worksheet has brought the earlier month to what the new term gives."""
    if (later := series.changed_since(before.month)) is None:
        return ""
    earlier = [each for each in series.months if each.month <= before.month]
    price, (carrier, item) = priced(earlier, forward), later
    if price is not None and sum(before.totals.values()) - price.by_month.get(before.month, 0) == item.now:
        return (
            f"The worksheet of {carrier.label} brings {before.month.title} to {money(item.now)}, which agrees with it."
        )
    return ""


def _in_force(month: BilledMonth) -> dict[tuple[str, str | None, str], Substitute]:
    rows = (
        row for row in month.records.under(Substitute) if any(row.applies(name, month.month) for name in month.totals)
    )
    return {(row.number.casefold(), row.facility, "".join(row.formula.split())): row for row in rows}


def _substitutes(step: _Step) -> Iterator[Finding]:
    old, new = _in_force(step.before), _in_force(step.after)
    for number in dict.fromkeys(key[0] for key in sorted(old.keys() ^ new.keys(), key=str)):
        gone, come = (
            [row for key, row in ours.items() if key[0] == number and key not in theirs]
            for ours, theirs in ((old, new), (new, old))
        )
        back = [Correction(Substitute, row.key, None) for row in come if row.key not in {each.key for each in gone}]
        for row in gone:
            back += [*between(None, row), Correction(Substitute, row.key, Substitute.through, row.through, None, True)]
        said = [f"{describe(row.key)} no longer applies: {row.formula}" for row in gone]
        said += [f"The Owner now substitutes for {row.number}: {row.formula} Its reason: {row.reason}" for row in come]
        yield replace(step.finding("A substitute that changed", " ".join(said), back), is_query=False)


def _agreed(month: BilledMonth) -> dict[Other, AgreedReading]:
    return {row.reading: row for name in month.totals for row in readings_in(month.records, name, month.month)}


def _readings(step: _Step) -> Iterator[Finding]:
    old, new = _agreed(step.before), _agreed(step.after)
    for replaced in dict.fromkeys(each.replaces for each in Other if each in old.keys() ^ new.keys()):
        gone, come = (
            [row for each, row in ours.items() if each.replaces == replaced and each not in theirs]
            for ours, theirs in ((old, new), (new, old))
        )
        back = [Correction(AgreedReading, row.key, None) for row in come]
        for row in gone:
            back += between(
                None, AgreedReading((row.reading, step.after.month, row.clause, None, row.facility), row.source)
            )
        said = [f"Reading {row.reading.code} no longer applies." for row in gone]
        said += [
            f"The Owner now takes reading {row.reading.code}: {row.reading.text} Clause: {row.clause}" for row in come
        ]
        yield step.finding("A reading that changed", " ".join(said), back)


def _payment_details(series: Series) -> Iterator[Finding]:
    """Every invoice counts here, in the order of issue. The details themselves are not repeated."""
    owners = [(each, owner) for each in series.invoices for owner in each.contents.records.under(Owner)]
    for (before, old), (after, new) in pairwise(owners):
        changed = [column.heading for column in (Owner.name, *_PAYMENT) if column.of(old) not in (None, column.of(new))]
        if changed:
            text = f"The Owner's {', '.join(changed)} differs from that on {before.label}."
            yield Finding(after.label, "Payment details that changed", f"{text} Confirm it by telephone before paying.")
        if before.signer and before.signer != after.signer and after.bill:
            how = f"by {after.signer}" if after.signer else "by no one"
            yield Finding(
                after.label, "A signature that changed", f"{before.label} is signed by {before.signer}, and this {how}."
            )
