"""Each figure brought forward, against the months before it.

A month's figure is the sum of what the earlier months added, on the data of the day on which it was issued. An earlier
month may have been corrected by then and trued up only later, so any of its versions from that day on may have counted.
"""

from collections.abc import Iterator
from decimal import Decimal, localcontext
from typing import NamedTuple

from rmr_desktop.billing.bill import Item
from rmr_desktop.contract.clock import Month
from rmr_desktop.contract.inputs.sheets.opening_balances import BILLED
from rmr_desktop.contract.inputs.sheets.plant import Unit
from rmr_desktop.contract.lines import Line
from rmr_desktop.formula import ARITHMETIC, ZERO
from rmr_desktop.formula.render import fixed

from .findings import Finding
from .reworking import BalanceKey, BilledMonth, Price, Restated, Supposition, is_same, priced, starts_afresh
from .series import Held, Series

MOST_SUMS = 512
_LINES = {column: line for line, column in BILLED.items()}


class _Figure(NamedTuple):
    facility: str
    key: BalanceKey

    @property
    def line(self) -> Line | None:
        return _LINES.get(self.key[0])

    def brought(self, data: BilledMonth) -> Decimal:
        return data.brought.get(self.facility, {}).get(self.key, (ZERO, ""))[0]

    def closing(self, data: BilledMonth) -> Decimal | None:
        return data.closing.get(self.facility, {}).get(self.key)

    def added_by(self, data: BilledMonth) -> Decimal:
        return ZERO if (closing := self.closing(data)) is None else closing - self.brought(data)

    def is_of(self, facility: str, unit: str, line: Line) -> bool:
        return (facility, BILLED[line], unit or facility) == (self.facility, *self.key)

    def on(self, item: Item) -> Decimal:
        return sum((amount for at, amount in item.lines.items() if self.is_of(*at)), ZERO)

    def shown(self, value: Decimal) -> str:
        unit = self.key[0].unit
        return (
            f"${fixed(value, 2)}".replace("$-", "-$")
            if unit == "$"
            else f"{fixed(value, 6 if unit == 'tons' else 3)} {unit}".strip()
        )


