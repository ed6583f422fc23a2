"""Terms, substitutes and payment details that differ from one month's invoice to the next."""

from collections.abc import Iterator, Sequence
from datetime import date
from itertools import pairwise

from rmr_desktop.billing.corrections import NOT_OPEN_TO_OTHERS, Correction, between
from rmr_desktop.contract.clock import Month
from rmr_desktop.contract.inputs.columns import Record, describe
from rmr_desktop.contract.inputs.dated import readings_in
from rmr_desktop.contract.inputs.sheets import SHEETS
from rmr_desktop.contract.inputs.sheets.changes import FormerName
from rmr_desktop.contract.inputs.sheets.invoicing import AgreedReading, Confirmed, Substitute
from rmr_desktop.contract.inputs.sheets.opening_balances import FacilityOpening, UnitOpening
from rmr_desktop.contract.inputs.sheets.plant import Facility, Owner, Unit
from rmr_desktop.contract.inputs.sheets.terms import MonthlyLimit
from rmr_desktop.contract.readings import Other
from rmr_desktop.reports.tables import money

from .findings import Finding
from .reworking import BilledMonth, Supposition, priced
from .series import Series

_APART = Substitute, AgreedReading, Confirmed, FormerName, MonthlyLimit, UnitOpening, FacilityOpening
_TERMS: list[type[Record]] = [
    Owner,
    Facility,
    *(each for each in SHEETS if not (each.monthly or each in (*_APART, *NOT_OPEN_TO_OTHERS))),
]
_PAYMENT = Owner.bank, Owner.routing, Owner.payee, Owner.account, Owner.instructions
_OF_MONEY = Owner.option, Facility.air_basin


def changed_terms(series: Series, notes: list[str]) -> Iterator[Finding]:
    for before, after in pairwise(series.months):
        yield from _substitutes(series, before, after)
        yield from _readings(series, before, after)
        for old, new in _changed_rows(before, after):
            yield from _term(series, before, after, old, new, notes)
    for first in series.months[:1]:
        notes += [
            f"From the first invoice on, the Owner substitutes for {row.number}: {row.formula}"
            for row in _in_force(first).values()
        ]
        notes += [
            f"From the first invoice on, the Owner takes reading {row.reading}." for row in _agreed(first).values()
        ]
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


def _term(
    series: Series, before: BilledMonth, after: BilledMonth, old: Record | None, new: Record | None, notes: list[str]
) -> Iterator[Finding]:
    changes = [each for each in between(old, new) if each.sheet not in (Owner, Facility) or each.column in _OF_MONEY]
    if not changes:
        return
    what = "; ".join(f"{column}: {was} to {now}" for _, column, was, now in (each.texts for each in changes))
    text = f"{changes[0].subject}. Since {before.label}: {what}."
    if _is_for_later(new, changes, before.month):
        notes.append(f"{after.label}: {text}")
        return
    back = Supposition(
        tuple(each for each in between(new, old) if each.sheet not in (Owner, Facility) or each.column in _OF_MONEY)
    )
    price = priced([each for each in series.months if each.month >= after.month], back)
    excuse = _trued_up(series, before, Supposition(tuple(changes)))
    is_idle = price is not None and not price.by_month
    yield Finding(
        after.label, "A term that changed", f"{text} {excuse}".strip(), price, back, is_query=bool(excuse) or is_idle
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


def _substitutes(series: Series, before: BilledMonth, after: BilledMonth) -> Iterator[Finding]:
    old, new = _in_force(before), _in_force(after)
    later = [each for each in series.months if each.month >= after.month]
    for number in dict.fromkeys(key[0] for key in sorted(old.keys() ^ new.keys(), key=str)):
        gone, come = (
            [row for key, row in ours.items() if key[0] == number and key not in theirs]
            for ours, theirs in ((old, new), (new, old))
        )
        taken_out = [
            Correction(Substitute, row.key, None) for row in come if row.key not in {each.key for each in gone}
        ]
        put_back = [
            each
            for row in gone
            for each in (
                *between(None, row),
                Correction(Substitute, row.key, Substitute.through, row.through, None, True),
            )
        ]
        back = Supposition((*taken_out, *put_back))
        said = [f"{describe(row.key)} no longer applies: {row.formula}" for row in gone]
        said += [f"The Owner now substitutes for {row.number}: {row.formula} Its reason: {row.reason}" for row in come]
        yield Finding(after.label, "A substitute that changed", " ".join(said), priced(later, back), back)


def _agreed(month: BilledMonth) -> dict[Other, AgreedReading]:
    return {row.reading: row for name in month.totals for row in readings_in(month.records, name, month.month)}


def _readings(series: Series, before: BilledMonth, after: BilledMonth) -> Iterator[Finding]:
    """Each is priced by going on as the invoice before did."""
    old, new, later = _agreed(before), _agreed(after), [each for each in series.months if each.month >= after.month]
    for replaced in dict.fromkeys(each.replaces for each in Other if each in old.keys() ^ new.keys()):
        gone, come = (
            [row for each, row in ours.items() if each.replaces == replaced and each not in theirs]
            for ours, theirs in ((old, new), (new, old))
        )
        put_back = [
            AgreedReading((row.reading, after.month, row.clause, None, row.facility), row.source) for row in gone
        ]
        back = Supposition(
            tuple(
                each
                for pair in (*((row, None) for row in come), *((None, row) for row in put_back))
                for each in between(*pair)
            )
        )
        said = [f"Reading {row.reading.code} no longer applies." for row in gone]
        said += [
            f"The Owner now takes reading {row.reading.code}: {row.reading.text} Clause: {row.clause}" for row in come
        ]
        price = priced(later, back)
        is_idle = price is not None and not price.by_month
        yield Finding(after.label, "A reading that changed", " ".join(said), price, back, is_query=is_idle)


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
