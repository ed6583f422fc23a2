"""Comparing billed months with someone's own readings, dispatch, availability and prices."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from decimal import Decimal
from typing import Any, NamedTuple

from rmr_desktop.billing.corrections import Correction, by_day
from rmr_desktop.contract.clock import Month
from rmr_desktop.contract.inputs.columns import Column
from rmr_desktop.contract.inputs.notice_hours import Notices
from rmr_desktop.contract.inputs.records import Records
from rmr_desktop.contract.inputs.sheets import SHEETS
from rmr_desktop.contract.inputs.sheets.monthly import FuelPrice, Hourly
from rmr_desktop.contract.inputs.sheets.notices import DispatchNotice
from rmr_desktop.contract.inputs.sheets.payments import InterestRate, PrimeRate
from rmr_desktop.contract.problems import RmrError, count
from rmr_desktop.contract.scopes.facility import NOTICE_SHEETS, UnitMonth, facilities_in, name_hours
from rmr_desktop.formula import ZERO
from rmr_desktop.formula.render import fixed
from rmr_desktop.progress import reached
from rmr_desktop.reports.tabulation import Plot

from .findings import Finding
from .other_rows import SEED, compared_rows, is_one_sided
from .reworking import BilledMonth, Supposition, priced

HOURLY = (
    Hourly.metered,
    Hourly.availability,
    Hourly.requested,
    Hourly.hybrid,
    Hourly.motoring,
    Hourly.deficiency,
    Hourly.billable,
    Hourly.service_hours,
)
_NONE_IF_BLANK = Hourly.requested, Hourly.hybrid, Hourly.motoring, Hourly.deficiency
PRICED_ALONE_IN_ONE, PRICED_ALONE = 24, 120
_LEAST_PRICE = Decimal("0.00005")


class Tolerance(NamedTuple):
    """For an hour's MWh or MW. A difference must pass both."""

    amount: Decimal = Decimal("0.05")
    percent: Decimal = ZERO

    @classmethod
    def parse(cls, text: str) -> "Tolerance":
        number, is_percent = text.strip().removesuffix("%").strip(), text.strip().endswith("%")
        if not number.replace(".", "", 1).isdecimal() or len(number) > 12 or not number.isascii():
            raise RmrError(f"“{text}” is not a tolerance. Give MWh, like 0.05, or a share, like 0.5%.")
        return cls(percent=Decimal(number)) if is_percent else cls(Decimal(number))

    def __str__(self) -> str:
        return f"{self.percent}%" if self.percent else str(self.amount)

    def allows(self, billed: Decimal, other: Decimal) -> bool:
        return abs(billed - other) <= max(self.amount, abs(other) * self.percent / 100)