class _Tying:
    def __init__(self, series: Series) -> None:
        self._series = series
        self._broken: set[tuple[Month, _Figure]] = set()
        self._used: set[object] = set()

    def findings(self) -> Iterator[Finding]:
        for held in self._series.latest.values():
            assert held.data is not None
            for figure in (_Figure(name, key) for name, keys in held.data.brought.items() for key in keys):
                value, sums = figure.brought(held.data), self._possible(held, figure)
                if sums and not any(is_same(figure.key[0], value, each) for each in sums):
                    self._broken.add((held.month, figure))
                    yield self._break(held, figure, value, sums)

    def _since(self, held: Held, figure: _Figure) -> list[Month]:
        months = [held.month]
        while not starts_afresh(figure.key[0], months[0]):
            months.insert(0, months[0].plus(-1))
        return months

    def _possible(self, held: Held, figure: _Figure) -> set[Decimal]:
        """Empty if the set cannot tell."""
        *earlier, _ = months = self._since(held, figure)
        units = [each for each in held.contents.records.under(Unit) if each.facility == figure.facility]
        begun = min((unit.first_day for unit in units if unit.rmr), default=months[0].first)
        is_tons, sums = figure.key[0].unit == "tons", {ZERO}
        for month in earlier:
            own = self._series.latest.get(month)
            added = self._added(held, figure, month) or ({ZERO} if month.last < begun and not is_tons else set())
            closing = figure.closing(own.data) if own and own.data else None
            is_anchor = not (sums and added) or (month, figure) in self._broken
            sums = set(sorted({each + more for each in sums for more in added})[:MOST_SUMS])
            if closing is not None and is_anchor:
                sums |= {
                    figure.closing(each) or ZERO
                    for each in self._versions(held, month)
                    if isinstance(each, BilledMonth)
                }
            elif is_tons and closing is None:  # tons are counted before a term begins, too
                sums = set()
        return sums

    def _versions(self, held: Held, month: Month) -> list[BilledMonth | Item]:
        """The one that stood when this invoice was issued, and all after it."""
        found: list[tuple[Held, BilledMonth | Item]] = [
            (each, each.data) for each in self._series.invoices if each.month == month and each.data
        ]
        found = sorted([*found, *self._series.worksheets(month)], key=lambda each: each[0].order)
        stood = max((n for n, (each, _) in enumerate(found) if each.order <= held.order), default=0)
        own = [n for n, (_, version) in enumerate(found[: stood + 1]) if isinstance(version, BilledMonth)]
        return [version for n, (_, version) in enumerate(found) if n >= stood or n in own[-1:]]

    def _added(self, held: Held, figure: _Figure, month: Month) -> set[Decimal]:
        """A worksheet gives a month's lines, but none of its other figures."""
        versions, carriers = self._versions(held, month), self._series.worksheets(month)
        if not any(figure.facility in each.totals for each in versions if isinstance(each, BilledMonth)):
            versions = [each for each in versions if isinstance(each, Item)]  # it may have been another utility's
        if not figure.line:
            return {figure.added_by(each) for each in versions if isinstance(each, BilledMonth)}
        is_passed = len(versions) > 1 and any(
            item is versions[1] and each.order <= held.order for each, item in carriers
        )
        return {figure.on(each) if isinstance(each, Item) else figure.added_by(each) for each in versions[is_passed:]}

    def _break(self, held: Held, figure: _Figure, value: Decimal, sums: set[Decimal]) -> Finding:
        before, column = self._series.latest.get(held.month.plus(-1)), figure.key[0]
        last = figure.closing(before.data) if before and before.data else None
        right = min(sums, key=lambda each: (last is None or not is_same(column, each, last), abs(each - value)))
        what = f"{figure.key[1]}: {column.heading} is brought into {held.month.title} as {figure.shown(value)}"
        text = f"{what}, but the months before come to {figure.shown(right)}: {figure.shown(value - right)} apart."
        if (change := self._on_its_worksheet(held, figure)) and any(
            is_same(column, each - change, value) for each in sums
        ):
            text = (
                f"{what}, which leaves out the {figure.shown(change)} that its own worksheet bills for earlier months."
            )
            return Finding(
                held.label, "A worksheet that the year to date does not bear out", text, Price.of(held.month, change)
            )
        supposition = Supposition(restated=(Restated(held.month, *figure, right),))
        price = priced(self._series.months, supposition)
        excuse = next((why for why in self._excuses(held, figure, price) if (why, figure) not in self._used), "")
        self._used.add((excuse, figure))
        return Finding(
            held.label,
            "A figure brought forward",
            f"{text} {excuse}".strip(),
            None if excuse else price,
            supposition,
            is_query=bool(excuse),
        )

    def _on_its_worksheet(self, held: Held, figure: _Figure) -> Decimal:
        items = (
            item
            for item in (held.bill.prior if held.bill else ())
            if item.month.year == held.month.year and item.month < held.month
        )
        return sum(
            (each.after - each.before for item in items for each in item.changes if figure.is_of(*each[:3])), ZERO
        )

    def _excuses(self, held: Held, figure: _Figure, price: Price | None) -> Iterator[str]:
        """Each can account for one break in a figure, and no more."""
        for month in self._since(held, figure)[:-1]:
            own = [each for each in self._series.invoices if each.month == month and each.data]
            for carrier, item in self._series.worksheets(month):
                is_whole = figure.line and month in self._series.latest
                if not is_whole and any(each.facility == figure.facility for each in item.changes):
                    yield f"The worksheet of {carrier.label} changes {month.title}, which may be why."
            is_changed = len({figure.added_by(each.data) for each in own if each.data}) > 1
            if is_changed and own[-1].order > held.order and price is not None and not price.by_month:
                yield f"{month.title} was changed again, on {own[-1].label}."
            told = held.bill.position.unbilled if held.bill and held.bill.position else []
            if any(each.month == month for each in told) and not (own and own[-1].order > held.order):
                yield f"The Owner says that {month.title} has changed, and is still to be billed."


def brought_forward(series: Series) -> list[Finding]:
    with localcontext(ARITHMETIC):
        return list(_Tying(series).findings())
