"""What each other reading would change.

A reading's formulas are first tried on the settled month's own terms. Only a Facility at which one of them gives
another value, or that starts the month from other balances, is settled again.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Decimal, localcontext

from rmr_desktop.contract.clock import Month
from rmr_desktop.contract.editions import Edition
from rmr_desktop.contract.inputs.dated import readings_in
from rmr_desktop.contract.inputs.records import Edit, Records
from rmr_desktop.contract.inputs.sheets.invoicing import AgreedReading
from rmr_desktop.contract.inputs.sheets.plant import Facility
from rmr_desktop.contract.lines import Line
from rmr_desktop.contract.problems import Problem, Refused
from rmr_desktop.contract.readings import Other
from rmr_desktop.contract.schedules.schedule_o import FacilityStatement
from rmr_desktop.contract.scopes.month import Brought
from rmr_desktop.formula import ARITHMETIC, ZERO, Origin, Result, walk
from rmr_desktop.progress import reached

from .statements import Closing, Settlement, settle_after, settle_alone


@dataclass
class Priced:
    """A reading against today's, or with `is_ours`, our assumption against that reading."""

    reading: Other
    is_ours: bool = False
    changes: dict[tuple[Month, Line], Decimal] = field(default_factory=lambda: defaultdict(Decimal))
    errors: list[Problem] = field(default_factory=list)
    """Why the months could not be billed on it."""
    bears: bool = False
    """Whether it changes any figure, in dollars or not."""
    beyond: Decimal = ZERO
    """What it would move that is on no line, which `remark` explains."""
    remark: str = ""
    rivals: Sequence[Other] = ()
    """The other readings in use in other months, which ours would take the place of too."""

    @property
    def name(self) -> str:
        codes = " and ".join(each.code for each in (self.reading, *self.rivals))
        return f"Our reading, in place of {codes}" if self.is_ours else str(self.reading)

    @property
    def difference(self) -> Decimal | None:
        return None if self.errors else sum(self.changes.values(), ZERO)

    @property
    def weight(self) -> tuple[bool, Decimal, Decimal]:
        return bool(self.errors), abs(self.difference or self.beyond), sum(map(abs, self.changes.values()), ZERO)


def choosing(records: Records, reading: Other, start: Month, clause: str | None, origin: Origin) -> Edit:
    """From this month on, a reading holds at every Facility. With no clause, ours does instead."""
    rivals = [
        row for row in records.under(AgreedReading) if reading.rivals(row.reading) and (row.through or start) >= start
    ]
    ended = [
        AgreedReading(
            tuple(start.plus(-1) if each is AgreedReading.through else each.of(row) for each in row.columns), origin
        )
        for row in rivals
        if row.start < start
    ]
    chosen = [] if clause is None else [AgreedReading((reading, start, clause, None, None), origin)]
    return Edit(tuple(rivals), (*ended, *chosen))


def _candidates(records: Records, months: Sequence[Month]) -> Iterator[tuple[Priced, Records]]:
    places = [(row.name, month) for row in records.under(Facility) for month in months]
    held = [{row.reading for row in readings_in(records, *each)} for each in places]
    for reading in Other:
        in_use = [other for other in Other if other.rivals(reading) and any(other in each for each in held)]
        for is_ours in sorted({reading in each for each in held}):
            if is_ours and reading is not in_use[0]:
                continue
            edit = choosing(records, reading, months[0], None if is_ours else "", Origin("supposed", "", 0))
            yield Priced(reading, is_ours, rivals=in_use[1:] if is_ours else ()), records.edited(edit)


def _touched(statement: FacilityStatement, tried: Sequence[Priced]) -> list[bool]:
    results = [each for each in walk(statement.roots) if isinstance(each, Result) and each.equation.others]
    sitting = statement.facility.sitting

    def differs(result: Result, reading: Other) -> bool:
        other = result.equation.others.get(reading)
        return other is not None and (result.is_substitute or other(result.scope).values != result.body.values)

    def is_touched(each: Priced) -> bool:
        if each.is_ours or each.reading in statement.facility.other_readings:
            used = {one.reading for one in results} | (sitting.forks & {*statement.facility.other_readings})
            return each.is_ours and not used.isdisjoint((each.reading, *each.rivals))
        return each.reading in sitting.forks or any(differs(one, each.reading) for one in results)

    with localcontext(ARITHMETIC):
        return list(map(is_touched, tried))


def _take(priced: Priced, base: Settlement, other: Settlement) -> None:
    priced.errors = other.errors
    before = {each.facility.name: each for each in base.facilities}
    for statement in () if other.errors else other.facilities:
        for sign, each in ((1, statement), (-1, before[statement.facility.name])):
            for line, total in each.lines.items():
                priced.changes[base.month, line] += sign * total.amount.value


def _bearing(found: Sequence[Priced]) -> list[Priced]:
    for each in found:
        each.changes = {at: amount for at, amount in each.changes.items() if amount}
    return [each for each in found if each.bears]


def price_year(records: Records, months: Sequence[Month]) -> list[Priced]:
    """Those that bear on these months, which run from January."""
    candidates = list(_candidates(records, months))
    found = [each for each, _ in candidates]
    closings: list[Closing | None] = [None] * len(found)
    before = None
    for done, month in enumerate(months):
        if (base := settle_after(records, month, before)).errors:
            raise Refused("The readings cannot be priced", base.errors)
        touched = [_touched(each, found) for each in base.facilities]
        for n, (priced, supposed) in ((n, each) for n, each in enumerate(candidates) if not each[0].errors):
            reached(f"Pricing {priced.reading.code} in {month.title}", done * len(found) + n, len(months) * len(found))
            moved = _moved(before, closings[n])
            same = [
                each
                for each, own in zip(base.facilities, touched, strict=True)
                if not (own[n] or each.facility.name in moved)
            ]
            other = settle_after(supposed, month, closings[n], same) if moved or len(same) < len(touched) else base
            priced.bears |= other is not base
            _take(priced, base, other)
            closings[n] = other.closing
        before = base.closing
    return _bearing(found)


def _moved(ours: Closing | None, theirs: Closing | None) -> set[str]:
    return {name for name, own in ours.balances.items() if theirs.balances[name] != own} if ours and theirs else set()


def price_month(records: Records, month: Month, brought: Mapping[str, Brought], edition: Edition) -> list[Priced]:
    """From that month's own figures brought forward."""
    base, candidates = settle_alone(records, month, brought, edition), list(_candidates(records, [month]))
    touched = {each.facility.name: _touched(each, [one for one, _ in candidates]) for each in base.facilities}
    for n, (priced, supposed) in enumerate(candidates):
        reached(f"Pricing {priced.reading.code}", n, len(candidates))
        if names := {name for name, own in touched.items() if own[n]}:
            priced.bears = True
            _take(priced, base, settle_alone(supposed, month, brought, edition, names))
    return _bearing([each for each, _ in candidates])
