"""Comparing the sheets other than hours and prices, row by row, with rows that only one side has."""

from collections.abc import Iterator, MutableMapping, Sequence
from datetime import timedelta

from rmr_desktop.billing.corrections import NOT_OPEN_TO_OTHERS, Correction, between
from rmr_desktop.billing.extract import is_current
from rmr_desktop.contract.clock import Month
from rmr_desktop.contract.inputs.columns import Kind, Need, Record
from rmr_desktop.contract.inputs.dated import CHANGES, in_month
from rmr_desktop.contract.inputs.records import Records
from rmr_desktop.contract.inputs.sheets import SHEETS
from rmr_desktop.contract.inputs.sheets.monthly import FuelPrice, Hourly, Startup
from rmr_desktop.contract.inputs.sheets.payments import InterestRate, PrimeRate
from rmr_desktop.contract.scopes.facility import NOTICE_SHEETS, UnitMonth
from rmr_desktop.formula import Origin

from .findings import Finding
from .reworking import BilledMonth, Supposition

SEED = Origin("the invoices", "", 0)
"""Of the terms that the importer is given, so that it knows the units. They are not compared."""
SAME_START = timedelta(hours=3)
_APART = (
    Hourly,
    FuelPrice,
    Startup,
    InterestRate,
    PrimeRate,
    *NOTICE_SHEETS.values(),
    *CHANGES.values(),
    *NOT_OPEN_TO_OTHERS,
)
_ONE_SIDED = "A row that only one side has"


def is_one_sided(finding: Finding) -> bool:
    """Such a row matters only if it moves the bill."""
    return finding.title == _ONE_SIDED


def compared_rows(
    data: BilledMonth, units: Sequence[UnitMonth], own: Records, compared: MutableMapping[str, int]
) -> Iterator[Finding]:
    own, month = in_month(own, data.month), data.month
    names = {name for unit in units for name in (unit.name, unit.record.facility, unit.record.meter)}
    for sheet in (each for each in SHEETS if each not in _APART and not each.filing and own.by_key(each)):
        billed = {row.key: row for row in data.records.under(sheet) if is_current(row, month, {month.year})}
        theirs = {
            row.key: row for row in own.under(sheet) if row.key[0] in names and is_current(row, month, {month.year})
        }
        for key in billed | theirs:
            if key in billed and key in theirs:
                yield from _cells(data, billed[key], theirs[key], compared)
            elif key in theirs and theirs[key].source != SEED and between(None, theirs[key]):
                compared[sheet.sheet] += 1
                yield _one_sided(data, None, theirs[key], "is not on the invoice")
            elif key in billed and key[0] in names:
                is_complete = not sheet.monthly and bool(own.under(sheet, *key[:-1]))
                yield _one_sided(data, billed[key], None, "is not in the other data", is_query=not is_complete)
    yield from _starts(data, units, own, compared)


def _one_sided(
    data: BilledMonth, billed: Record | None, other: Record | None, what: str, is_query: bool = False
) -> Finding:
    corrections, given = between(billed, other), between(None, billed or other)
    values = "; ".join(f"{column} {now}" for _, column, _, now in (each.texts for each in given))
    text = f"{corrections[0].subject} ({values}) {what}."
    return Finding(data.label, _ONE_SIDED, text, supposition=Supposition(tuple(corrections)), is_query=is_query)


def _cells(data: BilledMonth, billed: Record, other: Record, compared: MutableMapping[str, int]) -> Iterator[Finding]:
    """An amount that the other row leaves blank may only be one that its author does not know."""
    given, blank = list[Correction](), list[Correction]()
    for column in (
        each for each in other.columns[len(other.keys) :] if each.kind is not Kind.TEXT and other.origin(each) != SEED
    ):
        was, now = column.of(billed), column.of(other)
        compared[other.sheet] += now is not None
        if was != now and (was or now) and (now is not None or column.need is Need.IF_ANY):
            (blank if now is None else given).append(Correction(type(billed), billed.key, column, was, now))
    for corrections in filter(None, (given, blank)):
        what = "; ".join(
            f"{column}: {was} against {now}" for _, column, was, now in (each.texts for each in corrections)
        )
        title, supposition = other.sheet if corrections is given else _ONE_SIDED, Supposition(tuple(corrections))
        yield Finding(
            data.label,
            title,
            f"{corrections[0].subject}. {what}.",
            supposition=supposition,
            is_query=corrections is blank,
        )


def _starts(
    data: BilledMonth, units: Sequence[UnitMonth], own: Records, compared: MutableMapping[str, int]
) -> Iterator[Finding]:
    """Each of the other side's answers for one that is billed, the nearest within a few hours."""
    listed = [Month.of(row.started) for row in own.under(Startup)]
    for unit in units if listed and min(listed) <= data.month <= max(listed) else ():
        theirs, left = own.under(Startup, unit.name), list(unit.start_rows)
        compared[Startup.sheet] += len(left) if theirs else 0
        pairs = sorted(
            ((abs(one.started - two.started), n, m) for n, one in enumerate(left) for m, two in enumerate(theirs))
        )
        matched: dict[int, int] = {}
        for _, n, m in (each for each in pairs if each[0] <= SAME_START):
            if n not in matched and m not in matched.values():
                matched[n] = m
                yield from _cells(data, left[n], theirs[m], compared)
        for row in (each for n, each in enumerate(left) if theirs and n not in matched and each.dispatched):
            undone = Supposition((Correction(Startup, row.key, Startup.dispatched, True, False),))
            text = (
                f"{unit.name} is billed for a Start-up at {row.started:%Y-%m-%d %H:%M}. "
                "The other list has none to match it."
            )
            yield Finding(data.label, Startup.sheet, text, supposition=undone)
