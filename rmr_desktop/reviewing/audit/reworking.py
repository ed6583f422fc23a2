"""Working a run of months out again on other data. A change is carried on through the caps, counters and credits."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from decimal import Decimal, localcontext
from typing import Any, NamedTuple, TypeAlias

from rmr_desktop.billing.corrections import Correction, edit_for
from rmr_desktop.contract.clock import Month
from rmr_desktop.contract.editions import Edition
from rmr_desktop.contract.inputs.columns import Column
from rmr_desktop.contract.inputs.records import Records
from rmr_desktop.contract.inputs.sheets.plant import Unit
from rmr_desktop.contract.inputs.sheets.terms import GasIndex
from rmr_desktop.contract.schedules.schedule_c.emission_fees import RESET_MONTH
from rmr_desktop.contract.schedules.schedule_o import FacilityStatement
from rmr_desktop.contract.scopes.month import Balances, Brought
from rmr_desktop.contract.settling.statements import settle_alone
from rmr_desktop.formula import ARITHMETIC, ZERO, Origin
from rmr_desktop.progress import reached

BalanceKey: TypeAlias = tuple[Column[Any], str]
_SUPPOSED = Origin("the reviewer's data", "", 0)


@dataclass(frozen=True)
class BilledMonth:
    """All that is needed to work one month out again, by Facility. It holds no terms, which would take much memory."""

    label: str
    month: Month
    records: Records
    edition: Edition
    brought: dict[str, Brought]
    closing: dict[str, Balances]
    """Empty for a month of a book that cannot be invoiced yet. It can be compared, but not priced."""
    totals: dict[str, Decimal]

    @classmethod
    def of(
        cls, label: str, month: Month, records: Records, statements: Sequence[FacilityStatement], edition: Edition
    ) -> "BilledMonth":
        sittings = {each.facility.name: each.facility.sitting for each in statements}
        brought, closing = (
            {name: getattr(each, part) for name, each in sittings.items()} for part in ("brought", "balances")
        )
        return cls(
            label,
            month,
            records,
            edition,
            brought,
            closing,
            {each.facility.name: each.total.amount.value for each in statements},
        )


class Restated(NamedTuple):
    """Another value for a figure brought forward."""

    month: Month
    facility: str
    key: BalanceKey
    value: Decimal


class Supposition(NamedTuple):
    corrections: tuple[Correction, ...] = ()
    restated: tuple[Restated, ...] = ()

    @classmethod
    def of(cls, corrections: Iterable[Correction], months: Iterable["BilledMonth"]) -> "Supposition":
        only = frozenset(each.month for each in months)
        return cls(tuple(each._replace(months=only) for each in corrections))

    @classmethod
    def joined(cls, several: Iterable["Supposition"]) -> "Supposition":
        parts = list(several)
        return cls(
            tuple(c for each in parts for c in each.corrections), tuple(r for each in parts for r in each.restated)
        )


class Price(NamedTuple):
    """What was billed too much, in each month that moves."""

    by_month: dict[Month, Decimal]

    @property
    def total(self) -> Decimal:
        return sum(self.by_month.values(), ZERO)

    @classmethod
    def of(cls, month: Month, amount: Decimal) -> "Price":
        return cls({month: amount} if amount else {})


def starts_afresh(column: Column[Any], month: Month) -> bool:
    return month.number == (RESET_MONTH if column.unit == "tons" else 1)


def is_same(column: Column[Any], one: Decimal, other: Decimal) -> bool:
    """An opening balance that was typed in may have been rounded."""
    return abs(one - other) < Decimal("0.00001" if column.unit == "tons" else "0.005")


def _facilities_of(records: Records, corrections: Sequence[Correction]) -> set[str] | None:
    """None for all."""
    found: set[str] = set()
    for name in {each.key[0] for each in corrections}:
        own = {unit.facility for unit in records.under(Unit) if name in (unit.name, unit.facility, unit.meter)}
        own |= {row.facility for row in records.under(GasIndex) if row.index == name}
        if not own:
            return None
        found |= own
    return found


def priced(months: Sequence[BilledMonth], supposition: Supposition) -> Price | None:
    """None if a month could not be billed on what is supposed."""
    moved: dict[tuple[str, BalanceKey], tuple[Decimal, Decimal]] = {}
    """Each closing figure that has changed: as billed, and as supposed."""
    by_month: dict[Month, Decimal] = {}
    for before, each in zip([None, *months], months, strict=False):
        passed = before.month.plus(1).through(each.month) if before else []
        moved = {at: pair for at, pair in moved.items() if not any(starts_afresh(at[1][0], m) for m in passed)}
        if not each.closing:
            if any(one.month == each.month for one in supposition.corrections):
                return None
            continue
        edit = edit_for(each.records, supposition.corrections, _SUPPOSED, each.month)
        brought = _brought(each, moved, [one for one in supposition.restated if one.month == each.month])
        touched = _facilities_of(each.records, supposition.corrections) if edit.rows else set()
        only = (
            each.totals.keys()
            if touched is None
            else {name for name in each.totals if name in touched or brought[name] != each.brought[name]}
        )
        moved = {at: pair for at, pair in moved.items() if at[1] not in each.closing.get(at[0], ())}
        if not only:
            continue
        reached(f"Working out {each.month.title} again")
        settlement = settle_alone(each.records.edited(edit), each.month, brought, each.edition, only)
        if settlement.errors:
            return None
        for statement in settlement.facilities:
            name, closing = statement.facility.name, statement.facility.sitting.balances
            by_month[each.month] = by_month.get(each.month, ZERO) + each.totals[name] - statement.total.amount.value
            moved |= {
                (name, key): (was, now)
                for key, now in closing.items()
                if (was := each.closing[name].get(key, ZERO)) != now
            }
    return Price({month: amount for month, amount in by_month.items() if amount})


def _brought(
    month: BilledMonth, moved: dict[tuple[str, BalanceKey], tuple[Decimal, Decimal]], restated: Sequence[Restated]
) -> dict[str, Brought]:
    """A month that already starts from the supposed figure is left as it is."""
    brought = {name: dict(figures) for name, figures in month.brought.items()}
    with localcontext(ARITHMETIC):
        for (name, key), (was, now) in moved.items():
            value, source = brought.get(name, {}).get(key, (ZERO, "the month before"))
            if name in brought and (value == was or not is_same(key[0], value, now)):
                brought[name][key] = value + now - was, source
        for each in restated:
            value, source = brought[each.facility][each.key]
            brought[each.facility][each.key] = value + each.value - month.brought[each.facility][each.key][0], source
    return brought