@dataclass
class Comparing:
    """`names` are what the two sides are called."""

    own: Records
    tolerance: Tolerance
    names: tuple[str, str] = "As billed", "In the reviewer's data"
    compared: dict[str, int] = field(default_factory=lambda: defaultdict(int))
    """How many values of each kind were compared."""
    uncovered: dict[tuple[str, str], int] = field(default_factory=lambda: defaultdict(int))
    """By unit and heading, the billed hours for which there was nothing to compare."""
    let_pass: dict[tuple[str, str], Decimal] = field(default_factory=lambda: defaultdict(Decimal))
    kinds_in: dict[Month, set[str]] = field(default_factory=lambda: defaultdict(set))
    billed_indices: set[str] = field(default_factory=set)
    _priced_alone: int = 0

    def differences(self, months: Sequence[BilledMonth]) -> Iterator[Finding]:
        seen: set[Correction] = set()
        for done, data in enumerate(months):
            reached(f"Comparing {data.month.title}", done, len(months))
            units = [
                unit
                for each in facilities_in(data.records, data.month)
                if each.name in data.totals
                for unit in each.units
            ]
            before = dict(self.compared)
            found = [
                *(each for unit in units for column in HOURLY for each in self._hours(data, unit, column)),
                *self._prices(data, months),
                *compared_rows(data, units, self.own, self.compared),
            ]
            self.kinds_in[data.month] |= {
                kind for kind, number in self.compared.items() if number > before.get(kind, 0)
            }
            for finding in (each for each in found if not seen.issuperset(each.corrections)):
                seen.update(finding.corrections)
                worked = self._priced(finding, months)
                if not is_one_sided(finding) or (worked.price and worked.price.by_month):
                    yield worked

    def _priced(self, finding: Finding, months: Sequence[BilledMonth]) -> Finding:
        price, groups = priced(months, finding.supposition), defaultdict(list)
        for each in finding.corrections:
            groups[each.key].append(each)
        if price is None:
            return replace(
                finding, text=f"{finding.text} The month could not be billed on that data, so it has no price."
            )
        if len(groups) == 1:
            return replace(finding, price=price, each={finding.corrections[0]: price.total})
        if len(groups) > PRICED_ALONE_IN_ONE or self._priced_alone + len(groups) > PRICED_ALONE:
            return replace(finding, price=price)
        self._priced_alone += len(groups)
        alone = {own[0]: priced(months, Supposition(tuple(own))) for own in groups.values()}
        return replace(finding, price=price, each={at: each.total for at, each in alone.items() if each is not None})

    def _both(self, *values: str) -> str:
        return ". ".join(f"{name}: {value}" for name, value in zip(self.names, values, strict=True))

    def _with_noughts(
        self, unit: str, month: Month, column: Column[Any], values: list[Decimal | None]
    ) -> list[Decimal | None]:
        """A table with this column means none by a blank. A list of a unit's hours means none by one left out."""

        def given() -> tuple[set[tuple[str, str]], set[str], set[Month]]:
            rows = [row for held in self.own.hours.months.values() for row in held.rows if row and column.of(row)]
            return (
                {row.origin(column)[:2] for row in rows},
                {row.key[0] for row in rows},
                {Month.of(row.day) for row in rows},
            )

        tables, units, months = self.own.memo(Hourly, column, given)
        is_listed = unit in units and min(months) <= month <= max(months)
        return [
            ZERO if value is None and (is_listed or (row and row.origin(column)[:2] in tables)) else value
            for value, row in zip(values, self.own.hours.of(unit, month).rows, strict=True)
        ]

    def _own_hours(self, unit: str, month: Month, column: Column[Any]) -> list[Decimal | None]:
        """Dispatch Notices speak for every hour of the months from their first to their last."""
        values = list(self.own.hours.of(unit, month).column(column))
        if column in _NONE_IF_BLANK:
            values = self._with_noughts(unit, month, column, values)
        if column not in NOTICE_SHEETS or not (rows := self.own.under(NOTICE_SHEETS[column], unit)):
            return values
        hours = Notices(rows, month).hours
        if column is Hourly.availability:
            return [
                hours[n].mw if value is None and n in hours and hours[n].whole else value
                for n, value in enumerate(values)
            ]
        begun = [Month.of(each.start) for each in self.own.under(DispatchNotice)]
        idle = ZERO if min(begun) <= month <= max(begun) else None
        noticed = [hours[n].mw if n in hours else idle for n in range(len(values))]
        return [value if value or other is None else other for value, other in zip(values, noticed, strict=True)]

    def _hours(self, data: BilledMonth, unit: UnitMonth, column: Column[Any]) -> Iterator[Finding]:
        days, hours = set(data.month.days if column is Hourly.metered else unit.days), data.month.hours
        other, whose = self._own_hours(unit.name, data.month, column), (unit.name, column.heading)
        if not unit.held.count or not days:
            return
        billed = [
            None if value.is_nan() or hour.day not in days else value
            for hour, value in zip(hours, unit.hourly(column).values, strict=True)
        ]
        pairs = [
            (n, was, now)
            for n, (was, now) in enumerate(zip(billed, other, strict=True))
            if was is not None and now is not None
        ]
        self.compared[column.heading] += len(pairs)
        self.uncovered[whose] += sum(each is not None for each in billed) - len(pairs)
        tolerance = self.tolerance if column.unit in ("MWh", "MW") else Tolerance(Decimal("0.001"))
        failing = [each for each in pairs if not tolerance.allows(*each[1:])]
        self.let_pass[whose] += sum((was - now for _, was, now in pairs if tolerance.allows(was, now)), ZERO)
        if column is Hourly.requested:
            yield from self._billable(data, unit, pairs)
        if not failing:
            return
        corrections = [each for n, was, now in failing for each in _for_hour(unit, column, n, was, now)]
        _, *sides = zip(*failing, strict=True)
        hours_in, measure = (len(failing), "MW on average") if column.unit == "MW" and failing[1:] else (1, column.unit)
        sums = self._both(*(f"{fixed(sum(each, ZERO) / hours_in, 3)} {measure}".strip() for each in sides))
        text = f"{unit.name}, in {name_hours(data.month, [n for n, *_ in failing], 3)}. {sums}"
        plot = Plot(
            f"{unit.name}: {column.heading}, {data.month.title}",
            list(map(str, hours)),
            self.names,
            billed,
            other,
            [n for n, *_ in failing],
        )
        yield Finding(data.label, column.heading, f"{text}.", supposition=Supposition(tuple(corrections)), plot=plot)

    def _billable(
        self, data: BilledMonth, unit: UnitMonth, requested: Sequence[tuple[int, Decimal, Decimal]]
    ) -> Iterator[Finding]:
        """Billable MWh that was entered needs a dispatch behind it, unless the other side has entered its own."""
        entered, theirs = (
            each.column(Hourly.billable) for each in (unit.held, self.own.hours.of(unit.name, data.month))
        )
        over = [
            (n, now)
            for n, was, now in requested
            if self.tolerance.allows(was, now)
            and theirs[n] is None
            and (entered[n] or ZERO) > now
            and not self.tolerance.allows(entered[n], now)
        ]
        if over:
            lowered = (
                Correction(Hourly, (unit.name, *data.month.hours[n]), Hourly.billable, entered[n], now)
                for n, now in over
            )
            text = (
                f"{unit.name} is billed for more than was requested, "
                f"in {name_hours(data.month, [n for n, _ in over], 3)}."
            )
            yield Finding(data.label, Hourly.billable.heading, text, supposition=Supposition(tuple(lowered)))

    def _prices(self, data: BilledMonth, months: Sequence[BilledMonth]) -> Iterator[Finding]:
        """A price near the turn of a month is on two invoices, and is reported for its own month's."""
        held = {each.month for each in months}
        for index in dict.fromkeys(row.index for row in data.records.under(FuelPrice)):
            billed, other = (
                {row.start: row.price for row in by_day(each.under(FuelPrice, index))}
                for each in (data.records, self.own)
            )
            days = [
                day
                for day in billed
                if Month.of(day) == data.month
                or (
                    Month.of(day) not in held
                    and (min(abs(day - end) for end in (data.month.first, data.month.last)).days < 8)
                )
            ]
            self.billed_indices.add(index)
            self.compared["Fuel Prices"] += len(shared := [day for day in days if day in other])
            if failing := [day for day in shared if abs(billed[day] - other[day]) > _LEAST_PRICE]:
                corrections = tuple(
                    Correction(FuelPrice, (index, day), FuelPrice.price, billed[day], other[day]) for day in failing
                )
                first = self._both(*(f"{each[failing[0]]} $/MMBtu" for each in (billed, other)))
                text = f"{index}, on {count(len(failing), 'day')}, the first {failing[0]}. {first}."
                plot = Plot(
                    f"{index}, {data.month.title}",
                    list(map(str, days)),
                    self.names,
                    [billed[day] for day in days],
                    list(map(other.get, days)),
                    list(map(days.index, failing)),
                )
                yield Finding(data.label, "Fuel Prices", text, supposition=Supposition(corrections), plot=plot)

    def _files(self) -> list[str]:
        rows = (row for sheet in SHEETS for row in self.own.by_key(sheet).values())
        return sorted({each.file for row in rows for each in (row.source, *(row.kept or {}).values()) if each != SEED})

    def notes(self) -> Iterator[str]:
        """What was compared, and what was not. Raises RmrError if nothing was, which must not look like agreement."""
        compared = {kind: number for kind, number in self.compared.items() if number}
        has_rates = any(self.own.by_key(each) for each in (InterestRate, PrimeRate))
        if not compared and not has_rates:
            raise RmrError("Nothing in those files is for the same units, indices and months, so nothing was compared.")
        listed = "; ".join(f"{kind}, {count(number, 'value')}" for kind, number in compared.items()) or "interest rates"
        unit = "" if self.tolerance.percent else " MWh or MW"
        yield f"Compared: {listed}. An hour may differ by {self.tolerance}{unit}."
        for kind in (each.heading for each in HOURLY[:3] if each.heading in compared):
            if lacking := [
                f"{unit}, {count(n, 'hour')}" for (unit, heading), n in self.uncovered.items() if heading == kind and n
            ]:
                yield f"{kind} was not compared for {'; '.join(lacking)}."
        yield f"Your data is from {', '.join(self._files())}."
        indices = {row.index for row in self.own.under(FuelPrice)}
        if indices and (unused := indices - self.billed_indices):
            yield f"The invoices use no index called {', '.join(sorted(unused))}, so those prices were not compared."
        if indices and (lacking_prices := self.billed_indices - indices):
            yield f"Your data has no prices of {', '.join(sorted(lacking_prices))}, which the invoices use."
        for (unit, heading), net in self.let_pass.items():
            if abs(net) >= 1:
                yield f"{unit}: the differences in {heading} that are within the tolerance come to {fixed(net, 3)}."


def _for_hour(unit: UnitMonth, column: Column[Any], n: int, was: Decimal, now: Decimal) -> Iterable[Correction]:
    """Billable MWh that was entered cannot stay above what was metered or requested."""
    key, row = (unit.name, *unit.month.hours[n]), unit.hour_rows[n]
    yield Correction(Hourly, key, column, was, now, adds=True)
    is_bound = column is Hourly.metered or (column is Hourly.requested and now < was)
    if is_bound and row and row.billable is not None and row.billable > max(now, ZERO):
        yield Correction(Hourly, key, Hourly.billable, row.billable, max(now, ZERO))
